"""Reading an RDF file that a user names. It is taken whole or not at all."""

from frbrgraph.errors import InputError
from frbrgraph.rdf.files import Document, rdf_format_of
from frbrgraph.rdf.terms import PREFIXES, RDF, is_iri
from frbrgraph.readers.graphs.contexts import insert_contexts
from frbrgraph.readers.graphs.converted_xml import escape_addresses
from frbrgraph.readers.graphs.wrappers import unwrap, wraps_rdf
from frbrgraph.readers.inputs import Opened
from frbrgraph.readers.limits import MEGABYTE, RDF_BYTES


def read_document(opened: Opened, base: str = Document.base) -> Document | None:
    """Return None if the file is not RDF."""
    syntax = rdf_format_of(opened.name, opened.head)
    if not (syntax or wraps_rdf(opened.head)):
        return None
    data = bytearray()
    while chunk := opened.stream.read(MEGABYTE):
        data += chunk
        if len(data) > RDF_BYTES:
            raise InputError(f"{opened.name}: an RDF file may hold {RDF_BYTES // MEGABYTE} MB. Split it.")
    name = opened.name.encode(errors="backslashreplace").decode()
    content = bytes(data) if syntax else unwrap(name, bytes(data))
    if syntax == "jsonld":
        content = insert_contexts(content)
    elif syntax in (None, "rdfxml"):
        content = escape_addresses(content)
    document = Document(name, syntax or "rdfxml", content, base)
    document.refuse_if_cut_short()
    return document


def is_foreign(document: Document) -> bool:
    """Tell whether a file has a class or a link between levels that we map, and no term of our own."""
    found = False
    for _, predicate, value in document.terms():
        term = value if predicate == RDF.type else predicate
        if term.startswith(PREFIXES["fg"], 1):
            return False
        if not found and not term.startswith("http://www.w3.org/", 1):
            from frbrgraph.readers.graphs.vocabularies import SCHEMA  # The tables are slow to import.

            name = SCHEMA.shorten(term)
            found = bool(SCHEMA.find_owner(name)) if predicate == RDF.type else SCHEMA.links_levels(name)
    return found


def are_for_foreign_graphs(shapes: Document) -> bool:
    """Tell whether shapes name a class or a property of a vocabulary that we map."""
    from frbrgraph.readers.graphs.vocabularies import SCHEMA

    return any(is_iri(value) and SCHEMA.find_owner(SCHEMA.shorten(value)) for _, _, value in shapes.terms())
