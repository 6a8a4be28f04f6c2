"""Opening a form, and answering each of its buttons. Whatever fails, what was typed comes back."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import replace

from starlette.responses import HTMLResponse, Response

from frbrgraph.edit.cataloguing.forms import read_name_in_view
from frbrgraph.edit.cataloguing.keywords import FieldError
from frbrgraph.edit.cataloguing.versions import StaleFormError
from frbrgraph.edit.history.withdrawing import withdraw
from frbrgraph.errors import FrbrgraphError
from frbrgraph.store.ledger import BusyError
from frbrgraph.store.views import View
from frbrgraph.translation import _
from frbrgraph.web.rendering import Visit
from frbrgraph.web.workbench.bench import Bench, Form, Written, redirect
from frbrgraph.web.workbench.cataloguing import steps
from frbrgraph.web.workbench.cataloguing.entries import Entry
from frbrgraph.web.workbench.cataloguing.form_page import (
    Draft,
    get_field_keyword,
    render_form,
    render_preview,
)
from frbrgraph.web.workbench.cataloguing.rows import Row, keep_typed, read_rows
from frbrgraph.web.workbench.cataloguing.tasks import Addition, Change, Task
from frbrgraph.web.workbench.cataloguing.trials import Outcome, try_entry

_REMEMBERED_SAVES = 100


class FormPages:
    """The GET and the POST of one kind of task."""

    def __init__(self, open_task: Callable[[View, Mapping[str, str]], Task]) -> None:
        self._open_task = open_task
        self._saved: dict[tuple[tuple[str, str], ...], tuple[Outcome, Written]] = {}
        """The latest saves by all that was sent, so that a form which is sent twice is saved once."""

    def show(self, bench: Bench, visit: Visit) -> str:
        draft = Draft(self._open_task(visit.view, visit.query))
        if title := visit.query.get("title"):
            draft.typed["title"] = [Row(title)]
        if creator := visit.query.get("creator"):
            heading = read_name_in_view(visit.view, creator).heading
            draft.typed["principal_creator"] = [Row(heading, pick=creator)]
        return render_form(visit, draft)

    def submit(self, bench: Bench, visit: Visit, form: Form) -> Response | str:
        typed = keep_typed(read_rows(form), form.get("stamps", ""))
        try:
            opened = self._open_task(visit.view, visit.query)
        except FrbrgraphError as error:
            return HTMLResponse(visit.render("cataloguing/unsaved", failure=error, typed=typed), 409)
        draft = Draft(replace(opened, version=form.get("version", "")), typed)
        action, _colon, keyword = form.get("action", "save").partition(":")
        if action == "more":
            return render_form(visit, replace(draft, growing=keyword))
        try:
            if action == "withdraw" and isinstance(opened, Change):
                return self._withdraw(bench, visit, draft, keyword, is_fresh=opened == draft.task)
            if saved := self._try_to_save(bench, visit, draft, form, is_saving=action == "save"):
                return redirect(_link_after(visit, draft.task, *saved))
        except Exception as error:  # Even a fault of ours must not cost what was typed.
            _note_failure(draft.outcome, error)
        if action == "preview":
            return render_preview(visit, draft)
        if action == "check":
            return render_form(visit, draft)
        # The changes are shown now, so the next save goes through.
        task = opened if draft.outcome.changes else draft.task
        page = render_form(visit, replace(draft, task=task, is_stopped=True))
        return HTMLResponse(page, 409 if draft.outcome.changes or draft.outcome.is_busy else 422)

    def _try_to_save(
        self, bench: Bench, visit: Visit, draft: Draft, form: Form, *, is_saving: bool
    ) -> tuple[Outcome, Written] | None:
        """Fill in the draft's outcome. Return it with the write, if the form is saved."""
        task, outcome, entry, sent = draft.task, draft.outcome, Entry(), tuple(form.multi_items())
        for field in task.fields:
            if field.keyword in draft.typed:
                held = task.values.get(field.keyword, ())
                entry.read_field(visit.view, field, draft.typed[field.keyword], held)
        outcome.problems = entry.problems
        with bench.writing() as written:
            if sent in self._saved:
                return self._saved[sent]
            with bench.editing() as edit:
                try_entry(edit, task, entry, outcome)
                if (
                    not is_saving
                    or outcome.is_refused
                    or outcome.warnings_stamp not in ("", form.get("seen"))
                ):
                    edit.drop()
                    return None
            self._saved = dict([*self._saved.items(), (sent, (outcome, written))][-_REMEMBERED_SAVES:])
        return outcome, written

    def _withdraw(
        self, bench: Bench, visit: Visit, draft: Draft, keyword: str, *, is_fresh: bool
    ) -> Response | str:
        """Withdraw one field's edits at once, and keep the form open with what was typed in the others."""
        with bench.writing() as written:
            withdraw(bench.folder, draft.task.line[-1].iri, [keyword], bench.author)
        draft.typed.pop(get_field_keyword(keyword), None)
        if not draft.typed:
            return redirect(visit.here(done=written.step))
        with bench.reader.view() as view:
            task = self._open_task(view, visit.query)
            after = replace(visit, view=view, query={**visit.query, "done": str(written.step)})
            task = task if is_fresh else replace(task, version=draft.task.version)
            return render_form(after, Draft(task, draft.typed))


def _link_after(visit: Visit, task: Task, outcome: Outcome, written: Written) -> str:
    assert outcome.entity, "It was saved."
    if isinstance(task, Change):
        return visit.links.entity(outcome.entity.iri, done=written.step)
    if isinstance(task, Addition):
        return steps.link_next(visit.links, outcome.entity, done=written.step)
    return visit.links.page(f"{steps.PATH}/material", iri=outcome.entity.iri, done=written.step)


def _note_failure(outcome: Outcome, error: Exception) -> None:
    if isinstance(error, StaleFormError):
        outcome.changes = error.changes
    elif isinstance(error, BusyError):
        outcome.is_busy = True
    elif isinstance(error, FrbrgraphError):
        outcome.errors[error.field if isinstance(error, FieldError) else ""] = str(error)
    else:
        logging.getLogger("frbrgraph").error("A form could not be saved.", exc_info=error)
        outcome.errors[""] = _("Something went wrong. The terminal where the workbench runs says what.")
