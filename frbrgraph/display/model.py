"""The values that `show` returns."""

from dataclasses import dataclass

from frbrgraph.display.content import Content, Detail, Link, Listing, Node, Value
from frbrgraph.display.outline import build_outline

__all__ = ["Detail", "Display", "Link", "Listing", "Node", "Value"]


@dataclass(frozen=True)
class Display(Content):
    """An entity in its context. `str()` gives the tree as plain text."""

    def __str__(self) -> str:
        return "\n".join(map(str, build_outline(self)))
