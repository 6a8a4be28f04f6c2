"""Titles that name no one work, such as `Selected poems` and `Annual report`."""

from frbrgraph.description import Name
from frbrgraph.grouping.titles.creator_names import NameForms, get_name_forms
from frbrgraph.grouping.titles.normalization import get_small_words
from frbrgraph.grouping.word_lists import UNSPACED, cached, get_pattern, get_words

_MOST_WORDS = 8
_LONGEST_UNSPACED_NAME = 5
_MASTER = ("zi", "tzu", "子")


@cached()
def _get_empty_words() -> frozenset[str]:
    return get_words("generic-words") | get_small_words()


def is_generic(words: tuple[str, ...], creator: Name | None = None) -> bool:
    """Tell whether these words could be the title of many works, even of one creator.

    Two books called `Selected poems` seldom hold the same poems, so such a title cannot join them by itself.
    The creator's name adds nothing to it.

    >>> is_generic(("selected", "poems")), is_generic(("winter", "poems"))
    (True, False)
    >>> is_generic(("poems", "of", "ann", "ray"), Name("Person", "Ray, Ann"))
    True
    """
    empty_words = _get_empty_words()
    other_words = [word for word in words if word not in empty_words and not word.isdecimal()]
    if len(other_words) > _MOST_WORDS:
        return False
    if not other_words:
        return not words or not get_words("generic-words").isdisjoint(words)
    text = " ".join(words)
    names = get_name_forms(creator) if creator and creator.kind == "Person" else None
    if names and text in names.written:
        # The book of an early Chinese master has no title but his name.
        return not text.endswith(_MASTER)
    if names and text.startswith(names.written) and _is_name_and_genre(text, names):
        return True
    if len(other_words) > 4 and not (names and names.surname in text):
        return False
    remainder, generic_count = get_pattern("generic-words").subn(" ", text)
    if not generic_count:
        return False
    leftover = [word for word in remainder.split() if word not in empty_words and not word.isdecimal()]
    return not leftover or bool(names and _is_creator_name(" ".join(leftover), names, text))


def _is_name_and_genre(title: str, names: NameForms) -> bool:
    """Tell whether the title is a name in Chinese order and then a kind of writing: a selection."""
    in_chinese_order = (names.surname_first, *names.other_scripts)
    name = next((name for name in in_chinese_order if title.startswith(name)), "")
    if not (" " in name or UNSPACED.match(name)) or name.endswith(_MASTER):
        return False
    return get_pattern("generic-words").search(title[len(name) :].strip()) is not None


def _is_creator_name(leftover: str, names: NameForms, title: str) -> bool:
    """Tell whether what is left of the title is its creator's name, however the forenames are spelt."""
    if UNSPACED.match(leftover) and len(leftover) <= _LONGEST_UNSPACED_NAME:
        return leftover in names.written or get_pattern("collected").search(title) is not None
    leftover_words = leftover.split()
    if (
        len(leftover_words) <= 3
        and names.surname in leftover_words
        and get_pattern("collected").search(title)
    ):
        return True
    for name in names.written:
        leftover = f"{leftover} ".replace(f"{name}s ", " ").replace(name, " ")
    return not leftover.strip()
