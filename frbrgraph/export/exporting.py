"""The catalogue, or a selection from it, as one file."""

import gzip
import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, cast

from frbrgraph.errors import InputError
from frbrgraph.export import ordering, vocabularies
from frbrgraph.export.selection import read_selection
from frbrgraph.export.serialising import format_of, serialise, write_subgraphs
from frbrgraph.graph.degression import degress
from frbrgraph.outputs import replacing
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.terms import PREFIXES, Statements, Term


def export(
    graph: Graph,
    output: BinaryIO | str | os.PathLike[str],
    format: str | None = None,
    vocabulary: str | None = None,
    degressed: bool = False,
    chosen: Collection[Term] | None = None,
) -> None:
    """Writes to a stream, or to a file that appears only when whole. Its suffix can set the format.

    `chosen` is what `select_entities` returns.
    """
    if isinstance(output, str | os.PathLike):
        with writing_to(Path(output)) as file:
            _write(graph, file, format or format_of(os.fspath(output)), vocabulary, degressed, chosen)
    else:
        _write(graph, output, format or "turtle", vocabulary, degressed, chosen)


def _write(
    graph: Graph,
    output: BinaryIO,
    format: str,
    vocabulary: str | None,
    degressed: bool,
    chosen: Collection[Term] | None,
) -> None:
    if vocabulary and degressed:
        raise InputError(
            f"Only our own vocabulary has a degressed form: {vocabulary} expects each value on one fixed "
            "level. Leave out --degressed or --vocabulary."
        )
    if vocabulary:
        prefixes = vocabularies.prefixes_of(vocabulary)
        serialise(vocabularies.translate(graph, vocabulary, chosen), output, format, prefixes)
        return
    triples = graph.triples() if chosen is None else read_selection(graph, chosen)
    if degressed:
        write_subgraphs(map(_degressed, ordering.group_subgraphs(triples)), output, format, PREFIXES)
    else:
        serialise(triples, output, format)


def _degressed(subgraph: Statements) -> Statements:
    degress(subgraph)
    return subgraph


@contextmanager
def writing_to(path: Path) -> Iterator[BinaryIO]:
    """A stream that becomes the file only when it is complete. A name that ends in `.gz` is compressed."""
    with replacing(path) as file:
        if path.suffix.lower() == ".gz":
            with gzip.GzipFile(filename="", mode="wb", compresslevel=6, fileobj=file, mtime=0) as packed:
                yield cast(BinaryIO, packed)
        else:
            yield file
