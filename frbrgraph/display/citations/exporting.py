"""Export the editions and events of a catalogue, or of a selection from it, for a reference manager."""

import os
from collections.abc import Collection
from contextlib import nullcontext
from pathlib import Path
from typing import BinaryIO

from frbrgraph.display.citations.citing import read_citations
from frbrgraph.display.citations.formats.writing import FORMATS, find_format, stream_citations
from frbrgraph.errors import InputError
from frbrgraph.export.exporting import writing_to
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.terms import FG, Term

_BATCH = 500


def choose_format(output: BinaryIO | str | os.PathLike[str], format: str | None, *, is_rdf: bool) -> str:
    """Return the format of citations that is named, or that a suffix stands for. It is empty for RDF."""
    if not format and isinstance(output, str | os.PathLike):
        format = find_format(os.fspath(output).lower().removesuffix(".gz"))
    if format is None or format not in FORMATS:
        return ""
    if is_rdf:
        raise InputError(f"{FORMATS[format].label} is not RDF. Leave out --vocabulary and --degressed.")
    return format


def export_citations(
    graph: Graph,
    output: BinaryIO | str | os.PathLike[str],
    format: str,
    chosen: Collection[Term] | None,
    language: str,
) -> None:
    """Write the manifestations and events among the `chosen`, or all, a few hundred at a time."""
    rows = graph.select("pages/entities")
    editions = {row["entity"] for row in rows if row["class"] in (FG.Manifestation, FG.Event)}
    wanted = sorted(editions if chosen is None else editions.intersection(chosen))
    if chosen and not wanted:
        raise InputError("That has no edition of its own. `show` cites the publications that contain a work.")
    batches = (wanted[start : start + _BATCH] for start in range(0, len(wanted), _BATCH))
    citations = (citation for batch in batches for citation in read_citations(graph, batch, language))
    with writing_to(Path(output)) if isinstance(output, str | os.PathLike) else nullcontext(output) as file:
        for piece in stream_citations(citations, format):
            file.write(piece.encode())
