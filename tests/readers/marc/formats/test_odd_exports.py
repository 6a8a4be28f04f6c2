"""Layouts that few programs write, and faults that a conversion leaves behind."""

import gzip
import json

import pytest

from frbrgraph.errors import InputError
from frbrgraph.readers.marc import reading
from frbrgraph.readers.protocol import Rejected
from tests.readers.marc.formats.typed import BOOK, frames_at, frames_in, iso2709, mrk, read, record

LINES = ("001 b1", "005 20200101", "245 10 $aÉté :$ba tale", "650 #0 $aSummer")
FIELDS = record(*LINES).fields


def make_catmandu(blank=" ", padding=()):
    return [
        ["LDR", blank, blank, "_", BOOK],
        ["001", blank, blank, "_", "b1"],
        ["005", blank, blank, "_", "20200101"],
        ["245", "1", "0", *padding, "a", "Été :", "b", "a tale"],
        ["650", blank, "0", *padding, "a", "Summer"],
    ]


HASH = [
    ["001", "b1"],
    ["005", "20200101"],
    ["245", "1", "0", [["a", "Été :"], ["b", "a tale"]]],
    ["650", " ", "0", [["a", "Summer"]]],
]


@pytest.mark.parametrize(
    "written",
    [
        {"_id": "7", "record": make_catmandu()},
        {"record": make_catmandu(None, ("_", "")), "_id": "7"},
        {"_id": "b1", "record": [field for field in make_catmandu() if field[0] != "001"]},
        {"type": "marc-hash", "version": [1, 0], "leader": BOOK, "fields": HASH},
    ],
)
def test_json_with_fields_as_arrays(written):
    for text in (f"{json.dumps(written)}\n" * 2, json.dumps([written] * 2, indent=1)):
        assert [(one.leader, one.fields, one.notices) for one in read(text)] == [(BOOK, FIELDS, [])] * 2
        assert isinstance(read(text[:-2])[-1], Rejected)


def test_a_damaged_catmandu_record_costs_no_other():
    line = json.dumps({"_id": "7", "record": make_catmandu()}) + "\n"
    first, damaged, last = read(line + line[:-20] + "\n" + line)
    assert (first.fields, damaged.id, last.fields) == (FIELDS, "b1", FIELDS)


def in_daggers(sign="‡", mark="^"):
    lines = (f"LDR‡{BOOK}", "001‡b1", "005‡20200101", "24510‡aÉté :‡ba tale", "650 0‡aSummer")
    return "".join(f"{line}{mark}\n" for line in lines).replace("‡", sign)


@pytest.mark.parametrize(
    "text",
    [
        in_daggers(),
        in_daggers("ǂ", ""),
        in_daggers("†", "▲") + "\n",
        in_daggers() + "\\\n",
        in_daggers().replace("\n", "\r\n").encode("cp1252"),
        "\n".join((f"LDR {BOOK}", *LINES, "\n")).replace("$", "‡").encode("cp1252"),
    ],
)
def test_lines_with_daggers(text):
    assert [(one.leader, one.fields) for one in read(text * 2)] == [(BOOK, FIELDS)] * 2


def test_a_dagger_line_without_its_closing_mark_was_cut():
    assert "breaks off" in read(in_daggers()[:-4])[0].reason


@pytest.mark.parametrize("slip", [b"", b"77"], ids=["lost", "gained"])
def test_a_directory_that_slipped_by_a_byte_is_mended_or_rejected_but_not_misread(slip):
    sound, mended = iso2709(*LINES), []
    for at in range(24, sound.index(b"\x1e")):
        damaged = sound[:at] + (slip and sound[at : at + 1] + b"7") + sound[at + 1 :]
        one, _ = read(damaged + sound)
        if not isinstance(one, Rejected):
            assert "damaged directory" in [notice.kind for notice in one.notices]
            assert one.fields == FIELDS, at
            mended.append(at)
    assert len(mended) > 30
    assert slip or 24 in mended


def read_values(*values):
    one = record(*(f"500 $a{value}" for value in values))
    return [field.first("a") for field in one.fields], [notice.message for notice in one.notices]


@pytest.mark.parametrize(
    ("misread", "right"),
    [
        (["Schrèoder, Andrâe", "Le garðcon", "S²ren"], ["Schröder, André", "Le garçon", "Søren"]),
        (["Garcâia Leâon", "Espaäna", "âEcole"], ["García León", "España", "École"]),
        (["KÈonig, HÂelÁene"], ["König, Hélène"]),
        (["Kèonig, Andrâe", "Théâtre", "Łódź", "mãe"], ["König, André", "Théâtre", "Łódź", "mãe"]),
    ],
)
def test_diacritics_that_were_read_as_latin_1_are_mended(misread, right):
    values, (warning,) = read_values(*misread)
    assert (values, "mended" in warning) == (right, True)


def test_one_such_word_gives_only_a_warning():
    values, (warning,) = read_values("Kèonig")
    assert (values, '"König"' in warning) == (["Kèonig"], True)


@pytest.mark.parametrize(
    "text",
    ["pâine, râu, câine", "Tây, châu", "João e a mãe", "Páez, Sáenz", "Bordèu", "Ângelo", "Crème à l'âge"],
)
def test_sound_words_are_left_alone(text):
    assert read_values(text) == ([text], [])


def test_a_long_stretch_of_junk_stops_the_reading(monkeypatch):
    monkeypatch.setattr(reading, "UNREADABLE_RECORDS", 100)
    with pytest.raises(InputError, match=r"record 599: .* limit of 100 "):
        frames_in(iso2709(*LINES) + b"junk\x1d" * 5000)
    assert len(frames_in((iso2709(*LINES) + b"junk\x1d" * 3) * 400)) == 1600


@pytest.mark.parametrize("filler", [b" ", b"\r\n", b"\0"])
def test_gzipped_filler_is_refused_early(filler, tmp_path):
    (tmp_path / "books").write_bytes(gzip.compress(mrk(*LINES).encode() + filler * (4 << 20), 1))
    with pytest.raises(InputError, match="filler, past the limit of 2 MB"):
        frames_at(tmp_path / "books")
