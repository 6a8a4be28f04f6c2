"""Rank the works that match. Most readers seek a known work by its creator and title (Yee 0.9)."""

import json
from math import log2

from frbrgraph.search.index import Index
from frbrgraph.search.keywords import Keywords
from frbrgraph.search.matches import RANKED, Matches
from frbrgraph.search.words import hash_title, mark_cancelled

_BY_NUMBER = 100.0
_BY_CANCELLED_NUMBER = 50.0
_IN_HEADING = 8.0
_WHOLE_TITLE = 6.0
_BY_CREATOR = 3.0
_OWN_TITLE = 0.5
_NAME_IN_TITLE = 0.3
_IN_SUBJECT = 1.0
_EACH_DOUBLING = 0.7
_NOT_HELD = -4.0


def rank_matches(index: Index, matches: Matches) -> list[int]:
    """Return the ids of the best works, best first."""
    keywords = matches.keywords
    numbered = matches.list_first_with(numbers, RANKED) if (numbers := keywords.list_numbers()) else []
    likely = dict.fromkeys(numbered)
    if keywords and matches.total > RANKED:
        likely |= dict.fromkeys(matches.list_first_with([hash_title(keywords.words)], RANKED))
        if len(likely) < RANKED:
            likely |= dict.fromkeys(matches.list_first_in_headings(RANKED))
    likely |= dict.fromkeys(matches.leading)
    rows = index.connection.execute(
        "SELECT id, heading, size, names, titles, words FROM finding_entries"
        " WHERE id IN (SELECT value FROM json_each(?))",
        (json.dumps(list(likely)[:RANKED]),),
    )
    # A short number, such as a year, is far more likely to be a word than somebody's record ID.
    bonus = dict.fromkeys(numbered, _BY_NUMBER if max(map(len, numbers), default=0) > 5 else _IN_HEADING)
    for id in matches.list_first_with(map(mark_cancelled, numbers), RANKED) if numbered else ():
        bonus[id] = min(bonus.get(id, 0), _BY_CANCELLED_NUMBER)
    scored = [
        (-_score(keywords, size, names, titles, words) - bonus.get(id, 0), heading, id)
        for id, heading, size, names, titles, words in rows
    ]
    return [id for _, _, id in sorted(scored)]


def _score(keywords: Keywords, size: int, names: str, titles: str, words: str) -> float:
    """Score a work by its number of editions, and by how well the keywords fit its creator and a title."""
    score = _EACH_DOUBLING * log2(size) if size else _NOT_HELD
    if not keywords:
        return score
    sought = keywords.each
    padded = f" {names} "
    unnamed = [keyword for keyword in sought if not keyword.is_in(padded)]
    if len(unnamed) < len(sought):
        # A surname names a creator. A word from the middle of a body's name seldom does.
        entry_word = f" {names.partition(' ')[0]} "
        score += _BY_CREATOR * (1 if any(keyword.is_in(entry_word) for keyword in sought) else -0.5)
    best, weight = 0.0, _WHOLE_TITLE + _OWN_TITLE
    for title in titles.split("\n"):
        padded = f" {title} "
        missing = sum([not keyword.is_in(padded) for keyword in unnamed])
        fit = _IN_HEADING * (1 - missing / len(sought)) ** 2
        if missing < len(unnamed) or title == keywords.words:
            length = sum([len(keyword.words) + 1 for keyword in sought if keyword.is_in(padded)])
            fit += weight * min(length / (len(title) + 1), 1.0)
        elif not unnamed and all(keyword.is_in(padded) for keyword in sought):
            fit += _NAME_IN_TITLE
        best, weight = max(best, fit), _WHOLE_TITLE
    if best < _IN_HEADING:
        padded = f" {words} "
        score += _IN_SUBJECT * sum([keyword.is_in(padded) for keyword in unnamed]) / len(sought)
    return score + best
