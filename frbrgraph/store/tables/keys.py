"""Match keys on disk, and the connected components that a change touches."""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from operator import itemgetter
from typing import Literal

from frbrgraph.grouping.components import components
from frbrgraph.store.ledger import Ledger

KeysOf = Mapping[int, Sequence[int]]
"""By row."""


def pack(numbers: Iterable[int]) -> bytes:
    return array("q", numbers).tobytes()


def unpack(packed: bytes) -> Sequence[int]:
    return array("q", packed)


class Keys:
    """The keys of a table's rows. A row holds its own keys, and `{table}_keys` finds the rows with a key.

    One of these serves for one change, or for several that cannot share a key.
    """

    def __init__(self, ledger: Ledger, table: Literal["claims", "subgraphs"]) -> None:
        self._ledger = ledger
        self._table = table
        self._empty = not ledger.has_rows(f"{table}_keys")

    def find_touched(self, old: KeysOf, new: KeysOf, others: Iterable[int] = ()) -> list[list[int]]:
        """Take out some rows' old keys, and return every component that these, the new or `others` touch.

        A row that is in `old` alone is leaving. The caller has to `add` the new keys.
        """
        self._ledger.executemany(f"DELETE FROM {self._table}_keys WHERE key = ? AND id = ?", _pairs(old))
        return components(self.reach(new, [*others, *(key for keys in old.values() for key in keys)]))

    def add(self, new: KeysOf) -> None:
        """The caller stores the `keys` column itself."""
        self._ledger.insert(f"{self._table}_keys", _pairs(new))

    def reach(self, rows: KeysOf, keys: Iterable[int] = ()) -> KeysOf:
        """These rows, and all that their keys or the other `keys` lead to, each with its keys."""
        if self._empty:
            return rows
        reached = dict(rows)
        wanted = {key for theirs in rows.values() for key in theirs}.union(keys)
        asked: set[int] = set()
        while wanted:
            asked |= wanted
            sharing = self._ledger.among(f"SELECT id FROM {self._table}_keys WHERE key IN (...)", wanted)
            found = {row for (row,) in sharing if row not in reached}
            theirs = self._ledger.among(f"SELECT id, keys FROM {self._table} WHERE id IN (...)", found)
            reached.update((row, unpack(packed)) for row, packed in theirs)
            wanted = {key for row in found for key in reached[row]} - asked
        return reached


def _pairs(rows: KeysOf) -> list[tuple[int, int]]:
    """Sorted, which spares SQLite from jumping about its index."""
    return sorted([(key, row) for row, keys in rows.items() for key in keys], key=itemgetter(0))
