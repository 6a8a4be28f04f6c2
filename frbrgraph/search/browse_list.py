"""A browse list: all the access points of one kind, in one alphabet's filing order."""

import json
from abc import ABC, abstractmethod
from bisect import bisect_left

from frbrgraph.rdf.terms import value_of
from frbrgraph.search.filing import find_locale, make_sort_key
from frbrgraph.search.index import KINDS, ROW_BITS, Index, choose_heading
from frbrgraph.search.model import BrowseEntry

FiledForm = tuple[int, str]
"""An access point's id and filing form."""

_MOST_ROWS = 2**62
_KEPT_IN_MEMORY = 8
_sorted: dict[tuple[bytes, str, str], tuple[list[bytes], list[int]]] = {}


class BrowseList(ABC):
    def __init__(self, index: Index, kind: str) -> None:
        self._execute = index.connection.execute
        self._kind = KINDS.index(kind)

    @abstractmethod
    def read_from(self, form: str, offset: int, limit: int | None) -> list[FiledForm]:
        """Read the access points that file at or after `form`."""

    @abstractmethod
    def read_before(self, form: str, offset: int, limit: int) -> list[FiledForm]:
        """Read the access points that file before `form`, the nearest first."""


class _IndexedList(BrowseList):
    """A list in the common order, which the index holds."""

    def read_from(self, form: str, offset: int, limit: int | None) -> list[FiledForm]:
        return self._select("key >= ? ORDER BY key, id", form, offset, limit)

    def read_before(self, form: str, offset: int, limit: int) -> list[FiledForm]:
        return self._select("key < ? ORDER BY key DESC, id DESC", form, offset, limit)

    def _select(self, clause: str, form: str, offset: int, limit: int | None) -> list[FiledForm]:
        return self._execute(
            f"SELECT id, form FROM finding_access_points WHERE kind = ? AND {clause} LIMIT ? OFFSET ?",
            (
                self._kind,
                make_sort_key(form),
                -1 if limit is None else min(limit, _MOST_ROWS),
                min(offset, _MOST_ROWS),
            ),
        ).fetchall()


class _ResortedList(BrowseList):
    """A list in another order, sorted when it is first needed and kept until the index changes."""

    def __init__(self, index: Index, kind: str, lang: str) -> None:
        super().__init__(index, kind)
        self._lang = lang
        cache_key = (index.get_stamp(), kind, find_locale(lang))
        order = _sorted.get(cache_key)
        if order is None:
            rows = self._execute("SELECT id, form FROM finding_access_points WHERE +kind = ?", (self._kind,))
            keyed = sorted((make_sort_key(form, lang), id) for id, form in rows)
            if len(_sorted) >= _KEPT_IN_MEMORY:
                _sorted.clear()
            order = _sorted[cache_key] = ([key for key, _ in keyed], [id for _, id in keyed])
        self._keys, self._ids = order

    def read_from(self, form: str, offset: int, limit: int | None) -> list[FiledForm]:
        first = bisect_left(self._keys, make_sort_key(form, self._lang)) + offset
        return self._select(self._ids[first : None if limit is None else first + limit])

    def read_before(self, form: str, offset: int, limit: int) -> list[FiledForm]:
        end = max(bisect_left(self._keys, make_sort_key(form, self._lang)) - offset, 0)
        return self._select(self._ids[max(end - limit, 0) : end][::-1])

    def _select(self, ids: list[int]) -> list[FiledForm]:
        query = "SELECT id, form FROM finding_access_points WHERE id = ?"
        return [self._execute(query, (id,)).fetchone() for id in ids]


def open_browse_list(index: Index, kind: str, lang: str = "") -> BrowseList:
    """Open the list of works, creators, subjects or genres, in the order that a reader of `lang` expects."""
    if find_locale(lang) or not index.has_current_keys():
        return _ResortedList(index, kind, lang)
    return _IndexedList(index, kind)


def read_entry(index: Index, access_point: int, lang: str = "") -> BrowseEntry:
    """Read an access point as a heading, or as a see-reference to the heading that the reader prefers."""
    root, heading, others, text = index.connection.execute(
        "SELECT root, heading, other_headings, text FROM finding_access_points AS point"
        f" JOIN finding_entries AS entry ON entry.id = point.id >> {ROW_BITS} WHERE point.id = ?",
        (access_point,),
    ).fetchone()
    established, tag = choose_heading(lang, heading, others)
    filed_here = (text or heading).split("\n")
    if established in filed_here:
        return BrowseEntry(value_of(root), established, tag)
    tags = {other: tag for tag, other in json.loads(others or "{}").items()}
    return BrowseEntry(
        value_of(root),
        filed_here[0],
        "" if filed_here[0] == heading else tags.get(filed_here[0], ""),
        see=established,
    )
