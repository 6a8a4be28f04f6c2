"""What a cataloguing form shows of an entity, and how it is previewed and saved."""

from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, replace
from typing import Literal

from frbrgraph.edit.cataloguing import stating, versions
from frbrgraph.edit.cataloguing.checking import check_edit
from frbrgraph.edit.cataloguing.context import EditContext
from frbrgraph.edit.cataloguing.credits import list_credits, replace_credits
from frbrgraph.edit.cataloguing.entities import Contributors, Entity, find_entity, parse_credits, parse_facts
from frbrgraph.edit.cataloguing.keywords import get_class, keyword_of, plain
from frbrgraph.edit.cataloguing.model import EditFinding, EntityName
from frbrgraph.graph.degression import get_degressing_properties
from frbrgraph.graph.overlay import ONE_PER_LANGUAGE
from frbrgraph.rdf import codes, ids, ontology
from frbrgraph.rdf.terms import Term, iri_or_literal, is_iri, language_of, value_of
from frbrgraph.store.tables.roots import find_recorded_root
from frbrgraph.store.views import View

Origin = Literal["own", "inherited", "derived"]


@dataclass(frozen=True)
class FormValue:
    value: str | int | bool
    """As it can be given back: text, a number, or the IRI of a code or an entity."""
    text: str
    """As it is shown: a code's label, or an entity's heading."""
    language: str = ""
    origin: Origin = "own"
    """A value that is shown here only because all below have it is derived."""
    inherited_from: EntityName | None = None
    roles: tuple["FormValue", ...] = ()
    """Those of a contributor."""


@dataclass(frozen=True)
class Form:
    entity: EntityName
    values: Mapping[str, tuple[FormValue, ...]]
    """By the keyword of the field. One with no values is left out."""
    version: str
    """For `apply_form`. It holds the values, so nothing has to be stored while a form is open."""


@dataclass(frozen=True)
class MovedValue:
    """A value that is no longer true of all below an entity, and so moves down (Yee 0.15)."""

    field: str
    values: tuple[str, ...]
    source: EntityName
    targets: tuple[EntityName, ...]


@dataclass(frozen=True)
class Preview:
    form: Form
    """The entity as it will be, with its heading."""
    moves: tuple[MovedValue, ...]
    findings: tuple[EditFinding, ...]


def find_in_view(view: View, ref: str) -> Entity:
    """Find an entity to read, which needs no write lock. The view's cache must be current."""
    return find_entity(EditContext(None, lambda: nullcontext(view)), ref)


def read_name_in_view(view: View, iri: str) -> EntityName:
    return EditContext(None, lambda: nullcontext(view)).read_name(iri_or_literal(iri))


def read_form(entity: Entity) -> Form:
    values = _read_values(entity)
    name = entity._context.read_name(entity._term)
    return Form(name, values, versions.encode(_take_snapshot(name, values)))


def read_inherited(parent: Entity, kind: str) -> dict[str, tuple[FormValue, ...]]:
    """Return the values that a new entity of a kind would inherit below `parent`."""
    passed = set(map(keyword_of, get_degressing_properties().get(get_class(kind), ())))
    name = parent._context.read_name(parent._term)
    inherited = {
        field: tuple(
            replace(value, origin="inherited", inherited_from=value.inherited_from or name)
            for value in values
            if value.origin != "derived"
        )
        for field, values in _read_values(parent).items()
        if field in passed
    }
    return {field: values for field, values in inherited.items() if values}


def list_line(entity: Entity) -> list[EntityName]:
    """List the entities from the work down to this one."""
    context = entity._context
    return [context.read_name(term) for term in context.read_subgraph(entity._term).upward(entity._term)][
        ::-1
    ]


def is_recorded(entity: Entity) -> bool:
    """Tell whether a record gave the entity, so that grouping decides where it stands."""
    with entity._context.open_view() as view:
        return bool(find_recorded_root(view.ledger, ids.entity_of(view.base, entity._term)))


def read_preview(entity: Entity) -> Preview:
    """Say what the open edit comes to. Follow it with `edit.drop()`, and nothing is stored."""
    context = entity._context
    moves = tuple(
        MovedValue(
            keyword_of(move.name),
            tuple(_describe(context, term).text for term in move.values),
            context.read_name(move.source),
            tuple(map(context.read_name, move.heirs)),
        )
        for move in context.moves
    )
    return Preview(read_form(entity), moves, check_edit(context))


def apply_form(
    entity: Entity, version: str, facts: Mapping[str, object], contributors: "Contributors | None" = None
) -> None:
    """Set those of a form's fields that were changed. Raise StaleFormError if the entity has changed too.

    A field that comes back as it was shown is not written: what is inherited stays so, a record's value stays
    the record's, and the old year does not hold out against a new date.
    """
    context, term = entity._context, entity._term
    versions.refuse_if_stale(version, _take_snapshot(context.read_name(term), _read_values(entity)))
    stated = context.sheet.read_subgraph(term)
    forms = (stating.holding(stated).values[term], context.read_values(term))
    changed = {
        name: terms
        for name, terms in parse_facts(context, entity._kind, facts).items()
        if all(set(terms) != set(held.get(name, ())) for held in forms)
    }
    credits = None if contributors is None else parse_credits(context, entity._kind, contributors)
    if changed:
        entity._set(changed)
    # `set` leaves the languages that it is not given, but a form gives them all.
    for name in changed.keys() & ONE_PER_LANGUAGE.keys():
        for old in stated.values[term].get(name, ()):
            if language_of(old) not in map(language_of, changed[name]):
                context.sheet.discard(term, name, old)
    if credits is not None:
        replace_credits(context.sheet, term, credits)


def _read_values(entity: Entity) -> dict[str, tuple[FormValue, ...]]:
    context, term = entity._context, entity._term
    stated = context.read_subgraph(term)

    def mark(name: Term, values: list[Term]) -> Iterator[FormValue]:
        line = stated.upward(term) if ontology.properties()[name].degresses else [term]
        source = next((above for above in line if name in stated.values[above]), term)
        for value in sorted(values):
            if value not in stated.values[source].get(name, ()):
                yield _describe(context, value, "derived")
            elif source == term:
                yield _describe(context, value)
            else:
                yield _describe(context, value, "inherited", context.read_name(source))

    shown = {
        keyword_of(name): tuple(mark(name, values))
        for name, values in sorted(context.read_values(term).items())
        if name in ontology.properties() and name not in ontology.ATTACHMENTS
    }
    contributors = tuple(
        FormValue(
            value_of(agent),
            context.read_heading(agent),
            roles=tuple(_describe(context, role) for role in roles),
        )
        for agent, roles in list_credits(stated, term)
    )
    return shown | ({"contributors": contributors} if contributors else {})


def _describe(
    context: EditContext, term: Term, origin: Origin = "own", source: EntityName | None = None
) -> FormValue:
    if is_iri(term):
        return FormValue(value_of(term), context.read_heading(term) or codes.label(term), "", origin, source)
    return FormValue(plain(term), value_of(term), language_of(term), origin, source)


def _take_snapshot(entity: EntityName, values: Mapping[str, tuple[FormValue, ...]]) -> versions.Snapshot:
    """Derived values are left out: one more edition of a work does not make the work's form stale."""
    snapshot = {"iri": [(entity.iri, entity.heading)]}
    for field, shown in values.items():
        for value in shown:
            if value.origin != "derived":
                key = f"{value.value}@{value.language}{[role.value for role in value.roles]}"
                text = ", ".join(part.text for part in (value, *value.roles))
                snapshot.setdefault(field, []).append((key, text))
    return snapshot
