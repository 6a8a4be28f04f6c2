import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from frbrgraph.errors import StorageError
from frbrgraph.readers.limits import RECORD_BYTES
from frbrgraph.readers.marc.reading import decode
from frbrgraph.readers.marc.record import Record
from frbrgraph.readers.protocol import Rejected
from frbrgraph.readers.rejects import RejectsFile
from tests.readers.marc.formats.typed import BOOK, frames_in, iso2709, mrk, read


def in_iso_2709(number, title="Été"):
    return iso2709(f"001 b{number}", f"245 10 $a{title}", "500 $aNote")


def in_xml(number, title="Été"):
    return (
        f'<record><leader>{BOOK}</leader><controlfield tag="001">b{number}</controlfield><datafield '
        f'tag="245" ind1="1" ind2="0"><subfield code="a">{title}</subfield></datafield></record>\n'
    ).encode()


def in_json(number, title="Été"):
    fields = [{"001": f"b{number}"}, {"245": {"ind1": "1", "ind2": "0", "subfields": [{"a": title}]}}]
    return json.dumps({"leader": BOOK, "fields": fields}, ensure_ascii=False).encode() + b"\n"


def in_mrk(number, title="Été"):
    return mrk(f"001 b{number}", f"245 10 $a{title}").encode()


def in_aleph(number, title="Été"):
    return f"{number:09} 001   L b{number}\n{number:09} 24510 L $$a{title}\n".encode()


def in_lines(number, title="Été"):
    return f"LDR {BOOK}\n001 b{number}\n245 10 $a{title}\n\n".encode()


WRITERS = [in_iso_2709, in_xml, in_json, in_mrk, in_aleph, in_lines]
SOUND = in_iso_2709(2)


def between_sound_records(write, damaged):
    """What becomes of the middle record of three. The others must not be touched."""
    first, *middle, last = read(write(1) + damaged + write(3))
    assert [first, last] == read(write(1) + write(3))
    return middle


@pytest.mark.parametrize(
    ("damaged", "kind"),
    [
        (b"00007" + SOUND[5:], "wrong record length"),
        (b"     " + SOUND[5:], "wrong record length"),
        (SOUND[:40] + b"\r\n" + SOUND[40:], "wrong record length"),
        (SOUND.replace(b"t\xc3\xa9\x1e", b"t\xc3\xa9 "), "damaged directory"),
        (in_iso_2709(2, "É\x1dté"), "control character"),
        (SOUND.replace(b"\x1faNote", b"\x1fANote"), "bad subfield code"),
        (iso2709("001 b2", "245 10 $аÉté", "500 $aNote"), "bad subfield code"),
        (SOUND.replace(b"  \x1faNote", b"    Note"), "text outside any subfield"),
    ],
)
def test_iso_2709_that_can_be_mended_is_mended_with_a_warning(damaged, kind):
    (one,) = between_sound_records(in_iso_2709, damaged)
    assert one.fields == read(SOUND)[0].fields
    assert kind in [notice.kind for notice in one.notices]


def test_a_record_that_lost_its_terminator_does_not_swallow_the_next():
    assert between_sound_records(in_iso_2709, SOUND[:-1]) == read(SOUND)


def test_offsets_that_are_nonsense_are_not_needed():
    assert read(SOUND[:24] + b"001999999999245000000005500000000000" + SOUND[60:]) == read(SOUND)


@pytest.mark.parametrize("write", [in_mrk, in_aleph, in_lines])
def test_a_record_whose_first_line_is_damaged_does_not_join_the_one_above(write):
    remains, one = between_sound_records(write, b"\xff" + write(2))
    assert "do not start with tags" in remains.reason
    assert one.fields[-1].first("a") == "Été"


def test_a_heading_between_records_is_left_out_with_a_warning():
    first, second = read(in_mrk(1) + b"Record 2 of 2\n" + in_mrk(2))
    assert [first.fields, second.fields] == [one.fields for one in read(in_mrk(1) + in_mrk(2))]
    assert first.notices[0].kind == "line without a tag"


def test_a_record_over_99_999_bytes_is_read_by_its_terminators():
    (one,) = between_sound_records(in_iso_2709, iso2709(*["505 0  $a" + "x" * 11_000] * 12, "700 1  $aLast"))
    assert [field.tag for field in one.fields] == ["505"] * 12 + ["700"]


@pytest.mark.parametrize(
    ("title", "text"), [("A & B", "A & B"), ("&eacute;", "é"), ("1 < 2", "1 < 2"), ("a&#7;b", "ab")]
)
def test_xml_that_can_be_mended_is_mended_with_a_warning(title, text):
    (one,) = between_sound_records(in_xml, in_xml(2, title))
    assert (one.fields[1].first("a"), len(one.notices)) == (text, 1)


