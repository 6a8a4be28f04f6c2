"""Names, uniform titles and subjects, which have the same subfields in every block and kind of record."""

import re
from functools import lru_cache

from msgspec.structs import replace

from frbrgraph.description import AgentKind, Concept, Name, Text, WorkName
from frbrgraph.rdf import codes
from frbrgraph.readers.mapping import credits, identifiers, title_areas
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import life_dates, qualified, title_of, trimmed, unbracketed
from frbrgraph.readers.mapping.relationships import is_selection
from frbrgraph.readers.marc.mapping.names import mend_name
from frbrgraph.readers.marc.record import Field

SUBDIVISIONS = "jxyz"

# The national library of France and Sudoc link by a short form of the ID.
_LONG_ID = re.compile(r"FRBNF(\d{8})\w*|(?i:ppn)(\w{9})")
_DATED = re.compile(r"(.+?),? \(([^()]*\d[^()]*)\)")


def short_id(text: str) -> str:
    found = _LONG_ID.fullmatch(text.strip())
    return found[1] or found[2] if found else text


def numbers_in(field: Field) -> tuple[str, ...]:
    """From $3, from an ISNI in $o, and from an address in $R."""
    texts = [short_id(text) for text in field.all("3")[:1]] + field.all("R")
    texts += (f"(isni){text[4:]}" for text in field.all("o")[:1] if text.startswith("ISNI"))
    return identifiers.authorities(texts)


def embedded(field: Field) -> list[Field]:
    """The fields inside a linking field, each of which starts with a $1 that has its tag and indicators."""
    fields: list[Field] = []
    for code, value in field.subfields:
        tag = value[:3]
        if code == "1" and tag.isdigit() and len(tag) == 3 and (tag < "010" or len(value.rstrip()) <= 5):
            fields.append(Field(tag, data=value[3:]) if tag < "010" else Field(tag, value[3:5].ljust(2)))
        elif fields:
            fields[-1] = replace(fields[-1], subfields=(*fields[-1].subfields, (code, value)))
    return fields


def kind_of(field: Field) -> AgentKind:
    """For a field of the 7-- block."""
    if field.tag[1] == "1":
        return "Conference" if field.indicators[0] == "1" and field.tag != "716" else "CorporateBody"
    return "Family" if field.tag[1] == "2" else "Person"


def name_in(draft: Draft, field: Field, kind: AgentKind) -> Name | None:
    name = _name(mend_name(draft, field, personal=kind in ("Person", "Family"), dates_code="f"), kind)
    if name and (repetitions := draft.repetitions(field)):
        others = (other.name for repetition in repetitions if (other := _name(repetition, kind)))
        return replace(name, other_scripts=tuple(Text(text, draft.tag_for(text)) for text in others))
    return name


@lru_cache(maxsize=8192)
def _name(field: Field, kind: AgentKind) -> Name | None:
    entry = trimmed(field.first("a"))
    if kind == "Person":
        name = _person(field, entry)
    elif kind == "Family":
        text, qualifier = qualified(entry)
        name = Name(
            kind, text, life_dates(field.first("f")), qualifier=qualifier or unbracketed(field.first("c"))
        )
    else:
        name = _body(field, kind)
    return replace(name, identifiers=numbers_in(field)) if entry and name.name else None


def _person(field: Field, entry: str) -> Name:
    name = trimmed(f"{entry}, {field.first('b').strip()}")
    dates, numeral = field.first("f"), trimmed(field.first("d"))
    if not dates and "-" in numeral:
        dates, numeral = numeral, ""
    if not dates and (dated := _DATED.fullmatch(name)):
        name, dates = dated.groups()
    name = f"{name} {numeral}".strip()
    addition = ", ".join(map(unbracketed, field.all("c")))
    return Name("Person", name, life_dates(dates), unbracketed(field.first("g")), addition)


def _body(field: Field, kind: AgentKind) -> Name:
    text, additions = "", []
    for code, value in field.subfields:
        if code in "cdef":
            additions.append(unbracketed(value))
        elif code in "abgh" and (unit := trimmed(value)):
            text += f" ({' : '.join(additions)})" if additions else ""
            mark = {"g": ", ", "h": " "}.get(code, " " if text.endswith(".") else ". ")
            text, additions = f"{text}{mark}{unit}" if text else unit, []
    name, qualifier = (text, " : ".join(filter(None, additions))) if additions else qualified(text)
    is_jurisdiction = kind == "CorporateBody" and field.indicators[1] == "1" and not field.first("b")
    return Name(kind, name, qualifier=qualifier, is_jurisdiction=is_jurisdiction)


