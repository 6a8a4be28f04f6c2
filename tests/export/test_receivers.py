"""What those who take BIBFRAME, schema.org and LRM look for."""

import pytest

from frbrgraph.export.schema_org import describe
from frbrgraph.export.vocabularies import VOCABULARIES
from tests.export.graphs import exported, graph_of, holds, translated

LC = "http://id.loc.gov/vocabulary/"
TREE = """
    :work a fg:Work . :text a fg:Expression ; fg:realizes :work .
    :edition a fg:Manifestation ; fg:embodies :text .
"""


def translate(turtle, vocabulary="bibframe"):
    return translated(graph_of(TREE + turtle), vocabulary)


def list_values(graph, subject, predicate):
    rows = graph.run(f"SELECT ?value {{ <https://example.org/{subject}> <{predicate}> ?value }}")
    return sorted(row[0].value for row in rows)


def describe_book(facts):
    graph = graph_of(f'{TREE} :edition fg:materialType "text" ; {facts} .')
    return describe(graph, "<https://example.org/edition>")


@pytest.mark.parametrize(
    "turtle, classes, media",
    [
        (":edition fg:carrierType carrier:nc .", ["Print"], "n"),
        (":edition fg:carrierType carrier:cr .", ["Electronic"], "c"),
        (":edition fg:carrierType carrier:he .", ["Microform"], "h"),
        (":edition fg:carrierType carrier:mr .", [], "g"),
        (":edition fg:carrierType carrier:nc . :text fg:contentType content:tct .", ["Tactile"], "n"),
        (':edition fg:carrierType carrier:nc ; fg:productionMethod "manuscript" .', [], "n"),
        (':edition fg:carrierType carrier:nb ; fg:materialType "still image" .', [], "n"),
    ],
)
def test_the_carrier_gives_the_media_and_the_class(turtle, classes, media):
    graph = translate(turtle)
    types = list_values(graph, "edition", "http://www.w3.org/1999/02/22-rdf-syntax-ns#type")
    assert {name.rpartition("/")[2] for name in types} == {"Instance", *classes}
    assert holds(graph, f":edition bf:media <{LC}mediaTypes/{media}>")


@pytest.mark.parametrize(
    "mode, extent, code",
    [("monograph", "1 v.", "mono"), ("monograph", "3 volumes", "mulm"), ("serial", "3 v.", "serl")],
)
def test_an_instance_has_one_mode_of_issuance(mode, extent, code):
    graph = translate(f':edition fg:modeOfIssuance "{mode}" ; fg:extent "{extent}" .')
    issuances = list_values(graph, "edition", "http://id.loc.gov/ontologies/bibframe/issuance")
    assert issuances == [f"{LC}issuance/{code}"]


def test_what_the_graph_does_not_know_is_not_said():
    assert not holds(translate(""), "?s bf:adminMetadata|bf:media|bf:issuance|bf:content|bf:translationOf ?o")


@pytest.mark.parametrize(
    "turtle, expected",
    [
        (
            ':edition fg:cataloguingAgency "XxCL" ; fg:dateEntered "1985-04-12" .',
            """:text bf:adminMetadata ?record . :edition bf:adminMetadata ?record .
               ?record bf:creationDate "1985-04-12"^^xsd:date ; bf:assigner [ bf:code "XxCL" ]""",
        ),
        (
            ':edition fg:placeOfPublication "Bath" ; fg:publisher "Gull" ; fg:dateOfPublication "[1950]" .',
            """:edition bf:provisionActivity
               [ bflc:simplePlace "Bath" ; bflc:simpleAgent "Gull" ; bflc:simpleDate "[1950]" ]""",
        ),
        (
            """:work fg:subject :sea . :sea a fg:Subject ; fg:subjectScheme "fast", "ours" ;
               fg:authorityLink <http://id.worldcat.org/fast/1> .""",
            f""":text bf:subject :sea . :sea bf:source <{LC}subjectSchemes/fast>, [ bf:code "ours" ] ;
                owl:sameAs <http://id.worldcat.org/fast/1>""",
        ),
        (
            ':work fg:dewey "823" .',
            f':text bf:classification [ bf:classificationPortion "823" ; bf:source <{LC}classSchemes/ddc> ]',
        ),
        (
            ':work fg:classification "WB 1" ; fg:classNumberInScheme "(nlm)WB 1" .',
            f':text bf:classification [ bf:classificationPortion "WB 1" ; bf:source <{LC}classSchemes/nlm> ]',
        ),
        (
            ':work fg:degree "Ph. D." ; fg:grantingInstitution "Bath" .',
            ':text bf:dissertation [ bf:degree "Ph. D." ; bf:grantingInstitution [ rdfs:label "Bath" ] ]',
        ),
        (
            ':edition fg:hostTitle "Tides" ; fg:hostIdentifier "(ISSN)0378-5955" ; fg:locationInHost "4" .',
            """:edition bf:partOf [ bf:title [ bf:mainTitle "Tides" ] ; bf:part "4" ;
               bf:identifiedBy [ a bf:Issn ; rdf:value "0378-5955" ] ]""",
        ),
        (
            ':edition fg:variantTitle "Tides" ; fg:historyNote "Former title (1950): Tides" .',
            ':edition bf:title [ bf:mainTitle "Tides" ; bf:variantType "former" ]',
        ),
    ],
)
def test_bibframe_says_it_where_it_is_looked_for(turtle, expected):
    assert holds(translate(turtle), expected)


