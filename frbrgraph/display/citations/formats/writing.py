"""The formats by name, and a whole file in each."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from frbrgraph.display.citations.formats import bibtex, ris
from frbrgraph.display.citations.formats.citation import Citation
from frbrgraph.rdf.escapes import format_json


class Format(NamedTuple):
    label: str
    suffix: str
    media_type: str


FORMATS = {
    "csl-json": Format("CSL-JSON", ".csl.json", "application/vnd.citationstyles.csl+json"),
    "ris": Format("RIS", ".ris", "application/x-research-info-systems; charset=utf-8"),
    "bibtex": Format("BibTeX", ".bib", "application/x-bibtex; charset=utf-8"),
}


def find_format(file_name: str) -> str:
    """Return the format that a file's suffix stands for, or the empty string."""
    return next((name for name, format in FORMATS.items() if file_name.endswith(format.suffix)), "")


def format_citations(citations: Iterable[Citation], format: str) -> str:
    """Return a whole file but for its last line break, as `print` expects."""
    return "".join(stream_citations(citations, format)).removesuffix("\n")


def stream_citations(citations: Iterable[Citation], format: str) -> Iterator[str]:
    """Yield a file in pieces."""
    if format == "csl-json":
        yield from _stream_array(citations)
        return
    format_entry = ris.format_entry if format == "ris" else bibtex.format_entry
    for number, citation in enumerate(citations):
        yield ("\n" if number else "") + format_entry(citation)


def _stream_array(citations: Iterable[Citation]) -> Iterator[str]:
    is_empty = True
    for citation in citations:
        yield ("[\n  " if is_empty else ",\n  ") + format_json(citation.csl).replace("\n", "\n  ")
        is_empty = False
    yield "[]\n" if is_empty else "\n]\n"
