import pytest

from frbrgraph.errors import InputError
from frbrgraph.readers.marc.record import Field
from tests.readers.marc.formats.typed import iso2709, mrk, read, record

COMARC = ("000 $x12", "001 $an$ba$cm$d0", "200 0  $aČas")


@pytest.mark.parametrize(
    ("dialect", "lines"),
    [
        ("marc21", ["100 1  $aAusten, Jane", "245 10 $aEmma"]),
        ("marc21", ["LDR 00000nam  2200000   450 ", "245 10 $aEmma"]),
        ("marc21", ["LDR 00000nz  a2200000n  4500", "100 1  $aAusten, Jane"]),
        ("marc21", ["LDR 00000nx  a2200000un 4500", "004 b1", "852 $bMain"]),
        ("marc21", ["008 990101s1999", "110 2  $a20000000 Leagues Ltd", "245 10 $aReport"]),
        ("unimarc", ["200 1  $aEmma", "700  1 $aAusten$bJane"]),
        ("unimarc", ["100 $a19990101d1999    m  y0frey50      ba"]),
        ("unimarc", ["LDR 00000nx  j2200000   450 ", "250 $aChats"]),
        ("unimarc", ["LDR 00000nx   2200000   450 ", "004 b1", "252 $aMain"]),
        ("comarc", COMARC),
        ("comarc", ["001 $an$bu$cd$d0$t3.10", "200 0  $aKoncert"]),
        ("comarc", ["001 12", "100 $c2012$hslv", "200 0  $aČas"]),
    ],
)
def test_the_fields_tell_the_dialect(dialect, lines):
    assert record(*lines).dialect == dialect


def test_one_file_may_mix_dialects():
    data = iso2709("245 10 $aEmma") + iso2709("200 1  $aEmma") + iso2709(*COMARC)
    assert [one.dialect for one in read(data)] == ["marc21", "unimarc", "comarc"]


@pytest.mark.parametrize(
    "data",
    [
        iso2709(*COMARC),
        "000 $x12\n001 $an$ba$cm$d0\n200 0 $aČas\n",
        "000 ## [x]12\n001 ## [a]n  [b]a  [c]m  [d]0\n200 0# [a]Čas\n",
        '<record><datafield tag="000"><subfield code="x">12</subfield></datafield><datafield tag="001">'
        + "".join(f'<subfield code="{code}">{value}</subfield>' for code, value in ("an", "ba", "cm", "d0"))
        + '</datafield><datafield tag="200" ind1="0"><subfield code="a">Čas</subfield></datafield></record>',
    ],
)
def test_comarc_keeps_the_subfields_of_000_and_001(data):
    (one,) = read(data)
    assert (one.dialect, one.notices) == ("comarc", [])
    assert one.fields == [
        Field("000", "  ", (("x", "12"),)),
        Field("001", "  ", (("a", "n"), ("b", "a"), ("c", "m"), ("d", "0"))),
        Field("200", "0 ", (("a", "Čas"),)),
    ]


def test_an_embedded_field_keeps_its_indicators():
    (one,) = read("454 #1 $12001 $aHamlet$1700 1$aShakespeare\n")
    assert one.fields[0].all("1") == ["2001 ", "700 1"]


def test_a_named_dialect_replaces_detection():
    assert read(mrk("200 1  $aEmma"), dialect="MARC 21")[0].dialect == "marc21"
    with pytest.raises(InputError, match="not one of marc21, unimarc, comarc"):
        read(mrk("200 1  $aEmma"), dialect="pica")
