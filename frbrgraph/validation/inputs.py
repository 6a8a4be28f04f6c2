"""The files named for validation, sorted into RDF, records and shapes. Every unreadable one is named."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from io import BytesIO
from pathlib import Path

from frbrgraph.description import Notice
from frbrgraph.errors import InputError
from frbrgraph.rdf.files import Document
from frbrgraph.readers.inputs import Input, Opened, expand
from frbrgraph.readers.lists.columns import Columns
from frbrgraph.readers.rdf_documents import are_for_foreign_graphs, is_foreign, read_document
from frbrgraph.validation.checking import read_shapes
from frbrgraph.validation.findings import in_order
from frbrgraph.validation.notices import explain_notice
from frbrgraph.validation.origins import Origin
from frbrgraph.validation.report import ValidationReport
from frbrgraph.validation.tracked import NothingTrackedError, TrackedFiles
from frbrgraph.validation.unreadable import refuse_files

# Extensions that nothing but RDF or records has, unlike .xml and .json.
_NAMED_AS_DATA = re.compile(r"(?i)\.(turtle|ntriples|nquads|jsonld|rdf|mrc|marc|mrk)(\.gz)?$").search
_SKIPPED = Notice("file skipped", "it is named like RDF or records, but does not start like either.")


@contextmanager
def sorted_out(
    names: Sequence[str], shape_names: Sequence[str], tracked: bool = False, columns: Columns = ()
) -> Iterator["Files"]:
    """The RDF files, the names of the files of records, and the shapes.

    Anything else in a folder is passed over. Files are parsed as they are checked, which stops at the first
    error. Only then is each one parsed by itself, to find the others.
    """
    if not names:
        raise InputError("There is nothing to check. Name a file or a folder.")
    with ExitStack() as stack:
        files = Files(TrackedFiles() if tracked else None, columns)
        files.add_shapes(shape_names)
        files.add_data(names, stack)
        if files.errors:
            files.refuse_unreadable()
        if tracked and not (files.documents or files.records or files.skipped):
            raise NothingTrackedError("Git tracks no RDF or records there, so there is nothing to check.")
        try:
            yield files
        except InputError:
            files.refuse_unreadable()
            raise


def shape_documents(names: Sequence[str]) -> list[Document]:
    files = Files(None)
    files.add_shapes(names)
    files.refuse_unreadable()
    return files.shapes


class Files:
    def __init__(self, tracked: TrackedFiles | None, columns: Columns = ()) -> None:
        self._tracked, self._columns = tracked, columns
        self.documents: list[Document] = []
        self.records: list[str] = []
        self.shapes: list[Document] = []
        self.errors: list[tuple[str, InputError]] = []
        self.skipped: list[str] = []
        self._pipes: dict[str, str] = {}
        """The name of each pipe, by that of its copy."""

    def add_data(self, names: Sequence[str], stack: ExitStack) -> None:
        for found in {(file.path and file.path.resolve()): file for file in self._expand(names)}.values():
            with self._noting_error(found.name), found.open() as opened:
                document = read_document(opened)
                if document and not self._is_read_as_records(document):
                    self.documents.append(document)
                elif document or _holds_records(opened, self._columns):
                    unread = replace(opened, stream=BytesIO(document.data)) if document else opened
                    self.records.append(found.name if found.size else stack.enter_context(_on_disk(unread)))
                    if not found.size:
                        self._pipes[self.records[-1]] = found.name
                elif not found.in_folder:
                    raise InputError(
                        f"{found.name}: this is neither RDF nor catalogue records. Check its first lines."
                    )
                elif _NAMED_AS_DATA(found.name):
                    self.skipped.append(found.name.encode(errors="backslashreplace").decode())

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
        for path in self.records:
            with self._noting_error(name := self._pipes.get(path, path)):
                _cut_to_end(Input(name, Path(path)), self._columns)
        if self.errors:
            raise refuse_files(self.errors) from None

    def complete(self, report: ValidationReport) -> ValidationReport:
        """Add a finding for each file that was skipped, and call each pipe by its own name."""
        if not (self.skipped or self._pipes):
            return report
        findings = [replace(old, file=self._pipes.get(old.file, old.file)) for old in report.findings]
        findings += (explain_notice(Origin(name), _SKIPPED, name) for name in self.skipped)
        return replace(report, findings=in_order(findings))

    def _is_read_as_records(self, document: Document) -> bool:
        """A BIBFRAME file is checked as it stands if the shapes are for BIBFRAME."""
        return is_foreign(document) and not any(map(are_for_foreign_graphs, self.shapes))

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


def _holds_records(opened: Opened, columns: Columns) -> bool:
    from frbrgraph.readers.registry import find_reader

    return find_reader(opened, columns) is not None


def _cut_to_end(file: Input, columns: Columns) -> None:
    from frbrgraph.readers.registry import find_reader

    with file.open() as opened:
        if reader := find_reader(opened, columns):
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
