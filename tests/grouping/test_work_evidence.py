"""Dramatisations, omnibuses, rival uniform titles and shared numbers: what joins, and what stays apart."""

import pytest

from tests.grouping.grouped import FILM, READING, SERIAL, expressions_of, published, unimarc, works_of

RAY = "100 1  $aRay, Ann | "
WINTER = RAY + "245 10 $aWinter"
NOVEL = WINTER + " :$ba novel"
RAY_IN_UNIMARC = "700  1 $aRay$bAnn | "


def titled(uniform, proper, language=""):
    coded = (
        f"{published(1990, language)} | 041 1  $a{language}$heng | " if language else f"{published(1990)} | "
    )
    return f"{coded}{RAY}240 10 $a{uniform} | 245 10 $a{proper}"


@pytest.mark.parametrize(
    "remade",
    [
        " /$cAnn Ray ; dramatisert av Per Vik",
        " /$cAnn Ray. Hörspielbearb.: Eva Lenz",
        " /$cAnn Ray ; gjenfortalt av Per Vik",
        " :$bKriminalhörspiel",
        " | 500    $aA radio dramatization in six parts.",
        " | 508    $aDramatised by Ned Pike.",
        " | 500    $aAdaptation radiophonique du roman.",
    ],
)
def test_a_dramatisation_is_not_its_novel(remade):
    assert works_of(NOVEL, f"{READING} | {WINTER}{remade}") == "a | b"


@pytest.mark.parametrize(
    "note",
    [
        "Later dramatized by Ned Pike.",
        "Dramatised in 1950.",
        "The first of three novels on the town, of which a dramatization exists.",
        "A fully dramatized recording.",
    ],
)
def test_a_note_on_what_became_of_a_work_does_not_part_it(note):
    assert works_of(WINTER, f"{WINTER} | 500    $a{note}") == "a b"


def test_a_unimarc_note_shows_a_dramatisation():
    novel = RAY_IN_UNIMARC + "200 1  $aHiver"
    assert works_of(unimarc(novel), unimarc(novel + " | 300    $aAdaptation théâtrale du roman")) == "a | b"


def test_retellings_of_an_anonymous_classic_are_works_of_their_own():
    classic = "130 0  $aSea lore | 245 10 $aSea lore"
    retold = [f"{classic} /$cretold by {name} | 700 1  $a{name}" for name in ("Pike", "Pike", "Lenz")]
    assert works_of(classic, *retold) == "a | b c | d"


def test_different_adapters_part_records_with_no_main_entry():
    retold = "245 00 $aWinter light /$cAnn Ray ; retold by {} | 700 1  $aRay, Ann"
    assert works_of(*map(retold.format, ("Ned Pike", "Ned Pike", "Eva Lenz"))) == "a b | c"


def test_an_abridger_coded_as_adapter_makes_an_expression():
    text = RAY_IN_UNIMARC + "200 1  $aHiver$fAnn Ray"
    remade = text + "$g{0} par Léa {1} | 702  1 $a{1}$bLéa$4010"
    records = [
        *map(unimarc, (text, remade.format("abrégé", "Court"), remade.format("abrégé et adapté", "Petit")))
    ]
    assert (works_of(*records), expressions_of(*records)) == ("a b | c", "a | b | c")


def test_an_omnibus_is_not_its_first_novel():
    first = titled("Hiver", "Winter")
    assert works_of(first, first + " ; Harbour light | 700 1  $aRay, Ann.$tPhare") == "a | b"
    assert works_of(first, first + " ; or, The frost | 700 1  $aRay, Ann.$tPhare") == "a b"


def test_two_long_runs_of_pages_show_an_omnibus_unless_the_work_is_named():
    paged = " | 300    $a310, 295 p."
    assert works_of(NOVEL, WINTER + paged) == "a | b"
    assert works_of(NOVEL, RAY + "240 10 $aWinter | 245 10 $aWinter" + paged) == "a b"
    assert works_of(NOVEL, WINTER + " | 300    $a310, 29 p.") == "a b"


