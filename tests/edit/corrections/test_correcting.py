from pathlib import Path

import pytest

from frbrgraph import Catalog

FG = "https://w3id.org/frbrgraph/ontology#"


def entity(catalog, record, path="fg:embodies/fg:realizes"):
    (row,) = catalog.graph.query(f'PREFIX fg: <{FG}> SELECT ?x {{ ?m fg:recordId "{record}" ; {path} ?x }}')
    return str(row.x)


def expression(catalog, record):
    return entity(catalog, record, "fg:embodies")


def creator(catalog, record):
    return entity(catalog, record, "fg:embodies/fg:realizes/fg:principalCreator")


def test_a_merged_work_redirects_to_the_larger(catalog):
    kept, lost = entity(catalog, "light"), entity(catalog, "death")
    assert [one.iri for one in catalog.merge(lost, kept).entities] == [kept]
    assert entity(catalog, "slip") == kept
    assert catalog.explain(lost, "light")[0].together


def test_a_split_record_gets_a_new_work_and_the_rest_keep_theirs(catalog):
    before = entity(catalog, "light")
    catalog.split("light")
    assert entity(catalog, "reprint") == entity(catalog, "poche") == before != entity(catalog, "light")


def test_records_split_together_share_their_new_work(catalog):
    catalog.split("phare", "poche")
    assert entity(catalog, "phare") == entity(catalog, "poche") != entity(catalog, "light")


def test_a_work_is_broken_up_by_record(catalog):
    catalog.split(entity(catalog, "light"))
    assert len({entity(catalog, record) for record in ("light", "reprint", "phare", "poche")}) == 4


def test_expressions_merge_and_split_within_their_work(catalog):
    catalog.merge(expression(catalog, "phare"), expression(catalog, "poche"))
    catalog.split("reprint", level="expression")
    assert expression(catalog, "phare") == expression(catalog, "poche")
    assert expression(catalog, "light") != expression(catalog, "reprint")
    assert entity(catalog, "light") == entity(catalog, "reprint")


def test_works_follow_their_creators(catalog):
    catalog.merge(creator(catalog, "alias"), creator(catalog, "light"))
    assert entity(catalog, "alias") == entity(catalog, "light")
    catalog.split(creator(catalog, "light"), names=["sample, sam"])
    assert creator(catalog, "reprint") != creator(catalog, "light")
    assert entity(catalog, "reprint") != entity(catalog, "light") == entity(catalog, "alias")


@pytest.mark.parametrize(
    "command",
    [
        ("merge", "light", "death", "lisbon"),
        ("merge", "phare", "poche", "--level", "expression"),
        ("merge", "Sample, Sam", "Alias, Al"),
        ("split", "phare"),
        ("split", "Sample, Sam, 1950- Harbour light"),
        ("split", "Sample, Sam"),
    ],
)
def test_undo_gives_back_the_same_graph(catalog, run, command):
    before = set(catalog.graph)
    assert run(*command).exit_code == 0
    assert set(catalog.graph) != before
    assert run("undo").stdout.startswith("Withdrew decision 1")
    assert set(catalog.graph) == before


def test_the_later_of_two_decisions_holds_until_it_is_undone(catalog):
    catalog.split("reprint")
    catalog.merge("reprint", "death")
    assert entity(catalog, "reprint") == entity(catalog, "death") != entity(catalog, "light")
    catalog.undo(2)
    assert len({entity(catalog, record) for record in ("reprint", "death", "light")}) == 3


def test_a_split_record_can_be_merged_back(catalog):
    catalog.split("phare")
    catalog.merge("phare", "light")
    assert entity(catalog, "phare") == entity(catalog, "light") == entity(catalog, "reprint")


