"""Small BIBFRAME graphs, as Turtle."""

from frbrgraph import Catalog
from frbrgraph.rdf.files import Document
from frbrgraph.rdf.terms import value_of, values
from frbrgraph.readers.graphs.bibframe.mapping import describe
from frbrgraph.readers.graphs.nodes import build_nodes
from frbrgraph.readers.graphs.vocabularies import SCHEMA

PREFIXES = """@prefix bf: <http://id.loc.gov/ontologies/bibframe/> .
@prefix bflc: <http://id.loc.gov/ontologies/bflc/> .
@prefix mads: <http://www.loc.gov/mads/rdf/v1#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix lc: <http://id.loc.gov/vocabulary/> .
@prefix : <https://library.example/> .
"""
BOOK = "https://library.example/book"

AGENT = ':vidal a bf:Person ; rdfs:label "Vidal, Anne, 1901-1980" .'
HUB = """:hub a bf:Hub ; bf:title [ bf:mainTitle "Marées" ] ; bf:adminMetadata [ a bf:AdminMetadata ] ;
    bf:contribution [ a bf:PrimaryContribution ; bf:agent :vidal ; bf:role lc:relators\\/aut ] ."""
WORK = """:text a bf:Work, bf:Text ; bf:title [ bf:mainTitle "Tides" ] ; bf:expressionOf :hub ;
    bf:language lc:languages\\/eng ; bf:subject [ a bf:Topic ; rdfs:label "Tides--Fiction" ] ."""
INSTANCE = """:book a bf:Instance ; bf:instanceOf :text ; bf:title [ bf:mainTitle "Tides" ] ;
    bf:identifiedBy [ a bf:Isbn ; rdf:value "9780306406157" ] ;
    bf:provisionActivity [ a bf:Publication ; bflc:simpleAgent "Harbour Press" ; bflc:simpleDate "1960" ] ."""
ITEM = ':copy a bf:Item ; bf:itemOf :book ; bf:shelfMark [ rdfs:label "PQ 12" ] .'
WHOLE = (AGENT, HUB, WORK, INSTANCE, ITEM)


def write(folder, name, *parts):
    path = folder / name
    path.write_text(PREFIXES + "\n".join(parts), encoding="utf-8")
    return path


def load(folder, *parts):
    catalog = Catalog(folder / "catalog.frbr")
    catalog.load(write(folder, "graph.ttl", *parts), jobs=1)
    return catalog


def list_values(catalog, pattern):
    return sorted(str(row["x"]) for row in catalog.query(f"SELECT ?x {{ {pattern} }}"))


def list_works(catalog):
    return list_values(catalog, "[] a fg:Work ; skos:prefLabel ?x FILTER (LANG(?x) = '')")


def read(instance="", work=""):
    turtle = f"{PREFIXES} :book a bf:Instance ; bf:instanceOf :text ; {instance} . :text a bf:Work ; {work} ."
    statements = Document("test.ttl", "turtle", turtle.encode()).statements()
    return describe(build_nodes(statements, SCHEMA)[f"<{BOOK}>"])


def list_texts(facts, predicate):
    return [value_of(value) for value in values(facts, predicate)]
