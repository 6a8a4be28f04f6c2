"""How far a grouping agrees with labels: pairwise, and B-cubed, which weighs each record alike."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from math import comb


@dataclass(frozen=True)
class Score:
    precision: float
    recall: float
    f1: float


def _score(precision: float, recall: float) -> Score:
    return Score(
        precision, recall, 2 * precision * recall / (precision + recall) if precision + recall else 0.0
    )


def _pairs(sizes: Iterable[int]) -> int:
    return sum(comb(size, 2) for size in sizes)


class Agreement:
    """Takes the group and the label of each record. No pair is ever listed, so large groups cost nothing."""

    def __init__(self, placed: Iterable[tuple[str, str]]) -> None:
        self._cells = Counter(placed)
        self.labels_in: dict[str, Counter[str]] = {}
        self.groups_of: dict[str, Counter[str]] = {}
        for (group, label), size in self._cells.items():
            self.labels_in.setdefault(group, Counter())[label] = size
            self.groups_of.setdefault(label, Counter())[group] = size

    def pairwise(self) -> Score:
        """With no pairs made none is wrong, and with none to make none is missed."""
        right = _pairs(self._cells.values())
        made = _pairs(labels.total() for labels in self.labels_in.values())
        wanted = _pairs(groups.total() for groups in self.groups_of.values())
        return _score(right / made if made else 1.0, right / wanted if wanted else 1.0)

    def b_cubed(self) -> Score:
        precision, recall = (
            sum(size * size / whole.total() for whole in side.values() for size in whole.values())
            for side in (self.labels_in, self.groups_of)
        )
        return _score(precision / self._cells.total(), recall / self._cells.total())


def pairs_across(pieces: Counter[str]) -> int:
    """The pairs of records that lie in different pieces of one group or label."""
    return comb(pieces.total(), 2) - _pairs(pieces.values())
