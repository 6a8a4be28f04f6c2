"""The title of a person's work, where it is printed together with their name or the title of a set."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from frbrgraph.description import Name, Title
from frbrgraph.grouping.titles.generic_titles import is_generic
from frbrgraph.grouping.titles.parts import part_key
from frbrgraph.grouping.titles.subtitles import divided, first_clause
from frbrgraph.grouping.titles.titles import DIGITS, key_of, name_forms, title_words
from frbrgraph.grouping.word_lists import phrases, words
from frbrgraph.text import fold

_CREDIT = re.compile(r"[,.] (?:[Bb]y|[Pp]ar) ")
_LONGEST_NAME = 40
_STOP = re.compile(r"(?<=\w\w)\. (?=.{4})")


def own_title(title: Title, creator: Name) -> Title:
    """`Emma` for `Jane Austen. Emma`, and for a volume of the collected works that holds just that."""
    if credit := _CREDIT.search(title.main):
        _, surname, rest = title.main[credit.end() :].partition(creator.name.partition(",")[0] or ",")
        if surname and len(title.main) - len(rest) - credit.end() <= _LONGEST_NAME:
            title = replace(title, main=title.main[: credit.start()] + rest)
    if ". " in title.main and (stop := _STOP.search(title.main)):
        found, rest = title_words(title.main[: stop.start()]), title.main[stop.end() :]
        if _is_name(found, creator) or (
            phrases("collected").search(" ".join(found))
            and is_generic(found, creator)
            and divided(title).main != found
            and _names_a_work(first_clause(rest))
        ):
            title = replace(title, main=rest, nonfiling=0)
    if title.parts and is_generic(title_words(title.main), creator) and _names_a_work(title.parts[-1]):
        return Title(title.parts[-1])
    return title


def _is_name(found: tuple[str, ...], creator: Name) -> bool:
    """With forenames in full or as initials."""
    full, _, _, surname, *_ = name_forms(creator)
    own = full.split()
    return " ".join(found).endswith(surname) and all(len(word) == 1 or word in own for word in found)


def _names_a_work(text: str) -> bool:
    return len(text) > 5 and not (DIGITS.search(part_key([text])) or is_generic(title_words(text)))


def part_title(title: Title) -> str:
    """The key of the name of a part, where that could be the title of a work published by itself."""
    return key_of(title_words(title.parts[-1])) if title.parts and _names_a_work(title.parts[-1]) else ""


def before_alternative(title: Title, found: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    """The words before an "or" that has no comma, unless a further title may follow."""
    alternatives = words("alternative-titles")
    if alternatives.isdisjoint(found[1:-1]) or " ; " in title.main:
        return
    at = next(at for at, word in enumerate(found) if at and word in alternatives)
    # `War or peace` weighs two things, whereas an alternative title begins with an article or a capital.
    after = re.search(rf"(?i) {found[at]} (\w+)", title.main)
    if after and (after[1][0].isupper() or fold(after[1]) in words("articles")) and len(found[at - 1]) > 2:
        yield found[:at]
