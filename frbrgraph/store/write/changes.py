"""What a write has changed in the ledger, and has yet to carry through to the groups."""

from dataclasses import dataclass, field

from frbrgraph.grouping.mentions import Claim


@dataclass
class Changes:
    claims: dict[int, Claim] = field(default_factory=dict)
    """Made by the records that came in. The ledger may have some of them already."""
    owners: dict[int, int] = field(default_factory=dict)
    """For a record's own claim, that record. For a decision, its negated number."""
    uses: dict[int, list[int]] = field(default_factory=dict)
    """The claims of each record that came in."""
    released: set[int] = field(default_factory=set)
    """Claims that lost a record, and perhaps their last."""
    corrected: dict[int, int] = field(default_factory=dict)
    """For a claim in a replacing record, the claim that stood in its place."""
    rekeyed: set[int] = field(default_factory=set)
    """Claims about works that are the same, but whose agents are not."""
    stale: set[int] = field(default_factory=set)
    """Records whose statements have to be made again."""
    redirected: set[str] = field(default_factory=set)
    """Entities that were merged into others, or have come back."""
    regroup_all: bool = False
    """Whether claims that the ledger has already are to be grouped again."""
