"""What is taken out of a title before it is compared, and what is not."""

import pytest

from tests.grouping.grouped import FILM, all_works, unimarc, works_of

RAY = "100 1  $aRay, Ann | 245 10 $a"
WASITI = "100 1  $aWāsiṭī, Aḥmad ibn ʻAlī | 245 10 $a"
ORIGINAL = " | 246 1  $iOriginal title:$a"


@pytest.mark.parametrize(
    "title",
    [
        "[Nachtzug.] The night train. Translated ... by Bo Lee. [A novel.]",
        "[Nachtzug. English.] The night train",
        "[Another edition.] Nachtzug",
        "Nachtzug. Roman von Ann Ray",
        "Nachtzug. Aus dem Englischen von Bo Lee",
        "Nachtzug. Trad. par Bo Lee",
        "Nachtzug. 3. Aufl.",
        "Nachtzug. [With a portrait.]",
        "Nachtzug – ein Heimatkrimi",
        "Nachtzug [Tonträger]",
        "Nachtzug af A. Ray",
        "Nachtzug /edited by Bo Lee",
        "Ann Ray :$bNachtzug",
        "Ann Ray, Nachtzug",
    ],
)
def test_other_matter_is_no_part_of_the_title(title):
    assert works_of(RAY + "Nachtzug", RAY + title) == "a b"


@pytest.mark.parametrize(
    "title",
    [
        "Nachtzug by moonlight",
        "Nachtzug. [With Tagzug.]",
        "Nachtzug. [Vol. 2.]",
        "[Nachtzug. Selections.] Night pieces",
        "Nachtzug :$bandra delen",
        "Nachtzug :$bStaffel 2",
        "Nachtzug :$butdrag",
        "Nachtzug | 240 10 $aNachtzug <Ausz.>",
    ],
)
def test_what_makes_another_work_stays(title):
    assert works_of(RAY + "Nachtzug", RAY + title) == "a | b"


@pytest.mark.parametrize(
    "title",
    [
        "Kitāb Nūr al-bayān",
        "Hādhā kitāb nūr al-bayān lil-Imām Abī Bakr al-Wāsiṭī",
        "al-Juzʼ al-awwal[-al-thānī] min kitāb Nūr al-bayān",
        "Nūr al-bayān fī akhbār al-zamān",
        "Tafsīr al-Wāsiṭī :$bal-musammá bi-Nūr al-bayān",
        "Nūr albayān",
    ],
)
def test_forms_of_one_arabic_title(title):
    assert works_of(WASITI + "Nūr al-bayān", WASITI + title) == "a b"


@pytest.mark.parametrize(
    "title",
    [
        "al-Juzʼ al-thālith min kitāb Nūr al-bayān",
        "Nūr al-bayān fī Miṣr",
        "Nūr al-bayān lil-aṭfāl",
        "Sharḥ ʻalá al-manẓūmah al-musammāh Nūr al-bayān",
    ],
)
def test_other_arabic_titles(title):
    assert works_of(WASITI + "Nūr al-bayān", WASITI + title) == "a | b"


def test_the_book_that_has_only_its_authors_name():
    assert works_of(WASITI + "al-Kitāb", WASITI + "Kitāb al-Wāsiṭī") == "a b"


@pytest.mark.parametrize(
    "title",
    [
        "Tide wars. 2, The salt crown",
        "Tide wars II :$bThe salt crown",
        "The salt crown :$bthe tide wars, book 2",
        f"Kronen{ORIGINAL}The tide wars. Part 2 : The salt crown",
        "Kronen | 240 10 $aTide wars.$pSalt crown.$lNorsk",
        "Kronen | 500    $aTranslation of: The tide wars. The salt crown.",
    ],
)
def test_a_volume_joins_the_work_of_its_name_and_not_the_set(title):
    translation = RAY + "Saltkronan | 240 10 $aSalt crown"
    assert works_of(RAY + "The salt crown", translation, RAY + title, RAY + "Tide wars") == "a b c | d"


def test_parts_of_two_sets_that_share_a_name_stay_apart():
    assert works_of(RAY + "Spelling.$pAnswer book", RAY + "Sums.$pAnswer book") == "a | b"


def test_subtitles_that_name_the_volumes_of_an_original():
    volumes = [f"{RAY}Krig{ORIGINAL}Tide wars :$b{name}" for name in ("the salt crown", "the last ship")]
    held = [RAY + title for title in ("The salt crown", "The last ship", "Tide wars")]
    assert works_of(*volumes, *held) == "a c | b d | e"


def test_an_original_is_the_volumes_own_if_the_next_volume_names_another():
    first, second = RAY + "Kriger.$n1,$pKronen" + ORIGINAL, RAY + "Kriger.$n2,$pSkipet" + ORIGINAL
    assert works_of(first + "Salt crown", second + "Last ship", RAY + "Salt crown") == "a c | b"
    assert works_of(first + "Tide wars", second + "Tide wars", RAY + "Tide wars") == "a | b | c"


def test_a_number_counts_only_in_a_set_of_the_same_title():
    volume = unimarc("200 1  $aAdieu la mer | 700  1 $aRoux$bLuc | 461  0 $t")
    assert works_of(volume + "Adieu la mer$v1", volume + "Adieu la mer$v2") == "a | b"
    assert works_of(volume + "Romans du large$v1", volume + "Romans du large$v2") == "a b"


@pytest.mark.parametrize(
    "fields",
    [
        f"245 00 $aKrig{ORIGINAL}Star wardens :$b{{}}",
        f"245 00 $aKrig :$b{{}}{ORIGINAL}Star wardens",
        "130 0  $aStar wardens | 245 10 $aStar wardens :$b{}",
        "245 00 $aStar wardens | 700 1  $aRay, Ann.$tStar wardens.$p{}",
    ],
)
def test_films_of_a_series(fields):
    film = f"{FILM} | 700 1  $aLee, Bo$4drt | {fields}"
    assert works_of(*map(film.format, ("The gate", "The gate", "The last ship"))) == "a b | c"


def test_subtitles_tell_apart_the_sections_of_a_rhymed_title():
    work = WASITI + "Nūr al-bayān fī akhbār al-zamān :$bqism shuʻarāʼ "
    assert works_of(work + "al-Shām", work + "al-Yaman") == "a | b"


def test_a_volume_is_headed_by_its_own_title():
    translation = f"{RAY}Kronen{ORIGINAL}The tide wars. Part 2 : The salt crown"
    [(work, _)] = all_works(RAY + "The salt crown", translation)
    assert work.name.title.main == "The salt crown"
