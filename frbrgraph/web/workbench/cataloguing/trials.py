"""Try a form in an edit, and say what came of it. A preview and a save go the same way."""

from dataclasses import dataclass, field
from typing import Any

from frbrgraph.edit.cataloguing.adding import add_entity, parse_heading
from frbrgraph.edit.cataloguing.editing import Edit
from frbrgraph.edit.cataloguing.forms import MovedValue, read_preview
from frbrgraph.edit.cataloguing.model import EditFinding, EntityName
from frbrgraph.edit.cataloguing.versions import FieldChange
from frbrgraph.web.workbench.cataloguing.entries import Entry, NewEntity, Problem
from frbrgraph.web.workbench.cataloguing.rows import make_stamp
from frbrgraph.web.workbench.cataloguing.tasks import Addition, Task


@dataclass
class Outcome:
    problems: list[Problem] = field(default_factory=list)
    entity: EntityName | None = None
    """As it will be."""
    findings: list[EditFinding] = field(default_factory=list)
    new_warnings: list[EditFinding] = field(default_factory=list)
    """Those of the findings that are warnings about what was typed, and not about what was there."""
    moves: tuple[MovedValue, ...] = ()
    alike: list[EntityName] = field(default_factory=list)
    changes: tuple[FieldChange, ...] = ()
    """What has changed since the form was opened."""
    errors: dict[str, str] = field(default_factory=dict)
    """What the edit refused, by field. Under "" if it is about no field."""
    is_busy: bool = False
    is_blank: bool = False
    """Whether it adds an entity of which nothing was typed, as a stray Enter would."""

    @property
    def is_refused(self) -> bool:
        has_violation = any(finding.severity == "violation" for finding in self.findings)
        return bool(self.problems or self.changes or self.errors or self.is_busy or has_violation)

    @property
    def warnings_stamp(self) -> str:
        """A stamp of what a cataloguer has to see once before it is saved. Empty if there is nothing."""
        seen = [(finding.field, finding.value) for finding in self.new_warnings], self.alike, self.is_blank
        return make_stamp(seen) if any(seen) else ""


def try_entry(edit: Edit, task: Task, entry: Entry, outcome: Outcome) -> None:
    """Make the edit, and note in `outcome` what it comes to. The caller drops it or keeps it."""
    added: dict[NewEntity, str] = {}

    def add_if_new(value: object) -> Any:  # noqa: ANN401
        if not isinstance(value, NewEntity):
            return value
        if value not in added:
            added[value] = add_entity(edit, value.kind, None, parse_heading(*value)).iri
        return added[value]

    facts = {keyword: list(map(add_if_new, values)) for keyword, values in entry.facts.items()}
    credits = (
        None if entry.credits is None else [(add_if_new(agent), roles) for agent, roles in entry.credits]
    )
    outcome.alike = task.list_alike(edit, facts, credits)
    preview = read_preview(task.apply(edit, facts, credits))
    outcome.is_blank = isinstance(task, Addition) and not (any(facts.values()) or credits)
    outcome.entity, outcome.moves = preview.form.entity, preview.moves
    own = {preview.form.entity.iri, *added.values()}
    outcome.findings = [
        finding
        for finding in preview.findings
        if finding.severity == "violation" or finding.iri in own or finding.field in facts
    ]
    held = {(keyword, str(value.value)) for keyword, values in task.values.items() for value in values}
    outcome.new_warnings = [
        finding
        for finding in outcome.findings
        if finding.severity == "warning" and (finding.field, finding.value) not in held
    ]
