"""What citations make of the notes, links and statements in MARC records."""

import pytest

from frbrgraph import Catalog
from frbrgraph.display.citations.hosts import split_location
from frbrgraph.display.citations.theses import split_note
from tests.readers.marc.formats.typed import mrk

PART = "LDR 00000naa a2200000 a 4500"
VIDAL = "100 1  $aVidal, Anne."
UNIMARC_PART = ("LDR 00000naa2 2200000   450 ", "100    $a20200101d1999    m  y0frey50      ba")
UNIMARC_VIDAL = "700  1 $aVidal$bAnne"
RECORDS = [
    mrk("001 edited", "245 00 $aDunes /$cAnne Vidal, series editor.", "700 1  $aVidal, Anne."),
    mrk(
        "001 many",
        "245 00 $aReefs /$cby A. Vidal ... [et al.] ; Tom Orr.",
        "700 1  $aOrr, Tom.",
        "700 1  $aVidal, Anne.",
    ),
    mrk("001 other", "245 00 $aCoves /$cwith the help of Anne Vidal.", "700 1  $aVidal, Anne."),
    mrk("001 son", "100 1  $aOrr, Sam,$cJr.,$d1950-", "245 10 $aBays", "700 1  $aVidal, Anne,$eauthor."),
    mrk("001 thesis", VIDAL, "245 10 $aTides", "264  0 $c1999.", "502    $bM. Sc.$cTarn College$d1999."),
    mrk("001 undated", VIDAL, "245 10 $aShoals", "260    $aHull :$bTern,$c[192-]"),
    mrk("001 converted", VIDAL, "245 10 $aWatt", "502    $cKiel, Univ., Diss."),
    mrk("001 series", VIDAL, "245 10 $aCapes", "490 0  $aShore notes,$x0028-0836 ;$vno. 7"),
    mrk(
        PART,
        "001 chapter",
        VIDAL,
        "245 10 $aSands",
        "773 0  $7p1am$aOrr, Tom.$tShores$dHull : Tern, 1999$gp. 5-9",
    ),
    mrk(PART, "001 article", VIDAL, "245 10 $aMuds", "773 0  $tShore news$x0028-0836$q7:2<15"),
]
UNIMARC_RECORDS = [
    mrk(
        *UNIMARC_PART,
        "001 u-article",
        "200 1  $aVases",
        "461  1 $tRivages$x0028-0836",
        "463  1 $tVol. 7, no 2$vp. 15-31",
        UNIMARC_VIDAL,
    ),
    mrk(
        *UNIMARC_PART,
        "001 u-chapter",
        "200 1  $aSables",
        "463  1 $tLes côtes$y0306406152$vp. 5-9",
        UNIMARC_VIDAL,
    ),
    mrk(
        *UNIMARC_PART,
        "001 u-thesis",
        "200 1  $aMarées",
        "328  0 $bThèse de doctorat$cGéologie$eLille 1$d1999",
        UNIMARC_VIDAL,
    ),
]


@pytest.fixture(scope="module")
def entries(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cited")
    with Catalog(folder / "catalog.frbr") as catalog:
        for name, records in (("marc21.mrk", RECORDS), ("unimarc.mrk", UNIMARC_RECORDS)):
            (folder / name).write_text("".join(records), encoding="utf-8")
            catalog.load(folder / name)
        return {entry.record_id: entry for entry in catalog.bibliography("Vidal, Anne")}


@pytest.mark.parametrize(
    ("record", "reference"),
    [
        ("edited", "VIDAL, Anne (editor). Dunes."),
        ("many", "VIDAL, Anne. Reefs."),
        ("other", "Coves."),
        ("article", "VIDAL, Anne. Muds. In: Shore news, vol. 7, no. 2, p. 15."),
        ("converted", "VIDAL, Anne. Watt. Diss, Kiel, Univ."),
        ("son", "ORR, Sam, Jr., VIDAL, Anne. Bays."),
        ("thesis", "VIDAL, Anne. Tides. Thesis (M. Sc.), Tarn College. 1999."),
    ],
)
def test_references(entries, record, reference):
    assert str(entries[record]) == reference


@pytest.mark.parametrize(
    ("record", "variables"),
    [
        ("many", {"author": [{"family": "Vidal", "given": "Anne"}]}),
        ("edited", {"author": None, "editor": [{"family": "Vidal", "given": "Anne"}]}),
        ("thesis", {"type": "thesis", "genre": "M. Sc.", "publisher": "Tarn College"}),
        ("undated", {"issued": {"date-parts": [[1920]], "circa": True}}),
        ("u-thesis", {"genre": "Thèse de doctorat", "publisher": "Lille 1"}),
        ("series", {"collection-title": "Shore notes", "collection-number": "7"}),
        ("chapter", {"type": "chapter", "container-title": "Shores", "page": "5-9", "publisher": "Tern"}),
        (
            "u-chapter",
            {"type": "chapter", "container-title": "Les côtes", "page": "5-9", "ISBN": "0306406152"},
        ),
        (
            "article",
            {"type": "article-journal", "volume": "7", "issue": "2", "page": "15", "ISSN": "0028-0836"},
        ),
        ("u-article", {"container-title": "Rivages", "volume": "7", "issue": "2", "page": "15-31"}),
    ],
)
def test_csl_has_each_element_apart(entries, record, variables):
    assert {name: entries[record].csl.get(name) for name in variables} == variables


def test_csl_has_a_names_suffix_apart(entries):
    assert entries["son"].csl["author"][0] == {"family": "Orr", "given": "Sam", "suffix": "Jr."}


@pytest.mark.parametrize(
    ("location", "parts"),
    [
        ("Vol. 17, no. 9/10 (Feb. 1950), p. [78]-99", ("17", "9/10", "78-99")),
        ("Letn. 3, št. 2 (2001), str. 5-9", ("3", "2", "5-9")),
        ("volume:4, number:1, pages:3-8", ("4", "1", "3-8")),
        ("12(3), 45–67", ("12", "3", "45-67")),
        ("12 (2001) : 3, s. 45-67", ("12", "3", "45-67")),
        ("vol. XI, nos. 5-6, p. 4-8, 96-99. port", ("XI", "5-6", "4-8, 96-99")),
        ("1998-1999", ("", "", "")),
    ],
)
def test_a_location_is_split(location, parts):
    assert split_location(location) == parts


@pytest.mark.parametrize(
    ("note", "parts"),
    [
        ("Thesis (Ph.D.) Tarn University, 1954", ("Ph.D.", "Tarn University")),
        ("Inaug.-Diss.--Kiel.", ("Inaug.-Diss.", "Kiel")),
        ("Thèse: Droit: Lille 2: 1981", ("Thèse", "Lille 2")),
        ("Univ. v Kopru, Pedagoška fakulteta 20010309", ("", "Univ. v Kopru, Pedagoška fakulteta")),
        ("Typescript.", ("", "")),
    ],
)
def test_a_dissertation_note_is_split(note, parts):
    assert split_note(note) == parts
