"""The search page: the works that were found, and why each matched."""

from dataclasses import dataclass
from functools import partial

from starlette.responses import HTMLResponse, Response

from frbrgraph.errors import InputError
from frbrgraph.rdf.labels import distance
from frbrgraph.rdf.terms import Term, iri, language_of, value_of
from frbrgraph.search.highlighting import find_keywords, split_at_keywords
from frbrgraph.search.keywords import Keywords, parse_keywords
from frbrgraph.search.model import Hit, MatchedText
from frbrgraph.search.names import find_names
from frbrgraph.search.scripts import find_script, measure_share
from frbrgraph.search.search import search
from frbrgraph.search.suggestions import suggest_search
from frbrgraph.translation import _, list_plural_forms
from frbrgraph.web import citation_files
from frbrgraph.web.pages.branches import match_token
from frbrgraph.web.pages.bylines import Bylines
from frbrgraph.web.pages.forms import page_in
from frbrgraph.web.pages.search_limits import drop_faulty_limits, list_facets, list_set_limits, read_limits
from frbrgraph.web.rendering import Visit
from frbrgraph.web.site import Asked

PAGE_SIZE = 20
_TITLES_SHOWN = 3
_EDITIONS_READ = 30


@dataclass(frozen=True)
class Result:
    hit: Hit
    href: str
    titles: list[tuple[str, str]]
    """The titles of the editions that matched, each with its years."""
    reasons: list[MatchedText]
    """Where any words that those titles lack were found."""


def search_page(visit: Visit, asked: Asked) -> Response:
    """Search without any limit that cannot be read, and say what is wrong with it."""
    sound, faults = drop_faulty_limits(visit)
    if faults and "text/html" not in asked.accept:
        raise InputError(" ".join(faults))
    query = sound.query
    page = max(page_in(query, 1), 1)
    words = query.get("q", "").strip()
    results = search(
        visit.view.index,
        words,
        **read_limits(query),
        lang=visit.lang,
        limit=PAGE_SIZE,
        offset=(page - 1) * PAGE_SIZE,
        explain_from=visit.view.graph,
        in_typed_script=True,
    )
    keywords = parse_keywords(words)
    names = find_names(visit.view.index, words, visit.lang) if page == 1 else {}
    last_page = max(-(-results.total // PAGE_SIZE), 1)
    html = sound.render(
        "search",
        words=words,
        typed=visit.query,
        faults=faults,
        results=results,
        found=[_build_result(visit, hit, keywords) for hit in results],
        bylines=Bylines(visit.view.graph, (hit.iri for hit in results)),
        names=names,
        suggestion="" if results.total or names else suggest_search(visit.view.index, words),
        is_latin=not find_script(words),
        split=partial(split_at_keywords, keywords=keywords),
        facets=list_facets(sound, results),
        limits=list_set_limits(visit),
        is_limited=bool(list_set_limits(sound)),
        downloads=citation_files.link_search_files(sound),
        most_downloaded=citation_files.MOST_FROM_A_SEARCH,
        page=page,
        last_page=last_page,
        pages=sorted({1, last_page, *range(max(page - 2, 1), min(page + 2, last_page) + 1)}),
    )
    return HTMLResponse(html, 400 if faults else 200)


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


def _build_result(visit: Visit, hit: Hit, keywords: Keywords) -> Result:
    token = match_token(hit.matched_manifestations) or match_token(hit.matched_expressions)
    titles = _list_titles(visit, hit, keywords)
    shown = find_keywords(hit.heading, keywords).union(
        *(find_keywords(text, keywords) for text, _years in titles)
    )
    reasons = [reason for reason in hit.reasons if not find_keywords(reason.text, keywords) <= shown]
    return Result(hit, visit.links.entity(hit.iri, match=token), titles, reasons)


def _list_titles(visit: Visit, hit: Hit, keywords: Keywords) -> list[tuple[str, str]]:
    """List the titles of the editions that matched, each in the form that is nearest to what was typed."""
    script = find_script(keywords.words)

    def rank(title: Term) -> tuple[int, bool, int, str]:
        text = value_of(title)
        in_script = bool(script and measure_share(text, script))
        return (
            -len(find_keywords(text, keywords)),
            not in_script,
            distance(language_of(title), visit.lang),
            text,
        )

    titles: dict[Term, set[Term]] = {}
    years: dict[Term, str] = {}
    if editions := [iri(address) for address in hit.matched_manifestations[:_EDITIONS_READ]]:
        for row in visit.view.graph.select("pages/matches", manifestation=editions):
            titles.setdefault(row["manifestation"], set()).add(row["title"])
            years[row["manifestation"]] = value_of(row["year"]) if "year" in row else ""
    by_title: dict[str, set[str]] = {}
    for edition in sorted(titles, key=lambda edition: (years[edition], edition)):
        by_title.setdefault(value_of(min(titles[edition], key=rank)), set()).add(years[edition])
    # A title that adds none of the words is listed only where no other does, to say which edition is meant.
    in_heading = find_keywords(hit.heading, keywords)
    telling = [title for title in by_title if find_keywords(title, keywords) - in_heading]
    usual = sorted(by_title, key=lambda title: -len(by_title[title]))
    shown = telling[:_TITLES_SHOWN] or usual[: 1 if hit.reasons else _TITLES_SHOWN]
    return [(title, _format_years(sorted(by_title[title] - {""}))) for title in shown]


def _format_years(years: list[str]) -> str:
    if len(years) == 2:
        return _("%(first)s, %(second)s", first=years[0], second=years[1])
    return "–".join(dict.fromkeys(years[:1] + years[-1:]))
