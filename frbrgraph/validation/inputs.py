"""The files named for validation, sorted into RDF, records and shapes. Every unreadable one is named."""

from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

from frbrgraph.errors import InputError
from frbrgraph.rdf.files import Document
from frbrgraph.readers.inputs import Input, Opened, expand
from frbrgraph.readers.rdf_documents import read_document
from frbrgraph.validation.checking import read_shapes
from frbrgraph.validation.tracked import NothingTrackedError, TrackedFiles
from frbrgraph.validation.unreadable import refuse_files


@contextmanager
def sorted_out(
    names: Sequence[str], shape_names: Sequence[str], tracked: bool = False
) -> Iterator[tuple[list[Document], list[str], list[Document]]]:
    """The RDF files, the names of the files of records, and the shapes.

    Anything else in a folder is passed over. Files are parsed as they are checked, which stops at the first
    error. Only then is each one parsed by itself, to find the others.
    """
    if not names:
        raise InputError("There is nothing to check. Name a file or a folder.")
    with ExitStack() as stack:
        files = _Files(TrackedFiles() if tracked else None)
        files.add_shapes(shape_names)
        files.add_data(names, stack)
        if files.errors:
            files.refuse_unreadable()
        if tracked and not (files.documents or files.records):
            raise NothingTrackedError("Git tracks no RDF or records there, so there is nothing to check.")
        try:
            yield files.documents, files.records, files.shapes
        except InputError:
            files.refuse_unreadable()
            raise


def shape_documents(names: Sequence[str]) -> list[Document]:
    files = _Files(None)
    files.add_shapes(names)
    files.refuse_unreadable()
    return files.shapes


class _Files:
    def __init__(self, tracked: TrackedFiles | None) -> None:
        self._tracked = tracked
        self.documents: list[Document] = []
        self.records: list[str] = []
        self.shapes: list[Document] = []
        self.errors: list[tuple[str, InputError]] = []

    def add_data(self, names: Sequence[str], stack: ExitStack) -> None:
        for found in {(file.path and file.path.resolve()): file for file in self._expand(names)}.values():
            with self._noting_error(found.name), found.open() as opened:
                if document := read_document(opened):
                    self.documents.append(document)
                elif _holds_records(opened):
                    self.records.append(found.name if found.size else stack.enter_context(_on_disk(opened)))
                elif not found.in_folder:
                    raise InputError(
                        f"{found.name}: this is neither RDF nor catalogue records. Check its first lines."
                    )

    def add_shapes(self, names: Sequence[str]) -> None:
        for found in self._expand(names):
            with self._noting_error(found.name), found.open() as opened:
                if document := read_document(opened):
                    self.shapes.append(document)
                elif not found.in_folder:
                    raise InputError(
                        f"{found.name}: this is not RDF. Give the shapes as Turtle, for instance."
                    )
        if names and not self.shapes and not self.errors:
            error = InputError(f"{names[0]}: there are no RDF files in it. Check the name.")
            self.errors.append((names[0], error))

    def refuse_unreadable(self) -> None:
        """Read each file to its end, and raise one error for all that cannot be read."""
        for document in self.documents:
            with self._noting_error(document.name):
                deque(document.terms(), maxlen=0)
        for document in self.shapes:
            with self._noting_error(document.name):
                read_shapes((), [document])
        for name in self.records:
            with self._noting_error(name):
                _cut_to_end(name)
        if self.errors:
            raise refuse_files(self.errors) from None

    def _expand(self, names: Sequence[str]) -> Iterator[Input]:
        for name in names:
            with self._noting_error(name):
                for file in expand([name]):
                    if self._tracked is None or file.path is None or file.path in self._tracked:
                        yield file
                    elif not file.in_folder:
                        raise InputError(f"{name}: git does not track this file. Stage it with `git add`.")

    @contextmanager
    def _noting_error(self, name: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.errors.append((name, error))


def _holds_records(opened: Opened) -> bool:
    from frbrgraph.readers.registry import find_reader

    return find_reader(opened.head) is not None


def _cut_to_end(name: str) -> None:
    from frbrgraph.readers.registry import find_reader

    with Input(name, Path(name)).open() as opened:
        if reader := find_reader(opened.head):
            deque(reader.cut(opened, encoding="", dialect=""), maxlen=0)


@contextmanager
def _on_disk(opened: Opened) -> Iterator[str]:
    """A pipe can be read only once, and the loader must read it from the start."""
    import shutil
    import tempfile

    with tempfile.TemporaryDirectory(prefix="frbrgraph-") as folder:
        copy = Path(folder, Path(opened.name).name)
        with copy.open("wb") as file:
            shutil.copyfileobj(opened.stream, file)
        yield str(copy)
