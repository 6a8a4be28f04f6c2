import csv
import io
import json

import lxml.html
import pytest

from frbrgraph.display.citations.bibliography import bibliography
from frbrgraph.errors import InputError, NotFoundError

FARADAY = """
:faraday a fg:Person ; fg:name "Faraday, Michael" ; skos:prefLabel "Faraday, Michael" ;
    fg:researcherCode "00101" .
:davy a fg:Person ; fg:name "Davy, Humphry" .
:society a fg:CorporateBody ; fg:name "Royal Institution" ; fg:institutionCode "9-001" .

:candle a fg:Work ; fg:title "Candle" ; fg:principalCreator :faraday .
:text a fg:Expression ; fg:realizes :candle .
:first a fg:Manifestation ; fg:embodies :text ; fg:year 1861 ; fg:typology "2.02" ; fg:publisher "Griffin" .
:undated a fg:Manifestation ; fg:embodies :text .
:withheld a fg:Manifestation ; fg:embodies :text ; fg:year 1870 ;
    fg:contribution [ fg:agent :faraday ; fg:inBibliography false ; fg:institutionCode "9-001" ] .

:later a fg:Event ; fg:presents :candle ; fg:title "Later" ; fg:year 1860 ; fg:typology "3.25" ;
    fg:contribution [ fg:agent :faraday ; fg:institutionCode "9-001.01" ] .
:earlier a fg:Event ; fg:presents :candle ; fg:title "Sooner" ; fg:year 1848 ; fg:typology "3.25" ;
    fg:contribution [ fg:agent :faraday ; fg:institutionCode "9-0012" ] .
:reading a fg:Event ; fg:presents :candle ; fg:title "Read by another" ; fg:year 1865 ;
    fg:contribution [ fg:agent :davy ; fg:institutionCode "9-001" ] .

:lamp a fg:Work ; fg:title "Lamp" ; fg:principalCreator :davy .
:lamp-text a fg:Expression ; fg:realizes :lamp .
:owned a fg:Manifestation ; fg:embodies :lamp-text ;
    fg:contribution [ fg:agent :faraday ; fg:role relator:fmo ] .
"""


@pytest.fixture
def of(graph_of):
    def of(ref, *years, more="", language=""):
        return bibliography(graph_of(FARADAY + more), ref, "<urn:x:{}>".format, *years, language=language)

    return of


def names(found):
    return [entry.iri.removeprefix("urn:x:") for entry in found]


def test_publications_and_events_are_listed_together_by_typology_and_year(of):
    assert str(of("faraday")).splitlines() == [
        "Faraday, Michael",
        "",
        "2.02 Professional monograph",
        "1. FARADAY, Michael. Candle. Griffin, 1861.",
        "",
        "3.25 Other performed works",
        "2. FARADAY, Michael. Sooner.",
        "3. FARADAY, Michael. Later.",
        "",
        "Publications",
        "4. FARADAY, Michael. Candle.",
    ]


@pytest.mark.parametrize("code", ["00101", "101"])
def test_a_researcher_is_found_by_code(of, code):
    assert names(of(code)) == names(of("faraday"))


@pytest.mark.parametrize("ref", ["9-001", "society"])
def test_an_institution_has_what_was_done_for_it_or_its_units(of, ref):
    assert names(of(ref)) == ["later", "reading"]


def test_a_range_of_years_includes_its_ends_and_nothing_undated(of):
    assert names(of("faraday", 1860, 1861)) == ["first", "later"]
    assert names(of("faraday", None, 1848)) == ["earlier"]


def test_a_record_is_withheld_only_from_the_one_who_is_marked(of):
    more = ":withheld fg:contribution [ fg:agent :davy ] ."
    assert "withheld" in names(of("davy", more=more))
    assert "withheld" not in names(of("faraday", more=more))


def test_sections_are_headed_in_the_readers_language(of):
    assert of("faraday", language="sl").sections[1].heading == "Druga izvedena dela"


def test_csl_json_has_names_in_parts_and_a_type(of):
    book, lecture = json.loads(of("faraday", 1860, 1861).as_csl_json())
    assert book == {
        "id": "urn:x:first",
        "type": "book",
        "title": "Candle",
        "author": [{"family": "Faraday", "given": "Michael"}],
        "issued": {"date-parts": [[1861]]},
        "publisher": "Griffin",
    }
    assert lecture["type"] == "event"


def test_a_title_stays_text_in_html_and_csv(of):
    title = '=1+1, "<b>&"'
    more = f"""
        :odd a fg:Event ; fg:title {json.dumps(title)} ; fg:year 1900 ;
            fg:contribution [ fg:agent :faraday ; fg:responsibility "secondary" ] ."""
    found = of("faraday", 1900, 1900, more=more)
    assert lxml.html.fromstring(found.as_html()).findtext(".//li/cite") == f"{title}."
    (row,) = csv.DictReader(io.StringIO(found.as_csv()))
    assert (row["citation"], row["year"], row["kind"]) == (f"'{title}.", "1900", "event")


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        (["99999"], NotFoundError, "No researcher or institution"),
        (["candle"], InputError, "not a person or a body"),
        (["faraday", 1900, 1800], InputError, "after the last"),
    ],
)
def test_a_wrong_request_is_explained(of, arguments, error, words):
    with pytest.raises(error, match=words):
        of(*arguments)
