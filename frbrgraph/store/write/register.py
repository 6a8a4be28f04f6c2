"""Giving groups their IRIs: each keeps the one that most of its anchors had.

What a cataloguer moves from A to B takes no IRI from anchors that stay, so both A and B keep theirs.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from frbrgraph.grouping.plans import Group, Member
from frbrgraph.rdf import ids
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import plans, redirects
from frbrgraph.store.tables.anchors import Ballot
from frbrgraph.store.write.plan import mint


@dataclass
class Votes:
    """The anchors of one group that have one entity, or once had it."""

    holds: bool = False
    """Whether the group has anything that stood for the entity last, even an anchor that has gone."""
    anchors: int = 0
    firm: int = 0
    """Those of them that were never merged in from an entity that they could have back."""
    moved: int = 0
    """Those of them that a cataloguer is moving to another entity."""
    records: int = 0
    unchanged: int = 0
    former: int = 0
    """The anchors that had the entity before their present one."""


class _Bid(NamedTuple):
    entity: str
    group: Group
    votes: Votes


@dataclass
class Naming:
    """What one round of naming did."""

    successors: dict[str, str] = field(default_factory=dict)
    """For each entity that is left without a group, the one that took most of its anchors, if any did."""
    revived: set[str] = field(default_factory=set)
    merged: set[str] = field(default_factory=set)
    carried_off: set[str] = field(default_factory=set)


class Register:
    """Names the groups of one round. `released` holds the entities of the plans that they replace."""

    def __init__(
        self,
        ledger: Ledger,
        ballots: Mapping[int, Sequence[Ballot]],
        members: Mapping[int, Member],
        released: set[str],
        changed: Collection[int],
        moved: Mapping[tuple[int, str], int],
    ) -> None:
        self._ledger, self._ballots, self._members = ledger, ballots, members
        self._released, self._changed, self._moved = released, changed, moved
        voted = {
            entity
            for of_claim in ballots.values()
            for ballot in of_claim
            for entity in (*ballot.place, *ballot.formers)
        }
        others = voted - released - {""}
        self._available = released | (others - plans.find_planned(ledger, others))
        self._retired = redirects.read_successors(ledger, self._available)
        self._taken: set[str] = set()
        self._naming = Naming(dict.fromkeys(released, ""))

    def name(self, roots: Sequence[Group]) -> Naming:
        """Set the entity of each group and of its parts."""
        expressions = [part for root in roots for part in root.parts]
        titles = [part for expression in expressions for part in expression.parts]
        for depth, groups in enumerate((roots, expressions, titles)):
            bids = [bid for group in groups for bid in self._collect_bids(group, depth)]
            self._award(bids)
            for group in groups:
                group.entity = group.entity or mint(group, self._members) or self._mint_by_number(group)
            self._find_successors(bids)
        naming = self._naming
        naming.revived = self._taken.intersection(self._retired)
        naming.successors = {old: new for old, new in naming.successors.items() if old not in self._taken}
        return naming

    def _collect_bids(self, group: Group, depth: int) -> list[_Bid]:
        prefix = group.level + "/"
        votes_for: dict[str, Votes] = {}
        for claim_id in group.claims:
            for place, formers, anchors in self._ballots.get(claim_id, ()):
                before = [
                    entity for entity in formers if entity.startswith(prefix) and entity in self._available
                ]
                for entity in before:
                    votes_for.setdefault(entity, Votes()).former += anchors
                if (entity := place[depth]).startswith(prefix) and entity in self._available:
                    votes = votes_for.setdefault(entity, Votes())
                    votes.holds = True
                    votes.anchors += anchors
                    votes.firm += 0 if any(map(self._retired.get, before)) else anchors
                    votes.records += anchors if self._members[claim_id].record else 0
                    votes.unchanged += 0 if claim_id in self._changed else anchors
        for entity, votes in votes_for.items() if self._moved else ():
            votes.moved = sum(self._moved.get((claim_id, entity), 0) for claim_id in group.claims)
        return [_Bid(entity, group, votes) for entity, votes in votes_for.items()]

    def _award(self, bids: list[_Bid]) -> None:
        """Let the strongest bids win first. Each group gets one entity, and each entity one group."""
        holders: dict[str, int] = {}
        for bid in bids:
            holders[bid.entity] = holders.get(bid.entity, 0) + bool(bid.votes.anchors)

        def rank(bid: _Bid) -> tuple[object, ...]:
            votes = bid.votes
            # When an entity parts, anchors that can go back to a former one yield it to the others. So
            # undoing a merge gives both sides their old IRIs, whichever is larger by now.
            firm = votes.firm if holders[bid.entity] > 1 else votes.anchors
            is_live = votes.anchors > 0 and bid.entity not in self._retired
            stays = votes.anchors > votes.moved
            counts = (stays, firm, votes.anchors, votes.records, votes.unchanged, votes.former)
            return (is_live, *counts, bid.entity not in self._retired, bid.entity, bid.group.claims[0])

        for entity, group, votes in sorted(bids, key=rank, reverse=True):
            # An entity that others still hold is not for those who merely had it once.
            if entity not in self._taken and not group.entity and (votes.holds or entity in self._retired):
                group.entity = entity
                self._taken.add(entity)

    def _find_successors(self, bids: list[_Bid]) -> None:
        naming = self._naming
        heirs: dict[str, _Bid] = {}
        for bid in sorted(bids, key=lambda bid: (bid.votes.anchors, bid.votes.former, bid.group.entity)):
            # An IRI that was merged long ago keeps up with the anchors that had it.
            if bid.entity not in self._taken and (bid.votes.holds or self._retired.get(bid.entity)):
                heirs[bid.entity] = bid
        naming.successors.update((entity, bid.group.entity) for entity, bid in heirs.items())
        merged = {
            entity: bid for entity, bid in heirs.items() if bid.votes.anchors and entity not in self._retired
        }
        naming.merged.update(merged)
        left_unchanged = {
            bid.entity for bid in bids if bid.votes.unchanged and bid.group.entity != bid.entity
        }
        joined_unchanged = {bid.group.entity for bid in merged.values() if bid.votes.unchanged}
        naming.carried_off.update(
            entity
            for entity, group, votes in bids
            if entity == group.entity and votes.anchors and not votes.unchanged
            if entity in left_unchanged or entity in joined_unchanged
        )

    def _mint_by_number(self, group: Group) -> str:
        """For a group whose anchors have all had other entities, and may have been minted for already."""
        number = self._ledger.setting("mintings") + 1
        self._ledger.set("mintings", number)
        return ids.group_path(group.level, f"minting {number}")
