"""Moving editions as one step: those from records by a decision, and those catalogued by hand by an edit."""

from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import cast

from msgspec.structs import replace

from frbrgraph.edit.cataloguing.context import EditContext
from frbrgraph.edit.cataloguing.editing import Edit
from frbrgraph.edit.cataloguing.entities import Entity
from frbrgraph.edit.cataloguing.worksheet import Worksheet
from frbrgraph.edit.corrections.moves import state_move
from frbrgraph.edit.corrections.splits import state_split
from frbrgraph.errors import InputError
from frbrgraph.rdf.terms import iri
from frbrgraph.store.write.decide import add_decision
from frbrgraph.store.write.transaction import writing


def move_editions(folder: Path, refs: Sequence[str], to: str, level: str, note: str, author: str) -> str:
    """Move editions and expressions to the work or expression `to`, or else to a new one of that `level`.

    Return the IRI of the work that they are then in.
    """
    with writing(folder, author=author) as write:
        sheet = Worksheet(write)
        edit = Edit(EditContext(sheet, lambda: nullcontext(write.view())))
        parts = _list_parts(edit, refs)
        target = edit.get(to) if to else None
        if target and target.kind != level:
            raise InputError(f'"{target.heading}" is no {level}. Give the {level} to move to.')
        if target and all(_find_above(part, level) == target for part in parts):
            raise InputError(f'They are in "{target.heading}" already.')
        recorded = [part for part in parts if sheet.is_recorded(iri(part.iri))]
        if recorded:
            if level == "expression" and target and not sheet.is_recorded(iri(target.iri)):
                raise InputError(
                    f'"{target.heading}" was catalogued by hand, so editions from records cannot join it. '
                    "Move its own editions to their expression instead."
                )
            view, named = write.view(), [part.iri for part in recorded]
            stated = (
                state_move(view, named, to, level, (), "") if to else state_split(view, named, level, (), "")
            )
            add_decision(write, replace(stated, note=note))
            target = _find_above(recorded[0], level)
        target = target or _add_like(edit, parts[0], level)
        left = [part for part in parts if part not in recorded and _find_above(part, level) != target]
        for expression in dict.fromkeys(_find_above(part, "expression") for part in left):
            own = [part for part in left if _find_above(part, "expression") == expression]
            is_whole = set(own) >= set(expression.candidates("manifestation"))
            if level == "work" and is_whole and not sheet.is_recorded(iri(expression.iri)):
                expression.set(realizes=target)
            else:
                parent = _copy_expression(expression, target) if level == "work" else target
                for part in own:
                    part.set(embodies=parent)
        sheet.check()
        return _find_above(target, "work").iri


def _list_parts(edit: Edit, refs: Sequence[str]) -> list[Entity]:
    """An expression stands for its editions, unless it has none."""
    parts = []
    for entity in map(edit.get, refs):
        if entity.kind not in ("expression", "manifestation"):
            raise InputError(f'"{entity.heading}" is no edition or expression, so it cannot be moved.')
        parts += (entity.kind == "expression" and entity.candidates("manifestation")) or [entity]
    return list(dict.fromkeys(parts))


def _find_above(entity: Entity, level: str) -> Entity:
    while entity.kind != level:
        entity = cast(Entity, entity["embodies" if entity.kind == "manifestation" else "realizes"][0])
    return entity


def _add_like(edit: Edit, part: Entity, level: str) -> Entity:
    """Add a work or an expression for a part that leaves its own. A work takes the edition's title."""
    work = _find_above(part, "work")
    if level == "expression":
        return _copy_expression(_find_above(part, level), work)
    creator = cast(Entity | None, next(iter(work["principal_creator"]), None))
    return edit.work((part["title_proper"] or work["title"])[0], creator, new=True)


def _copy_expression(expression: Entity, work: Entity) -> Entity:
    return work.expression(
        new=True,
        contributors=expression.contributors,
        language=expression["language"],
        content_type=expression["content_type"],
    )
