"""Work out what the writer of a faulty statement meant: which term, or which entity."""

from collections.abc import Collection, Sequence
from functools import cache
from typing import NamedTuple

from frbrgraph.rdf import ontology
from frbrgraph.rdf.guesses import Guess, find_closest, guess_for_level, guess_term
from frbrgraph.rdf.terms import FG, RDF, Term, value_of
from frbrgraph.validation import spelling
from frbrgraph.validation.data import Data, reach
from frbrgraph.validation.naming import local_name, short
from frbrgraph.validation.shapes import SH, Result

_OTHER_WAY = "The link goes the other way: swap its subject and its value."


class Advice(NamedTuple):
    meant: Term = ""
    hint: str = ""


class Adviser:
    def __init__(self, data: Data) -> None:
        self._data = data
        self._index_entities = cache(self._read_entities)

    def advise(self, result: Result, concerned: Sequence[Term]) -> Advice:
        """`concerned` are the properties that the result is about."""
        if result.suggestion or result.hint:
            return Advice(result.suggestion, result.hint)
        if result.shape == spelling.SHAPE:
            return self._advise_on_term(result)
        if not concerned or not (definition := ontology.properties().get(concerned[0])):
            return Advice()
        if result.path is None and (misplaced := list_misplaced(self._data, result.focus, concerned)):
            return self._advise_on_level(result.focus, misplaced)
        if result.path == FG.agent and self._is_linked_as_contribution(result.focus):
            return Advice(
                hint="fg:contribution links straight to it. Write fg:contribution [ fg:agent ... ]."
            )
        if result.path == definition.term and result.component == SH.MinCountConstraintComponent:
            return self._advise_on_missing(result.focus, definition.term)
        if result.value and result.value in self._data.values_of(result.focus, definition.term):
            return self._advise_on_link(result.focus, definition, result.value)
        return Advice()

    def find_entity(self, misspelt: Term, classes: Collection[Term], other_than: Term = "") -> Term:
        """Return the one entity of `classes` whose IRI is a slip from `misspelt`, or the empty string.

        `:austin` finds `:austen`, and so does `other:austen`. `:copy3` does not find `:copy2`.
        """
        name = local_name(misspelt)
        named = self._index_entities(tuple(classes)).get(_sort_digits(name), {})
        found = {entity for close in find_closest(name, named) for entity in named[close]}
        return _get_only(found - {misspelt, other_than})

    def _read_entities(self, classes: tuple[Term, ...]) -> dict[str, dict[str, list[Term]]]:
        """Index entities by the digits in their local name, and then by that name."""
        index: dict[str, dict[str, list[Term]]] = {}
        for entity in (entity for kind in classes for entity in self._data.members(kind) if entity[0] == "<"):
            name = local_name(entity)
            index.setdefault(_sort_digits(name), {}).setdefault(name, []).append(entity)
        return index

    def _guess_classes(self, entity: Term) -> list[Term]:
        """List an entity's classes, or else those that were meant: a `fg:Book` is a manifestation."""
        unknown = filter(spelling.is_unknown, self._data.values_of(entity, RDF.type))
        guesses = (guess_term(local_name(kind), is_class=True) for kind in unknown)
        return list_classes(self._data, entity) or [guess.term for guess in guesses if guess]

    def _advise_on_missing(self, entity: Term, required: Term) -> Advice:
        """A team's shape may require a property on a level where the core forbids it."""
        classes = list_classes(self._data, entity)
        if not classes or Guess(required).fits(classes):
            return Advice()
        guess = guess_for_level(required, classes)
        return Advice(guess.term if guess else "", _say_where_it_stands(required))

    def _advise_on_term(self, result: Result) -> Advice:
        classes = self._guess_classes(result.focus)
        name = local_name(result.value or result.path or "")
        guess = guess_term(name, classes, is_class=result.path == RDF.type)
        return Advice(guess.term, _explain_use(guess, classes)) if guess else Advice()

    def _advise_on_level(self, entity: Term, misplaced: Sequence[Term]) -> Advice:
        definition = ontology.properties()[misplaced[0]]
        if not (classes := self._guess_classes(entity)):
            is_stranger = entity[0] == "<" and not self._data.values_of(entity, RDF.type)
            return Advice(self.find_entity(entity, definition.stands_on) if is_stranger else "")
        if any(self._is_reversed(entity, definition, v) for v in self._data.values_of(entity, misplaced[0])):
            return Advice(hint=_OTHER_WAY)
        unfit = (term for term in misplaced if not Guess(term).fits(classes))
        guess = next(filter(None, (guess_for_level(term, classes) for term in unfit)), None)
        return Advice(guess.term) if guess else Advice()

    def _advise_on_link(self, entity: Term, link: ontology.Property, value: Term) -> Advice:
        data, wanted = self._data, ontology.classes_held(link.holds)
        if not wanted or any(value in data.members(kind) for kind in wanted):
            return Advice()
        if value[0] == "<" and not data.values_of(value, RDF.type):
            return Advice(self.find_entity(value, wanted, other_than=entity))
        if self._is_reversed(entity, link, value):
            return Advice(hint=_OTHER_WAY)
        if value[0] == '"':
            near = {other for name in (FG.name, FG.title) for other in data.values_of(value, name, True)}
            if not near and " " not in value_of(value):
                return Advice(self.find_entity(f"<:{value_of(value).lstrip(':')}>", wanted, entity))
        else:
            near = self._list_relatives(value) if link.term in ontology.PARENT_LINKS else set()
        fitting = {other for other in near if any(other in data.members(kind) for kind in wanted)}
        return Advice(_get_only({other for other in fitting if other[0] == "<"} - {entity}))

    def _is_linked_as_contribution(self, node: Term) -> bool:
        return bool(list_classes(self._data, node) and self._data.values_of(node, FG.contribution, True))

    def _list_relatives(self, entity: Term) -> set[Term]:
        """List what is below an entity: a link that skips a level, to a work, may mean its expression."""
        found = {entity}
        for link in (FG.realizes, FG.embodies):
            found = reach(found, self._data.values(link, True))
        return found

    def _is_reversed(self, entity: Term, link: ontology.Property, value: Term) -> bool:
        written, turned = Guess(link.term), Guess(link.term, is_inverse=True)
        classes = list_classes(self._data, entity)
        return (
            not written.fits(classes)
            and turned.fits(classes)
            and written.fits(list_classes(self._data, value))
        )


