"""A form's page: each field with its rows, where its values come from, and what was found at it."""

import re
import secrets
from dataclasses import dataclass, field
from typing import NamedTuple

from frbrgraph.edit.cataloguing.adding import list_kinds_below
from frbrgraph.edit.cataloguing.fields import Field
from frbrgraph.edit.cataloguing.forms import FormValue
from frbrgraph.edit.cataloguing.model import EditFinding
from frbrgraph.edit.history.model import EditedProperty
from frbrgraph.edit.history.withdrawing import list_edited
from frbrgraph.rdf import codes, ontology
from frbrgraph.rdf.terms import FG
from frbrgraph.translation import _, get_translations
from frbrgraph.translation.code_names import CONTEXT, name_code
from frbrgraph.web.rendering import Visit
from frbrgraph.web.workbench.cataloguing import steps
from frbrgraph.web.workbench.cataloguing.candidates import list_candidates
from frbrgraph.web.workbench.cataloguing.entries import Problem
from frbrgraph.web.workbench.cataloguing.offers import NEW_KINDS
from frbrgraph.web.workbench.cataloguing.rows import Row, Rows, stamp_rows
from frbrgraph.web.workbench.cataloguing.tasks import Addition, Change, Task
from frbrgraph.web.workbench.cataloguing.trials import Outcome


@dataclass
class Draft:
    """A form as far as it has been filled in."""

    task: Task
    typed: Rows = field(default_factory=dict)
    """Only the fields that were changed."""
    outcome: Outcome = field(default_factory=Outcome)
    is_stopped: bool = False
    """Whether a save was asked for, and not made."""
    growing: str = ""
    """The field that is to have another row."""


class FieldBox(NamedTuple):
    field: Field
    rows: list[Row]
    source: FormValue | None
    """The first of its values, if they are inherited or derived."""
    edited: EditedProperty | None
    error: str
    problems: list[Problem]
    findings: list[EditFinding]

    @property
    def has_news(self) -> bool:
        return bool(self.error or self.problems or self.findings)

    @property
    def is_filled(self) -> bool:
        return bool(self.rows or self.edited or self.has_news)


def render_form(visit: Visit, draft: Draft) -> str:
    task = draft.task
    edited = list_edited(visit.view, task.line[-1].iri) if isinstance(task, Change) else []
    parent = task.line[-1] if isinstance(task, Addition) and task.line else None
    others = [kind for kind in list_kinds_below(parent.kind) if kind != task.kind] if parent else []
    return visit.render(
        "cataloguing/form",
        **_list_values(draft, edited),
        title=_(steps.ADDING[task.kind]) if task.name == "add" else "",
        candidates=list_candidates(visit, parent, task.kind) if parent else [],
        other_kinds=[steps.link_addition(visit.links, kind, iri=task.line[-1].iri) for kind in others],
        stamps=stamp_rows(task.make_rows()),
        serial=secrets.token_hex(8),
        empty_row=Row(),
    )


def render_preview(visit: Visit, draft: Draft) -> str:
    """Render only the parts that a script keeps up to date."""
    return visit.render("cataloguing/preview", **_list_values(draft, []))


def get_field_keyword(edited_keyword: str) -> str:
    """The history calls the field `contributors` by its property."""
    return "contributors" if edited_keyword == "contribution" else edited_keyword


def _list_values(draft: Draft, edited: list[EditedProperty]) -> dict[str, object]:
    task, outcome = draft.task, draft.outcome
    rows = task.make_rows() | draft.typed
    edits = {get_field_keyword(one.keyword): one for one in edited}
    boxes = [
        FieldBox(
            field,
            rows.get(field.keyword, []),
            next((value for value in task.values.get(field.keyword, ()) if value.origin != "own"), None),
            edits.get(field.keyword),
            outcome.errors.get(field.keyword, ""),
            [problem for problem in outcome.problems if problem.field == field.keyword],
            [finding for finding in outcome.findings if finding.field == field.keyword],
        )
        for field in task.fields
    ]
    labels = {field.keyword: _(field.label) for field in task.fields}
    return {
        "draft": draft,
        "task": task,
        "outcome": outcome,
        "boxes": boxes,
        "labels": labels,
        "other_errors": [error for keyword, error in outcome.errors.items() if keyword not in labels],
        "other_findings": [finding for finding in outcome.findings if finding.field not in labels],
        "new_kinds": NEW_KINDS,
        "name_choices": _name_choices,
        "name_fields": _name_fields,
        "name_kind": steps.name_kind,
        "link_next": steps.link_next,
    }


def _name_choices(field: Field) -> list[tuple[str, str]]:
    """Return a fixed list's values, each with its name in the interface's language."""
    return [
        (
            value,
            name_code(code)
            if (code := codes.typology(value))
            else get_translations().pgettext(CONTEXT, label),
        )
        for value, label in field.choices
    ]


def _name_fields(message: str) -> str:
    """Call the properties in a shape's message what the form calls them.

    >>> _name_fields("Move it to fg:titleProper of an fg:Work.")
    'Move it to “title proper” of an fg:Work.'
    """
    known = ontology.properties()
    return re.sub(
        r"fg:(\w+)",
        lambda name: f"“{known[FG[name[1]]].label}”" if FG[name[1]] in known else name[0],
        message,
    )
