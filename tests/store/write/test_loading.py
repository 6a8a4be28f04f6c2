import gzip
import json

import pytest
import rdflib

from frbrgraph import AmbiguousError, Catalog, InputError, NotFoundError, StorageError
from frbrgraph.store import ledger
from tests.conftest import ROOT
from tests.store.write.shelf import book, file_of, headings, load, select, tally, triples

EMMA = "Austen, Jane, 1775-1817. Emma"
HOLDINGS = "=LDR  00000nx  a2200000 n 4500\n=001  h1\n=004  1\n=852  0\\$bStacks$pB123\n"


def test_records_of_one_creator_and_title_make_one_work(catalog):
    assert tally(load(catalog, book(1, "Emma"), book(2, "Emma."))) == {"added": 2}
    assert headings(catalog) == [EMMA]
    assert len(headings(catalog, "Manifestation")) == 2


def test_loading_a_file_twice_changes_nothing(catalog):
    catalog.load(ROOT / "data" / "sample.mrk")
    before = triples(catalog)
    assert list(tally(catalog.load(ROOT / "data" / "sample.mrk"))) == ["unchanged"]
    assert list(tally(catalog.load(ROOT / "data" / "sample.mrc"))) == ["unchanged"]
    assert triples(catalog) == before


def test_a_later_record_replaces_the_one_with_its_id(catalog):
    load(catalog, book(1, "Emma", "Austen, Jane", "=500  \\\\$aOld note."))
    assert tally(load(catalog, book(1, "Emma", "Austen, Jane", "=500  \\\\$aNew note."))) == {"replaced": 1}
    assert select(catalog, "[] fg:note ?x") == ["New note."]


def test_a_deletion_removes_the_record_and_all_that_only_it_named(catalog):
    load(catalog, book(1, "Emma"), book(2, "Kim", "Kipling, Rudyard", "=650  \\0$aSpies."))
    assert tally(load(catalog, book(2, "", "", status="d"), book(9, "", "", status="d"))) == {
        "deleted": 1,
        "unchanged": 1,
    }
    assert not [line for line in triples(catalog) if "Kipling" in line or "Spies" in line]
    assert not catalog.search("kim")


def test_an_id_that_repeats_in_a_file_keeps_both_records(catalog):
    records = book(1, "Emma"), book(1, "Emma", "Austen, Jane,$d1775-1817", "=250  \\\\$a2nd ed.")
    report = load(catalog, *records)
    assert tally(report) == {"added": 2}
    assert "--source" in report.warnings[0].examples[0]
    assert tally(load(catalog, *reversed(records))) == {"unchanged": 2}


def test_an_id_that_comes_back_on_something_else_keeps_both_records(catalog):
    load(catalog, book(1, "Emma"))
    report = load(catalog, book(1, "Kim", "Kipling, Rudyard"))
    assert (tally(report), report.warnings[0].kind) == ({"added": 1}, "ID in use")
    assert len(headings(catalog)) == 2


def test_sources_keep_their_ids_apart(catalog):
    load(catalog, book(1, "Emma"), source="north")
    assert tally(load(catalog, book(1, "Emma"), source="south")) == {"added": 1}
    assert select(catalog, "[] fg:source ?x") == ["north", "south"]
    with pytest.raises(AmbiguousError, match="--source"):
        catalog.unload("1")
    assert catalog.unload("1", source="north") == 1
    assert select(catalog, "[] fg:source ?x") == ["south"]


def test_a_record_with_no_id_gets_one_from_its_content(catalog):
    assert tally(load(catalog, book("", "Emma"), book("", "Persuasion"))) == {"added": 2}
    assert tally(load(catalog, book("", "Emma"))) == {"unchanged": 1}


def test_awkward_ids_give_valid_and_different_iris(catalog):
    load(catalog, *(book(id, "Emma") for id in ("ab 12", "č1", "š1", "<>")))
    assert len(set(select(catalog, "?x a fg:Manifestation"))) == 4


@pytest.mark.parametrize("holdings_first", [True, False])
def test_holdings_join_their_record_in_either_order(catalog, holdings_first):
    for record in (HOLDINGS, book(1, "Emma"))[:: 1 if holdings_first else -1]:
        report = load(catalog, record)
        assert bool(report.warnings) == (holdings_first and record is HOLDINGS)
    assert select(catalog, '[] fg:itemIdentifier ?x ; fg:exemplifies/fg:recordId "1"') == ["B123"]
    catalog.unload("h1")
    assert not select(catalog, "?x a fg:Item")


def test_an_authority_renames_the_works_that_came_before_it(catalog):
    load(catalog, book(1, "Middlemarch", "Evans, Mary Ann"))
    load(catalog, book("a1", "", "Eliot, George,$d1819-1880", "=400  1\\$aEvans, Mary Ann", kind="z "))
    assert headings(catalog) == ["Eliot, George, 1819-1880. Middlemarch"]
    catalog.unload("a1")
    assert headings(catalog) == ["Evans, Mary Ann. Middlemarch"]


