"""Steps, and taking them back."""

import json
import random
import tarfile

import pytest

from frbrgraph import Catalog, InputError, InvalidGraphError, NotFoundError
from tests.store.faults.make_fixture import FORMATS
from tests.store.write.shelf import triples, work_of


def change(catalog, ref, **facts):
    with catalog.edit() as edit:
        edit.get(ref).set(**facts)


def summaries(catalog, ref=""):
    return [step.summary for step in catalog.history(ref)]


def test_steps_say_what_was_done_in_words(catalog):
    change(catalog, "death", publisher="Murray")
    change(catalog, "death", publisher="Bentley")
    catalog.merge("lisbon", "vienna")
    catalog.undo()
    first, second, merge, undo = summaries(catalog)
    assert first.endswith(": added publisher Murray") and "Death at the lighthouse" in first
    assert second.endswith(": changed publisher from Murray to Bentley")
    assert merge.startswith("Merged Sample, Sam") and "Lisbon" in merge and "Vienna" in merge
    assert undo == f"Undid decision 1: {merge}"
    assert [step.reverted_by for step in catalog.history()] == [None, None, 4, None]
    assert summaries(catalog, work_of(catalog, "death")) == [first, second]


def test_a_write_that_changes_nothing_makes_no_step(catalog):
    for _ in range(2):
        with catalog.edit() as edit:
            edit.get("death").set(publisher="Murray")
            edit.work("Kim").set(variant_title="Kimball")
    with pytest.raises(ZeroDivisionError), catalog.edit() as edit:
        edit.work("Lost").set(title=1 // 0)
    catalog.rebuild(jobs=1)
    assert len(catalog.history()) == 1


def test_revert_leaves_later_steps_alone_and_can_be_reverted(catalog):
    change(catalog, "death", publisher="Murray")
    change(catalog, "death", isbn="9780306406157")
    both = triples(catalog)
    assert catalog.revert(1).reverts == 1
    assert [edited.keyword for edited in catalog.edits("death")] == ["isbn"]
    with pytest.raises(InputError, match="taken back already, by step 3"):
        catalog.revert(1)
    catalog.revert(3)
    assert triples(catalog) == both
    with pytest.raises(NotFoundError, match="no step 9"):
        catalog.revert(9)


@pytest.mark.parametrize(
    "later",
    [
        lambda edit: edit.get("death").set(publisher="Bentley"),
        lambda edit: edit.work("Kim", "Kipling, Rudyard").expression(language="eng"),
        lambda edit: edit.get("slip").credit("Kipling, Rudyard"),
        lambda edit: edit.work("Kim", "Kipling, Rudyard").remove(),
    ],
)
def test_revert_names_the_step_that_depends_on_it(catalog, later):
    first = triples(catalog)
    with catalog.edit() as edit:
        edit.get("death").set(publisher="Murray")
        edit.work("Kim", edit.agent("Kipling, Rudyard"))
    with catalog.edit() as edit:
        later(edit)
    with pytest.raises(InputError, match="step 2, which"):
        catalog.revert(1)
    catalog.revert(2)
    catalog.revert(1)
    assert triples(catalog) == first
    with pytest.raises(InputError, match="step 4, which"):
        catalog.revert(3)


def test_a_decision_depends_on_what_it_names_and_an_edit_on_the_split_that_made_its_work(catalog):
    with catalog.edit() as edit:
        kim = edit.work("Kim")
    catalog.merge(kim.iri, "death")
    catalog.split("reprint")
    change(catalog, work_of(catalog, "reprint"), variant_title="Lamp")
    for number in (1, 3):
        with pytest.raises(InputError, match=f"step {number + 1}, which"):
            catalog.revert(number)
    catalog.revert(catalog.revert(2).number)
    assert [decision.number for decision in catalog.decisions()] == [1, 2]


def test_steps_survive_a_reload_and_a_new_base(catalog):
    first = triples(catalog)
    with catalog.edit() as edit:
        edit.get("death").credit(edit.agent("Kipling, Rudyard"), "ill")
    edited = triples(catalog)
    catalog.revert(1)
    catalog.rebuild(base_iri="https://example.org/", jobs=1)
    catalog.load("books.mrk", jobs=1)
    for number, expected in ((2, edited), (3, first)):
        catalog.revert(number)
        assert triples(catalog) == {
            line.replace("http://localhost:8000/", "https://example.org/") for line in expected
        }


def act_at_random(catalog, chance):
    one, other = chance.sample(["light", "reprint", "phare", "death", "slip", "lisbon", "alias"], 2)
    word, action = chance.choice(["Ash", "Birch", "Cedar"]), chance.randrange(9)
    if action < 2:
        catalog.merge(one, other) if action else catalog.split(one)
        return
    with catalog.edit() as edit:
        book = edit.get(one)
        work = edit.get(work_of(catalog, one))
        [
            lambda: book.set(publisher=word),
            lambda: book["embodies"][0].set(language=chance.choice(["ger", "ita"])),
            lambda: book.credit(edit.agent(f"{word}, Ann"), "ill"),
            lambda: book.remove(),
            lambda: work.set(title=word),
            lambda: work.add(subject=edit.subject(word)),
            lambda: edit.work(word).expression(language="eng").manifestation(title_proper=one),
        ][action - 2]()


@pytest.mark.parametrize("seed", range(3))
def test_reverting_in_any_permitted_order_gives_back_the_first_graph(catalog, seed):
    chance, first = random.Random(seed), triples(catalog)
    while len(catalog.history()) < 7:
        try:
            act_at_random(catalog, chance)
        except (InputError, InvalidGraphError, NotFoundError):
            continue
    standing = [step.number for step in catalog.history()]
    while standing:
        chance.shuffle(standing)
        for number in standing:
            try:
                catalog.revert(number)
                break
            except InputError as refusal:
                assert "depend" in str(refusal) and number != max(standing)
        standing.remove(number)
        if len(standing) in (0, 3):
            reverted = triples(catalog)
            catalog.rebuild(jobs=1)
            assert triples(catalog) == reverted
    assert triples(catalog) == first


def test_edits_and_decisions_of_format_1_keep_their_numbers_and_can_be_reverted(tmp_path):
    with tarfile.open(FORMATS / "version-1.tar.xz") as tar:
        tar.extraction_filter = getattr(tarfile, "data_filter", None)
        tar.extractall(tmp_path)
    with Catalog(tmp_path / "catalog.frbr") as catalog:
        steps = catalog.history()
        assert steps[0].summary == "Added person Kipling, Rudyard, 1865-1936"
        assert [(step.author, bool(step.time)) for step in steps] == [(None, False)] * 6 + [(None, True)]
        catalog.rebuild(jobs=1)
        assert catalog.history() == steps
        with pytest.raises(InputError, match="step 2, which"):
            catalog.revert(1)
        for step in reversed(steps):
            catalog.revert(step.number)
        assert not catalog.decisions() and "[[entity]]" not in catalog.export_edits()


def test_the_commands_name_the_author_and_the_graph_does_not(catalog, run, monkeypatch):
    monkeypatch.setenv("FRBRGRAPH_AUTHOR", "Quill")
    change(catalog, "death", publisher="Murray")
    assert "Nib  Reverted step 1" in run("revert", "1", "--author", "Nib").stdout
    steps = json.loads(run("history", "--json").stdout)
    assert [(step["number"], step["author"]) for step in steps] == [(1, "Quill"), (2, "Nib")]
    assert steps[0]["time"].endswith("+00:00")
    assert run("revert", "1").exit_code == 2
    assert not any("Quill" in line for line in triples(catalog))
