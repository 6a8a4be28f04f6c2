"""The ontology is a named graph, and the default graph is the catalogue alone."""

import pyoxigraph as ox
import pytest

from frbrgraph.errors import QueryError
from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import PREFIXES
from frbrgraph.sparql.ontology_graph import query_with_ontology

NAME = f"<{ontology.IRI}>"
DATA = f"""@prefix fg: <{PREFIXES["fg"]}> . @prefix : <https://example.org/> .
    :ann a fg:Person ; fg:name "Ann" . :board a fg:CorporateBody . :tale a fg:Work ; :own "GRAPH ?g {{" ."""


@pytest.mark.parametrize(
    "query",
    [
        f"SELECT ?a {{ ?a a ?kind . GRAPH {NAME} {{ ?kind rdfs:subClassOf* fg:Agent }} }}",
        "SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g",
        "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
        "SELECT ?p ?label { ?s ?p ?o OPTIONAL { graph?g{ ?p rdfs:label ?label } } }",
        "SELECT ?p { ?s ?p ?o FILTER NOT EXISTS { GRAPH ?g { ?p fg:standsOn [] } } }",
        "SELECT ?p ?e { GRAPH ?g { ?p fg:degresses true OPTIONAL { ?p skos:scopeNote ?e } } }",
        "SELECT ?e { GRAPH ?g { ?term skos:example ?e } }",
        "SELECT ?c { GRAPH ?g { fg:language rdfs:domain ?d } GRAPH ?g { ?d owl:unionOf/rdf:first ?c } }",
        "PREFIX o: <https://w3id.org/frbrgraph/> # }\nSELECT ?l { GRAPH o:ontology { fg:Work a ?l } }",
        f"SELECT ?s {{ ?s a fg:Work GRAPH {NAME} {{ fg:Work a owl:Class }} }}",
        f"SELECT ?s {{ ?s a fg:Work GRAPH {NAME} {{ fg:Work a fg:Item }} }}",
        "SELECT ?s { GRAPH <urn:example:other> { ?s ?p ?o } }",
        "SELECT ?g { GRAPH ?g { } }",
        "SELECT ?s { ?s a ?k FILTER EXISTS { GRAPH ?g { ?c rdfs:subClassOf fg:Agent FILTER (?c = ?k) } } }",
        "SELECT ?s { ?s a ?k FILTER NOT EXISTS { GRAPH ?g { ?c a [] filter sameTerm(?c, ?k) "
        "?c ?p fg:Agent } } }",
        "SELECT ?s ?c { ?s a ?k GRAPH ?g { ?c rdfs:subClassOf fg:Agent FILTER (?c = ?k) } }",
        "SELECT ?s ?c { ?s a ?k OPTIONAL { GRAPH ?g { ?c rdfs:subClassOf fg:Agent FILTER (?c = ?k) } } }",
        'SELECT ?graph ?from { ?graph ?from "GRAPH ?g {" }',
        f"SELECT ?c FROM {NAME} {{ ?c rdfs:subClassOf fg:Agent }}",
        f"SELECT ?c FROM NAMED {NAME} {{ GRAPH ?g {{ ?c rdfs:subClassOf fg:Agent }} }}",
    ],
)
def test_the_answer_is_that_of_a_store_that_holds_both(query):
    alone, both = ox.Store(), ox.Store()
    for store in (alone, both):
        store.load(DATA, ox.RdfFormat.TURTLE)
    both.extend(ox.Quad(*quad.triple, ox.NamedNode(ontology.IRI)) for quad in ontology.read_triples())
    answers = query_with_ontology(alone, query), both.query(query, prefixes=PREFIXES)
    ours, expected = (sorted(str(tuple(row)) for row in answer) for answer in answers)
    assert ours == expected


def test_a_catalogue_offers_it(sample):
    assert sample.query(f"ASK {{ ?a a ?kind GRAPH {NAME} {{ ?kind rdfs:subClassOf fg:Agent }} }}")
    assert not sample.query("ASK { fg:Work ?p ?o }")


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("SELECT * {\n GRAPH ?g { ?s ?p } }", "line 2"),
        ("SELECT * { GRAPH ?g { ?s ?p ?o ", '"}" is missing'),
        ("SELECT * { GRAPH ?g { ?s a ?t . ?u a ?v } }", "share a variable"),
    ],
)
def test_a_mistake_inside_the_pattern_is_explained(sample, query, message):
    with pytest.raises(QueryError, match=message):
        sample.query(query)


@pytest.mark.parametrize(
    "pattern", ["?a a fg:Agent", "?a rdf:type fg:Agent.", f"?a fg:name ?n; a <{PREFIXES['fg']}Agent>"]
)
def test_a_query_for_agents_is_told_what_to_ask(sample, pattern):
    result = sample.query(f"SELECT ?a {{ {pattern} }}")
    assert not result
    [hint] = result.warnings
    advised = sample.query(f"SELECT ?a {{ {hint.split('`')[1]} }}")
    assert advised and not advised.warnings


def test_a_query_for_the_ontology_in_the_default_graph_is_told_where_it_is(sample):
    [hint] = sample.query("SELECT ?a { ?a a/rdfs:subClassOf* fg:Agent }").warnings
    assert f"GRAPH {NAME}" in hint


@pytest.mark.parametrize(
    "query", ['ASK { ?a fg:name "a fg:Agent" }', "ASK { GRAPH ?g { ?a rdfs:subClassOf fg:Agent } }"]
)
def test_a_sound_query_gets_no_hint(sample, query):
    assert sample.query(query).warnings == ()
