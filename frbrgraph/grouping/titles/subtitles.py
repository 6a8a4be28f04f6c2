"""Dividing a title into what names the work, what names a part, and what only describes the edition."""

import re
from itertools import islice
from typing import NamedTuple

from frbrgraph.description import Title
from frbrgraph.grouping.model import Genre
from frbrgraph.grouping.titles.parts import CHINESE_EXTENT, names_a_part
from frbrgraph.grouping.titles.titles import folded, number_in, title_words, without_articles
from frbrgraph.grouping.word_lists import UNSPACED, cached, phrases, words

EXTRACTS = "selections"
"""Stands among the parts of a title that holds only some of the work."""

_PUNCTUATION = re.compile(r"[,;:.]\s+|\s*[(\[：（]")
_MOST_CLAUSES = 6
_MOST_STOCK_WORDS = 12
_MOST_COUNTS = 5
_CORRECTION = re.compile(r"\s*\[(?:sic|!|i\. ?e\.[^\]]*)\]")
_NEXT_TITLE = re.compile(r" ; [A-ZÀ-Þ]")
_RUN_IN = re.compile(r"[,;] (?:[Aa]n? (\w+) ?(\w*)|([a-zœé]\w+) )")
_ANNIVERSARY = re.compile(r"\d+(?:th|e|eme)")


class Divided(NamedTuple):
    main: tuple[str, ...]
    parts: tuple[str, ...]
    subtitle: tuple[str, ...]
    """Its words, as far as they tell one work from another."""


@cached(maxsize=256)
def divided(title: Title) -> Divided:
    """Whichever subfields the cataloguer put them in."""
    main, _, rest = (_CORRECTION.sub("", title.main) if "[" in title.main else title.main).partition(" : ")
    subtitle = f"{rest} : {title.subtitle}" if rest else title.subtitle
    head, parts = _cut(main) if _PUNCTUATION.search(main) else (main, ())
    if not subtitle and (run_in := _RUN_IN.search(head)) and _names_a_genre(run_in):
        head, subtitle = head[: run_in.start()], head[run_in.start() + 2 :]
    parts += title.parts
    own = title_words(head)
    if _ends_with_a_part(own):
        own, parts = own[:-2], (own[-1], *parts)
    if not subtitle:
        return Divided(own, parts, ())
    found = title_words(subtitle)
    if names_a_part(found):
        return Divided(own, (*parts, subtitle), ())
    if _ends_with_a_part(found):
        return Divided(own, (*parts, found[-1]), _telling(found[:-2]))
    if more := _parts_in(subtitle):
        return Divided(own, parts + more, () if more == (EXTRACTS,) else _telling(found))
    return Divided(own, parts, _telling(found) if found else ())


def _ends_with_a_part(found: tuple[str, ...]) -> bool:
    return (
        len(found) > 2
        and len(found[-2]) > 3
        and found[-2] in words("part-words")
        and bool(number_in(found[-1]))
    )


def _names_a_genre(run_in: re.Match[str]) -> bool:
    return any(folded(word) in words("genres") for word in run_in.groups() if word)


def _cut(main: str) -> tuple[str, tuple[str, ...]]:
    """The title up to the first clause that does not name the work, and any parts named from there on."""
    for mark in islice(_PUNCTUATION.finditer(main), _MOST_CLAUSES):
        head, tail = main[: mark.start()], main[mark.end() :]
        clause = folded(_PUNCTUATION.split(tail, 1)[0])
        if not clause or (len(head) < 3 and not UNSPACED.match(head)):
            continue
        part = _begins_with_a_part(tail, mark[0])
        ends = part or _is_alternative(clause, mark[0]) or _is_aside(clause, mark[0], tail)
        if ends and not phrases("compilations").search(folded(tail)) and not _NEXT_TITLE.search(tail):
            return head, (tail,) if part else _parts_in(tail)
    return main, ()


