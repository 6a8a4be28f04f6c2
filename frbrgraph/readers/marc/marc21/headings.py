"""Names, uniform titles and subjects, which have the same subfields in every block and kind of record."""

import re
from functools import lru_cache
from typing import TypeAlias

from msgspec.structs import replace

from frbrgraph.description import Name, Text, WorkName
from frbrgraph.rdf import codes
from frbrgraph.readers.mapping import identifiers, title_areas
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import (
    life_dates,
    punctuated,
    qualified,
    title_of,
    trimmed,
    unbracketed,
)
from frbrgraph.readers.mapping.relationships import is_selection
from frbrgraph.readers.marc.mapping.names import mend_name
from frbrgraph.readers.marc.record import Field

Subfields: TypeAlias = tuple[tuple[str, str], ...]

_OPUS = re.compile(r"(?:op|no|nr|woo|hob|k|d|h|[a-z]{0,3}w?v)\b\.? ?[\dIVX]", re.IGNORECASE)
_AND = re.compile(" & | and ")
_UNIFORM_TITLES = ("130", "240", "243", "700", "710", "711", "730")
_NONFILING_FIRST = ("130", "630", "730", "740")


def divided(field: Field) -> tuple[Subfields, Subfields]:
    """The subfields of the name, and those of the title."""
    if field.tag[1:] not in ("00", "10", "11"):
        return (), field.subfields
    if not field.first("tk"):
        return field.subfields, ()
    for at, (code, _) in enumerate(field.subfields):
        if code in "tk" and (code == "t" or at):
            return field.subfields[:at], field.subfields[at:]
    return field.subfields, ()


def numbers_in(subfields: Subfields) -> tuple[str, ...]:
    """From $0 and $1, and from the $7 or $9 in which some systems keep the number of an authority record."""
    texts = []
    for code, value in subfields:
        if code < "a" and (code in "01" or (code in "79" and _is_number(value))):
            texts.append(value)
    return identifiers.authorities(texts) if texts else ()


def _is_number(text: str) -> bool:
    return text.isalnum() and text[-1].isdigit() and text != "0"


def name_in(draft: Draft, field: Field) -> Name | None:
    """The agent of an X00, X10 or X11 field. The numbers in a field that has a title are the work's."""
    name = _agent(_mend(draft, field))
    if name and (repetitions := draft.repetitions(field)):
        mended = (divided(_mend(draft, repetition))[0] for repetition in repetitions)
        others = (_name(field.tag[1:], field.indicators[0], subfields) for subfields in mended)
        texts = (Text(other.name, draft.tag_for(other.name)) for other in others if other)
        return replace(name, other_scripts=tuple(text for text in texts if text.text != name.name))
    return name


def _mend(draft: Draft, field: Field) -> Field:
    return mend_name(draft, field, personal=field.tag[1:] == "00", dates_code="d")


@lru_cache(maxsize=8192)
def _agent(field: Field) -> Name | None:
    subfields, title = divided(field)
    name = _name(field.tag[1:], field.indicators[0], subfields)
    numbers = () if title else numbers_in(subfields)
    return replace(name, identifiers=numbers) if name and numbers else name


@lru_cache(maxsize=2048)
def _name(kind: str, entry: str, subfields: Subfields) -> Name | None:
    field = Field("", "", subfields)
    name = _person(field, entry == "3") if kind == "00" else _body(field, kind == "11", entry == "1")
    return name if name.name else None


def _person(field: Field, family: bool) -> Name:
    if family:
        name, qualifier = qualified(trimmed(" ".join(field.all("adcg"))))
        return Name("Family", name, qualifier=qualifier)
    additions: list[str] = []
    qualifiers: list[str] = []
    for text in map(trimmed, field.all("cg")):
        (qualifiers if text.startswith("(") else additions).append(unbracketed(text))
    return Name(
        "Person",
        trimmed(" ".join(map(trimmed, field.all("ab")))),
        life_dates(field.first("d")),
        unbracketed(field.first("q")),
        ", ".join(additions),
        " : ".join(qualifiers),
    )


