"""Lay a display out as lines of text, with less said of each entity as a work grows."""

from collections.abc import Iterator, Sequence

from frbrgraph.display.branches import Branch, Line, Part, Piece
from frbrgraph.display.captions import AREA_MARK
from frbrgraph.display.content import Content, Detail, Link, Listing, Node, SerialTitle
from frbrgraph.rdf.terms import FG, value_of
from frbrgraph.text import counted

_PARTS: dict[str, Part] = {
    "expression": "expression",
    "title-manifestation": "title",
    "serial title": "title",
}
CLERICAL = {
    value_of(FG[name])
    for name in (
        "principalCreator", "source", "languageOfCataloguing", "scriptOfCataloguing", "authorityNumber",
        "modeOfIssuance", "materialType", "dateType", "callNumberElement", "subjectScheme",
        "cataloguingAgency", "dateEntered", "dateChanged", "classNumberInScheme",
    )
}  # fmt: skip
"""Of use to cataloguers only, or said by the heading."""
_ROOMY = 10
"""With more manifestations than this in front, each gets one line."""
_VALUES_SHOWN = 12
_SHORT_LINE = 72
_LONGEST_AREA = 90


def build_outline(display: Content, everything: bool = False) -> Iterator[Line]:
    """Yield a display's lines. With `everything`, each node has all its details, in the background too."""
    yield from _Outline(display, everything).build_root().lines()
    if any(not title.iri for title in display.titles):
        yield Line()
        yield from _build_titles(display.titles).lines()
    for listing in display.listings:
        yield Line()
        yield from _build_listing(listing, display.heading).lines()


class _Outline:
    def __init__(self, display: Content, everything: bool) -> None:
        self._display, self._everything = display, everything
        in_front = [node for node in display.tree.walk() if node.foreground]
        manifestations = sum(node.kind == "manifestation" for node in in_front)
        # With only one manifestation to look at, there is room for all that is known of it.
        self._in_full = {node.iri for node in in_front} if manifestations <= 1 else {display.iri}
        if display.tree.manifestations > 1 and display.tree.iri != display.iri:
            self._in_full.discard(display.tree.iri)
        self._crowded = manifestations > _ROOMY and not everything

    def build_root(self) -> Branch:
        display = self._display
        tree, limits = display.tree, ", ".join(display.limits)
        size = f", {counted(tree.manifestations, 'manifestation')}" if tree.manifestations > 1 else ""
        branch = Branch(
            [(tree.heading, "heading"), *_format_record_id(tree), (f"  ({tree.kind}{size})", "aside")]
        )
        branch.notes = [[(caption.text, "text")] for caption in tree.captions]
        branch.notes += self._build_notes(tree)
        if tree.manifestations > _ROOMY and len(display.languages) > 1:
            tally = ", ".join(f"{name} {count:,}" for name, count in display.languages)
            branch.notes.append([("by language: ", "label"), (tally, "text")])
        if limits and (not tree.children or any(child.foreground for child in tree.children)):
            branch.notes.append([(f"in front: {limits}", "aside")])
        elif limits:
            branch.notes.append([(f"no manifestation matches: {limits}", "restriction")])
        branch.branches = self._build_children(tree)
        return branch

    def _build_children(self, node: Node) -> list[Branch]:
        branches = [self._build_branch(child) for child in node.children]
        which = "" if node.kind in ("work", "manifestation") else " between the earliest and the latest"
        return [*branches, _build_more_line(node.omitted, which)] if node.omitted else branches

    def _build_branch(self, node: Node) -> Branch:
        if not node.foreground and not self._everything:
            return _build_background_branch(node)
        caption, *parallels = (caption.text for caption in node.captions)
        if self._crowded and node.iri != self._display.iri:
            caption = _abridge(node)
        nameless = caption == node.kind
        first = [(caption, "aside" if nameless else _PARTS.get(node.kind, "text")), *_format_record_id(node)]
        if node.kind == "item" and not nameless:
            first.insert(0, ("copy: ", "label"))
        if node.iri == self._display.iri:
            first.append((f"  ◀ this {node.kind}", "heading"))
        elif not node.foreground:
            first.append((f"  (other {node.kind})", "aside"))
        notes: list[list[Piece]] = [[(parallel, "text")] for parallel in parallels]
        if self._crowded and node.kind == "manifestation":
            return Branch([*first, *_summarise_access(node)], notes)
        return Branch(first, notes + self._build_notes(node), self._build_children(node))

    def _build_notes(self, node: Node) -> list[list[Piece]]:
        full = self._everything or node.iri in self._in_full
        ranks = ("restriction", "main", "more") if full else ("restriction", "main")
        details = [detail for detail in node.details if self._everything or detail.property not in CLERICAL]
        most = None if self._everything else _VALUES_SHOWN
        return [
            note
            for rank in ranks
            for detail in details
            if detail.rank == rank
            for note in _format_detail(detail, most)
        ]


