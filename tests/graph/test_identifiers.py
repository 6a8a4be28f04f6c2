import pytest

from frbrgraph import shipped
from frbrgraph.rdf.ontology import ENTITIES
from frbrgraph.rdf.terms import FG, RDF, SKOS, language_of, values
from tests.catalogued import Catalogued

SAMPLE = (shipped.ONTOLOGY.parent / "data" / "sample.ttl").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("creator", "work", "heading"),
    [
        (
            'a fg:Person ; fg:name "Shakespeare, William" ; fg:lifeDates "1564-1616"',
            'fg:title "Romeo and Juliet"',
            "Shakespeare, William, 1564-1616. Romeo and Juliet",
        ),
        (
            'a fg:Person ; fg:name "Beethoven, Ludwig van" ; fg:lifeDates "1770-1827"',
            'fg:title "Symphonies" ; fg:numericDesignation "no. 5, op. 67" ; fg:key "C minor"',
            "Beethoven, Ludwig van, 1770-1827. Symphonies, no. 5, op. 67, C minor",
        ),
        (
            'a fg:Person ; fg:name "Keating, P. J."',
            'fg:title "Working-class stories of the 1890s"',
            "Keating, P. J. Working-class stories of the 1890s",
        ),
        (
            'a fg:Person ; fg:name "Bishop, Henry R." ; fg:fullerName "Henry Rowley" ;'
            ' fg:nameAddition "Sir" ; fg:lifeDates "1786-1855"',
            'fg:title "Faustus"',
            "Bishop, Henry R. (Henry Rowley), Sir, 1786-1855. Faustus",
        ),
        (
            'a fg:Person ; fg:name "Dylan, Bob" ; fg:lifeDates "1941-"',
            'fg:title "The basement tapes"',
            "Dylan, Bob, 1941- The basement tapes",
        ),
        (
            'a fg:CorporateBody ; fg:name "National Center for Health Statistics" ; fg:qualifier "U.S."',
            'fg:title "Trends in infant mortality"',
            "National Center for Health Statistics (U.S.). Trends in infant mortality",
        ),
        (
            'a fg:Conference ; fg:name "Symposium on Tar Sands" ; fg:qualifier "1976 : Toronto, Ont."',
            'fg:title "Symposium on Tar Sands"',
            "Symposium on Tar Sands (1976 : Toronto, Ont.). Symposium on Tar Sands",
        ),
        (
            'a fg:Conference ; fg:name "Symposium on Tar Sands" ; fg:dateQualifier "1976" ;'
            ' fg:placeQualifier "Toronto, Ont."',
            'fg:title "Papers"',
            "Symposium on Tar Sands (1976 : Toronto, Ont.). Papers",
        ),
        (
            'a fg:CorporateBody ; fg:name "National Geographic Society (U.S.). Cartographic Division"',
            'fg:title "South America"',
            "National Geographic Society (U.S.). Cartographic Division. South America",
        ),
        (
            'a fg:CorporateBody ; fg:name "United States"',
            'fg:title "Constitution"',
            "United States. Constitution",
        ),
        (
            'a fg:Family ; fg:name "Bacot family"',
            'fg:title "Bacot family papers, 1767-1887" ; fg:qualifier "bulk 1845 1866"',
            "Bacot family. Bacot family papers, 1767-1887 (bulk 1845 1866)",
        ),
    ],
)
def test_yees_name_title_examples_come_from_their_parts(creator, work, heading):
    assert (
        Catalogued(f":c {creator} . :w a fg:Work ; fg:principalCreator :c ; {work} .").heading("w") == heading
    )


def test_a_title_alone_takes_its_qualifiers_in_yees_order():
    catalogued = Catalogued("""
        :w a fg:Work ; fg:title "Cinema" ; fg:otherQualifier "New series" ; fg:dateQualifier "1968-" ;
            fg:placeQualifier "Cambridge" ;
            fg:bodyQualifier "Film Society" ; fg:formQualifier "Periodical" .""")
    assert catalogued.heading("w") == "Cinema (Periodical : Film Society : Cambridge : 1968- : New series)"


def test_each_language_of_the_name_or_the_title_gets_a_heading():
    catalogued = Catalogued("""
        :c a fg:Person ; fg:name "Tolstoy, Leo", "Толстой, Лев"@ru .
        :w a fg:Work ; fg:principalCreator :c ; fg:title "War and peace", "Guerre et paix"@fr .""")
    assert catalogued.heading("w", "fr") == "Tolstoy, Leo. Guerre et paix"
    assert catalogued.heading("w", "ru") == "Толстой, Лев. War and peace"


