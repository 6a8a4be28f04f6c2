"""What searching and browsing return."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar, overload

T = TypeVar("T")


class _Listed(Sequence[T], Generic[T]):
    @abstractmethod
    def _items(self) -> tuple[T, ...]: ...

    def __len__(self) -> int:
        return len(self._items())

    def __iter__(self) -> Iterator[T]:
        return iter(self._items())

    @overload
    def __getitem__(self, place: int) -> T: ...
    @overload
    def __getitem__(self, place: slice) -> Sequence[T]: ...
    def __getitem__(self, place: int | slice) -> T | Sequence[T]:
        return self._items()[place]


@dataclass(frozen=True)
class MatchedText:
    """A text that holds some of the words of a search."""

    property: str
    """Its name in the ontology, such as `titleProper` or `subject`."""
    label: str
    text: str
    """Of a long text, only the passage around the words."""
    language: str = ""


@dataclass(frozen=True)
class Hit:
    """A work that a search found."""

    iri: str
    heading: str
    language: str
    """The heading's language tag, if it has one."""
    manifestations: int
    first_year: int | None
    last_year: int | None
    online: bool
    matched_expressions: tuple[str, ...] = ()
    matched_manifestations: tuple[str, ...] = ()
    """The IRIs of those that fit the words and limits best. Both are empty when the whole work fits."""
    events: int = 0
    is_current: bool = False
    """Whether it is a serial that still comes out. Its `last_year` is then the present one."""
    reasons: tuple[MatchedText, ...] = ()
    """Where the words that are not in the heading were found, if the search was asked to explain."""


@dataclass(frozen=True)
class Facet:
    """A value to which a search could be limited, and how many works it would then find."""

    value: str
    label: str
    count: int


@dataclass(frozen=True)
class SearchResults(_Listed[Hit]):
    """One page of works, best first. It is also a sequence of its hits."""

    hits: tuple[Hit, ...] = ()
    total: int = 0
    offset: int = 0
    facets: dict[str, tuple[Facet, ...]] = field(default_factory=dict)
    """By limit: `language`, `carrier`, `content_type`, `online` and `decade` (`1990` for the 1990s)."""
    faceted: int = 0
    """How many of the works found the facets count, which is all of them."""

    def _items(self) -> tuple[Hit, ...]:
        return self.hits


@dataclass(frozen=True)
class BrowseEntry:
    iri: str
    heading: str
    language: str = ""
    see: str = ""
    """The established heading, where `heading` is a variant of it."""


@dataclass(frozen=True)
class BrowseResults(_Listed[BrowseEntry]):
    """A run of headings in filing order. It is also a sequence of its entries."""

    entries: tuple[BrowseEntry, ...] = ()
    has_previous: bool = False
    has_next: bool = False

    def _items(self) -> tuple[BrowseEntry, ...]:
        return self.entries
