import json
import re

import pytest

from frbrgraph.errors import InputError
from frbrgraph.readers.marc.listing import as_text
from frbrgraph.readers.marc.reading import as_it_came, serialisation_of
from frbrgraph.readers.marc.record import Field
from tests.readers.marc.formats.typed import BOOK, frames_in, iso2709, mrk, read, record

LINES = ("001 b1", "100 1  $aZola, Émile", "245 10 $aThérèse Raquin & co /$cZola")
FIELDS = [
    Field("001", data="b1"),
    Field("100", "1 ", (("a", "Zola, Émile"),)),
    Field("245", "10", (("a", "Thérèse Raquin & co /"), ("c", "Zola"))),
]
XML = f"""<record>
  <leader>{BOOK}</leader>
  <controlfield tag="001">b1</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Zola, Émile</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Thérèse Raquin &amp; co /</subfield>
    <subfield code="c">Zola</subfield>
  </datafield>
</record>
"""
JSON = {
    "leader": BOOK,
    "fields": [
        {"001": "b1"},
        {"100": {"ind1": "1", "ind2": " ", "subfields": [{"a": "Zola, Émile"}]}},
        {"245": {"ind1": "1", "ind2": "0", "subfields": [{"a": "Thérèse Raquin & co /"}, {"c": "Zola"}]}},
    ],
}
ALEPH = """NUMBER LDR   L 00000nam^a2200000^a^4500
NUMBER 001   L b1
NUMBER 1001  L $$aZola, Émile
NUMBER 24510 L $$aThérèse Raquin & co /$$cZola
"""
PREFIXED = re.sub("<(/?)", r"<\1m:", XML)
ESCAPED = XML.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def oai(content):
    return f"<OAI-PMH><ListRecords>{content}</ListRecords></OAI-PMH>"


def sru(*data):
    records = "".join(f"<s:record><s:recordData>{one}</s:recordData></s:record>" for one in data)
    return f'<s:searchRetrieveResponse xmlns:s="urn:sru">{records}</s:searchRetrieveResponse>'


def screen(*lines):
    return ("\n".join([f"LEADER {BOOK}", "001 b1", *lines]) + "\n\n") * 2