def _build_background_branch(node: Node) -> Branch:
    size = [] if node.kind in ("manifestation", "item") else [counted(node.manifestations, "manifestation")]
    since = [f"from {node.year}"] if node.year and node.kind == "serial title" and not node.run else []
    aside = ", ".join([f"other {node.kind}", *since, *size])
    restrictions = _format_restrictions(node)
    return Branch(
        [(_abridge(node), "aside"), *_format_record_id(node), (f"  ({aside})", "aside"), *restrictions]
    )


def _summarise_access(manifestation: Node) -> list[Piece]:
    """Say whether a manifestation can be had, and on what terms, in place of its details and its copies."""
    copies = len(manifestation.children) + manifestation.omitted
    ways = [counted(copies, "copy", "copies")] if copies else []
    details = (detail for node in manifestation.walk() for detail in node.details)
    if any(detail.property == value_of(FG.accessAddress) for detail in details):
        ways.append("online")
    return [(f"  ({', '.join(ways)})" if ways else "", "aside"), *_format_restrictions(manifestation)]


def _format_restrictions(node: Node) -> list[Piece]:
    """Format a node's restrictions and, for a manifestation, those of its copies."""
    copies = node.children if node.kind == "manifestation" else ()
    scope = "" if all(map(_list_restrictions, copies)) else " on some copies"
    by_label: dict[str, dict[str, None]] = {}
    for holder in (node, *copies):
        for detail in _list_restrictions(holder):
            label = detail.label if holder is node else detail.label + scope
            by_label.setdefault(label, {}).update((value.text, None) for value in detail.values)
    return [(f"  {label}: {'; '.join(texts)}", "restriction") for label, texts in by_label.items()]


def _list_restrictions(node: Node) -> list[Detail]:
    return [detail for detail in node.details if detail.rank == "restriction"]


def _abridge(node: Node) -> str:
    """Cut each area of a caption by itself, so that a long title leaves room for the imprint."""
    return AREA_MARK.join(
        area
        if len(area) <= _LONGEST_AREA
        else area[: _LONGEST_AREA - 10].rsplit(" ", 1)[0].rstrip(" ,.:;/") + "…"
        for area in node.captions[0].text.split(AREA_MARK)
    )


def _format_record_id(node: Node) -> list[Piece]:
    return [("  ", "text"), (f"[{node.record_id}]", "record")] if node.record_id else []


def _format_detail(detail: Detail, most: int | None) -> list[list[Piece]]:
    """Put short values on the label's line, and long ones on a line each."""
    restriction = detail.rank == "restriction"
    label: Piece = (f"{detail.label}: ", "restriction" if restriction else "label")
    part: Part = "restriction" if restriction else "text"
    texts = list(dict.fromkeys(value.text for value in detail.values))
    if len(line := "; ".join(texts)) <= _SHORT_LINE or len(texts) == 1:
        return [[label, (line, part)]]
    shown = texts if restriction or most is None or len(texts) <= most + 1 else texts[:most]
    notes: list[list[Piece]] = [[(label[0].rstrip(), label[1])], *([(f"  {text}", part)] for text in shown)]
    if len(shown) < len(texts):
        notes.append([("  ", "text"), *_build_more_line(len(texts) - len(shown)).first])
    return notes


def _build_more_line(omitted: int, which: str = "") -> Branch:
    return Branch([(f"… and {omitted:,} more{which} (--all lists them)", "aside")])


def _build_titles(titles: Sequence[SerialTitle]) -> Branch:
    """List the run of titles, for a serial whose tree lacks some of them."""
    branch = Branch([("Titles", "heading"), (f"  ({len(titles):,})", "aside")])
    for title in titles:
        aside = ", ".join(filter(None, (title.years, "" if title.iri else "named in a note")))
        branch.branches.append(Branch([(title.text, "text"), (aside and f"  ({aside})", "aside")]))
    return branch


def _build_listing(listing: Listing, heading: str) -> Branch:
    total = len(listing.links) + listing.omitted
    title = listing.label[:1].upper() + listing.label[1:]
    size = f"  (a selection from {total:,})" if listing.selection and listing.links else f"  ({total:,})"
    branch = Branch([(title, "heading"), (size if total > 1 else "", "aside")])
    branch.branches = [Branch(_format_link(link, heading)) for link in listing.links]
    if listing.omitted:
        branch.branches.append(_build_more_line(listing.omitted))
    return branch


def _format_link(link: Link, heading: str) -> list[Piece]:
    """Format a link. The display's own heading, such as a creator's name, is dimmed where it is repeated."""
    number = f"{link.number}  " if link.number else ""
    if not link.foreground:
        return [(f"{number}{link.heading}  (no match)", "aside")]
    repeated = heading if link.heading.startswith(heading) else ""
    size = f"  ({counted(link.manifestations, 'manifestation')})" if link.manifestations > 1 else ""
    return [(number + repeated, "aside"), (link.heading.removeprefix(repeated), "text"), (size, "aside")]
