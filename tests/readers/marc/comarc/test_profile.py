"""Each rule of shapes/comarc.ttl, with a record that breaks it."""

import io
import re

import pyshacl
import pytest
import rdflib
from rdflib import SH

from frbrgraph import Catalog, shipped
from frbrgraph.rdf.terms import FG, RDF, ntriples
from frbrgraph.readers.marc.comarc.accrual import Member, of_members
from tests.readers.marc.formats.typed import mrk

EVENT = {
    "001": "$an$bu$cd$d0$t3.10",
    "100": "$c1808$heng",
    "200": "0#$aConcert$eVienna",
    "675": "$c785",
    "700": "#1$31$aHummel$bJohann$4545",
}
COLLECTION = {
    "001": "$an$ba$cc$d0",
    "100": "$bg$c1851$d1862",
    "101": "0#$aeng",
    "102": "$agbr",
    "200": "1#$a[Handbills]",
    "210": "$d1851-1862",
    "215": "$a[12] items",
    "675": "$c061",
}
OPEN = COLLECTION | {"210": "$d1851-<1862>", "215": "$a<12> items"}
ONE_YEAR = COLLECTION | {"100": "$bd$c1851", "210": "$d1851"}

SOUND = [
    EVENT,
    EVENT | {"610": "0#$aconcerts", "102": "$aaut"},
    COLLECTION,
    OPEN,
    ONE_YEAR,
    OPEN | {"100": "$bg$c1851$d9999", "210": "$d1851-"},
    OPEN | {"100": "$bg$c1851$d1851", "210": "$d1851-<1851>"},
    COLLECTION | {"100": "$bf$c1850$d1859", "210": "$d[185-]"},
    COLLECTION | {"100": "$bf$c1850$d1859", "210": "$d[ca 1855]"},
    COLLECTION | {"100": "$bh$c1851$d1850", "210": "$d1851, cop. 1850"},
    COLLECTION | {"001": "$an$bm$cc$d0", "105": "$aa", "116": "$ad"},
    {"001": "$an$bl$cs$d0$t2.25", "100": "$ba$c1851$d9999", "200": "1#$aNeither event nor collection"},
]
VIOLATIONS = [
    ("eventRecordType", EVENT | {"001": "$an$bu$cm$d0$t3.10"}),
    ("eventRecordType", EVENT | {"001": "$an$ba$cd$d0$t3.10"}),
    ("eventHasTypology", EVENT | {"001": "$an$bu$cd$d0"}),
    ("eventTypology", EVENT | {"001": "$an$bu$cd$d0$t1.01"}),
    ("publicationTypology", EVENT | {"001": "$an$ba$cm$d0$t3.10"}),
    ("eventHasYear", EVENT | {"100": "$heng"}),
    ("eventHasHappened", EVENT | {"100": "$c2999"}),
    ("eventHasTitle", EVENT | {"200": ""}),
    ("eventTitleUnbracketed", EVENT | {"200": "0#$a[Concert$eVienna]"}),
    ("eventUnpublished", EVENT | {"210": "$aVienna$d1808"}),
    ("eventHasNoCarrier", EVENT | {"215": "$a1 CD"}),
    ("eventHasNoCarrier", EVENT | {"200": "0#$aConcert$bSound recording"}),
    ("collectionHasNoSerials", ONE_YEAR | {"100": "$ba$c1851"}),
    ("collectionHasNoSerials", COLLECTION | {"997": "#1$f100"}),
    ("collectionHasNoSerials", COLLECTION | {"011": "$e0028-0836"}),
    ("collectionIsNotElectronic", COLLECTION | {"001": "$an$bl$cc$d0"}),
    ("collectionIsNotElectronic", COLLECTION | {"135": "$ad"}),
    ("collectionHasYear", ONE_YEAR | {"100": "$bd", "210": ""}),
    ("collectionDateType", ONE_YEAR | {"100": "$bz$c1851"}),
    ("oneYearHasNoSpan", COLLECTION | {"100": "$bd$c1851$d1862"}),
    ("severalYearsHaveAnEnd", ONE_YEAR | {"100": "$bg$c1851"}),
    ("severalYearsHaveAnEnd", COLLECTION | {"100": "$bg$c1862$d1851", "210": ""}),
    ("uncertainYearHasBounds", ONE_YEAR | {"100": "$bf$c1851"}),
    ("openCollectionSpansYears", OPEN | {"100": "$bd$c1851$d9999", "210": "$d1851-"}),
    ("datesAgree", ONE_YEAR | {"210": "$d1852"}),
    ("datesAgree", ONE_YEAR | {"210": "$d1851-"}),
    ("datesAgree", ONE_YEAR | {"210": "$d1851-1862"}),
    ("datesAgree", OPEN | {"100": "$bg$c1851$d1860"}),
    ("datesAgree", OPEN | {"100": "$bg$c1851$d9999"}),
    ("datesAgree", COLLECTION | {"210": "$d1851-"}),
    ("datesAgree", COLLECTION | {"100": "$bf$c1850$d1859", "210": "$d[1870?]"}),
    ("codesFitMaterial", COLLECTION | {"116": "$ad"}),
    ("collectionTitleBracketed", COLLECTION | {"200": "1#$aHandbills"}),
    ("collectionTitleBracketed", COLLECTION | {"200": ""}),
    ("provisionalExtentIsOpen", COLLECTION | {"215": "$a<12> items"}),
    ("collectionHasUdc", COLLECTION | {"675": "$a061.4"}),
]
WARNINGS = [
    ("eventCountry", EVENT | {"102": "$aqqq"}),
    ("eventHasNoOtherCodes", EVENT | {"105": "$aa"}),
    ("eventHasUdc", EVENT | {"675": ""}),
    ("eventHasNoSubjectHeadings", EVENT | {"606": "$aSymphonies"}),
    ("eventCreditHasRole", EVENT | {"700": "#1$31$aHummel$bJohann"}),
    ("eventPersonIsIdentified", EVENT | {"700": "#1$aCzerny$bCarl$4545"}),
    ("collectionHasCountry", COLLECTION | {"102": ""}),
    ("collectionHasLanguage", COLLECTION | {"101": ""}),
    ("collectionTitleHeads", COLLECTION | {"200": "0#$a[Handbills]"}),
    ("collectionHasDesignation", COLLECTION | {"001": "$an$bk$cc$d0"}),
    ("collectionHasExtent", COLLECTION | {"215": ""}),
    ("growingExtentIsProvisional", OPEN | {"215": "$a[12] items"}),
    ("collectionHasOneUdc", COLLECTION | {"675": "$c061$c766"}),
    ("compilerIsSecondary", COLLECTION | {"700": "#1$aDilke$bCharles$4220"}),
    ("copyIsInventoried", COLLECTION | {"996": "#1$dlK"}),
]
CASES = [
    *((set(), fields) for fields in SOUND),
    *(({(rule, "violation")}, fields) for rule, fields in VIOLATIONS),
    *(({(rule, "warning")}, fields) for rule, fields in WARNINGS),
]