def test_omnibuses_meet_through_the_works_in_them():
    novels = titled("Winter", "Hiver", "fre"), titled("Harbour light", "Le phare", "fre")
    english, french = WINTER + " ;$bHarbour light", RAY + "245 10 $aHiver, suivi de Le phare"
    assert works_of(*novels, english, french, WINTER + " ;$bSpring tide") == "a | b | c d | e"


def test_collections_that_only_begin_alike_stay_apart():
    entries = " | 700 12 $aRay, Ann.$tWinter | 700 12 $aRay, Ann.$tSpring tide"
    assert works_of(WINTER + " and other stories" + entries, WINTER + " ;$bSpring tide" + entries) == "a | b"


def test_a_subtitle_is_not_taken_for_contents():
    book = RAY + "245 10 $aThe cold years{} | 700 12 $aRay, Ann.$tWinter | 700 12 $aRay, Ann.$tSpring tide"
    plain = RAY + "245 10 $aThe cold years"
    assert works_of(plain, book.format(" :$ba northern chronicle")) == "a b"


def test_an_anthology_is_reissued_with_the_same_contents():
    anthology = "{} | 245 00 $aTwo novels | 700 12 $aRay, Ann.$tWinter | 700 12 $aPike, Ned.$t{}"
    issues = ((1960, "Tides"), (2001, "Tides"), (2005, "Gales"))
    assert works_of(*(anthology.format(published(year), second) for year, second in issues)) == "a b | c"


def test_years_part_the_reports_of_a_body_but_not_an_editors_book():
    edited = [f"{published(year)} | 245 00 $aHarbour life | 700 1  $aRay, Ann" for year in (1960, 2001)]
    assert works_of(*edited) == "a b"
    assert works_of(*(record + " | 710 2  $aPort Board" for record in edited)) == "a | b"


def test_a_translation_of_a_translation_joins_the_original():
    relayed = titled("Hiver", "Zima", "pol")
    assert works_of(titled("Winter", "Hiver", "fre"), relayed) == "a b"


def test_a_translation_that_bears_the_title_of_another_original_ties_nothing():
    assert works_of(titled("Winter", "Gift", "ger"), titled("Gift", "Gift")) == "a | b"
    assert works_of(titled("Winter.$lGerman", "Gift"), titled("Gift", "Gift")) == "a | b"


def test_one_wrong_uniform_title_does_not_join_two_works():
    winters = [titled("Winter", "Winter")] * 3
    assert works_of(*winters, titled("Winter", "Spring"), titled("Spring", "Spring")) == "a b c d | e"


@pytest.mark.parametrize(
    ("uniform", "first", "second", "expected"),
    [
        ("Contes", "Contes", "Les contes de Ray", "a b"),
        ("Contes", "Contes", "Contes choisis", "a | b"),
        ("Contes", "Contes", "Le chat gris", "a | b"),
        ("Poems", "Poems", "The poems of Ann Ray", "a b"),
        ("Poems.$kSelections", "Poems", "Poems", "a | b"),
        ("Correspondence", "Correspondence with Pike", "Correspondence with Lenz", "a | b"),
        ("Works", "Works", "Works", "a | b"),
    ],
)
def test_a_uniform_title_that_names_a_form(uniform, first, second, expected):
    assert works_of(titled(uniform, first), titled(uniform, second)) == expected


def test_a_unimarc_uniform_title_that_names_a_form():
    tales = RAY_IN_UNIMARC + "200 1  $aContes | 500 10 $aContes"
    assert works_of(unimarc(tales), unimarc(tales + "$mfrançais"), unimarc(tales + "$lExtrait")) == "a b | c"


def test_a_placeholder_isbn_joins_nothing():
    poems = "020    $a{} | " + RAY + "245 10 $aPoems"
    assert works_of(*[poems.format("9780306406157")] * 2) == "a b"
    assert works_of(*[poems.format("9999999999")] * 2) == "a | b"


