"""The write lock, and clearing up under it."""

import shutil
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from frbrgraph.errors import InputError, StorageError
from frbrgraph.outputs import check_output
from frbrgraph.store import disk, snapshots
from frbrgraph.store import ledger as ledgers
from frbrgraph.store.ledger import Ledger

_APPLICATION_ID = int.from_bytes(b"FRBR")
_held: set[tuple[int, Path]] = set()
"""Each thread that is writing, with its catalogue."""


@contextmanager
def locked(folder: Path, create: bool) -> Iterator[Ledger]:
    """The ledger in a transaction, which is rolled back unless the caller commits it."""
    snapshots.check_path(folder)
    if create:
        check_output(folder)
    with _once(folder):
        made = create and _made(folder)
        if not create or (folder / ledgers.FILE_NAME).exists():
            ledgers.identity_of(folder)
            if not ledgers.is_writable(folder):
                raise StorageError(f"{folder}: {disk.READ_ONLY}.")
        with (
            ledgers.explaining_faults(folder),
            _explaining_disk(folder),
            snapshots.explaining_faults(folder),
            ExitStack() as once_closed,
            closing(ledgers.connect(folder)) as ledger,
        ):
            _lock(folder, ledger)
            try:
                ledger.writing_to = folder
                yield ledger
            finally:
                ledger.writing_to = None
                _tidy(folder, ledger, made, once_closed)


@contextmanager
def _once(folder: Path) -> Iterator[None]:
    holder = (threading.get_ident(), folder.resolve())
    if holder in _held:
        raise StorageError(
            f"{folder}: this program is in the middle of a write already. "
            "End the `with catalog.edit()` block before the next one."
        )
    _held.add(holder)
    try:
        yield
    finally:
        _held.discard(holder)


def _made(folder: Path) -> bool:
    """Makes the folder if need be, and says whether it did."""
    try:
        folder.mkdir(parents=True)
    except FileExistsError:
        if not folder.is_dir() or (any(folder.iterdir()) and not (folder / ledgers.FILE_NAME).exists()):
            if ledgers.has_snapshots(folder):
                raise ledgers.missing(folder) from None
            raise InputError(
                f"{folder}: this is not a catalogue. Give --store a new or empty folder."
            ) from None
        return False
    except OSError as error:
        raise StorageError(
            f"{folder}: cannot be made: {error.strerror}. Name another folder with --store."
        ) from None
    with suppress(PermissionError):
        disk.sync([folder.absolute().parent])
    return True


def _lock(folder: Path, ledger: Ledger) -> None:
    identity = ledgers.identity_of(folder)
    deadline = time.monotonic() + ledgers.LOCK_WAIT_SECONDS
    while True:
        try:
            _begin(folder, ledger)
            break
        except sqlite3.OperationalError as error:
            # SQLite waits by itself, except for a change of journal.
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() >= deadline:
                raise
            time.sleep(0.05)
    # The writer that we waited for may have been the first, and have failed, and taken the folder with it.
    if not (folder / ledgers.FILE_NAME).exists() or ledgers.identity_of(folder) != identity:
        raise ledgers.busy(folder)


def _begin(folder: Path, ledger: Ledger) -> None:
    ledger.execute("PRAGMA page_size = 8192")
    if ledger.exists(folder):
        ledger.execute("PRAGMA journal_mode = WAL")
    else:
        # A first write has no readers, and through the log it would write every page twice. This gives the
        # file its first page, so that an empty one is always a damaged one.
        ledger.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
    ledger.execute("PRAGMA synchronous = FULL")
    ledger.execute("PRAGMA fullfsync = ON")  # On macOS a plain sync stops at the disk's own cache.
    ledger.execute("PRAGMA secure_delete = FAST")
    ledger.execute("PRAGMA cache_size = -400000")
    ledger.execute("PRAGMA journal_size_limit = 4000000")
    ledger.execute("BEGIN IMMEDIATE")


def _tidy(folder: Path, ledger: Ledger, made: bool, once_closed: ExitStack) -> None:
    """Under the lock, since a writer that has just come in owns whatever is not current."""
    with suppress(sqlite3.Error, OSError, StorageError):
        ledger.rollback()
        ledger.execute("PRAGMA busy_timeout = 0")
        ledger.execute("BEGIN IMMEDIATE")
        exists = ledger.exists(folder)
        snapshots.remove_all_but(folder, ledger.snapshot.number if exists else 0)
        if made and not exists:
            identity = ledgers.identity_of(folder)
            shutil.rmtree(folder, ignore_errors=True)
            if _holds_only(folder, identity):
                once_closed.callback(_remove_ledger, folder)
            return
        ledger.rollback()
        if exists:
            ledger.execute("PRAGMA journal_mode = WAL")
        # Closing would do this too, but not while a server has the ledger open.
        ledger.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def _holds_only(folder: Path, identity: tuple[int, ...]) -> bool:
    """Say whether our own ledger is all that is left, as on Windows, which removes no open file."""
    names = [path.name for path in folder.iterdir()]
    return names == [ledgers.FILE_NAME] and ledgers.identity_of(folder) == identity


def _remove_ledger(folder: Path) -> None:
    with suppress(OSError):  # A writer that is waiting has it open, and will use it.
        (folder / ledgers.FILE_NAME).unlink()
        folder.rmdir()


@contextmanager
def _explaining_disk(folder: Path) -> Iterator[None]:
    """An error that names a file outside the catalogue is the caller's own."""
    try:
        yield
    except OSError as error:
        ours = not error.filename or Path(str(error.filename)).absolute().is_relative_to(folder.absolute())
        if ours and (fault := disk.fault(folder, error)):
            raise fault from error
        raise
