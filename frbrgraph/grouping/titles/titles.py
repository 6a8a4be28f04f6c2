"""Titles reduced to what matters for matching."""

import re
from collections.abc import Callable, Iterator

from frbrgraph.description import Name
from frbrgraph.grouping import word_lists
from frbrgraph.grouping.word_lists import UNSPACED, cached, phrases, words
from frbrgraph.rdf import codes
from frbrgraph.text import fold

_ROMAN = {
    tens + units: str(10 * ten + unit)
    for ten, tens in enumerate(("", "x", "xx", "xxx"))
    for unit, units in enumerate(("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"))
    if tens + units
}
DIGITS = re.compile(r"\d+")
_WRITTEN_NUMBER = re.compile(r"\b\d{1,5}(?:[,. ]000)?\b")
_ORDINAL = re.compile(r"(\d+)[a-z]{1,4}")


@cached()
def _simplifier() -> Callable[[str], str]:
    import icu

    simplify: Callable[[str], str] = icu.Transliterator.createInstance("Hant-Hans").transliterate
    return simplify


@cached(maxsize=4096)
def folded(text: str) -> str:
    """Folded text, with traditional Chinese characters simplified."""
    text = fold(text)
    return _simplifier()(text) if not text.isascii() and UNSPACED.search(text) else text


@cached()
def _elided_article() -> re.Pattern[str]:
    elided = [entry for line in word_lists.lines("articles") for entry in line if entry[-1] in "'-"]
    choices = "|".join(re.escape(entry).replace("'", "['’ʼ]") for entry in elided)
    return re.compile(rf"^\W*(?:{choices})\s*(?=\S)", re.IGNORECASE)


@cached()
def _articles() -> frozenset[str]:
    entries = (entry for line in word_lists.lines("articles") for entry in line)
    return frozenset(fold(entry) for entry in entries if entry[-1] not in "'-")


@cached(maxsize=4096)
def title_words(text: str) -> tuple[str, ...]:
    """Without leading articles. The count of non-filing characters is too often wrong to go by."""
    return without_articles(folded(_elided_article().sub("", text)).split())


def without_articles(found: list[str]) -> tuple[str, ...]:
    start, articles = 0, _articles()
    while start < len(found) - 1 and found[start] in articles:
        start += 1
    return tuple(found[start:])


def other_wordings(title: str, found: tuple[str, ...], languages: list[str]) -> Iterator[tuple[str, ...]]:
    """The words without a phrase that leads in to them, and with their numbers spelt out."""
    text = " ".join(found)
    if (lead_in := phrases("lead-ins").match(text)) and len(text) > lead_in.end() + 3:
        yield without_articles(text[lead_in.end() :].split())
    if languages and len(found) < 10 and DIGITS.search(text) and not UNSPACED.search(text):
        spelt = _WRITTEN_NUMBER.sub(lambda number: _in_words(number[0], languages[0]), title)
        if spelt != title:
            yield title_words(spelt)


@cached(maxsize=1024)
def _in_words(number: str, language: str) -> str:
    import icu

    value = int("".join(DIGITS.findall(number)))
    if 1000 < value < 2200:
        return number  # A year.
    words: str = icu.RuleBasedNumberFormat(
        icu.URBNFRuleSetTag.SPELLOUT, icu.Locale(codes.language_tag(language))
    ).format(value)
    return words


@cached()
def _short_forms() -> dict[str, str]:
    lines = word_lists.lines("abbreviations")
    found = {fold(word): fold(line[0]) for line in lines for word in line[1:]}
    return found | dict.fromkeys(words("conjunctions"), "&")


def key_of(found: tuple[str, ...]) -> str:
    """One string for all ways of spacing the words, and of writing "and" or "Saint"."""
    short = _short_forms()
    if len(found) > 1 and not short.keys().isdisjoint(found):
        first = found[0] if short.get(found[0]) == "&" else short.get(found[0], found[0])
        found = (first, *(short.get(word, word) for word in found[1:-1]), found[-1])
    return "".join(found)


def number_in(word: str) -> str:
    """The digits for `2`, `2nd`, `ii` or `second`; otherwise the empty string."""
    if word.isdecimal():
        return word.lstrip("0") or "0"
    ordinal = _ORDINAL.fullmatch(word)
    return ordinal[1] if ordinal else _ROMAN.get(word) or word_lists.numbers().get(word, "")


@cached(maxsize=1024)
def name_forms(creator: Name) -> tuple[str, ...]:
    """Three full forms, the surname, and any in other scripts."""
    surname, _, forenames = creator.name.partition(",")
    surname, forenames = folded(surname), folded(forenames)
    forms = [f"{forenames} {surname}", f"{forenames.partition(' ')[0]} {surname}", f"{surname} {forenames}"]
    forms += [surname, *(folded(other.text) for other in creator.other_scripts)]
    return tuple([form.strip() or creator.name for form in forms])


def without_name(found: tuple[str, ...], creator: Name) -> tuple[str, ...]:
    """`Hamlet` for `Shakespeare's Hamlet` and `Hamlet, by William Shakespeare`."""
    text, names = " ".join(found), name_forms(creator)
    for name in names if names[3] in text else ():
        if text.startswith(f"{name}s ") or (name[-1] == "s" and text.startswith(f"{name} ")):
            return without_articles(text[len(name) + 1 :].split())
        rest = text.removesuffix(f" {name}").split()
        if text.endswith(f" {name}") and len(rest) > 1 and rest[-1] in ("by", "of", "de", "par", "von", "di"):
            return tuple(rest[:-1])
    return found
