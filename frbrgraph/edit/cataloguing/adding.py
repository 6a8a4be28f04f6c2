"""Adding an entity of any kind from a form, whose user has seen the candidates and chosen none."""

import re
from collections.abc import Mapping

from frbrgraph.edit.cataloguing import matching
from frbrgraph.edit.cataloguing.credits import replace_credits
from frbrgraph.edit.cataloguing.editing import Edit
from frbrgraph.edit.cataloguing.entities import PARENTS, Contributors, Entity, parse_credits, parse_facts
from frbrgraph.edit.cataloguing.keywords import get_class, keyword_of
from frbrgraph.edit.cataloguing.model import EntityName
from frbrgraph.rdf.terms import FG, Term

_DATED_NAME = re.compile(r"(.+?),? \(?((?:(?:b|d|ca|fl)\. )?-?\d{3,4}\??(?:-(?:\d{2,4}\??)?)?)\)?\.?")


def list_kinds_below(kind: str) -> list[str]:
    """List what can be added directly below a kind of entity.

    >>> list_kinds_below("work"), list_kinds_below("item")
    (['expression', 'event'], [])
    """
    return [keyword_of(below) for below, parents in PARENTS.items() if kind in map(keyword_of, parents)]


def parse_heading(kind: str, heading: str) -> dict[str, object]:
    """Return the facts of a new work, agent or concept whose heading was typed as one text.

    >>> parse_heading("person", "Smith, John, 1900-1980")
    {'name': 'Smith, John', 'life_dates': '1900-1980'}
    >>> parse_heading("conference", "Expo 1967")
    {'name': 'Expo 1967'}
    """
    if kind in ("person", "family") and (dated := _DATED_NAME.fullmatch(heading)):
        return {"name": dated[1], "life_dates": dated[2]}
    return {keyword_of(_get_naming(get_class(kind))): heading}


def add_entity(
    edit: Edit, kind: str, parent: Entity | None, facts: Mapping[str, object], contributors: Contributors = ()
) -> Entity:
    """Add an entity below `parent`; or with none, a work, an agent or a concept."""
    wanted = get_class(kind)
    if parent and wanted == FG.Event:
        return parent.add_event(contributors=contributors, **facts)
    if parent:
        return parent._find_or_add(wanted, facts, contributors, new=True)
    naming = _get_naming(wanted)
    added = edit._find_or_add(wanted, naming, {keyword_of(naming): None, **facts}, new=True)
    replace_credits(edit._sheet, added._term, parse_credits(edit._context, wanted, contributors))
    return added


def list_alike(
    edit: Edit, kind: str, parent: Entity | None, facts: Mapping[str, object], contributors: Contributors = ()
) -> list[EntityName]:
    """List the entities that find-or-add would take for the one that `add_entity` would add."""
    context, wanted = edit._context, get_class(kind)
    values, naming = parse_facts(context, wanted, facts), _get_naming(wanted)
    if parent:
        credits = parse_credits(context, wanted, contributors)
        found = matching.select_below(context, parent._term, wanted, values, credits)
    else:
        found = edit._select_named(wanted, naming, values) if values.get(naming) else []
    return list(map(context.read_name, found))


def _get_naming(kind: Term) -> Term:
    return FG.title if kind == FG.Work else FG.name
