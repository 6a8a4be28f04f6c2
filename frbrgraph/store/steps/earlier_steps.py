"""Steps for the edits and decisions of a catalogue that kept no history.

Only their results are known. So the edits of one entity make a step, as does each removal and each decision,
in an order in which they could have been made. Only a decision has a time, and none has an author.
"""

from collections.abc import Iterator

import pyoxigraph as ox

from frbrgraph.graph.overlay import EDIT, Written
from frbrgraph.rdf import ids
from frbrgraph.rdf.terms import FG, RDF, Term
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.steps.journal import list_decided, list_edited
from frbrgraph.store.steps.naming import Names
from frbrgraph.store.steps.summaries import describe_decision, describe_edits, join_clauses
from frbrgraph.store.tables import decisions, history, records, statements
from frbrgraph.store.tables.history import Rows, StepChanges, StoredStep, WholeStep

_NAMING = (FG.title, FG.titleProper, FG.name)


def start_history(ledger: Ledger, graph: ox.Store | None) -> None:
    """Store the earlier steps under the numbers that readers have seen."""
    steps = list_earlier_steps(ledger, graph)
    history.make_tables(ledger)
    for step in steps:
        history.add(ledger, step)


def list_earlier_steps(ledger: Ledger, graph: ox.Store | None) -> list[WholeStep]:
    base, names = ledger.setting("base"), Names(graph)
    steps: list[WholeStep] = []

    def add_step(time: str | None, summary: str, changes: StepChanges, entities: set[str]) -> None:
        steps.append(WholeStep(StoredStep(len(steps) + 1, time, None, summary, None), changes, entities))

    for edits in _group_edits(statements.read_all_edits(ledger)):
        changes = StepChanges(Rows(edits=edits), Rows())
        summary = join_clauses(describe_edits(changes, base, None, graph))
        add_step(None, summary, changes, list_edited(changes, base, names))
    for entity, removals in _group_removals(ledger):
        changes = StepChanges(Rows(removals=removals), Rows())
        add_step(None, _describe_removal(ledger, base, entity), changes, list_edited(changes, base, names))
    for decision in decisions.read_all(ledger):
        decided = list_decided(decision, decisions.locate(ledger, decision))
        terms = list(dict.fromkeys(ids.term_of(base, ledger.successor(one) or one) for one in decided))
        summary = describe_decision(decision.stated, [], list(filter(None, map(names.read_heading, terms))))
        entities = {entity for term in terms for entity in names.list_line(base, term)}
        add_step(decision.made, summary, StepChanges(Rows(decisions=[decision]), Rows()), entities)
    return steps


def _group_edits(edits: list[Written]) -> list[list[Written]]:
    """Group them by entity, with its credits. A link comes after the step that adds what it links to."""
    credits = {subject for subject, name, value, _ in edits if (name, value) == (RDF.type, FG.Contribution)}
    agents = {subject: value for subject, name, value, _ in edits if name == FG.agent and subject in credits}
    # A credit that was discarded has no owner, and goes with its agent.
    owners = agents | {value: owner for owner, _, value, kind in edits if value in credits and kind == EDIT}
    births = {edit[0]: position for position, edit in enumerate(edits) if edit[1] == RDF.type}
    groups: dict[tuple[Term, bool], list[Written]] = {}
    positions: dict[tuple[Term, bool], int] = {}
    for position, edit in enumerate(edits):
        subject, _, value, _ = edit
        owner, linked = owners.get(subject, subject), agents.get(subject) or agents.get(value, value)
        is_creation = owner in births and births.get(linked, -1) <= births[owner]
        groups.setdefault((owner, is_creation), []).append(edit)
        positions[owner, is_creation] = births[owner] if is_creation else position
    return [groups[key] for key in sorted(groups, key=positions.__getitem__)]


def _group_removals(ledger: Ledger) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    groups: dict[str, list[tuple[str, str]]] = {}
    for removal in sorted(statements.read_removals(ledger)):
        groups.setdefault(removal[1], []).append(removal)
    yield from sorted(groups.items())


def _describe_removal(ledger: Ledger, base: str, entity: str) -> str:
    """A removed entity has no heading in the graph, so it is known by its record or by what was written."""
    term = ids.term_of(base, entity)
    written = (edit[2] for edit in statements.read_edits(ledger, [term]) if edit[1] in _NAMING and edit[2])
    name = Names().format_value(next(written, term))
    record_id = records.find_id(
        ledger, [taken for taken, by in statements.read_removals(ledger) if by == entity]
    )
    return f"Removed {ids.level_of(entity)} {f'of record {record_id}' if record_id else name}"
