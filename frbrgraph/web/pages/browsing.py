"""The home page, and the lists of headings in filing order."""

from collections.abc import Sequence
from functools import lru_cache
from string import ascii_uppercase

import icu

from frbrgraph.rdf.ontology import AGENTS
from frbrgraph.rdf.terms import FG
from frbrgraph.search.browse import browse
from frbrgraph.search.index import KINDS
from frbrgraph.search.model import BrowseEntry
from frbrgraph.web.linked_data import describe_for_search_engines
from frbrgraph.web.overview import most_published
from frbrgraph.web.pages.bylines import Bylines
from frbrgraph.web.pages.forms import page_in
from frbrgraph.web.rendering import Visit

PAGE_SIZE = 50
_FEATURED = 9
_MOST_JUMPS = 40


def home_page(visit: Visit) -> str:
    counts = visit.overview.counts(visit.view)
    featured = most_published(visit.view, visit.lang, _FEATURED)
    classes = zip(KINDS, ((FG.Work,), AGENTS, (FG.Subject,), (FG.Genre,)), strict=True)
    return visit.render(
        "home",
        sizes={kind: sum(counts.get(member, 0) for member in members) for kind, members in classes},
        manifestations=counts.get(FG.Manifestation, 0),
        events=counts.get(FG.Event, 0),
        featured=featured,
        schema=describe_for_search_engines(visit),
        bylines=Bylines(visit.view.graph, (work.iri for work in featured)),
    )


def browse_page(visit: Visit, kind: str) -> str:
    """Pages are counted from the starting point, backwards as well as forwards."""
    page, start = page_in(visit.query, 0), visit.query.get("start", "")
    found = browse(visit.view.index, kind, start, visit.lang, PAGE_SIZE, page * PAGE_SIZE)
    return _list_page(
        visit,
        kind,
        found,
        earlier=visit.here(page=page - 1 or "") if found.has_previous else "",
        later=visit.here(page=page + 1 or "") if found.has_next else "",
        jumps=[(letter, visit.here(start=letter, page="")) for letter in _alphabet(visit.lang)],
    )


@lru_cache(maxsize=64)
def _alphabet(lang: str) -> list[str]:
    """The letters of an index in that language or script. Latin ones serve where it has no short list."""
    locale = icu.Locale(lang or "en")
    locale.addLikelySubtags()
    index = icu.LocaleData(locale.getName()).getExemplarSet(0, icu.ULocaleDataExemplarSetType.ES_INDEX)
    letters = sorted(index, key=icu.Collator.createInstance(locale).getSortKey)
    return letters if 0 < len(letters) <= _MOST_JUMPS else list(ascii_uppercase)


def run_path(kind: str, number: int) -> str:
    return f"browse/{kind}/{number + 1}" if number else f"browse/{kind}"


def run_page(visit: Visit, kind: str, runs: Sequence[Sequence[BrowseEntry]], number: int) -> str:
    """One run of a static site's list. It links to all the runs near it, and to some that are far."""

    def link(other: int) -> str:
        return visit.links.page(run_path(kind, other)) if 0 <= other < len(runs) else ""

    stride = -(-len(runs) // _MOST_JUMPS)
    offered = [other for other in range(len(runs)) if other % stride == 0 or abs(other - number) < stride]
    jumps = [(runs[other][0].heading[:6].rstrip(" ,."), link(other)) for other in offered if len(runs) > 1]
    return _list_page(visit, kind, runs[number], link(number - 1), link(number + 1), jumps)


def _list_page(
    visit: Visit,
    kind: str,
    entries: Sequence[BrowseEntry],
    earlier: str,
    later: str,
    jumps: list[tuple[str, str]],
) -> str:
    return visit.render(
        "browse", kind=kind, kinds=KINDS, entries=entries, earlier=earlier, later=later, jumps=jumps
    )
