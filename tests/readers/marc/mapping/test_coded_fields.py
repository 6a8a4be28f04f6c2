"""Languages, audiences, carriers, coverage and the other things that records give as codes."""

import pytest

from frbrgraph.rdf import codes
from frbrgraph.readers.marc.describe import describe
from tests.grouping.grouped import expressions_of
from tests.readers.marc.formats.typed import record
from tests.readers.marc.mapping.described import linked_titles, marc21, said, unimarc

TITLE, TITRE = "245 10$aTides", "200 1 $aMarées"


def fixed(specific="", language="eng"):
    """An 008 with these positions from 18 on."""
    return f"008 990101s1999    xx {specific:17}{language} d"


def comarc(*lines, kind="a"):
    return describe(record(f"001   $an$b{kind}$cm", "200 1 $aPlima", *lines, dialect="comarc"))


@pytest.mark.parametrize("written", ["freger.", "(fre) (ger)", "fre, ger", "FRE/GER", "[freger]", "fre ger"])
def test_punctuation_around_language_codes_is_ignored(written):
    for found in (marc21(f"041 0 $a{written}", TITLE), unimarc(f"101 0 $a{written}", TITRE)):
        assert (said(found.expression, "language"), found.notices) == (["fre", "ger"], [])


def test_a_language_of_iso_639_3_replaces_its_macrolanguage():
    for found in (
        marc21(fixed(language="ara"), "041 07$aarz$2iso639-3", TITLE),
        unimarc("101 07$aarz$2iso639-3", TITRE),
    ):
        assert (said(found.expression, "language"), found.languages, found.notices) == (["arz"], ["ara"], [])
    assert codes.label(codes.any_language("arz")) == "Egyptian Arabic"


def test_a_code_is_of_iso_639_3_only_where_the_field_says_so():
    assert [notice.kind for notice in marc21("041 0 $aing", TITLE).notices] == ["unknown language code"]
    assert marc21("041 07$agag$2iso639-3", TITLE).languages == ["gag"]
    assert marc21("041 07$apt-BR$2rfc5646", TITLE).languages == ["por"]


@pytest.mark.parametrize(
    ("field", "audience"),
    [
        ("0 $a2.05.", "Reading grade level: 2.05"),
        ("1 $a006-010.", "Interest age level: 6-10"),
        ("2 $aK-3$bHarbour Books.", "Interest grade level: K-3 (Harbour Books)"),
        (
            "3 $aVision impaired$atactile learner",
            "Special audience characteristics: Vision impaired; tactile learner",
        ),
        ("8 $aFor pilots.", "For pilots."),
    ],
)
def test_an_audience_note_says_what_its_indicator_means(field, audience):
    assert said(marc21(TITLE, f"521 {field}").work, "intendedAudience") == [audience]


def test_a_part_of_a_serial_has_the_coded_positions_of_a_serial():
    part, book = (marc21(fixed("wr na"), TITLE, kind=kind) for kind in ("ab", "am"))
    assert (said(part.work, "intendedAudience"), said(part.manifestation, "frequency")) == ([], ["Weekly"])
    assert (said(book.work, "intendedAudience"), said(book.manifestation, "frequency")) == (["preschool"], [])


def test_a_serial_map_has_its_frequency_in_006():
    assert said(marc21("006 sar", fixed("b"), TITLE, kind="es").manifestation, "frequency") == ["Annual"]


def test_braille_is_tactile():
    for found in (
        marc21(fixed("     f"), TITLE),
        marc21("007 fb", TITLE),
        marc21("007 tc", TITLE),
        unimarc("106   $af", TITRE),
        comarc("106   $af"),
    ):
        assert said(found.expression, "contentType") == ["tct"]
    assert said(marc21("007 fb", TITLE, kind="cm").expression, "contentType") == ["tcm"]


def test_large_print_is_a_type_size():
    for found in (marc21(fixed("     d"), TITLE), marc21("007 tb", TITLE), unimarc("106   $ad", TITRE)):
        assert said(found.manifestation, "typeSize") == ["large print"]


def test_a_video_has_its_format_and_carrier():
    for found, name, carrier in (
        (marc21("007 vd cvaizq", TITLE, kind="gm"), "DVD", "vd"),
        (marc21("007 vd csaizq", TITLE, kind="gm"), "Blu-ray", "vd"),
        (unimarc("115   $ac090baizxbx    cb", TITRE, kind="gm"), "VHS", "vf"),
        (comarc("115   $ac$b090$kb$lk", kind="g"), "DVD", "vd"),
    ):
        stated = [said(found.manifestation, term) for term in ("presentationFormat", "carrierType")]
        assert stated == [[name], [carrier]]


def test_the_007_tells_the_kind_of_microfilm():
    assert said(marc21("007 hc", fixed("     a"), TITLE).manifestation, "carrierType") == ["hc"]


@pytest.mark.parametrize(
    ("lines", "carrier"),
    [
        (["182   $cc$2rdamedia"], "cz"),
        (["182   $ab", "856 4 $uhttps://example.org/tides"], "cr"),
        (["182   $ab", "215   $a1 CD-ROM"], "cd"),
        (["182   $an", "182   $ab", "135   $ado"], "nc"),
        (["106   $at"], "hz"),
        (["130   $ad"], "hd"),
        (["135   $ado"], "cd"),
        (["115   $ac090baizxbx    bk"], "nc"),
        (["183   $avcb$2RDAfrCarrier"], "vd"),
        (["183   $avba$2RDAfrCarrier"], "vf"),
        (["183   $asec$2RDAfrCarrier"], "sd"),
        (["183   $anda$2RDAfrCarrier"], "nb"),
        (["183   $aceb$2RDAfrCarrier"], "cr"),
        (["183   $aszz$2RDAfrCarrier"], "sz"),
        (["183   $ahe$2rdacarrier"], "he"),
    ],
)
def test_unimarcs_codes_give_a_carrier(lines, carrier):
    assert said(unimarc(TITRE, *lines).manifestation, "carrierType") == [carrier]


