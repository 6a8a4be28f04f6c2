"""Count the works that a search would find with each further limit, in place of any limit of its kind."""

from collections.abc import Iterator, Mapping, Sequence

from frbrgraph.search import limits
from frbrgraph.search.bitmaps import read_bitmaps
from frbrgraph.search.index import Index
from frbrgraph.search.keywords import Keywords
from frbrgraph.search.limits import Limit
from frbrgraph.search.model import Facet
from frbrgraph.translation import _

# Each facet, and the limit that a choice from it replaces.
_REPLACED = {name: name for name in limits.CODED} | {"decade": "years", "online": "online"}


def count_facets(
    index: Index, tried: Sequence[Keywords], wanted: Mapping[str, Limit], lang: str
) -> dict[str, tuple[Facet, ...]]:
    """Count over all matches. As in a search, the first of the keywords `tried` that finds anything counts.

    Each of those finds all that the one before it does.
    """
    found = [index.list_matching(str(keywords)) if keywords else None for keywords in tried]
    bitmaps = read_bitmaps(index, found[-1])
    matching = [bitmaps.all_works if ids is None else bitmaps.select_works(ids) for ids in found]
    facets = {}
    for name, replaced in _REPLACED.items():
        admitted = bitmaps.select_publications(limit for kind, limit in wanted.items() if kind != replaced)
        counted = []
        for value, limit in dict(_list_choices(name, bitmaps.list_words())).items():
            publications = admitted & bitmaps.select_publications([limit])
            if count := next(
                filter(None, (bitmaps.count_works(works, publications) for works in matching)), 0
            ):
                counted.append(Facet(value, _name_choice(name, value, lang), count))
        counted.sort(key=lambda facet: (int(facet.value) if name == "decade" else -facet.count, facet.value))
        facets[name] = tuple(counted)
    return facets


def _list_choices(facet: str, words: list[str]) -> Iterator[tuple[str, Limit]]:
    """Yield each value of a facet, with the very limit that a search for that value would set."""
    if facet == "online":
        yield "yes", frozenset([limits.ONLINE])
    elif facet == "decade":
        for first in (int(limits.strip_mark(word)) * 10 for word in words if word.startswith(limits.DECADE)):
            yield str(first), limits.parse_years(first, first + 9)
    else:
        for word in words:
            if word.startswith(limits.CODED[facet].mark) and (value := limits.strip_mark(word)):
                yield value, limits.parse_term(facet, value)


def _name_choice(facet: str, value: str, lang: str) -> str:
    if facet == "decade":
        return _("%(decade)ss", decade=value)
    return _("online") if facet == "online" else limits.name_term(facet, value, lang)
