"""A large work or a much-linked entity stays easy to scan, and says what it leaves out."""

import pytest

from frbrgraph.display import relations

EXAMPLE = "https://example.org/"
WORK = ':w a fg:Work ; fg:title "Fables" ; fg:originalLanguage language:eng .\n'


def editions(expression, language, years):
    lines = [f":{expression} a fg:Expression ; fg:realizes :w ; fg:language language:{language} ."]
    for year in years:
        lines += [
            f":{expression}-{year} a fg:Manifestation ; fg:embodies :{expression} ; fg:year {year} .",
            f":{expression}-{year}-1 a fg:Item ; fg:exemplifies :{expression}-{year} .",
        ]
    return "\n".join(lines) + "\n"


def listed(display, kind):
    return [node for node in display.tree.walk() if node.kind == kind]


@pytest.fixture
def fables(written):
    return written(
        WORK
        + editions("english", "eng", range(1700, 1995))
        + editions("welsh", "wel", range(1900, 1905))
        + ':welsh-1900-2 a fg:Item ; fg:exemplifies :welsh-1900 ; fg:accessRestrictions "Staff only" .'
    )


def test_three_hundred_manifestations_fit_a_page_or_two(fables):
    display = fables.show(EXAMPLE + "w")
    english, welsh = display.tree.children
    assert (len(english.children), english.omitted, len(welsh.children)) == (55, 240, 5)
    assert (english.children[0].year, english.children[-1].year) == (1700, 1994)
    text = str(display)
    assert text.count("\n") < 70
    assert "(work, 300 manifestations)" in text
    assert "by language: English 295, Welsh 5" in text
    assert "… and 240 more between the earliest and the latest" in text
    assert "1900  (2 copies)  access restrictions on some copies: Staff only" in text

    assert len(listed(fables.show(EXAMPLE + "w", everything=True), "manifestation")) == 300
    assert "1850  ◀ this manifestation" in str(fables.show(EXAMPLE + "english-1850"))


def test_no_language_is_crowded_out(written):
    versions = "".join(editions(f"english{year}", "eng", [year]) for year in range(1800, 1870))
    display = written(WORK + versions + editions("zulu", "zul", [1990])).show(EXAMPLE + "w")
    assert (len(display.tree.children), display.tree.omitted) == (60, 11)
    assert display.tree.children[-1].iri == EXAMPLE + "zulu"


@pytest.fixture
def reports(written):
    works = "".join(
        f':r{number} a fg:Work ; fg:title "Report {number}" ; fg:subject :body ;'
        " fg:contribution [ fg:agent :body ; fg:role relator:isb ] .\n"
        for number in range(1, 71)
    )
    charter = ':charter a fg:Work ; fg:title "Charter" ; fg:principalCreator :body .'
    return written(f':body a fg:CorporateBody ; fg:name "Survey" . {charter} {works}')


def test_a_long_list_gives_its_first_links_in_filing_order(reports):
    about = reports.show("Survey").listings[-1]
    assert [link.heading for link in about.links] == [f"Report {number}" for number in range(1, 51)]
    assert (about.omitted, about.selection) == (20, False)


def test_a_list_too_long_to_read_says_so_and_hides_no_other(reports, monkeypatch):
    monkeypatch.setattr(relations, "MOST_READ", 60)
    display = reports.show("Survey")
    assert [(each.label, len(each.links), each.omitted, each.selection) for each in display.listings] == [
        ("works", 1, 0, False),
        ("as issuing body", 50, 10, False),
        ("further credits", 0, 10, True),
        ("works about it", 50, 20, True),
    ]
    assert "Works about it  (a selection from 70)" in str(display)
    assert [len(each.links) for each in reports.show("Survey", everything=True).listings] == [1, 70, 70]
