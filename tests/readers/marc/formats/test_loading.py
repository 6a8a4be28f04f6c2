"""Faults that users of other tools have reported, each from the file to the graph."""

import json
import unicodedata
from pathlib import Path

import pytest

from tests.readers.marc.formats.typed import iso2709, mrk

UNIMARC = "LDR 00000nam0 2200000   450 "


@pytest.fixture
def load(run, catalog):
    def loaded(*records):
        Path("export").write_bytes(
            b"".join(one if isinstance(one, bytes) else one.encode() for one in records)
        )
        result = run("load", "export", "--jobs", "1")
        assert result.exit_code == 0, result.output
        return " ".join(result.output.split())

    return loaded


@pytest.fixture
def stated(run):
    def values(name):
        result = run("query", f"SELECT DISTINCT ?value {{ ?s fg:{name} ?value }}", "--format", "json")
        return sorted(row["value"]["value"] for row in json.loads(result.stdout)["results"]["bindings"])

    return values


def book(number, *lines):
    return iso2709(f"001 {number}", *lines)


def test_utf_8_under_a_leader_that_says_marc_8(load, stated):
    load(iso2709("LDR 00000nam  2200000 a 4500", "001 1", "245 00 $aZelená kniha"))
    assert stated("titleProper") == ["Zelená kniha"]


def test_unimarc_that_declares_the_wrong_character_set(load, stated):
    load(iso2709(UNIMARC, "001 1", "100 ## $a20200101d2020    m  y0frey0103    ba", "200 1# $aL'été"))
    assert stated("titleProper") == ["L'été"]


def test_unimarc_in_an_unsupported_character_set_names_it(load):
    general = "100 ## $a20200101d2020    m  y0rusy0104    ca"
    assert "5427" in load(iso2709(UNIMARC, "001 1", general, "200 1# $a\xed\xc9\xd2", encoding="latin-1"))


def test_a_name_composed_and_decomposed_is_one_person(load, stated):
    names = (unicodedata.normalize(form, "Župančič, Oton") for form in ("NFC", "NFD"))
    load(*(book(at, f"100 1# $a{name}", f"245 10 $aPesmi {at}") for at, name in enumerate(names)))
    assert stated("name") == ["Župančič, Oton"]
    assert len(stated("agent")) == 1


def test_a_subfield_code_that_is_not_ascii_is_mended_and_placed(load, stated):
    said = load(book("b1", "245 00 $aOne"), book("b2", "245 00 $áTwo"), book("b3", "245 00 $aThree"))
    assert stated("titleProper") == ["One", "Three", "Two"]
    assert "export, record 2 (ID b2)" in said


def test_a_record_too_long_for_its_leader_and_the_one_after_it(load, stated):
    notes = (f"500 ## $a{number} {'x' * 5000}" for number in range(30))
    load(book(1, "245 00 $aLong", *notes), book(2, "245 00 $aNext"))
    assert (stated("titleProper"), len(stated("note"))) == (["Long", "Next"], 30)


def test_an_embedded_original_joins_the_translation_to_its_work(load, stated, run):
    author = "700 #1 $aShakespeare$bWilliam"
    original = "454 #1 $12001 $aHamlet$1700 1$aShakespeare$bWilliam"
    load(
        mrk(UNIMARC, "001 1", "101 0# $aeng", "200 1# $aHamlet", author),
        mrk(UNIMARC, "001 2", "101 1# $aita", "200 1# $aAmleto", original, author),
    )
    assert len(stated("realizes")) == 1
    titles = run("query", "SELECT (LANG(?t) AS ?tag) ?t { ?w fg:title ?t } ORDER BY ?tag", "--format", "csv")
    assert titles.stdout.split()[1:] == [",Hamlet", "en,Hamlet", "it,Amleto"]


def test_a_comarc_label_is_not_an_id(load, stated):
    load(mrk("000 ## $x123", "001 ## $an$ba$cm$d0", "200 1# $aKrst pri Savici"))
    assert stated("recordId") == ["123"]


def test_an_initial_keeps_its_stop_and_a_title_loses_it(load, stated):
    load(book(1, "100 1# $aSmith, John D.", "245 10 $aCollected poems."))
    assert (stated("name"), stated("titleProper")) == (["Smith, John D."], ["Collected poems"])


def test_a_title_with_and_without_its_closing_mark_is_one(load, stated):
    author = "100 1# $aAusten, Jane"
    load(book(1, author, "245 10 $aEmma /"), book(2, author, "245 10 $aEmma"))
    assert (stated("title"), len(stated("realizes"))) == (["Emma"], 1)


def test_a_broken_language_code_is_text_with_a_warning(load, stated):
    assert '"en g" is not a language code' in load(book(1, "041 ## $aen g", "245 00 $aEmma"))
    assert set(stated("language")) == {"en g"}


def test_the_rejects_of_files_in_two_formats_load_once_corrected(run, stated):
    Path("a.xml").write_text('<record><controlfield tag="001">x</controlfield>')
    whole = book("i", "245 00 $aEmma")
    Path("b.mrc").write_bytes(whole[:48])
    assert run("load", "a.xml", "b.mrc", "--rejects", "rejects").exit_code == 1
    title = b'<datafield tag="245" ind1="0" ind2="0"><subfield code="a">X</subfield></datafield></record>'
    mended = Path("rejects").read_bytes().replace(b"</controlfield>", b"</controlfield>" + title)
    Path("rejects").write_bytes(mended.replace(whole[:48], whole))
    assert run("load", "rejects").exit_code == 0
    assert stated("recordId") == ["i", "x"]
