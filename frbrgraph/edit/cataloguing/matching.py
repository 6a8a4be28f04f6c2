"""Find-or-add: which entities a cataloguer's facts can mean, and adding to one the facts that it lacks."""

import logging
from collections.abc import Iterable

from frbrgraph.edit.cataloguing import stating
from frbrgraph.edit.cataloguing.comparing import DESCRIPTIVE, compare, has_all, list_missing
from frbrgraph.edit.cataloguing.context import EditContext
from frbrgraph.edit.cataloguing.credits import Credit
from frbrgraph.edit.cataloguing.keywords import FieldError, keyword_of, plain
from frbrgraph.edit.cataloguing.years import with_years
from frbrgraph.errors import AmbiguousError
from frbrgraph.graph.levels import Levels, Values, read_year
from frbrgraph.graph.overlay import ONE_PER_LANGUAGE
from frbrgraph.graph.years_and_counts import read_life_years
from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import FG, SKOS, Term, language_of, literal, value_of
from frbrgraph.search.references import invert_name

_PARTS_OF_HEADING = frozenset((FG.qualifier, FG.otherQualifier, FG.nameAddition))
_IDENTIFIERS = {
    FG.Expression: (FG.authorityLink,),
    FG.TitleManifestation: (FG.titleProper,),
    FG.SerialTitle: (FG.titleProper,),
    FG.Manifestation: (FG.isbn, FG.doi, FG.oclcNumber, FG.lccn),
    FG.Item: (FG.itemIdentifier,),
}
_DESPITE_IDENTIFIER = {
    # Publishers keep an ISBN for a new edition, and give a set's to each of its volumes.
    FG.Manifestation: frozenset((FG.editionStatement, FG.carrierType, FG.titleProper, FG.partTitle)),
    FG.Item: frozenset((FG.heldBy,)),
}
"""The repeatable properties that tell apart two with one identifier. On other levels, nearly any does."""


def choose_only(context: EditContext, found: list[Term]) -> Term | None:
    """Return the only match, or None if there is none. Several raise AmbiguousError."""
    if len(found) > 1:
        listed = tuple((value_of(term), context.read_heading(term)) for term in found)
        lines = "".join(f"\n  {heading}  {iri}" for iri, heading in listed)
        advice = "State more facts, take one with edit.get(iri), or add another with new=True"
        raise AmbiguousError(f"{len(found)} candidates fit. {advice}:{lines}", listed)
    return found[0] if found else None


def list_name_orders(name: str, kind: Term) -> list[str]:
    """A person's name may have been given in direct order."""
    return [name, *invert_name(name)] if kind == FG.Person else [name]


def select_named(
    context: EditContext, offered: Iterable[Term], kind: Term, naming: Term, values: Values
) -> list[Term]:
    """Select the works, agents or concepts that have the name, and that fit the other facts best.

    An undated John Smith is taken for the one of 1900-1980, unless the catalogue knows of a namesake.
    """
    telling = {name: terms for name, terms in values.items() if name != naming and name not in DESCRIPTIVE}
    creator = {name: telling.pop(name) for name in telling.keys() & {FG.principalCreator}}
    names = [literal(form) for name in values[naming] for form in list_name_orders(value_of(name), kind)]
    whole, partial, bare, has_namesake = [], [], [], False
    for term in dict.fromkeys(offered):
        held = context.read_values(term)
        if list_missing(naming, names, _list_names(held, naming)) == names or not has_all(held, creator):
            continue
        agreed, unsaid, differing = compare(held, telling)
        if differing:
            has_namesake = True
        elif not unsaid:
            whole.append(term)
        elif any(telling[name] for name in agreed) or unsaid & held.keys():
            partial.append(term)
        elif not _is_plainly_another(context, term, {name: telling[name] for name in unsaid}):
            bare.append(term)
    best = whole or partial or ([] if has_namesake else bare)
    descriptive = {name: values[name] for name in values.keys() & DESCRIPTIVE}
    return [term for term in best if has_all(context.read_values(term), descriptive)] or best


def _list_names(held: Values, naming: Term) -> list[Term]:
    forms = (naming, ONE_PER_LANGUAGE[naming], FG.filingTitle, SKOS.prefLabel)
    return [name for form in forms for name in held.get(form, ())]


def _is_plainly_another(context: EditContext, term: Term, unsaid: Values) -> bool:
    """A record's "Mercury" is not "Mercury (Planet)", and an author of 1620 was not born in 1900."""
    if unsaid.keys() & _PARTS_OF_HEADING and context.sheet.is_recorded(term):
        return True
    birth = read_life_years(value_of(unsaid[FG.lifeDates][0]))[0] if FG.lifeDates in unsaid else None
    return birth is not None and any(
        (read_year(context.read_values(work), FG.firstYear) or birth) < birth
        for work in context.list_subjects(FG.principalCreator, term)
    )


