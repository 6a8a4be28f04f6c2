"""Cutting the input into frames, a few at a time, and laying them where the workers can read them.

So only the client has to see the input, and that may be a pipe.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from msgspec import Struct

from frbrgraph.convert.exchange import Partition, framed, unframed
from frbrgraph.convert.tally import Tally
from frbrgraph.description import Notice
from frbrgraph.errors import InputError
from frbrgraph.readers.inputs import Input
from frbrgraph.readers.protocol import Frame
from frbrgraph.readers.rdf_documents import is_foreign, read_document
from frbrgraph.readers.registry import find_reader
from frbrgraph.store.write.load import Options, readable
from frbrgraph.store.write.reports import Progress
from frbrgraph.store.write.workers import batched

_FILE_NAME = "frames"
_BATCH = 32
_SKIPPED = Notice("file skipped", "this holds no MARC records, nor a list of books.")


class Origin(Struct, array_like=True, gc=False):
    """Where a record stands in the input."""

    serial: int
    """Counting from 1, through all the files."""
    file: str
    file_number: int
    """A file may be named twice."""


@dataclass(frozen=True)
class Spool:
    path: Path
    records: int
    size: int
    marks: list[int]
    """Where each batch begins."""

    def bounds(self, count: int) -> list[int]:
        """Where to cut it into even runs of records, one for each partition."""
        return [*(self.marks[len(self.marks) * at // count] for at in range(count)), self.size]


def spool(files: list[Input], options: Options, folder: Path, tally: Tally, progress: Progress) -> Spool:
    marks: list[int] = []
    records = 0

    def skip(name: str) -> None:
        tally.warn(records, name, _SKIPPED)

    with (folder / _FILE_NAME).open("wb") as spooled:
        for name, number, frames in _cut(files, options, skip, progress):
            numbered = enumerate(frames, records + 1)
            marks.append(spooled.tell())
            spooled.write(framed([(Origin(at, name, number), frame) for at, frame in numbered]))
            records += len(frames)
        if not records:
            raise InputError(
                "None of the files holds MARC records or a list. Check the folders that were named."
            )
        return Spool(folder / _FILE_NAME, records, spooled.tell(), marks)


def _cut(
    files: list[Input], options: Options, skip: Callable[[str], None], progress: Progress
) -> Iterator[tuple[str, int, list[Frame]]]:
    """Yield a few frames at a time, with their file's name and number. Those of graphs come last."""
    total = None if any(file.size is None for file in files) else sum(file.size or 0 for file in files)
    before = 0
    with ExitStack() as stack:
        graphs = None
        for number, file in enumerate(files):
            name = readable(file.name)
            with file.open() as opened:
                if reader := find_reader(opened, options.columns):
                    frames = reader.cut(opened, encoding=options.encoding, dialect=options.dialect)
                    for some in batched(frames, _BATCH):
                        yield name, number, some
                        progress("Reading", before + opened.consumed(), total)
                elif (document := read_document(opened)) and is_foreign(document):
                    from frbrgraph.store.write.graphs import collecting_entities

                    graphs = graphs or stack.enter_context(collecting_entities())
                    graphs.add(document)
                elif file.in_folder:
                    skip(name)
                elif document:
                    raise InputError(f"{name}: this is RDF already. Give it to `frbrgraph load`.")
                else:
                    raise InputError(
                        f"{name}, line 1: not MARC records in a known form, nor a list of books. "
                        "Export them as MARCXML, or a list as CSV."
                    )
            before += file.size or 0
        for name, frame in graphs.join() if graphs else ():
            yield name, len(files), [frame]


def frames_of(partition: Partition, bounds: Sequence[int]) -> Iterator[tuple[Origin, Frame]]:
    with (partition.folder / _FILE_NAME).open("rb") as spooled:
        spooled.seek(bounds[partition.number])
        batches = unframed(spooled, list[tuple[Origin, Frame]])
        while spooled.tell() < bounds[partition.number + 1]:
            yield from next(batches)
