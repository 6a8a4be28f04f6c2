"""A name as people type it in a list: in either order, perhaps with dates or a role."""

import re

from frbrgraph.description import Name
from frbrgraph.rdf import codes
from frbrgraph.readers.lists import words
from frbrgraph.readers.lists.name_words import (
    FILED_AS_WRITTEN,
    INITIALS,
    has_surname_first,
    is_body,
    is_particle,
    is_patronymic,
    is_suffix,
    looks_personal,
)
from frbrgraph.readers.mapping.punctuation import life_dates, trimmed

ROLES = {
    "author": ("aut",),
    "composer": ("cmp",),
    "director": ("drt",),
    "editor": ("edt",),
    "compiler": ("com",),
    "translator": ("trl",),
    "editor-translator": ("edt", "trl"),
    "illustrator": ("ill",),
    "narrator": ("nrt",),
    "contributor": (),
}
"""The relator codes for each field whose names are credited."""
NAME_FIELDS = (*ROLES, "host-author", "series-editor", "reviewed-author")

AND_OTHERS = re.compile(r",? (?:et al|u\. ?a)\.?$")
_DATES = re.compile(r",? \(?((?:[bd]\. |ca\. )?\d{3,4}\??(?: ?[-–] ?(?:\d{3,4}\??)?)?)\)?\.?$")
_BRACKETED = re.compile(r"(.+?) ?[(\[]([^()\[\]]+)[)\]]\.?")
_BRACKETED_PARTICLE = re.compile(r"([^,(]+) \((\w+|d['’])\), (.+)")


def split_role(written: str) -> tuple[str, str]:
    """Take off a role that follows a name, in brackets or after a comma.

    >>> split_role("Ann Ray (Translator)"), split_role("Ray, Ann, ed."), split_role("Ray, A. (Ann)")
    (('Ann Ray', 'Translator'), ('Ray, Ann', 'ed.'), ('Ray, A. (Ann)', ''))
    """
    # A forename may spell a relator's code, and so may a particle.
    if found := _BRACKETED.fullmatch(written):
        name, role = found.groups()
        could_be_role = not re.fullmatch("[A-Z][a-z]{2}", role)
    else:
        name, _, role = written.rstrip(", ").rpartition(", ")
        could_be_role = role.islower() or role in ("Hg.", "Hrsg.", "Eds.")
    is_role = name and could_be_role and not is_particle(role) and codes.role(role)
    return (name, role) if is_role else (written, "")


def read_name(written: str) -> Name | None:
    """Return the agent, in filing order, or None for the likes of `Anonymous`."""
    text = AND_OTHERS.sub("", written.strip("{}, "))
    if not any(map(str.isalnum, text)) or words.look_up("names", text) == "nobody":
        return None
    # BibTeX's braces and EndNote's closing comma both mean that the name was in one field.
    in_one_field = (written.startswith("{") or written.endswith(",")) and "," not in text
    if is_body(text) or (in_one_field and not looks_personal(text)):
        return Name("CorporateBody", text)
    if in_one_field and has_surname_first(text):
        return Name("Person", text.replace(" ", ", "))
    return _read_person(text)


def _read_person(text: str) -> Name:
    dates = fuller_form = ""
    if (found := _DATES.search(text)) and found.start():
        text, dates = text[: found.start()], life_dates(found[1])
    # French lists write `Berg (de), Anna` and `Berg (Anna)`.
    if (found := _BRACKETED_PARTICLE.fullmatch(text)) and found[2].islower():
        text = f"{found[1]}, {found[3]} {found[2]}"
    if found := _BRACKETED.fullmatch(text):
        is_forename = " " not in found[1] and found[2][0].isupper()
        text, fuller_form = (", ".join(found.groups()), "") if is_forename else found.groups()
    pieces = [piece.strip() for piece in text.split(",") if piece.strip()] or [text]
    if len(parts := pieces[0].split()) > 2 and is_suffix(parts[-1]):
        pieces[:1] = " ".join(parts[:-1]), parts[-1]
    additions = [piece for piece in pieces[1:] if is_suffix(piece)]
    pieces = [pieces[0], *(piece for piece in pieces[1:] if piece not in additions)]
    name = _invert(pieces[0]) if len(pieces) == 1 else ", ".join(pieces[:2])
    return Name(
        "Person", _space_initials(trimmed(name)), dates, fuller_form, ", ".join(pieces[2:] + additions)
    )


def _invert(name: str) -> str:
    """Put a person's name in filing order.

    >>> _invert("Anna von Berg"), _invert("Anna Le Berg"), _invert("Berg AB"), _invert("Anna of Berg")
    ('Berg, Anna von', 'Le Berg, Anna', 'Berg, A.B.', 'Anna of Berg')
    """
    parts = name.split()
    if len(parts) < 2 or FILED_AS_WRITTEN.search(name) or is_patronymic(parts[0]):
        return name
    if {"of", "the"} & set(parts) or is_suffix(parts[-1]):
        return name
    if surname := _find_surname_in_capitals(parts):
        return f"{' '.join(surname).title()}, {' '.join(part for part in parts if part not in surname)}"
    if INITIALS.fullmatch(parts[-1]) and not name.isupper():
        start = next(at for at in range(1, len(parts)) if INITIALS.fullmatch(parts[at]))
        initials = (part if "." in part else ".".join(part) + "." for part in parts[start:])
        return f"{' '.join(parts[:start])}, {' '.join(initials)}"
    if parts[-1].endswith(".") and len(parts[-1]) == 2:
        return name
    start = len(parts) - 1
    for at in range(len(parts) - 2, 0, -1):
        if not is_particle(parts[at]):
            break
        start = at if parts[at][0].isupper() else start
    return f"{' '.join(parts[start:])}, {' '.join(parts[:start])}"


def _find_surname_in_capitals(parts: list[str]) -> list[str]:
    """Return the words in capitals, if the others are not and are more than initials.

    >>> _find_surname_in_capitals(["LE", "BERG", "Anna"]), _find_surname_in_capitals(["JRR", "Berg"])
    (['LE', 'BERG'], [])
    """
    capitals = [part for part in parts if part.isupper() and "." not in part and len(part) > 1]
    is_marked = any(len(part) > 3 for part in capitals) and not "".join(parts).isupper()
    return capitals if is_marked else []


def _space_initials(name: str) -> str:
    """Write `Ray, A.B.` and `Ray, AB` as catalogues do: `Ray, A. B.`"""
    name = re.sub(r"(?<=[a-z], )([A-Z])([A-Z])$", r"\1.\2.", name)
    return re.sub(r"(?<=\b\w\.)(?=\w\.)", " ", name)
