"""CSL-JSON, RIS and BibTeX, as other programs read them."""

import json

import bibtexparser
import jsonschema
import pytest
import rispy
from bibtexparser.middlewares import SeparateCoAuthors, SplitNameParts
from click.testing import CliRunner

from frbrgraph import Catalog, InputError
from frbrgraph.cli import main
from frbrgraph.display.citations.formats.citation import Citation
from frbrgraph.display.citations.formats.writing import format_citations
from tests.readers.marc.formats.typed import mrk

VIDAL = "100 1  $aVidal, Anne."
PART = "LDR 00000naa a2200000 a 4500"


def fixed(dates, language="eng"):
    return f"008 200101{dates:9}xx {'':17}{language} d"


RECORDS = [
    mrk("001 original", fixed("s1990", "fre"), VIDAL, "245 13 $aLe phare"),
    mrk(
        "001 translation",
        fixed("s1999"),
        "020    $a0306406152",
        "024 7  $a10.1000/a_b$2doi",
        "041 1  $aeng$hfre",
        VIDAL,
        "240 10 $aLe phare.$lEnglish",
        "245 14 $aThe lighthouse",
        "250    $a2nd ed.",
        "260    $aHull :$bTern & Co.,$c1999.",
        "490 0  $aShore notes ;$vno. 7",
        "700 1  $aOrr, Sam,$cJr.,$etranslator.",
        "700 1  $aRay, Ida,$eeditor.",
        "856 40 $uhttps://example.org/a_b?c=%20&d",
    ),
    mrk("001 poems", "041 1  $aeng$hfre", VIDAL, "240 10 $aPoems.$lEnglish", "245 10 $aSalt"),
    mrk("001 body", "110 2  $aBoard of Tides, Reefs and Bays.", "245 10 $aSoundings"),
    mrk("001 thesis", VIDAL, "245 10 $aTides", "502    $bM. Sc.$cTarn College$d1999."),
    mrk(PART, "001 chapter", VIDAL, "245 10 $aSands", "773 0  $7p1am$tShores$dHull : Tern, 1999$gp. 5-9"),
    mrk(PART, "001 article", VIDAL, "245 10 $aMuds", "773 0  $tShore news$x0028-0836$q7:2<15"),
    mrk(
        "LDR 00000nas a2200000 a 4500",
        "001 serial",
        fixed("d19501962"),
        "110 2  $aTern Club.",
        "245 10 $aLog",
    ),
    mrk("001 anthology", "245 00 $aSea tales", "700 12 $aRay, Ida.$tDriftwood."),
]


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    (folder / "records.mrk").write_text("\n".join(RECORDS), encoding="utf-8")
    with Catalog(folder / "catalog.frbr") as catalog:
        catalog.load(folder / "records.mrk", jobs=1)
    return folder / "catalog.frbr"


@pytest.fixture(scope="module")
def catalog(store):
    with Catalog(store) as catalog:
        yield catalog


@pytest.fixture
def run(store):
    return lambda *arguments: CliRunner().invoke(main, [*map(str, arguments), "--store", str(store)])


def read_ris(text):
    tags = {line[:2]: line[:2] for line in text.splitlines() if line}
    return rispy.loads(text, mapping=tags, list_tags=["AU"], delimiter_tags_mapping={}) if text else []


def read_bibtex(text, *middleware):
    library = bibtexparser.parse_string(text, append_middleware=middleware)
    assert not library.failed_blocks and not library.comments
    return [dict(entry.items()) for entry in library.entries]


def test_a_translation_in_ris(catalog):
    (entry,) = read_ris(catalog.cite("translation", style="ris"))
    assert entry.pop("ID").startswith("vidal1999-")
    assert entry == {
        "TY": "BOOK",
        "AU": ["Vidal, Anne"],
        "A3": "Ray, Ida",
        "A4": "Orr, Sam, Jr.",
        "TI": "The lighthouse",
        "OP": "Le phare",
        "T2": "Shore notes",
        "M1": "7",
        "ET": "2nd ed.",
        "PY": "1999",
        "CY": "Hull",
        "PB": "Tern & Co.",
        "SN": "0306406152",
        "DO": "10.1000/a_b",
        "UR": "https://example.org/a_b?c=%20&d",
        "LA": "en",
    }


