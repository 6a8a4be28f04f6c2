"""The SQLite file that holds all that users gave us. Its commit is the catalogue's only commit point."""

import json
import os
import sqlite3
import traceback
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from pathlib import Path, PurePath
from typing import Any
from urllib.parse import quote

import msgspec

from frbrgraph import outputs
from frbrgraph.errors import StorageError
from frbrgraph.store import disk, snapshots
from frbrgraph.store.snapshots import Mark, Snapshot

FORMAT_VERSION = 2
FILE_NAME = outputs.LEDGER
DEFAULT_BASE = "http://localhost:8000/"
LOCK_WAIT_SECONDS = 5
_ROWS_AT_ONCE = 50
_NO_ROOM = (
    sqlite3.SQLITE_IOERR_SHMOPEN,
    sqlite3.SQLITE_IOERR_SHMSIZE,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_CANTOPEN,
)
_RESTORE = "Restore the catalogue from a backup"
_DAMAGED = f"{FILE_NAME} is damaged. {_RESTORE}"
_BUSY = "another write to the catalogue is under way. Try again when it is done"


class BusyError(StorageError):
    """Another write holds the lock."""


class Ledger(sqlite3.Connection):
    identity: tuple[int, ...]
    """Of the file when it was opened. See `identity_of`."""
    writing_to: Path | None = None
    """Set during a write. On a full disk SQLite may roll back, and would then commit each statement."""

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        if self.writing_to and not self.in_transaction:
            raise abandoned(self.writing_to)
        return super().execute(sql, parameters)

    def executemany(self, sql: str, parameters: Any, /) -> sqlite3.Cursor:
        if self.writing_to and not self.in_transaction:
            raise abandoned(self.writing_to)
        return super().executemany(sql, parameters)

    def setting(self, name: str) -> Any:
        return self.execute("SELECT value FROM settings WHERE name = ?", (name,)).fetchone()[0]

    def set(self, name: str, value: str | int) -> None:
        self.execute("INSERT OR REPLACE INTO settings VALUES (?, ?)", (name, value))

    @property
    def snapshot(self) -> Snapshot:
        """Its number is 0 until the first write has committed."""
        rows = self.execute("SELECT value FROM settings WHERE name = 'snapshot marks'")
        files = {name: Mark(*mark) for (listed,) in rows for name, mark in json.loads(listed).items()}
        return Snapshot(self.setting("snapshot"), files)

    def name_snapshot(self, snapshot: Snapshot) -> None:
        self.set("snapshot", snapshot.number)
        self.set("snapshot marks", json.dumps(snapshot.files))

    def among(self, query: str, values: Iterable[int | str], *arguments: object) -> sqlite3.Cursor:
        """Runs a query whose `IN (...)` stands for any number of values. `arguments` fill earlier `?`s."""
        listed = query.replace("(...)", "(SELECT value FROM json_each(?))")
        return self.execute(listed, (*arguments, _as_json(list(values))))

    def insert(self, table: str, rows: Sequence[Sequence[object]], *, replace: bool = False) -> None:
        """Leave out, or `replace`, any row whose key is taken. Many go in one statement, which is quicker."""
        if rows:
            start = f"INSERT OR {'REPLACE' if replace else 'IGNORE'} INTO {table} VALUES "
            row = f"({', '.join('?' * len(rows[0]))})"
            whole = len(rows) - len(rows) % _ROWS_AT_ONCE
            some = (rows[at : at + _ROWS_AT_ONCE] for at in range(0, whole, _ROWS_AT_ONCE))
            if whole:
                self.executemany(
                    start + ", ".join([row] * _ROWS_AT_ONCE), map(list, map(chain.from_iterable, some))
                )
            self.executemany(start + row, rows[whole:])

    @contextmanager
    def savepoint(self) -> Iterator[None]:
        """Undo what the block did if an exception comes out of it."""
        self.execute("SAVEPOINT step")
        try:
            yield
        except BaseException:
            self.execute("ROLLBACK TO step")
            raise
        finally:
            self.execute("RELEASE step")

    def has_rows(self, table: str) -> bool:
        return self.execute(f"SELECT 1 FROM {table} LIMIT 1").fetchone() is not None

    def successor(self, entity: str) -> str | None:
        """What an entity was merged into; the empty string if it is gone; None if it was never either."""
        found = None
        passed = set()
        while entity not in passed:
            passed.add(entity)
            row = self.execute("SELECT successor FROM retired WHERE entity = ?", (entity,)).fetchone()
            if row is None:
                break
            entity = found = row[0]
        return found

    def create(self, base: str) -> None:
        """Make the lasting tables of a new catalogue."""
        for statement in read_schema("lasting"):
            self.execute(statement)
        self.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        self.set("base", base)
        self.name_snapshot(Snapshot(0, {}))
        self.set("mintings", 0)

    @property
    def version(self) -> int:
        """The format version, which is 0 until the first write has committed."""
        version: int = self.execute("PRAGMA user_version").fetchone()[0]
        return version

    def exists(self, folder: Path) -> bool:
        """False until the first write has committed. Refuses a format that this release does not know."""
        version = self.version
        if version > FORMAT_VERSION:
            raise StorageError(
                f"{folder}: the catalogue has format version {version}, and this frbrgraph reads up to "
                f"version {FORMAT_VERSION}. Upgrade frbrgraph to open it."
            )
        return version > 0


