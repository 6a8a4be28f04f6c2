"""Edits as the ledger keeps them: statements laid over what records and files say, and masks that hide it."""

import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from frbrgraph.errors import InvalidGraphError, NotFoundError
from frbrgraph.graph.levels import Levels
from frbrgraph.graph.overlay import EDIT, MASK
from frbrgraph.rdf import ids
from frbrgraph.rdf.terms import RDF, Fact, Term, node_of, stored_facts, value_of
from frbrgraph.store.roots import Roots, recorded_root
from frbrgraph.store.write import gathering, render, written
from frbrgraph.store.write.documents import context_of
from frbrgraph.store.write.transaction import Write
from frbrgraph.validation.checking import check_addition


class Worksheet:
    def __init__(self, write: Write) -> None:
        self.write = write
        self._ledger, self._base = write.ledger, write.base
        self._touched: set[Term] = set()
        self._new: set[Term] = set()

    def family_of(self, entity: Term) -> Levels:
        """As it is stated: with nothing inherited or derived."""
        self.write.dirty |= written.place(self._ledger, self._base, set())
        root = Roots(self._ledger, self._base).of(entity)
        given = gathering.materials_of(self._ledger, self._base, [root])
        levels = Levels(dict(render.stated_families(given)).get(root, {}))
        if entity not in levels.kinds:
            raise NotFoundError(f"{value_of(entity)} is not an entity of the catalogue, or was removed.")
        return levels

    def is_recorded(self, entity: Term) -> bool:
        return bool(recorded_root(self._ledger, ids.entity_of(self._base, entity)))

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        """A step that is refused leaves nothing behind, in case the caller goes on."""
        self._ledger.execute("SAVEPOINT step")
        try:
            yield
        except BaseException:
            self._ledger.execute("ROLLBACK TO step")
            raise
        finally:
            self._ledger.execute("RELEASE step")

    def create(self, level: str, kind: Term, facts: Iterable[Fact]) -> Term:
        entity = ids.term_of(self._base, f"{level}/{ids.opaque_id(uuid.uuid4().hex)}")
        self._new.add(entity)
        self.add(entity, [(RDF.type, kind), *facts])
        return entity

    def add(self, subject: Term, facts: Iterable[Fact]) -> None:
        self._touched.add(subject)
        written.add(self._ledger, [(subject, name, value, EDIT) for name, value in facts])

    def discard(self, subject: Term, name: Term, value: Term = "") -> None:
        """With no value, all of them: those that a later version of a record brings, too."""
        self._touched.add(subject)
        for alias in written.aliases(self._ledger, self._base, [self._entity(subject)]):
            edited = "subject = ?1 AND predicate = ?2 AND ?3 IN ('', object) AND +document IN (?4, ?5)"
            self.write.dirty |= written.remove(self._ledger, edited, alias, name, value, EDIT, MASK)
        if subject not in self._new:
            written.add(self._ledger, [(subject, name, value, MASK)])

    def replace(self, subject: Term, name: Term, values: Iterable[Term]) -> None:
        self.discard(subject, name)
        self.add(subject, [(name, value) for value in values])

    def remove(self, entity: Term) -> None:
        """Hides an entity, all below it and every link to them. Nothing is deleted, so it can be restored."""
        store = self.write.view().graph.store
        below = self.family_of(entity).downward(entity)
        roots = Roots(self._ledger, self._base)
        linking = {
            str(quad.subject) for one in below for quad in store.quads_for_pattern(None, None, node_of(one))
        }
        affected = {roots.of(one) for one in (entity, *linking)} - {""}
        rows = [(self._entity(one), self._entity(entity)) for one in below]
        self._ledger.executemany("INSERT OR IGNORE INTO removed VALUES (?, ?)", rows)
        self.write.dirty |= affected

    def restore(self, entity: Term) -> None:
        query = "DELETE FROM removed WHERE removal = ? RETURNING entity"
        back = [one for (one,) in self._ledger.execute(query, (self._entity(entity),)).fetchall()]
        if not back:
            raise NotFoundError(
                f"{value_of(entity)} was not removed. Give the IRI that remove() was called on."
            )
        named = self._ledger.among(
            "SELECT theirs.root FROM register AS ours JOIN uses USING (claim) "
            "JOIN records ON number = record JOIN register AS theirs ON theirs.claim = records.claim "
            "WHERE ours.root = ? OR ours.expression IN (...)",
            back,
            self._entity(entity),
        )
        self.write.dirty |= {root for (root,) in named} | written.pointing_at(self._ledger, self._base, back)
        self.write.dirty.add(Roots(self._ledger, self._base).of(entity))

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

    def _entity(self, term: Term) -> str:
        return ids.entity_of(self._base, term)
