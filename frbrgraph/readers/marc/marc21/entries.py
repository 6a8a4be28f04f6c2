"""Main and added entries: who is credited, and which other works are named (1XX, 70X-75X, 8XX)."""

from functools import lru_cache

from msgspec.structs import replace

from frbrgraph.description import Contribution, Responsibility, WorkName
from frbrgraph.rdf.terms import FG, Term, iri, literal
from frbrgraph.readers.mapping import credits, identifiers, relationships
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import in_full, qualified, title_of, trimmed
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.marc21 import headings
from frbrgraph.readers.marc.marc21.titles import SERIES_ENTRIES
from frbrgraph.readers.marc.record import Field

# What 758 calls the work or the expression that the publication embodies: in words, RDA and BIBFRAME.
_OWN_WORK = (
    "work manifested",
    "p30135",
    "instanceof",
    "instance of",
    "expressionof",
    "expression of",
    "p20231",
)
_OWN_EXPRESSION = ("expression manifested", "p30139")


@lru_cache(maxsize=4096)
def _roles(field: Field) -> tuple[Term, ...]:
    return credits.roles_of(tuple(field.all("4")), tuple(field.all("j" if field.tag[1:] == "11" else "e")))


def credit(draft: Draft, field: Field, responsibility: Responsibility) -> None:
    agent, roles = headings.name_in(draft, field), _roles(field)
    if agent and not roles and responsibility == "secondary" and field.first("5"):
        # An entry that one library made for its own copy says nothing of the content.
        draft.description.contributions.append(Contribution(agent, level="manifestation"))
    else:
        credits.credit(draft, agent, roles, responsibility)


@gives(principalCreator="", contribution="")
def main_entry(draft: Draft, field: Field) -> None:
    """Roles come from $4 and the relator term; authority numbers from $0 and $1."""
    credit(draft, field, "primary")
    if field.first("t") and not draft.has("240") and (name := headings.work_in(draft, field)):
        draft.description.uniform_title = replace(name, creator=None)


@gives(contribution="", hasPart="t", relatedWork="t", historyNote="it")
def added_entry(draft: Draft, field: Field) -> None:
    """A credit, whose role may come from 245 $c; or with a title, a work related as $i says."""
    if field.tag == "730" or headings.divided(field)[1]:
        if name := headings.work_in(draft, field):
            _relate(draft, field, name)
    else:
        credit(draft, field, "secondary")


def _relate(draft: Draft, field: Field, name: WorkName) -> None:
    kind = relationships.kind_of(field.first("i")) or (
        "hasPart" if field.indicators[1] == "2" else "relatedWork"
    )
    relationships.relate(draft, kind, name)
    if kind in ("original", "edition", "format"):
        # These make no link of their own, so only a note can tell a reader of them.
        citation = " ".join(field.all("abcdfgklmnopqrst"))
        relationships.add_note(draft, kind, field.first("i"), citation)


@gives(contribution="a")
def uncontrolled_name(draft: Draft, field: Field) -> None:
    """A person, or a body if the first indicator is 2."""
    credit(draft, replace(field, tag="710" if field.indicators[0] == "2" else "700"), "secondary")


@gives(hasPart="anp", variantTitle="anp")
def uncontrolled_title(draft: Draft, field: Field) -> None:
    """A contained work if the second indicator is 2 and there is no 7XX analytic; else a variant title."""
    name = headings.work_in(draft, field)
    if name and field.indicators[1] == "2" and not has_analytics(draft):
        draft.link(FG.hasPart, replace(name, creator=credits.main_entry(draft)))
    else:
        draft.say("manifestation", FG.variantTitle, trimmed(" ".join(field.all("anp"))))
        for title in name.other_scripts if name else ():
            draft.state("manifestation", FG.variantTitle, literal(in_full(title), title.language))


def has_analytics(draft: Draft) -> bool:
    entries = draft.every("700", "710", "711", "730")
    return any(field.indicators[1] == "2" and (field.tag == "730" or field.first("t")) for field in entries)


@gives(inSeries="", seriesStatement="v")
def series_entry(draft: Draft, field: Field) -> None:
    """The series as a work, with its ISSN and record numbers; with no 490, also the numbering within it."""
    if name := headings.work_in(draft, field):
        draft.link(FG.inSeries, replace(name, series=True))
        if not draft.has("440", "490"):
            relationships.add_numbering(draft, name, field.first("v"))


@gives(inSeries="ax")
def untraced_series(draft: Draft, field: Field) -> None:
    """Names the series only in a record with no series entry."""
    if draft.has(*SERIES_ENTRIES):
        return
    if text := trimmed(field.first("a").partition(" / ")[0].partition(" ; ")[0].partition(" = ")[0]):
        main, qualifier = qualified(text)
        numbers = tuple(identifiers.standard_numbers((), field.all("x")[:1]))
        draft.link(
            FG.inSeries, WorkName(title_of(main), qualifier=qualifier, identifiers=numbers, series=True)
        )


@gives(authorityLink="01", relatedWork="a")
def resource_identifier(draft: Draft, field: Field) -> None:
    """The number of the record's own work or expression, unless $i or $4 names another relationship."""
    numbers = headings.numbers_in(field.subfields)
    relationship = " ".join(field.all("i4")).lower()
    if any(words in relationship for words in _OWN_EXPRESSION):
        draft.description.expression_identifiers += numbers
    elif "haswork" in relationship:
        # WorldCat's works are narrower than ours, so its numbers are kept as links and decide nothing.
        for number in numbers:
            draft.state("work", FG.authorityLink, iri(number) if number.startswith("http") else None)
    elif not relationship or any(words in relationship for words in _OWN_WORK):
        draft.description.work_identifiers += numbers
    else:
        name = WorkName(title_of(field.first("a")), identifiers=numbers)
        relationships.relate(draft, relationships.kind_of(field.first("i")) or "relatedWork", name)
