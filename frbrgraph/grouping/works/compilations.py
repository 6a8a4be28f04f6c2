"""Volumes of several works that are titled, or given a uniform title, after the first of them."""

import re
from collections.abc import Mapping
from itertools import pairwise

from frbrgraph.description import Description, WorkName
from frbrgraph.grouping.titles.subtitles import Divided
from frbrgraph.grouping.titles.titles import folded, title_words
from frbrgraph.grouping.word_lists import phrases, words
from frbrgraph.rdf.terms import FG, Term

Parts = set[tuple[str, ...]]
"""The words of the title of each work that a record lists as a part."""

_AFTER_PUNCTUATION = re.compile(r"[,;:] (\w+|&),? ")
_MOST_NAMED_IN_A_TITLE = 4
_ENTRY_END = re.compile(r"\.? ?--| ; |\. [-–] ")
_SECOND_TITLE = re.compile(r"[^\W\d]{3}\. +[A-ZÀ-Þ][^;/=]* / ")
# Elsewhere these are articles.
_AND_IN = {"et": "fre", "y": "spa", "en": "dut"}


def is_compilation(
    description: Description, title: Divided, whole: tuple[str, ...], parts: Parts, personal: bool
) -> bool:
    """`whole` has the words of the title and its subtitle. A `personal` work has a person for its creator."""
    text = " ".join(whole)
    found = phrases("compilations").search(text, 1)
    if found and (personal or found.start() <= len(" ".join(title.main)) + 12):
        edition = phrases("edition-phrases").search(text)
        if not edition or edition.start() > found.start():
            return True
    if (description.several_titles and (title.subtitle or " ; " in description.title.main)) or _goes_on(
        description, title
    ):
        return True
    subtitle = description.title.subtitle
    if title.subtitle and " ; " in subtitle[:40] and subtitle[:1].isupper():
        return True
    if personal and _outruns_uniform_title(description, title):
        return True
    if uniform := description.uniform_title:
        own = title_words(uniform.title.main)
        if len(parts) == 1:
            # Older rules give the first of two works the uniform title, and the second an added entry.
            return own not in parts and _conjunctions_in(whole) > _conjunctions_in(own)
        return own in parts
    return len(parts) > 1 and (
        title.main in parts or (bool(title.subtitle) and len(parts) <= _MOST_NAMED_IN_A_TITLE)
    )


def holds_its_namesake(description: Description, said: Mapping[Term, str], parts: Parts) -> bool:
    """Whether it has just the title of the first work in it, and tells of the others elsewhere."""
    if contents := said.get(FG.contents):
        first, *others = _ENTRY_END.split(contents, 1)
        if others and title_words(first) == title_words(description.title.main):
            return True
        if phrases("further-contents").match(folded(first[:20])):
            return True
    statement = said.get(FG.statementOfResponsibility, "")
    if " / " in statement and _SECOND_TITLE.search(statement):
        return True
    return len(parts) > 1 and title_words(description.title.main) in parts


def parts_of(description: Description) -> Parts:
    has_part = FG.hasPart
    return {
        title_words(link.target.title.main)
        for link in description.links
        if link.property == has_part and isinstance(link.target, WorkName)
    }


def _conjunctions_in(found: tuple[str, ...]) -> int:
    return sum(word in words("conjunctions") for word in found)


def _means_and(word: str, description: Description) -> bool:
    return word in words("conjunctions") and (word not in _AND_IN or _AND_IN[word] in description.languages)


def _goes_on(description: Description, title: Divided) -> bool:
    """Whether "and" after a mark of punctuation brings in a second title, which the uniform title lacks."""
    first = description.title.subtitle.partition(" ")[0].rstrip(",").lower() if title.subtitle else ""
    found = _AFTER_PUNCTUATION.search(main := description.title.main)
    if not _means_and(first, description) and not (
        found and _means_and(found[1], description) and main[found.end() :][:1].isupper()
    ):
        return False
    uniform = description.uniform_title
    return not uniform or not _conjunctions_in(title_words(uniform.title.main))


def _outruns_uniform_title(description: Description, title: Divided) -> bool:
    """Whether "and" and a capital begin a title of which the uniform title says nothing."""
    if not (uniform := description.uniform_title) or uniform.collective:
        return False
    own, written = title_words(uniform.title.main), description.title.main.split()
    begun = [
        folded(word.partition("'")[0])
        for before, word in pairwise(written)
        if word[0].isupper() and _means_and(before.rstrip(","), description)
    ]
    if len(begun) <= _conjunctions_in(own):
        return False
    return title.main[: len(own)] == own or not words("articles").isdisjoint(set(begun) - {"i"})
