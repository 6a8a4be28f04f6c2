"""Parse what a reader typed into a query of the keyword index. None of it is taken as FTS5's own syntax."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from frbrgraph.graph.articles import is_article
from frbrgraph.search.filing import BREAK, filing_form
from frbrgraph.search.spellings import list_and_spellings, list_phrase_spellings
from frbrgraph.search.words import NUMBER_MARK, fold_words, normalise_number

_PHRASE_OR_WORD = re.compile(r'["“„«]([^"“”„«»]+)["”“»]|\S+')
_SHORTEST_STEM = 3
_MOST_KEYWORDS = 100
_LINKING_WORDS = ("&", "and", "by")


@dataclass(frozen=True)
class Keyword:
    words: str
    """Folded. Several must stand together."""
    truncated: bool = False
    number: str = ""
    """The identifier that it may be instead."""
    spellings: tuple[str, ...] = ()
    """Other phrases that will do as well."""

    def __str__(self) -> str:
        phrases = [f'"{words}"' + "*" * self.truncated for words in (self.words, *self.spellings)]
        phrases += [f'"{self.number}"'] if self.number else []
        return f"({' OR '.join(phrases)})" if len(phrases) > 1 else phrases[0]

    def is_in(self, padded: str) -> bool:
        """Tell whether the keyword occurs in `padded`, which is folded words with a space at each end."""
        return any(map(padded.__contains__, self._padded))

    def is_phrase(self, words: str) -> bool:
        """Tell whether these folded words are the keyword, with nothing before or after it."""
        return any(
            f" {words} ".startswith(phrase) and words.count(" ") == phrase.strip().count(" ")
            for phrase in self._padded
        )

    @cached_property
    def _padded(self) -> list[str]:
        end = "" if self.truncated else " "
        phrases = [f" {words}{end}" for words in (self.words, *self.spellings)]
        return [*phrases, f" {self.number} "] if self.number else phrases


@dataclass(frozen=True)
class Keywords:
    each: tuple[Keyword, ...]
    number: str = ""
    """The identifier that all of them together may be, as an ISBN written with spaces is."""

    def __bool__(self) -> bool:
        return bool(self.each)

    def __str__(self) -> str:
        return f'({self.require_all()} OR "{self.number}")' if self.number else self.require_all()

    def require_all(self) -> str:
        return f"({' AND '.join(map(str, dict.fromkeys(self.each)))})"

    @cached_property
    def words(self) -> str:
        return " ".join(keyword.words for keyword in self.each)

    def list_numbers(self) -> list[str]:
        return sorted({self.number, *(keyword.number for keyword in self.each)} - {""})

    def keep_numbers(self, numbers: Iterable[str]) -> "Keywords":
        """Return a copy that looks for no identifiers but these."""
        kept = set(numbers)
        each = tuple(
            keyword if keyword.number in kept else replace(keyword, number="") for keyword in self.each
        )
        return Keywords(each, self.number if self.number in kept else "")

    def drop_small_words(self) -> "Keywords":
        """Drop the articles and linking words that a reader may add to a title, or write in another way."""
        kept = [
            keyword
            for keyword in self.each
            if keyword.words not in _LINKING_WORDS and not is_article(keyword.words)
        ]
        return replace(self, each=tuple(kept)) if kept else self


def parse_keywords(typed: str) -> Keywords:
    """Parse a search. Words in quotation marks are a phrase, and an asterisk truncates the word before it."""
    keywords: list[Keyword] = []
    for match in _PHRASE_OR_WORD.finditer(typed):
        text = match[1] or match[0]
        if match[1] or any(map(str.isdecimal, text)):
            pieces = [fold_words(text)]
        else:
            pieces = [fold_words(piece) for piece in filing_form(text).replace(BREAK, " ").split()]
        keywords += [Keyword(piece) for piece in pieces if piece]
        if any(pieces) and text.endswith("*") and len(keywords[-1].words.encode()) >= _SHORTEST_STEM:
            keywords[-1] = replace(keywords[-1], truncated=True)
        elif len(pieces) == 1 and pieces[0] and any(map(str.isdecimal, text)):
            keywords[-1] = replace(keywords[-1], number=normalise_number(text))
    number = normalise_number(typed)
    return Keywords(_add_spellings(keywords[:_MOST_KEYWORDS]), "" if number == NUMBER_MARK else number)


def _add_spellings(keywords: list[Keyword]) -> tuple[Keyword, ...]:
    spellings = [list_phrase_spellings(keyword.words) for keyword in keywords]
    for at, (before, keyword) in enumerate(pairwise(keywords), 1):
        if at + 1 < len(keywords):
            spellings[at] += list_and_spellings(before.words, keyword.words, keywords[at + 1].words)
        if keyword.number and len(keywords) > 2 and before.words.isalpha():
            # A publisher's number among other words, as in `sonatas ABC 1234`.
            number = normalise_number(before.words + keyword.words)
            spellings[at - 1].append(number)
            spellings[at].append(number)
    return tuple(
        replace(keyword, spellings=tuple(own)) if own else keyword
        for keyword, own in zip(keywords, spellings, strict=True)
    )