def read_schema(name: str) -> list[str]:
    """Return the statements of an SQL file, to be run one by one, since executescript would commit."""
    return Path(__file__).with_name(f"{name}.sql").read_text(encoding="utf-8").split(";\n")


def _as_json(values: list[int | str]) -> str:
    try:
        return msgspec.json.encode(values).decode()
    except UnicodeEncodeError:
        return json.dumps(values)  # Slower, but it takes an argument whose bytes were not UTF-8.


def identity_of(folder: Path) -> tuple[int, ...]:
    """Changes when an earlier connection would miss what has happened since. Raises if there is no ledger."""
    try:
        status = (folder / FILE_NAME).stat()
    except (FileNotFoundError, NotADirectoryError):
        raise missing(folder) from None
    except OSError as error:
        raise disk.fault(folder, error) or error from None
    if not status.st_size and has_snapshots(folder):
        raise damaged(folder)  # SQLite would take it for a new one.
    if is_writable(folder):
        return status.st_dev, status.st_ino
    return status.st_dev, status.st_ino, status.st_mtime_ns, _has_log(folder)


def is_writable(folder: Path) -> bool:
    return os.access(folder, os.W_OK) and os.access(folder / FILE_NAME, os.W_OK)


def has_snapshots(folder: Path) -> bool:
    return any((folder / snapshots.FOLDER_NAME).glob("*/CURRENT"))


def connect_to_read(folder: Path) -> Ledger:
    """Reading needs a file beside the ledger. If none can be made, and no write is logged, we do without."""
    identity = identity_of(folder)
    if not is_writable(folder):
        return connect(folder, identity, "?mode=ro" if _has_log(folder) else "?immutable=1")
    ledger = connect(folder, identity, "?mode=rw")
    try:
        ledger.execute("PRAGMA user_version")
    except sqlite3.DatabaseError as error:
        ledger.close()
        if error.sqlite_errorcode not in _NO_ROOM or _has_log(folder):
            raise
        return connect(folder, (), "?immutable=1")
    return ledger


def connect(folder: Path, identity: tuple[int, ...] = (), mode: str = "") -> Ledger:
    ledger = sqlite3.connect(
        format_uri((folder / FILE_NAME).resolve()) + mode,
        uri=True,
        factory=Ledger,
        isolation_level=None,
        timeout=LOCK_WAIT_SECONDS,
        check_same_thread=False,
    )
    ledger.identity = identity
    return ledger


def format_uri(path: PurePath) -> str:
    """SQLite refuses a URI with a host, so a Windows share goes in the path.

    >>> from pathlib import PureWindowsPath
    >>> format_uri(PureWindowsPath("//server/backups/a b")), format_uri(PureWindowsPath("C:/a"))
    ('file:////server/backups/a%20b', 'file:///C:/a')
    """
    if path.drive.startswith("\\"):
        return f"file://{quote(path.as_posix())}"
    return f"file:///{quote(os.fsencode(path.as_posix()), safe='/:').lstrip('/')}"


def _has_log(folder: Path) -> bool:
    try:
        return (folder / f"{FILE_NAME}-wal").stat().st_size > 0
    except FileNotFoundError:
        return False


def missing(folder: Path) -> StorageError:
    if not (folder / FILE_NAME).exists() and has_snapshots(folder):
        return StorageError(f"{folder}: {FILE_NAME} is missing. {_RESTORE}.")
    return StorageError(
        f"{folder}: there is no catalogue here. Make one with `frbrgraph load FILE`, or name it with --store."
    )


def damaged(folder: Path) -> StorageError:
    return StorageError(f"{folder}: {_DAMAGED}.")


def abandoned(folder: Path) -> StorageError:
    return StorageError(
        f"{folder}: this write failed half way, and none of it is stored. Check disk space, and try again."
    )


def busy(folder: Path) -> StorageError:
    return BusyError(f"{folder}: {_BUSY}.")


@contextmanager
def explaining_faults(folder: Path) -> Iterator[None]:
    """Turns reports of a busy, full or damaged ledger into ours."""
    try:
        yield
    except (sqlite3.DatabaseError, UnicodeDecodeError, msgspec.DecodeError) as error:
        frame, _ = list(traceback.walk_tb(error.__traceback__))[-1]
        # The block of an edit is the user's code, which may have a database of its own.
        if frame.f_globals.get("__name__", "").startswith("frbrgraph.") and (remedy := _remedy(error)):
            raise (busy(folder) if remedy == _BUSY else StorageError(f"{folder}: {remedy}.")) from error
        raise


def _remedy(error: Exception) -> str | None:
    if isinstance(error, UnicodeDecodeError):
        return _DAMAGED if error.object.startswith(b"malformed database") else None
    if isinstance(error, msgspec.DecodeError) or str(error).startswith("Could not decode to UTF-8 column"):
        return _DAMAGED
    return {
        sqlite3.SQLITE_BUSY: _BUSY,
        sqlite3.SQLITE_FULL: disk.FULL,
        sqlite3.SQLITE_IOERR: f"{error}; the catalogue is as it was. Check whether the disk is full",
        sqlite3.SQLITE_READONLY: disk.READ_ONLY,
        sqlite3.SQLITE_CANTOPEN: f"{FILE_NAME} cannot be opened. Check permissions and disk space",
        sqlite3.SQLITE_CORRUPT: _DAMAGED,
        sqlite3.SQLITE_NOTADB: _DAMAGED,
    }.get(getattr(error, "sqlite_errorcode", 0) & 0xFF)