def test_decisions_outlive_rebuilding_and_reloading(catalog):
    catalog.merge("light", "death")
    catalog.split("reprint")
    before = set(catalog.graph)
    catalog.rebuild(jobs=1)
    assert set(catalog.graph) == before
    catalog.unload(file="books.mrk")
    assert catalog.decisions()[1].absent == 1
    catalog.load("books.mrk", jobs=1)
    assert set(catalog.graph) == before


def test_exported_decisions_apply_to_another_catalogue_once(catalog, run):
    catalog.merge("lisbon", "death", note='Retitled "in" America\x1b\x7f')
    catalog.split("Sample, Sam")
    run("decisions", "--export", "decisions.toml")
    with Catalog("other") as other:
        other.load("books.mrk", jobs=1)
        assert len(other.import_decisions("decisions.toml")) == 2
        assert other.import_decisions("decisions.toml") == []
        assert other.export_decisions() == Path("decisions.toml").read_text()
        assert entity(other, "lisbon") == entity(other, "death")
        assert creator(other, "light") != creator(other, "reprint")


def test_importing_with_replace_withdraws_what_the_file_lacks(catalog, run):
    catalog.split("reprint")
    Path("saved.toml").write_bytes(catalog.export_decisions().replace("\n", "\r\n").encode("utf-8-sig"))
    catalog.merge("light", "death")
    run("decisions", "--import", "saved.toml", "--replace")
    assert [one.number for one in catalog.decisions()] == [1]
    assert entity(catalog, "light") != entity(catalog, "death")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("merge a b", "line 1"),
        ('title = "x"', "only [[decision]] tables"),
        (
            '[[decision]]\naction = "join"\nlevel = "work"\ngroups = [["a"]]',
            "decision 1: Invalid enum value 'join'",
        ),
        ('[[decision]]\naction = "split"\nlevel = "work"\ngroups = []', "decision 1"),
    ],
)
def test_a_faulty_file_of_decisions_changes_nothing(catalog, run, text, message):
    Path("faulty.toml").write_text(text)
    result = run("decisions", "--import", "faulty.toml")
    assert (result.exit_code, catalog.decisions()) == (2, [])
    assert message in result.stderr


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (("merge", "light", "reprint"), "one work already"),
        (("merge", "light", "Sample, Sam"), "is an agent"),
        (("merge", "light", "death", "--level", "expression"), "different works"),
        (("merge", "light", "nothing-of-the-kind"), "Nothing in the catalogue"),
        (("merge", "light", "Lighthouses"), "is a subject"),
        (("split", "lisbon"), "nothing to split"),
        (("split", "Roux, Anne"), "the same name"),
        (("split", "Sample, Sam", "--name", "Sample, S."), "Sample, Sam, 1950-"),
        (("split", "light", "--name", "Sample, Sam"), "not an agent"),
        (("undo",), "no decision to undo"),
        (("undo", "7"), "no decision 7"),
        (("decisions", "--import", "absent.toml"), "cannot be read"),
    ],
)
def test_what_cannot_be_done_is_refused_with_its_reason(catalog, run, command, message):
    result = run(*command)
    assert (result.exit_code, catalog.decisions()) == (2, [])
    assert message in result.stderr


def test_an_entity_written_as_rdf_cannot_be_split(catalog, run):
    Path("own.ttl").write_text(f'<https://example.org/w> a <{FG}Work> ; <{FG}title> "Own" .')
    catalog.load("own.ttl")
    assert "Edit it there" in run("split", "https://example.org/w").stderr


def test_merging_a_record_back_brings_along_those_that_had_joined_through_it(catalog):
    catalog.split("phare")
    assert entity(catalog, "poche") != entity(catalog, "light")
    catalog.merge("phare", "light")
    assert entity(catalog, "poche") == entity(catalog, "light")


def test_a_moved_record_neither_names_its_new_work_nor_ties_it_to_the_old(catalog):
    catalog.split("phare")
    (work,) = catalog.merge("phare", "death").entities
    assert "Death at the lighthouse" in work.heading
    assert entity(catalog, "death") != entity(catalog, "light")