def test_a_translation_in_bibtex(catalog):
    (entry,) = read_bibtex(catalog.cite("translation", style="bibtex"))
    assert entry.pop("ID").startswith("vidal1999-")
    assert entry == {
        "ENTRYTYPE": "book",
        "author": "Vidal, Anne",
        "editor": "Ray, Ida",
        "translator": "Orr, Jr., Sam",
        "title": "The lighthouse",
        "origtitle": "Le phare",
        "series": "Shore notes",
        "number": "7",
        "edition": "2nd ed.",
        "year": "1999",
        "address": "Hull",
        "publisher": r"Tern \& Co.",
        "isbn": "0306406152",
        "doi": "10.1000/a_b",
        "url": "https://example.org/a_b?c=%20&d",
        "language": "en",
    }


@pytest.mark.parametrize(
    ("record", "ris", "bibtex"),
    [
        (
            "article",
            {"TY": "JOUR", "T2": "Shore news", "VL": "7", "IS": "2", "SP": "15", "SN": "0028-0836"},
            {"ENTRYTYPE": "article", "journal": "Shore news", "number": "2", "issn": "0028-0836"},
        ),
        (
            "chapter",
            {"TY": "CHAP", "T2": "Shores", "SP": "5", "EP": "9", "PB": "Tern"},
            {"ENTRYTYPE": "incollection", "booktitle": "Shores", "pages": "5--9"},
        ),
        (
            "thesis",
            {"TY": "THES", "M3": "M. Sc.", "PB": "Tarn College"},
            {"ENTRYTYPE": "mastersthesis", "type": "M. Sc.", "school": "Tarn College"},
        ),
        ("serial", {"TY": "JFULL", "PY": "1950"}, {"ENTRYTYPE": "misc", "type": "Periodical"}),
        ("body", {"AU": ["Board of Tides Reefs and Bays,"]}, {"author": "{Board of Tides, Reefs and Bays}"}),
        ("original", {"OP": None}, {"origtitle": None}),
        ("poems", {"OP": None}, {"origtitle": None}),
    ],
)
def test_each_kind_keeps_its_meaning(catalog, record, ris, bibtex):
    (in_ris,) = read_ris(catalog.cite(record, style="ris"))
    (in_bibtex,) = read_bibtex(catalog.cite(record, style="bibtex"))
    assert {tag: in_ris.get(tag) for tag in ris} == ris
    assert {name: in_bibtex.get(name) for name in bibtex} == bibtex


@pytest.mark.parametrize("line_break", ["\n", "\r", "\r\n", "\x0b", "\x85", "\u2028"])
def test_no_line_break_makes_a_tag(line_break):
    text = f"A{line_break}ER  - {line_break}TY  - JOUR"
    item = {"type": "book", "title": text, "URL": text, "author": [{"family": text, "given": text}]}
    written = format_citations([Citation("key", item)], "ris")
    assert [line[:2] for line in written.splitlines()] == ["TY", "ID", "AU", "TI", "UR", "ER"]


@pytest.mark.parametrize(
    ("text", "escaped"),
    [
        ("50% & #1_$", r"50\% \& \#1\_\$"),
        (r"\input{a", r"\textbackslash{}input\textbraceleft{}a"),
        ("},\n@book{b,", r"\textbraceright{}, {@}book\textbraceleft{}b,"),
        ("^^5c~ --", r"\textasciicircum{}\textasciicircum{}5c\textasciitilde{} -{}-"),
    ],
)
def test_text_stays_text_in_bibtex(text, escaped):
    names = [{"family": text, "given": "Ann and Tom, Sir"}, {"literal": f"{text} and sons"}]
    item = {"type": "book", "title": text, "URL": text, "DOI": text, "author": names}
    written = format_citations([Citation("key", item)], "bibtex")
    (entry,) = read_bibtex(written, SeparateCoAuthors(), SplitNameParts())
    assert entry["title"] == escaped
    assert [name.first for name in entry["author"]] == [["{Ann and Tom, Sir}"], []]
    assert set(entry["url"] + entry["doi"]).isdisjoint("\\{}^ \n")


