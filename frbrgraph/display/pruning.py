"""Choose which entities of a large work are listed, so that it stays easy to scan."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping

from frbrgraph.display.subgraph import Subgraph
from frbrgraph.rdf.terms import FG, Term

MOST_SHOWN = 60
"""Of a work's expressions; and of its manifestations, shared among their parents."""
COPIES_SHOWN = 10
_FEWEST_SHOWN = 3


class Pruning:
    """`sizes` counts the manifestations at or below each entity."""

    def __init__(self, subgraph: Subgraph, front: set[Term], sizes: Mapping[Term, int]) -> None:
        self._subgraph, self._front, self._sizes = subgraph, front, sizes
        in_front = (entity for entity in front if subgraph.kinds[entity] == FG.Manifestation)
        self._share = _compute_fair_share(Counter(map(subgraph.parents.get, in_front)).values())

    def choose_shown(self, parent: Term, children: list[Term]) -> list[Term]:
        """Return those of `children` that are listed, in the same order."""
        kind = self._subgraph.kinds[parent]
        most = {FG.Work: MOST_SHOWN, FG.Manifestation: COPIES_SHOWN}.get(kind, self._share)
        # A line that says "and 1 more" would save nothing, and a serial's history needs all its titles.
        if len(children) <= most + 1 or any(
            self._subgraph.kinds[child] == FG.SerialTitle for child in children
        ):
            return children
        ranked = children
        if kind == FG.Work:
            largest_first = sorted(children, key=lambda child: -self._sizes[child])
            ranked = _interleave(largest_first, lambda child: tuple(self._subgraph.get(child, FG.language)))
        elif kind != FG.Manifestation:
            # From both ends, since readers look for the first edition and for the latest.
            ranked = list(
                dict.fromkeys(end for ends in zip(children, reversed(children), strict=True) for end in ends)
            )
        kept = set(sorted(ranked, key=lambda child: child not in self._front)[:most])
        return [child for child in children if child in kept]


def _interleave(entities: list[Term], group_of: Callable[[Term], Hashable]) -> list[Term]:
    """Take the first of every group, then the second of every group, and so on."""
    taken: Counter[Hashable] = Counter()
    turns = {}
    for entity in entities:
        taken[group := group_of(entity)] += 1
        turns[entity] = taken[group]
    return sorted(entities, key=turns.__getitem__)


def _compute_fair_share(counts: Iterable[int]) -> int:
    """Return the most manifestations that each parent may show for all to stay within the limit."""
    counts = list(counts)
    shares = range(MOST_SHOWN, _FEWEST_SHOWN, -1)
    fitting = (share for share in shares if sum(min(share, count) for count in counts) <= MOST_SHOWN)
    return next(fitting, _FEWEST_SHOWN)
