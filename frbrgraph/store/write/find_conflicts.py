"""Noticing, at the end of a write, the decisions and edits that the records have moved away from."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import pyoxigraph as ox

from frbrgraph.graph.overlay import overlay
from frbrgraph.grouping.decision_wording import format_groups, format_summary
from frbrgraph.rdf import ids
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import FG, SKOS, Term, is_iri, stored_facts, value_of, values
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.tables import conflicts, decisions, redirects, statements
from frbrgraph.store.tables.conflicts import Subject
from frbrgraph.store.tables.decisions import StoredDecision
from frbrgraph.store.write import render, render_inputs
from frbrgraph.store.write.changes import Effects
from frbrgraph.store.write.workers import batched
from frbrgraph.store.write.written_merges import get_written_entity

_FOLLOW_OTHERS = {FG.filingTitle, FG.publicationStatement, FG.contribution}
"""These are hidden along with a title, a publisher or an agent, and would only repeat its conflict."""


@dataclass
class ConflictFinder:
    ledger: Ledger
    base: str
    effects: Effects
    graph: Callable[[], ox.Store]
    graph_before: Callable[[], ox.Store | None]
    rereading: bool
    """True if the rules have changed and the records have not."""

    def run(self) -> list[str]:
        """Bring the list of conflicts up to date, and return the messages of those that this write caused."""
        known = conflicts.read_messages(self.ledger)
        decided = decisions.read_all(self.ledger)
        written = statements.read_subjects(self.ledger, {*self.effects.rendered, ""})
        found: dict[Subject, str] = {}
        for decision in decided:
            found.update(self._check_decision(decision, known))
        found.update(self._find_lost_edits(written, known))
        found.update(self._find_moved_edits(known))
        found.update(self._find_hidden_changes(written, known))
        # Nothing has happened to the edits in the subgraphs that this write left alone.
        found.update(
            (subject, message)
            for subject, message in known.items()
            if subject.kind != "moved" and subject.entity and self._is_untouched(subject.entity, written)
        )
        new = {subject: message for subject, message in found.items() if known.get(subject) != message}
        conflicts.delete(self.ledger, known.keys() - found.keys())
        conflicts.add(self.ledger, new)
        # A decision that is imported before its records is said to wait for them.
        return [message for subject, message in new.items() if subject.decision not in self.effects.decided]

    def _is_untouched(self, entity: str, written: dict[Term, str]) -> bool:
        aliases = [ids.term_of(self.base, alias) for alias in redirects.find_aliases(self.ledger, [entity])]
        return written.keys().isdisjoint(aliases) and statements.has_subject(self.ledger, aliases)

    def _check_decision(
        self, decision: StoredDecision, known: dict[Subject, str]
    ) -> Iterator[tuple[Subject, str]]:
        lost, moved = Subject("lost", decision.number), Subject("moved", decision.number)
        if moved in known:
            yield moved, known[moved]
        if decision.number not in {*self.effects.followed, *self.effects.decided}:
            yield from [(lost, known[lost])] if lost in known else []
            return
        named = decisions.locate(self.ledger, decision)
        standing = {one.part for one in named if one.place or get_written_entity(one.label)}
        summary = format_summary(
            decision.stated.action, decision.stated.level, format_groups(decision.stated)
        )
        start = f"Decision {decision.number}, to {summary},"
        undo = f"`frbrgraph undo {decision.number}` withdraws it"
        if len(standing) < len(decision.stated.groups):
            yield lost, f"{start} names what no record gives now. It waits in case that returns; {undo}."
        depth = int(decision.stated.level == "expression")
        entities = {one.place[depth] for one in named if one.place}
        joined = [old for old in sorted(self.effects.merged) if self.ledger.successor(old) in entities]
        if joined and not self.effects.decided:
            others = "; ".join(dict.fromkeys(map(self._format_old, [*joined, *sorted(entities)])))
            yield (
                moved,
                f"{start} followed a changed record, and now reaches all of: {others}. "
                f"If that is wrong, {undo}.",
            )

    def _find_lost_edits(
        self, written: dict[Term, str], known: dict[Subject, str]
    ) -> Iterator[tuple[Subject, str]]:
        retired = redirects.read_successors(self.ledger, (ids.entity_of(self.base, term) for term in written))
        removed = statements.read_removed(self.ledger, self.base) if retired else set()
        for entity in retired:
            term = ids.term_of(self.base, self.ledger.successor(entity) or entity)
            # A credit has no heading to know it by, and goes with the entity that it is of.
            if (
                term not in removed
                and not entity.startswith("node/")
                and not stored_facts(self.graph(), term)
            ):
                subject = Subject("lost", entity=entity)
                yield (
                    subject,
                    known.get(subject)
                    or (
                        f"What was written about {self._format_old(entity)} is not in the graph, since that "
                        "has left the catalogue. It is kept, and returns if that does."
                    ),
                )

    def _find_moved_edits(self, known: dict[Subject, str]) -> Iterator[tuple[Subject, str]]:
        ledger, effects = self.ledger, self.effects
        for subject, message in known.items():
            if subject.kind == "moved" and subject.entity:
                parted_again = subject.property == "merged" and not ledger.successor(subject.entity)
                if not parted_again and statements.is_written_about(ledger, self.base, subject.entity):
                    yield subject, message
        asked_for = set(effects.decided.values())
        for entity in sorted(effects.merged | effects.carried_off) if ledger.has_rows("statements") else ():
            successor = ledger.successor(entity)
            is_moved = successor or (successor is None and entity in effects.carried_off)
            if (
                is_moved
                and ids.level_of(entity) not in asked_for
                and statements.is_written_about(ledger, self.base, entity)
            ):
                now = self._format(self.graph(), successor or entity)
                yield (
                    Subject("moved", entity=entity, property="merged" if successor else ""),
                    (
                        f"What was written about {self._format_old(entity)} now stands on {now}, where its "
                        "records went. Check that it is true there."
                    ),
                )

    def _find_hidden_changes(
        self, written: dict[Term, str], known: dict[Subject, str]
    ) -> Iterator[tuple[Subject, str]]:
        """Compare what each edit hides with what it hid when it was made."""
        edited = {subject for subject, _ in self.effects.written}
        roots = sorted({root for root in written.values() if ids.is_minted(root)})
        for batch in batched(roots, render_inputs.SUBGRAPHS_AT_ONCE):
            given = render_inputs.read_input(self.ledger, self.base, batch)
            for root in given.plans:
                recorded = render.assemble_recorded(given, root)
                of_root = given.written.get(root, [])
                shown = overlay(ids.term_of(self.base, root), dict(recorded), of_root, set())
                for term in {statement[0] for statement in of_root}.intersection(recorded):
                    hidden: dict[Term, set[Term]] = {}
                    for name, value in set(recorded[term]).difference(shown.get(term, ())):
                        if name not in _FOLLOW_OTHERS and not (
                            is_iri(value) and value.startswith(self.base, 1)
                        ):
                            hidden.setdefault(name, set()).add(value)
                    yield from self._compare_hidden(term, hidden, term in edited, known)

    def _compare_hidden(
        self, term: Term, hidden: dict[Term, set[Term]], is_edited: bool, known: dict[Subject, str]
    ) -> Iterator[tuple[Subject, str]]:
        entity = ids.entity_of(self.base, term)
        intended = conflicts.read_hidden(self.ledger, entity)
        for name, now in hidden.items():
            subject = Subject("hides", entity=entity, property=name)
            changed = now - intended.get(name, set())
            is_unchanged_record = subject not in known and (is_edited or self.rereading)
            if changed and ((term, name) in self.effects.written or is_unchanged_record):
                conflicts.write_hidden(self.ledger, entity, name, now)
            elif changed:
                said = "; ".join(f'"{value_of(value)}"' for value in sorted(changed))
                yield (
                    subject,
                    (
                        f"An edit of {self._format(self.graph(), entity)} hides a new "
                        f"{value_of(name).partition('#')[2]} "
                        f"from its record: {said}. Set the value again to keep it or to take the record's."
                    ),
                )

    def _format_old(self, entity: str) -> str:
        return self._format(self.graph_before(), entity)

    def _format(self, graph: ox.Store | None, entity: str) -> str:
        term = ids.term_of(self.base, entity)
        headings = values(stored_facts(graph, term), SKOS.prefLabel) if graph is not None else []
        return f'"{value_of(choose(headings))}" {term}' if headings else term
