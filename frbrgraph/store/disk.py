"""What a catalogue asks of the file system: lasting writes, folders held in use, and reasons for failure."""

import errno
import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from frbrgraph.errors import StorageError

FULL = "the disk is full, and the catalogue is as it was. Free some space and try again"
FORBIDDEN = "permission was denied. Check the permissions of the folder and its files"
READ_ONLY = "the catalogue is read-only. Check the permissions of the folder and its files"
_REMEDIES = {
    errno.ENOSPC: FULL,
    errno.EDQUOT: FULL,
    errno.EFBIG: FULL,
    errno.EACCES: FORBIDDEN,
    errno.EROFS: READ_ONLY,
    errno.EPERM: "the file system refused. A catalogue needs a local one that has hard links",
    errno.EMFILE: "too many files are open. Raise the limit with `ulimit -n`",
}


def fault(folder: Path, cause: Exception) -> StorageError | None:
    """For a failure that is the system's, and no sign of damage. Oxigraph gives the code only as words."""
    for code, remedy in _REMEDIES.items():
        if getattr(cause, "errno", None) == code or f": {os.strerror(code)}" in str(cause):
            return StorageError(f"{folder}: {remedy}.")
    return None


def sync(paths: Iterable[Path]) -> None:
    """Waits until these files, or the names in these folders, would outlast a power cut."""
    if sys.platform != "win32":
        for path in paths:
            descriptor = os.open(path, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)


def share(folder: Path) -> Callable[[], None]:
    """Holds a folder until the result is called, or the process ends."""
    release = _locked(folder, alone=False)
    try:
        folder.stat()  # It may have gone while we waited.
    except OSError:
        release()
        raise
    return release


def remove_unless_shared(folder: Path) -> None:
    """Raises OSError if it is shared. The name goes first, so that nobody finds half the files."""
    release = _locked(folder, alone=True)
    try:
        shutil.rmtree(folder.rename(folder.with_suffix(".old")))
    finally:
        release()


@contextmanager
def workshop(folder: Path) -> Iterator[None]:
    """An empty folder, which goes unless it is renamed. Raises BlockingIOError if another process has it."""
    folder.mkdir(parents=True, exist_ok=True)
    release = _locked(folder, alone=True)
    try:
        for left in folder.iterdir():  # By a process that was killed.
            (shutil.rmtree if left.is_dir() else os.unlink)(left)
        yield
    finally:
        shutil.rmtree(folder, ignore_errors=True)
        release()


def _locked(folder: Path, *, alone: bool) -> Callable[[], None]:
    if sys.platform == "win32":
        return lambda: None  # There, a folder with open files cannot be renamed.
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB if alone else fcntl.LOCK_SH)
    except BaseException:
        os.close(descriptor)
        raise
    return partial(os.close, descriptor)