def test_a_line_that_an_editor_wrapped_is_joined():
    (one,) = between_sound_records(in_mrk, in_mrk(2).replace("Été".encode(), b"War and\n   peace"))
    assert (one.fields[1].first("a"), one.notices[0].kind) == ("War and peace", "line without a tag")


def test_xml_that_breaks_off_between_records_says_so():
    assert read(b"<collection>" + in_xml(1) + b"<rec")[1].reason.startswith("the file breaks off")


def test_an_entity_is_never_fetched_or_expanded(tmp_path):
    (tmp_path / "other.txt").write_text("outside")
    doctype = f'<!DOCTYPE record [<!ENTITY a SYSTEM "{(tmp_path / "other.txt").as_uri()}"><!ENTITY b "x">]>'
    assert read(doctype.encode() + in_xml(1, "&a;&b;"))[0].fields[1].first("a") == "&a;&b;"


BEYOND_MENDING = [
    (in_iso_2709, SOUND[:-9], "breaks off before its end"),
    (in_xml, in_xml(2)[:-30], "breaks off before its end"),
    (in_xml, in_xml(2, "<b>"), "XML is malformed"),
    (in_xml, in_xml(2, "<b>" * 300 + "</b>" * 300), "limit of 256 elements"),
    (in_json, in_json(2).replace(b'"ind1":', b'"ind1"'), "JSON is malformed"),
    (in_json, in_json(2).replace(b"subfields", b"parts"), "not MARC-in-JSON"),
]


@pytest.mark.parametrize(("write", "damaged", "reason"), BEYOND_MENDING, ids=lambda value: str(value)[:20])
def test_the_rest_is_rejected_with_a_reason_and_its_id(write, damaged, reason):
    (one,) = between_sound_records(write, damaged)
    assert (one.id, reason in one.reason) == ("b2", True)


@pytest.mark.parametrize("write", [in_iso_2709, in_xml, in_json, in_mrk])
def test_a_record_past_the_size_limit_is_rejected(write):
    (one,) = between_sound_records(write, write(2, "x" * RECORD_BYTES))
    assert "limit of 10 MB" in one.reason


@pytest.mark.parametrize("write", WRITERS)
@settings(max_examples=150)
@given(
    st.lists(
        st.tuples(
            st.integers(0, 250),
            st.integers(0, 20),
            st.binary(max_size=4)
            | st.sampled_from([bytes([byte]) for byte in b'\x1d\x1e\x1f\x1b<>&"{}$\n\\']),
        ),
        min_size=1,
        max_size=4,
    )
)
def test_random_damage_never_costs_a_neighbour(write, edits):
    damaged = bytearray(write(2))
    for at, length, inserted in edits:
        at %= len(damaged) + 1
        damaged[at : at + length] = inserted
    first, *_, last = read(write(0) + write(1) + damaged + b"\n" + write(3))[1:]
    assert last.fields == read(write(3))[0].fields
    # Lines that lost their own start cannot be told from more lines of the record above.
    assert first.fields[0] == read(write(1))[0].fields[0]
    assert first.fields[1].first("a").startswith("Été")
    if write in (in_iso_2709, in_xml, in_json, in_aleph):
        assert [first] == read(write(1))


def set_aside(path, data):
    with RejectsFile(path) as rejects:
        for frame in frames_in(data):
            if isinstance(result := decode(frame), Rejected):
                rejects.add("books.xml", frame, result)


def test_a_rejects_file_gives_the_reasons_and_loads_once_corrected(tmp_path):
    set_aside(tmp_path / "rejects", in_xml(1) + in_xml(2, "<b>") + in_xml(3, "<b>"))
    text = (tmp_path / "rejects").read_text()
    assert text.startswith("# books.xml, line 2, record 2 (ID b2): its XML is malformed")
    assert read(text.replace("<b>", "Été")) == read(in_xml(2) + in_xml(3))


def test_there_is_no_rejects_file_without_rejects(tmp_path):
    assert isinstance(read(in_xml(1))[0], Record)
    set_aside(tmp_path / "rejects", in_xml(1))
    assert not (tmp_path / "rejects").exists()


def test_a_rejects_file_that_cannot_be_written_is_a_clear_error(tmp_path):
    with pytest.raises(StorageError, match="cannot write the rejected records"):
        set_aside(tmp_path, in_xml(1, "<b>"))
