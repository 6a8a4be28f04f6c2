"""A work's tree as a page folds it: what is in front is open, and the rest closed behind it (Yee 0.5)."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from frbrgraph.display.model import Node
from frbrgraph.rdf.ids import opaque_id
from frbrgraph.rdf.terms import FG, value_of
from frbrgraph.translation import _
from frbrgraph.web.links import is_followable

_ROOMY = 12
"""With more manifestations than this in front, their expressions begin closed."""
_MOST_IN_FRONT = 100
_MOST_BEHIND = 8
"""Of one node's children, on the page of another of them."""
_MOST_MATCHES = 150


@dataclass(frozen=True)
class Branch:
    node: Node
    in_front: bool
    is_open: bool
    is_match: bool
    children: list["Branch"]
    omitted: int
    is_stub: bool = False
    """Its details and children are left to its own page."""

    @property
    def restrictions(self) -> list[tuple[str, str]]:
        """Yee 0.7: these show even when the branch is closed, and so do those of a manifestation's copies."""
        copies = self.node.children if self.node.kind == "manifestation" else ()
        on_copies = Counter(restriction for copy in copies for restriction in _restrictions(copy))
        return _restrictions(self.node) + [
            (label if count == len(copies) else _("%(label)s on some copies", label=label), text)
            for (label, text), count in on_copies.items()
        ]

    @property
    def is_nameless(self) -> bool:
        """All its caption stands on a higher level, so as an only child it needs no line of its own."""
        node = self.node
        return (
            bool(node.children)
            and not self.restrictions
            and [caption.text for caption in node.captions] == [node.kind]
        )

    @property
    def commonest_title(self) -> str:
        """The title that most editions of an expression have, where they differ and its line so has none."""
        if self.node.kind != "expression" or _list_titles(self.node):
            return ""
        tally: Counter[str] = Counter()
        for below in self.node.walk():
            tally.update(dict.fromkeys(_list_titles(below), below.manifestations))
        return max(tally, key=tally.__getitem__, default="")

    @property
    def online(self) -> str:
        return online_at(self.node) if self.node.kind in ("manifestation", "item") else ""


def _list_titles(node: Node) -> list[str]:
    details = (detail for detail in node.details if detail.property == value_of(FG.titleProper))
    return [value.text for detail in details for value in detail.values]


def _restrictions(node: Node) -> list[tuple[str, str]]:
    details = (detail for detail in node.details if detail.rank == "restriction")
    return [(detail.label, value.text) for detail in details for value in detail.values]


def online_at(node: Node) -> str:
    """Where an edition can be read, or a work that has only the one."""
    members = node.walk() if node.manifestations <= 1 else ()
    return next(filter(is_followable, (address for member in members for address in member.addresses)), "")


def match_token(iris: Iterable[str]) -> str:
    """Names, in a link's query, the part of a work that a search matched. Empty if that would be too long."""
    marks = [_mark(iri) for iri in iris]
    return ".".join(marks) if len(marks) <= _MOST_MATCHES else ""


def matched(tree: Node, token: str) -> set[str]:
    marks = set(token.split("."))
    return {node.iri for node in tree.walk() if _mark(node.iri) in marks} if token else set()


def lineage(tree: Node, iri: str) -> list[Node]:
    """The nodes from the root down to `iri`; none if it is not in the tree."""
    if tree.iri == iri:
        return [tree]
    return next(([tree, *below] for child in tree.children if (below := lineage(child, iri))), [])


class Folding:
    """`matches` are the nodes to put in front. With none, the display's own foreground holds."""

    def __init__(self, tree: Node, matches: set[str], *, everything: bool, elsewhere: bool = False) -> None:
        """With `elsewhere`, the page is about a part of the tree, and only names the rest."""
        self._tree, self._matches, self._everything, self._elsewhere = tree, matches, everything, elsewhere
        self._front: set[str] = set()
        self._bring_forward(tree, not matches)
        self.manifestations_in_front = sum(
            node.kind == "manifestation" and node.iri in self._front for node in tree.walk()
        )

    def root(self, *, unfolded: bool = False) -> Branch:
        return self._branch(self._tree, unfolded, alone=True)

    def _bring_forward(self, node: Node, within_match: bool) -> bool:
        within_match = within_match or node.iri in self._matches
        below = [self._bring_forward(child, within_match) for child in node.children]
        if any(below) or (within_match and node.foreground):
            self._front.add(node.iri)
        return node.iri in self._front

    def _branch(self, node: Node, unfolded: bool, alone: bool) -> Branch:
        in_front = node.iri in self._front
        if self._elsewhere and not in_front:
            return Branch(node, False, False, False, [], 0, is_stub=True)
        front = [child for child in node.children if child.iri in self._front]
        behind = [child for child in node.children if child.iri not in self._front]
        shown = front if self._everything else front[:_MOST_IN_FRONT]
        if self._elsewhere:
            shown = shown + behind[:_MOST_BEHIND]
        else:
            shown = shown + (behind if self._everything else behind[:_MOST_IN_FRONT])
        return Branch(
            node,
            in_front,
            is_open=unfolded or (in_front and self._begins_open(node, alone)),
            is_match=node.iri in self._matches,
            children=[self._branch(child, unfolded, alone=len(front) == 1) for child in shown],
            omitted=len(node.children) - len(shown) + node.omitted,
        )

    def _begins_open(self, node: Node, alone: bool) -> bool:
        if node.kind == "item":
            return False
        if node.kind == "manifestation":
            return self.manifestations_in_front == 1 and (not self._elsewhere or bool(node.children))
        return alone or node.kind != "expression" or self.manifestations_in_front <= _ROOMY


def _mark(iri: str) -> str:
    return opaque_id(iri)[:6]
