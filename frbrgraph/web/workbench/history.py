"""The history, of the catalogue or of one entity; taking a step back; and the open conflicts."""

from collections.abc import Mapping

from starlette.responses import Response
from starlette.routing import Route

from frbrgraph.edit.history.listing import list_steps
from frbrgraph.edit.history.reverting import revert
from frbrgraph.errors import FrbrgraphError
from frbrgraph.rdf.terms import iri_or_literal, is_iri, stored_facts
from frbrgraph.search.completion import read_heading
from frbrgraph.store.tables import conflicts
from frbrgraph.store.views import View
from frbrgraph.store.write.transaction import writing
from frbrgraph.web.rendering import Visit
from frbrgraph.web.workbench.bench import Bench, Form, read_number, redirect, show_again

_STEPS_ON_A_PAGE = 50


def list_routes(bench: Bench) -> list[Route]:
    return [
        bench.route_page("history", lambda bench, visit: _render_history(visit, visit.query)),
        bench.route_form("history", _revert),
        bench.route_page("conflicts", lambda bench, visit: _render_conflicts(visit)),
        bench.route_form("conflicts", _dismiss),
    ]


def _render_history(visit: Visit, asked: Mapping[str, str], failure: FrbrgraphError | None = None) -> str:
    """Show the page that holds `step`, or else the newest. With `iri`, only that entity's steps count."""
    entity, wanted = asked.get("iri", ""), read_number(asked.get("step", ""))
    steps = list_steps(visit.view, entity)[::-1]
    place = next((place for place, step in enumerate(steps) if step.number == wanted), 0)
    start = place - place % _STEPS_ON_A_PAGE
    end = start + _STEPS_ON_A_PAGE
    return visit.render(
        "history",
        entity=entity,
        heading=read_heading(visit.view.graph, f"<{entity}>", visit.lang)
        if _exists(visit.view, entity)
        else "",
        steps=steps[start:end],
        newer=steps[start - 1].number if start else None,
        older=steps[end].number if end < len(steps) else None,
        failure=failure,
    )


def _revert(bench: Bench, visit: Visit, form: Form) -> Response:
    """End on the page of the entity `back`, if it is still there, or else in the history."""
    try:
        with bench.writing() as written:
            revert(bench.folder, read_number(form.get("step", "")), bench.author)
    except FrbrgraphError as error:
        return show_again(_render_history(visit, form, error), error)
    with bench.reader.view() as view:
        if _exists(view, back := view.redirected(form.get("back", ""))):
            return redirect(visit.links.entity(back, done=written.step))
    return redirect(visit.links.page("workbench/history", iri=form.get("iri"), done=written.step))


def _render_conflicts(visit: Visit, failure: FrbrgraphError | None = None) -> str:
    found = conflicts.list_open(visit.view.ledger, visit.view.base)
    return visit.render("conflicts", conflicts=found, failure=failure)


def _dismiss(bench: Bench, visit: Visit, form: Form) -> Response:
    try:
        with bench.writing(), writing(bench.folder) as write:
            conflicts.dismiss(write.ledger, [read_number(form.get("conflict", ""))])
    except FrbrgraphError as error:
        return show_again(_render_conflicts(visit, error), error)
    return redirect(visit.links.page("workbench/conflicts", dismissed=1))


def _exists(view: View, entity: str) -> bool:
    term = iri_or_literal(entity)
    return is_iri(term) and bool(stored_facts(view.graph.store, term))
