"""The works that match some keywords and limits, in the index's order: the much-published first."""

from collections.abc import Iterable
from itertools import combinations

from frbrgraph.search.index import ROW_BITS, Index
from frbrgraph.search.keywords import Keywords
from frbrgraph.search.limits import Limit, mixed_word

RANKED = 300
"""So many of the likeliest matches are scored. The rest follow, the much-published first."""

_MATCHING = "FROM finding_words WHERE finding_words MATCH ?"


class Matches:
    def __init__(self, index: Index, keywords: Keywords, limits: Iterable[Limit]) -> None:
        self._execute = index.connection.execute
        # An alternative that nothing has would only slow the query down.
        self.keywords = keywords = keywords.with_numbers(filter(index.has_word, keywords.numbers()))
        self.limits = list(limits)
        self._limited = [any_of(filter(index.has_word, limit)) for limit in self.limits]
        self._everywhere = str(keywords) if keywords else ""
        self._false = self._met_only_apart() if len(self.limits) > 1 else set()
        self.leading = self.first(RANKED)
        self.total = len(self.leading)
        if self.total == RANKED:
            [count] = self._execute(f"SELECT count(*) {_MATCHING}", (self._query(),)).fetchone()
            self.total = count - len(self._false)

    def first(self, most: int, narrower: str = "") -> list[int]:
        """The ids of the first works. `narrower` is a query that takes the place of the keywords."""
        rows = self._execute(
            f"SELECT rowid {_MATCHING} LIMIT ?", (self._query(narrower), most + len(self._false))
        )
        return [id for (id,) in rows if id not in self._false][:most]

    def first_in_headings(self, most: int) -> list[int]:
        """Those that have every keyword in a title or in the creator's name."""
        return self.first(most, "{names titles} : " + self.keywords.all_of())

    def first_with(self, words: Iterable[str], most: int) -> list[int]:
        """Those that also have one of some marked words."""
        return self.first(most, f"{any_of(words)} AND {self._everywhere}")

    def admits(self, marks: str) -> bool:
        """Whether one publication meets all the limits."""
        words = marks.split()
        return not any(limit.isdisjoint(words) for limit in self.limits)

    def _query(self, narrower: str = "") -> str:
        return " AND ".join(filter(None, [narrower or self._everywhere, *self._limited]))

    def _met_only_apart(self) -> set[int]:
        """A work that is online in one language and on paper in another is not online in that other."""
        mixed = sorted(mixed_word(min(limit)) for limit in self.limits)
        in_two_ways = " OR ".join(f'("{one}" AND "{other}")' for one, other in combinations(mixed, 2))
        rows = self._execute(
            "SELECT found.rowid, group_concat(DISTINCT marks)"
            " FROM finding_words AS found JOIN finding_editions"
            f" ON id BETWEEN found.rowid << {ROW_BITS} AND ((found.rowid + 1) << {ROW_BITS}) - 1"
            " WHERE finding_words MATCH ? GROUP BY found.rowid",
            (f"({in_two_ways}) AND {self._query()}",),
        )
        return {id for id, marks in rows if not any(map(self.admits, marks.split(",")))}


def any_of(words: Iterable[str]) -> str:
    return "(" + " OR ".join(f'"{word}"' for word in sorted(words) or [""]) + ")"