def test_a_qualifier_comes_and_goes_with_the_conflict(catalog):
    def serial(id, place, issn):
        return book(id, "Health", "", f"=022  \\\\$a{issn}", f"=260  \\\\$a{place} :$bPress", kind="as")

    load(catalog, serial(1, "Boston", "0028-0836"))
    load(catalog, serial(2, "Zagreb", "0036-8075"))
    assert headings(catalog) == ["Health (Boston)", "Health (Zagreb)"]
    catalog.unload("2")
    assert headings(catalog) == ["Health"]


def test_unloading_a_file_or_a_source(catalog):
    catalog.load(file_of(catalog, book(1, "Emma"), "a.mrk"), file_of(catalog, book(2, "Kim"), "b.mrk"))
    with pytest.raises(NotFoundError, match="a.mrk"):
        catalog.unload(file="c.mrk")
    assert catalog.unload(file="b.mrk") == 1
    assert headings(catalog) == [EMMA]
    assert catalog.unload(source="default") == 1
    assert not triples(catalog)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("missing.mrc", None, "no such file"),
        ("empty.mrc", b"", "empty"),
        ("notes.txt", b"Dear librarian,\nhere is the export.\n", "neither MARC records nor RDF"),
        ("bad.ttl", b"@prefix : <http://x/> .\n:a :b :c ;\n:d .\n", "line 3"),
    ],
)
def test_a_bad_file_gets_one_line_and_changes_nothing(run, catalog, tmp_path, name, content, message):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    assert run("load", name).exit_code == 2
    assert not (tmp_path / "catalog.frbr").exists()
    load(catalog, book(1, "Emma"))
    before = triples(catalog)
    result = run("load", file_of(catalog, book(2, "Kim")), name)
    [line] = result.stderr.splitlines()
    assert result.exit_code == 2 and line.startswith(name) and message in line
    assert triples(catalog) == before


def test_a_rejected_record_is_set_aside_and_the_rest_load(run, tmp_path):
    good = (ROOT / "data" / "sample.mrc").read_bytes().split(b"\x1d")
    (tmp_path / "in.mrc").write_bytes(b"\x1d".join([good[0], b"00099nam a22 rubbish", good[1], b""]))
    result = run("load", "in.mrc", "--json")
    report = json.loads(result.stdout)
    assert (result.exit_code, report["read"], report["added"], report["rejected"]) == (1, 3, 2, 1)
    assert b"rubbish" in (tmp_path / report["rejects_file"]).read_bytes()


def test_standard_input_and_gzip(run):
    assert run("load", "-", input=gzip.compress(book(1, "Emma").encode())).stdout == "Read 1: 1 added.\n"


def test_a_stored_record_comes_back_as_it_came(run, catalog):
    record = book(1, "Emma", "Austen, Jane", "=987  \\\\$aLocal")
    load(catalog, record)
    assert run("record", "1").stdout == record
    assert catalog.record("1", raw=True).strip() == record.encode().strip()
    assert catalog.stats().unmapped == {"marc21": {"987": 1}}
    assert "987 (1)" in run("stats").stdout


def test_a_folder_of_other_things_is_not_made_a_catalogue(catalog, tmp_path):
    with pytest.raises(InputError, match="not a catalogue"):
        Catalog(tmp_path).load(file_of(catalog, book(1, "Emma")))


def test_a_newer_format_is_refused_by_name(catalog):
    load(catalog, book(1, "Emma"))
    ledger.connect(catalog._folder).execute("PRAGMA user_version = 99").connection.close()
    for use in (catalog.stats, catalog.rebuild):
        with pytest.raises(StorageError, match="format version 99"):
            use()


def test_the_rdflib_graph_is_read_only(sample):
    graph = sample.graph
    assert len(graph) == sample.stats().triples
    assert bool(graph.query("ASK { ?work a fg:Work }"))
    with pytest.raises(StorageError, match="read-only"):
        graph.remove((None, None, None))


def test_the_rdflib_graph_equals_a_parsed_export(sample):
    parsed = set(rdflib.Graph().parse(data="\n".join(triples(sample)), format="nt"))
    assert set(sample.graph) == parsed
    assert set(sample.graph.query("CONSTRUCT WHERE { ?s ?p ?o }")) == parsed
    assert {tuple(row) for row in sample.graph.query("SELECT ?s ?p ?o { ?s ?p ?o }")} == parsed


def test_a_fault_of_ours_is_one_line_and_status_2(run, monkeypatch):
    monkeypatch.delenv("FRBRGRAPH_TRACEBACK")
    monkeypatch.setattr(Catalog, "stats", lambda self: 1 / 0)
    result = run("stats")
    assert result.exit_code == 2 and result.stderr.startswith("frbrgraph failed: ZeroDivisionError")
