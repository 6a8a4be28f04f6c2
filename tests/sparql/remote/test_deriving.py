"""The updates in queries/derive, and the identifier queries, run unchanged on Virtuoso."""

import json
import urllib.request
from urllib.parse import urlencode

import pytest

from frbrgraph.rdf import queries
from frbrgraph.rdf.terms import SKOS, language_of, value_of
from tests.graph.test_derive import UPDATES, ask_oxigraph, make_case, to_ntriples

STATED, LOADED = make_case(3)


@pytest.fixture
def send(virtuoso, request):
    """Send a query or an update to a graph that holds STATED, and return any rows."""
    url, graph = f"{virtuoso}-auth", f"urn:example:{request.node.name}"
    passwords = urllib.request.HTTPPasswordMgrWithDefaultRealm()
    passwords.add_password(None, url, "dba", "dba")

    def post(text):
        opener = urllib.request.build_opener(urllib.request.HTTPDigestAuthHandler(passwords))
        form = urlencode({"query": text, "default-graph-uri": graph, "format": "json"})
        with opener.open(url, form.encode(), timeout=60) as reply:
            return json.load(reply)["results"]["bindings"]

    post(f"INSERT DATA {{ GRAPH <{graph}> {{ {to_ntriples(STATED)} }} }}")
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


@pytest.mark.parametrize("name", ["agent", "work", "collocated"])
def test_the_identifier_queries_give_what_oxigraph_does(send, name):
    expected = sorted(row["heading"].value for row in ask_oxigraph(name, STATED))
    assert expected
    assert sorted(row["heading"]["value"] for row in send(queries.text_of(f"identifiers/{name}"))) == expected
