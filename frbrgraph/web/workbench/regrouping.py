"""Moving editions to another work, merging works and agents, and splitting an agent."""

from collections.abc import Mapping

from starlette.responses import Response
from starlette.routing import Route

from frbrgraph.display.model import Display
from frbrgraph.display.showing import show
from frbrgraph.edit.corrections import correcting
from frbrgraph.edit.corrections.model import Candidate
from frbrgraph.edit.corrections.review.comparing import describe_whole
from frbrgraph.edit.history.listing import find_term
from frbrgraph.edit.moving_editions import move_editions
from frbrgraph.errors import FrbrgraphError, InputError
from frbrgraph.rdf.terms import Term, value_of
from frbrgraph.translation import _
from frbrgraph.web.rendering import Visit
from frbrgraph.web.workbench.bench import Bench, Form, read_number, redirect, show_again
from frbrgraph.web.workbench.side_by_side import is_agent, set_side_by_side
from frbrgraph.web.workbench.source_records import describe_editions
from frbrgraph.web.workbench.tick_lists import choose_page, choose_page_of_parts


def list_routes(bench: Bench) -> list[Route]:
    return [
        bench.route_page("move", lambda bench, visit: _render_move(visit, Form(visit.query))),
        bench.route_form("move", _move),
        bench.route_page("merge", lambda bench, visit: _render_merge(visit, visit.query)),
        bench.route_form("merge", _merge),
        bench.route_page("split", lambda bench, visit: _render_split(visit, Form())),
        bench.route_form("split", _split),
    ]


def _render_move(visit: Visit, form: Form, failure: FrbrgraphError | None = None) -> str:
    display = _show_work(visit)
    page = choose_page_of_parts(display.tree, form.getlist("part"), read_number(form.get("page", "")))
    return visit.render("move", display=display, tick_page=page, form=form, failure=failure)


def _move(bench: Bench, visit: Visit, form: Form) -> Response | str:
    if "page" in form:
        return _render_move(visit, form)
    ticked, destination = form.getlist("part"), form.get("destination", "")
    try:
        if not ticked:
            raise InputError(_("Tick the editions or expressions to move."))
        if destination == "new":
            level, to = "work", ""
        elif destination == "other":
            level, to = "work", value_of(_find_other(visit, form, "work"))
        elif destination == "expression":
            level, to = "expression", form.get("expression", "")
        else:
            raise InputError(_("Choose where to move them."))
        with bench.writing() as written:
            arrived = move_editions(bench.folder, ticked, to, level, _read_note(form), bench.author)
    except FrbrgraphError as error:
        return show_again(_render_move(visit, form, error), error)
    return redirect(visit.links.entity(arrived, done=written.step))


def _render_merge(visit: Visit, asked: Mapping[str, str], failure: FrbrgraphError | None = None) -> str:
    """Ask for the other work or agent, and once it is given, show the two side by side."""
    own, level = _find_whole(visit, visit.query.get("iri", ""))
    candidates = [_describe(visit, own)]
    if asked.get("other") or asked.get("other_iri"):
        try:
            if (other := _find_other(visit, asked, level)) == own:
                raise InputError(_("That is this one. Choose another."))
            candidates.append(_describe(visit, other))
        except FrbrgraphError as error:
            failure = error
    table = set_side_by_side(visit, candidates) if len(candidates) == 2 else None
    return visit.render("merge", own=candidates[0], level=level, table=table, form=asked, failure=failure)


def _merge(bench: Bench, visit: Visit, form: Form) -> Response:
    refs = visit.query.get("iri", ""), form.get("other_iri", "")
    try:
        with bench.writing() as written:
            merged = correcting.merge(bench.folder, refs, "", _read_note(form), author=bench.author)
    except FrbrgraphError as error:
        return show_again(_render_merge(visit, form, error), error)
    return redirect(visit.links.entity(merged.entities[0].iri, done=written.step))


def _render_split(visit: Visit, form: Form, failure: FrbrgraphError | None = None) -> str:
    agent = _describe(visit, _find_whole(visit, visit.query.get("iri", ""), "agent")[0])
    editions = sorted(describe_editions(visit, agent.records), key=lambda one: (one.title, one.imprint))
    lines = [[edition.ref] for edition in editions]
    page = choose_page(lines, form.getlist("record"), read_number(form.get("page", "")))
    return visit.render("split", agent=agent, editions=editions, tick_page=page, form=form, failure=failure)


def _split(bench: Bench, visit: Visit, form: Form) -> Response | str:
    if "page" in form:
        return _render_split(visit, form)
    names, records = form.getlist("name"), form.getlist("record")
    field = "" if names else form.get("field", "").strip()
    try:
        if bool(names) == bool(records or field):
            raise InputError(_("Tick either forms of the name or records."))
        to = value_of(_find_other(visit, form, "agent")) if form.get("destination") == "other" else ""
        refs = value_of(_find_whole(visit, visit.query.get("iri", ""), "agent")[0]), *records
        with bench.writing() as written:
            made = correcting.split(
                bench.folder, refs, "", names, field, to, _read_note(form), author=bench.author
            )
    except FrbrgraphError as error:
        return show_again(_render_split(visit, form, error), error)
    return redirect(visit.links.entity(made.entities[0].iri, done=written.step))


def _show_work(visit: Visit) -> Display:
    work = _find_whole(visit, visit.query.get("iri", ""), "work")[0]
    return show(visit.view.graph, work, lang=visit.lang, everything=True)


def _find_other(visit: Visit, asked: Mapping[str, str], level: str) -> Term:
    """A heading that was chosen from the completions comes with its IRI. One that was typed is looked up."""
    return _find_whole(visit, asked.get("other_iri") or asked.get("other", ""), level)[0]


def _find_whole(visit: Visit, ref: str, wanted: str = "") -> tuple[Term, str]:
    """Return a work or an agent, and which of the two it is. An edition stands for its work."""
    graph, term = visit.view.graph, find_term(visit.view, ref)
    if is_agent(visit, term) and wanted != "work":
        return term, "agent"
    if wanted == "agent":
        raise InputError(_("“%(name)s” is not an agent.", name=ref))
    if works := [row["work"] for row in graph.select("displays/work_of", entity=term)]:
        return min(works), "work"
    raise InputError(_("“%(name)s” is not a work.", name=ref))


def _describe(visit: Visit, whole: Term) -> Candidate:
    return describe_whole(visit.view, value_of(whole))


def _read_note(form: Form) -> str:
    return form.get("note", "").strip()
