"""The files named for validation, sorted into RDF and records."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

from frbrgraph.errors import InputError
from frbrgraph.rdf.files import Document
from frbrgraph.readers.inputs import Opened, expand
from frbrgraph.readers.rdf_documents import read_document


@contextmanager
def sorted_out(names: Sequence[str]) -> Iterator[tuple[list[Document], list[str]]]:
    """The RDF files, and the names of the files of records. Anything else in a folder is passed over."""
    if not names:
        raise InputError("There is nothing to check. Name a file or a folder.")
    documents, records = [], []
    with ExitStack() as stack:
        for found in {(file.path and file.path.resolve()): file for file in expand(names)}.values():
            with found.open() as opened:
                if document := read_document(opened):
                    documents.append(document)
                elif _holds_records(opened):
                    records.append(found.name if found.size else stack.enter_context(_on_disk(opened)))
                elif not found.in_folder:
                    raise InputError(
                        f"{found.name}: this is neither RDF nor catalogue records. Check its first lines."
                    )
        yield documents, records


def shape_documents(names: Sequence[str]) -> list[Document]:
    documents = []
    for found in expand(names):
        with found.open() as opened:
            if document := read_document(opened):
                documents.append(document)
            elif not found.in_folder:
                raise InputError(f"{found.name}: this is not RDF. Give the shapes as Turtle, for instance.")
    if names and not documents:
        raise InputError(f"{names[0]}: there are no RDF files in it. Check the name.")
    return documents


def _holds_records(opened: Opened) -> bool:
    from frbrgraph.readers.marc.reading import serialisation_of

    return serialisation_of(opened.head) is not None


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
