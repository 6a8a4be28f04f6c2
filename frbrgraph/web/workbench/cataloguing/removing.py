"""Removing an entity, once its page has said what goes with it."""

from starlette.responses import Response

from frbrgraph.edit.cataloguing.fields import list_fields
from frbrgraph.edit.cataloguing.forms import find_in_view, is_recorded, list_line
from frbrgraph.errors import FrbrgraphError, InputError
from frbrgraph.translation import _
from frbrgraph.web.rendering import Visit
from frbrgraph.web.workbench.bench import Bench, Form, redirect, show_again
from frbrgraph.web.workbench.cataloguing import steps
from frbrgraph.web.workbench.cataloguing.rows import make_stamp


def show_removal(bench: Bench, visit: Visit, failure: FrbrgraphError | None = None) -> str:
    entity = find_in_view(visit.view, visit.query.get("iri", ""))
    removal = entity.preview_removal()
    kinds = {owner.kind for owner, _field, _target in removal.links if owner.kind}
    return visit.render(
        "cataloguing/remove",
        removal=removal,
        stamp=make_stamp(removal),
        is_recorded=is_recorded(entity),
        labels={field.keyword: _(field.label) for kind in kinds for field in list_fields(kind)},
        name_kind=steps.name_kind,
        failure=failure,
    )


def remove_entity(bench: Bench, visit: Visit, form: Form) -> Response:
    *above, going = list_line(find_in_view(visit.view, visit.query.get("iri", "")))
    try:
        with bench.writing() as written, bench.editing() as edit:
            if make_stamp(edit.get(going.iri).remove()) != form.get("stamp"):
                raise InputError(_("What goes with it has changed since this page was opened. Look again."))
    except FrbrgraphError as error:
        return show_again(show_removal(bench, visit, error), error)
    if above:
        return redirect(visit.links.entity(above[-1].iri, done=written.step))
    return redirect(visit.links.page(steps.PATH, done=written.step))
