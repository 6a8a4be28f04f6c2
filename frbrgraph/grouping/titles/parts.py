"""The numbers and names of a work's parts, however they are written."""

import re
from collections.abc import Iterable

from frbrgraph.grouping.titles.titles import folded, number_in, title_words
from frbrgraph.grouping.word_lists import words

_NUMERALS = "一二三四五六七八九十"
_SYLLABLES = ("yi", "er", "san", "si", "wu", "liu", "qi", "ba", "jiu", "shi")
_VALUES = {numeral: at for row in (_NUMERALS, _SYLLABLES) for at, numeral in enumerate(row, 1)}
_NUMERAL = "|".join(_VALUES)
_NUMBER = rf"\d+|(?:{_NUMERAL})(?: ?(?:{_NUMERAL})){{0,2}}"
_UNIT = "bu|ji|juan|ce|bian|[部集卷册编辑]"
_PLACES = {"上": "shang", "中": "zhong", "下": "xia"}
_CHINESE_PART = re.compile(
    rf"(?:di |第 ?)({_NUMBER}) ?(?:{_UNIT})\b|(?:juan |卷 ?)({_NUMBER})$"
    r"|(er|san|[二三四]) ?(?:ji|bian|[集编])$"
    rf"|(shang|zhong|xia|[上中下])(?: ?(?:{_UNIT}))?$"
)
CHINESE_EXTENT = re.compile(
    rf"\b(?:\d+|(?:(?:{_NUMERAL}|bai|ling|[百零]) ?)+) ?(?:(?:hui|juan|mu|chang)\b|[回卷幕场])"
)
"""So many chapters, acts or scenes, which describes the whole."""


def _in_figures(text: str) -> str:
    """`2` for `di er bu` and `第二部`."""
    if not (found := _CHINESE_PART.match(text)):
        return text
    number = next(filter(None, found.groups()))
    if values := [_VALUES[numeral] for numeral in re.findall(_NUMERAL, number) if not found[4]]:
        tens = values.index(10) if 10 in values else -1
        number = str(sum(values[tens + 1 :]) + (0 if tens < 0 else 10 * (values[0] if tens else 1)))
    return _PLACES.get(number, number) + text[found.end() :]


def part_key(parts: Iterable[str]) -> str:
    """The same for `Vol. II` and `2`."""
    kept = []
    for part in parts:
        found = _in_figures(" ".join(title_words(part)) if len(part) > 6 else folded(part)).split()
        labels = words("part-words") if len(found) > 1 else ()
        kept += [number_in(word) or word for word in found[:-1] if word not in labels]
        kept += [number_in(word) or word for word in found[-1:] if word not in labels or len(word) == 1]
    return " ".join(kept)


def names_a_part(found: tuple[str, ...]) -> bool:
    """Whether a subtitle is really `volume 2`, `level B` or `1918-1939`."""
    if all(word.isdecimal() for word in found):
        return bool(found)
    text = " ".join(found)
    if len(found) == 1 and text.isascii() and (len(text) == 1 or number_in(text)):
        return True
    if text in words("continuations") or _CHINESE_PART.match(text):
        return True
    labels = words("part-words")
    return len(found) > 1 and (
        (
            (found[0] in labels or found[0].removesuffix("s") in labels)
            and (len(found[1]) == 1 or bool(number_in(found[1])))
        )
        or (
            found[1] in labels
            and len(found[1]) > 2
            and bool(number_in(found[0]))
            and not CHINESE_EXTENT.match(text)
        )
    )
