"""What a catalogue asks of the file system: lasting writes, folders held in use, and reasons for failure."""

import atexit
import errno
import gc
import os
import shutil
import sqlite3
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from frbrgraph.errors import StorageError

try:
    import fcntl
except ImportError:  # Windows
    fcntl = None  # type: ignore[assignment]

FULL = "the disk is full, and the catalogue is as it was. Free some space and try again"
FORBIDDEN = "permission was denied. Check the permissions of the folder and its files"
READ_ONLY = "the catalogue is read-only. Check the permissions of the folder and its files"
_REMEDIES = {
    errno.ENOSPC: FULL,
    errno.EDQUOT: FULL,
    errno.EFBIG: FULL,
    errno.EACCES: FORBIDDEN,
    errno.EROFS: READ_ONLY,
    errno.EPERM: "the file system refused. Keep the catalogue on a local disk",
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
    on_windows = sys.platform == "win32"
    for path in paths:
        try:
            descriptor = os.open(path, os.O_RDWR if on_windows else os.O_RDONLY)
        except PermissionError:
            if on_windows:  # It flushes only a file that it may write, and no folder.
                continue
            raise
        try:
            os.fsync(descriptor)
        except OSError as error:
            if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # Some file systems cannot flush a folder.
                raise
        finally:
            os.close(descriptor)


def share(folder: Path, member: str) -> Callable[[], None]:
    """Holds a folder, which has a file called `member`, until the result is called or the process ends."""
    if not fcntl:
        return (folder / member).open("rb").close  # Windows renames no folder that has an open file.
    release = _lock_folder(folder, alone=False)
    try:
        folder.stat()  # It may have gone while we waited.
    except OSError:
        release()
        raise
    return release


def remove_unless_shared(folder: Path) -> None:
    """Raises OSError if it is shared. The name goes first, so that nobody finds half the files."""
    release = _lock_folder(folder, alone=True) if fcntl else lambda: None
    try:
        shutil.rmtree(folder if folder.suffix == ".old" else folder.rename(folder.with_suffix(".old")))
    finally:
        release()


@contextmanager
def workshop(folder: Path) -> Iterator[None]:
    """An empty folder, which goes unless it is renamed. Raises BlockingIOError if another process has it."""
    folder.mkdir(parents=True, exist_ok=True)
    release = _lock_folder(folder, alone=True) if fcntl else _lock_beside(folder)
    try:
        for left in folder.iterdir():  # By a process that was killed.
            (shutil.rmtree if left.is_dir() else os.unlink)(left)
        yield
    finally:
        shutil.rmtree(folder, ignore_errors=True)
        release()


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A temporary folder. Windows keeps what is still open, so that is removed when the program ends."""
    folder = Path(tempfile.mkdtemp(prefix="frbrgraph-"))
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
        if folder.exists():
            atexit.register(shutil.rmtree, folder, ignore_errors=True)
            atexit.register(gc.collect)  # This runs first, and closes stores that nothing uses.


def _lock_folder(folder: Path, *, alone: bool) -> Callable[[], None]:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB if alone else fcntl.LOCK_SH)
    except BaseException:
        os.close(descriptor)
        raise
    return partial(os.close, descriptor)


def _lock_beside(folder: Path) -> Callable[[], None]:
    """Windows locks no folder. SQLite can lock a file on any system, and outside it does not bar a rename."""
    path = folder.with_name(f"{folder.name}.lock")
    path.touch()
    lock = sqlite3.connect(path, timeout=0, isolation_level=None)
    try:
        lock.execute("PRAGMA journal_mode = OFF")
        lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        lock.close()
        code = errno.EAGAIN if error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY else errno.EIO
        raise OSError(code, str(error), str(path)) from None

    def release() -> None:
        lock.close()
        with suppress(OSError):  # The next process has it open already.
            path.unlink()

    return release
