"""A cataloguer's corrections, which outrank every rule."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta, Struct

from frbrgraph.grouping.partition import RIVAL_SIDES, SET_APART, SIDES, Partition

DecisionLevel = Literal["agent", "work", "expression"]
Action = Literal["merge", "split", "move", "separate"]
"""`merge` puts all its groups together, and `split` makes each an entity of its own. `move` splits off the
first and merges it with the second. `separate` only forbids the rules to join one group to another."""
DECIDED = "a cataloguer's decision"
WRITTEN = "\t\twritten"
"""Ends the label of an entity that somebody wrote, which has no claim."""
OWN_FIELD = "heading"
"""Stands for the field of the name or the work that an authority record establishes."""
_MARK = "\t#"
_NOT_EMPTY = Meta(min_length=1)


class Part(NamedTuple):
    """A decision, by its turn among those of a level, and one of its groups."""

    turn: int
    position: int


class Decision(Struct, frozen=True):
    """A decision as grouping takes it."""

    action: Action
    level: DecisionLevel
    groups: tuple[tuple[str, ...], ...]
    """Of the labels that the claims at the decision's anchors now have."""
    number: int = 0
    """Where decisions disagree, the higher number holds."""

    def labels(self) -> list[str]:
        return [label for group in self.groups for label in group]

    def list_taken_out(self) -> Sequence[tuple[str, ...]]:
        """List the groups that leave the entities where they were."""
        return [group for part, group in enumerate(self.groups) if _takes_out(self.action, part)]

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

    action: Action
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
        return any(map(self.marks, range(len(self.groups))))

    def marks(self, part: int) -> bool:
        """Tell whether the names in one of the groups are marked, to set them apart from their namesakes."""
        if self.level != "agent":
            return False
        if self.action == "separate":  # A name on both sides would else be kept apart from itself.
            return any(not set(group).isdisjoint(self.groups[part]) for group in self.groups[:part])
        return _takes_out(self.action, part)


def _takes_out(action: Action, part: int) -> bool:
    return action == "split" or (action == "move" and part == 0)


def is_record_label(level: DecisionLevel, label: str) -> bool:
    """Tell a record's key from the label of a name, a reference or a written entity."""
    return level != "agent" and not label.startswith("\t") and not label.endswith(WRITTEN)


def make_mark(decision: int, group: int) -> str:
    """Make what a split adds to a name's label, so that it differs from any namesake's."""
    return f"{_MARK}{decision}.{group}"


def remove_mark(label: str) -> str:
    return label.partition(_MARK)[0]


class Verdict:
    """What the decisions of one level come to. Where two disagree, the later holds.

    >>> merged, parted = (Decision(action, "work", (("a", "b"), ("c",)), number)
    ...                   for number, action in enumerate(("merge", "separate")))
    >>> places = Verdict([merged, parted], "work").places
    >>> places["a"] == places["b"], places["a"] == places["c"]
    (True, False)
    """

    def __init__(self, decisions: Iterable[Decision], level: DecisionLevel) -> None:
        self.decisions = sorted(
            (decision for decision in decisions if decision.level == level),
            key=lambda decision: (decision.number, decision.action, decision.groups),
        )
        self.places: dict[str, Part] = {}
        """Where each label was last put. The labels of one place are together."""
        self.closed: set[Part] = set()
        """The places that were split off, to which no rule adds."""
        self.taken_out: set[str] = set()
        """The labels that were split off or moved."""
        self.sides: dict[str, set[Part]] = {}
        """The sides that each label is on, in the decisions that keep groups apart."""
        for turn, decision in enumerate(self.decisions):
            if decision.action == "separate":
                self._separate(turn, decision.groups)
                continue
            for position, group in enumerate(decision.list_taken_out(), 1):
                self._take_out(Part(turn, position), group)
            if decision.action != "split":
                self._merge(Part(turn, 0), decision.labels())

    def list_rivals(self, label: str) -> list[Part]:
        """List the sides from which a label is kept apart."""
        return [
            Part(turn, other)
            for turn, position in self.sides.get(label, ())
            for other in range(len(self.decisions[turn].groups))
            if other != position
        ]

    def _take_out(self, place: Part, labels: Sequence[str]) -> None:
        self.places.update(dict.fromkeys(labels, place))
        self.closed.add(place)
        self.taken_out.update(labels)
        for label in labels:
            self.sides.pop(label, None)

    def _merge(self, place: Part, labels: list[str]) -> None:
        earlier = {self.places.get(label) for label in labels}
        if earlier <= self.closed:
            self.closed.add(place)
        if earlier != {None}:
            labels += [label for label, former in self.places.items() if former in earlier]
        self.places.update(dict.fromkeys(labels, place))

    def _separate(self, turn: int, groups: Sequence[Sequence[str]]) -> None:
        """Only where an earlier decision joined two of the groups does a label change its place."""
        first_in: dict[Part, int] = {}
        for position, group in enumerate(groups):
            side = Part(turn, position)
            for label in group:
                self.sides.setdefault(label, set()).add(side)
                if (place := self.places.get(label)) and first_in.setdefault(place, position) != position:
                    self.places[label] = side
                    if place in self.closed:
                        self.closed.add(side)


def apply(decisions: Iterable[Decision], level: DecisionLevel, labels: Sequence[str], to: Partition) -> None:
    """Merge and set apart the members that the decisions name, before any rule is tried."""
    verdict = Verdict(decisions, level)
    first_in: dict[Part, int] = {}
    for member, label in enumerate(labels if verdict.decisions else ()):
        if sides := verdict.sides.get(label):
            to.traits[member][SIDES] = frozenset(map(str, sides))
            to.traits[member][RIVAL_SIDES] = frozenset(map(str, verdict.list_rivals(label)))
        if place := verdict.places.get(label):
            number = verdict.decisions[place.turn].number
            to.merge(first_in.setdefault(place, member), member, DECIDED, f"decision {number}")
            if place in verdict.closed:
                to.traits[to.find_leader(member)][SET_APART.name] = frozenset({str(place)})
            elif label in verdict.taken_out:
                to.moved.add(member)


def restore(partition: Partition, undecided: Partition) -> None:
    """A member that was split off and merged back to where the rules put it counts as evidence again."""
    stayed = (member for member in range(len(partition.traits)) if member not in partition.moved)
    homes = {(partition.find_leader(member), undecided.find_leader(member)) for member in stayed}
    partition.moved -= {
        one for one in partition.moved if (partition.find_leader(one), undecided.find_leader(one)) in homes
    }