def test_the_linking_issn_joins_formats_but_the_issn_of_a_family_does_not():
    printed = f"{SERIAL} | 022    $a1234-5679 | 245 00 $aTides"
    online = SERIAL + " | 023 {}  $a1234-5679 | 245 00 $aSea online"
    assert (works_of(printed, online.format(0)), works_of(printed, online.format(1))) == ("a b", "a | b")


def test_an_index_to_a_work_is_not_the_work_but_an_indexed_edition_is():
    text = "130 0  $aSea lore | 245 10 $a"
    indexed = " | 630 00 $aSea lore$vIndexes"
    assert (
        works_of(text + "Sea lore", text + "Sea lore" + indexed, text + "Finding aid" + indexed) == "a b | c"
    )


def test_an_abridgement_under_its_abridger_joins_the_authors_work():
    under_adapter = "100 1  $aCourt, Léa.$4adp | 245 10 $aWinter /$c{} by Léa Court | 700 1  $aRay, Ann.$4aut"
    assert works_of(WINTER, under_adapter.format("abridged")) == "a b"
    assert works_of(WINTER, under_adapter.format("retold")) == "a | b"


def film(*names):
    return f"{FILM} | 245 00 $aWinter light" + "".join(f" | 700 1  $a{name}" for name in names)


def test_films_that_share_only_their_novelist_stay_apart():
    first = film("Ray, Ann", "Pike, Ned", "Lenz, Eva")
    assert works_of(first, film("Ray, Ann", "Vik, Per", "Court, Léa")) == "a | b"
    assert works_of(first, film("Ray, Ann", "Vik, Per", "Lenz, Eva")) == "a b"


def test_a_film_is_known_by_its_director_wherever_the_record_lists_them():
    first = film("Lenz, Eva", "Pike, Ned.$4drt")
    assert works_of(first, film("Vik, Per", "Pike, Ned.$4drt")) == "a b"
    assert works_of(first, film("Vik, Per", "Pike, Ned.$4act")) == "a | b"


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        (" /$cedited by Ann Ray", "a b"),
        (" /$cAnn Ray ; retold by Ned Pike", "a | b"),
        (" :$ba play /$cAnn Ray", "a | b"),
        (" /$cAnn Ray | 700 1  $aRay, Ann.$tHarbour life", "a | b"),
        (" /$cNed Pike and Ann Ray", "a | b"),
        (" /$cAnn Ray | 710 2  $aPort Board", "a | b"),
        ("", "a | b"),
    ],
)
def test_a_reissue_under_its_title_joins_the_edition_under_its_editor(rest, expected):
    reissue = f"245 00 $aHarbour life{rest} | 700 1  $aRay, Ann | 700 1  $aPike, Ned"
    assert works_of(RAY + "245 10 $aHarbour life", reissue) == expected


def test_the_authors_number_in_a_name_title_entry_joins_no_works():
    translation = "100 1  $aRay, Ann$0(XX)123 | 245 10 $a{} | 700 12 $aRay, Ann$t{}$lSpanish$0(XX)123"
    assert works_of(translation.format("Invierno", "Winter"), translation.format("Faro", "Beacon")) == "a | b"


def test_a_lone_added_entry_may_be_for_the_work_in_the_subtitle():
    both = RAY + "245 10 $aFuyu :$bTodai | 700 12 $aRay, Ann.$tBeacon.$lJapanese | 740 0  $aTodai."
    assert works_of(RAY + "245 10 $aBeacon", both) == "a | b"


def test_only_a_lone_translation_is_taken_to_garble_its_original_title():
    known = [titled("Sailors of the north", "Sailors of the north")] * 3
    translation = titled("Sailing of the northern", "Marins", "fre")
    assert works_of(*known, translation) == "a b c d"
    assert works_of(*known, translation, translation) == "a b c | d e"
    assert works_of(*known, titled("Sailing of the northern", "Sailing of the northern")) == "a b c | d"