def list_classes(data: Data, entity: Term) -> list[Term]:
    return [kind for kind in ontology.ENTITIES if entity in data.members(kind)]


def list_misplaced(data: Data, entity: Term, properties: Sequence[Term]) -> list[Term]:
    """List those of an entity's `properties` that may not stand on its class."""
    classes = list_classes(data, entity)
    return [
        term
        for term in properties
        if term in ontology.properties() and not Guess(term).fits(classes) and data.values_of(entity, term)
    ]


def _explain_use(guess: Guess, classes: Collection[Term]) -> str:
    """Say what else must change for the suggestion to be valid."""
    if guess.is_inverse:
        return _OTHER_WAY
    if guess.term == FG.contribution:
        return "Write it as fg:contribution [ fg:agent :someone ; fg:role relator:... ]."
    if classes and guess.term in ontology.properties() and not guess.fits(classes):
        return _say_where_it_stands(guess.term)
    return ""


def _say_where_it_stands(term: Term) -> str:
    return f"{short(term)} stands on {ontology.one_of(ontology.properties()[term].stands_on)}."


def _sort_digits(name: str) -> str:
    return "".join(sorted(filter(str.isdigit, name)))


def _get_only(entities: Collection[Term]) -> Term:
    return next(iter(entities)) if len(entities) == 1 else ""
