"""Where cataloguing begins, with a search for the work; and completion for the forms' links."""

from starlette.responses import JSONResponse, Response

from frbrgraph.edit.cataloguing.fields import list_fields
from frbrgraph.edit.cataloguing.model import EntityName
from frbrgraph.search.search import search
from frbrgraph.text import fold
from frbrgraph.web.rendering import Visit
from frbrgraph.web.workbench.bench import Bench
from frbrgraph.web.workbench.cataloguing import steps
from frbrgraph.web.workbench.cataloguing.offers import list_existing, list_new
from frbrgraph.web.workbench.cataloguing.tasks import INDEPENDENT_KINDS

_MOST_WORKS = 10
_LONGEST_TEXT = 300


def show_search(bench: Bench, visit: Visit) -> str:
    words, links = visit.query.get("q", "").strip(), visit.links
    found = (
        search(visit.view.index, words, lang=visit.lang, limit=_MOST_WORKS, facets=False)
        if fold(words)
        else None
    )
    return visit.render(
        "cataloguing/search",
        words=words,
        works=[
            (hit, steps.link_next(links, EntityName(hit.iri, "work", hit.heading))) for hit in found or ()
        ],
        total=found.total if found else 0,
        new_work=steps.link_addition(links, "work", title=words),
        other_kinds=[steps.link_addition(links, kind) for kind in INDEPENDENT_KINDS if kind != "work"],
    )


def complete_link(bench: Bench, visit: Visit) -> Response:
    """Answer as /search/complete does, with the kinds that may be added in place of further IRIs."""
    text = visit.query.get("q", "")[:_LONGEST_TEXT].strip()
    fields = {field.keyword: field for field in list_fields(visit.query.get("kind", ""))}
    field = fields.get(visit.query.get("field", ""))
    existing = list_existing(visit.view, field, text) if field and text else []
    offers = existing + list_new(field, text, existing) if field and text else []
    return JSONResponse([{"iri": offer.pick, "heading": offer.label} for offer in offers])