def list_below(levels: Levels, parent: Term, kind: Term, values: Values, credits: list[Credit]) -> list[Term]:
    """List the entities of a kind below `parent` that have all these facts and contributors."""
    return [
        term
        for term in levels.downward(parent)[1:]
        if levels.kinds[term] == kind and has_all(levels.values[term], values)
        if all(credit.agent in levels.list_contributors(term) for credit in credits)
    ]


def select_below(
    context: EditContext, parent: Term, kind: Term, values: Values, credits: list[Credit]
) -> list[Term]:
    """Select those that have all the facts; failing that, the identifier; failing that, all but a note."""
    levels = stating.holding(context.sheet.read_subgraph(parent))
    if found := list_below(levels, parent, kind, values, credits):
        return found
    values = with_years(values, {})
    # An edition may have been entered before the title that it is now given under.
    is_title = levels.kinds[parent] in (FG.TitleManifestation, FG.SerialTitle)
    untitled = levels.children[levels.parents[parent]] if is_title else []
    identified = [
        term
        for term in (*list_below(levels, parent, kind, {}, []), *untitled)
        if levels.kinds[term] == kind
        if _is_identified(levels, term, values, credits)
    ]
    if kind == FG.Item:
        if not identified:
            _refuse_barcode_in_use(context, values)
        return identified  # Copies differ in little else than their notes.
    # With the year, a date that a candidate lacks says nothing new.
    lesser = DESCRIPTIVE | {FG.dateOfPublication} if values.get(FG.year) else DESCRIPTIVE
    telling = {name: terms for name, terms in values.items() if name not in lesser}
    if identified or not (any(telling.values()) or credits):
        return identified
    alike = list_below(levels, parent, kind, telling, credits)
    return [term for term in alike if not compare(levels.values[term], values).differing]


def _is_identified(levels: Levels, term: Term, values: Values, credits: list[Credit]) -> bool:
    """Tell whether an entity has a stated identifier, and nothing that makes it another all the same."""
    kind, held = levels.kinds[term], levels.values[term]
    shares_identifier = any(
        list_missing(name, values[name], held.get(name, ())) != values[name]
        for name in _IDENTIFIERS.get(kind, ())
        if name in values
    )
    agreed, _, differing = compare(held, values)
    # A translation is known by its language and its translators.
    is_same_version = (
        kind == FG.Expression
        and FG.language in agreed
        and bool(credits)
        and {credit.agent for credit in credits} == set(levels.list_contributors(term))
    )
    separating = _DESPITE_IDENTIFIER.get(kind, differing - DESCRIPTIVE)
    return (shares_identifier or is_same_version) and not any(
        name in separating or not values[name] or not ontology.properties()[name].repeatable
        for name in differing
    )


def _refuse_barcode_in_use(context: EditContext, values: Values) -> None:
    holders = values.get(FG.heldBy, [])
    for barcode in values.get(FG.itemIdentifier, ()):
        for copy in context.list_subjects(FG.itemIdentifier, barcode):
            held = context.read_values(copy).get(FG.heldBy, [])
            if held == holders or list_missing(FG.heldBy, holders, held) != holders:
                raise FieldError(
                    f'The barcode "{value_of(barcode)}" is that of {context.read_heading(copy)} {copy}. '
                    "Correct it, move that copy to this manifestation, or name another holder.",
                    "item_identifier",
                )


def add_missing(context: EditContext, term: Term, kind: Term, values: Values) -> None:
    """Give an entity that was found each stated fact that it lacks. It loses none of its own."""
    held = stating.holding(context.sheet.read_subgraph(term)).values[term]
    changed: Values = {}
    for name, terms in values.items():
        before, definition = held.get(name, []), ontology.properties()[name]
        missing = list_missing(name, terms, before)
        if name in ONE_PER_LANGUAGE:
            _add_names(context, term, kind, name, terms)
        elif missing and before and definition.repeatable:
            if name not in DESCRIPTIVE and name not in (FG.authorityLink, *_IDENTIFIERS.get(kind, ())):
                message = '%s %s: %s "%s" is added beside "%s". Use set() to keep only one.'
                where = context.read_heading(term), term, keyword_of(name)
                logging.getLogger("frbrgraph").warning(message, *where, plain(missing[0]), plain(before[0]))
            if definition.degresses:
                changed[name] = before + missing
            else:
                context.sheet.add(term, [(name, value) for value in missing])
        elif missing:
            changed[name] = missing
    if FG.dateOfPublication in changed and FG.year in held:
        changed.setdefault(FG.year, held[FG.year])
    if changed:
        context.state(term, changed)


def _add_names(context: EditContext, term: Term, kind: Term, naming: Term, names: list[Term]) -> None:
    """A name in a new language becomes the name in that language, and any other new form a variant."""
    held = context.read_values(term)
    languages = set(map(language_of, held.get(naming, ())))
    for name in names:
        forms = [literal(form) for form in list_name_orders(value_of(name), kind)]
        if language_of(name) not in languages:
            context.sheet.add(term, [(naming, name)])
        elif list_missing(naming, forms, _list_names(held, naming)) == forms:
            context.sheet.add(term, [(ONE_PER_LANGUAGE[naming], name)])
