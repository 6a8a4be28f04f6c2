"""What grouping keeps of a record or a reference, and the groups that it makes of them."""

from typing import Literal, NamedTuple

from msgspec import Struct

from frbrgraph.description import Name, Value, WorkName

SEVERAL_WORKS = "a volume of several works"

Source = Literal["uniform", "original", "proper", "other"]
"""`other` is a parallel, variant or fuller title, or an original title that a uniform title outranks."""
Genre = Literal["", "fiction", "drama", "poetry"]
Relation = Literal["other format", "other edition", "earlier title", "later title"]


class TitleForm(Value, frozen=True):
    """One of a claim's titles, ready to compare."""

    source: Source
    key: str
    """The key of the title and of its parts: `harbourlight/2`."""
    words: str
    """The folded words of the title alone: `harbour light`."""
    generic: bool = False
    """True for a title that names no one work, such as `Selected poems`."""

    @property
    def is_stated(self) -> bool:
        """Whether a cataloguer gave it as the title of the work or of the original."""
        return self.source in ("uniform", "original")


class Titles(NamedTuple):
    """A record's titles, with the title proper first."""

    forms: list[TitleForm]
    subtitle: tuple[str, ...] = ()
    """Its words, if they can tell two works apart."""
    nature: str = ""
    """As in `WorkClaim`."""


class Volume(Value, frozen=True):
    """A title read as that of a set and one of its volumes, which has a number, a name or both."""

    set_key: str
    number: str
    name_key: str
    is_part: bool
    """False if the name is only a subtitle, which may be anything."""
    stated: bool
    """True if it is read from a uniform or an original title."""


class Pointer(Value, frozen=True):
    """A record's link to another record of the same work."""

    relation: Relation
    identifiers: tuple[str, ...]
    title: str = ""
    """The key of the title that the link gives."""


class Edition(Value, frozen=True):
    """What tells the expressions and titles of one work apart.

    Most works have one record, so text is kept as it came, to be read only when there is another to compare.
    People are given by their positions in the claim's agents.
    """

    languages: tuple[str, ...] = ()
    material: str = ""
    tactile: bool = False
    """Whether it is read by touch, as braille is."""
    translated: bool = False
    translators: tuple[int, ...] = ()
    contributors: tuple[int, ...] = ()
    """Others who shaped the expression."""
    uncredited: tuple[int, ...] = ()
    """People with no stated role."""
    creators: tuple[int, ...] = ()
    credit: str = ""
    """The statement or note that names the translator."""
    wording: str = ""
    """The statements that may call it abridged."""
    responsibility: str = ""
    """The statement of responsibility, and a recording's notes on its readers."""
    subtitle: str = ""
    """Of a body's publication, where it may give the year covered."""
    abridged: bool = False
    """Whether a role or a note says so."""
    revised: bool = False
    """Whether the edition statement says that the content changed."""
    revision: str = ""
    version: str = ""
    identifiers: tuple[str, ...] = ()
    title: str = ""
    series: tuple[str, ...] = ()
    year: int = 0
    extent: str = ""
    publisher: str = ""
    distinct_in_source: tuple[str, ...] = ()
    """Its IRIs, each after its source and work in brackets, if that work's other expressions differ."""


class WorkClaim(Value, frozen=True, tag=True):
    """That a work exists, as one record or one reference has it."""

    label: str
    kind: Literal["publication", "event", "authority", "reference", "contained"]
    name: WorkName
    """What the work would be called if this were all that was known. Its creator is the first of `agents`."""
    title: str = ""
    """The title proper, to show in explanations."""
    agents: tuple[Name, ...] = ()
    has_creator: bool = False
    under_title: bool = False
    """True for a book with no main entry, which another catalogue could enter under its first agent."""
    titles: tuple[TitleForm, ...] = ()
    second_titles: tuple[str, ...] = ()
    """The keys of the subtitle and of its first clause, where they could name another work by the creator."""
    form_title: str = ""
    """The key of a uniform title that names a form, such as `Tales`, where one book is known by it."""
    contents: tuple[tuple[str, ...], ...] = ()
    """For a volume of a few works, their title keys, as each part of the record lists them."""
    contents_key: str = ""
    """Stands for the whole list of the works that it links to as its parts."""
    volumes: tuple[Volume, ...] = ()
    holds_namesake: bool = False
    """True for a collection that has the title of a work in it."""
    nature: str = ""
    """What it is, in words, where that is not the work whose title it bears."""
    genre: Genre = ""
    traits: tuple[tuple[str, str], ...] = ()
    """The names of vetoes, and this claim's values."""
    work_identifiers: tuple[str, ...] = ()
    identifiers: tuple[str, ...] = ()
    """Of the record or publication. A reference's may be of any kind."""
    pointers: tuple[Pointer, ...] = ()
    serial: bool = False
    aggregate: bool = False
    edition: Edition = Edition()
    source: str = ""
    """The name of its source, if that is a graph with works and expressions of its own."""

    @property
    def is_reference(self) -> bool:
        return self.kind in ("reference", "contained")


class TitleGroup(Struct, frozen=True):
    """A title-manifestation or a serial title. In every group, members are positions among the claims."""

    members: list[int]
    follows: list[int] = []
    """The earlier titles of a serial, as positions among the titles of the expression."""


class ExpressionGroup(Struct, frozen=True):
    members: list[int]
    titles: list[TitleGroup] = []
    """Empty for a monograph whose manifestations all have one title and series."""
    serial: bool = False


class WorkGroup(Struct, frozen=True):
    members: list[int]
    name: WorkName
    creator: str
    """The entity of the principal creator, or the empty string."""
    expressions: list[ExpressionGroup]


class Tie(NamedTuple):
    """A pointer that found its record."""

    source: int
    target: int
    relation: Relation
    evidence: str
