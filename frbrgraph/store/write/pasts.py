"""The past of the anchors that arrive in a round: the entities that they had, if they had any."""

from collections.abc import Collection, Mapping

from frbrgraph.grouping.anchors import Mention, Place, inherit_place
from frbrgraph.grouping.plans import Founder
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import anchors, claims
from frbrgraph.store.write.changes import Arrival


class Pasts:
    def __init__(self, ledger: Ledger, arrivals: Mapping[int, Arrival], stored: Collection[int]) -> None:
        """`stored` holds the claims that the ledger had before this round."""
        self._ledger, self._arrivals = ledger, arrivals
        self.founders: dict[int, Founder] = {}
        """By claim, the first of its anchors that have never had an entity."""
        self.places: dict[int, set[Place]] = {}
        """By claim, the entities that its other arriving anchors had."""
        for arrival in sorted(arrivals.values(), key=lambda arrival: arrival.key):
            for position, mention in enumerate(arrival.mentions):
                if position in arrival.pasts:
                    self.places.setdefault(mention.claim, set()).add(arrival.pasts[position])
                elif mention.claim not in self.founders:
                    self.founders[mention.claim] = (arrival.key, arrival.numbers[position])
        self.inherited = self._inherit(stored) if anchors.has_absent(ledger) else {}
        """By new claim, the entities of anchors that have gone, and that mentioned the same thing."""

    def add_uses(self) -> None:
        uses = [
            (mention.claim, record, number)
            for record, arrival in self._arrivals.items()
            for mention, number in zip(arrival.mentions, arrival.numbers, strict=True)
            if mention.claim
        ]
        claims.add_uses(self._ledger, uses)

    def add_new_anchors(self, places: Mapping[int, tuple[str, ...]]) -> None:
        """Store the anchors that had no past. `places` has the claims that were named in this round."""
        known = {
            0: Place(),
            **claims.read_places(self._ledger, self.founders.keys() - places.keys()),
            **places,
        }
        rows = []
        for record, (_, mentions, numbers, pasts, items) in self._arrivals.items():
            first_item = len(mentions) - len(items)
            rows += [
                (
                    record,
                    numbers[at],
                    mention,
                    known[mention.claim] if at < first_item else Place(items[at - first_item]),
                )
                for at, mention in enumerate(mentions)
                if at not in pasts
            ]
        anchors.add_new(self._ledger, rows)

    def _inherit(self, stored: Collection[int]) -> dict[int, set[Place]]:
        newcomers: dict[str, dict[int, Mention]] = {}
        for arrival in self._arrivals.values():
            for mention in arrival.mentions:
                if mention.claim and mention.text and mention.claim not in stored:
                    newcomers.setdefault(mention.text, {})[mention.claim] = mention
        inherited: dict[int, set[Place]] = {}
        for gone in anchors.find_absent(self._ledger, newcomers):
            for claim_id, mention in newcomers[gone.text].items():
                if claim_id not in self.places and (place := inherit_place(gone, mention)):
                    inherited.setdefault(claim_id, set()).add(place)
        return inherited
