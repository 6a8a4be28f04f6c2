"""What a step did, in a sentence."""

from collections.abc import Iterator, Sequence

import pyoxigraph as ox

from frbrgraph.graph.overlay import EDIT, Written
from frbrgraph.grouping.decision_wording import format_groups, format_some
from frbrgraph.grouping.decisions import StatedDecision
from frbrgraph.rdf import ids
from frbrgraph.rdf.terms import FG, RDF, Term
from frbrgraph.store.steps.naming import Names, format_term
from frbrgraph.store.tables.history import StepChanges

_FOLLOW_OTHERS = {FG.filingTitle, FG.publicationStatement, FG.variantTitle, FG.variantName}
"""These change along with a title, a name or a publisher, so they are told only where nothing else is."""
_MOST_CLAUSES = 6
_LONGEST_VALUE = 120


def join_clauses(clauses: Sequence[str]) -> str:
    more = len(clauses) - _MOST_CLAUSES
    shown = [*clauses[:_MOST_CLAUSES], *([f"And {more:,} more"] if more > 0 else [])]
    text = " ".join(clause if clause.endswith(".") else f"{clause}." for clause in shown[:-1])
    return " ".join(f"{text} {shown[-1]}".split()) if shown else ""


def describe_decision(stated: StatedDecision, before: Sequence[str], after: Sequence[str]) -> str:
    """`before` and `after` are the headings of the entities that it names. Either may be unknown."""
    groups = [format_some(group, 3) for group in format_groups(stated)]
    whose = "" if stated.level == "agent" else f"the {stated.level}s of "
    action = stated.action
    apart = after if action == "separate" and len(before) < 2 else before  # It may have parted one entity.
    named = _join_names(apart) if len(apart) > 1 else whose + _join_names(groups)
    if action == "merge":
        text = f"Merged {named}" + (f" into {after[0]}" if len(before) < 2 and len(after) == 1 else "")
    elif action == "separate":
        text = f"Marked as different: {named}"
    elif action == "move":
        source = f" from {before[0]}" if len(before) == 2 else ""
        text = f"Moved {groups[0]}{source} to {after[-1] if after else whose + groups[-1]}"
    elif len(groups) == 1:
        text = f"Split {groups[0]} from {_join_names(before) or f'its {stated.level}'}"
    else:
        text = f"Split {_join_names(before or after) or f'one {stated.level}'} into {_join_names(groups)}"
    return f"{text} ({stated.note})" if stated.note else text


def describe_edits(
    changes: StepChanges, base: str, before: ox.Store | None, after: ox.Store | None
) -> list[str]:
    """Return a clause for each entity. With no graph `before`, the edits alone say what was changed."""
    names = Names(after, before)
    created = changes.added.list_created()
    clauses = [
        f"Added {format_term(kind)} {names.format_entity(subject)}"
        for subject, name, kind, document in changes.added.edits
        if (name, document) == (RDF.type, EDIT) and kind != FG.Contribution
    ]
    edited: dict[Term, set[Term]] = {}
    for subject, name, _, _ in (*changes.added.edits, *changes.deleted.edits):
        if subject not in created and not ids.entity_of(base, subject).startswith("node/"):
            # A credit is hidden by its agent.
            edited.setdefault(subject, set()).add(FG.contribution if name == FG.agent else name)
    unseen = []
    for subject, properties in edited.items():
        told = sorted(properties - _FOLLOW_OTHERS or properties)
        heading = Names(before, after).format_entity(subject)
        stated = [_describe_stated(changes.added.edits, subject, name, names) for name in told]
        if before is None:
            clauses.append(f"{heading}: {'; '.join(stated)}")
        elif phrases := [phrase for name in told for phrase in _compare(subject, name, before, after)]:
            clauses.append(f"{heading}: {'; '.join(phrases)}")
        elif changes.added.edits:
            unseen.append(f"{heading}: {'; '.join(stated)}")
        else:
            unseen.append(f"{heading}: {', '.join(map(format_term, told))} as before")
    for verb, rows in (("Removed", changes.added), ("Restored", changes.deleted)):
        for entity in dict.fromkeys(removal for _, removal in rows.removals):
            term = ids.term_of(base, entity)
            kinds = names.read_values(term, RDF.type)
            kind = format_term(kinds[0]) if kinds else ids.level_of(entity)
            clauses.append(f"{verb} {kind} {names.format_entity(term)}")
    return clauses or unseen


def _compare(subject: Term, name: Term, before: ox.Store, after: ox.Store | None) -> Iterator[str]:
    old, new = (
        [names.format_value(value) for value in names.read_values(subject, name)]
        for names in (Names(before), Names(after))
    )
    if name != FG.contribution and Names(before).read_values(subject, name) == Names(after).read_values(
        subject, name
    ):
        return  # A linked entity may have a new heading, though the link is the same.
    lost = _join_values([value for value in old if value not in new])
    gained = _join_values([value for value in new if value not in old])
    if lost and gained:
        yield f"changed {format_term(name)} from {lost} to {gained}"
    elif lost or gained:
        yield f"{'removed' if lost else 'added'} {format_term(name)} {lost or gained}"


def _describe_stated(edits: Sequence[Written], subject: Term, name: Term, names: Names) -> str:
    stated = [edit[2] for edit in edits if edit[:2] == (subject, name) and edit[3] == EDIT]
    if not stated:
        return f"removed {format_term(name)}"
    return f"set {format_term(name)} to {_join_values([names.format_value(value) for value in stated])}"


def _join_values(texts: Sequence[str]) -> str:
    """A text that stands in two languages is told once."""
    cut = (text[:_LONGEST_VALUE] + "…" * (len(text) > _LONGEST_VALUE) for text in dict.fromkeys(texts))
    return _join_names(list(cut))


def _join_names(names: Sequence[str]) -> str:
    return " and ".join(names) if len(names) < 3 else format_some(names)
