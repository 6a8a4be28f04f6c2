"""What a subtitle says: whether it can tell two works apart, and which genre it names."""

import re

from frbrgraph.description import Title
from frbrgraph.grouping.model import Genre
from frbrgraph.grouping.titles.normalization import fold_and_simplify, get_small_words
from frbrgraph.grouping.titles.numbers import parse_number
from frbrgraph.grouping.titles.parts import CHINESE_EXTENT
from frbrgraph.grouping.word_lists import cached, get_pattern, get_words

CLAUSE_BREAK = re.compile(r"[,;:.]\s+|\s*[(\[：（<]| [-–—] ")
_MOST_STOCK_WORDS = 12
_MOST_COUNTS = 5
_COMPOUND_GENRE = re.compile(r"(?:(?:ein|en|et) )?\w{3,}(?:roman|krimi|thriller)")
_FROM_A_LANGUAGE = re.compile(r"aus d(?:em)? \w+ (?:von|ubers\w*|ubertr\w*)\b")
_ANNIVERSARY = re.compile(r"\d+(?:th|e|eme)")


def get_first_clause(subtitle: str) -> str:
    return CLAUSE_BREAK.split(subtitle, 1)[0]


@cached(maxsize=64)
def find_genre(title: Title) -> Genre:
    """Find the genre that a title gives its work, after its first mark of punctuation.

    >>> find_genre(Title("Harbour light", subtitle="a play in two acts")), find_genre(Title("A novel idea"))
    ('drama', '')
    """
    mark = CLAUSE_BREAK.search(title.main)
    text = fold_and_simplify(f"{title.main[mark.end() :]} {title.subtitle}" if mark else title.subtitle)[:40]
    if not text:
        return ""
    if get_pattern("dramas").search(text):
        return "drama"
    return "fiction" if get_pattern("novels").match(text) else "poetry" if text in get_words("poems") else ""


@cached()
def _get_stock_words() -> frozenset[str]:
    return frozenset(word for entry in _get_empty_entries() for word in entry.split())


@cached()
def _get_empty_entries() -> frozenset[str]:
    return get_words("stock-subtitles") | get_small_words()


def keep_distinguishing_words(words: tuple[str, ...]) -> tuple[str, ...]:
    """Return the words of a subtitle that can tell two works apart.

    A genre, an alternative title or a word on the edition cannot, since editions of one work differ in them.

    >>> keep_distinguishing_words(("novel",)), keep_distinguishing_words(("lisbon",))
    ((), ('lisbon',))
    """
    text = " ".join(words)
    if words[0] in get_words("alternative-titles") or (len(words[0]) > 6 and _begins_with_translated(words)):
        return ()
    if _COMPOUND_GENRE.fullmatch(text) or _FROM_A_LANGUAGE.match(text) or is_numbered_edition(words):
        return ()
    # The subtitle's own article has been stripped.
    if get_pattern("second-names").match(f"al {text}"):
        return ()
    if edition := get_pattern("edition-phrases").search(text):
        text = text[: edition.start()]
    words = tuple(text.split())
    if not words or len(words) > _MOST_STOCK_WORDS:
        return words
    if len(words[-1]) > 4 and words[-1] not in _get_stock_words() and words[-1] < "\u3400":
        return words
    if sum(word not in _get_stock_words() for word in words) > _MOST_COUNTS:
        return words
    remainder, extent_count = CHINESE_EXTENT.subn(" ", text)
    remainder, stock_count = get_pattern("stock-subtitles").subn(" ", remainder)
    rest = [word for word in remainder.split() if word not in _get_empty_entries()]
    if not rest or not (stock_count or extent_count):
        return words if rest else ()
    # One number is the year of the work or a count of plates, but two are a span that may tell volumes apart.
    dated = len(rest) == 1 and rest[0].isdecimal() and (len(rest[0]) == 4 or words[0] in ("with", "avec"))
    return () if dated or all(map(_is_a_count, rest)) else words


def is_numbered_edition(words: tuple[str, ...]) -> bool:
    """Tell whether the words begin as `2nd edition` and `3. Aufl.` do."""
    return len(words) > 1 and words[1] in get_words("editions") and bool(parse_number(words[0]))


def _is_a_count(word: str) -> bool:
    """Tell whether a word counts acts, volumes or years since the first edition."""
    return (len(word) == 1 and word < "\u3400") or _ANNIVERSARY.fullmatch(word) is not None


def _begins_with_translated(words: tuple[str, ...]) -> bool:
    return get_pattern("translations").match(words[0]) is not None
