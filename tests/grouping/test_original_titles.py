"""Where a record may name the original that it translates."""

import pytest

from frbrgraph.rdf.terms import FG
from tests.grouping.grouped import described, published, unimarc, works_of

RAY = "100 1  $aRay, Ann | "
ORIGINAL = RAY + "245 10 $aHarbour light"
GERMAN = f"{published(1990, 'ger')} | 041 1  $ager$heng | {RAY}"


@pytest.mark.parametrize(
    "field",
    [
        "500    $aOrig:s titel: Harbour light (engelska)",
        "500    $aOrig:s titel Harbour light",
        "500    $aEinheitssacht.: Harbour light <dt.>",
        "500    $aTranslation of her Harbour light.",
        "500    $aOriginally published in English as Harbour light by Aire in 1950.",
        "500    $aFirst ed. published in 1950 under title: Harbour light.",
        "500    $aTranslation of: Harbour light. 2nd ed. Leeds : Aire, 1950.",
        "500    $aTranslation of: Harbour light : a novel.",
        "534    $pOriginaltitel:$tHarbour light",
        "594    $aTítulo original: Harbour light",
        "246 1  $iTyt. oryg.:$aHarbour light",
        "246 1  $iÜbers. von:$aHarbour light",
        "240 10 $aHarbour light$gdt.",
        "240 10 $aHarbour light <dt.>",
        "240 10 $aHarbour light$gdt. u. engl.",
        "240 10 $aHarbour light (Deutsch)",
        "700 12 $aRay, Ann$tHarbour light$gdt.",
        "700 12 $aRay, Ann.$tHarbour light. | 700 12 $aRay, Ann.$tHarbour light.$lGerman.",
    ],
)
def test_a_translation_joins_the_original_that_it_names(field):
    assert works_of(ORIGINAL, f"{GERMAN}245 10 $aLeuchtfeuer | {field}") == "a b"


@pytest.mark.parametrize(
    "note",
    ["Trad. de l'anglais de : Harbour light", 'Traduit de l\'anglais, titre original : "Harbour light"'],
)
def test_a_french_note_may_name_the_language_too(note):
    record = unimarc(f"200 1  $aLe phare | 300    $a{note} | 700  1 $aRay$bAnn")
    assert works_of(ORIGINAL, record) == "a b"


@pytest.mark.parametrize(
    "note",
    [
        "Übersetzung von Uta Muster",
        "Translation of French edition.",
        "Translation of the author's thesis.",
        "Originally published as Bulletin 12.",
        "Original title page: Harbour light",
    ],
)
def test_a_note_that_names_no_original(note):
    assert not described(f"{ORIGINAL} | 500    $a{note}").original_titles


def test_a_note_keeps_the_part_that_it_names():
    note = RAY + "245 10 $aKriege | 500    $aTranslation of: Tide wars. "
    assert works_of(note + "Part 1.", note + "Part 2.", note + "Vol. 2.") == "a | b c"


@pytest.mark.parametrize(
    "fields",
    [
        "245 10 $aWinter und Leuchtfeuer | 700 12 $aRay, Ann$tHarbour light",
        "245 10 $aLeuchtfeuer | 700 12 $aRay, Ann$tHarbour light | 700 12 $aRay, Ann$tWinter",
        "245 10 $aWinter /$cAnn Ray ; Harbour light / dies. | 700 12 $aRay, Ann$tHarbour light",
        "245 10 $aWinter | 700 12 $aLee, Bo$tHarbour light",
        "245 10 $aWinter | 700 1  $iSequel to:$aRay, Ann$tHarbour light",
        "245 10 $aLeuchtfeuer | 240 10 $aHarbour light$gAusz., Hörspiel",
    ],
)
def test_other_entries_do_not_name_the_original(fields):
    assert works_of(ORIGINAL, GERMAN + fields) == "a | b"


def test_the_original_is_no_part_of_itself():
    record = described(GERMAN + "245 10 $aLeuchtfeuer | 700 12 $aRay, Ann$tHarbour light")
    assert FG.hasPart not in [link.property for link in record.links]


@pytest.mark.parametrize(
    "note",
    [
        "American edition (Boston, Aire) has title: The beacon.",
        "Published in the U.S. under title: The beacon.",
        "Også utgitt med tittel: The beacon",
    ],
)
def test_another_editions_title_joins_it_and_is_no_original(note):
    noted = f"{ORIGINAL} | 500    $a{note}"
    assert works_of(noted, RAY + "245 14 $aThe beacon", RAY + "245 10 $aWinter") == "a b | c"
    assert not described(noted).original_titles