def test_parts_that_are_all_tagged_still_give_an_untagged_heading():
    catalogued = Catalogued(':w a fg:Work ; fg:title "Die Edda"@de, "Edda"@en .')
    assert catalogued.heading("w") == "Edda"


def test_a_renamed_creator_keeps_the_old_headings_as_variants():
    catalogued = Catalogued("""
        :c a fg:Person ; fg:name "Eliot, George" ; skos:prefLabel "Evans, Marian" ;
            fg:variantName "Cross, Mary" .
        :w a fg:Work ; fg:principalCreator :c ; fg:title "Romola" ;
            skos:prefLabel "Evans, Marian. Romola" .""")
    assert catalogued.heading("w") == "Eliot, George. Romola"
    assert catalogued.variants("c") == ["Cross, Mary", "Evans, Marian"]
    assert catalogued.variants("w") == ["Evans, Marian. Romola"]


@pytest.mark.parametrize(
    ("turtle", "heading"),
    [
        (":w a fg:Work .", "[Untitled]"),
        (':w a fg:Work ; fg:title " " .', "[Untitled]"),
        (':w a fg:Work ; skos:prefLabel "Beowulf" .', "Beowulf"),
        (':w a fg:Work ; fg:title "Odes" ; fg:principalCreator :unknown .', "Odes"),
        (':w a fg:Work ; fg:title "Odes" ; fg:principalCreator :c . :c a fg:Person .', "[Unnamed]. Odes"),
        (
            ":w a fg:Work . :e a fg:Expression ; fg:realizes :w ."
            ':m a fg:Manifestation ; fg:embodies :e ; fg:titleProper "Odes" .',
            "Odes",
        ),
        (r':w a fg:Work ; fg:title "A \"}\\ ?x\nb" .', 'A "}\\ ?x b'),
    ],
)
def test_a_work_has_a_heading_whatever_it_lacks(turtle, heading):
    assert Catalogued(turtle).heading("w") == heading


def test_every_entity_has_exactly_one_untagged_heading():
    entities = [
        facts
        for facts in Catalogued(SAMPLE).statements.values()
        if set(values(facts, RDF.type)) & set(ENTITIES)
    ]
    assert len(entities) > 90
    for facts in entities:
        assert [language_of(label) for label in values(facts, SKOS.prefLabel)].count("") == 1


def test_deriving_again_changes_nothing():
    once = Catalogued(SAMPLE).statements
    twice = Catalogued(once).statements
    assert {s: sorted(facts) for s, facts in twice.items()} == {s: sorted(facts) for s, facts in once.items()}


@pytest.mark.parametrize(("name", "part"), [("work", FG.title), ("agent", FG.name)])
def test_the_shipped_queries_give_the_same_headings_on_a_whole_graph(name, part):
    catalogued = Catalogued(SAMPLE)
    rows = catalogued.graph().select(f"identifiers/{name}")
    assert len(rows) > 20
    for row in rows:
        assert row["heading"] in values(catalogued.statements[row[name]], SKOS.prefLabel)
    assert len(rows) == sum(
        len(values(catalogued.statements[each], part)) for each in {r[name] for r in rows}
    )


def expression_headings(*expressions):
    turtle = ':w a fg:Work ; fg:title "Odyssey" ; fg:originalLanguage language:grc ; fg:key "C major" .'
    turtle += ':pope a fg:Person ; fg:name "Pope, Alexander" . :rieu a fg:Person ; fg:name "Rieu, E. V." .'
    turtle += "".join(
        f":e{n} a fg:Expression ; fg:realizes :w ; {each} ." for n, each in enumerate(expressions)
    )
    catalogued = Catalogued(turtle)
    return [catalogued.heading(f"e{n}").removeprefix("Odyssey, C major") for n in range(len(expressions))]


def test_an_expression_names_its_language_only_if_it_is_a_translation():
    assert expression_headings("fg:language language:grc", "fg:language language:eng") == ["", ". English"]


def test_an_expressions_elements_come_in_yees_order():
    expression = 'fg:key "D major" ; fg:dateOfExpression "1725" ; fg:title "Folio" ; fg:language language:eng'
    assert expression_headings(expression) == [". English. Folio. 1725. D major"]


def test_translators_tell_translations_apart():
    english = "fg:language language:eng ; fg:contribution [ fg:agent :{} ; fg:role relator:trl ]"
    assert expression_headings(english.format("pope"), english.format("rieu")) == [
        ". English (Pope)",
        ". English (Rieu)",
    ]


def test_expressions_that_nothing_tells_apart_are_numbered():
    assert expression_headings(*["fg:language language:eng"] * 2) == [". English", ". English (2)"]