@pytest.fixture(scope="module")
def catalog(tmp_path_factory):
    """Every case as a record whose ID is its place in the list. All of them load."""
    folder = tmp_path_factory.mktemp("profile")
    records = (
        mrk(f"000 $x{number}", *(f"{tag} {text}" for tag, text in sorted(fields.items()) if text))
        for number, (_, fields) in enumerate(CASES)
    )
    (folder / "cases.mrk").write_text("".join(records), encoding="utf-8")
    with Catalog(folder / "catalog.frbr") as catalog:
        assert catalog.load(folder / "cases.mrk", jobs=1).added == len(CASES)
        yield catalog


@pytest.fixture(scope="module")
def findings(catalog):
    """Less the general warnings, which some of the wrong dates earn as well."""
    found = catalog.validate(profiles=["comarc"]).findings
    return [finding for finding in found if not finding.check.startswith("warnings:")]


@pytest.mark.parametrize("number", range(len(CASES)))
def test_a_record_breaks_its_own_rule_and_no_other(findings, number):
    found = {
        (one.check.removeprefix("comarc:"), one.severity) for one in findings if one.record == str(number)
    }
    assert found == CASES[number][0]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_stock_pyshacl_finds_the_same(catalog, findings):
    export = io.BytesIO()
    catalog.export(export, format="ntriples")
    graph = rdflib.Graph().parse(data=export.getvalue(), format="nt")
    _, report, _ = pyshacl.validate(graph, shacl_graph=str(shipped.SHAPES / "comarc.ttl"))
    results = report.objects(None, SH.result)
    theirs = {
        (str(report.value(one, SH.focusNode)), str(report.value(one, SH.sourceShape))) for one in results
    }
    assert theirs == {(one.focus, one.shape) for one in findings}


@pytest.mark.parametrize("is_open", [True, False])
@pytest.mark.parametrize(
    "members", [[Member(1851)], [Member(1851), Member(1862)], [Member(1851, 3, latest_year=1854)]]
)
def test_dates_and_extent_computed_from_members_break_no_rule(tmp_path, members, is_open):
    tree = {
        "<urn:x:work>": [(RDF.type, FG.Work), (FG.udcAccess, '"061"')],
        "<urn:x:content>": [
            (RDF.type, FG.Expression),
            (FG.realizes, "<urn:x:work>"),
            (FG.language, '"English"'),
        ],
        "<urn:x:box>": [
            (RDF.type, FG.Manifestation),
            (FG.embodies, "<urn:x:content>"),
            (FG.modeOfIssuance, '"collection"'),
            (FG.titleProper, '"[Handbills]"'),
            (FG.country, "<http://id.loc.gov/vocabulary/countries/xxk>"),
            *of_members(members, is_open=is_open),
        ],
    }
    (tmp_path / "box.nt").write_text(ntriples(tree), encoding="utf-8")
    report = Catalog.validate_files(tmp_path / "box.nt", profiles=["comarc"])
    assert (report.entities, report.findings) == (3, ())


def test_every_rule_has_a_record_that_breaks_it():
    shapes = (shipped.SHAPES / "comarc.ttl").read_text(encoding="utf-8")
    rules = re.findall(r"^:(\w+) a sh:(?:Node|Property)Shape", shapes, re.MULTILINE)
    assert set(rules) == {rule for rule, _ in VIOLATIONS + WARNINGS}
