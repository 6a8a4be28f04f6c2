import pytest

from frbrgraph.display.citations.citing import cite
from frbrgraph.errors import InputError

NOVEL = """
:tolstoy a fg:Person ; fg:name "Tolstoy, Leo", "Толстой, Лев"@ru ; skos:prefLabel "Tolstoy, Leo, 1828-1910" .
:maude a fg:Person ; fg:name "Maude, Louise" .
:work a fg:Work ; fg:title "War and peace" ; fg:principalCreator :tolstoy ; fg:udc "821.161.1" .
:text a fg:Expression ; fg:realizes :work ; fg:titleProper "War and peace" ;
    fg:contribution [ fg:agent :maude ; fg:role relator:trl ] .
:book a fg:Manifestation ; fg:embodies :text ; fg:otherTitleInformation "a novel" ;
    fg:statementOfResponsibility "Leo Tolstoy ; translated by Louise Maude" ; fg:editionStatement "2nd ed." ;
    fg:placeOfPublication "London" ; fg:publisher "Oxford University Press" ; fg:year 1933 ;
    fg:extent "3 v." ; fg:illustrativeContent "maps" ; fg:dimensions "16 cm" ;
    fg:seriesStatement "World's classics ; 233" ; fg:note "Includes notes." ; fg:isbn "0192500007" .
:copy a fg:Item ; fg:exemplifies :book ; fg:callNumber "891.7 TOL" ; fg:itemIdentifier "0042" .
"""
CONCERT = """
:schumann a fg:Person ; fg:name "Schumann, Clara" .
:joachim a fg:Person ; fg:name "Joachim, Joseph" .
:brahms a fg:Person ; fg:name "Brahms, Johannes" .
:work a fg:Work ; fg:title "Sonata" ; fg:principalCreator :brahms .
:event a fg:Event ; fg:presents :work ; fg:title "Recital" ; fg:otherTitleInformation "Berlin, 1879" ;
    fg:year 1879 ; fg:languageOfCataloguing language:slv .
"""
PLAYERS = """
:event fg:contribution [ fg:agent :schumann ; fg:role relator:mus ; fg:position 1 ],
    [ fg:agent :joachim ; fg:role relator:mus, relator:aut ; fg:position 2 ],
    [ fg:agent :brahms ; fg:role relator:aut ; fg:position 3 ; fg:responsibility "secondary" ] .
"""


def test_a_book_in_iso_690(graph_of):
    assert cite(graph_of(NOVEL), "<urn:x:book>", "iso690") == (
        "TOLSTOY, Leo. War and peace : a novel. MAUDE, Louise (translator). 2nd ed. "
        "London: Oxford University Press, 1933. World's classics ; 233. ISBN 0192500007."
    )


def test_a_book_in_isbd(graph_of):
    assert cite(graph_of(NOVEL), "<urn:x:book>", "isbd").splitlines() == [
        "891.7 TOL",
        "Tolstoy, Leo, 1828-1910",
        "War and peace : a novel / Leo Tolstoy ; translated by Louise Maude. - 2nd ed. - "
        "London : Oxford University Press, 1933. - 3 v. : maps ; 16 cm. - (World's classics ; 233)",
        "Includes notes.",
        "ISBN 0192500007",
        "821.161.1",
        "891.7 TOL 0042",
    ]


def test_the_readers_language_chooses_among_names(graph_of):
    assert cite(graph_of(NOVEL), "<urn:x:book>", "iso690", "ru").startswith("ТОЛСТОЙ, Лев. War and peace")


def test_a_copy_is_cited_as_its_manifestation_and_a_work_as_all_of_its_own(graph_of):
    graph = graph_of(NOVEL + ":first a fg:Manifestation ; fg:embodies :text ; fg:year 1922 .")
    book, first = cite(graph, "<urn:x:book>"), cite(graph, "<urn:x:first>")
    assert cite(graph, "<urn:x:copy>") == book
    assert cite(graph, "<urn:x:work>").splitlines() == [first, book]


def test_an_event_names_its_leading_contributors_in_order_and_in_the_language_of_cataloguing(graph_of):
    graph = graph_of(CONCERT + PLAYERS)
    assert cite(graph, "<urn:x:event>") == (
        "SCHUMANN, Clara (glasbenik), JOACHIM, Joseph (avtor, glasbenik). Recital : Berlin, 1879."
    )
    assert cite(graph, "<urn:x:event>", "iso690", "en").startswith("SCHUMANN, Clara (musician), ")


def test_an_event_with_no_credits_is_cited_by_the_creator_of_its_work(graph_of):
    graph = graph_of(CONCERT + ':event fg:award "First prize" .')
    assert cite(graph, "<urn:x:event>") == "BRAHMS, Johannes. Recital : Berlin, 1879. First prize."


def test_a_compilation_is_cited_by_its_editor_and_no_stop_follows_an_address(graph_of):
    graph = graph_of("""
        :palgrave a fg:Person ; fg:name "Palgrave, F. T." .
        :work a fg:Work ; fg:title "Why poetry?" .
        :text a fg:Expression ; fg:realizes :work ;
            fg:contribution [ fg:agent :palgrave ; fg:role relator:edt ] .
        :book a fg:Manifestation ; fg:embodies :text ; fg:accessAddress <https://example.org/1> .
    """)
    assert cite(graph, "<urn:x:book>") == "PALGRAVE, F. T. (editor). Why poetry? https://example.org/1"


@pytest.mark.parametrize(
    ("facts", "ending"),
    [('fg:modeOfIssuance "part"', "In: Nature, 1869."), ('fg:publisher "Mudie"', "Mudie, 1869.")],
)
def test_only_a_component_part_is_cited_by_its_host(graph_of, facts, ending):
    turtle = f""":x a fg:Manifestation ; fg:titleProper "Tides" ; fg:year 1869 ;
        fg:historyNote "In: Nature" ; {facts} ."""
    assert cite(graph_of(turtle), "<urn:x:x>") == f"Tides. {ending}"


@pytest.mark.parametrize(
    ("facts", "area"),
    [
        (
            'fg:titleProper "[Local elections]" ; fg:otherTitleInformation "[2002]"',
            "[LOCAL elections : 2002]",
        ),
        ('fg:titleProper "[St. Ives]" ; fg:materialDesignation "Graphic"', "[ST. Ives] [Graphic]"),
        (
            'fg:titleProper "[Old maps. Africa]" ; fg:partTitle "Africa" ; fg:materialDesignation "Map"',
            "[OLD maps] [Map]. [Africa]",
        ),
        ('fg:titleProper "[Old maps]" ; fg:titleIsAccessPoint false', "[Old maps]"),
    ],
)
def test_the_title_area_of_a_collection(graph_of, facts, area):
    graph = graph_of(f':box a fg:Manifestation ; fg:modeOfIssuance "collection" ; {facts} .')
    assert cite(graph, "<urn:x:box>", "isbd") == area


def test_a_person_or_an_unknown_style_is_refused(graph_of):
    with pytest.raises(InputError, match="frbrgraph bibliography"):
        cite(graph_of(NOVEL), "<urn:x:tolstoy>")
    with pytest.raises(InputError, match="iso690 or isbd"):
        cite(graph_of(NOVEL), "<urn:x:book>", "apa")
