"""Changing what is said of an entity, with what Yee's rules make follow from that."""

from collections.abc import Iterator
from typing import NamedTuple

from frbrgraph.edit.cataloguing.keywords import FieldError, keyword_of
from frbrgraph.edit.cataloguing.moving import consequences
from frbrgraph.edit.cataloguing.worksheet import Worksheet
from frbrgraph.edit.cataloguing.years import with_years
from frbrgraph.graph.degression import expand, get_degressing_properties
from frbrgraph.graph.levels import Levels, Values
from frbrgraph.graph.overlay import ONE_PER_LANGUAGE
from frbrgraph.rdf.ontology import PARENT_LINKS
from frbrgraph.rdf.terms import FG, Term, language_of, value_of

_IMPRINT = frozenset((FG.placeOfPublication, FG.publisher, FG.dateOfPublication))


class Move(NamedTuple):
    """Values that left one entity for some of those below it."""

    name: Term
    values: list[Term]
    source: Term
    heirs: list[Term]


def holding(levels: Levels) -> Levels:
    """Copy a subgraph, so that each entity has the values that it inherits."""
    return expand({subject: list(facts) for subject, facts in levels.subgraph.items()})


def state(sheet: Worksheet, entity: Term, values: Values, *, is_new: bool = False) -> list[Move]:
    """Make these the entity's only values of their properties, and return what moved down for it."""
    levels = sheet.read_subgraph(entity)
    values, moves = with_years(values, levels.values[entity]), []
    for name in values:
        if name in PARENT_LINKS and sheet.is_recorded(entity):
            raise FieldError(
                f"{value_of(entity)} came from a record, so grouping decides its {keyword_of(name)}. "
                "Move it with merge() or split().",
                keyword_of(name),
            )
    for link in consequences(sheet, levels, entity, values, is_new):
        sheet.replace(*link)
    _drop_outdated_imprint(sheet, levels, entity, values)
    for name, terms in values.items():
        if name in ONE_PER_LANGUAGE and terms:
            _rename(sheet, entity, levels.values[entity], name, terms)
            continue
        if name in get_degressing_properties().get(levels.kinds[entity], ()):
            moves += _move_down(sheet, levels, entity, name, terms, is_new)
            _correct_below(sheet, levels, entity, name)
        sheet.replace(entity, name, terms)
    return moves


def _drop_outdated_imprint(sheet: Worksheet, levels: Levels, entity: Term, values: Values) -> None:
    """The whole statement is shown in place of its parts, so it would hide a correction to one of them."""
    if not _IMPRINT.isdisjoint(values):
        for descendant in levels.downward(entity):
            if FG.publicationStatement in levels.values[descendant]:
                sheet.discard(descendant, FG.publicationStatement)


def _rename(sheet: Worksheet, entity: Term, values: Values, name: Term, terms: list[Term]) -> None:
    """Only the languages given change. The old form stays as a variant (Yee 0.10)."""
    languages = {language_of(term) for term in terms}
    outdated = [old for old in values.get(name, ()) if language_of(old) in languages and old not in terms]
    if name == FG.title:
        sheet.add(entity, [(FG.variantTitle, old) for old in outdated])
        # A tagged title that only repeats the untagged one, as in an export, would hide the correction.
        replaced = {value_of(old) for old in outdated if not language_of(old)}
        outdated += [
            old
            for old in values.get(name, ())
            if value_of(old) in replaced and language_of(old) not in languages
        ]
    for old in outdated:
        sheet.discard(entity, name, old)
    for filed in values.get(FG.filingTitle, ()):
        if any(language_of(old) == language_of(filed) for old in outdated):
            sheet.discard(entity, FG.filingTitle, filed)
    sheet.add(entity, [(name, term) for term in terms])


def _move_down(
    sheet: Worksheet, levels: Levels, entity: Term, name: Term, terms: list[Term], is_new: bool
) -> list[Move]:
    """Yee 0.15: a value that no longer holds for all of an entity's children moves to those it holds for."""
    line = list(levels.upward(entity))
    passed: list[Term] = []
    source, moves = entity, []
    for above in reversed(line[1:]):
        stated = levels.values[above].get(name, [])
        if set(stated or passed) == set(terms):
            passed = []
            continue
        passed = stated or passed
        if stated:
            source = above
            sheet.discard(above, name)
        heirs = list(_heirs(levels, above, name, line)) if passed else []
        for heir in heirs:
            sheet.replace(heir, name, passed)
        if heirs:
            moves.append(Move(name, passed, source, heirs))
    if passed and is_new and not moves:
        raise FieldError(
            f'{keyword_of(name)} "{value_of(passed[0])}" is stated above this, and nothing else is there '
            "to take it. First add what it is true of, or delete it where it stands.",
            keyword_of(name),
        )
    return moves


def _heirs(levels: Levels, parent: Term, name: Term, line: list[Term]) -> Iterator[Term]:
    for child in levels.children.get(parent, ()):
        names = get_degressing_properties().get(levels.kinds[child])
        if child not in line and names is not None and name not in levels.values[child]:
            yield from [child] if name in names else _heirs(levels, child, name, line)


def _correct_below(sheet: Worksheet, levels: Levels, entity: Term, name: Term) -> None:
    """A value that is shown on an entity, because all below it have it, is corrected there too."""
    below = [
        descendant
        for descendant in levels.downward(entity)[1:]
        if name in levels.values[descendant] and levels.kinds[descendant] in get_degressing_properties()
    ]
    shown = set(holding(levels).values[entity].get(name, ())) if below else set()
    for descendant in below:
        if set(levels.values[descendant][name]) == shown:
            sheet.discard(descendant, name)
