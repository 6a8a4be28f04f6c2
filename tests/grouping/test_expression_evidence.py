"""Records that say less, or say it differently, and those that only look alike."""

import pytest

from frbrgraph import Catalog
from tests.grouping.grouped import FILM, READING, expressions_of, published, unimarc

BOOK = "100 1 $aSample, Sam | 245 10 $aHarbour light"
NOVEL = f"{BOOK} :$ba novel"
TRANSLATION = f"{published(1990, 'ger')} | 100 1 $aSample, Sam | 240 10 $aHarbour light | 245 10 $aHafenlicht"


@pytest.mark.parametrize(
    "statement",
    [
        "2. oppl.",
        "3. p.",
        "4e druk",
        "5. tryckningen",
        "21.-30. Tsd.",
        "2e tirage",
        "1ª ed., 4ª reimp.",
        "第3次印刷",
    ],
)
def test_a_printing_is_no_revision(statement):
    assert expressions_of(BOOK, f"{BOOK} | 250 $a{statement}") == "a b"


def test_a_printing_of_a_later_edition_belongs_to_that_edition():
    statements = ("1. utg.", "2. utg.", "2. utg., 3. oppl.", "Rev. ed.", "Rev. ed., 4th printing")
    assert expressions_of(*(f"{BOOK} | 250 $a{text}" for text in statements)) == "a | b c | d e"


@pytest.mark.parametrize(
    ("book", "later", "groups"),
    [
        (BOOK, "250 $a2. Aufl. | 300 $a214 S.", "a b"),
        (BOOK, "250 $a2. Aufl. | 300 $a260 S.", "a | b"),
        (BOOK, "250 $a2., überarb. Aufl. | 300 $a214 S.", "a | b"),
        (NOVEL, "250 $a2. Aufl. | 300 $a260 S.", "a b"),
        (NOVEL, "250 $a2., überarb. Aufl. | 300 $a260 S.", "a | b"),
    ],
)
def test_a_numbered_edition_is_a_reissue_of_a_novel_or_of_the_same_pages(book, later, groups):
    assert expressions_of(f"{book} | 300 $a214 S.", f"{book} | {later}") == groups


def test_an_unnumbered_reprint_does_not_bridge_two_editions():
    editions = ("300 $a200 p.", "250 $a2nd ed. | 300 $a300 p.", "300 $a300 p.")
    assert expressions_of(*(f"{BOOK} | {edition}" for edition in editions)) == "a | b c"


def test_a_macrolanguage_fits_its_members_but_they_do_not_fit_each_other():
    macro, bokmal, nynorsk = (f"{published(1990, code)} | {BOOK}" for code in ("nor", "nob", "nno"))
    assert expressions_of(macro, bokmal) == "a b"
    assert expressions_of(macro, bokmal, nynorsk) == "a | b | c"


@pytest.mark.parametrize(
    "credit",
    [
        "/$cSam Sample. Aus dem Engl. von Ana Lorca",
        "/$cSam Sample ; Deutsch von Ana Lorca Ruiz",
        "/$ctil norsk ved A. Lorka",
        "/$cübersetzt von Tom Lee, Ana Lorca",
        "| 700 1 $aLorca Ruiz, Ana$4trl | 700 1 $aCover, Carl$4oth",
    ],
)
def test_one_translator_however_credited(credit):
    others = (f"{TRANSLATION} | 700 1 $aLorca, {name}$4trl" for name in ("Ana", "Eva"))
    assert expressions_of(f"{TRANSLATION} {credit}", *others) == "a b | c"


def test_an_initial_that_fits_two_translators_joins_neither():
    texts = (f"{TRANSLATION} | 700 1 $aRoux, {name}$4trl" for name in ("A.", "Anne", "Alain"))
    assert expressions_of(*texts) == "a | b | c"


def test_a_translator_who_worked_with_two_others_joins_neither_pair():
    credits = ("Ann Ray", "Ann Ray und Tom Lee", "Ann Ray und Jo Fox")
    assert expressions_of(*(f"{TRANSLATION} /$cübersetzt von {names}" for names in credits)) == "a | b | c"