def _body(field: Field, meeting: bool, under_place: bool) -> Name:
    units = "aeq" if meeting else "ab"
    text, additions = "", []
    for code, value in field.subfields:
        if code in "ndcg":
            additions.append(unbracketed(value.lstrip(": ")))
        elif code in units:
            text += f" ({' : '.join(additions)})" if additions else ""
            text, additions = punctuated((("a", text), ("a", value)), {"a": ". "}), []
    name, qualifier = (
        (trimmed(text), " : ".join(filter(None, additions))) if additions else qualified(trimmed(text))
    )
    if meeting:
        return Name("Conference", name, qualifier=qualifier)
    is_jurisdiction = under_place and not field.first("b")
    return Name("CorporateBody", name, qualifier=qualifier, is_jurisdiction=is_jurisdiction)


def work_in(draft: Draft, field: Field) -> WorkName | None:
    """The work of a uniform title or a name-title field."""
    names, subfields = divided(field)
    indicator = field.indicators[0 if field.tag in _NONFILING_FIRST and draft.leader[6] != "z" else 1]
    skipped = 0 if names else title_areas.count_nonfiling(indicator)
    name = _work(subfields, skipped)
    if not name.title.main:
        return None
    if field.tag in _UNIFORM_TITLES:
        name = title_areas.split_language(draft, name)
    repetitions = draft.repetitions(field)
    numbers = numbers_in(field.subfields)
    if names and numbers:
        numbers = _drop_numbers_of_names(draft, numbers)
    of_expression = bool(name.language or name.version)
    # In a subject, $x is a subdivision.
    linked = () if field.tag < "7" and field.tag != "440" else linked_numbers(draft, field, isbns="")
    return replace(
        name,
        creator=name_in(draft, field) if names else None,
        identifiers=(*(() if of_expression else numbers), *linked),
        expression_identifiers=numbers if of_expression else (),
        other_scripts=draft.tagged(_work(divided(repetition)[1], 0).title for repetition in repetitions)
        if repetitions
        else (),
    )


def _drop_numbers_of_names(draft: Draft, numbers: tuple[str, ...]) -> tuple[str, ...]:
    """Some libraries put the author's number in a name-title field, where it would join all their works."""
    credited = (field for field in draft.every("100", "110", "700", "710") if not field.first("tk"))
    of_names = {number for field in credited for number in numbers_in(field.subfields)}
    return tuple(number for number in numbers if number not in of_names)


def linked_numbers(draft: Draft, field: Field, isbns: str = "z") -> list[str]:
    """The record numbers, ISSNs and ISBNs by which a field points to another publication."""
    numbers = [identifiers.record_number(text, draft.description.agency) for text in field.all("w")]
    if field.first(isbns + "x"):
        numbers += identifiers.standard_numbers(field.all(isbns), field.all("x"))
    return list(dict.fromkeys(filter(None, numbers)))


@lru_cache(maxsize=4096)
def _work(subfields: Subfields, skipped: int) -> WorkName:
    field = Field("", subfields=subfields)
    main = field.first("t") or field.first("a")
    musical = bool(field.first("mr"))
    parts: list[str] = []
    numbers: list[str] = []
    previous = ""
    for code, value in subfields:
        if code == "n" and not parts and (musical or (previous.endswith(",") and _OPUS.match(value))):
            numbers.append(trimmed(value))
        elif code in "npk":
            parts.append(value)
        previous = value.rstrip()
    main, qualifier = qualified(trimmed(main or (parts.pop(0) if parts else "")))
    if parts and not qualifier:
        parts[-1], qualifier = qualified(trimmed(parts[-1]))
    if not field.first("dgklmoprs"):
        return WorkName(title_of(main, skipped, parts), qualifier=qualifier, number=", ".join(numbers))
    languages = [codes.language_named(words) for words in _AND.split(trimmed(field.first("l")))]
    versions = field.all("so") + (field.all("l") if len(languages) > 1 or not languages[0] else [])
    return WorkName(
        title_of(main, skipped, parts),
        qualifier=qualifier or " : ".join(map(unbracketed, field.all("g"))),
        medium=", ".join(map(trimmed, field.all("m"))),
        number=", ".join(numbers),
        key=trimmed(field.first("r")),
        date=unbracketed(field.first("d")),
        collective=any(map(is_selection, field.all("kp"))),
        language=languages[0] if len(languages) == 1 else "",
        version=". ".join(map(unbracketed, versions)),
    )