def uniform_title_in(draft: Draft, field: Field) -> WorkName | None:
    """With the subfields of 500."""
    main, qualifier = qualified(trimmed(field.first("at")))
    versions = field.all("qw")
    language = codes.language_named(unbracketed(field.first("m")))
    name = WorkName(
        title_of(field.first("at") if not qualifier else main, 0, field.all("hil")),
        qualifier=qualifier or " : ".join(map(unbracketed, field.all("n"))),
        medium=", ".join(map(trimmed, field.all("r"))),
        number=", ".join(map(trimmed, field.all("s"))),
        key=trimmed(field.first("u")),
        collective=any(map(is_selection, field.all("l"))),
        language=language,
        version=". ".join(map(unbracketed, versions)),
        identifiers=numbers_in(field),
    )
    if field.tag == "500":
        name = title_areas.split_language(draft, name)
    others = (
        title_of(repetition.first("at"), 0, repetition.all("hil")) for repetition in draft.repetitions(field)
    )
    return replace(name, other_scripts=draft.tagged(others)) if name.title.main else None


def access_point_in(draft: Draft, field: Field, *, named: bool) -> WorkName | None:
    """A work or an expression, with the subfields of 506 and 507, or if `named` those of 576 and 577."""
    inner = embedded(field)
    agent = next(
        (
            inner_field
            for inner_field in inner
            if inner_field.tag[0] == "7" or inner_field.tag in ("200", "210", "220")
        ),
        None,
    )
    if inner:
        titled = next(
            (
                inner_field
                for inner_field in inner
                if inner_field.tag[0] == "5" or inner_field.tag[:2] == "23"
            ),
            Field(""),
        )
        older = titled.tag in ("500", "501", "230", "235")
        name = uniform_title_in(draft, titled) if older else access_point_in(draft, titled, named=False)
        creator = name_in(draft, agent, kind_of(agent)) if agent else None
        return name and replace(name, creator=creator)
    named = named and bool(field.first("t"))
    forms = [unbracketed(text) for text in field.all("c")]
    selections = [form for form in forms if is_selection(form)]
    additions = [form for form in forms if form not in selections] + list(
        map(unbracketed, field.all("dek" if named else "defk"))
    )
    main, qualifier = qualified(trimmed(field.first("t") or field.first("a")))
    language = codes.language_named(unbracketed(field.first("m")))
    name = WorkName(
        title_of(
            main if qualifier else field.first("t") or field.first("a"), 0, field.all("hi") + selections
        ),
        _creator(draft, field) if named else None,
        " : ".join(filter(None, (qualifier, *additions))),
        ", ".join(map(trimmed, field.all("r"))),
        ", ".join(map(trimmed, field.all("s"))),
        trimmed(field.first("u")),
        language=language,
        version=". ".join(unbracketed(text) for text in field.all("lwo") if not text.startswith("ISNI")),
    )
    return name if name.title.main else None


def _creator(draft: Draft, field: Field) -> Name | None:
    if field.first("b"):
        codes_of_name = (subfield for subfield in field.subfields if subfield[0] in "abf")
        return _name(Field("", subfields=tuple(codes_of_name)), "Person")
    return credits.name_from(draft, field.first("a"))


def terms_in(field: Field) -> tuple[str, ...]:
    """The main term and its subdivisions."""
    main = ", ".join(trimmed(value) for code, value in field.subfields if code in "abcdefghint")
    terms = (term for text in (main, *field.all(SUBDIVISIONS)) for term in text.split(" -- "))
    return tuple(filter(None, map(trimmed, terms)))


def concept_in(draft: Draft, field: Field, *, genre: bool = False, scheme: str = "") -> Concept | None:
    terms = terms_in(field)
    # Each part of a subdivided heading has a number of its own, and none is the number of the whole.
    numbers = numbers_in(field) if len(terms) == 1 else ()
    texts = (" -- ".join(terms_in(repetition)) for repetition in draft.repetitions(field))
    others = tuple(Text(text, draft.tag_for(text)) for text in texts if text)
    scheme = (trimmed(field.first("2")) or scheme).lower()
    return Concept("Genre" if genre else "Subject", terms, scheme, numbers, others) if terms else None
