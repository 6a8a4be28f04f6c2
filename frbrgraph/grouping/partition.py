"""Groups that grow by merging, unless a veto finds that what is known of them clashes."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, islice
from typing import NamedTuple, TypeAlias

from msgspec import Struct
from msgspec.structs import replace

Traits: TypeAlias = dict[str, frozenset[str]]
"""What is known of a group, by name. A group has the traits of all its members."""

# Of the groups that share a key, only so many are compared with all the others, which keeps the cost linear.
_MOST_COMPARED = 16
# A majority has more than so many times the records of its rivals together, or of each rival subtitle.
_OUTNUMBERS = 3
_OUTNUMBERS_SUBTITLE = 2
MAJORITY = "as nearly all records have it"
AMBIGUOUS = "ambiguity"


class Step(Struct, frozen=True):
    """A merge of the groups of two claims, or its refusal."""

    first: int
    second: int
    rule: str
    evidence: str
    veto: str = ""
    conflict: str = ""

    def translate(self, numbers: Sequence[int]) -> "Step":
        """Return the step with each member replaced by its number in the caller's list."""
        return replace(self, first=numbers[self.first], second=numbers[self.second])


class Objection(NamedTuple):
    """Why two groups cannot be one."""

    veto: str
    conflict: str = ""
    """The values that clash: `1 / 2`."""


class Veto(NamedTuple):
    """Keeps two groups apart when both have the trait and their values clash."""

    name: str
    clash: Callable[[frozenset[str], frozenset[str]], bool] = frozenset.isdisjoint
    scope: str = ""
    """Narrows the trait, as a subtitle is narrowed to one title."""

    @property
    def trait(self) -> str:
        return self.name + self.scope


SET_APART = Veto("a cataloguer's split")
KEPT_APART = "a cataloguer's decision that they differ"
# The traits by which such decisions hold: the sides that a group is on, and those that it must not join.
SIDES, RIVAL_SIDES = "sides", "rival sides"


def collect_traits(pairs: Iterable[tuple[str, str]]) -> Traits:
    """Collect pairs of a trait's name and a value."""
    traits: Traits = {}
    for name, value in pairs:
        traits[name] = traits.get(name, frozenset()) | {value}
    return traits


