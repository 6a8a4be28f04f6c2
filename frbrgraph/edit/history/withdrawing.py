"""Finding an entity's edits, and withdrawing them so that its records speak again."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from frbrgraph.edit.cataloguing import keywords
from frbrgraph.edit.cataloguing.stating import holding
from frbrgraph.edit.cataloguing.worksheet import Worksheet
from frbrgraph.edit.history.listing import find_term
from frbrgraph.edit.history.model import EditedProperty, Step
from frbrgraph.errors import InputError, NotFoundError
from frbrgraph.graph.levels import Levels
from frbrgraph.graph.overlay import EDIT, MASK, Written, overlay
from frbrgraph.rdf import ids, ontology
from frbrgraph.rdf.terms import FG, Term, value_of
from frbrgraph.store.steps.naming import Names
from frbrgraph.store.tables import statements
from frbrgraph.store.tables.roots import Roots
from frbrgraph.store.views import View
from frbrgraph.store.write import render, render_inputs
from frbrgraph.store.write.transaction import writing

_CAUSES = {
    FG.filingTitle: {FG.title},
    FG.publicationStatement: {FG.placeOfPublication, FG.publisher, FG.dateOfPublication},
    FG.year: {FG.dateOfPublication},
    FG.lastYear: {FG.dateOfPublication},
    FG.dateUncertain: {FG.dateOfPublication},
}
"""Each property with those whose edits change it too. It is withdrawn with the last of them."""
_OLD_FORMS = {
    FG.variantTitle: {FG.title},
    FG.variantName: {FG.name, FG.lifeDates, FG.fullerName, FG.nameAddition, FG.qualifier},
}
"""Renaming keeps the old form as a variant, which is needless once it is the name again."""


def list_edited(view: View, ref: str) -> list[EditedProperty]:
    """An entity that was made by hand has no record beneath it, and so has none."""
    term, names = find_term(view, ref), Names(view.graph.store)
    edited = {_get_property(edit) for edit in _read_edits(view, term)}
    recorded = holding(_read_unedited(view, term)).values if edited else {}

    def format_recorded(value: Term) -> str:
        return names.format_value(recorded.get(value, {}).get(FG.agent, [value])[0])

    return [
        EditedProperty(
            keywords.keyword_of(name),
            known.label,
            tuple(map(names.format_value, names.read_values(term, name))),
            tuple(map(format_recorded, sorted(recorded.get(term, {}).get(name, ())))),
        )
        for name, known in ontology.properties().items()
        if name in edited
    ]


def withdraw(folder: Path, ref: str, wanted: Sequence[str], author: str) -> Step:
    """Withdraw the edits of the properties with these keywords, or with none, all of the entity's."""
    with writing(folder, author=author) as write:
        view, sheet = write.view(), Worksheet(write)
        term = find_term(view, ref)
        heading = Names(view.graph.store).format_entity(term)
        if statements.is_hand_made(view.ledger, term):
            raise InputError(
                f"{heading} was catalogued by hand, so no record lies beneath it. Edit it, or revert a step."
            )
        properties = _choose_properties(
            heading, {_get_property(edit) for edit in _read_edits(view, term)}, wanted
        )
        levels, unedited = sheet.read_subgraph(term), _read_unedited(view, term)
        going = [edit for name in properties for edit in _find_edits(view, levels, unedited, term, name)]
        credits = [edit[2] for edit in going if edit[1] == FG.contribution and edit[3] == EDIT]
        sheet.delete_edits([*going, *statements.read_edits(view.ledger, credits)])
        sheet.delete_edits(list(_find_consequences(view, levels, term, properties)))
        sheet.delete_edits(list(_find_old_forms(write.view(), term, properties)))
        sheet.check()
        write.journal.opening = "Withdrew edits. "
    assert write.journal.stored, "There was an edit to withdraw."
    return Step(*write.journal.stored)


def _choose_properties(heading: str, edited: set[Term], wanted: Sequence[str]) -> set[Term]:
    if not edited:
        raise NotFoundError(f"{heading} has no edits to withdraw.")
    by_keyword = {keywords.keyword_of(name): name for name in edited}
    for keyword in wanted:
        if keyword not in by_keyword:
            raise NotFoundError(
                f'{heading} has no edit of "{keyword}". These are edited: {", ".join(sorted(by_keyword))}.'
            )
    return {by_keyword[keyword] for keyword in wanted} or edited


def _find_edits(view: View, levels: Levels, unedited: Levels, term: Term, name: Term) -> Iterator[Written]:
    """Yield a property's edits, and those that degression made of them on other levels (Yee 0.15)."""
    yield from _read_edits(view, term, name)
    if name not in ontology.properties() or not ontology.properties()[name].degresses:
        return
    above = list(levels.upward(term))[1:]
    for other in (*above, *levels.downward(term)[1:]):
        masks = _read_edits(view, other, name)
        if masks and all(edit[3] == MASK for edit in masks):
            yield from masks
            moved = set(unedited.values.get(other, {}).get(name, ())) if other in above else set()
            for heir in levels.downward(other) if moved else ():
                copies = _read_edits(view, heir, name)
                if {edit[2] for edit in copies if edit[3] == EDIT} == moved:
                    yield from copies


def _find_consequences(view: View, levels: Levels, term: Term, withdrawn: set[Term]) -> Iterator[Written]:
    for name, causes in _CAUSES.items():
        for entity in levels.downward(term) if causes & withdrawn else ():
            left = {edit[1] for above in levels.upward(entity) for edit in _read_edits(view, above)}
            edits = _read_edits(view, entity, name)
            is_own_statement = name == FG.publicationStatement and any(edit[3] == EDIT for edit in edits)
            if not causes & left and not is_own_statement:
                yield from edits


def _find_old_forms(view: View, term: Term, withdrawn: set[Term]) -> Iterator[Written]:
    names = Names(view.graph.store)
    current = {names.read_heading(term), *map(value_of, names.read_values(term, FG.title))}
    for name, causes in _OLD_FORMS.items():
        for edit in _read_edits(view, term, name) if causes & withdrawn else ():
            if edit[3] == EDIT and value_of(edit[2]) in current:
                yield edit


def _read_edits(view: View, term: Term, name: Term = "") -> list[Written]:
    """Return those of the entity and of any merged into it, but for entities that were made by hand."""
    aliases = statements.find_aliases(view.ledger, view.base, [ids.entity_of(view.base, term)])
    recorded = [alias for alias in aliases if not statements.is_hand_made(view.ledger, alias)]
    return [
        edit for edit in statements.read_edits(view.ledger, recorded) if name in ("", _get_property(edit))
    ]


def _get_property(edit: Written) -> Term:
    """A credit is hidden by its agent."""
    return FG.contribution if edit[1] == FG.agent else edit[1]


def _read_unedited(view: View, term: Term) -> Levels:
    root = Roots(view.ledger, view.base).find(term)
    given = render_inputs.read_input(view.ledger, view.base, [root])
    from_files = [written for written in given.written.get(root, ()) if written[3] not in (EDIT, MASK)]
    return Levels(
        overlay(ids.term_of(view.base, root), render.assemble_recorded(given, root), from_files, set())
    )
