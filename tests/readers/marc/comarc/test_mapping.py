import pytest

from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, value_of, values
from frbrgraph.readers.marc.describe import describe, fields_for
from tests.readers.marc.formats.typed import iso2709, read, record

BOOK = ("000 $x1", "001 $an$ba$cm$d0", "100 $c1861$hslv", "200 1#$aCandle")
EVENT = ("000 $x2", "001 $an$bu$cd$d0$t3.10", "100 $c1808$hslv", "200 0#$aConcert$eVienna")
COLLECTION = ("000 $x3", "001 $an$ba$cc$d0")


def described(*lines):
    return describe(record(*lines))


def said(facts, name):
    return sorted(map(value_of, values(facts, FG[name])))


def test_iso_2709_and_line_text_mean_the_same():
    lines = "\n".join(f"{line[:3]} ## {line[4:]}" if line[4] == "$" else line for line in EVENT)
    expected = described(*EVENT)
    assert (expected.kind, expected.id, expected.year) == ("event", "2", 1808)
    assert [describe(*read(data)) for data in (iso2709(*EVENT), lines)] == [expected, expected]


def test_the_old_number_stands_in_for_a_missing_id_and_status_d_deletes():
    description = described("001 $ad$ba$cm$e77", "200 1#$aCandle")
    assert (description.id, description.deleted) == ("77", True)


def test_an_event_has_everything_on_itself():
    event = described(
        *EVENT, "101 0#$ager", "102 $aaut", "323 $aSoprano", "327 10$0Programme:$aOne$aTwo", "334 $aPrize",
        "371 0#$aAsk the author", "675 $a785.11$c785", "996 #1$f100",
    )  # fmt: skip
    names = ("typology", "cast", "contents", "award", "accessRestrictions", "udcAccess", "carrierNote")
    assert [said(event.manifestation, name) for name in names] == [
        ["3.10"], ["Soprano"], ["Programme: One ; Two"], ["Prize"], ["Ask the author"], ["785"], ["100"],
    ]  # fmt: skip
    assert {(FG.language, codes.language("ger")), (FG.country, codes.country("au"))} < set(
        event.manifestation
    )
    assert event.items == event.expression == event.work == []


def test_a_name_has_its_codes_and_its_variants():
    event = described(
        *EVENT,
        "701 #1$311$aSchumann$bClara$700042$4545$4230$81-1$82-2",
        "701 21$312$aJoachim$bJoseph$4545",
        "901 #1$311$aWieck$bClara",
        "901 #1$399$aNobody",
    )
    clara, joseph = event.contributions
    assert [variant.name for variant in clara.agent.variants] == ["Wieck, Clara"]
    assert joseph.agent.variants == ()
    assert said(clara.agent.facts, "researcherCode") == ["00042"]
    assert clara.roles == (codes.role("mus"), codes.role("cmp"))
    assert said(clara.facts, "institutionCode") == ["1-1", "2-2"]
    assert (said(clara.facts, "inBibliography"), said(joseph.facts, "inBibliography")) == ([], ["false"])
    assert event.unmapped == ["901"]


def test_a_relator_number_has_comarcs_meaning():
    (credit,) = described(*BOOK, "702 #1$aMayer$bCarl$4090").contributions
    assert credit.roles == (codes.role("aus"),)


def test_subject_variants_are_paired_by_their_link_number():
    book = described(*BOOK, "606 $aLight$wLectures$601", "606 $aHeat$602", "966 $aWarmth$602", "609 $aEssays")
    assert [(link.property, link.target.terms, link.target.variants) for link in book.links] == [
        (FG.subject, ("Light", "Lectures"), ()),
        (FG.subject, ("Heat",), ("Warmth",)),
        (FG.genre, ("Essays",), ()),
    ]


def test_a_copy_keeps_the_elements_of_its_call_number():
    (copy,) = described(*BOOK, r"996 #1$dlK\u32\aCANDLE$f0042$o19990202$vc").items
    names = ("callNumber", "callNumberElement", "location", "inventoryDate", "acquisitionMethod")
    assert copy.key == "0042"
    assert [said(copy.facts, name) for name in names] == [
        ["K 32 CANDLE"], ["a:CANDLE", "l:K", "u:32"], ["K"], ["1999-02-02"], ["gift"],
    ]  # fmt: skip


def test_brackets_that_span_subfields_are_closed_in_each_value():
    facts = described(*COLLECTION, "200 1#$a[Lectures$iPosters$eproofs$e1851]$fRI").manifestation
    assert said(facts, "titleProper") == ["[Lectures. Posters]"]
    assert said(facts, "otherTitleInformation") == ["[proofs : 1851]"]
    assert said(facts, "statementOfResponsibility") == ["RI"]


@pytest.mark.parametrize(
    ("coded", "date", "expected"),
    [
        ("$bd$c1997", "1997", {"isOpen": "false", "dateUncertain": "false"}),
        ("$bg$c1998$d9999", "1998-", {"isOpen": "true", "dateUncertain": "false"}),
        (
            "$bf$c1950$d1959",
            "[195-]",
            {"isOpen": "false", "dateUncertain": "true", "lastYear": "1959", "lastYearProvisional": "false"},
        ),
        (
            "$bg$c1900$d1979",
            "1900-<1979>",
            {"isOpen": "true", "dateUncertain": "false", "lastYear": "1979", "lastYearProvisional": "true"},
        ),
    ],
)
def test_the_dates_of_a_collection(coded, date, expected):
    facts = described(*COLLECTION, f"100 {coded}", "200 1#$a[Posters]", f"210 $d{date}").manifestation
    names = ("isOpen", "dateUncertain", "lastYear", "lastYearProvisional")
    assert {name: value for name in names for value in said(facts, name)} == expected


def test_the_pieces_of_several_materials_are_added_up():
    facts = described(
        *COLLECTION, "200 1#$a[Fair]", "215 $a[3] posters$d90 cm", "215 $aca [20] cards"
    ).manifestation
    assert said(facts, "extent") == ["[3] posters ; 90 cm", "ca [20] cards"]
    assert said(facts, "pieceCount") + said(facts, "pieceCountPrecision") == ["23", "approximate"]


@pytest.mark.parametrize(
    ("link", "host"),
    [
        ("464 #1$1104", "COBISS-ID 104"),
        ("464 #1$1104 (TI=Essays AU=Lamb)", "Essays"),
        ("011 $a0028-0836", "ISSN 0028-0836"),
    ],
)
def test_a_component_part_names_its_host(link, host):
    part = described("001 $an$ba$ca$d2", "200 0#$aOn roast pig", "215 $aStr. 5-9", link)
    assert said(part.manifestation, "historyNote") == [f"In: {host}, Str. 5-9"]
    assert said(part.manifestation, "issn") == []


def test_a_finding_can_be_traced_to_its_field():
    assert fields_for("comarc", FG.typology) == ["001 $t"]
    assert fields_for("comarc", FG.udcAccess) == ["675 $c"]
