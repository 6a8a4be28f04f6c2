import pytest

from frbrgraph.readers.mapping.punctuation import element, life_dates, terse, title_of, trimmed


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Emma /", "Emma"),
        ("Collected poems.", "Collected poems"),
        ("Smith, John D.", "Smith, John D."),
        ("Smith, John D.,", "Smith, John D."),
        ("King, Martin Luther, Jr.", "King, Martin Luther, Jr."),
        ("Henry V.", "Henry V"),
        ("Made in the U.S.A.", "Made in the U.S.A."),
        ("Little Rock, Ark. :", "Little Rock, Ark."),
        ("The lost ark.", "The lost ark"),
        ("Govt. Print. Off.,", "Govt. Print. Off."),
        ("Report for the year ...", "Report for the year ..."),
        ("Who goes there? /", "Who goes there?"),
        ("Programming in C++", "Programming in C++"),
        ("\u200fالقاهرة،\u200f", "القاهرة"),
        (" / ", ""),
    ],
)
def test_only_separating_marks_are_dropped(written, meant):
    assert trimmed(written) == meant


def test_a_physical_description_keeps_the_stop_of_any_abbreviation():
    assert [terse(text) for text in ("1 photogr.", "24 cm.", "476 pages.")] == [
        "1 photogr.",
        "24 cm",
        "476 pages",
    ]


def test_each_element_gets_its_own_brackets():
    assert [element(text) for text in ("[London :", "Murray,", "1816]")] == ["[London]", "Murray", "[1816]"]


@pytest.mark.parametrize("written", ["1950-", "(1950-....)", "1950-….", "1950- ,"])
def test_open_dates_have_one_form(written):
    assert life_dates(written) == "1950-"


@pytest.mark.parametrize(
    ("written", "indicator", "filed"),
    [
        ("The trial", 4, "trial"),
        ("The trial", 3, "trial"),
        ("Theatre", 4, "Theatre"),
        ("L'amour", 2, "amour"),
        ("Hē polis", 4, "polis"),
        ("\x98Der \x9cProzess", 0, "Prozess"),
        ("\x98Der\x9c Prozess", 0, "Prozess"),
        ("<<Der>> Prozess", 0, "Prozess"),
        ("Le @procès", 0, "procès"),
        ("Procès (Le )", 0, "Procès"),
        ("Amour (L')", 0, "Amour"),
        ("It", 9, "It"),
    ],
)
def test_filing_skips_the_article_however_it_is_marked(written, indicator, filed):
    title = title_of(written, indicator)
    assert title.main[title.nonfiling :] == filed
    assert title.main.replace(" ", "").replace("'", "").isalpha()
