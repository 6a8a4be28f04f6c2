"""The ways in which producers of BIBFRAME differ."""

import re

import pytest

from frbrgraph.rdf.terms import FG
from tests.readers.graphs.samples import WHOLE, list_texts, list_values, list_works, load, read, write


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ('[ bf:creationDate "010827" ; bf:source [ bf:code "DLC" ] ]', (["DLC"], ["2001-08-27"], [])),
        ('[ bf:changeDate "20250607161539.8" ; bf:assigner "Harbour" ]', (["Harbour"], [], ["2025-06-07"])),
        (
            """[ bf:status lc:mstatus\\/c ; bf:date "2025-01-23T11:52:28" ; bf:agent [ bf:code "Uk" ] ],
            [ bf:status lc:mstatus\\/n ; bf:date "2001-08-27" ; bf:agent [ bf:code "dlc", "DLC" ] ]""",
            (["DLC"], ["2001-08-27"], []),
        ),
    ],
)
def test_admin_metadata_says_who_made_the_record_and_when(given, expected):
    facts = read(f"bf:adminMetadata {given}").manifestation
    origin = (FG.cataloguingAgency, FG.dateEntered, FG.dateChanged)
    assert tuple(list_texts(facts, name) for name in origin) == expected


def test_a_language_node_says_which_part_is_in_it():
    described = read(
        work="""bf:language [ bf:identifiedBy [ rdf:value lc:languages\\/eng ] ],
        [ bf:part "original" ; rdf:value lc:languages\\/fre ], [ bf:part "summary" ; rdf:value "ger" ]"""
    )
    assert (described.languages, described.original_languages) == (["eng"], ["fre"])


def test_a_copyright_date_given_as_a_publication_is_not_the_year():
    described = read(
        """bf:provisionActivity [ bflc:simpleDate "©1897." ],
        [ bflc:simpleAgent "Fjord" ; bflc:simpleDate "1956" ]"""
    )
    assert (described.year, list_texts(described.manifestation, FG.copyrightDate)) == (1956, ["©1897"])


def test_a_series_statement_takes_its_number():
    described = read('bf:seriesStatement "Sea books ;" ; bf:seriesEnumeration "4"')
    assert list_texts(described.manifestation, FG.seriesStatement) == ["Sea books ; 4"]


@pytest.mark.parametrize(("second_role", "first"), [("trl", "primary"), ("aut", "secondary")])
def test_a_sole_author_is_primary_and_a_relator_may_be_a_property(second_role, first):
    described = read(work=f'lc:relators\\/aut "Bell, Anne" ; lc:relators\\/{second_role} "Moss, Ida"')
    credited = [(credit.agent.name, credit.responsibility) for credit in described.contributions]
    assert credited == [("Bell, Anne", first), ("Moss, Ida", "secondary")]


def test_a_media_type_with_no_carrier_is_exported_from_bibframe_and_marc(tmp_path):
    catalog = load(tmp_path, ':book a bf:Instance ; bf:title "Tides" ; bf:media lc:mediaTypes\\/h .')
    (tmp_path / "film.mrk").write_text("=LDR  00000ngm a2200000 i 4500\n=245  00$aReef\n=337  \\\\$avideo\n")
    catalog.load(tmp_path / "film.mrk", jobs=1)
    catalog.export(tmp_path / "export.nt", vocabulary="bibframe")
    exported = (tmp_path / "export.nt").read_text("utf-8")
    assert sorted(re.findall(r"bibframe/media> <\S+/(\w)>", exported)) == ["h", "v"]


def test_the_export_of_a_source_has_its_works_with_no_edition(tmp_path):
    catalog = load(tmp_path, *WHOLE)
    alone = write(tmp_path, "alone.ttl", ':reef a bf:Work ; bf:title [ bf:mainTitle "Reef" ] .')
    catalog.load(alone, source="partner", jobs=1)
    catalog.export(tmp_path / "export.nt", source="partner")
    exported = (tmp_path / "export.nt").read_text("utf-8")
    assert "Reef" in exported and "Tides" not in exported


@pytest.mark.parametrize(
    "turtle",
    [
        """@prefix x: <http://urn.fi/URN:NBN:fi:schema:bffi:> .
        :work a x:Work ; x:title [ x:mainTitle "Marées" ] ;
            x:contribution [ a x:PrimaryContribution ; x:agent "Vidal, Anne, 1901-1980" ] .
        :text a x:Expression ; x:expressionOf :work ; x:languageOfExpression lc:languages\\/fin .
        :book a x:Manifestation ; x:expressionManifested :text ; x:title [ x:mainTitle "Vuorovesi" ] ;
            x:provisionActivity [ x:simpleDate "1999" ] .""",
        """@prefix x: <https://id.kb.se/vocab/> . :record x:mainEntity :book .
        :book a x:Instance ; x:hasTitle [ x:mainTitle "Marées" ] ; x:publication [ x:year "1999" ] ;
            x:instanceOf [ a x:Text ; x:contribution [ x:role <https://id.kb.se/relator/author> ;
            x:agent [ x:familyName "Vidal" ; x:givenName "Anne" ; x:lifeSpan "1901-1980" ] ] ] .""",
        """@prefix x: <https://svde.org/ontology/> .
        :opus a x:Opus ; bf:title [ rdfs:label "Marées" ] ; x:hasExpression :text ;
            bf:contribution [ a bflc:PrimaryContribution ; bf:agent "Vidal, Anne, 1901-1980" ] .
        :text a x:Work .
        :book bf:instanceOf :text ; bf:title "Tides" ; bf:provisionActivity [ bf:date "1999" ] .""",
    ],
    ids=["bffi", "libris", "share-vde"],
)
def test_a_vocabulary_that_extends_bibframe_is_read(tmp_path, turtle):
    catalog = load(tmp_path, turtle)
    assert list_works(catalog) == ["Vidal, Anne, 1901-1980. Marées"]
    assert list_values(catalog, "[] a fg:Manifestation ; fg:year ?x") == ["1999"]


def test_the_instances_of_one_blank_work_are_one_expression(tmp_path):
    book = ':{0} a bf:Instance ; bf:instanceOf _:{1} ; bf:title "{0}" ; bf:dimensions "20 cm" .'.format
    works = "_:a a bf:Work . _:b a bf:Work ."
    catalog = load(tmp_path, works, book("one", "a"), book("two", "a"), book("six", "b"), book("ten", "b"))
    assert list_values(catalog, "[] a fg:Work ; fg:manifestationCount ?x") == ["2", "2"]
    assert len(list_values(catalog, "?x a fg:Expression")) == 2
    assert list_values(catalog, "[] ?p ?x FILTER STRSTARTS(STR(?x), 'urn:frbrgraph')") == []


def test_brackets_in_the_title_proper_are_no_qualifier():
    title = 'bf:title [ bf:mainTitle "Letters (1906-1907)" ]'
    assert read(title, title).uniform_title is None
    assert read('bf:title "Letters"', title).uniform_title.qualifier == "1906-1907"


def test_control_characters_are_left_out():
    assert read(r'bf:title "Ti\u0000des\u001B"').title.main == "Tides"


def test_a_work_with_no_edition_is_not_assumed_to_be_text(tmp_path):
    catalog = load(tmp_path, ':reef a bf:Work ; bf:title "Reef" ; bf:language lc:languages\\/eng .')
    assert (list_works(catalog), list_values(catalog, "[] fg:contentType ?x")) == (["Reef"], [])
