"""The title area (200), with the title that a volume takes from its set, and related titles (51X-54X)."""

import re

from msgspec.structs import replace

from frbrgraph.description import Title
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import credits, original_titles, relationships, title_areas
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import (
    element,
    punctuated,
    sentence,
    title_of,
    trimmed,
    unbracketed,
)
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.mapping import sets
from frbrgraph.readers.marc.record import Field
from frbrgraph.readers.marc.unimarc import links

_DESIGNATION = re.compile(r"\[?(?:[^\W\d]{1,6}\.? ?)?\d+\]?|[^\W\d]{1,6}\.? [IVX]+")


def _title(field: Field) -> Title:
    """The title proper: with the titles of any further works, but only the first one's parts."""
    own = []
    for code, value in field.subfields:
        if code in "cd":
            break
        own.append((code, value))
    area = Field("", subfields=tuple(own))
    main = " ; ".join(text.strip(" ;") for text in field.all("ac"))
    others = [element(text.lstrip(", ")) for text in area.all("e")]
    # Sudoc keeps the count of non-filing characters where MARC 21 has it.
    skipped = title_areas.count_nonfiling(field.indicators[1])
    return title_of(main, skipped, area.all("hi"), " : ".join(filter(None, others)))


def _in_its_set(draft: Draft, field: Field, title: Title) -> Title:
    """A volume with no significant title of its own is a part of the set's title."""
    whole = next(iter(draft.every("461", "462")), None)
    designated = not title.main or _DESIGNATION.fullmatch(title.main)
    if not whole or not (designated or field.indicators[0] == "0"):
        return title
    name = links.target(draft, whole)
    if not name.title.main or name.title.main == title.main:
        return title
    if not draft.has("700", "710", "720"):
        credits.credit(draft, name.creator, (), "primary")
    numbered = (title.main and designated) or field.first("h")
    number = "" if numbered else trimmed(links.standard(whole).first("v") or field.first("v"))
    parts = (*name.title.parts, number, title.main, *title.parts)
    return replace(name.title, parts=tuple(filter(None, parts)), subtitle=title.subtitle)


@gives(
    in_every_script=True,
    titleProper="ahi",
    materialDesignation="b",
    parallelTitle="d",
    otherTitleInformation="e",
    statementOfResponsibility="fg",
)
def title_area(draft: Draft, field: Field) -> None:
    """A volume whose title is not significant (first indicator 0) takes that of its set, from 461."""
    title = _title(field)
    title_areas.add_title(draft, title if draft.script else _in_its_set(draft, field, title))
    draft.say("manifestation", FG.materialDesignation, unbracketed(field.first("b")))
    statements = filter(None, map(element, field.all("fg")))
    draft.say("manifestation", FG.statementOfResponsibility, " ; ".join(statements))
    languages = iter(field.all("z"))
    for text in field.all("d"):
        language = codes.language_tag(next(languages, ""))
        relationships.add_parallel(draft, replace(title_of(text.lstrip("= ")), language=language))


def read_title_of_set(draft: Draft) -> None:
    """For a volume that has no title area at all."""
    if not draft.has("200") and draft.has("461"):
        title_area.read(draft, Field("200"))


def read_number_in_set(draft: Draft) -> None:
    """From the series statement, or the link to the series or the set."""
    for field in map(links.standard, draft.every("225", "410", "461", "462")):
        sets.read_number_in_set(draft, field.first("t") or field.first("a"), field.first("v"))


@gives(in_every_script=True, parallelTitle="ahi")
def parallel_title(draft: Draft, field: Field) -> None:
    """In the language that $z gives."""
    title = title_of(field.first("a"), 0, field.all("hi"))
    if all(title.main != known.main for known in draft.description.parallel_titles):
        relationships.add_parallel(draft, replace(title, language=codes.language_tag(field.first("z"))))


@gives(in_every_script=True, variantTitle="aehi")
def variant_title(draft: Draft, field: Field) -> None:
    """With its other title information and parts."""
    marks = {"a": " ; ", "e": " : ", "h": ". ", "i": ". ", "b": " "}
    draft.say("manifestation", FG.variantTitle, trimmed(punctuated(field.subfields, marks)))


@gives(in_every_script=True, note="a")
def note_on_titles(draft: Draft, field: Field) -> None:
    """A note such as `Trad. de :` also gives the title of the original."""
    for text in map(sentence, field.all("a")):
        draft.say("manifestation", FG.note, text)
        original_titles.read_note(draft, text)
