"""A file of access points, in the cataloguer's sense: all those of one kind, in one alphabet's order."""

import json
from abc import ABC, abstractmethod
from bisect import bisect_left

from frbrgraph.rdf.terms import value_of
from frbrgraph.search.filing import key_of, locale_of
from frbrgraph.search.index import KINDS, ROW_BITS, Index, heading_in
from frbrgraph.search.model import BrowseEntry

Card = tuple[int, str]
"""An access point's id and filing form."""

_MOST_ROWS = 2**62
_KEPT_IN_MEMORY = 8
_sorted: dict[tuple[bytes, str, str], tuple[list[bytes], list[int]]] = {}


class File(ABC):
    def __init__(self, index: Index, kind: str) -> None:
        self._execute = index.connection.execute
        self._kind = KINDS.index(kind)

    @abstractmethod
    def from_form(self, form: str, skipped: int, most: int | None) -> list[Card]:
        """The cards that file at or after `form`."""

    @abstractmethod
    def before(self, form: str, skipped: int, most: int) -> list[Card]:
        """The cards that file before `form`, the nearest first."""


class _Stored(File):
    """In the common order, which the index holds."""

    def from_form(self, form: str, skipped: int, most: int | None) -> list[Card]:
        return self._cards("key >= ? ORDER BY key, id", form, skipped, most)

    def before(self, form: str, skipped: int, most: int) -> list[Card]:
        return self._cards("key < ? ORDER BY key DESC, id DESC", form, skipped, most)

    def _cards(self, clause: str, form: str, skipped: int, most: int | None) -> list[Card]:
        return self._execute(
            f"SELECT id, form FROM finding_access_points WHERE kind = ? AND {clause} LIMIT ? OFFSET ?",
            (
                self._kind,
                key_of(form),
                -1 if most is None else min(most, _MOST_ROWS),
                min(skipped, _MOST_ROWS),
            ),
        ).fetchall()


class _Resorted(File):
    """In another order, which is worked out when it is first needed and kept until the index changes."""

    def __init__(self, index: Index, kind: str, lang: str) -> None:
        super().__init__(index, kind)
        self._lang = lang
        which = (index.stamp(), kind, locale_of(lang))
        order = _sorted.get(which)
        if order is None:
            rows = self._execute("SELECT id, form FROM finding_access_points WHERE +kind = ?", (self._kind,))
            keyed = sorted((key_of(form, lang), id) for id, form in rows)
            if len(_sorted) >= _KEPT_IN_MEMORY:
                _sorted.clear()
            order = _sorted[which] = ([key for key, _ in keyed], [id for _, id in keyed])
        self._keys, self._ids = order

    def from_form(self, form: str, skipped: int, most: int | None) -> list[Card]:
        first = bisect_left(self._keys, key_of(form, self._lang)) + skipped
        return self._cards(self._ids[first : None if most is None else first + most])

    def before(self, form: str, skipped: int, most: int) -> list[Card]:
        end = max(bisect_left(self._keys, key_of(form, self._lang)) - skipped, 0)
        return self._cards(self._ids[max(end - most, 0) : end][::-1])

    def _cards(self, ids: list[int]) -> list[Card]:
        query = "SELECT id, form FROM finding_access_points WHERE id = ?"
        return [self._execute(query, (id,)).fetchone() for id in ids]


def file_of(index: Index, kind: str, lang: str = "") -> File:
    if locale_of(lang) or not index.has_current_keys():
        return _Resorted(index, kind, lang)
    return _Stored(index, kind)


def entry_at(index: Index, access_point: int, lang: str = "") -> BrowseEntry:
    root, heading, others, text = index.connection.execute(
        "SELECT root, heading, other_headings, text FROM finding_access_points AS point"
        f" JOIN finding_entries AS entry ON entry.id = point.id >> {ROW_BITS} WHERE point.id = ?",
        (access_point,),
    ).fetchone()
    established, tag = heading_in(lang, heading, others)
    if (text or heading) == established:
        return BrowseEntry(value_of(root), established, tag)
    tags = {other: tag for tag, other in json.loads(others or "{}").items()}
    return BrowseEntry(value_of(root), text or heading, tags.get(text, ""), see=established)