# Each holds the same record twice.
TEXTS = {
    "mrk": mrk(*LINES) * 2,
    "aleph": ALEPH.replace("NUMBER", "000000001") + ALEPH.replace("NUMBER", "000000002"),
    "xml": f'<collection xmlns="http://www.loc.gov/MARC21/slim">\n{XML * 2}</collection>',
    "xml without a root": XML * 2,
    "xml with a prefix": f'<m:collection xmlns:m="urn:m">{PREFIXED * 2}</m:collection>',
    "xml in single quotes": XML.replace('"', "'") * 2,
    "xml with a record in a comment": f"{XML}<!-- {XML} -->{XML}",
    "xml laid out by an editor": XML.replace(">Zola<", ">\n   Zola\n  <").replace("Raquin ", "Raquin\n  ")
    * 2,
    "marcxchange": XML.replace("<record>", '<record xmlns="info:lc/xmlns/marcxchange-v2" type="B">') * 2,
    "oai-pmh": oai(f"<record><header/><metadata>{XML}</metadata></record>" * 2),
    "sru": sru(XML, XML),
    "sru with escaped records": sru(ESCAPED, ESCAPED),
    "json array": json.dumps([JSON, JSON], indent=2, ensure_ascii=False),
    "json lines": (json.dumps(JSON, sort_keys=True) + "\n") * 2,
    "json in an envelope": json.dumps({"total": 2, "records": [JSON, JSON]}, ensure_ascii=False),
    "lines": screen("100 1# $aZola, Émile", "245 10 $aThérèse Raquin & co /$cZola"),
    "lines with spaces": screen("100 1  $a Zola, Émile", "245 10 $a Thérèse Raquin & co / $c Zola"),
    "lines with bars": screen("100 1_ |a Zola, Émile", "245 10 |a Thérèse Raquin & co / |c Zola"),
    "lines with brackets": screen("100 1# [a]Zola, Émile ", "245 10 [a]Thérèse Raquin & co /  [c]Zola"),
    "lines with an implied $a": screen("100 1  ǂa Zola, Émile", "245 10 Thérèse Raquin & co / ǂc Zola"),
}
SAVED = {
    "as it is": str.encode,
    "with a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "with CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "with CR": lambda text: text.replace("\n", "\r").encode(),
    "in UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "in UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "decomposed": lambda text: text.replace("é", "e\u0301").encode(),
    "between blank lines": lambda text: f"\n\n{text}\n\n".encode(),
    "with no last line end": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("form", TEXTS)
def test_every_text_format_gives_the_same_records_however_it_was_saved(form, saved):
    records = read(SAVED[saved](TEXTS[form]))
    assert [(one.leader, one.fields, one.notices) for one in records] == [(BOOK, FIELDS, [])] * 2


@pytest.mark.parametrize("form", ["mrk", "aleph", "xml", "json array", "lines"])
def test_a_file_saved_in_a_windows_code_page_is_read_and_says_so(form):
    for one in read(TEXTS[form].encode("cp1252")):
        assert one.fields == FIELDS
        assert "--encoding" in one.notices[0].message


@pytest.mark.parametrize("padding", [b"", b"\n", b"\r\n", b"\0\0\0", b"   ", b"\x1a"])
def test_iso_2709_with_or_without_padding_between_records(padding):
    assert [(one.fields, one.notices) for one in read((iso2709(*LINES) + padding) * 2)] == [(FIELDS, [])] * 2


@pytest.mark.parametrize("form", TEXTS)
def test_a_record_as_it_came_is_a_file_that_can_be_read(form):
    assert [one.fields for one in read(as_it_came(frames_in(TEXTS[form])[1]))] == [FIELDS]


def test_a_listing_can_be_read_back():
    original = record("008 a\\b{bsol}", "020 $c{dollar}5 {lcub}net{rcub}", "245 00 $a{U+0098}The {U+009C}end")
    assert original.fields[1].first("c") == "$5 {net}"
    assert read(as_text(original)) == [original]


def test_frames_know_their_position_and_line():
    assert [(one.position, one.line) for one in frames_in(TEXTS["xml"])] == [(1, 2), (2, 11)]
    assert [(one.position, one.line) for one in frames_in(TEXTS["mrk"])] == [(1, 1), (2, 6)]


def test_records_are_whole_across_the_chunks_of_a_long_file():
    records = read(mrk("001 b1", "500 $a" + "é" * 7001).replace("\n", "\r\n") * 200)
    assert [one.fields[1].first("a") for one in records] == ["é" * 7001] * 200


def test_mnemonics_put_a_diacritic_before_its_letter():
    title = record("245 00 $a{Lstrok}{acute}od{acute}z {aelig} {unknown}").fields[0]
    assert title.first("a") == "Łódź æ {unknown}"


def test_aleph_joins_a_long_field_and_numbers_a_record_that_has_no_001():
    (one,) = read("000000007 5050  L $$aOne -- two\n000000007 5050  L $$9^^$$athree\n")
    assert one.fields == [Field("001", data="000000007"), Field("505", "0 ", (("a", "One -- two three"),))]


def test_a_deletion_in_oai_pmh_or_aleph_is_a_deleted_record():
    header = '<header status="deleted"><identifier>oai:example.org:b1</identifier></header>'
    for text in (oai(f"<record>{header}</record>"), "000000001 001   L b1\n000000001 DEL   L $$aY\n"):
        (one,) = read(text)
        assert (one.leader[5], one.fields[0].data) == ("d", "b1")


def test_a_servers_excuse_is_passed_on():
    diagnostic = "<diagnostic><message>Out of order</message></diagnostic>"
    assert "Out of order" in read(sru(XML, diagnostic))[0].notices[0].message
    with pytest.raises(InputError, match='holds no MARC records. The server said "Out of order"'):
        read(sru(diagnostic))


@pytest.mark.parametrize(
    "text",
    [
        "@prefix fg: <urn:fg:> .",
        '<http://example.org/a> <http://example.org/p> "<datafield tag=1>" .',
        '{"@context": {}, "leader": "x", "fields": []}',
        '<?xml version="1.0"?><rdf:RDF xmlns:rdf="urn:rdf"/>',
        "<!DOCTYPE html><html>Not found</html>",
        "title,author\nEmma,Austen\n",
    ],
)
def test_other_files_are_not_taken_for_marc(text):
    assert serialisation_of(text.encode()) is None
    with pytest.raises(InputError, match="typed, line 1: not MARC records"):
        read(text)
