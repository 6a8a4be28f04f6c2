"""The updates in queries/derive, and the identifier queries, run unchanged on Virtuoso."""

import json
import re
import urllib.request
from urllib.parse import urlencode

import pytest

from frbrgraph.rdf import queries
from frbrgraph.rdf.terms import FG, SKOS, language_of, value_of
from tests.catalogued import parse
from tests.graph.shelves import NAMESAKES, TRANSLATIONS
from tests.graph.test_derive import UPDATES, ask_oxigraph, make_case, make_store, to_ntriples, triples_of
from tests.graph.test_derive_unloaded import ALL_UPDATES

STATED, LOADED = make_case(3)
PUBLISHED = """
    :plato a fg:Person ; fg:name "Plato" ; fg:lifeDates "approximately 428 B.C.-348 B.C." .
    :m5 a fg:Manifestation ; fg:embodies :by-maudes ; fg:year 1930 ;
        fg:publisher "[A. B. Gull and Co., Inc.]", "s.n." ; fg:placeOfPublication "Trenton [N. J.]" ."""


@pytest.fixture
def post(virtuoso, request):
    """Send a query or an update to a graph of this test's own, and return any rows."""
    url, graph = f"{virtuoso}-auth", f"urn:example:{request.node.name}"
    passwords = urllib.request.HTTPPasswordMgrWithDefaultRealm()
    passwords.add_password(None, url, "dba", "dba")

    def post(text):
        opener = urllib.request.build_opener(urllib.request.HTTPDigestAuthHandler(passwords))
        form = urlencode({"query": text, "default-graph-uri": graph, "format": "json"})
        with opener.open(url, form.encode(), timeout=60) as reply:
            return json.load(reply)["results"]["bindings"]

    return post


@pytest.fixture
def send(post):
    """The same, for a graph that holds STATED."""
    post(f"INSERT DATA {{ {to_ntriples(STATED)} }}")
    return post


def test_the_updates_give_every_heading_whose_tag_virtuoso_can_write(send):
    for update in UPDATES:
        send(update)
    rows = send(f"SELECT ?entity ?label {{ ?entity {SKOS.prefLabel} ?label }}")
    found = {
        (row["entity"]["value"], row["label"]["value"], row["label"].get("xml:lang", "")) for row in rows
    }
    assert found == {
        (value_of(entity), value_of(label), language_of(label))
        for entity, name, label in LOADED
        if name == SKOS.prefLabel and len(language_of(label)) <= 2
    }


def test_all_the_updates_add_to_hand_written_turtle_what_they_add_in_oxigraph(post):
    written = TRANSLATIONS + NAMESAKES + PUBLISHED
    # Virtuoso takes no blank node in INSERT DATA.
    stated = {
        tuple(re.sub("^_:(.*)", r"<urn:example:\1>", term) for term in triple)
        for triple in triples_of(parse(written))
    }
    post(f"INSERT DATA {{ {to_ntriples(stated)} }}")
    store = make_store(stated)
    for update in ALL_UPDATES:
        post(update)
        store.update(update)
    names = {quad.predicate for quad in store}
    assert {FG.birthYear, FG.firstYear, FG.manifestationCount, FG.publisherName, FG.placeName} <= set(
        map(str, names)
    )
    assert {row["name"]["value"] for row in post("SELECT DISTINCT ?name { ?entity ?name ?value }")} == {
        name.value for name in names
    }
    for name in names:
        rows = post(f"SELECT ?entity ?value {{ ?entity {name} ?value }}")
        assert {(row["entity"]["value"], row["value"]["value"]) for row in rows} == {
            (quad.subject.value, quad.object.value) for quad in store.quads_for_pattern(None, name, None)
        }


@pytest.mark.parametrize("name", ["agent", "work", "collocated"])
def test_the_identifier_queries_give_what_oxigraph_does(send, name):
    expected = sorted(row["heading"].value for row in ask_oxigraph(name, STATED))
    assert expected
    assert sorted(row["heading"]["value"] for row in send(queries.text_of(f"identifiers/{name}"))) == expected
