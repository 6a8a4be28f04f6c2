"""The numbers and names of a work's parts, however they are written."""

import re
from collections.abc import Iterable

from frbrgraph.grouping.titles.normalization import fold_and_simplify, split_title, strip_articles
from frbrgraph.grouping.titles.numbers import parse_number
from frbrgraph.grouping.word_lists import get_words

_NUMERALS = "一二三四五六七八九十"
_SYLLABLES = ("yi", "er", "san", "si", "wu", "liu", "qi", "ba", "jiu", "shi")
_VALUES = {numeral: value for row in (_NUMERALS, _SYLLABLES) for value, numeral in enumerate(row, 1)}
_NUMERAL = "|".join(_VALUES)
_NUMBER = rf"\d+|(?:{_NUMERAL})(?: ?(?:{_NUMERAL})){{0,2}}"
_UNIT = "bu|ji|juan|ce|bian|[部集卷册编辑]"
_PLACES = {"上": "shang", "中": "zhong", "下": "xia"}
_OF = frozenset(("of", "in", "de", "du", "des", "der", "von", "av", "af", "i", "van", "di", "del", "della"))
_CHINESE_PART = re.compile(
    rf"(?:di |第 ?)({_NUMBER}) ?(?:{_UNIT})\b|(?:juan |卷 ?)({_NUMBER})$"
    r"|(er|san|[二三四]) ?(?:ji|bian|[集编])$"
    rf"|(shang|zhong|xia|[上中下])(?: ?(?:{_UNIT}))?$"
)
CHINESE_EXTENT = re.compile(
    rf"\b(?:\d+|(?:(?:{_NUMERAL}|bai|ling|[百零]) ?)+) ?(?:(?:hui|juan|mu|chang)\b|[回卷幕场])"
)
"""So many chapters, acts or scenes, which describes the whole."""


def _convert_chinese_part(text: str) -> str:
    """Write the number of a Chinese part in figures.

    >>> _convert_chinese_part("di er bu"), _convert_chinese_part("第二十三卷")
    ('2', '23')
    """
    if not (match := _CHINESE_PART.match(text)):
        return text
    number = next(filter(None, match.groups()))
    if values := [_VALUES[numeral] for numeral in re.findall(_NUMERAL, number) if not match[4]]:
        tens = values.index(10) if 10 in values else -1
        number = str(sum(values[tens + 1 :]) + (0 if tens < 0 else 10 * (values[0] if tens else 1)))
    return _PLACES.get(number, number) + text[match.end() :]


def make_part_key(parts: Iterable[str]) -> str:
    """Make one key for all ways of labelling and numbering a part.

    >>> make_part_key(["Vol. II"]), make_part_key(["2"]), make_part_key(["Part two", "Winter"])
    ('2', '2', '2 winter')
    """
    kept = []
    for part in parts:
        words = _convert_chinese_part(
            " ".join(split_title(part)) if len(part) > 6 else fold_and_simplify(part)
        ).split()
        labels = get_words("part-words") if len(words) > 1 else ()
        kept += [parse_number(word) or word for word in words[:-1] if word not in labels]
        kept += [parse_number(word) or word for word in words[-1:] if word not in labels or len(word) == 1]
    return " ".join(kept)


def ends_with_a_part(words: tuple[str, ...]) -> bool:
    """Tell whether the words of a title go on to a label and a number, such as `volume 2`."""
    return (
        len(words) > 2
        and len(words[-2]) > 3
        and words[-2] in get_words("part-words")
        and bool(parse_number(words[-1]))
    )


def find_place_in_set(words: tuple[str, ...]) -> tuple[str, tuple[str, ...]] | None:
    """Return the number and the set's title from a subtitle that says which volume of a set this is.

    >>> find_place_in_set(split_title("being the second part of The tide wars"))
    ('2', ('tide', 'wars'))
    >>> find_place_in_set(split_title("volume 2 of 3")) is None
    True
    """
    if words[:1] == ("being",):
        words = strip_articles(list(words[1:]))
    if len(words) < 4 or words[2] not in _OF:
        return None
    label, number = words[:2] if words[0] in get_words("part-words") else words[1::-1]
    whole = strip_articles(list(words[3:]))
    is_named = not parse_number(whole[0]) and not get_words("stock-subtitles", "generic-words") >= set(whole)
    if label in get_words("part-words") and parse_number(number) and is_named:
        return parse_number(number), whole
    return None


def is_part_designation(words: tuple[str, ...]) -> bool:
    """Tell whether these words designate a part, which cataloguers often record as a subtitle.

    >>> [is_part_designation(split_title(text)) for text in ("volume 2", "level B", "1918-1939", "a novel")]
    [True, True, True, False]
    """
    if all(word.isdecimal() for word in words):
        return bool(words)
    text = " ".join(words)
    if len(words) == 1 and text.isascii() and (len(text) == 1 or parse_number(text)):
        return True
    if words[0] == "complete" and len(words) > 2:
        return is_part_designation(words[1:])
    if text in get_words("continuations") or _CHINESE_PART.match(text):
        return True
    labels = get_words("part-words")
    return len(words) > 1 and (
        (
            (words[0] in labels or words[0].removesuffix("s") in labels)
            and (len(words[1]) == 1 or bool(parse_number(words[1])))
        )
        or (
            words[1] in labels
            and len(words[1]) > 2
            and bool(parse_number(words[0]))
            and not CHINESE_EXTENT.match(text)
        )
    )
