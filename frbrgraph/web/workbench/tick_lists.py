"""Long lists to tick in, a page at a time. What is ticked on the other pages goes along in the form."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from frbrgraph.display.model import Node

_ON_A_PAGE = 100


class TickPage(NamedTuple):
    number: int
    last: int
    shown: frozenset[str]
    ticked: Sequence[str]
    """On any page."""

    @property
    def ticked_elsewhere(self) -> list[str]:
        return [ref for ref in self.ticked if ref not in self.shown]


def choose_page(lines: Sequence[Sequence[str]], ticked: Sequence[str], asked: int = 0) -> TickPage:
    """Return the page `asked` for, or else the first with a tick. A line is a ref and those above it."""
    last = max(len(lines) - 1, 0) // _ON_A_PAGE + 1
    wanted = set(ticked)
    first_ticked = next((place for place, line in enumerate(lines) if wanted.intersection(line)), 0)
    number = min(asked, last) or first_ticked // _ON_A_PAGE + 1
    on_page = lines[(number - 1) * _ON_A_PAGE : number * _ON_A_PAGE]
    return TickPage(number, last, frozenset(ref for line in on_page for ref in line), ticked)


def choose_page_of_parts(work: Node, ticked: Sequence[str] = (), asked: int = 0) -> TickPage:
    return choose_page(list(_list_paths(work)), ticked, asked)


def _list_paths(parent: Node) -> Iterator[tuple[str, ...]]:
    """Yield the IRIs down to each edition, and to each expression or title that has none."""
    for node in parent.children:
        if node.kind not in ("item", "event"):
            below = [] if node.kind == "manifestation" else list(_list_paths(node))
            yield from ((node.iri, *line) for line in below or [()])
