"""What lies around the records: headings, reasons for rejection, and the catalogue itself."""

import pytest

from frbrgraph.readers.inputs import expand
from frbrgraph.readers.protocol import Rejected
from frbrgraph.readers.rejects import RejectsFile
from tests.readers.marc.formats.typed import frames_at, frames_in, iso2709, mrk, read, record, records_at

XML = '<record><controlfield tag="001">x</controlfield></record>'
FILES = [
    mrk("001 m", "245 00 $aČas"),
    XML,
    iso2709("001 i", "245 00 $aEmma"),
    '{"leader": "00000nam a2200000 a 4500", "fields": [{"001": "j"}]}',
    "000000001 24500 L $$aEmma\n",
    "001 t\n200 1# $aEmma\n",
]


@pytest.mark.parametrize("first", range(len(FILES)))
def test_a_rejects_file_of_several_serialisations_loads_as_it_is(tmp_path, first):
    files = FILES[first:] + FILES[:first]
    with RejectsFile(tmp_path / "rejects.txt") as rejects:
        for data in files:
            rejects.add("some file", frames_in(data)[0], Rejected("it was wrong", "1"))
    assert records_at(rejects.path) == [read(data)[0] for data in files]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_record_in_a_rejects_file_is_placed_by_its_line_in_that_file(tmp_path, line_end):
    path = tmp_path / "rejects.txt"
    path.write_text(
        f"# a, record 1: why.\n{XML}\n# b, record 2: why.\n{mrk('001 m')}# c, record 3: why.\n?\n",
        newline=line_end,
    )
    assert [(one.line, bool(one.damage)) for one in frames_at(path)] == [(2, False), (4, False), (8, True)]


def test_text_above_the_first_record_is_left_out_with_one_warning():
    first, second = read("New books, May\nPage 1\n\n" + mrk("001 a") + mrk("001 b"))
    (notice,) = first.notices
    assert '"New books, May" on line 1' in notice.message
    assert not second.notices


def test_a_folder_is_read_without_the_catalogue_in_it(tmp_path):
    (tmp_path / "catalog.frbr" / "rejects").mkdir(parents=True)
    for name in ("a.mrk", "catalog.frbr/ledger.sqlite", "catalog.frbr/rejects/1.txt"):
        (tmp_path / name).write_text(mrk("001 a"))
    assert [one.path.name for one in expand([tmp_path])] == ["a.mrk"]


@pytest.mark.parametrize(("typed", "meant"), [("LoÌpez", "López"), ("COSÌ È", "COSÌ È")])
def test_a_twice_encoded_acute_that_lost_a_byte_is_mended(typed, meant):
    assert record(f"245 00 $a{typed}").fields[0].first("a") == meant
