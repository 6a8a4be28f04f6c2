"""Subjects and genres (6XX)."""

import re
from functools import lru_cache
from typing import Literal

from msgspec.structs import replace

from frbrgraph.description import Concept, Link, Text
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import identifiers
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import trimmed
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.marc21 import headings
from frbrgraph.readers.marc.record import Field

_THESAURI = {"0": "lcsh", "1": "lcshac", "2": "mesh", "3": "nal", "5": "cash", "6": "rvm"}
_SUBDIVISIONS = "vxyz"
_NUMBER_WITHIN = re.compile("[a-z]0+[vxyz]")
_MAIN_TERMS = {**dict.fromkeys(("00", "10", "11", "30"), "abcdfgklmnopqrst"), "03": "a"}


def terms_in(field: Field) -> tuple[str, ...]:
    """The main term and its subdivisions."""
    if field.tag in ("662", "752", "654"):
        return tuple(filter(None, map(trimmed, field.all("abcdfgh" if field.tag != "654" else "abvyz"))))
    kind = field.tag[1:]
    if kind in ("50", "51") and (addition := field.first("g")):
        main = f"{trimmed(field.first('a'))} ({trimmed(addition)})"
    else:
        main = " ".join(map(str.strip, field.all(_MAIN_TERMS.get(kind, "abcdg"))))
    terms = " -- ".join([main, *field.all(_SUBDIVISIONS)]).split("--")
    return tuple(filter(None, map(trimmed, map(str.strip, terms))))


@lru_cache(maxsize=8192)
def _concept(field: Field) -> Concept | None:
    terms = terms_in(field)
    numbers = headings.numbers_in(field.subfields)
    if numbers and len(terms) > 1 and _numbers_a_part(field, numbers):
        numbers = ()
    kind: Literal["Subject", "Genre"] = "Genre" if field.tag == "655" else "Subject"
    return Concept(kind, terms, _scheme(field), numbers) if terms else None


def _scheme(field: Field) -> str:
    if field.tag == "689":
        # The indicators of a link in a German subject chain give its place in the chain.
        return "gnd" if "(DE-588)" in "".join(field.all("0")) else ""
    return trimmed(field.first("2")).lower() or _THESAURI.get(field.indicators[1], "")


def _numbers_a_part(field: Field, numbers: tuple[str, ...]) -> bool:
    """Whether a subdivided heading has the numbers of its terms, and not one of its own."""
    codes = "".join([code for code, _ in field.subfields])
    return bool(_NUMBER_WITHIN.search(codes)) or any(map(identifiers.is_of_a_name, numbers))


def _concept_in(draft: Draft, field: Field) -> Concept | None:
    concept = _concept(field)
    if concept and (repetitions := draft.repetitions(field)):
        texts = (" -- ".join(terms_in(repetition)) for repetition in repetitions)
        return replace(
            concept, other_scripts=tuple(Text(text, draft.tag_for(text)) for text in texts if text)
        )
    return concept


@gives(subject="avxyz")
def topic(draft: Draft, field: Field) -> None:
    """With its subdivisions, its thesaurus, and its number in $0 or $1."""
    if concept := _concept_in(draft, field) if draft.in_other_scripts else _concept(field):
        draft.description.links.append(Link(FG.subject, concept, of_copy=bool(field.first("5"))))


@gives(genre="avxyz", note="a")
def genre(draft: Draft, field: Field) -> None:
    """With its subdivisions, thesaurus and number. A term for one library's copy ($5) is only a note."""
    if field.first("5"):
        draft.say("manifestation", FG.note, " -- ".join(terms_in(field)))
    else:
        draft.link(FG.genre, _concept_in(draft, field))


@gives(subject="a", genre="a")
def keywords(draft: Draft, field: Field) -> None:
    """Each term by itself; a genre if the second indicator is 6."""
    for term in filter(None, map(trimmed, field.all("a"))):
        if field.indicators[1] == "6":
            draft.link(FG.genre, Concept("Genre", (term,)))
        else:
            draft.link(FG.subject, Concept("Subject", (term,)))


@gives(subject="axyz")
def chain_link(draft: Draft, field: Field) -> None:
    """A term of a German subject chain, unless another subject field has its number."""
    others = draft.every("600", "610", "611", "630", "648", "650", "651", "655")
    if not any(number in other.all("0") for number in field.all("0") for other in others):
        topic.read(draft, field)


def _is_of_the_name(subfield: tuple[str, str]) -> bool:
    """In a subdivided heading a number is that of the whole, unless it is from a file of names."""
    return subfield[0].isalpha() or any(map(identifiers.is_of_a_name, headings.numbers_in((subfield,))))


@gives(subject="")
def named_subject(draft: Draft, field: Field) -> None:
    """The agent or the work itself; with subdivisions, also the whole heading as a subject."""
    if field.first(_SUBDIVISIONS):
        draft.link(FG.subject, _concept_in(draft, field))
        if field.first("0179"):
            field = replace(field, subfields=tuple(filter(_is_of_the_name, field.subfields)))
    titled = headings.divided(field)[1]
    draft.link(FG.subject, headings.work_in(draft, field) if titled else headings.name_in(draft, field))