def _begins_with_a_part(tail: str, mark: str) -> bool:
    found = tuple(folded(tail[:40]).split())
    if len(found) == 1 and found[0].isascii() and (len(found[0]) == 1 or number_in(found[0])):
        return mark[0] == "." and tail.isupper() and bool(number_in(found[0]))
    # `No. 5` belongs to the title, with or without a comma before it.
    return bool(found) and found[0].isalpha() and found[0] not in ("no", "nr") and names_a_part(found)


def _parts_in(text: str) -> tuple[str, ...]:
    """What any clause says of a volume or of extracts, as in `a novel. Volume 2`."""
    for clause in _PUNCTUATION.split(text, _MOST_CLAUSES):
        if clause.count(" ") < 4:
            found = folded(clause)
            if found in words("extracts"):
                return (EXTRACTS,)
            if found.count(" ") == 1 and found[0].isalpha() and names_a_part(tuple(found.split())):
                return (clause,)
    return ()


def first_clause(subtitle: str) -> str:
    return _PUNCTUATION.split(subtitle, 1)[0]


@cached(maxsize=64)
def genre_of(title: Title) -> Genre:
    """What the title calls the work, after its first mark of punctuation."""
    mark = _PUNCTUATION.search(title.main)
    text = folded(f"{title.main[mark.end() :]} {title.subtitle}" if mark else title.subtitle)[:40]
    if not text:
        return ""
    if phrases("dramas").search(text):
        return "drama"
    return "fiction" if phrases("novels").match(text) else "poetry" if text in words("poems") else ""


def _is_alternative(clause: str, mark: str) -> bool:
    return mark[0] in ",;:" and clause.partition(" ")[0] in words("alternative-titles")


def _is_aside(clause: str, mark: str, tail: str) -> bool:
    """Whether it is a genre, a carrier, extracts, a word on the edition, or an article moved to the end."""
    if mark.strip() in "([（" and (clause in words("articles", "carriers") and tail.rstrip()[-1:] in ")]）"):
        return True
    if clause in words("extracts"):
        return True
    found = without_articles(clause.split())
    return (
        (len(clause) > 4 or UNSPACED.match(clause) is not None)
        and not _telling(found)
        and found[0] not in words("conjunctions", "alternative-titles")
    )


@cached()
def _stock_words() -> frozenset[str]:
    return frozenset(word for entry in _empty_words() for word in entry.split())


@cached()
def _empty_words() -> frozenset[str]:
    return words("stock-subtitles", "linking-words", "articles", "conjunctions")


def _telling(found: tuple[str, ...]) -> tuple[str, ...]:
    """Nothing, if the subtitle only names a genre, an alternative title or the translator."""
    text = " ".join(found)
    if found[0] in words("alternative-titles") or (len(found[0]) > 6 and _translated(found)):
        return ()
    if edition := phrases("edition-phrases").search(text):
        text = text[: edition.start()]
    found = tuple(text.split())
    if not found or len(found) > _MOST_STOCK_WORDS:
        return found
    if len(found[-1]) > 4 and found[-1] not in _stock_words() and found[-1] < "\u3400":
        return found
    if sum(word not in _stock_words() for word in found) > _MOST_COUNTS:
        return found
    shorter, extents = CHINESE_EXTENT.subn(" ", text)
    shorter, stock = phrases("stock-subtitles").subn(" ", shorter)
    rest = [word for word in shorter.split() if word not in _empty_words()]
    if not rest or not (stock or extents):
        return found if rest else ()
    # One number is the year of the work or a count of plates, but two are a span that may tell volumes apart.
    dated = len(rest) == 1 and rest[0].isdecimal() and (len(rest[0]) == 4 or found[0] in ("with", "avec"))
    return () if dated or all(map(_is_a_count, rest)) else found


def _is_a_count(word: str) -> bool:
    """Of acts, volumes or years since the first edition."""
    return (len(word) == 1 and word < "\u3400") or _ANNIVERSARY.fullmatch(word) is not None


def _translated(found: tuple[str, ...]) -> bool:
    return phrases("translations").match(found[0]) is not None
