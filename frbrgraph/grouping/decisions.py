"""A cataloguer's corrections, which outrank every rule."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Literal

from msgspec import Meta, Struct

from frbrgraph.grouping.partition import SET_APART, Partition

DecisionLevel = Literal["agent", "work", "expression"]
DECIDED = "a cataloguer's decision"
WRITTEN = "\t\twritten"
"""Ends the label of an entity that somebody wrote, which has no claim."""
OWN_FIELD = "heading"
"""Stands for the field of the name or the work that an authority record establishes."""
_MARK = "\t#"
_NOT_EMPTY = Meta(min_length=1)


class Decision(Struct, frozen=True):
    """A merge puts all its groups of claims together. A split makes each an entity of its own."""

    action: Literal["merge", "split"]
    level: DecisionLevel
    groups: tuple[tuple[str, ...], ...]
    """Of the labels that the claims at the decision's anchors now have."""
    number: int = 0
    """Where decisions disagree, the higher number holds."""

    def labels(self) -> list[str]:
        return [label for group in self.groups for label in group]

    def keys(self) -> list[str]:
        return ["=" + label for label in self.labels()]


class NamedField(Struct, frozen=True, forbid_unknown_fields=True):
    """Where a name or a reference stood when a decision was made about it."""

    group: int
    """Counting from 1."""
    record: str
    field: str
    text: str
    numbers: str = ""


class StatedDecision(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """A decision as it was made. It is stored and exported in this form, and never changes."""

    action: Literal["merge", "split"]
    level: DecisionLevel
    groups: Annotated[tuple[Annotated[tuple[str, ...], _NOT_EMPTY], ...], _NOT_EMPTY]
    """Of records' keys, and of the labels that names and references had."""
    note: str = ""
    fields: tuple[NamedField, ...] = ()
    only_fields: bool = False
    """True if other fields had the same labels and were not meant, as when namesakes are split."""

    @property
    def stage(self) -> Literal["agents", "works"]:
        return "agents" if self.level == "agent" else "works"

    @property
    def marks_names(self) -> bool:
        return self.action == "split" and self.level == "agent"


def is_record_label(level: DecisionLevel, label: str) -> bool:
    """Tell a record's key from the label of a name, a reference or a written entity."""
    return level != "agent" and not label.startswith("\t") and not label.endswith(WRITTEN)


def make_mark(decision: int, group: int) -> str:
    """Make what a split adds to a name's label, so that it differs from any namesake's."""
    return f"{_MARK}{decision}.{group}"


def remove_mark(label: str) -> str:
    return label.partition(_MARK)[0]


def apply(decisions: Iterable[Decision], level: DecisionLevel, labels: Sequence[str], to: Partition) -> None:
    """Merges and sets apart the members that the decisions name, before any rule is tried."""
    relevant = [decision for decision in decisions if decision.level == level]
    # Each label's place: the decision that last put it somewhere, and which of a split's groups it is in.
    places: dict[str, tuple[int, int]] = {}
    relevant.sort(key=lambda decision: (decision.number, decision.action, decision.groups))
    closed: set[tuple[int, int]] = set()
    split = {label for decision in relevant if decision.action == "split" for label in decision.labels()}
    for turn, decision in enumerate(relevant):
        if decision.action == "split":
            for position, group in enumerate(decision.groups):
                places.update(dict.fromkeys(group, (turn, position)))
                closed.add((turn, position))
            continue
        named = decision.labels()
        earlier = {places.get(label) for label in named}
        if earlier <= closed:
            closed.add((turn, 0))
        named += [label for label, place in places.items() if place in earlier]
        places.update(dict.fromkeys(named, (turn, 0)))
    first_in: dict[tuple[int, int], int] = {}
    for member, label in enumerate(labels if places else ()):
        if place := places.get(label):
            decision = relevant[place[0]]
            to.merge(first_in.setdefault(place, member), member, DECIDED, f"decision {decision.number}")
            if place in closed:
                to.traits[to.find_leader(member)][SET_APART.name] = frozenset({str(place)})
            elif label in split:
                to.moved.add(member)


def restore(partition: Partition, undecided: Partition) -> None:
    """A member that was split off and merged back to where the rules put it counts as evidence again."""
    stayed = (member for member in range(len(partition.traits)) if member not in partition.moved)
    homes = {(partition.find_leader(member), undecided.find_leader(member)) for member in stayed}
    partition.moved -= {
        one for one in partition.moved if (partition.find_leader(one), undecided.find_leader(one)) in homes
    }
