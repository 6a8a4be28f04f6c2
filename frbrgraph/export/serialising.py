"""Any triples as a file. The same graph always gives the same bytes."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import PurePath
from typing import BinaryIO

import pyoxigraph as ox

from frbrgraph.errors import InputError
from frbrgraph.export import ordering, syntaxes
from frbrgraph.export.syntaxes import Prefixes, Properties, Subjects
from frbrgraph.rdf.terms import PREFIXES, RDF, RDFS, SKOS, Fact, Statements


@dataclass(frozen=True)
class Format:
    media_type: str
    suffixes: tuple[str, ...]
    spell: Callable[[Subjects, Prefixes], Iterator[str]]


FORMATS = {
    "turtle": Format("text/turtle", (".ttl",), syntaxes.turtle),
    "ntriples": Format("application/n-triples", (".nt", ".nq"), syntaxes.n_triples),
    "jsonld": Format("application/ld+json", (".jsonld", ".json"), syntaxes.json_ld),
    "rdfxml": Format("application/rdf+xml", (".rdf", ".xml", ".owl"), syntaxes.rdf_xml),
}

_FIRST = {RDF.type: 0, SKOS.prefLabel: 1, RDFS.label: 1, SKOS.altLabel: 2}


def format_of(file_name: str) -> str:
    """The format that a file's suffix stands for, under any `.gz`. Turtle where it stands for none."""
    suffix = PurePath(file_name.lower().removesuffix(".gz")).suffix
    return next((name for name, format in FORMATS.items() if suffix in format.suffixes), "turtle")


def serialise(
    triples: Iterable[ox.Triple | ox.Quad], output: BinaryIO, format: str, prefixes: Prefixes = PREFIXES
) -> None:
    write_subgraphs(ordering.group_subgraphs(triples), output, format, prefixes)


def write_subgraphs(
    subgraphs: Iterator[Statements], output: BinaryIO, format: str, prefixes: Prefixes
) -> None:
    if format not in FORMATS:
        raise InputError(f'There is no format "{format}". Choose from {", ".join(FORMATS)}.')
    # A source that cannot be read fails here, before a header has made the output look like an empty graph.
    first = list(islice(subgraphs, 1))
    subjects = (
        (subject, _by_property(facts))
        for subgraph in chain(first, subgraphs)
        for subject, facts in subgraph.items()
        if facts
    )
    for text in FORMATS[format].spell(subjects, prefixes):
        output.write(text.encode())


def _by_property(facts: list[Fact]) -> Properties:
    properties: Properties = {}
    for predicate, value in sorted(facts, key=lambda fact: (_FIRST.get(fact[0], 3), fact)):
        properties.setdefault(predicate, []).append(value)
    return properties
