"""The page on which people write queries and read their results."""

from collections.abc import Mapping
from functools import cache

from starlette.responses import HTMLResponse, Response

from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import PREFIXES, abbreviate, value_of
from frbrgraph.sparql.library import ShippedQuery, shipped_queries
from frbrgraph.translation import N_, _
from frbrgraph.web.rendering import Visit
from frbrgraph.web.site import RefusalError
from frbrgraph.web.sparql.examples import fill_example
from frbrgraph.web.sparql.jobs import Limits, Table

_FIRST_EXAMPLE = "research/most_translated_works"


def sparql_page(
    visit: Visit,
    limits: Limits,
    given: Mapping[str, str],
    query: str = "",
    outcome: Table | RefusalError | None = None,
) -> Response:
    """`given` is the address's query string, in which an empty value means something."""
    example = fill_example(visit, visit.query.get("example", _FIRST_EXAMPLE), given)
    refusal = outcome if isinstance(outcome, RefusalError) else None
    page = visit.render(
        "sparql",
        query=query or example.query,
        example=example,
        table=None if refusal else outcome,
        problem=str(refusal or ""),
        limits=limits,
        examples=_list_examples(),
        prefixes=PREFIXES,
        abbreviate=lambda address: abbreviate(f"<{address}>").strip("<>"),
        settings={
            "prefixes": PREFIXES,
            "terms": _list_terms(),
            "messages": {
                "query": _("Query"),
                "sharedQuery": _("Shared query"),
                "running": _("The query is running."),
                "stop": _("Stop"),
                "unreachable": _("The catalogue did not answer. Check your connection, and try again."),
            },
        },
    )
    return HTMLResponse(page, refusal.status, refusal.headers) if refusal else HTMLResponse(page)


@cache
def _list_examples() -> dict[str, list[ShippedQuery]]:
    titles = {"research": N_("Research"), "tasks": N_("The user tasks of FRBR")}
    return {
        title: [query for query in shipped_queries() if query.name.startswith(folder)]
        for folder, title in titles.items()
    }


@cache
def _list_terms() -> list[str]:
    ours = (value_of(term) for term in ontology.statements() if term.startswith(f"<{PREFIXES['fg']}"))
    return sorted([*ours, PREFIXES["skos"] + "prefLabel", PREFIXES["skos"] + "altLabel"])
