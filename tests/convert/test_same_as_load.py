import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from frbrgraph import Catalog
from frbrgraph.convert import converting
from frbrgraph.store.write.workers import Workers
from tests.conftest import ROOT
from tests.convert.converted import SAMPLE, assert_as_loaded, contents, lines
from tests.store.write.shelf import book, tally

pytestmark = pytest.mark.usefixtures("scattered")


def files_of(folder, *files):
    paths = [folder / f"{number}.mrk" for number in range(len(files))]
    for path, records in zip(paths, files, strict=True):
        path.write_text("\n".join(records), encoding="utf-8")
    return paths


def holdings(id, *of, place="Main"):
    return book(id, "", "", *(f"=004  {one}" for one in of), f"=852  \\\\$a{place}", kind="x ")


def authority(id, *fields, status="n"):
    return book(id, "", "", *fields, kind="z ", status=status)


def test_the_samples(tmp_path):
    assert assert_as_loaded(tmp_path, SAMPLE, ROOT / "data" / "comarc.xml").added > 32


def test_the_options_of_load(tmp_path):
    path = tmp_path / "books.mrk"
    path.write_bytes(book("1", "Čas", "Kos, Žan", "=949  \\\\$i31234").encode("cp1250"))
    options = {"dialect": "marc21", "encoding": "cp1250", "item_fields": ["949:barcode=i"]}
    assert_as_loaded(tmp_path, path, source="east", base_iri="https://example.org/id", **options)
    text = "\n".join(lines(tmp_path / "shards"))
    assert all(
        part in text for part in ('"east"', '"31234"', "Kos, Žan. Čas", "<https://example.org/id/work/")
    )


def test_replaced_repeated_and_deleted_ids(tmp_path):
    first = [
        book("1", "Emma"),
        book("2", "Persuasion"),
        book("2", "Ulysses", "Joyce, James"),
        book("3", "Sanditon"),
    ]
    second = [
        book("1", "Emma :$ba novel"),
        book("2", "Ulysses :$ba novel", "Joyce, James"),
        book("2", "Persuasion"),
        book("3", "", "", status="d"),
    ]
    report = assert_as_loaded(tmp_path, *files_of(tmp_path, first, second))
    assert tally(report) == {"added": 4, "replaced": 2, "unchanged": 1, "deleted": 1}
    assert not any("Sanditon" in line for line in lines(tmp_path / "shards"))


def test_holdings_and_authorities_find_their_records(tmp_path):
    records = [
        holdings("h1", "1", place="Annex"),
        authority("a1", "=100  1\\$aAusten, Jane,$d1775-1817", "=400  1\\$aOstin, Dzhein"),
        authority("a2", "=100  1\\$aAusten, Jane,$d1775-1817.$tEmma", "=430  \\0$aAima"),
        book("1", "Emma"),
        *(holdings(f"stray {number}", f"absent {number}") for number in range(6)),
    ]
    [warning] = assert_as_loaded(tmp_path, *files_of(tmp_path, records)).warnings
    assert (warning.kind, warning.count) == ("holdings without a record", 6)
    text = "\n".join(lines(tmp_path / "shards"))
    assert all(part in text for part in ("Annex", "Ostin, Dzhein", "Aima"))


def test_namesakes_in_different_partitions_are_qualified(tmp_path):
    records = [
        book(str(year), "Report", "", f"=260  \\\\$bOffice {year},$c{year}") for year in range(1990, 1999)
    ]
    assert_as_loaded(tmp_path, *files_of(tmp_path, records))
    headings = [
        line.split('"')[1] for line in lines(tmp_path / "shards") if "/work/" in line and "prefLabel" in line
    ]
    assert len(headings) == len(set(headings)) == 9


ids = st.sampled_from("123")
records = st.one_of(
    st.builds(
        book,
        ids,
        st.sampled_from(["Emma", "Emma :$ba novel", "Poems", "Ulysses", ""]),
        st.sampled_from(["Austen, Jane", "Austen, Jane,$d1775-1817", "Joyce, James", ""]),
        st.sampled_from(["=003  A", "=650  \\0$aLove", "=700  12$aAusten, Jane.$tEmma", "=500  \\\\$aNote"]),
        status=st.sampled_from("nnnd"),
    ),
    st.builds(holdings, ids, ids, ids, place=st.sampled_from(["Main", "Annex"])),
    st.builds(
        authority,
        ids,
        st.sampled_from(["=100  1\\$aAusten, Jane", "=100  1\\$aJoyce, James.$tUlysses", "=150  \\\\$aLove"]),
        status=st.sampled_from("nnd"),
    ),
)


@settings(max_examples=15, phases=[Phase.generate])
@given(st.lists(st.lists(records, min_size=3, max_size=8), min_size=1, max_size=3))
def test_any_history_of_a_few_ids(tmp_path_factory, files):
    folder = tmp_path_factory.mktemp("history")
    assert_as_loaded(folder, *files_of(folder, *files))


def test_real_records(tmp_path, shared):
    records = shared / "records"
    files = [records / "marc21" / "qa-catalogue" / "thomas-mann.xml.gz", records / "holdings" / "stanford"]
    assert assert_as_loaded(tmp_path, *files).added > 352


def test_a_task_that_runs_twice_does_no_harm(tmp_path, monkeypatch):
    class Stammering(Workers):
        def map(self, function, tasks):
            yield from ((task, [function(task), function(task)][1]) for task in reversed(tasks))

    once = Catalog.convert(SAMPLE, output=tmp_path / "once", jobs=2)
    monkeypatch.setattr(converting, "Workers", Stammering)
    assert Catalog.convert(SAMPLE, output=tmp_path / "twice") == once
    assert contents(tmp_path / "twice") == contents(tmp_path / "once")