class Partition:
    """The groups of some members, which are numbered from 0, and the steps that made them.

    A group is known by one member, its leader. A veto holds across whole groups, so a member that fits two
    conflicting groups cannot bridge them:

    >>> partition = Partition([collect_traits([("part", "1")]), {}, collect_traits([("part", "2")])])
    >>> vetoes = [Veto("part")]
    >>> partition.join(0, 1, "same title", "", vetoes), partition.join(1, 2, "same title", "", vetoes)
    (True, False)
    >>> partition.list_groups()
    [[0, 1], [2]]
    """

    def __init__(self, traits: list[Traits]) -> None:
        self.traits = traits
        self.steps: list[Step] = []
        self.moved: set[int] = set()
        """Members that a cataloguer moved to another group. No rule may join anything through them."""
        self._leaders = list(range(len(traits)))

    def find_leader(self, member: int) -> int:
        """Return the member that stands for this member's group."""
        leaders = self._leaders
        while leaders[member] != member:
            leaders[member] = leaders[leaders[member]]
            member = leaders[member]
        return member

    def list_groups(self) -> list[list[int]]:
        by_leader: dict[int, list[int]] = {}
        for member in range(len(self._leaders)):
            by_leader.setdefault(self.find_leader(member), []).append(member)
        return list(by_leader.values())

    def renumber(self, numbers: Sequence[int]) -> tuple[list[list[int]], list[Step]]:
        """Return the groups and steps, with each member replaced by its number in the caller's list."""
        groups = [[numbers[member] for member in group] for group in self.list_groups()]
        return groups, [step.translate(numbers) for step in self.steps]

    def pick_representatives(self, members: Iterable[int]) -> list[int]:
        """Return the first of these members from each group, leaving out those that a cataloguer moved."""
        by_leader: dict[int, int] = {}
        for member in members:
            if member not in self.moved:
                by_leader.setdefault(self.find_leader(member), member)
        return list(by_leader.values())

    def merge(self, first: int, second: int, rule: str, evidence: str) -> None:
        """Merge the groups of two members, whatever their traits."""
        kept, lost = self.find_leader(first), self.find_leader(second)
        if kept == lost:
            return
        if len(self.traits[kept]) < len(self.traits[lost]):
            kept, lost = lost, kept
        self._leaders[lost] = kept
        traits = self.traits[kept]
        for name, values in self.traits[lost].items():
            if not values <= (known := traits.get(name, frozenset())):
                traits[name] = known | values
        self.steps.append(Step(first, second, rule, evidence))

    def find_objection(self, first: int, second: int, vetoes: Sequence[Veto]) -> Objection | None:
        """Find the first veto between the groups of two members, and the values that clash."""
        first_traits, second_traits = (
            self.traits[self.find_leader(first)],
            self.traits[self.find_leader(second)],
        )
        if first_traits.get(SET_APART.name) != second_traits.get(SET_APART.name):
            return Objection(SET_APART.name)
        if (rivals := first_traits.get(RIVAL_SIDES)) and not rivals.isdisjoint(second_traits.get(SIDES, ())):
            return Objection(KEPT_APART)
        for veto in vetoes:
            values, other_values = first_traits.get(veto.trait), second_traits.get(veto.trait)
            if values and other_values and values != other_values and veto.clash(values, other_values):
                examples = min(values - other_values or values), min(other_values - values or other_values)
                return Objection(veto.name, " / ".join(value or "none" for value in examples))
        return None

    def join(self, first: int, second: int, rule: str, evidence: str, vetoes: Sequence[Veto]) -> bool:
        """Merge unless vetoed, and tell whether the two are now together."""
        if self.find_leader(first) != self.find_leader(second):
            if first in self.moved or second in self.moved:
                return False
            if objection := self.find_objection(first, second, vetoes):
                self.steps.append(Step(first, second, rule, evidence, *objection))
                return False
            self.merge(first, second, rule, evidence)
        return True

    def merge_matching(
        self, members: Sequence[int], rule: str, evidence: str, vetoes: Sequence[Veto]
    ) -> None:
        """Merge members that share a key. One that fits two conflicting groups joins neither.

        >>> parts = [[("part", "1")], [("part", "1")], [("part", "2")], []]
        >>> partition = Partition([*map(collect_traits, parts)])
        >>> partition.merge_matching([0, 1, 2, 3], "same title", "", [Veto("part")])
        >>> partition.list_groups()
        [[0, 1], [2], [3]]
        """
        representatives = self.pick_representatives(members)
        if len(representatives) < 2:
            return
        trait_names = [SET_APART.name, SIDES, *(veto.trait for veto in vetoes)]
        first_by_values: dict[tuple[frozenset[str] | None, ...], int] = {}
        for member in representatives:
            values = tuple(map(self.traits[self.find_leader(member)].get, trait_names))
            self.merge(first_by_values.setdefault(values, member), member, rule, evidence)
        if len(first_by_values) > 1:
            self._merge_unambiguous(list(self._count_by_group(members)), rule, evidence, vetoes)

    def follow_majority(
        self, members: Sequence[int], rule: str, evidence: str, vetoes: Sequence[Veto]
    ) -> None:
        """After `merge_matching`, let the undecided members join a group that far outnumbers its rivals.

        Suppose four records of one title name one original, a fifth names another, and a sixth names none.
        The sixth most likely translates the first original:

        >>> originals = [[("original", "phare")]] * 4 + [[("original", "tour")], []]
        >>> partition, vetoes = Partition([*map(collect_traits, originals)]), [Veto("original")]
        >>> partition.merge_matching(range(6), "same title", "", vetoes)
        >>> partition.follow_majority(range(6), "same title", "", vetoes)
        >>> partition.list_groups()
        [[0, 1, 2, 3, 5], [4]]
        """
        sizes = self._count_by_group(members)
        if len(sizes) < 3:
            return
        rivals = {
            member: [other for other in sizes if self.find_objection(member, other, vetoes)]
            for member in islice(sizes, _MOST_COMPARED)
        }
        largest = next((member for member in rivals if rivals[member]), None)
        if largest is None:
            return
        against = [sizes[rival] for rival in rivals[largest]]
        # Editions add subtitles of their own, so there it is enough to outnumber each rival by itself.
        unscoped = [veto for veto in vetoes if not veto.scope]
        only_subtitles = not any(self.find_objection(largest, member, unscoped) for member in rivals)
        if sizes[largest] > (
            _OUTNUMBERS_SUBTITLE * max(against) if only_subtitles else _OUTNUMBERS * sum(against)
        ):
            for undecided in (member for member in rivals if not rivals[member]):
                self.join(undecided, largest, f"{rule}, {MAJORITY}", evidence, vetoes)

    def _count_by_group(self, members: Sequence[int]) -> dict[int, int]:
        """Count these members in each group, under the first of them. The largest group is first."""
        sizes = Counter(map(self.find_leader, dict.fromkeys(members)))
        by_representative = {
            member: sizes[self.find_leader(member)] for member in self.pick_representatives(members)
        }
        return dict(sorted(by_representative.items(), key=lambda pair: -pair[1]))

    def _merge_unambiguous(
        self, members: list[int], rule: str, evidence: str, vetoes: Sequence[Veto]
    ) -> None:
        """Merge those of the largest groups that have the same rivals among all the groups."""
        largest = members[:_MOST_COMPARED]
        rivals: dict[int, set[int]] = {member: set() for member in members}
        for position, first in enumerate(largest):
            for second in members[position + 1 :]:
                if objection := self.find_objection(first, second, vetoes):
                    if len(members) <= _MOST_COMPARED or not rivals[second]:
                        self.steps.append(Step(first, second, rule, evidence, *objection))
                    rivals[first].add(second)
                    rivals[second].add(first)
        for first, second in combinations(largest, 2):
            if rivals[first] == rivals[second]:
                self.merge(first, second, rule, evidence)
            elif second not in rivals[first]:
                conflict = "one of them also fits a third, which the other rules out"
                self.steps.append(Step(first, second, rule, evidence, AMBIGUOUS, conflict))
