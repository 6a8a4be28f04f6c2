"""Values that are easily lost or misplaced."""

import pytest

from tests.readers.marc.mapping.described import linked, marc21, roles, said, unimarc

TITLE = "245 00 $aTitle"
LC = "http://id.loc.gov/authorities/"


def test_the_numbers_of_a_subjects_terms_are_not_those_of_the_whole():
    parts = marc21(TITLE, "650 #6 $aMers$0(CaQQLa)1$zAlaska$0(CaQQLa)2")
    whole = marc21(TITLE, "650 #7 $aSeas$zAlaska$2fast$0(OCoLC)fst01")
    assert linked(parts, "subject")[0].identifiers == ()
    assert linked(whole, "subject")[0].identifiers == ("http://id.worldcat.org/fast/1",)


def test_a_names_number_on_a_subdivided_subject_goes_to_the_agent():
    heading, agent = linked(marc21(TITLE, f"610 20 $aNavy$xHistory$0{LC}names/n79000001"), "subject")
    assert (heading.identifiers, agent.identifiers) == ((), (f"{LC}names/n79000001",))


def test_a_subject_chain_names_no_thesaurus_by_its_indicators_and_repeats_nothing():
    description = marc21(
        TITLE,
        "600 17 $0(DE-588)1$aKant, Immanuel$2gnd",
        "689 00 $0(DE-588)1$aKant, Immanuel",
        "689 01 $0(DE-588)2$aEthik",
    )
    person, topic = linked(description, "subject")
    assert (person.kind, topic.terms, topic.scheme) == ("Person", ("Ethik",), "gnd")


def test_an_initial_keeps_its_stop_inside_round_brackets():
    (credit,) = marc21("100 1# $aSmith, W. R.$q(William R.),$d1932-", TITLE).contributions
    assert credit.agent.fuller_form == "William R."


def test_the_dots_for_unknown_digits_stay_in_life_dates():
    (credit,) = unimarc("200 1# $aTitre", "700 #1 $aRoy$bJean$f16..-16..").contributions
    assert credit.agent.dates == "16..-16.."


def test_a_joint_translator_is_a_translator():
    assert roles(marc21(TITLE, "700 1# $aLee, Ann,$ejt. translator.")) == [("Lee, Ann", "trl")]


def test_coded_instruments_make_a_note():
    expression = marc21("048 ## $bva01$asa02$aka", TITLE, kind="cm").expression
    assert said(expression, "note") == ["Medium of performance: soprano, violin (2), piano"]


def test_an_added_title_keeps_its_other_script():
    description = marc21(TITLE, "740 0# $6880-01$aMir", "880 0# $6740-01$aМир")
    assert said(description.manifestation, "variantTitle") == ["Mir", "Мир@und-cyrl"]


def test_a_part_goes_to_the_namesake_whose_forename_its_statement_has():
    description = unimarc(
        "200 1# $aLieder",
        "464 #1 $tWidmung (4 min 32)$fRobert Schumann, comp.",
        "464 #1 $tSonate$fAlban Berg, comp.",
        "702 #1 $aSchumann$bClara$4230",
        "702 #1 $aSchumann$bRobert$4230$4545",
    )
    named, unnamed = linked(description, "hasPart")
    assert (named.title.main, named.creator.name, unnamed.creator) == ("Widmung", "Schumann, Robert", None)
    assert said(description.manifestation, "contents") == ["Sonate / Alban Berg, comp."]


def test_a_copy_has_its_prefix_first_and_no_bare_status_numbers():
    (copy,) = marc21(TITLE, "852 0# $bmain$hM23$kOversize", "876 ## $p31$j1$t0").items
    assert said(copy.facts, "callNumber") == ["Oversize M23"]
    assert said(copy.facts, "availability") == said(copy.facts, "copyNumber") == []


def test_minutes_past_the_hour_are_carried():
    assert said(marc21(TITLE, "306 ## $a006500", kind="jm").expression, "duration") == ["1:05:00"]


def test_a_credit_with_a_role_replaces_the_same_credit_without():
    assert roles(unimarc("200 1# $aTitre", "712 02 $aStudio", "712 02 $aStudio$4630")) == [("Studio", "pro")]


