"""Reading an RDF file that a user names. It is taken whole or not at all."""

from frbrgraph.errors import InputError
from frbrgraph.rdf.files import Document, rdf_format_of
from frbrgraph.readers.inputs import Opened
from frbrgraph.readers.limits import MEGABYTE, RDF_BYTES


def read_document(opened: Opened, base: str = Document.base) -> Document | None:
    """Return None if the file is not RDF."""
    if not (syntax := rdf_format_of(opened.name, opened.head)):
        return None
    data = bytearray()
    while chunk := opened.stream.read(MEGABYTE):
        data += chunk
        if len(data) > RDF_BYTES:
            raise InputError(f"{opened.name}: an RDF file may hold {RDF_BYTES // MEGABYTE} MB. Split it.")
    document = Document(opened.name.encode(errors="backslashreplace").decode(), syntax, bytes(data), base)
    document.refuse_if_cut_short()
    return document
