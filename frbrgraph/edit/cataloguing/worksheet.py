"""Edits as the ledger keeps them: statements laid over what records and files say, and masks that hide it."""

import logging
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from frbrgraph.errors import InvalidGraphError, NotFoundError
from frbrgraph.graph.levels import Levels
from frbrgraph.graph.overlay import EDIT, MASK
from frbrgraph.rdf import ids
from frbrgraph.rdf.terms import RDF, Fact, Term, node_of, stored_facts, value_of
from frbrgraph.store.tables import plans, statements
from frbrgraph.store.tables.roots import Roots, find_recorded_root
from frbrgraph.store.write import render, render_inputs
from frbrgraph.store.write.documents import context_of
from frbrgraph.store.write.transaction import Write
from frbrgraph.validation import characters
from frbrgraph.validation.checking import check_addition


class Worksheet:
    def __init__(self, write: Write) -> None:
        self.write = write
        self._ledger, self._base = write.ledger, write.base
        self._touched: set[Term] = set()
        self._new: set[Term] = set()

    def read_subgraph(self, entity: Term) -> Levels:
        """As it is stated: with nothing inherited or derived."""
        self.write.place_statements()
        root = Roots(self._ledger, self._base).find(entity)
        given = render_inputs.read_input(self._ledger, self._base, [root])
        levels = Levels(dict(render.assemble_stated(given)).get(root, {}))
        if entity not in levels.kinds:
            raise NotFoundError(f"{value_of(entity)} is not an entity of the catalogue, or was removed.")
        return levels

    def is_recorded(self, entity: Term) -> bool:
        return bool(find_recorded_root(self._ledger, ids.entity_of(self._base, entity)))

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        """A step that is refused leaves nothing behind, in case the caller goes on."""
        with self._ledger.savepoint():
            yield

    def create(self, level: str, kind: Term, facts: Iterable[Fact]) -> Term:
        entity = ids.term_of(self._base, f"{level}/{ids.opaque_id(uuid.uuid4().hex)}")
        self._new.add(entity)
        self.add(entity, [(RDF.type, kind), *facts])
        return entity

    def add(self, subject: Term, facts: Iterable[Fact]) -> None:
        self._touched.add(subject)
        edits = [(subject, name, value, EDIT) for name, value in facts]
        self.write.effects.written.update(edit[:2] for edit in edits)
        statements.add(self._ledger, edits)

    def discard(self, subject: Term, name: Term, value: Term = "") -> None:
        """With no value, all of them: those that a later version of a record brings, too."""
        self._touched.add(subject)
        self.write.effects.written.add((subject, name))
        self.write.dirty |= statements.delete_edits(self._ledger, self._base, subject, name, value)
        if subject not in self._new:
            statements.add(self._ledger, [(subject, name, value, MASK)])

    def replace(self, subject: Term, name: Term, values: Iterable[Term]) -> None:
        self.discard(subject, name)
        self.add(subject, [(name, value) for value in values])

    def remove(self, entity: Term) -> None:
        """Hides an entity, all below it and every link to them. Nothing is deleted, so it can be restored."""
        store = self.write.view().graph.store
        below = self.read_subgraph(entity).downward(entity)
        roots = Roots(self._ledger, self._base)
        linking = {
            str(quad.subject) for one in below for quad in store.quads_for_pattern(None, None, node_of(one))
        }
        affected = {roots.find(one) for one in (entity, *linking)} - {""}
        statements.add_removal(self._ledger, self._entity(entity), map(self._entity, below))
        self.write.dirty |= affected

    def restore(self, entity: Term) -> None:
        back = statements.delete_removal(self._ledger, self._entity(entity))
        if not back:
            raise NotFoundError(
                f"{value_of(entity)} was not removed. Give the IRI that remove() was called on."
            )
        self.write.dirty |= plans.find_roots_that_mention(self._ledger, self._entity(entity), back)
        self.write.dirty |= statements.find_roots_pointing_at(self._ledger, self._base, back)
        self.write.dirty.add(Roots(self._ledger, self._base).find(entity))

    def check(self) -> None:
        """Refuses the whole edit if what it touched breaks the core shapes."""
        store = self.write.view().graph.store
        touched = {subject: facts for subject in self._touched if (facts := stored_facts(store, subject))}
        context = {
            subject: facts for subject, facts in context_of(store, touched).items() if subject not in touched
        }
        report = check_addition(touched, context) if touched else None
        if report and report.counts["violation"]:
            raise InvalidGraphError(f"The edit breaks the core shapes, so none of it was stored.\n\n{report}")
        for finding in report.findings if report else ():
            if finding.shape == value_of(characters.SHAPE):
                where = f"<{finding.focus}>, {finding.properties[0]}"
                logging.getLogger("frbrgraph").warning("%s: %s", where, finding.message)

    def _entity(self, term: Term) -> str:
        return ids.entity_of(self._base, term)
