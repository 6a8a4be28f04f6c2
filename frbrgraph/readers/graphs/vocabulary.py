"""What the mapping of one vocabulary provides.

Classes and properties go by short names, such as `bf:title`. Several are written with spaces between them.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from frbrgraph.description import Description

EntityLevel = Literal["work", "expression", "manifestation", "item"]


class Tier(NamedTuple):
    """How a vocabulary writes the entities of one level."""

    classes: str
    to_parent: str = ""
    """The properties that lead from such an entity to any level above it."""
    from_parent: str = ""
    """Their inverses."""
    signs_of_full: str = ""
    """Properties that a citation does not have. An entity that another cites is a stub without them."""


@dataclass(frozen=True)
class Vocabulary:
    name: str
    """Given as the dialect of its records. The ledger keeps it, so it never changes."""
    prefixes: Mapping[str, str]
    """Its own namespaces. One matches with `http` or `https`, and with or without `www.`."""
    tiers: Mapping[EntityLevel, Tier]
    describe: Callable[..., Description]
    """Describe a record from its root `Node`: a manifestation, or an expression or a work that has none."""
    attached: str = ""
    """Properties that bring their subject into the record of their value, as an event that created a work."""
    numbers: str = ""
    """The paths to an entity's standard and record numbers, by which one with no IRI is known again."""
    borrowed: str = ""
    """Those of its prefixes that other kinds of data use too, and that are no sign of it."""
    respell: Callable[[str], str] = str
    """From a short name to the one that the tables use, such as `rdam:P30156` for `rdam:datatype/P30156`."""
