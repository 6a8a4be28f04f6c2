"""List headings in filing order, with see-references from their variants (Yee 0.6, 0.9)."""

from frbrgraph.errors import InputError
from frbrgraph.search.browse_list import FiledForm, open_browse_list, read_entry
from frbrgraph.search.index import KINDS, Index
from frbrgraph.search.model import BrowseEntry, BrowseResults
from frbrgraph.search.prefixes import find_start
from frbrgraph.search.see_references import build_see_references


def browse(
    index: Index, kind: str, start: str = "", lang: str = "", limit: int | None = 20, offset: int = 0
) -> BrowseResults:
    """List the entries from `offset` places after `start`, or before it if negative. No `limit` means all."""
    if kind not in KINDS:
        raise InputError(f'"{kind}" cannot be browsed. Choose {", ".join(KINDS[:-1])} or {KINDS[-1]}.')
    if (limit or 0) < 0:
        raise InputError("A browse's limit cannot be negative.")
    browse_list = open_browse_list(index, kind, lang)
    form = find_start(browse_list, start)
    references = build_see_references(index, browse_list, start, lang) if kind == "works" else []

    def read_run(first: int, most: int | None) -> list[BrowseEntry]:
        """Read a run of entries. Position 0 is where the list opens, and the references stand there."""
        end = None if most is None else first + most
        nearest = 0 if end is None else min(end, 0)
        earlier = browse_list.read_before(form, -nearest, nearest - first)[::-1] if first < 0 else []
        middle = references[max(first, 0) : None if end is None else max(end, 0)]
        skipped = max(first - len(references), 0)
        later = browse_list.read_from(
            form, skipped, None if end is None else max(end - len(references) - skipped, 0)
        )
        return [*_read_entries(index, earlier, lang), *middle, *_read_entries(index, later, lang)]

    has_next = limit is not None and bool(read_run(offset + limit, 1))
    return BrowseResults(tuple(read_run(offset, limit)), bool(read_run(offset - 1, 1)), has_next)


def _read_entries(index: Index, points: list[FiledForm], lang: str) -> list[BrowseEntry]:
    return [read_entry(index, id, lang) for id, _ in points]