@pytest.mark.parametrize(
    ("kind", "lines", "name", "expected"),
    [
        ("am", ["490 0# $aClassics$v12"], "seriesStatement", ["Classics ; 12"]),
        ("am", ["830 #0 $aClassics ;$v12."], "seriesStatement", ["Classics ; 12"]),
        ("am", ["490 1# $aClassic ;$v12", "830 #0 $aClassics ;$v12."], "seriesStatement", ["Classic ; 12"]),
        ("gm", ["261 ## $fOslo,$bNorsk Film,$d1969."], "publisher", ["Norsk Film"]),
        ("jm", ["262 ## $bLabel$cLR 1011,$d1973"], "dateOfPublication", ["1973"]),
        ("jm", ["262 ## $bLabel$cLR 1011,$d1973"], "identifier", ["(Label)LR 1011"]),
        ("jm", ["262 ## $bLabel,$c[1973]"], "dateOfPublication", ["[1973]"]),
        ("as", ["588 1# $a2025."], "note", ["Latest issue consulted: 2025."]),
        ("as", ["588 0# $aDescription based on: 1999."], "note", ["Description based on: 1999."]),
        (
            "am",
            ["700 1# $iRevision of (expression):$aLee, A.$tMaps."],
            "historyNote",
            ["Revision of: Lee, A. Maps."],
        ),
        ("am", ["856 40 $uhttp://example.org/?id={lcub}1{rcub}"], "accessAddress", ["?id=%7B1%7D"]),
        (
            "am",
            ["856 40 $uhttp://example.org/1$zSubscribers only."],
            "accessRestrictions",
            ["Subscribers only."],
        ),
        ("am", ["856 40 $uhttp://example.org/1$zClick here."], "accessRestrictions", []),
        (
            "am",
            ["260 ## $aبغداد ؛$aبيروت :$bدار،$c1963"],
            "publicationStatement",
            ["بغداد ؛ بيروت : دار، 1963"],
        ),
        ("gm", ["300 ## $a2 videodiscs (90 min.)"], "carrierType", ["vd"]),
        ("am", ["300 ## $a1 online resource (20 pages)"], "carrierType", ["cr"]),
        ("am", ["300 ## $a200 p. +$e1 sound disc"], "carrierType", ["nc"]),
        ("gm", ["007 mr baaafnarti"], "physicalMedium", ["nitrate"]),
    ],
)
def test_marc21_says_of_the_manifestation(kind, lines, name, expected):
    assert said(marc21(TITLE, *lines, kind=kind).manifestation, name) == expected


def test_a_streamed_copy_of_a_disc_is_online():
    description = marc21(
        "007 sd fsngnnmmned", "007 cr nna", "245 00 $aSongs$h[electronic resource]", kind="jm"
    )
    assert said(description.manifestation, "carrierType") == ["cr"]


def test_coded_data_gives_a_films_running_time_and_year_of_capture():
    fixed = "008 171127s2017    nyu095            vleng d"
    expression = marc21(fixed, "033 00 $a200903--", TITLE, kind="gm").expression
    assert (said(expression, "duration"), said(expression, "dateOfExpression")) == (["1:35:00"], ["2009"])
    assert said(unimarc("115 ## $ac095b", "200 1# $aTitre", kind="gm").expression, "duration") == ["1:35:00"]


def test_unimarc_keeps_every_content_type_and_the_parts_of_mathematical_data():
    description = unimarc("181 ## $ctxt$ccri", "200 1# $aAtlas", "206 0# $b1:50 000$cMercator$d(E 2°/N 48°)")
    assert said(description.expression, "contentType") == ["txt", "cri"]
    assert said(description.expression, "projection") == ["Mercator"]
    assert said(description.work, "coordinates") == ["E 2°/N 48°"]


def test_unimarc_numbers_a_volume_in_a_series_that_only_a_link_names():
    description = unimarc("200 1# $aTitre", "410 #0 $tFolio$v12")
    assert said(description.manifestation, "seriesStatement") == ["Folio ; 12"]


def test_hathitrust_volumes_are_copies():
    (copy,) = marc21(TITLE, "974 ## $bUC$cNRLF$sgoogle$uuc1.b1$zv.2$rpd").items
    assert (copy.key, said(copy.facts, "holdingsStatement")) == ("uc1.b1", ["v.2"])


@pytest.mark.parametrize(
    ("field", "title"),
    [
        (
            "245 00 $aRoe family papers,$f1767-1887$g(bulk 1845-1866).",
            "Roe family papers, 1767-1887 (bulk 1845-1866)",
        ),
        ("245 10 $kRecords,$f1975-1979.", "Records, 1975-1979"),
        ("245 10 $aRoe archive :$kletters,$f1900.", "Roe archive"),
    ],
)
def test_the_dates_of_an_archive_belong_to_its_title(field, title):
    assert marc21(field, kind="pc").title.main == title
