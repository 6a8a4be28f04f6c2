"""What a form is for: its fields, the values that it starts with, and what saving it does."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from frbrgraph.edit.cataloguing.adding import add_entity, list_alike, list_kinds_below
from frbrgraph.edit.cataloguing.editing import Edit
from frbrgraph.edit.cataloguing.entities import Contributors, Entity
from frbrgraph.edit.cataloguing.fields import Field, Takes, list_fields
from frbrgraph.edit.cataloguing.forms import (
    FormValue,
    apply_form,
    find_in_view,
    is_recorded,
    list_line,
    read_form,
    read_inherited,
)
from frbrgraph.edit.cataloguing.keywords import FieldError, keyword_of
from frbrgraph.edit.cataloguing.model import EntityName
from frbrgraph.rdf.ontology import AGENTS, CONCEPTS, PARENT_LINKS
from frbrgraph.store.views import View
from frbrgraph.translation import N_, _
from frbrgraph.web.site import RefusalError
from frbrgraph.web.workbench.cataloguing.rows import Rows, make_rows

Facts = Mapping[str, list[Any]]

INDEPENDENT_KINDS = ("work", "collection", *map(keyword_of, (*AGENTS, *CONCEPTS)))
"""What can be added with nothing above it."""
_UPWARD = frozenset(map(keyword_of, PARENT_LINKS))


def _make_field(keyword: str, takes: Takes, label: str, definition: str, example: str = "") -> Field:
    return Field(keyword, label, definition, example, True, False, False, takes, (), ())


_TITLE = _make_field("title", "text", N_("title"), N_("The title that you supply for the collection."))
_MATERIAL = (
    _make_field("year", "year", N_("year"), N_("The year of these pieces. Add other years next."), "1990"),
    _make_field(
        "pieces", "number", N_("number of pieces"), N_("How many pieces there are of that year."), "12"
    ),
    _make_field("unit", "text", N_("kind of pieces"), N_("What the extent calls them."), "programmes"),
)


@dataclass(frozen=True)
class Task:
    kind: str
    fields: tuple[Field, ...]
    values: Mapping[str, tuple[FormValue, ...]]
    line: list[EntityName]
    """From the work down to the entity, or to the parent of a new one."""
    version: str = ""
    name: ClassVar[str]
    """That of its route."""

    def make_rows(self) -> Rows:
        return {field.keyword: make_rows(field, self.values.get(field.keyword, ())) for field in self.fields}

    def apply(self, edit: Edit, facts: Facts, credits: "Contributors | None") -> Entity:
        raise NotImplementedError

    def list_alike(self, edit: Edit, facts: Facts, credits: "Contributors | None") -> list[EntityName]:
        """List the entities that the new one may duplicate."""
        return []

    def _find_last(self, edit: Edit) -> Entity:
        return edit.get(self.line[-1].iri)


class Change(Task):
    name = "edit"

    def apply(self, edit: Edit, facts: Facts, credits: "Contributors | None") -> Entity:
        entity = self._find_last(edit)
        apply_form(entity, self.version, facts, credits)
        return entity


class Addition(Task):
    name = "add"

    def apply(self, edit: Edit, facts: Facts, credits: "Contributors | None") -> Entity:
        return add_entity(edit, self.kind, self._find_last(edit) if self.line else None, facts, credits or ())

    def list_alike(self, edit: Edit, facts: Facts, credits: "Contributors | None") -> list[EntityName]:
        return list_alike(edit, self.kind, self._find_last(edit) if self.line else None, facts, credits or ())


class NewCollection(Task):
    name = "add"

    def apply(self, edit: Edit, facts: Facts, credits: "Contributors | None") -> Entity:
        title, year, pieces = (_require(facts, keyword) for keyword in ("title", "year", "pieces"))
        others: dict[str, Any] = {
            keyword: values for keyword, values in facts.items() if keyword not in ("title", "year", "pieces")
        }
        others["unit"] = _read_unit(facts)
        return edit.add_collection(title, {year: pieces}, **others)


class NewMaterial(Task):
    name = "material"

    def apply(self, edit: Edit, facts: Facts, credits: "Contributors | None") -> Entity:
        year, pieces = _require(facts, "year"), _require(facts, "pieces")
        return self._find_last(edit).add_material(year, pieces, unit=_read_unit(facts))


def open_change(view: View, query: Mapping[str, str]) -> Task:
    entity = find_in_view(view, query.get("iri", ""))
    form, hidden = read_form(entity), _UPWARD if is_recorded(entity) else frozenset()
    fields = tuple(field for field in list_fields(entity.kind) if field.keyword not in hidden)
    return Change(entity.kind, fields, form.values, list_line(entity), form.version)


def open_addition(view: View, query: Mapping[str, str]) -> Task:
    kind = query.get("kind", "")
    parent = find_in_view(view, query["iri"]) if "iri" in query else None
    if kind not in (list_kinds_below(parent.kind) if parent else INDEPENDENT_KINDS):
        raise RefusalError(400, _("That cannot be added here. Begin with a search for the work."))
    if kind == "collection":
        return NewCollection(kind, (_TITLE, *_MATERIAL, *list_fields(kind)), {}, [])
    fields = tuple(field for field in list_fields(kind) if field.keyword not in _UPWARD)
    if parent:
        return Addition(kind, fields, read_inherited(parent, kind), list_line(parent))
    return Addition(kind, fields, {}, [])


def open_material(view: View, query: Mapping[str, str]) -> Task:
    return NewMaterial("collection", _MATERIAL, {}, list_line(find_in_view(view, query.get("iri", ""))))


def _require(facts: Facts, keyword: str) -> Any:  # noqa: ANN401
    """Return the one value of a field that a collection cannot do without."""
    if not facts.get(keyword):
        raise FieldError(_("A collection needs this."), keyword)
    [value, *_others] = facts[keyword]
    if keyword == "year" and not 1000 <= value < 9999:
        raise FieldError(_("A year has four digits."), keyword)
    if keyword == "pieces" and value < 1:
        raise FieldError(_("Give at least one piece."), keyword)
    return value


def _read_unit(facts: Facts) -> str:
    return str(next(iter(facts.get("unit", ())), "items"))
