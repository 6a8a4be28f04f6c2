"""Access points: uniform titles (50X, 57X), subjects (6--) and responsibility (7--)."""

from msgspec.structs import replace

from frbrgraph.description import AgentKind, Concept, Responsibility, WorkName
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import credits
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import title_of, trimmed
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.record import Field
from frbrgraph.readers.marc.unimarc import headings
from frbrgraph.text import fold

UNIFORM_TITLES = ("500", "506", "507", "576", "577")

_RESPONSIBILITIES: dict[str, Responsibility] = {"0": "primary", "1": "alternative"}


def credit(draft: Draft, field: Field, kind: AgentKind, responsibility: Responsibility) -> None:
    roles = credits.roles_of(tuple(field.all("4")))
    credits.credit(draft, headings.name_in(draft, field, kind), roles, responsibility)


@gives(principalCreator="", contribution="")
def responsibility(draft: Draft, field: Field) -> None:
    """Primary, alternative or secondary, as the tag says. Roles come from $4, or from 200 $f and $g."""
    weight = _RESPONSIBILITIES.get(field.tag[2], "secondary") if field.tag != "730" else "secondary"
    if field.tag == "716":
        credits.credit(
            draft, headings.name_in(draft, field, "CorporateBody"), credits.roles_of(("pbl",)), weight
        )
    elif field.tag == "730" and field.indicators[0] == "2":
        # The indicator says only that the name is not a person's.
        credit(draft, field, "CorporateBody", weight)
    else:
        credit(draft, field, headings.kind_of(field), weight)


def _named_work(draft: Draft, field: Field) -> WorkName | None:
    if field.tag == "500":
        return headings.uniform_title_in(draft, field)
    name = headings.access_point_in(draft, field, named=field.tag[1] == "7")
    numbers = headings.numbers_in(
        replace(field, subfields=tuple(subfield for subfield in field.subfields if subfield[0] in "3R"))
    )
    if field.tag[2] == "7":
        return name and replace(name, expression_identifiers=numbers)
    return name and replace(name, identifiers=numbers)


def read_uniform_titles(draft: Draft) -> None:
    """One names the record's work. Of several, those that the title proper does not stand for are parts."""
    description = draft.description
    names = [name for field in draft.every(*UNIFORM_TITLES) if (name := _named_work(draft, field))]
    if not names:
        return
    names = _with_expressions(names)
    title = draft.first("200")
    proper = fold(description.title.main).split()
    begins_alike = proper[:1] == fold(names[0].title.main).split()[:1]
    own = len(title.all("ac")) <= 1 and (len(names) == 1 or begins_alike)
    if own:
        name, *names = names
        if not credits.main_entry(draft):
            credits.credit(draft, name.creator, (), "primary")
        description.uniform_title = replace(name, creator=None)
        draft.say("expression", FG.otherDistinguishingCharacteristic, name.version)
    for name in names:
        draft.link(
            FG.hasPart, replace(name, creator=name.creator or (None if own else credits.main_entry(draft)))
        )


def _with_expressions(names: list[WorkName]) -> list[WorkName]:
    """A record may name a work and then an expression of it, which makes one name."""
    merged: dict[object, WorkName] = {}
    for name in names:
        key = (name.title, name.creator, name.qualifier, name.medium, name.number, name.key)
        if known := merged.get(key):
            fuller = name if name.expression_identifiers and not known.expression_identifiers else known
            name = replace(fuller, identifiers=known.identifiers or name.identifiers)
        merged[key] = name
    return list(merged.values())


@gives(title="a")
def collective_title(draft: Draft, field: Field) -> None:
    """A collective uniform title, which never joins records by itself."""
    title = title_of(field.first("at"), 0, field.all("e"))
    if title.main and not draft.has(*UNIFORM_TITLES):
        draft.description.uniform_title = WorkName(title, collective=True)


@gives(subject="")
def named_subject(draft: Draft, field: Field) -> None:
    """The agent or the work itself; with subdivisions, also the whole heading as a subject."""
    if field.first(headings.SUBDIVISIONS) and not field.first("1"):
        draft.link(FG.subject, headings.concept_in(draft, field))
    if field.tag in ("604", "641", "642"):
        draft.link(FG.subject, headings.access_point_in(draft, field, named=True))
    elif field.tag in ("631", "632"):
        draft.link(FG.subject, headings.access_point_in(draft, field, named=False))
    elif field.tag == "605":
        draft.link(FG.subject, headings.uniform_title_in(draft, field))
    else:
        kind = headings.kind_of(replace(field, tag=f"7{field.tag[2]}0"))
        draft.link(FG.subject, headings.name_in(draft, field, kind))


@gives(subject="ajxyz")
def topic(draft: Draft, field: Field) -> None:
    """With its subdivisions, its thesaurus, and its number in $3."""
    draft.link(FG.subject, headings.concept_in(draft, field))


@gives(genre="ajxyz")
def genre(draft: Draft, field: Field) -> None:
    """With its subdivisions, its thesaurus, and its number in $3."""
    draft.link(FG.genre, headings.concept_in(draft, field, genre=True))


@gives(subject="a")
def keywords(draft: Draft, field: Field) -> None:
    """Each term by itself."""
    for term in filter(None, map(trimmed, field.all("a"))):
        draft.link(FG.subject, Concept("Subject", tuple(term.split(" -- "))))
