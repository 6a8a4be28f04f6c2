"""Notes on access, which may state a restriction or say that there is none."""

import re

from frbrgraph.rdf.terms import FG, Fact, literal
from frbrgraph.readers.mapping import wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import sentence
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.record import Field
from frbrgraph.text import fold

_CLAUSE_END = re.compile(r"[.;] ")


def denies_restrictions(note: str) -> bool:
    """Tell whether a note says that access is free, and nothing else.

    >>> denies_restrictions("No restrictions on access."), denies_restrictions("Open access from 2090")
    (True, False)
    """
    return all(fold(clause) in wording.meanings("unrestricted") for clause in _CLAUSE_END.split(note.strip()))


def list_marc21_facts(field: Field, script: str = "") -> list[Fact]:
    """Read a 506. Its first indicator decides, or else its wording."""
    terms = field.all("af")
    is_open = field.indicators[0] == "0" or (
        field.indicators[0] != "1" and bool(terms) and all(map(denies_restrictions, terms))
    )
    # The standard term in $f is for machines, where there are words for people.
    text = sentence(" ".join(field.all("3abcde" if is_open and field.first("a") else "3abcdef")))
    return [(FG.accessNote if is_open else FG.accessRestrictions, literal(text, script))] if text else []


def list_unimarc_facts(field: Field, script: str = "", *, of_copy: bool = False) -> list[Fact]:
    """Read a 371, which is about use if its first indicator is 1. A copy has only terms of access."""
    text = sentence(" ".join(field.all("abcd")))
    of_access = FG.accessNote if denies_restrictions(field.first("a")) else FG.accessRestrictions
    predicate = FG.useRestrictions if field.indicators[0] == "1" and not of_copy else of_access
    return [(predicate, literal(text, script))] if text else []


@gives(in_every_script=True, accessRestrictions="3abcdef", accessNote="3abcdef")
def marc21_note(draft: Draft, field: Field) -> None:
    """No restriction if the first indicator is 0, or if the note says only that there is none."""
    _add(draft, field, list_marc21_facts(field, draft.script))


@gives(in_every_script=True, accessRestrictions="abcd", accessNote="abcd", useRestrictions="abcd")
def unimarc_note(draft: Draft, field: Field) -> None:
    """About use if the first indicator is 1. No restriction if the note says only that there is none."""
    _add(draft, field, list_unimarc_facts(field, draft.script))


def _add(draft: Draft, field: Field, facts: list[Fact]) -> None:
    draft.facts["manifestation"] += facts
    if not facts:
        draft.pass_over(field)
