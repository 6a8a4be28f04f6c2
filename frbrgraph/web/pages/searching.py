"""The search page: works, the editions that matched, and the limits that would narrow the search."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import Term, iri, value_of
from frbrgraph.search.browse import browse
from frbrgraph.search.model import BrowseEntry, Facet, Hit, SearchResults
from frbrgraph.search.search import search
from frbrgraph.text import fold
from frbrgraph.translation import (
    N_,
    _,
    list_plural_forms,
)
from frbrgraph.web.pages.branches import match_token
from frbrgraph.web.pages.bylines import Bylines
from frbrgraph.web.pages.forms import page_in, year_in
from frbrgraph.web.rendering import Visit

PAGE_SIZE = 20
_FACETS = {
    "online": N_("Access"),
    "language": N_("Language"),
    "content_type": N_("Content"),
    "carrier": N_("Carrier"),
    "decade": N_("Published"),
}
_TITLES_SHOWN = 3
_EDITIONS_READ = 30
_NAMES_SHOWN = 3


class Choice(NamedTuple):
    label: str
    href: str
    """Sets the limit; or lifts it, if it is set."""
    works: int = 0
    is_set: bool = False


@dataclass(frozen=True)
class Result:
    hit: Hit
    href: str
    titles: list[tuple[str, str]]
    """The titles of the editions that matched, each with its years."""


def search_page(visit: Visit) -> str:
    query = visit.query
    page = max(page_in(query, 1), 1)
    words = query.get("q", "").strip()
    results = search(
        visit.view.index,
        words,
        language=query.get("language", ""),
        carrier=query.get("carrier", ""),
        content_type=query.get("content_type", ""),
        first_year=year_in(query, "from"),
        last_year=year_in(query, "to"),
        online="online" in query,
        lang=visit.lang,
        limit=PAGE_SIZE,
        offset=(page - 1) * PAGE_SIZE,
    )
    facets = {
        _(title): [_choice(visit, name, facet) for facet in results.facets[name]]
        for name, title in _FACETS.items()
        if results.facets.get(name)
    }
    last_page = max(-(-results.total // PAGE_SIZE), 1)
    return visit.render(
        "search",
        words=words,
        results=results,
        found=[_result(visit, hit) for hit in results],
        bylines=Bylines(visit.view.graph, (hit.iri for hit in results)),
        names=list(_names(visit, words)) if page == 1 and words else [],
        facets=facets,
        limits=list(_limits(visit, results)),
        page=page,
        last_page=last_page,
        pages=sorted({1, last_page, *range(max(page - 2, 1), min(page + 2, last_page) + 1)}),
    )


def static_search_page(visit: Visit) -> str:
    """The page on which a static site's script searches. It holds the messages that the script shows."""
    messages = {
        "kinds": {
            "works": _("work"),
            "creators": _("creator"),
            "subjects": _("subject"),
            "genres": _("genre"),
        },
        "found": list_plural_forms("%(num)s heading for “%(words)s”", "%(num)s headings for “%(words)s”"),
        "none": _("No headings for “%(words)s”"),
    }
    return visit.render("static_search", messages=messages)


def _choice(visit: Visit, name: str, facet: Facet) -> Choice:
    wanted = (
        {"from": facet.value, "to": str(int(facet.value) + 9)} if name == "decade" else {name: facet.value}
    )
    is_set = all(visit.query.get(key) == value for key, value in wanted.items())
    return Choice(
        facet.label, visit.here(page="", **(dict.fromkeys(wanted) if is_set else wanted)), facet.count, is_set
    )


def _limits(visit: Visit, results: SearchResults) -> Iterator[Choice]:
    for name in _FACETS:
        if value := visit.query.get(name):
            labels = {facet.value: facet.label for facet in results.facets.get(name, ())}
            label = _("online") if name == "online" else labels.get(value, value)
            yield Choice(label, visit.here(page="", **{name: ""}))
    first, last = visit.query.get("from", ""), visit.query.get("to", "")
    if first or last:
        label = (
            f"{first}–{last}"
            if first and last
            else _("from %(year)s", year=first)
            if first
            else _("until %(year)s", year=last)
        )
        yield Choice(label, visit.here(**dict.fromkeys(("page", "from", "to"))))


def _result(visit: Visit, hit: Hit) -> Result:
    token = match_token(hit.matched_manifestations) or match_token(hit.matched_expressions)
    titles: dict[Term, set[Term]] = {}
    years: dict[Term, str] = {}
    if editions := [iri(address) for address in hit.matched_manifestations[:_EDITIONS_READ]]:
        for row in visit.view.graph.select("pages/matches", manifestation=editions):
            titles.setdefault(row["manifestation"], set()).add(row["title"])
            years[row["manifestation"]] = value_of(row["year"]) if "year" in row else ""
    by_title: dict[str, set[str]] = {}
    for edition in sorted(titles, key=lambda edition: (years[edition], edition)):
        by_title.setdefault(value_of(choose(titles[edition], visit.lang)), set()).add(years[edition])
    listed = [(title, _span(sorted(dates - {""}))) for title, dates in by_title.items()]
    return Result(hit, visit.links.entity(hit.iri, match=token), listed[:_TITLES_SHOWN])


def _span(years: list[str]) -> str:
    return f"{years[0]}–{years[-1]}" if len(years) > 2 else ", ".join(years)


def _names(visit: Visit, words: str) -> Iterator[BrowseEntry]:
    """The creators whose names the words are, with the surname first or last."""
    typed = fold(words).split()
    seen = set()
    for start in dict.fromkeys((" ".join(typed), " ".join(typed[-1:] + typed[:-1]))):
        for entry in browse(visit.view.index, "creators", start, visit.lang, _NAMES_SHOWN):
            if f"{fold(entry.heading)} ".startswith(f"{start} ") and entry.iri not in seen:
                seen.add(entry.iri)
                yield entry
