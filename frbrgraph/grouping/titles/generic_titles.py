"""Titles that name no one work, such as `Selected poems` and `Annual report`."""

from frbrgraph.description import Name
from frbrgraph.grouping.titles.titles import name_forms
from frbrgraph.grouping.word_lists import UNSPACED, cached, phrases, words

_MOST_WORDS = 8
_LONGEST_UNSPACED_NAME = 5
_MASTER = ("zi", "tzu", "子")


@cached()
def _empty_words() -> frozenset[str]:
    return words("generic-words", "linking-words", "articles", "conjunctions")


def is_generic(found: tuple[str, ...], creator: Name | None = None) -> bool:
    """Whether these words could be the title of many works, even of one creator."""
    empty = _empty_words()
    rest = [word for word in found if word not in empty and not word.isdecimal()]
    if len(rest) > _MOST_WORDS:
        return False
    if not rest:
        return not found or not words("generic-words").isdisjoint(found)
    text = " ".join(found)
    names = name_forms(creator) if creator and creator.kind == "Person" else ()
    if text in names:
        # The book of an early Chinese master has no title but his name.
        return not text.endswith(_MASTER)
    if text.startswith(names) and _is_chosen_from(text, names):
        return True
    if len(rest) > 4 and not (names and names[3] in text):
        return False
    remainder, count = phrases("generic-words").subn(" ", text)
    if not count:
        return False
    left = [word for word in remainder.split() if word not in empty and not word.isdecimal()]
    return not left or bool(names and _is_name(" ".join(left), names, text))


def _is_chosen_from(title: str, names: tuple[str, ...]) -> bool:
    """Whether it is a name in Chinese order and then a kind of writing, as publishers title selections."""
    name = next((name for name in (names[2], *names[4:]) if title.startswith(name)), "")
    if not (" " in name or UNSPACED.match(name)) or name.endswith(_MASTER):
        return False
    return phrases("generic-words").search(title[len(name) :].strip()) is not None


def _is_name(left: str, names: tuple[str, ...], title: str) -> bool:
    """Whether what is left of the title is its creator's name, however the forenames are spelt."""
    if UNSPACED.match(left) and len(left) <= _LONGEST_UNSPACED_NAME:
        return left in names or phrases("collected").search(title) is not None
    surname, own = names[3], left.split()
    if len(own) <= 3 and surname in own and phrases("collected").search(title):
        return True
    for name in names:
        left = f"{left} ".replace(f"{name}s ", " ").replace(name, " ")
    return not left.strip()
