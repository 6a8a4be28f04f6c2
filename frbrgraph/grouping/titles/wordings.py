"""Other wordings that editions of one work may give its title."""

import re
from collections.abc import Iterator

from frbrgraph.description import Title
from frbrgraph.grouping.titles import arabic
from frbrgraph.grouping.titles.normalization import split_title, strip_articles
from frbrgraph.grouping.titles.numbers import DIGITS
from frbrgraph.grouping.word_lists import (
    UNSPACED,
    cached,
    get_pattern,
    get_words,
)
from frbrgraph.rdf import codes
from frbrgraph.text import fold

_WRITTEN_NUMBER = re.compile(r"\b\d{1,5}(?:[,. ]000)?\b")


def find_other_wordings(
    title: str, words: tuple[str, ...], languages: list[str]
) -> Iterator[tuple[str, ...]]:
    """Yield the title without a phrase that leads in to it or rhymes with it, and with numbers spelt out.

    Some editions print such a phrase, or figures, where others do not.

    >>> list(find_other_wordings("The tragedy of Jack", ("tragedy", "of", "jack"), ["eng"]))
    [('jack',)]
    >>> list(find_other_wordings("80 days", ("80", "days"), ["eng"]))
    [('eighty', 'days')]
    """
    text = " ".join(words)
    if (lead_in := get_pattern("lead-ins").match(text)) and len(text) > lead_in.end() + 3:
        yield strip_articles(text[lead_in.end() :].split())
    yield from arabic.cut_second_rhyme(words)
    if languages and len(words) < 10 and DIGITS.search(text) and not UNSPACED.search(text):
        spelt = _WRITTEN_NUMBER.sub(lambda number: _spell_out(number[0], languages[0]), title)
        if spelt != title:
            yield split_title(spelt)


@cached(maxsize=1024)
def _spell_out(number: str, language: str) -> str:
    import icu

    value = int("".join(DIGITS.findall(number)))
    if 1000 < value < 2200:
        return number  # A year.
    spelt: str = icu.RuleBasedNumberFormat(
        icu.URBNFRuleSetTag.SPELLOUT, icu.Locale(codes.language_tag(language))
    ).format(value)
    return spelt


def cut_alternative_title(title: Title, words: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    """Yield the words before an "or" that has no comma, since other editions leave the alternative title out.

    >>> list(cut_alternative_title(Title("Jack or The keeper"), ("jack", "or", "the", "keeper")))
    [('jack',)]
    >>> list(cut_alternative_title(Title("War or peace"), ("war", "or", "peace")))
    []
    """
    alternatives = get_words("alternative-titles")
    if alternatives.isdisjoint(words[1:-1]) or " ; " in title.main:
        return
    position = next(index for index, word in enumerate(words) if index and word in alternatives)
    # `War or peace` weighs two things, whereas an alternative title begins with an article or a capital.
    next_word = re.search(rf"(?i) {words[position]} (\w+)", title.main)
    if (
        next_word
        and (next_word[1][0].isupper() or fold(next_word[1]) in get_words("articles"))
        and len(words[position - 1]) > 2
    ):
        yield words[:position]
