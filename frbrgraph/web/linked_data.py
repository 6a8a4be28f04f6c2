"""The RDF of an entity, of the ontology and shapes, and of the dataset and its endpoint."""

import io
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

import pyoxigraph as ox

from frbrgraph import shipped
from frbrgraph.export.ordering import group_subgraphs
from frbrgraph.export.serialising import FORMATS, write_subgraphs
from frbrgraph.rdf import ontology
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.terms import (
    PREFIXES,
    RDF,
    Fact,
    Namespace,
    Statements,
    Term,
    integer,
    iri,
    literal,
    statements_of,
)
from frbrgraph.web.overview import most_published
from frbrgraph.web.rendering import Visit

DUMPS = {f"dump{format.suffixes[0]}.gz": name for name, format in FORMATS.items()}
"""Formats by file name."""

_PREFIXES = PREFIXES | {
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "formats": "http://www.w3.org/ns/formats/",
    "sd": "http://www.w3.org/ns/sparql-service-description#",
    "void": "http://rdfs.org/ns/void#",
}
_DCTERMS, _FOAF, _FORMATS, _SD, _VOID = (
    Namespace(_PREFIXES[prefix]) for prefix in ("dcterms", "foaf", "formats", "sd", "void")
)
_GRAPH_FORMATS = ("Turtle", "N-Triples", "JSON-LD", "RDF_XML")
_RESULT_FORMATS = tuple(f"SPARQL_Results_{name}" for name in ("JSON", "XML", "CSV", "TSV"))


def description(graph: Graph, entity: Term) -> list[Statements]:
    """The entity comes first, and then what surrounds it."""
    statements = statements_of(graph.construct("pages/statements", entity=entity))
    order = sorted(statements, key=lambda subject: (not subject.startswith(entity[:-1]), subject[:-1]))
    return [{subject: sorted(set(statements[subject])) for subject in order}]


def spelt(subgraphs: Iterable[Statements], format: str, prefixes: dict[str, str] = PREFIXES) -> bytes:
    output = io.BytesIO()
    write_subgraphs(iter(subgraphs), output, format, prefixes)
    return output.getvalue()


@cache
def documents() -> dict[str, list[Path]]:
    """The files that ship with frbrgraph, by the path at which they are served."""
    parts = [*shipped.ONTOLOGY.glob("*/*.ttl"), *shipped.SHAPES.glob("*.ttl")]
    return {"ontology": sorted(shipped.ONTOLOGY.glob("*.ttl"))} | {
        file.relative_to(shipped.ONTOLOGY.parent).with_suffix("").as_posix(): [file] for file in sorted(parts)
    }


@cache
def document(path: str, format: str) -> bytes:
    """In Turtle it is the file itself, comments and all."""
    files = documents()[path]
    if format == "turtle":
        return b"\n".join(file.read_bytes() for file in files)
    return spelt(
        group_subgraphs(triple for file in files for triple in ox.parse(path=file, rename_blank_nodes=True)),
        format,
    )


def dataset(visit: Visit, format: str) -> bytes:
    """The catalogue in VoID."""
    view, home = visit.view, visit.address
    subject = iri(f"{home}void#dataset")
    counts = visit.overview.counts(view)
    partitions: Statements = {
        iri(f"{home}void#class-{number}"): [(_VOID["class"], kind), (_VOID.entities, integer(counts[kind]))]
        for number, kind in enumerate(sorted(kind for kind in counts if kind[0] == "<"), 1)
    }
    facts: list[Fact] = [
        (RDF.type, _VOID.Dataset),
        (_DCTERMS.title, literal(visit.title)),
        (_FOAF.homepage, iri(home)),
        (_VOID.uriSpace, literal(view.base)),
        (_VOID.triples, integer(visit.overview.triples(view))),
        *((_VOID.vocabulary, iri(PREFIXES[prefix].rstrip("#"))) for prefix in ("fg", "skos")),
        *((_VOID.feature, _FORMATS[name]) for name in _GRAPH_FORMATS),
        *((_VOID.dataDump, iri(home + name)) for name in DUMPS),
        *((_VOID.exampleResource, iri(link.iri)) for link in most_published(view, "", 1)),
        *((_VOID.classPartition, partition) for partition in partitions),
    ]
    if not visit.links.static:
        facts += [(_VOID.sparqlEndpoint, iri(f"{home}sparql"))]
        facts += [(_VOID.uriLookupEndpoint, iri(f"{home}entity?iri="))]
    about = [(RDF.type, _VOID.DatasetDescription), (_FOAF.primaryTopic, subject)]
    return spelt([{iri(f"{home}void"): about, subject: facts, **partitions}], format, _PREFIXES)


def service(visit: Visit, format: str) -> bytes:
    """The endpoint's SPARQL 1.1 Service Description."""
    endpoint = f"{visit.address}sparql"
    graphs, graph = iri(f"{endpoint}#dataset"), iri(f"{visit.address}void#dataset")
    named = iri(f"{endpoint}#ontology")
    statements: Statements = {
        iri(f"{endpoint}#service"): [
            (RDF.type, _SD.Service),
            (_SD.endpoint, iri(endpoint)),
            (_SD.supportedLanguage, _SD.SPARQL11Query),
            (_SD.defaultDataset, graphs),
            *_result_formats(),
        ],
        graphs: [(RDF.type, _SD.Dataset), (_SD.defaultGraph, graph), (_SD.namedGraph, named)],
        named: [(RDF.type, _SD.NamedGraph), (_SD.name, iri(ontology.IRI))],
        graph: [(RDF.type, _SD.Graph), (_DCTERMS.title, literal(visit.title))],
    }
    return spelt([statements], format, _PREFIXES)


def _result_formats() -> Iterator[Fact]:
    return ((_SD.resultFormat, _FORMATS[name]) for name in (*_RESULT_FORMATS, *_GRAPH_FORMATS))