def test_a_film_has_a_carrier():
    assert said(unimarc("115   $aa012baaaa", TITRE, kind="gm").manifestation, "carrierType") == ["mr"]


def test_slides_are_still_images():
    assert unimarc("115   $ab024byxlk", TITRE, kind="gm").material == "still image"


def test_105_gives_illustrations_and_the_nature_of_the_content():
    for found in (unimarc("105   $aab  e   100gy", TITRE), comarc("105   $aa$ab$be$c1$fg")):
        assert said(found.manifestation, "illustrativeContent") == ["illustrations", "maps"]
        assert said(found.work, "natureOfContent") == ["dictionary", "conference publication", "poetry"]
    worded = unimarc("105   $aab", TITRE, "215   $cill.")
    assert said(worded.manifestation, "illustrativeContent") == ["ill."]


@pytest.mark.parametrize(("kind", "link"), [("am1", "hasPart"), ("aa2", "partOf"), ("am0", "partOf")])
def test_a_piece_is_a_part_of_a_set_and_the_whole_of_an_article(kind, link):
    found = describe(
        record(f"LDR 00000n{kind} 2200000   450 ", TITRE, "463  1$0v1$tLe flux", dialect="unimarc")
    )
    assert {name: linked_titles(found, name) for name in ("hasPart", "partOf")} == {
        "hasPart": [],
        "partOf": [],
        link: ["Le flux"],
    }


def test_several_pieces_are_parts():
    found = unimarc(TITRE, "463  1$tLe flux", "463  1$tLe reflux")
    assert linked_titles(found, "hasPart") == ["Le flux", "Le reflux"]


@pytest.mark.parametrize(("indicator", "kind"), [("1", "Person"), ("2", "CorporateBody")])
def test_the_indicator_of_730_tells_a_person_from_a_body(indicator, kind):
    assert unimarc(TITRE, f"730 {indicator} $aPhare").contributions[0].agent.kind == kind


def test_a_record_producer_has_a_role():
    (credit,) = unimarc(TITRE, "702  1$aRoy$bLuc$4665").contributions
    assert [codes.label(role) for role in credit.roles] == ["record producer"]


def test_the_linking_issn_names_another_format():
    assert unimarc("011   $a1234-5679$f2049-3630", TITRE, kind="as").other_formats == ["issn:2049-3630"]


def test_coded_areas_are_named():
    for found in (
        marc21("043   $an-us-me$ae-fr---", TITLE),
        unimarc("660   $an-us-me", "660   $ae-fr", TITRE),
    ):
        assert said(found.work, "placeCovered") == ["Maine", "France"]
    assert marc21("043   $aunknown", TITLE).unmapped == ["043"]


@pytest.mark.parametrize(
    ("field", "periods"),
    [
        ("  $aw8x1", ["1880-1919"]),
        ("2 $ax1x1$bd19140728$bd1918", ["1914-1918"]),
        ("1 $bc0044$bd0014", ["44 BC", "14"]),
        ("  $a1900", []),
    ],
)
def test_coded_periods_are_years(field, periods):
    assert said(marc21(f"045 {field}", TITLE).work, "periodCovered") == periods


def test_unimarc_codes_periods_in_two_fields():
    found = unimarc("122 2 $ad1914$ad1918", "661   $aw-w-", TITRE)
    assert said(found.work, "periodCovered") == ["1914-1918", "1800-1899"]


def test_subject_categories_and_local_call_numbers():
    found = marc21(
        "072  7$aNAT$x025000$2bisacsh", "072  7$a55$xGeology", "099   $aSEA$a12", "092   $a551$bT5", TITLE
    )
    assert said(found.work, "classification") == ["NAT025000", "55"]
    assert said(found.manifestation, "localCallNumber") == ["SEA 12", "551 T5"]
    assert not found.items


def test_an_authority_gives_a_persons_dates_places_and_occupations():
    life = (
        "046   $f19010203$g1980$s1925$t1970",
        "370   $aHull$bYork$cEngland$gLeeds",
        "374   $aPilots$aPoets",
    )
    person = marc21("100 1 $aRoe, Ann", *life, kind="z ").establishes
    names = "dateOfBirth dateOfDeath periodOfActivity placeOfBirth placeOfDeath associatedPlace occupation"
    assert [said(person.facts, name) for name in names.split()] == [
        ["1901-02-03"], ["1980"], ["1925-1970"], ["Hull"], ["York"], ["England"], ["Pilots", "Poets"],
    ]  # fmt: skip
    assert (person.dates, said(person.facts, "placeOfOrigin")) == ("", [])
    body = marc21("110 2 $aPort Board", *life, kind="z ").establishes
    assert (said(body.facts, "dateOfBirth"), said(body.facts, "associatedPlace")) == ([], ["England"])


@pytest.mark.parametrize("dates", ["$a 19010203  1980", "$a19010203$b1980"])
def test_a_unimarc_authority_gives_dates_and_a_country(dates):
    person = unimarc("102   $aFR", f"103   {dates}", "200  1$aRoy$bLuc", kind="x ").establishes
    given = [said(person.facts, name) for name in ("dateOfBirth", "dateOfDeath", "associatedPlace")]
    assert given == [["1901-02-03"], ["1980"], ["France"]]


def test_braille_is_another_expression_than_print():
    book = "100 1  $aRoe, Ann | 245 10 $aTides"
    assert expressions_of(book, book, f"007 fb | {book}") == "a b | c"
