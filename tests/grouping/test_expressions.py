import pytest

from frbrgraph.grouping.expressions.translators import find_translators
from tests.grouping.grouped import READING, SERIAL, all_works, expressions_of, published, titles_of, works_of

BOOK = "100 1 $aSample, Sam | 245 10 $aHarbour light"
FRENCH = (
    f"{published(1990, 'fre')} | 100 1 $aSample, Sam | 240 10 $aHarbour light.$lFrench | 245 13 $aLe phare"
)


@pytest.mark.parametrize(
    "change",
    [
        "250 $a2nd ed., rev.",
        "250 $aAbridged ed.",
        "700 1 $aOther, Olive,$eillustrator",
        "700 1 $aOther, Olive,$ewriter of added commentary",
        f"{READING} | 700 1 $aRay, Al$4nrt",
    ],
)
def test_a_change_of_content_is_a_new_expression(change):
    assert works_of(BOOK, f"{change} | {BOOK}") == "a b"
    assert expressions_of(BOOK, f"{change} | {BOOK}", f"{change} | {BOOK}") == "a | b c"


@pytest.mark.parametrize(
    "change", ["250 $a1st ed.", "250 $a3rd printing", "260 $bOther Press", "300 $a96 p."]
)
def test_a_new_printing_is_the_same_expression(change):
    assert expressions_of(BOOK, f"{BOOK} | {change}") == "a b"


def test_each_language_is_an_expression():
    assert expressions_of(f"{published(1980)} | {BOOK}", FRENCH) == "a | b"


def test_a_translator_is_known_by_role_or_from_the_statement_of_responsibility():
    translations = (
        f"{FRENCH} | 700 1 $aDupont, Anne$4trl",
        f"{FRENCH} /$ctraduit de l'anglais par Anne Dupont",
        f"{FRENCH} | 700 1 $aMartin, Paul$4trl",
        FRENCH,
    )
    assert expressions_of(*translations) == "a b | c | d"


@pytest.mark.parametrize(
    ("statement", "surnames"),
    [
        ("Sam Sample ; tr. by A.B. Roux-Blanc ...", ["blanc"]),
        ("translated from the German by Ann and Tom Ray ; introduction by Jo Fox", ["ray"]),
        ("traduit par Anne Roux et Paul Martin. Préf. de Jo Fox", ["martin", "roux"]),
        ("suomentanut Aino Esimerkki, kuvittanut Jo Fox", ["esimerkki"]),
        ("Shan mu zhu ; Wang Ke yi", ["wangke"]),
        ("山姆著 ; 王科譯", ["王科"]),
        ("Shan mu zhu ; yi zhe Wang Ke", ["wangke"]),
        ("translated by Tom Ray, Jr. with an introduction by Jo Fox", ["ray"]),
        ("translated with an introd. by Tom Ray, M.A.", ["ray"]),
        ("Sam Sample ; Tom Ray, translator", ["ray"]),
        ("translated from the Original French", []),
        ("translated from the German", []),
        ("traduit de l'allemand ; préface de Jo Fox", []),
        ("edited by Tom Ford", []),
    ],
)
def test_the_translators_that_a_statement_names(statement, surnames):
    assert sorted({name[-1] for name in find_translators(statement)}) == surnames


def test_translators_of_one_surname_are_told_apart():
    assert (
        expressions_of(*(f"{FRENCH} | 700 1 $aRoux, {name}$4trl" for name in ("A.", "Anne", "Paul")))
        == "a b | c"
    )


def test_a_translation_that_names_nobody_joins_by_its_pagination():
    named = f"{FRENCH} | 300 $a212 p. | 500 $aTraduit par Anne Roux."
    assert expressions_of(named, f"{FRENCH} | 300 $a212 p.", f"{FRENCH} | 300 $a340 p.") == "a b | c"


def test_each_reader_makes_an_expression():
    readings = (f"{READING} | {BOOK} | 700 1 $a{name}$4nrt" for name in ("Ray, Al", "Ray, Al", "Fox, Jo"))
    assert expressions_of(*readings) == "a b | c"


def test_title_manifestations_exist_only_where_the_title_or_series_differs():
    retitled = "100 1 $aSample, Sam | 240 10 $aHarbour light | 245 10 $aDeath at the lighthouse"
    assert titles_of(BOOK, BOOK) == ""
    assert titles_of(BOOK, retitled, BOOK) == "a c | b"
    assert titles_of(BOOK, f"{BOOK} | 830 0 $aSeaside classics") == "a | b"


BULLETIN = f"{SERIAL} | 022 $a0000-0019 | 245 00 $aCoastal bulletin | 785 00 $tCoastal review$x0000-0027"
REVIEW = f"{SERIAL} | 022 $a0000-0027 | 245 00 $aCoastal review"


def test_a_serial_has_its_titles_in_sequence_and_is_named_by_the_latest():
    latest = f"{SERIAL} | 245 00 $aAbout the shore | 780 00 $tCoastal review$x0000-0027"
    ((work, labels),) = [found for found in all_works(latest, BULLETIN, REVIEW) if "a" in found[1]]
    label_of = dict(zip(work.members, labels, strict=True))
    (expression,) = work.expressions
    assert [(label_of[title.members[0]], title.follows) for title in expression.titles] == [
        ("b", []),
        ("c", [0]),
        ("a", [1]),
    ]
    assert work.name.title.main == "About the shore"


def test_titles_that_continue_each_other_in_a_circle_are_one_serial():
    assert works_of(BULLETIN, f"{REVIEW} | 785 00 $tCoastal bulletin$x0000-0019") == "a b"


def test_two_serials_that_one_continues_have_merged():
    inland = f"{SERIAL} | 245 00 $aInland notes | 785 00 $tCoastal review$x0000-0027"
    assert works_of(BULLETIN, inland, REVIEW) == "a | b | c"


def test_a_merger_is_a_new_work():
    merger = f"{SERIAL} | 245 00 $aLand and sea | 780 04 $tCoastal review$x0000-0027 | 780 04 $tInland review"
    assert works_of(BULLETIN, REVIEW, merger) == "a b | c"


def test_a_link_with_the_issn_of_an_unrelated_serial_joins_nothing():
    assert works_of(BULLETIN, f"{SERIAL} | 022 $a0000-0027 | 245 00 $aMining world") == "a | b"
