import re

import pytest

from frbrgraph import InputError
from tests.edit.corrections.test_reviewing import SAM, add, together
from tests.store.write.shelf import triples, work_of


def test_editions_move_to_another_work_in_one_decision_and_one_undo(catalog):
    before, stays, receives = triples(catalog), work_of(catalog, "light"), work_of(catalog, "death")
    assert catalog.split("reprint", to="death").action == "move"
    add(catalog, later=(SAM, "245 10 $aHarbour light"))
    assert {work_of(catalog, record) for record in ("light", "phare", "later")} == {stays}
    assert {work_of(catalog, record) for record in ("reprint", "death", "slip")} == {receives}
    assert "suggestion" not in {doubt.kind for doubt in catalog.review()}
    catalog.unload("later")
    catalog.undo()
    assert triples(catalog) == before


def test_both_works_keep_their_iris_though_most_records_move(catalog):
    before, stays, receives = triples(catalog), work_of(catalog, "light"), work_of(catalog, "alias")
    catalog.split("reprint", "phare", "poche", to="alias")
    moved = triples(catalog)
    assert (work_of(catalog, "light"), work_of(catalog, "phare")) == (stays, receives)
    catalog.rebuild(jobs=1)
    assert triples(catalog) == moved
    catalog.revert(1)
    assert triples(catalog) == before
    catalog.revert(2)
    assert triples(catalog) == moved


def test_both_agents_keep_their_iris_though_most_mentions_move(catalog):
    before, names = triples(catalog), ("Sample, Sam, 1950-", "Roux, Anne")
    iris = [catalog.show(name).iri for name in names]
    catalog.split(names[0], "light", "phare", "poche", "death", "slip", "tales", "lisbon", to=names[1])
    assert [catalog.explain(iri)[0].entities[0].iri for iri in iris] == iris
    assert [catalog.show(iri).heading for iri in iris] == list(names)
    catalog.undo()
    assert triples(catalog) == before


@pytest.mark.parametrize(
    "arguments, summary",
    [
        (["lisbon", "vienna", "--keep-apart"], "Marked as different: .*Lisbon.* and .*Vienna"),
        (["reprint", "--to", "death"], "Moved reprint from .*Harbour light to .*Death at the"),
        (["Sample, Sam, 1950-", "lisbon", "--to", "Roux, Anne"], "Moved .* in lisbon from Sample.* to Roux"),
    ],
)
def test_the_history_tells_of_a_move_or_a_parting_and_takes_it_back(catalog, run, arguments, summary):
    before = triples(catalog)
    run("split", *arguments)
    [step] = catalog.history()
    assert re.match(summary, step.summary)
    assert catalog.revert(1).summary == f"Reverted step 1: {step.summary}"
    assert triples(catalog) == before and not catalog.decisions()


def test_namesakes_who_are_written_alike_can_be_kept_apart(catalog):
    def find_creators():
        with catalog.edit() as edit:
            works = [edit.get(work_of(catalog, record)) for record in ("lisbon", "vienna", "death")]
            return [work["principal_creator"][0].iri for work in works]

    before = triples(catalog)
    catalog.split("Sample, Sam, 1950-", "lisbon")
    creators = find_creators()
    catalog.keep_apart(creators[1], creators[0])
    assert find_creators() == creators
    catalog.undo(1)
    assert find_creators() == creators
    catalog.undo(2)
    assert triples(catalog) == before


def test_an_expression_moves_with_its_editions_and_an_edition_to_another_expression(catalog):
    _, french = catalog.explain("light", "phare")[1].entities
    catalog.split("reprint", to=french.iri)
    assert together(catalog, "reprint", "phare", level=1)
    catalog.split(french.iri, to="alias")
    assert together(catalog, "reprint", "alias") and together(catalog, "phare", "alias")
    assert not together(catalog, "light", "alias")


def test_an_edition_moves_to_a_work_that_was_catalogued_by_hand(catalog):
    with catalog.edit() as edit:
        work = edit.work("The dune")
    catalog.split("poche", to=work.iri)
    assert catalog.show(work.iri).heading == catalog.show(work_of(catalog, "poche")).heading
    assert not together(catalog, "poche", "phare")


def test_some_mentions_move_to_another_agent(catalog):
    before = triples(catalog)
    catalog.split("Sample, Sam, 1950-", "lisbon", to="Alias, Al, 1801-1860")
    add(catalog, later=(SAM, "245 10 $aWinter"))
    for _ in range(2):
        headings = [
            catalog.show(work_of(catalog, record)).heading for record in ("lisbon", "vienna", "later")
        ]
        assert [heading.partition(",")[0] for heading in headings] == ["Alias", "Sample", "Sample"]
        catalog.rebuild(jobs=1)
    catalog.unload("later")
    catalog.undo()
    assert triples(catalog) == before


@pytest.mark.parametrize(
    "refs, to, message",
    [
        (["reprint"], "light", "already"),
        (["reprint"], "Sample, Sam, 1950-", "is no work"),
        (["Sample, Sam, 1950-", "lisbon"], "light", "is no agent"),
        (["Sample, Sam, 1950-"], "Alias, Al, 1801-1860", "which mentions"),
    ],
)
def test_a_move_that_makes_no_sense_is_refused(catalog, refs, to, message):
    with pytest.raises(InputError, match=message):
        catalog.split(*refs, to=to)
