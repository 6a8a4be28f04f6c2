import shutil
import subprocess
import unicodedata

import pytest

from frbrgraph.errors import InputError
from frbrgraph.readers.marc.encodings import encodings
from tests.readers.marc.formats.typed import iso2709, mrk, read, record

MARC_8 = "LDR 00000nam  2200000 a 4500"


def text_of(one):
    return one.fields[-1].first("a")


def kinds(one):
    return [notice.kind for notice in one.notices]


def marc_8(title):
    return iso2709(MARC_8, f"245 00 $a{title}", encoding="latin-1")


def unimarc(title, sets="0103"):
    general = f"100 $a19990101d1999    m  y0frey{sets}    ba"
    return iso2709("LDR 00000nam  2200000   450 ", general, f"200 1  $a{title}", encoding="latin-1")


def xml(declared, title):
    field = f'<datafield tag="245" ind1="0" ind2="0"><subfield code="a">{title}</subfield></datafield>'
    return f'<?xml version="1.0" encoding="{declared}"?><record>{field}</record>'


def test_valid_utf_8_outranks_the_leader_the_declaration_and_the_option():
    data = iso2709(MARC_8, "245 00 $aZelená kniha")
    for (one,) in read(data), read(data, encoding="marc-8"), read(xml("ISO-8859-1", "Zelená kniha")):
        assert (text_of(one), one.notices) == ("Zelená kniha", [])


def test_composed_and_decomposed_letters_are_one_text():
    assert text_of(record("100 1  $aZ\u030cupanc\u030cic\u030c")) == "Župančič"


@pytest.mark.parametrize(
    ("data", "text"),
    [
        ("Th\xe2er\xe1ese, \xa1\xe2od\xe2z", "Thérèse, Łódź"),
        ("Vi\xf2\xe3et, M\xe8uller", "Việt, Müller"),
        ("\x1b(NwOJNA\x1b(B 1", "Война 1"),
        ("H\x1bb2\x1bsO, m\x1bp2\x1bs", "H₂O, m²"),
        ("\x1b{dollar}1!0!\x1b(B.", "一."),
        ("Istori\xebi\xeca, \xe2etude", "Istorii\u0361a, étude"),
        ("1914&#x2013;1918", "1914–1918"),
    ],
)
def test_marc_8(data, text):
    assert text_of(read(marc_8(data))[0]) == text


def test_iso_5426_with_non_filing_marks():
    (one,) = read(unimarc("\x88Les \x89\xc2Etudes fran\xd0caises, \xfauvres imprim\xc2ees"))
    assert (text_of(one), one.notices) == ("\x98Les \x9cÉtudes françaises, œuvres imprimées", [])


@pytest.mark.skipif(not shutil.which("yaz-iconv"), reason="needs yaz-iconv")
def test_iso_5426_agrees_with_yaz_on_every_byte():
    data = b" ".join(bytes([byte]) + b"a" for byte in range(0xA1, 0xFF))
    theirs = subprocess.check_output(["yaz-iconv", "-f", "iso5426", "-t", "utf-8"], input=data).decode()
    ours = encodings.decode(data, "iso5426").replace("\ufffd", "")
    assert unicodedata.normalize("NFC", ours) == unicodedata.normalize("NFC", theirs)


def test_a_character_set_that_is_not_supported_is_named():
    assert "ISO 5428 (Greek)" in read(unimarc("\xe1\xe2\xe4", "0105"))[0].notices[0].message


@pytest.mark.parametrize(
    ("language", "title", "code_pages"),
    [
        ("fre", "Les misérables, édition complète et annotée", "cp1252 cp850 mac-roman"),
        ("ger", "Ägypten: Größe und Schönheit für alle", "cp1252 cp850"),
        ("cze", "Příliš žluťoučký kůň", "cp1250 iso8859-2 cp852"),
        ("pol", "Pieśń o ziemi naszej, książka z Łodzi", "cp1250 iso8859-2"),
        ("slv", "Župančič in Prešeren", "cp1250 iso8859-2"),
        ("rus", "Война и мир, роман в четырех томах", "cp1251 koi8-r iso8859-5 cp866"),
    ],
)
def test_a_code_page_is_told_by_its_words_and_never_in_silence(language, title, code_pages):
    for code_page in code_pages.split():
        (one,) = read(iso2709(f"041 0  $a{language}", f"245 00 $a{title}", encoding=code_page))
        assert text_of(one) == title, code_page
        assert "--encoding" in one.notices[0].message


