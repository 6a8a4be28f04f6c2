"""Mend the slips that name fields have in every dialect: a repeated $a, and the brackets of older rules."""

import re
from functools import lru_cache

from msgspec.structs import replace

from frbrgraph.description import Notice
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import PLACEHOLDER, trimmed
from frbrgraph.readers.marc.record import Field

_DATES = re.compile(r"\(?\d{3,4}\??-[\d?.]{0,4}\)?")


def mend_name(draft: Draft, field: Field, *, personal: bool, dates_code: str) -> Field:
    """Return a name field with one entry element, and warn of any other that is left out."""
    mended, dropped = _mend(field, personal, dates_code)
    for text in dropped:
        message = (
            f'The name has more than one $a; "{text}" is left out. Move it to its own field or subfield.'
        )
        notice = Notice("repeated subfield in a name", message, f"{field.tag} $a")
        if notice not in draft.description.notices:
            draft.description.notices.append(notice)
    return mended


@lru_cache(maxsize=8192)
def _mend(field: Field, personal: bool, dates_code: str) -> tuple[Field, tuple[str, ...]]:
    entries = field.all("a")
    dropped: tuple[str, ...] = ()
    if len(entries) > 1:
        field, dropped = _choose_entry(field, personal, dates_code)
    entry = field.first("a")
    if "<" in entry and trimmed(entry) == PLACEHOLDER:
        return replace(field, subfields=tuple(pair for pair in field.subfields if pair[0] >= "t")), dropped
    if "[" in entry or "]" in entry:
        field = _drop_brackets(field)
    return field, dropped


def _choose_entry(field: Field, personal: bool, dates_code: str) -> tuple[Field, tuple[str, ...]]:
    """Keep the $a that is a name. Another may be its forenames, its dates or a body's subordinate unit."""
    subfields = [
        (dates_code if personal and code == "a" and _DATES.fullmatch(trimmed(text)) else code, text)
        for code, text in field.subfields
    ]
    entries = list(dict.fromkeys(text for code, text in subfields if code == "a" and trimmed(text)))
    if not entries:
        return field, ()
    best = max(entries, key=_rate_as_name)
    if not personal:
        kept = [text for text in entries if not text.islower()] or entries
    elif _is_split_name(entries):
        kept = entries
    else:
        kept = [best]
    if personal:
        rest = [pair for pair in subfields if pair[0] != "a"]
        subfields = [("a", " ".join(text.strip() for text in kept)), *rest]
    else:
        subfields = [pair for pair in dict.fromkeys(subfields) if pair[0] != "a" or pair[1] in kept]
    dropped = tuple(trimmed(text) for text in entries if text not in kept)
    return replace(field, subfields=tuple(subfields)), dropped


def _rate_as_name(text: str) -> tuple[bool, bool, bool]:
    """Rate a text by its capitals and its comma, since a name has both and a stray subtitle seldom does.

    >>> max(["Roman en vers", "Vidal, Anne", "poèmes, 2e série"], key=_rate_as_name)
    'Vidal, Anne'
    """
    text = trimmed(text)
    capitalised = all(not word.islower() or len(word) <= 3 for word in text.split())
    return not text.islower(), capitalised, "," in text


def _is_split_name(entries: list[str]) -> bool:
    """Tell whether a surname and its forenames each have a subfield.

    >>> _is_split_name(["Vidal,", "Anne"]), _is_split_name(["Vidal, Anne,", "Paris"])
    (True, False)
    """
    surname, *others = (text.strip() for text in entries)
    if len(others) != 1 or surname.islower() or others[0].islower():
        return False
    return surname.endswith(",") and "," not in surname[:-1] + trimmed(others[0])


def _drop_brackets(field: Field) -> Field:
    """Drop the brackets that older rules put around a name that the publication does not give.

    They may close in a later subfield, as in `[Vidal, Anne,` and `1901-1980]`. A pair inside the name stays.
    """
    subfields = []
    unclosed = False
    for code, text in field.subfields:
        if code == "a" and (text.lstrip().startswith("[") or text.count("[") > text.count("]")):
            text, unclosed = text.replace("[", "", 1), True
        if (unclosed or code == "a") and text.count("]") > text.count("["):
            text, unclosed = text.replace("]", "", 1), False
        subfields.append((code, text))
    return replace(field, subfields=tuple(subfields))
