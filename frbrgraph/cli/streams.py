"""The standard streams, whether they are closed, cut off by `head`, or set to a code page."""

import errno
import io
import os
import stat
import sys
from contextlib import suppress
from typing import TextIO

from frbrgraph.errors import InputError


class _ClosedInput(io.RawIOBase):
    """Most commands never read standard input, so only the reading is refused."""

    def readable(self) -> bool:
        return True

    def readinto(self, _buffer: object) -> int:
        raise InputError("Standard input is closed. Name a file instead of -.")


def prepare() -> None:
    """Make files and pipes take UTF-8, and stand in for closed streams. Raise if results have no way out."""
    if sys.stdin is None:
        sys.stdin = io.TextIOWrapper(io.BufferedReader(_ClosedInput()), encoding="utf-8")
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: PTH123, SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A terminal can show only its own encoding, so it gets escapes for what that lacks.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    if sys.stdout is None:
        raise InputError(f"Standard output is closed, so nothing was done. Redirect it to {os.devnull}.")


def is_closed_pipe(error: OSError) -> bool:
    """Windows reports a write to a closed pipe as an invalid argument."""
    if sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename:
        return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    return isinstance(error, BrokenPipeError)


def discard(stream: TextIO) -> None:
    """Send the rest nowhere. Python would otherwise fail to flush it at exit, and change the status."""
    with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), stream.fileno())