def test_an_edition_has_one_key_from_every_command(run):
    def list_keys(*arguments):
        return [entry["ID"] for entry in read_bibtex(run(*arguments, "--format", "bibtex").stdout)]

    (key,), everything = list_keys("show", "translation"), list_keys("export")
    assert len(set(everything)) == len(RECORDS)
    assert list_keys("search", "lighthouse", "--lang", "fr") == [key]
    assert key in everything and key in list_keys("bibliography", "Vidal, Anne")


@pytest.mark.parametrize(
    ("arguments", "titles"),
    [
        (["show", "Vidal, Anne. Le phare"], ["Le phare", "The lighthouse"]),
        (["search", "phare"], ["Le phare", "The lighthouse"]),
        (["search", "phare", "--language", "fre"], ["Le phare"]),
        (["search", "phare", "--from", "1995"], ["The lighthouse"]),
        (["search", "0306406152"], ["The lighthouse"]),
        (["search", "driftwood"], ["Sea tales"]),
        (["search", "nothing"], []),
        (["export", "translation"], ["Le phare", "The lighthouse"]),
        (["bibliography", "Tern Club", "--from", "1955", "--to", "1956"], ["Log"]),
        (["bibliography", "Tern Club", "--from", "1963"], []),
    ],
)
def test_each_command_gives_its_editions(run, arguments, titles):
    assert [item["title"] for item in json.loads(run(*arguments, "--format", "csl-json").stdout)] == titles
    assert [entry["TI"] for entry in read_ris(run(*arguments, "--format", "ris").stdout.lstrip())] == titles


@pytest.mark.parametrize(("name", "start"), [("a.RIS", "TY  - "), ("a.bib", "@"), ("a.csl.json", "[")])
def test_a_suffix_sets_the_format(run, tmp_path, name, start):
    assert run("export", "-o", tmp_path / name).exit_code == 0
    assert (tmp_path / name).read_text("utf-8").startswith(start)


def test_what_cannot_be_exported_is_refused(catalog, tmp_path):
    with pytest.raises(InputError, match="RIS is not RDF"):
        catalog.export(tmp_path / "a.ris", vocabulary="bibframe")
    with pytest.raises(InputError, match="no edition of its own"):
        catalog.export(tmp_path / "a.ris", work="Ray, Ida. Driftwood")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("suffix", [".ris", ".bib", ".csl.json"])
def test_an_export_loads_back_as_the_same_works(catalog, tmp_path, suffix):
    def list_works(catalog):
        return [(hit.heading.replace(",", ""), hit.manifestations) for hit in catalog.search("Vidal")]

    catalog.export(tmp_path / f"all{suffix}")
    with Catalog(tmp_path / "again.frbr") as again:
        assert again.load(tmp_path / f"all{suffix}", jobs=1).added == len(RECORDS)
        assert ("Vidal Anne. Le phare", 2) in list_works(again)
        assert sorted(count for _, count in list_works(again)) == sorted(n for _, n in list_works(catalog))


def test_real_records_pass_the_csl_schema_and_read_back(shared, tmp_path):
    files = ("records/marc21/traject/test_data.utf8.mrc", "records/unimarc/sciencespo/cotesT.mrc")
    with Catalog(tmp_path / "catalog.frbr") as catalog:
        catalog.load(*(shared / name for name in files), shared.glob("comarc/*.xml"), jobs=1)
        for name in ("a.csl.json", "a.ris", "a.bib"):
            catalog.export(tmp_path / name)
    items = json.loads((tmp_path / "a.csl.json").read_text("utf-8"))
    jsonschema.validate(items, json.loads((shared / "specs/csl/csl-data.json").read_text("utf-8")))
    assert {"book", "collection", "event"} <= {item["type"] for item in items}
    in_ris = read_ris((tmp_path / "a.ris").read_text("utf-8"))
    assert [entry["TI"] for entry in in_ris] == [" ".join(item["title"].split()) for item in items]
    in_bibtex = read_bibtex((tmp_path / "a.bib").read_text("utf-8"))
    assert [entry["ID"] for entry in in_bibtex] == [entry["ID"] for entry in in_ris]
