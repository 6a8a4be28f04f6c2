"""What the words of a name show: whether it is a person's or a body's, and which part is which."""

import re

from frbrgraph.readers.lists import words

FILED_AS_WRITTEN = re.compile("[\u0590-\u06ff\u3040-\ud7af]")
"""Hebrew, Arabic, and the scripts of East Asia, whose names are not inverted."""
INITIALS = re.compile(r"(?:[^\W\d_]\.[ -]?)+|[A-Z]{1,3}")

_BODY_ENDING = re.compile(
    "..(?:大[学學]|学[院会]|[协協]会|委[员員]会|研究[所院]|[图圖図][书書][馆館]|出版社|公司|대학교|학회)$"
)
_TWO_SYLLABLES = re.compile("(?:[b-df-hj-np-tw-z]{0,2}[aeiouü]{1,3}(?:ng?)?-?){1,2}", re.IGNORECASE)
_LONGEST_HAN_NAME = 5
_HAN_OR_HANGUL = re.compile("[\u3400-\ud7af]+")


def is_body(text: str) -> bool:
    """Tell a body by its words. In `Press, Ann`, such a word is a surname."""
    found = re.findall(r"\w+", text)
    if re.fullmatch(r"[\w-]+, [\w .-]+", text):
        found = found[1:]
    has_body_word = " " in text and any(words.look_up("names", word) == "body" for word in found)
    return has_body_word or bool(_BODY_ENDING.search(text))


def looks_personal(text: str) -> bool:
    """Tell whether a name in one field is a person's. That field is meant for bodies, so it takes a sign.

    >>> [looks_personal(name) for name in ("Homer", "Anna Berg", "A. B. Ray", "Zhang Wei", "Ibn Zayd")]
    [True, True, True, True, True]
    >>> [looks_personal(name) for name in ("UNESCO", "Blue Harbour", "Tom Lane & Sons", "U.S. Navy")]
    [False, False, False, False]
    """
    if _HAN_OR_HANGUL.fullmatch(text):
        return len(text) <= _LONGEST_HAN_NAME
    if FILED_AS_WRITTEN.search(text):
        return True
    first, *others = text.split()
    if not others:
        return not first[1:2].isupper()
    if any(map(is_patronymic, (first, *others))) or has_surname_first(text):
        return True
    opens_a_name = words.look_up("forenames", first.partition("-")[0]) or (
        INITIALS.fullmatch(first) and "." in first and first not in ("U.S.", "U.K.", "U.N.")
    )
    are_names = all(word[0].isupper() or is_particle(word) or word == "of" for word in others)
    return bool(opens_a_name) and are_names and len(others) <= 3


def has_surname_first(text: str) -> bool:
    """Tell a romanised Chinese or Korean name.

    >>> has_surname_first("Zhang Weiming"), has_surname_first("Sun Systems")
    (True, False)
    """
    surname, _, forename = text.partition(" ")
    return bool(words.look_up("surnames", surname) and _TWO_SYLLABLES.fullmatch(forename))


def is_patronymic(word: str) -> bool:
    return words.look_up("names", word) == "patronymic"


def is_particle(word: str) -> bool:
    return words.look_up("names", word) == "particle"


def is_suffix(word: str) -> bool:
    """`Jr.` is one, but the initials `J. R.` and `JR` are not."""
    is_initials = word.upper() == word and not word.startswith("I") or "." in word[:-1]
    return words.look_up("names", word) == "suffix" and not is_initials
