"""Numbered Oxigraph stores. A writer works on a draft; a snapshot is never written again."""

import os
import re
import shutil
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from frbrgraph import outputs
from frbrgraph.errors import StorageError
from frbrgraph.store import disk

FOLDER_NAME = outputs.SNAPSHOTS
_TABLE = ".sst"
"""The files that hold the triples. They never change, so snapshots share them."""
_ALWAYS_READ = 1 << 20
"""Bytes. A larger file is checked by its size alone, unless its time has changed."""
_NO_LINK = re.compile("while link file|Failed to link")
"""What Oxigraph says on Unix and on Windows when a file system, such as exFAT, has no hard links."""


class Mark(NamedTuple):
    size: int
    modified: int
    checksum: int


class Snapshot(NamedTuple):
    number: int
    files: dict[str, Mark]
    """Oxigraph takes a file that was cut short for an earlier state, and can loop on a garbled one."""


def path_of(folder: Path, number: int) -> Path:
    return folder.absolute() / FOLDER_NAME / str(number)


def check_path(folder: Path) -> None:
    """Oxigraph opens only a path that is UTF-8."""
    path = os.fsencode(folder.absolute())
    try:
        path.decode()
    except UnicodeDecodeError:
        raise StorageError(
            f"{path.decode(errors='backslashreplace')}: a catalogue's path must be UTF-8, and this is not. "
            "Rename the folder, or name another with --store."
        ) from None


def open_to_read(folder: Path, snapshot: Snapshot) -> ox.Store:
    check_path(folder)
    path = _checked(folder, snapshot)
    try:
        return ox.Store.read_only(str(path))
    except (OSError, RuntimeError) as error:
        raise _fault(folder, error) from error


def lease(folder: Path, number: int) -> Callable[[], None]:
    """No writer removes the snapshot until the result is called. Oxigraph opens some files late."""
    path = path_of(folder, number)
    try:
        return disk.share(path, "CURRENT")
    except OSError as error:
        raise _fault(folder, error) from error


def draft(folder: Path, path: Path, copy_of: Snapshot | None) -> ox.Store:
    """A store to write at `path`: empty, or sharing the tables of a snapshot by hard links."""
    if copy_of:
        path.mkdir()
        for file in _checked(folder, copy_of).iterdir():
            _link_or_copy(file, path / file.name)
    try:
        return ox.Store(str(path))
    except (OSError, RuntimeError) as error:
        raise _fault(folder, error) from error


def seal(folder: Path, store: ox.Store, previous: Snapshot) -> Snapshot:
    """Makes the next snapshot from a draft, which may still be compacting. All of it is on disk on return."""
    path = path_of(folder, previous.number + 1)
    store.flush()
    try:
        store.backup(str(path))
    except OSError as error:
        if not _NO_LINK.search(str(error)):
            raise
        _copy_triples(store, path)
    files = {}
    for file in path.iterdir():
        shared = path_of(folder, previous.number) / file.name
        if file.name in previous.files and shared.exists() and file.samefile(shared):
            checksum = previous.files[file.name].checksum
        else:
            checksum = _checksum(file)
            disk.sync([file])
        status = file.stat()
        files[file.name] = Mark(status.st_size, int(status.st_mtime), checksum)
    disk.sync([path, path.parent, folder])
    return Snapshot(previous.number + 1, files)


def copy(folder: Path, snapshot: Snapshot, target: Path) -> None:
    """Into another catalogue's folder, sharing nothing with this one."""
    path = path_of(target, snapshot.number)
    path.mkdir(parents=True)
    for file in _checked(folder, snapshot, wholly=True).iterdir():
        modified = file.stat().st_mtime
        os.utime(shutil.copyfile(file, path / file.name), (modified, modified))
    disk.sync([*path.iterdir(), path, path.parent])


def remove_all_but(folder: Path, number: int) -> None:
    """Clears drafts, and snapshots that nobody is reading. The caller holds the write lock."""
    for path in list((folder / FOLDER_NAME).glob("*")):
        if path.name != str(number):
            with suppress(OSError):
                disk.remove_unless_shared(path)


@contextmanager
def explaining_faults(folder: Path) -> Iterator[None]:
    """Turns what Oxigraph says of a snapshot's files into our errors."""
    try:
        yield
    except (OSError, RuntimeError) as error:
        if "Corruption" in str(error) or str(folder.absolute() / FOLDER_NAME) in str(error):
            raise _fault(folder, error) from error
        raise


def _fault(folder: Path, cause: Exception) -> StorageError:
    return disk.fault(folder, cause) or _damaged(folder, getattr(cause, "strerror", None) or str(cause))


def _damaged(folder: Path, how: str) -> StorageError:
    return StorageError(
        f"{folder}: the graph's snapshot is damaged ({how}). `frbrgraph rebuild` makes it again."
    )


def _checked(folder: Path, snapshot: Snapshot, *, wholly: bool = False) -> Path:
    path = path_of(folder, snapshot.number)
    for name, mark in snapshot.files.items():
        try:
            status = (path / name).stat()
        except FileNotFoundError:
            raise _damaged(folder, f"{name} is missing") from None
        doubted = wholly or mark.size <= _ALWAYS_READ or int(status.st_mtime) != mark.modified
        if status.st_size != mark.size or (doubted and _checksum(path / name) != mark.checksum):
            raise _damaged(folder, f"{name} has changed")
    return path


def _checksum(file: Path) -> int:
    checksum = 0
    with file.open("rb") as opened:
        while piece := opened.read(1 << 20):
            checksum = zlib.crc32(piece, checksum)
    return checksum


def _copy_triples(store: ox.Store, path: Path) -> None:
    """The draft's own files may change while they are copied, so this fills a new store and closes it."""
    copy = ox.Store(str(path))
    copy.bulk_extend(store)
    copy.flush()


def _link_or_copy(source: Path, target: Path) -> None:
    if source.suffix == _TABLE:
        # Each system has its own error for a link that it cannot make. A real fault stops the copy too.
        with suppress(OSError, NotImplementedError):
            target.hardlink_to(source)
            return
    shutil.copyfile(source, target)
