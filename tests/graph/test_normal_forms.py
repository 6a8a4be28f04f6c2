"""Publishers and places get a form under which they can be counted."""

import io

import pyoxigraph as ox
import pytest
import rdflib

from frbrgraph import Catalog, shipped
from frbrgraph.graph.normal_forms import normalise_place, normalise_publisher
from frbrgraph.rdf.terms import FG, RDF, literal, value_of
from tests.store.write.shelf import book, file_of, load, select, triples

PUBLISHERS = {
    "Knopf": ["A. A. Knopf", "A.A. Knopf", "A.A.Knopf", "Knopf", "Alfred A. Knopf, inc.", "[Knopf?]"],
    "Gull": ["Gull and Co., Ltd.", "G. P. Gull's sons", "Printed for J.B. Gull", "Gull-Verlag"],
    "S. Gull": ["S. Gull", "S.Gull Verlag", "S. Gull, editore"],
    "Gull & Tern": ["Gull and Tern", "Gull & Tern [distributor]"],
    "Harvard University Press": ["Harvard University Press", "Harvard Univ. Pr."],
    "Oxford University Press": ["The Oxford university press"],
    "Oxford University": ["Oxford University"],
    "Random House": ["Random House"],
    "MIT Press": ["M.I.T. Press", "MIT Press"],
    "U.S. Army": ["U. S. Army"],
    "U.S. Government Printing Office": ["[U.S. Govt. Print. Off.]", "U.S. Government Printing Office"],
    "Deutscher Verlag": ["Deutscher Verlag"],
    "岩波書店": ["岩波書店"],
    "": ["[s.n.]", "S. n.", "[publisher not identified]", "[б.и.]", "[د.ن.]", "The Society", "[?]"],
}
PLACES = {
    "Washington, DC": [
        "Washington, D.C.",
        "[Washington, D. C.?]",
        "Washington [D.C.]",
        "Washington DC",
        "Washington, D.C. (12 M St., Washington 20460)",
    ],
    "Washington": ["Washington", "[Washington?]"],
    "London": ["London [etc.]", "[London]", "Lond[on]", "Paris [i.e. London]"],
    "London, Ont": ["London, Ont.", "London [Ont.]", "London (Ont.)"],
    "Reston, VA": ["Reston, Va.", "Reston, VA 20192"],
    "": ["[S.l.]", "[n.p.]", "[Place of publication not identified]", "[Б.м.]"],
}
KINDS = [
    (PUBLISHERS, normalise_publisher, FG.publisher, FG.publisherName, "91_publisher_names"),
    (PLACES, normalise_place, FG.placeOfPublication, FG.placeName, "92_place_names"),
]


def by_statement(forms):
    return {statement: name for name, statements in forms.items() for statement in statements}


@pytest.mark.parametrize(("forms", "normalise"), [kind[:2] for kind in KINDS])
def test_spellings_of_one_name_meet_and_other_names_stay_apart(forms, normalise):
    assert {statement: normalise(statement) for statement in by_statement(forms)} == by_statement(forms)


def update_in_oxigraph(data, update):
    store = ox.Store()
    store.load(data, ox.RdfFormat.N_TRIPLES)
    store.update(update)
    return [[node.value for node in quad.triple] for quad in store]


def update_in_rdflib(data, update):
    graph = rdflib.Graph().parse(data=data, format="nt")
    graph.update(update)
    return [list(map(str, triple)) for triple in graph]


@pytest.mark.parametrize("engine", [update_in_oxigraph, update_in_rdflib])
@pytest.mark.parametrize(("forms", "stated", "derived", "update"), [(kind[0], *kind[2:]) for kind in KINDS])
def test_the_updates_give_the_same_forms(engine, forms, stated, derived, update):
    cases = dict(enumerate(by_statement(forms).items()))
    data = "".join(
        f"<urn:{number}> {name} {value} .\n"
        for number, (statement, _) in cases.items()
        for name, value in ((RDF.type, FG.Manifestation), (stated, literal(statement)), (derived, '"stale"'))
    )
    found = engine(data, (shipped.QUERIES / "derive" / f"{update}.ru").read_text("utf-8"))
    assert {(subject, value) for subject, name, value in found if name == value_of(derived)} == {
        (f"urn:{number}", name) for number, (_, name) in cases.items() if name
    }


def test_the_forms_stand_beside_the_transcription_and_follow_it(catalog, tmp_path):
    load(catalog, book("1", "Emma", "Novak, Ana", "=260  \\\\$a[S.l.] :$bA. B. Gull & Co.,$c1950."))
    assert select(catalog, "[] fg:publisherName ?x") == ["Gull"]
    assert select(catalog, "[] a fg:Manifestation ; fg:publisher ?x") == ["A. B. Gull & Co."]
    assert select(catalog, "[] fg:placeName ?x") == []
    with Catalog(tmp_path / "again.frbr") as again:
        changed = "\n".join(triples(catalog)).replace("A. B. Gull & Co.", "C. D. Tern")
        again.load(file_of(again, changed, "export.nt"))
        assert select(again, "[] fg:publisherName ?x") == ["Tern"]


def test_displays_and_other_vocabularies_keep_to_the_transcription(catalog, run):
    load(catalog, book("1", "Emma", "Novak, Ana", "=260  \\\\$aLeeds :$bGull Univ. Pr.,$c1950."))
    exported = io.BytesIO()
    catalog.export(exported, vocabulary="bibframe")
    for text in (exported.getvalue().decode(), run("show", "1", "--json").output):
        assert "Gull Univ. Pr" in text
        assert "University" not in text
    assert not catalog.search("university")
