"""What a display holds. JSON, the terminal tree and the web pages all render these."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

Rank = Literal["caption", "restriction", "main", "more"]
Group = Literal["works", "parts", "included", "related", "about", "events", "terms"]


@dataclass(frozen=True)
class Value:
    text: str
    language: str = ""
    """The language tag of `text`, if it has one."""
    iri: str = ""
    """The entity in the catalogue that `text` names."""
    address: str = ""
    """An IRI outside the catalogue, of any scheme: check it before making it a hyperlink."""


@dataclass(frozen=True)
class SerialTitle(Value):
    """One of the titles that a serial has had. One that is only named in a note has no `iri`."""

    years: str = ""
    precedes: str = ""
    follows: str = ""
    """For a title that is only named: the IRI of the title whose record names it."""


@dataclass(frozen=True)
class Detail:
    """The values of one property on one entity, or the agents credited there in one role."""

    property: str
    """The property's IRI."""
    label: str
    values: tuple[Value, ...]
    rank: Rank
    """`caption`: the heading or captions say it already. `restriction`: never to be hidden (Yee 0.7).
    `main`: for every view. `more`: for the full view."""


@dataclass(frozen=True)
class Node:
    """One entity in the tree, with only the values that no higher level gives (Yee 0.15)."""

    iri: str
    kind: str
    """The label of its class, such as `expression` or `serial title`. It is never translated."""
    heading: str
    language: str
    """The language tag of `heading`, if it has one."""
    captions: tuple[Value, ...]
    """The line that stands for it under its parent, then the same in other scripts. A root may lack it."""
    details: tuple[Detail, ...]
    record_id: str = ""
    year: int | None = None
    """The earliest year of publication at or below it."""
    manifestations: int = 0
    """How many there are at or below it, listed or not."""
    foreground: bool = True
    children: tuple["Node", ...] = ()
    omitted: int = 0
    """How many more children it has."""
    run: str | None = None
    """The years of a serial's title or manifestation: `1950-1962`, or `1950-` if it is current."""
    addresses: tuple[str, ...] = ()
    """Those of its own addresses that lead to the publication, the best to open first."""

    def walk(self) -> Iterator["Node"]:
        """This node and all that are listed below it, parents first."""
        yield self
        for child in self.children:
            yield from child.walk()


@dataclass(frozen=True)
class Link:
    iri: str
    heading: str
    language: str = ""
    foreground: bool = True
    manifestations: int = 0
    """How many there are of the work that it leads to."""
    number: str = ""
    """Its number in the series that lists it."""


@dataclass(frozen=True)
class Listing:
    """A list that stands apart from the tree, such as the adaptations of a work."""

    group: Group
    label: str
    """How the links are related: `adapted as`, `works about it`, `as translator`."""
    links: tuple[Link, ...]
    omitted: int = 0
    """How many more links it has."""
    selection: bool = False
    """Whether it has too many to put in order, so that those given are not the first."""


@dataclass(frozen=True)
class Content:
    """All that one display shows: an entity's tree, and the lists beside it."""

    iri: str
    kind: str
    heading: str
    language: str
    tree: Node
    """Rooted at the work, for any of the six levels; otherwise the entity alone."""
    listings: tuple[Listing, ...]
    limits: tuple[str, ...] = ()
    """What was asked for in the foreground, in words."""
    languages: tuple[tuple[str, int], ...] = ()
    """The languages of the work's manifestations, each with their number, commonest first."""
    titles: tuple[SerialTitle, ...] = ()
    """The titles of a serial that has had several, earliest first."""
