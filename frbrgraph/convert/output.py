"""The folder of shards. It keeps the last run's until the next run has made all of its own."""

import re
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from frbrgraph.errors import InputError, StorageError
from frbrgraph.outputs import check_output, is_same, is_within
from frbrgraph.readers.inputs import Input
from frbrgraph.store import disk

REJECTS = "rejects.txt"

_SHARD = re.compile(r"part-\d+-of-\d+\.nt")
_WORKSHOP = ".converting"


@contextmanager
def working_in(folder: Path, inputs: Sequence[Input], rejects: Path | None) -> Iterator[Path]:
    """A hidden folder that is this run's alone, so that no straggler from another run can write to it."""
    check_output(folder)
    for path in filter(None, (rejects, folder / REJECTS)):
        check_output(path, [one.path for one in inputs])
    with ExitStack() as stack:
        if folder.exists():
            _check(folder, inputs, rejects)
        else:
            stack.callback(_remove_if_empty, folder)
        workshop = folder.resolve() / _WORKSHOP
        try:
            stack.enter_context(disk.workshop(workshop))
        except BlockingIOError:
            raise StorageError(
                f"{folder}: another run is writing there. Wait, or name another folder."
            ) from None
        except OSError as error:
            raise StorageError(
                f"{folder}: cannot be written: {error.strerror}. Name another folder."
            ) from None
        work = workshop / secrets.token_hex(4)
        work.mkdir()
        with suppress(OSError):  # FAT has no permissions.
            shutil.copymode(folder, work)  # The workers may run as another user.
        try:
            yield work
        finally:
            with suppress(OSError):
                work.rename(workshop / "ended")  # A task that is still running can now add nothing.


def publish(folder: Path, shards: Sequence[Path], rejects: Path) -> None:
    """All of the old go before any of the new come. Their names show whether a set is complete."""
    for path in folder.iterdir():
        if _is_ours(path):
            path.unlink()
    if rejects.exists():
        rejects.replace(folder / REJECTS)
    filled = [shard for shard in shards if shard.stat().st_size] or shards[:1]
    for number, shard in enumerate(filled, 1):
        shard.replace(folder / f"part-{number:05}-of-{len(filled):05}.nt")
    disk.sync([folder])


def holds(folder: Path, one: Input) -> bool:
    return one.path is not None and is_within(one.path, folder)


def _check(folder: Path, inputs: Sequence[Input], rejects: Path | None) -> None:
    if not folder.is_dir():
        raise InputError(f"{folder}: this is a file. Give a folder for the shards.")
    for one in inputs:
        if holds(folder, one):
            raise InputError(f"{one.name}: this lies in the folder for the shards. Give another folder.")
    found = [path for path in folder.iterdir() if not path.name.startswith(".") and path.name != "lost+found"]
    converted = any(_SHARD.fullmatch(path.name) for path in found) or (folder / _WORKSHOP).exists()
    for path in sorted(found):
        if not (converted and _is_ours(path)) and not (rejects and is_same(path, rejects)):
            raise InputError(
                f"{folder}: it holds {path.name}, which `convert` did not write. Give a new or empty folder."
            )


def _is_ours(path: Path) -> bool:
    return path.name == REJECTS or bool(_SHARD.fullmatch(path.name))


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()