def test_ambiguous_bytes_are_shown_both_ways_and_the_option_settles_them():
    data = mrk("245 00 $aKamień").encode("cp1250")
    assert kinds(read(data)[0]) == ["ambiguous encoding"]
    assert '"Kamień"' in read(data)[0].notices[0].message
    (one,) = read(data, encoding="Windows-1250")
    assert (text_of(one), one.notices) == ("Kamień", [])


def test_a_sign_that_marc_8_would_read_differently_is_ambiguous():
    assert kinds(read(marc_8("\xa310.50"))[0]) == ["ambiguous encoding"]


def test_one_file_may_mix_encodings():
    data = (
        marc_8("Th\xe2er\xe1ese, M\xe8uller, \xe2etude, fran\xf0cais") * 5
        + iso2709("245 00 $aŽupančič")
        + iso2709("041 0  $arus", "245 00 $aВойна и мир", encoding="cp1251")
    )
    assert [text_of(one) for one in read(data)[4:]] == [
        "Thérèse, Müller, étude, français",
        "Župančič",
        "Война и мир",
    ]


@pytest.mark.parametrize(("name", "title"), [("ISO-8859-2", "Kamień"), ("Shift_JIS", "源氏物語")])
def test_an_xml_declaration_is_believed(name, title):
    (one,) = read(xml(name, title).encode(name))
    assert (text_of(one), one.notices) == (title, [])


def test_an_xml_declaration_that_makes_nonsense_is_not():
    (one,) = read(xml("ISO-8859-1", "Война и мир").encode("cp1251"))
    assert text_of(one) == "Война и мир"
    assert "--encoding" in one.notices[0].message


def test_a_stray_byte_in_utf_8_costs_one_character():
    (one,) = read(mrk("245 00 $aThérèse ?").encode().replace(b"?", b"\xe9"))
    assert (text_of(one), kinds(one)) == ("Thérèse \ufffd", ["unreadable character"])


@pytest.mark.parametrize("text", ["Città di Forlì", "Война", "L’été"])
def test_text_that_was_encoded_twice_is_mended(text):
    (one,) = read(iso2709("245 00 $a" + text.encode().decode("latin-1")))
    assert (text_of(one), kinds(one)) == (text, ["double-encoded UTF-8"])


@pytest.mark.parametrize("text", ["SÃO PAULO", "HYVÄ”", "„Tomáš“", "Ø 30 cm", "Âme"])
def test_text_that_only_looks_so_is_left_alone(text):
    one = record(f"245 00 $a{text}")
    assert (text_of(one), one.notices) == (text, [])


@pytest.mark.parametrize(
    ("typed", "text", "noticed"),
    [
        ("a\x07b", "ab", ["control character"]),
        ("l\x92eau", "l’eau", ["control character"]),
        ("\tone\r\n  two\n", "one two", []),
        ("\u202eabc\u202c", "abc", []),
        ("می\x8eرود", "می\u200cرود", []),
        ("<<The>> end", "\x98The\x9c end", []),
    ],
)
def test_what_is_not_text_is_taken_out(typed, text, noticed):
    (one,) = read(iso2709(f"245 00 $a{typed}".replace("\r\n", "\r").replace("\n", "\x0b")))
    assert (text_of(one), kinds(one)) == (text, noticed)


@pytest.mark.parametrize("name", ["klingon", "rot13", "cp037", "zlib"])
def test_an_encoding_that_records_cannot_be_in_is_refused(name):
    with pytest.raises(InputError, match=f'--encoding: "{name}" is not an encoding'):
        read(mrk("001 b1"), encoding=name)
