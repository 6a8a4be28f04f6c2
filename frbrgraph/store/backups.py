"""Copying one commit of a catalogue, whatever is being written meanwhile."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from frbrgraph.errors import InputError, StorageError
from frbrgraph.outputs import check_output, is_within
from frbrgraph.store import disk, ledger, snapshots
from frbrgraph.store.views import View

_UNWRITABLE = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN)


def back_up(view: View, folder: Path, target: Path) -> None:
    """The copy gets its name only when it is whole."""
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise InputError(f"{target}: this exists already. Name a new folder for the backup.")
    whole = target.resolve()
    if is_within(target, folder):
        raise InputError(f"{target}: this is inside the catalogue. Name a folder elsewhere.")
    check_output(target)
    partial = whole.with_name(f".{whole.name}.partial")
    try:
        with disk.workshop(partial):
            _copy(view, folder, partial)
            if whole.exists():
                whole.rmdir()  # Windows replaces no folder, even an empty one.
            partial.rename(whole)
        disk.sync([whole.parent])
    except BlockingIOError:
        raise StorageError(f"{target}: another backup to this folder is under way.") from None
    except OSError as error:
        raise _failed(target, error.strerror or str(error)) from error
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode & 0xFF not in _UNWRITABLE:
            raise
        raise _failed(target, str(error)) from error


def _copy(view: View, folder: Path, target: Path) -> None:
    with closing(ledger.connect(target)) as copy:
        view.ledger.backup(copy)
        if copy.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
            raise ledger.damaged(folder)
    snapshots.copy(folder, view.ledger.snapshot, target)
    for rejects in filter(Path.is_file, (folder / "rejects").glob("*")):
        (target / "rejects").mkdir(exist_ok=True)
        disk.sync([shutil.copyfile(rejects, target / "rejects" / rejects.name)])
    disk.sync([target / ledger.FILE_NAME, target])


def _failed(target: Path, reason: str) -> StorageError:
    return StorageError(f"{target}: no backup was made: {reason}. Check the space and permissions there.")
