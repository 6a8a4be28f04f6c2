"""Giving groups their IRIs. Once minted, an IRI follows the claims that it was minted for."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from frbrgraph.grouping.plans import Group
from frbrgraph.rdf import ids
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.write.planning import founder_of, places_of

_FORMERS_KEPT = 9


class Row(NamedTuple):
    root: str = ""
    expression: str = ""
    title: str = ""
    former: str = ""


_NO_ROW = Row()


def rows_of(ledger: Ledger, claims: Iterable[int]) -> dict[int, Row]:
    rows = ledger.among(
        "SELECT claim, root, expression, title, former FROM register WHERE claim IN (...)", claims
    )
    return {row[0]: Row(*row[1:]) for row in rows}


class Register:
    """One round of naming. `released` holds the entities of the plans that the new ones replace."""

    def __init__(
        self,
        ledger: Ledger,
        rows: Mapping[int, Row],
        released: Collection[str],
        recorded: Collection[int],
        changed: Collection[int],
    ) -> None:
        self._ledger, self._rows, self._released = ledger, rows, released
        self._recorded, self._changed = recorded, changed
        known = {entity for row in rows.values() for entity in (*row[:3], *row.former.split())}
        retired = ledger.among("SELECT entity FROM retired WHERE entity IN (...)", known.difference(released))
        self._retired = {entity for (entity,) in retired}
        self._available = self._retired.union(released)
        self._taken: set[str] = set()
        self.redirected: set[str] = set()

    def name(self, plans: Sequence[Group]) -> dict[int, Row]:
        """Sets each group's entity, retires those left over, and gives the rows that changed."""
        expressions = [part for plan in plans for part in plan.parts]
        titles = [part for expression in expressions for part in expression.parts]
        successors: dict[str, str] = dict.fromkeys(self._released, "")
        for depth, groups in enumerate((plans, expressions, titles)):
            successors.update(self._name_level(groups, depth))
        places = (place for plan in plans for place in places_of(plan))
        changed = {claim: row for claim, *place in places if (row := self._moved(claim, place))}
        self._ledger.executemany(
            "INSERT OR REPLACE INTO register VALUES (?, ?, ?, ?, ?)",
            [(claim, *changed[claim]) for claim in sorted(changed)],
        )
        back, left = self._retired & self._taken, successors.keys() - self._taken
        self._ledger.among("DELETE FROM retired WHERE entity IN (...)", back)
        self._ledger.executemany(
            "INSERT OR REPLACE INTO retired VALUES (?, ?)", [(one, successors[one]) for one in left]
        )
        self.redirected = back | left
        return changed

    def _name_level(self, groups: Sequence[Group], depth: int) -> dict[str, str]:
        """Gives back, for each entity that had claims in these groups, the group's that has most of them."""
        bids = [
            (strength, entity, at)
            for at, group in enumerate(groups if self._rows else ())
            for entity, strength in self._bids(group, depth).items()
        ]
        bids.sort(key=lambda bid: (bid[0], bid[1], groups[bid[2]].claims[0]), reverse=True)
        for _, entity, at in bids:
            if entity not in self._taken and not groups[at].entity:
                groups[at].entity = entity
                self._taken.add(entity)
        for group in groups:
            group.entity = group.entity or self._mint(group)
        return {entity: groups[at].entity for strength, entity, at in reversed(bids) if strength[2]}

    def _bids(self, group: Group, depth: int) -> dict[str, tuple[int, int, int, int, bool]]:
        """How strongly the group lays claim to each entity that its members have, or once had.

        A member that could go back to a former entity bids weakly for its present one. So undoing a merge
        or a split gives everything its old IRI.
        """
        prefix = group.level + "/"
        firm: Counter[str] = Counter()
        records: Counter[str] = Counter()
        present: Counter[str] = Counter()
        unchanged: Counter[str] = Counter()
        formers: set[str] = set()
        for claim in group.claims:
            row = self._rows.get(claim, _NO_ROW)
            before = [one for one in row.former.split() if one.startswith(prefix) and one in self._available]
            formers.update(before)
            if (entity := row[depth]).startswith(prefix) and entity in self._available:
                present[entity] += 1
                firm[entity] += not before
                records[entity] += not before and claim in self._recorded
                unchanged[entity] += claim not in self._changed
        return {
            entity: (
                records[entity],
                firm[entity],
                present[entity],
                unchanged[entity],
                entity not in self._retired,
            )
            for entity in (*present, *formers)
        }

    def _mint(self, group: Group) -> str:
        founder = founder_of(group, self._recorded)
        if founder not in self._rows:
            return ids.group_path(group.level, founder)
        attempt = self._ledger.setting("mintings") + 1
        self._ledger.set("mintings", attempt)
        return ids.group_path(group.level, founder, attempt)

    def _moved(self, claim: int, place: list[str]) -> Row | None:
        old = self._rows.get(claim)
        if old is None:
            return Row(*place)
        if list(old[:3]) == place:
            return None
        former = [one for one in dict.fromkeys((*old[:3], *old.former.split())) if one and one not in place]
        return Row(place[0], place[1], place[2], " ".join(former[:_FORMERS_KEPT]))
