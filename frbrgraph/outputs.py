"""The one door for files that a user asks us to write. None may take the place of an input or a catalogue."""

import os
import secrets
import shutil
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from frbrgraph.errors import InputError

LEDGER = "ledger.sqlite"
SNAPSHOTS = "snapshots"
_LEDGER_FILES = tuple(LEDGER + ending for ending in ("", "-wal", "-shm", "-journal"))


def check_output(output: Path, inputs: Iterable[Path | None] = (), catalogue: Path | None = None) -> None:
    """Refuse a file or folder that is one of `inputs`, or a part of any catalogue, under whatever name.

    None among the inputs is standard input. `catalogue` is the one in use, which may have yet to be made.
    """
    status = _read_status(output)
    if status and not (stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode)):
        return  # A pipe or a device keeps nothing that could be lost.
    for source in inputs:
        if is_same(output, source):
            name = source or "standard input"
            raise InputError(f"{output}: this would overwrite an input, {name}. Give another name.")
    if owner := _find_owner(output, catalogue):
        raise InputError(
            f"{output}: this would overwrite a part of the catalogue {owner}. Give a name outside it."
        )


def check_holds_no_catalogue(folder: Path) -> None:
    """Refuse a folder that is about to be removed with a catalogue in it."""
    for parent, _, names in () if folder.is_symlink() else os.walk(folder):
        if LEDGER in names:
            raise InputError(f"{folder}: replacing this would remove the catalogue {parent}. Move that out.")


def is_same(path: Path, other: Path | None) -> bool:
    """Say whether two names lead to one file, through links or a file system that ignores case."""
    status, other_status = _read_status(path), _read_status(other)
    # Some network drives give every file the number 0.
    if status and other_status and status.st_ino:
        return os.path.samestat(status, other_status)
    return other is not None and _resolve(path) == _resolve(other)


def is_within(path: Path, folder: Path) -> bool:
    real = _resolve(path)
    return any(is_same(parent, folder) for parent in (real, *real.parents))


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Give a stream that becomes the file only when it is complete. Hard links keep the old content."""
    check_output(path)
    if path.exists() and not path.is_file():
        # A pipe or a device is written to, never replaced.
        with path.open("wb") as file:
            yield file
        return
    target = _resolve(path)
    draft = target.with_name(f".frbrgraph-{secrets.token_hex(6)}.part")
    with _explaining_refusal(path):
        draft.touch(exist_ok=False)
    try:
        with draft.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        with _explaining_refusal(path):
            if target.exists():
                with suppress(OSError):  # FAT has no permissions.
                    shutil.copymode(target, draft)
            draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()


def open_emptied(path: Path) -> BinaryIO:
    """Open a file to write it in place. Hard links to it keep the old content."""
    if path.is_file() and path.stat().st_nlink > 1:
        _resolve(path).unlink()
    return path.open("wb")


@contextmanager
def _explaining_refusal(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        is_in_use = sys.platform == "win32" and isinstance(error, PermissionError)
        advice = " If another program has it open, close that." if is_in_use else ""
        raise InputError(f"{path} cannot be written: {error.strerror}.{advice}") from error


def _find_owner(path: Path, catalogue: Path | None) -> Path | None:
    """Return the catalogue of which `path` is a part, or would be taken for one."""
    # As written too, since a catalogue's snapshots may be a link to another disk.
    for spelling in (_resolve(path), Path(os.path.normpath(path.absolute()))):
        for folder in spelling.parents:
            is_own = catalogue is not None and is_same(folder, catalogue)
            if _is_part(spelling, folder) and (is_own or _is_catalogue(folder)):
                return folder
    if catalogue and path.is_file():
        parts = [*(catalogue / name for name in _LEDGER_FILES), *catalogue.glob(f"{SNAPSHOTS}/*/*")]
        if any(is_same(path, part) for part in parts):
            return catalogue
    return None


def _is_part(path: Path, catalogue: Path) -> bool:
    # Windows and macOS ignore case, and Windows also a closing dot or space.
    top, *below = (name.casefold().rstrip(". ") for name in path.relative_to(catalogue).parts)
    if top == "rejects":
        return not below or (path.stem.isdecimal() and path.exists())
    return top in (SNAPSHOTS, *_LEDGER_FILES)


def _is_catalogue(folder: Path) -> bool:
    return bool(_read_status(folder / LEDGER)) or any(folder.glob(f"{SNAPSHOTS}/*/CURRENT"))


def _resolve(path: Path) -> Path:
    return Path(os.path.realpath(path))  # Path.resolve raises RuntimeError on a circle of links.


def _read_status(path: Path | None) -> os.stat_result | None:
    try:
        return path.stat() if path else os.fstat(sys.stdin.fileno())
    except (OSError, ValueError, AttributeError):  # Standard input may be closed, or no file.
        return None
