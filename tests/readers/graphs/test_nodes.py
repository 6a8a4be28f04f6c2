from frbrgraph.description import Description
from frbrgraph.rdf.files import Document
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.graphs import rules
from frbrgraph.readers.graphs.nodes import build_nodes
from frbrgraph.readers.graphs.schema import Schema
from frbrgraph.readers.graphs.vocabulary import Tier, Vocabulary

TOY = Vocabulary(
    "toy",
    {"toy": "http://example.org/toy/"},
    {"work": Tier("toy:Work"), "manifestation": Tier("toy:Book", "toy:of", "toy:in")},
    lambda root: Description("publication"),
    respell=lambda name: name.replace("text/", ""),
)


def read_root(turtle):
    prefixes = (
        "@prefix toy: <http://example.org/toy/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> ."
    )
    statements = Document("test.ttl", "turtle", f"{prefixes} {turtle}".encode()).statements()
    return build_nodes(statements, Schema([TOY]))["<urn:book>"]


def test_a_path_goes_forward_and_backward_and_keeps_one_class():
    book = read_root(
        '<urn:book> toy:title [ a toy:Main ; rdfs:label "Tides" ], [ rdfs:label "Ebb" ] .'
        '[] toy:made <urn:book> ; toy:by "Vidal" .'
    )
    assert book.list_texts("toy:title[toy:Main] ^toy:made/toy:by") == ["Tides", "Vidal"]


def test_other_spellings_of_a_property_are_one():
    book = read_root('<urn:book> <https://www.example.org/toy/text/title> "Tides" .')
    assert book.find_text("toy:title") == "Tides"


def test_a_link_between_levels_may_point_either_way():
    book = read_root("<urn:book> toy:of <urn:one> . <urn:two> toy:in <urn:book> .")
    assert [parent.iri for parent in book.list_parents()] == ["urn:one", "urn:two"]
    assert book.level == "manifestation"


def test_only_a_repetition_in_another_script_gets_a_language_tag():
    draft = rules.start_draft()
    table = {"toy:edition": rules.manifestation(FG.editionStatement)}
    rules.apply(table, draft, read_root('<urn:book> toy:edition "Izd. 2"@en, "Изд. 2" .'))
    assert [value for _, value in draft.description.manifestation] == ['"Izd. 2"', '"Изд. 2"@und-cyrl']
