from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from frbrgraph.errors import InputError
from frbrgraph.search.browse import browse
from frbrgraph.search.filing import filing_key
from tests.catalogued import Catalogued

CATALOGUE = """
:bare a fg:Person ; fg:name "Mann, Thomas" .
:mann a fg:Person ; fg:name "Mann, Thomas" ; fg:lifeDates "1875-1955" .
:eliot a fg:Person ; fg:name "Eliot, George", "Элиот, Джордж"@ru ; fg:variantName "Evans, Marian, 1819-1880" .
:oberg a fg:Person ; fg:name "Öberg, Karin" . :zorn a fg:Person ; fg:name "Zorn, Anders" .
:w1 a fg:Work ; fg:principalCreator :bare ; fg:title "Zoning" .
:w2 a fg:Work ; fg:principalCreator :mann ; fg:title "Der Zauberberg" ; fg:originalLanguage language:ger ;
    fg:variantTitle "Magic mountain" .
:w3 a fg:Work ; fg:principalCreator :mann ; fg:title "Joseph" .
:w4 a fg:Work ; fg:principalCreator :eliot ; fg:title "The mill on the Floss" .
:w5 a fg:Work ; fg:principalCreator :eliot ; fg:title "Romola" .
:w7 a fg:Work ; fg:principalCreator :zorn ; fg:title "L'atelier"@fr .
:w8 a fg:Work ; fg:title "الأيام"@ar .
:w6 a fg:Work ; fg:title "Mannheim" .
"""


@pytest.fixture(scope="module")
def index():
    return Catalogued(CATALOGUE).index()


def listed(index, kind, start="", **options):
    return [entry.heading for entry in browse(index, kind, start, **options)]


def filed(*works):
    turtle = "".join(f":w{n} a fg:Work ; fg:title {work} ." for n, work in enumerate(works))
    return listed(Catalogued(turtle).index(), "works")


def test_a_name_files_before_its_qualifiers_whoever_supplied_them():
    assert filed(
        '"Health and safety"', '"Health (Zagreb)"', '"Health" ; fg:qualifier "Boston"', '"Healthy"'
    ) == [
        "Health (Boston)",
        "Health (Zagreb)",
        "Health and safety",
        "Healthy",
    ]


def test_articles_are_skipped_in_the_language_of_the_title():
    assert filed(
        '"Die Blechtrommel"@de',
        '"Die hard"',
        '"The cat"',
        '"L\'avare"@fr',
        '"A to Z" ; fg:filingTitle "A to Z"',
    ) == ["A to Z", "L'avare", "Die Blechtrommel", "The cat", "Die hard"]


def test_whole_headings_file_word_by_word_with_numbers_by_value():
    headings = ["9 lives", "10 days", "2,000 years", "Élan", "Ezra", "Łódź", "New York", "Newark"]
    headings += ["Power -- History", "Power (Physics)", "Power plants"]
    assert all(filing_key(one) < filing_key(other) for one, other in pairwise(headings))


def test_a_creators_works_stand_together_with_references_from_variants(index):
    assert [(entry.heading, entry.see) for entry in browse(index, "works", "Mann", limit=5)] == [
        ("Mann, Thomas. Zoning", ""),
        ("Mann, Thomas, 1875-1955. Joseph", ""),
        ("Mann, Thomas, 1875-1955. Magic mountain", "Mann, Thomas, 1875-1955. Der Zauberberg"),
        ("Mann, Thomas, 1875-1955. Der Zauberberg", ""),
        ("Mannheim", ""),
    ]


def test_the_readers_language_decides_which_form_is_the_reference(index):
    assert browse(index, "creators", "Evans")[0].see == "Eliot, George"
    assert browse(index, "creators", "Eliot", lang="ru")[0].see == "Элиот, Джордж"
    assert browse(index, "creators", "Элиот", lang="ru")[0].see == ""


