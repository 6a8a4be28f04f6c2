"""Completing an open collection."""

from starlette.responses import Response

from frbrgraph.errors import FrbrgraphError
from frbrgraph.web.rendering import Visit
from frbrgraph.web.workbench.bench import Bench, Form, redirect, show_again


def complete_collection(bench: Bench, visit: Visit, form: Form) -> Response:
    try:
        with bench.writing() as written, bench.editing() as edit:
            iri = edit.get(visit.query.get("iri", "")).complete(estimated="estimated" in form).iri
    except FrbrgraphError as error:
        return show_again(visit.render("cataloguing/unsaved", failure=error, typed={}), error)
    return redirect(visit.links.entity(iri, done=written.step))