@pytest.mark.parametrize(
    "turtle, is_translation",
    [
        (':work fg:originalLanguage language:slv . :text fg:languageQualifier "English" .', True),
        (":text fg:contribution [ fg:role relator:trl ] .", True),
        (':text fg:language language:eng ; fg:languageQualifier "English" .', False),
        (
            """:work fg:originalLanguage language:eng .
               :text fg:language language:eng ; fg:contribution [ fg:role relator:trl ] .""",
            False,
        ),
    ],
)
def test_a_translation_is_marked_and_an_original_is_not(turtle, is_translation):
    assert holds(translate(turtle), ":text bf:translationOf :work") == is_translation
    assert holds(translate(turtle, "schema"), ":edition schema:translationOfWork :work") == is_translation


@pytest.mark.parametrize("vocabulary", VOCABULARIES)
def test_bookkeeping_is_left_out(vocabulary):
    graph = graph_of(f"""{TREE} :edition fg:source "default" . :sea a fg:Subject ; fg:name "Sea" ;
        fg:otherQualifier "FAST" ; skos:prefLabel "Sea (FAST)" .""")
    text = exported(graph, vocabulary=vocabulary).decode()
    assert '"Sea"' in text and "FAST" not in text and "default" not in text


@pytest.mark.parametrize("vocabulary", ["frbr", "lrm", "rda", "bibframe"])
def test_the_words_beside_an_address_are_kept(vocabulary):
    graph = graph_of(f'{TREE} :edition fg:addressEntry :e . :e fg:address :read ; fg:linkText "Volume 2" .')
    assert "Volume 2" in exported(graph, vocabulary=vocabulary).decode()


@pytest.mark.parametrize(
    "facts, statements",
    [
        ('fg:placeOfPublication "Bath" ; fg:dateOfPublication "1950"', ["Bath : Gull, 1950"]),
        ('fg:dateOfPublication "1950" ; fg:publisher "Галл"@ru', ["Gull, 1950", "Галл"]),
        ('fg:publisher "Tern" ; fg:publicationStatement "Tern : Gull"', ["Tern : Gull"]),
    ],
)
def test_lrm_has_one_publication_statement_for_each_script(facts, statements):
    graph = translate(f':edition fg:publisher "Gull" ; {facts} .', "lrm")
    assert list_values(graph, "edition", "http://iflastandards.info/ns/lrm/lrmer/E4A4") == statements


@pytest.mark.parametrize(
    "extent, pages",
    [
        ("xii, 476, [2] p.", 476),
        ("1 vol. (XII-231 p.)", 231),
        ("1 online resource (30 pages)", 30),
        ("96 p., [8] p. of plates", 96),
        ("12, 300 p.", None),
        ("3 volumes", None),
        ("p. 41-58", None),
    ],
)
def test_a_books_page_counts_one_sequence_of_pages(extent, pages):
    assert describe_book(f'fg:extent "{extent}"').get("numberOfPages") == pages


@pytest.mark.parametrize(
    "facts, format",
    [
        ('fg:binding "hardback"', "Hardcover"),
        ('fg:binding "paperback"', "Paperback"),
        ('fg:binding "paperback" ; fg:carrierType carrier:cr', "EBook"),
    ],
)
def test_a_books_page_gives_its_format(facts, format):
    assert describe_book(facts)["bookFormat"] == {"@id": f"http://schema.org/{format}"}


def test_a_books_page_names_its_publisher_but_not_an_unknown_one():
    publisher = describe_book('fg:publisher "Gull", "[s.n.]"')["publisher"]
    assert (publisher["@type"], publisher["name"]) == ("Organization", "Gull")
