"""Names and titles as real exports have them: with signs, brackets, stray subfields and placeholders."""

import pytest

from frbrgraph.readers.mapping.punctuation import in_full
from frbrgraph.readers.marc.describe import describe
from tests.readers.marc.formats.typed import record
from tests.readers.marc.mapping.described import linked, marc21, roles, said, unimarc


def agents(description):
    return [(credit.agent.name, credit.agent.dates) for credit in description.contributions]


@pytest.mark.parametrize(
    ("written", "title"),
    [
        ("Learn C++ /", "Learn C++"),
        ("Grade B+.", "Grade B+"),
        ("Life at 60+ :", "Life at 60+"),
        ("Maps +", "Maps"),
    ],
)
def test_a_plus_sign_that_touches_a_word_is_part_of_it(written, title):
    assert marc21(f"245 00 $a{written}").title.main == title
    assert unimarc(f"200 1  $a{written}").title.main == title


@pytest.mark.parametrize(
    "name",
    [
        "$a[Vidal, Anne,$d1901-1980]",
        "$a[Vidal, Anne],$d1901-1980.",
        "$aVidal, Anne]$d1901-1980",
        "$aVidal, Anne,$d1901-1980. [from old catalog]",
        "$aVidal, Anne. [from old catalog]$d1901-1980",
        "$aVidal,$aAnne,$d1901-1980",
        "$aVidal, Anne,$a1901-1980",
    ],
)
def test_a_name_is_read_through_brackets_and_miscoded_subfields(name):
    found = marc21(f"100 1  {name}", "245 10 $aTides")
    assert (agents(found), found.notices) == ([("Vidal, Anne", "1901-1980")], [])


def test_brackets_go_from_unimarc_names_and_from_bodies_but_not_from_inside_a_name():
    assert agents(unimarc("700  1 $a[Vidal$bAnne]$f1901-1980")) == [("Vidal, Anne", "1901-1980")]
    assert agents(marc21("110 2  $a[Tide Society.$bCouncil]")) == [("Tide Society. Council", "")]
    assert agents(marc21("100 1  $aVidal, A[nne]")) == [("Vidal, A[nne]", "")]


def test_the_flag_of_an_old_heading_goes_from_subjects_and_titles():
    found = marc21(
        "041 0  $aswe", "240 10 $aMedea. Swedish. [from old catalog]", "650  0 $aTides. [from old catalog]"
    )
    assert (found.uniform_title.title.main, found.uniform_title.language) == ("Medea", "swe")
    assert linked(found, "subject")[0].terms == ("Tides",)


def test_a_language_that_is_not_the_records_stays_in_a_uniform_title():
    assert (
        marc21("041 0  $aeng", "130 0  $aGrammars. Swedish").uniform_title.title.main == "Grammars. Swedish"
    )
    assert unimarc("101 0  $aswe", "500 10 $aMedea. Swedish").uniform_title.title.main == "Medea"


@pytest.mark.parametrize(
    "found",
    [
        marc21("100 1  $apoèmes choisis$aVidal, Anne", "245 10 $aTides"),
        marc21("100 1  $aVidal, Anne$aPoèmes choisis", "245 10 $aTides"),
        unimarc("200 1  $aTides", "700  1 $apoèmes choisis$aVidal$bAnne"),
    ],
)
def test_of_two_entry_elements_the_name_is_taken_with_a_warning(found):
    assert agents(found) == [("Vidal, Anne", "")]
    [notice] = found.notices
    assert "oèmes choisis" in notice.message


def test_a_placeholder_gives_way_to_its_880():
    found = marc21(
        "100 1  $6880-01$a<>,$d1950-$4aut",
        "245 10 $6880-02$a<>.",
        "880 1  $6100-01$a이바다",
        "880 10 $6245-02$a물결",
    )
    assert (agents(found), found.title.main) == ([("이바다", "1950-")], "물결")
    assert said(found.manifestation, "titleProper") == ["물결"]


def test_a_placeholder_with_no_880_names_nobody():
    found = marc21("100 1  $a<>.", "245 10 $a<>.")
    assert (agents(found), found.title.main) == ([], "[Untitled]")


def test_an_880_that_was_split_is_joined_but_two_scripts_stay_apart():
    found = marc21(
        "245 10 $6880-01$aZenshū$pShi",
        "880 10 $6245-01$a全集",
        "880 10 $6245-01$p詩",
        "880 10 $6245-01$aДзэнсю",
    )
    assert list(map(in_full, found.other_script_titles)) == ["全集. 詩", "Дзэнсю"]


@pytest.mark.parametrize("statement", ["Anne Vidal, general editor", "Anne Vidal ... [et al.], editors"])
def test_a_role_after_a_name_is_found_past_its_qualifiers(statement):
    assert roles(marc21(f"245 00 $aTides /$c{statement}.", "700 1  $aVidal, Anne.")) == [
        ("Vidal, Anne", "edt")
    ]


@pytest.mark.parametrize(("kind", "establishes"), [("a", True), ("b", False), ("c", False)])
def test_a_reference_record_establishes_no_name(kind, establishes):
    found = marc21(f"008 200101nn {kind}nnnnbbbn", "100 1  $aVan der", kind="z ")
    assert bool(found.establishes) == establishes


@pytest.mark.parametrize(("kind", "establishes"), [("x", True), ("y", False), ("z", False)])
def test_a_unimarc_reference_entry_establishes_no_name(kind, establishes):
    assert bool(unimarc("200  1 $aVan der", kind=f"{kind} ").establishes) == establishes


def test_a_unimarc_placeholder_gives_way_to_the_other_script():
    found = unimarc("200 1  $6a01$a<>", "200 1  $6a01$a물결", "700  1 $6a02$a<>", "700  1 $6a02$a이바다")
    assert (agents(found), found.title.main) == ([("이바다", "")], "물결")


@pytest.mark.parametrize(
    "found",
    [
        marc21("490 1  $aShore notes.", "830  0 $aShore notes ;$v7."),
        marc21("490 1  $aShore notes ;$v7", "830  0 $aShore notes ;$vno. 107."),
        unimarc("225 2  $aShore notes", "410  0 $tShore notes$v7"),
    ],
)
def test_a_series_statement_with_no_number_takes_that_of_the_entry(found):
    assert said(found.manifestation, "seriesStatement") == ["Shore notes ; 7"]


def test_a_comarc_dissertation_note_has_a_date_where_unimarc_has_the_university():
    found = describe(record("200 1  $aPlima", "328    $aUniv. Koper$e2002$fdr. znanosti", dialect="comarc"))
    assert (said(found.work, "degree"), said(found.work, "grantingInstitution")) == (["dr. znanosti"], [])