def test_the_readers_language_decides_the_alphabet(index):
    assert listed(index, "creators", "N", limit=2) == ["Öberg, Karin", "Zorn, Anders"]
    assert listed(index, "creators", "N", limit=2, lang="sv") == ["Zorn, Anders", "Öberg, Karin"]


@pytest.mark.parametrize(
    ("start", "first"),
    [
        ("mann thomas 1875", "Mann, Thomas, 1875-1955. Joseph"),
        ("Mann, Thomas, 1875-1955. Zau", "Mann, Thomas, 1875-1955. Der Zauberberg"),
        ("Mann, Thomas, 1875-1955. Q", "Mann, Thomas, 1875-1955. Der Zauberberg"),
        ("eliot george r", "Eliot, George. Romola"),
        ("Eliot, George. The mill", "Eliot, George. The mill on the Floss"),
        ("mannh", "Mannheim"),
    ],
)
def test_a_list_opens_where_the_words_lead(index, start, first):
    assert listed(index, "works", start)[0] == first


def test_every_heading_opens_the_list_at_itself(index):
    for kind in ("works", "creators"):
        for heading in listed(index, kind):
            assert listed(index, kind, heading)[0] == heading


@pytest.mark.parametrize("lang", ["", "sv"])
def test_paging_goes_both_ways(index, lang):
    everything = listed(index, "works", lang=lang, limit=None)
    at = everything.index("Mann, Thomas. Zoning")
    for offset in range(-at - 2, len(everything)):
        page = browse(index, "works", "Mann", lang, 3, offset)
        first = at + offset
        assert [entry.heading for entry in page] == everything[max(first, 0) : max(first + 3, 0)]
        if page:
            assert (page.has_previous, page.has_next) == (first > 0, first + 3 < len(everything))


def test_keys_of_another_collation_are_not_trusted():
    catalogued = Catalogued(CATALOGUE)
    index = catalogued.index()
    expected = listed(index, "works")
    index.connection.execute("UPDATE finding_access_points SET key = zeroblob(1)")
    index.connection.execute("UPDATE finding_state SET collation = '1.0'")
    assert listed(index, "works") == expected
    index.add([])
    assert index.has_current_keys()
    assert listed(index, "works") == expected


def test_an_unknown_kind_is_explained(index):
    with pytest.raises(InputError, match="works, creators, subjects or genres"):
        browse(index, "books")


@given(
    st.text(st.sampled_from("mann the (|.,'\0\ud800") | st.characters()), st.sampled_from(["", "sv", "x y"])
)
def test_whatever_is_typed_opens_the_list_somewhere(index, start, lang):
    everything = listed(index, "works", lang=lang)
    rest = [heading for heading in listed(index, "works", start, lang=lang) if heading in everything]
    assert rest == everything[len(everything) - len(rest) :]


@pytest.mark.parametrize(
    ("start", "heading", "see"),
    [
        ("romola", "Romola", "Eliot, George. Romola"),
        ("The mill on", "The mill on the Floss", "Eliot, George. The mill on the Floss"),
        ("Zauberb", "Der Zauberberg", "Mann, Thomas, 1875-1955. Der Zauberberg"),
        ("magic mountain", "Magic mountain", "Mann, Thomas, 1875-1955. Der Zauberberg"),
        ("Evans", "Evans, Marian, 1819-1880", "Eliot, George"),
        ("Evans, Marian. Romola", "Evans, Marian, 1819-1880", "Eliot, George"),
    ],
)
def test_a_title_alone_or_a_variant_name_leads_to_the_heading(index, start, heading, see):
    first = browse(index, "works", start)[0]
    assert (first.heading, first.see) == (heading, see)


def test_letters_that_begin_a_heading_open_the_list_there(index):
    assert listed(index, "works", "Z")[0] == "Zorn, Anders. L'atelier"


def test_a_reference_from_a_title_takes_one_line_of_a_page(index):
    around = listed(index, "works", "Joseph", offset=-2, limit=5)
    assert around[2] == "Joseph"
    assert [listed(index, "works", "Joseph", offset=at, limit=1)[0] for at in range(-2, 3)] == around
