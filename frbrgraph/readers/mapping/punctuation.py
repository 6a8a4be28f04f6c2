"""ISBD's separating marks, which belong to the display and not to the value, and non-filing characters."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache

from frbrgraph.description import Title
from frbrgraph.readers.mapping import wording

PLACEHOLDER = "<>"
"""What some systems put in a field whose text is only in another script."""

# Places, publishers, subdivisions and stock notes recur from record to record.
_REMEMBERED = 4096
_SEPARATORS = " \xa0\u3000,;:/=+\u060c\u061b\uff0c\uff1a\uff1b\uff0f\u3002"
_MARKS = ",;:/=\u060c\u061b\uff0c\uff1a\uff1b\uff0f"
_NOT_FILED = re.compile("[\x88\x98]([^\x89\x9c]*)[\x89\x9c]|<<([^<>]{1,12})>>|¬([^¬]{1,12})¬")
_MARKERS = re.compile("[\x88\x89\x98\x9c\u200e\u200f\u202a-\u202e]")
_PICA_ARTICLE = re.compile(r"(\w{1,4}[ '’])?@(?=[^\W\d])")
_QUALIFIED = re.compile(r"(.+?) ?\(([^()]+(?:\([^()]*\)[^()]*)*)\)")
_YEAR = re.compile(r"(?<!\d)(?:1[0-9]|20)\d\d(?!\d)")
_CENTURY = re.compile(r"(?<!\d)\d\d\.$")
_OLD_CATALOGUE = re.compile(r"\s*[\[(](?:from old catalog(?:ue)?|old catalog heading)(?:[\])]\.?|$)", re.I)
_PLUS_SIGNS = re.compile(r"\++")
_OPEN_END = re.compile(r"- ?[.…]{2,}|- ?…")


def unmarked(text: str) -> str:
    """Without the marks that set off non-filing words, steer the direction of writing or flag an old heading.

    >>> unmarked("Vidal, Anne. [from old catalog]")
    'Vidal, Anne.'
    """
    if "old catalog" in text:
        text = _OLD_CATALOGUE.sub("", text)
    if "<<" in text or (not text.isascii() and ("¬" in text or _MARKERS.search(text))):
        text = _MARKERS.sub("", _NOT_FILED.sub(lambda found: found[found.lastindex or 0], text))
    return " ".join(text.split()) if "  " in text else text.strip()


def sentence(text: str) -> str:
    """For a note, which keeps its full stop."""
    return unmarked(text).rstrip(" \xa0\u3000,;:/=")


def _is_abbreviated(text: str) -> bool:
    before, _, word = text.rpartition(" ")
    word = word.rpartition("-")[2].lstrip("([")
    if len(word) == 1:
        # An initial, as in `Smith, John D.`, and not a number or a letter, as in `Henry V`.
        return word.islower() or (word.isupper() and ("," in before or before[-1:] in (".", "")))
    if "." in word:
        return len(word.rpartition(".")[2]) <= 3
    where = wording.entries("abbreviations").get(word.lower())
    return where == "anywhere" or text.endswith(" et al") or bool(where and before.endswith(","))


def _may_be_abbreviated(text: str) -> bool:
    word = text.rpartition(" ")[2].lstrip("([0123456789")
    return len(word) < 8 and word.lower() not in wording.entries("unabbreviated")


@lru_cache(maxsize=_REMEMBERED)
def trimmed(text: str, keeps_its_stop: Callable[[str], bool] = _is_abbreviated) -> str:
    """Without the mark that leads to the next element, or a full stop that only closes the field."""
    text = unmarked(text)
    if not text or text[-1].isalnum() or (text[-1] == "+" and text[-2:-1] != " "):
        return text
    bare = _strip_separators(text)
    if bare.endswith("--"):
        bare = bare.rstrip("- ")
    if not bare.endswith(".") or bare.endswith("..."):
        return bare
    if bare[-2:-1].isalpha() and (text.endswith(".,") or keeps_its_stop(bare[:-1])):
        return bare
    return _strip_separators(bare[:-1])


def _strip_separators(text: str) -> str:
    """Strip closing marks. ISBD's plus sign follows a space, so one that touches a word is part of it.

    >>> _strip_separators("C++ /"), _strip_separators("24 cm +")
    ('C++', '24 cm')
    """
    bare = text.rstrip(_SEPARATORS)
    signs = _PLUS_SIGNS.match(text, len(bare)) if "+" in text and bare[-1:].isalnum() else None
    return bare + signs[0] if signs else bare


@lru_cache(maxsize=_REMEMBERED)
def terse(text: str) -> str:
    """`trimmed`, for the areas in which cataloguers abbreviate any word."""
    return trimmed(text, _may_be_abbreviated)


def element(text: str) -> str:
    """`trimmed`, for one of several elements that may share a pair of brackets."""
    text = trimmed(text).lstrip("=:;/ ")
    if "[" in text or "]" in text:
        unclosed = text.count("[") - text.count("]")
        return "[" * -unclosed + text + "]" * unclosed
    return text


@lru_cache(maxsize=_REMEMBERED)
def unbracketed(text: str) -> str:
    """`trimmed`, and without brackets that enclose the whole or have lost their partner."""
    text = trimmed(text)
    for opening, closing in ("()", "[]", "<>"):
        if text[:1] == opening and closing not in text[1:-1]:
            text = text[1:]
        if text[-1:] == closing and opening not in text:
            # A stop that closes the field stands outside round brackets, so one inside ends an abbreviation.
            text = text[:-1] if text.endswith(".)") else trimmed(text[:-1])
    return text.strip()


def qualified(text: str) -> tuple[str, str]:
    """A heading, and its closing bracketed addition."""
    found = _QUALIFIED.fullmatch(text) if text.endswith(")") else None
    return (trimmed(found[1]), found[2].strip()) if found and not _is_article(found[2]) else (text, "")


def _is_article(text: str) -> bool:
    return text.strip().lower() in wording.entries("inverted-articles")


def punctuated(subfields: Iterable[tuple[str, str]], marks: Mapping[str, str]) -> str:
    """The subfields that `marks` names, each after its mark, unless the record has supplied one."""
    text = ""
    for code, value in subfields:
        if code in marks and (value := unmarked(value)):
            mark = marks[code]
            if text and (text[-1] in _MARKS or value[0] in _MARKS or text[-1] == mark[0]):
                mark = " "
            text = f"{text}{mark}{value}" if text else value
    return text


def title_of(text: str, skipped: int = 0, parts: Iterable[str] = (), subtitle: str = "") -> Title:
    """`skipped` is an indicator's count of non-filing characters; marks in the text outrank it."""
    text = text.strip()
    if "@" in text and (article := _PICA_ARTICLE.match(text)):
        text, skipped = text.replace("@", "", 1), len(article[1] or "")
    elif (not text.isascii() or "<<" in text) and (marked := _NOT_FILED.match(text.lstrip('["'))):
        skipped = len(marked[marked.lastindex or 0]) + len(text) - len(text.lstrip('["'))
    main = element(text)
    if main == PLACEHOLDER:
        main = ""
    if main.endswith(")") and (found := _QUALIFIED.fullmatch(main)) and _is_article(found[2]):
        moved = found[2].strip()
        moved += " " if moved[-1].isalpha() else ""
        main, skipped = moved + found[1], len(moved)
    if " : " in main:
        main, rest = map(element, main.split(" : ", 1))
        subtitle = f"{rest} : {subtitle}" if subtitle else rest
    named = tuple(filter(None, map(element, parts))) if parts else ()
    return Title(main, skipped and _at_a_word(main, skipped), named, subtitle)


def _at_a_word(text: str, skipped: int) -> int:
    """The count, if it ends an article. Indicators count diacritics apart, and are often one out."""
    for count in (skipped, skipped - 1, skipped + 1, skipped - 2):
        if 0 < count < len(text) and not text[count - 1].isalnum() and text[count] != " ":
            return count
    # The article of Arabic and Hebrew is joined to its noun.
    return skipped if text[:skipped] in ("ال", "ה") and len(text) > skipped else 0


def in_full(title: Title) -> str:
    """The title with its parts, as one string."""
    if not title.parts:
        return title.main
    return punctuated([("a", text) for text in (title.main, *title.parts)], {"a": ". "})


def year_in(text: str) -> int:
    found = _YEAR.search(text)
    return int(found[0]) if found else 0


def life_dates(text: str) -> str:
    """`1950-` for `(1950-....)`."""
    if not text:
        return ""
    dates = unbracketed(_OPEN_END.sub("-", text).replace(" - ", "-").replace("–", "-"))
    # In `16..` the dots stand for unknown digits.
    return dates + "." if _CENTURY.search(dates) else dates


def is_bracketed(text: str) -> bool:
    """Whether the cataloguer supplied the whole of it."""
    return text.startswith("[") and text.find("]") == len(text) - 1
