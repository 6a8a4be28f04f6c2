"""The file of records that were set aside, each as it came under a line that says why.

The readers skip those lines, so the file can be corrected and loaded.
"""

from pathlib import Path
from typing import BinaryIO, Self

from frbrgraph.errors import StorageError
from frbrgraph.outputs import open_emptied
from frbrgraph.readers.protocol import Frame, Rejected
from frbrgraph.readers.registry import get_reader
from frbrgraph.text import printable


class RejectsFile:
    """Nothing is created, or overwritten, until the first record is added."""

    def __init__(self, path: str | Path) -> None:
        self.path = Path(path)
        self._file: BinaryIO | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._file:
            self._file.close()

    def add(self, file_name: str, frame: Frame, rejected: Rejected) -> None:
        line = f", line {frame.line}" if frame.line else ""
        identifier = f" (ID {rejected.id})" if rejected.id else ""
        heading = f"# {file_name}{line}, record {frame.position}{identifier}: {rejected.reason.rstrip('.')}."
        heading = printable(" ".join(heading.split())).replace("<", "‹")
        try:
            if not self._file:
                self.path.parent.mkdir(parents=True, exist_ok=True)
                self._file = open_emptied(self.path)
            self._file.write(
                b"%b\n%b\n" % (heading.encode(errors="replace"), get_reader(frame).format_as_file(frame))
            )
            self._file.flush()
        except OSError as error:
            raise StorageError(f"{self.path}: cannot write the rejected records: {error.strerror}.") from None