def test_the_title_page_outranks_a_role_that_another_record_contradicts():
    named = f"{TRANSLATION} /$cübersetzt von Ann Ray | 700 1 $aRay, Ann$4trl | 700 1 $aFox, Jo$4"
    assert expressions_of(named + "ill", named + "trl") == "a b"


def test_a_translator_may_also_be_the_editor():
    translated = f"{TRANSLATION} | 700 1 $aRay, Ann$4trl"
    assert expressions_of(translated, f"{translated} | 700 1 $aRay, Ann$4edt") == "a b"


def test_an_illustrator_with_no_heading_is_known_from_another_record():
    drawn = f"{BOOK} /$cwith drawings by Jo Fox"
    assert expressions_of(drawn, f"{BOOK} | 700 1 $aFox, Jo$4ill", BOOK) == "a b | c"


def test_the_same_pagination_does_not_join_different_people():
    for role in ("ill", "trl"):
        texts = (f"{BOOK} | 300 $a212 p. | 700 1 $a{name}$4{role}" for name in ("Fox, Jo", "Ray, Al"))
        assert expressions_of(*texts) == "a | b"


def test_a_reader_is_known_from_a_heading_a_note_or_the_statement():
    credits = (
        "| 700 1 $aFox, Jo$4nrt",
        "| 511 0 $aLukija: Jo Fox.",
        "/$cread by Jo Fox",
        "/$cread by Al Ray",
    )
    assert expressions_of(*(f"{READING} | {BOOK} {credit}" for credit in credits)) == "a b c | d"


def test_one_reader_of_two_translations_or_of_an_abridgement_makes_several_expressions():
    reading = f"{READING} | {TRANSLATION} | 700 1 $aFox, Jo$4nrt"
    changes = (
        "700 1 $aRay, Al$4trl",
        "700 1 $aLee, Tom$4trl",
        "700 1 $aRay, Al$4trl | 500 $aGekürzte Lesung.",
    )
    assert expressions_of(*(f"{reading} | {change}" for change in changes)) == "a | b | c"


def test_a_film_is_one_expression_however_much_of_its_cast_is_listed():
    film = f"{FILM} | 130 0 $aHarbour light (Motion picture) | 245 10 $aHarbour light | 700 1 $a"
    assert expressions_of(f"{film}Fox, Jo$4act", f"{film}Ray, Al$4act") == "a b"


@pytest.mark.parametrize(
    "change",
    [
        "$h[lydopptak]",
        "$h[braille]",
        " | 250 $a[Blindendr.]",
        " | 300 $a3 v. of braille",
        " | 250 $aFork. utg.",
        " | 500 $aAbridged.",
    ],
)
def test_sound_braille_and_abridgements_are_not_the_printed_text(change):
    assert expressions_of(BOOK, BOOK + change) == "a | b"


@pytest.mark.parametrize("statement", ["Ungekürzte Ausg.", "Texte non abrégé", "Unabridged"])
def test_a_text_that_is_said_to_be_whole_is_no_abridgement(statement):
    assert expressions_of(BOOK, f"{BOOK} | 250 $a{statement}") == "a b"


def test_each_year_of_a_report_is_an_expression():
    report = "200 1 $aRapport {}$fPort autonome | 500 10 $aRapport du port | 710 02 $aPort autonome"
    assert expressions_of(*(unimarc(report.format(year)) for year in (1995, 1995, 1996))) == "a b | c"


def test_a_text_coded_in_two_ways_has_the_narrower_language_and_is_found_by_both(tmp_path):
    record = "=LDR  00000nam a2200000 a 4500\n=001  {0}\n=041  0\\$a{0}\n=100  1\\$aRay\n=245  10$aFyret\n\n"
    (tmp_path / "records.mrk").write_text(record.format("nor") + record.format("nob"))
    with Catalog(tmp_path / "store") as catalog:
        catalog.load(tmp_path / "records.mrk", jobs=1)
        rows = catalog.graph.query(
            "SELECT ?code { ?text <https://w3id.org/frbrgraph/ontology#language> ?code }"
        )
        assert {code[-3:] for (code,) in rows} == {"nob"}
        assert [catalog.search("fyret", language=code).total for code in ("nor", "nob", "nno")] == [1, 1, 0]
