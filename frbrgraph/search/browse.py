"""Headings in filing order, with see-references from their variants (Yee 0.6, 0.9)."""

from frbrgraph.errors import InputError
from frbrgraph.search.browse_list import Card, entry_at, file_of
from frbrgraph.search.index import KINDS, Index
from frbrgraph.search.landing import landing
from frbrgraph.search.model import BrowseEntry, BrowseResults
from frbrgraph.search.redirections import redirections


def browse(
    index: Index, kind: str, start: str = "", lang: str = "", limit: int | None = 20, offset: int = 0
) -> BrowseResults:
    """Opens `offset` entries after `start`, or before it if negative. With no `limit`, runs to the end."""
    if kind not in KINDS:
        raise InputError(f'"{kind}" cannot be browsed. Choose {", ".join(KINDS[:-1])} or {KINDS[-1]}.')
    if (limit or 0) < 0:
        raise InputError("A browse's limit cannot be negative.")
    file = file_of(index, kind, lang)
    form = landing(file, start)
    leading = redirections(index, file, start, lang) if kind == "works" else []

    def listed(first: int, most: int | None) -> list[BrowseEntry]:
        """Counting from where the list opens, which is where the `leading` references stand."""
        end = None if most is None else first + most
        nearest = 0 if end is None else min(end, 0)
        earlier = file.before(form, -nearest, nearest - first)[::-1] if first < 0 else []
        middle = leading[max(first, 0) : None if end is None else max(end, 0)]
        skipped = max(first - len(leading), 0)
        later = file.from_form(form, skipped, None if end is None else max(end - len(leading) - skipped, 0))
        return [*_entries(index, earlier, lang), *middle, *_entries(index, later, lang)]

    has_next = limit is not None and bool(listed(offset + limit, 1))
    return BrowseResults(tuple(listed(offset, limit)), bool(listed(offset - 1, 1)), has_next)


def _entries(index: Index, cards: list[Card], lang: str) -> list[BrowseEntry]:
    return [entry_at(index, id, lang) for id, _ in cards]
