"""Find the works that match some keywords and limits, in the index's order: the much-published first."""

from collections.abc import Iterable
from itertools import combinations

from frbrgraph.search.bitmaps import read_bitmaps
from frbrgraph.search.index import Index
from frbrgraph.search.keywords import Keywords
from frbrgraph.search.limits import Limit, make_mixed_word

RANKED = 300
"""So many of the likeliest matches are scored. The rest follow, the much-published first."""

_MATCHING = "FROM finding_words WHERE finding_words MATCH ?"


class Matches:
    def __init__(self, index: Index, keywords: Keywords, limits: Iterable[Limit]) -> None:
        self._execute = index.connection.execute
        # An alternative that nothing has would only slow the query down.
        self.keywords = keywords = keywords.keep_numbers(filter(index.has_word, keywords.list_numbers()))
        self.limits = list(limits)
        self._limited = [require_any(filter(index.has_word, limit)) for limit in self.limits]
        self._everywhere = str(keywords) if keywords else ""
        self._false_matches = self._find_false_matches(index) if len(self.limits) > 1 else set()
        self.leading = self.list_first(RANKED)
        self.total = len(self.leading)
        if self.total == RANKED:
            [count] = self._execute(f"SELECT count(*) {_MATCHING}", (self._build_query(),)).fetchone()
            self.total = count - len(self._false_matches)

    def list_first(self, count: int, narrower: str = "") -> list[int]:
        """List the ids of the first works. `narrower` is a query that takes the place of the keywords."""
        rows = self._execute(
            f"SELECT rowid {_MATCHING} LIMIT ?",
            (self._build_query(narrower), count + len(self._false_matches)),
        )
        return [id for (id,) in rows if id not in self._false_matches][:count]

    def list_first_in_headings(self, count: int) -> list[int]:
        """List the first works that have every keyword in a title or in the creator's name."""
        return self.list_first(count, "{names titles} : " + self.keywords.require_all())

    def list_first_with(self, words: Iterable[str], count: int) -> list[int]:
        """List the first works that also have one of some marked words."""
        return self.list_first(count, f"{require_any(words)} AND {self._everywhere}")

    def admits(self, marks: str) -> bool:
        """Tell whether one publication meets all the limits."""
        words = marks.split()
        return not any(limit.isdisjoint(words) for limit in self.limits)

    def _build_query(self, narrower: str = "") -> str:
        return " AND ".join(filter(None, [narrower or self._everywhere, *self._limited]))

    def _find_false_matches(self, index: Index) -> set[int]:
        """Find the works that meet each limit in some publication, but all of them in none.

        A work that is online in English and on paper in French does not match "French, online".
        """
        mixed = sorted(make_mixed_word(min(limit)) for limit in self.limits)
        in_two_ways = " OR ".join(f'("{first}" AND "{second}")' for first, second in combinations(mixed, 2))
        doubtful = index.list_matching(f"({in_two_ways}) AND {self._build_query()}")
        bitmaps = read_bitmaps(index, doubtful, may_read_all=False)
        return bitmaps.find_works_without(doubtful, bitmaps.select_publications(self.limits))


def require_any(words: Iterable[str]) -> str:
    return "(" + " OR ".join(f'"{word}"' for word in sorted(words) or [""]) + ")"
