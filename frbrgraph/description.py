"""What one record means, in our terms. No tag number appears from here on.

Values that go straight into the graph are facts. Whatever grouping has to compare is also given as plain
fields. Agents, concepts and other works are only named here; grouping decides which names are one entity.

An identifier is a string that is the same wherever the same thing is meant: an IRI in one spelling,
`(agency)number` for an authority or record number, or `isbn:`, `issn:`, `oclc:` or `lccn:` and a
normalised number.
"""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct

from frbrgraph.rdf.terms import FG, Fact, Term, first_value

AgentKind = Literal["Person", "Family", "CorporateBody", "Conference"]
Level = Literal["work", "expression", "manifestation"]
Responsibility = Literal["primary", "alternative", "secondary"]
Issuance = Literal["monograph", "serial", "integrating", "part", "collection"]
Material = Literal[
    "text",
    "notated music",
    "performed music",
    "spoken word",
    "moving image",
    "map",
    "still image",
    "software",
    "object",
    "mixed",
]


class Notice(Struct, frozen=True, array_like=True):
    """Something wrong that did not stop a record from loading. Notices of one kind are counted together."""

    kind: str
    """A few words, the same for every case: `wrong record length`."""
    message: str
    """What was found and what was done: `"slo v" is not a language code; kept as text.`"""
    field: str = ""
    """Such as `041 $a`."""


class Value(Struct, frozen=True, array_like=True, order=True, gc=False, cache_hash=True):
    """Immutable, hashable, sortable, and quick to encode."""


class Text(Value, frozen=True):
    text: str
    language: str = ""
    """A language tag; `und-arab` where only the script is known."""


class Name(Value, frozen=True, tag=True):
    """One form of an agent's name. Equal forms in different records are the same claim."""

    kind: AgentKind
    name: str
    """In filing order, with any subordinate units, and without the parts below."""
    dates: str = ""
    fuller_form: str = ""
    addition: str = ""
    qualifier: str = ""
    """A closing bracketed addition, without its brackets: `U.S.`, `1976 : Toronto, Ont.`"""
    identifiers: tuple[str, ...] = ()
    other_scripts: tuple[Text, ...] = ()
    """The `name` alone, in other scripts or languages."""
    variants: tuple["Name", ...] = ()
    is_jurisdiction: bool = False
    """True for a government that goes by the name of its place alone, with no subordinate unit."""
    established: bool = False
    """True when this comes from the agent's own authority record."""
    facts: tuple[Fact, ...] = ()
    apart: str = ""
    """Never set by a reader. Marks a mention that a cataloguer split from namesakes who are written alike."""
    contexts: tuple[str, ...] = ()
    """Never set by a reader. The titles under which a record credits the person, as evidence for grouping."""
    source: str = ""
    """Never set by a reader. The source, where it is a graph and so may have minted the identifiers."""


class Concept(Value, frozen=True, tag=True):
    kind: Literal["Subject", "Genre"]
    terms: tuple[str, ...]
    """The main term, then its subdivisions."""
    scheme: str = ""
    identifiers: tuple[str, ...] = ()
    other_scripts: tuple[Text, ...] = ()
    variants: tuple[str, ...] = ()
    """Whole headings, with ` -- ` before each subdivision."""
    established: bool = False
    facts: tuple[Fact, ...] = ()
    source: str = ""
    """As in `Name`."""


class Title(Value, frozen=True):
    main: str = ""
    """With its leading article, and without closing punctuation."""
    nonfiling: int = 0
    """How many leading characters of `main` filing skips."""
    parts: tuple[str, ...] = ()
    """Numbers and names of parts, in order."""
    subtitle: str = ""
    language: str = ""
    """A language tag, for a title in another script or known to be in another language."""


class WorkName(Value, frozen=True, tag=True):
    """A work as a uniform title, a name-title entry, a link or an authority record names it."""

    title: Title = Title()
    creator: Name | None = None
    qualifier: str = ""
    """A closing bracketed addition, without its brackets: `Motion picture : 1995`."""
    medium: str = ""
    number: str = ""
    """Of a piece of music. The number of any other part is in `title.parts`."""
    key: str = ""
    date: str = ""
    """Of the work itself, such as the signing of a treaty."""
    collective: bool = False
    """True for selections, or for a collective title that the record marks as one."""
    language: str = ""
    """Of the expression meant, as a three-letter code."""
    version: str = ""
    """Whatever else names the expression meant, such as an arrangement."""
    identifiers: tuple[str, ...] = ()
    """Of the work, or of a record or publication of it."""
    expression_identifiers: tuple[str, ...] = ()
    other_scripts: tuple[Title, ...] = ()
    variants: tuple[Title, ...] = ()
    series: bool = False
    established: bool = False
    facts: tuple[Fact, ...] = ()
    """About the work, from its authority record."""
    expression_facts: tuple[Fact, ...] = ()


