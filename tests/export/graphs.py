"""Graphs to export, and exports read back."""

import io

import pyoxigraph as ox

from frbrgraph.export.exporting import export
from frbrgraph.rdf.graph import LocalGraph
from frbrgraph.rdf.terms import PREFIXES

THEIR_PREFIXES = {
    "": "https://example.org/",
    "bf": "http://id.loc.gov/ontologies/bibframe/",
    "bflc": "http://id.loc.gov/ontologies/bflc/",
    "dcterms": "http://purl.org/dc/terms/",
    "frbr": "http://purl.org/vocab/frbr/core#",
    "lrmer": "http://iflastandards.info/ns/lrm/lrmer/",
    "schema": "http://schema.org/",
} | {f"rda{set}": f"http://rdaregistry.info/Elements/{set}/" for set in "cwemia"}


def graph_of(turtle):
    store = ox.Store()
    prologue = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in (PREFIXES | THEIR_PREFIXES).items())
    store.extend(ox.parse(prologue + turtle, ox.RdfFormat.TURTLE))
    return LocalGraph(store)


def exported(graph, format=None, **options):
    output = io.BytesIO()
    export(graph, output, format, **options)
    return output.getvalue()


def translated(graph, vocabulary):
    return graph_of(exported(graph, "ntriples", vocabulary=vocabulary).decode())


def holds(graph, pattern):
    return bool(graph.store.query(f"ASK {{ {pattern} }}", prefixes=PREFIXES | THEIR_PREFIXES))
