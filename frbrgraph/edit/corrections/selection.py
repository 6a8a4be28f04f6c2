"""From the claims and anchors that a cataloguer has picked to a decision that names them for good."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from frbrgraph.grouping.decisions import (
    OWN_FIELD,
    WRITTEN,
    Action,
    DecisionLevel,
    NamedField,
    StatedDecision,
    is_record_label,
    remove_mark,
)
from frbrgraph.store.tables import anchors, claims, records
from frbrgraph.store.tables.anchors import Use
from frbrgraph.store.views import View


class Selection(NamedTuple):
    """One group of a decision."""

    labels: tuple[str, ...]
    uses: list[Use]
    """The anchors of its names and references. A record is named by its label alone."""


def select_claims(view: View, claim_ids: Iterable[int]) -> Selection:
    """References follow the records by themselves, so they are named only where there is no record."""
    stored = claims.read(view.ledger, claim_ids).values()
    named = [claim for claim in stored if claim.is_own or claim.stage == "agents"] or stored
    of_fields = (
        claim.id for claim in named if claim.stage == "agents" or not is_record_label("work", claim.label)
    )
    labels = tuple(sorted({remove_mark(claim.label) for claim in named}))
    return Selection(labels, list(anchors.find_uses(view.ledger, of_fields)))


def select_written(entity: str) -> Selection:
    return Selection((entity + WRITTEN,), [])


def select_uses(view: View, uses: list[Use]) -> Selection:
    stored = claims.read(view.ledger, {use.claim for use in uses}).values()
    return Selection(tuple(sorted({remove_mark(claim.label) for claim in stored})), uses)


def state_decision(
    view: View, action: Action, level: DecisionLevel, groups: Sequence[Selection]
) -> StatedDecision:
    keys = records.read_keys(view.ledger, {use.record for group in groups for use in group.uses})
    fields = sorted(
        (number, keys[record], anchor.field if anchor.number else OWN_FIELD, anchor.text, anchor.numbers)
        for number, group in enumerate(groups, 1)
        for _, record, anchor in group.uses
    )
    return StatedDecision(
        action,
        level,
        tuple(group.labels for group in groups),
        fields=tuple(NamedField(*field) for field in fields),
        only_fields=level == "agent" and any(_leaves_namesakes(view, group) for group in groups),
    )


def _leaves_namesakes(view: View, group: Selection) -> bool:
    """Tell whether other fields than the group's give a name just as one of the group's does."""
    alike = (claim.id for claim in claims.find_labelled(view.ledger, "agents", group.labels))
    return sum(1 for _ in anchors.find_uses(view.ledger, alike)) > len(group.uses)