class Contribution(Value, frozen=True):
    agent: Name
    roles: tuple[Term, ...] = ()
    responsibility: Responsibility = "secondary"
    level: Level = "expression"
    """Where the roles put it. With no role: the work if primary or alternative, else the expression."""
    facts: tuple[Fact, ...] = ()


class Link(Value, frozen=True):
    """From the record's work, or from its edition where `graph.link_levels` finds that it holds only there.

    `fg:hasPart` also makes the manifestation include an expression of the part.
    """

    property: Term
    target: Name | Concept | WorkName
    of_copy: bool = False
    """True for a subject that the record gives to one library's copy only."""


class Address(Value, frozen=True):
    """An online address, with what the record says beside it."""

    address: Term
    related: bool = False
    """True if it leads to a cover, an excerpt or the like, and not to the publication."""
    label: str = ""
    coverage: str = ""
    note: str = ""
    status: str = ""
    """`open`, `restricted`, or empty if the record does not say."""


class Item(Value, frozen=True):
    key: str
    """Tells it from the record's other copies, and stays the same when they change: a barcode, if any."""
    facts: tuple[Fact, ...] = ()
    addresses: tuple[Address, ...] = ()


def list_shelf_marks(facts: Sequence[Fact]) -> list[str]:
    """Return what tells a copy from others if it has no barcode. A part that it lacks is empty."""
    parts = (FG.heldBy, FG.location, FG.callNumber, FG.copyNumber, FG.holdingsStatement)
    return [first_value(facts, part) for part in parts]


class Description(Struct, array_like=True):
    kind: Literal["publication", "event", "holdings", "authority"]
    id: str = ""
    """As written. Empty if the record has none."""
    agency: str = ""
    """Whose number `id` is."""
    deleted: bool = False
    suppressed: bool = False
    """True if the library hides the record from the public."""

    material: Material = "text"
    issuance: Issuance = "monograph"
    title: Title = Title()
    """The title proper."""
    title_supplied: bool = False
    """True if the cataloguer made the title up."""
    several_titles: bool = False
    """True if the title area goes on, after a semicolon, to what may be the title of another work."""
    number_in_set: str = ""
    """Its number in a set or series that has the same title as it has."""
    other_script_titles: list[Title] = []
    parallel_titles: list[Title] = []
    original_titles: list[Title] = []
    """From notes and links: what this translates, or was first published as."""
    other_edition_titles: list[Title] = []
    """From notes: what other editions are called."""
    uniform_title: WorkName | None = None
    work_identifiers: list[str] = []
    expression_identifiers: list[str] = []
    from_graph: bool = False
    """True if the identifiers of works, expressions, agents and concepts may be the producer's own IRIs."""
    tells_expressions_apart: bool = False
    """True if the graph's vocabulary has both works and expressions, so that its producer chose each."""
    identifiers: list[str] = []
    """By which other records may point to this one."""
    other_formats: list[str] = []
    """Identifiers of the same content on another carrier."""
    other_editions: list[WorkName] = []
    """The same work in another language or edition."""
    continues: list[WorkName] = []
    continued_by: list[WorkName] = []
    """Plain changes of a serial's title. Mergers, splits and absorptions are `links`."""
    languages: list[str] = []
    original_languages: list[str] = []
    """Three-letter codes."""
    translated: bool = False
    fiction: bool = False
    """Whether the record is coded as a novel or stories."""
    year: int = 0

    contributions: list[Contribution] = []
    """In the record's order. The main entry, if there is one, is primary."""
    links: list[Link] = []
    work: list[Fact] = []
    expression: list[Fact] = []
    manifestation: list[Fact] = []
    """Also what holds of an event. A property that degresses is given at its lowest level."""
    addresses: list[Address] = []
    """In the record's order. Each is also among the manifestation's facts, as a bare address."""
    items: list[Item] = []

    holdings_of: list[str] = []
    """For a holdings record, the IDs of the records whose copies `items` are."""
    establishes: Name | Concept | WorkName | None = None
    """For an authority record. Its `links` and `contributions` are those of the work or expression."""

    credit_fields: list[str] = []
    link_fields: list[str] = []
    """Where the record gives each contribution and each link: `700/2` is its second 700. May be empty."""
    unmapped: list[str] = []
    """The tags of the fields that said nothing above."""
    unread_subfields: list[str] = []
    """Those of the other fields that no rule reads, such as `245$d`."""
    notices: list[Notice] = []
