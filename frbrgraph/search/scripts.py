"""The script in which a reader typed, so that results can be shown in it (Yee 0.9)."""

import unicodedata
from collections import Counter
from functools import cache

_EAST_ASIAN = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL")
"""Japanese and Korean mix these, so they count as one."""


def find_script(text: str) -> str:
    """Name the commonest script of a text, other than Latin. With Latin letters alone, it is empty.

    >>> find_script("Толстой war and peace"), find_script("al-ʻIqd"), find_script("吾輩は猫である")
    ('CYRILLIC', '', 'CJK')
    """
    counts = Counter(filter(None, map(_get_script, text)))
    return max(counts, key=counts.__getitem__, default="")


def measure_share(text: str, script: str) -> float:
    """Return the share of a text's letters that are in a script.

    >>> measure_share("Мир. War", "CYRILLIC")
    0.5
    """
    letters = list(filter(str.isalpha, text))
    return sum(_get_script(letter) == script for letter in letters) / (len(letters) or 1)


@cache
def _get_script(letter: str) -> str:
    if unicodedata.category(letter) not in ("Ll", "Lu", "Lo"):
        return ""
    script = unicodedata.name(unicodedata.normalize("NFKD", letter)[0], "").partition(" ")[0]
    return "" if script == "LATIN" else "CJK" if script in _EAST_ASIAN else script
