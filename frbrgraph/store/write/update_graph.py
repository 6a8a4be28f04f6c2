"""Making the statements of changed families again: names first, then the works that use them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field

import pyoxigraph as ox
from msgspec.structs import astuple

from frbrgraph.graph.labels import NAMING_LINKS
from frbrgraph.rdf.ids import entity_of, number_of, term_of
from frbrgraph.rdf.terms import FG, RDF, Term, node_of
from frbrgraph.search.index import Index
from frbrgraph.store.ledger import Ledger
from frbrgraph.store.roots import Roots
from frbrgraph.store.write import gathering, qualifying, render
from frbrgraph.store.write.render import Rendered
from frbrgraph.store.write.reports import Progress
from frbrgraph.store.write.snapshot_writer import SHARES, Filling
from frbrgraph.store.write.workers import Workers


@dataclass
class _Wave:
    """What some families were known by, and are known by now."""

    old_keys: dict[int, bytes] = field(default_factory=dict)
    new_keys: dict[int, bytes] = field(default_factory=dict)
    old_labels: dict[str, bytes] = field(default_factory=dict)
    new_labels: dict[str, bytes] = field(default_factory=dict)


@dataclass
class Refreshing:
    ledger: Ledger
    base: str
    store: ox.Store
    workers: Workers
    progress: Progress

    def run(self, dirty: set[str]) -> set[Term]:
        """Gives the subjects that are no longer in the graph."""
        empty = not self.ledger.has_rows("families")
        with closing(Filling(self.store, empty=empty)) as filling:
            works = self._works_among(dirty)
            names = sorted(dirty.difference(works))
            renamed = self._wave(names, filling, "Naming agents and subjects")
            if not empty:
                works = list(dict.fromkeys([*works, *self._works_among(self._naming(renamed))]))
            self._wave(works, filling, "Describing works", last=True)
            self.progress("Storing the graph", 0, None)
            return filling.finish()

    def _works_among(self, roots: set[str]) -> list[str]:
        """In the order of their loading, in which neighbours share many names."""
        minted = self.ledger.among(
            "SELECT entity FROM plans WHERE entity IN (...) ORDER BY rowid",
            [root for root in roots if root.startswith("work/")],
        )
        typed = self.ledger.among(
            "SELECT root FROM statements WHERE predicate = ? AND +object = ? AND root IN (...) ORDER BY root",
            roots if self.ledger.has_rows("statements") else (),
            RDF.type,
            FG.Work,
        )
        return list(dict.fromkeys([root for rows in (minted, typed) for (root,) in rows]))

    def _naming(self, renamed: Iterable[str]) -> set[str]:
        """The families that use these names."""
        roots = Roots(self.ledger, self.base)
        links = {node_of(link) for link in NAMING_LINKS}
        return {
            roots.of(str(quad.subject))
            for name in renamed
            for quad in self.store.quads_for_pattern(None, None, node_of(term_of(self.base, name)))
            if quad.predicate in links
        }

    def _wave(self, roots: Sequence[str], filling: Filling, stage: str, *, last: bool = False) -> set[str]:
        """Gives the roots whose labels have changed."""
        wave, before = _Wave(), 0
        for done in self._render(roots, filling, wave):
            self.progress(stage, done, len(roots))
            if last and any(before < share * len(roots) <= done for share in SHARES):
                filling.send_if_large()
            before = done
        requalified = qualifying.requalify(self.ledger, self.base, self.workers, wave.old_keys, wave.new_keys)
        for _ in self._render(sorted(requalified), filling, wave):
            self.progress(stage, len(roots), len(roots))
        filling.send_if_large()
        return {root for root, label in wave.new_labels.items() if label != wave.old_labels.get(root)}

    def _render(self, roots: Sequence[str], filling: Filling, wave: _Wave) -> Iterator[int]:
        """Yields how many are done."""
        index = Index(self.ledger)
        done = 0
        for _, packed in self.workers.map(render.render, gathering.materials(self.ledger, self.base, roots)):
            rendered = render.read_rendered(packed)
            filling.take(rendered.new, rendered.changed, rendered.left)
            self._keep(rendered, wave)
            if rendered.again:
                index.remove([term_of(self.base, root) for root in rendered.again])
            index.add(rendered.entries)
            done += rendered.asked
            yield done

    def _keep(self, rendered: Rendered, wave: _Wave) -> None:
        ledger, families = self.ledger, rendered.families
        query = "SELECT id, root, keys, labels FROM families WHERE id IN (...)"
        for id, root, keys, label in ledger.among(query, map(number_of, rendered.again)).fetchall():
            wave.old_keys[id] = keys
            if root not in wave.new_labels:
                wave.old_labels[root] = label
        ledger.executemany(
            "INSERT INTO families VALUES (?, ?, ?, ?, x'', ?, ?) ON CONFLICT (id) DO UPDATE SET "
            "keys = excluded.keys, identity = excluded.identity, labels = excluded.labels, "
            "subjects = excluded.subjects",
            map(astuple, families),
        )
        wave.new_keys.update([(one.id, one.keys) for one in families if one.keys])
        wave.new_labels.update([(one.root, one.label) for one in families if one.label])
        ledger.among("DELETE FROM families WHERE id IN (...)", map(number_of, rendered.vanished))


def retire(ledger: Ledger, base: str, gone: Iterable[Term]) -> None:
    entities = [entity for term in gone if "#credit-" not in (entity := entity_of(base, term))]
    ledger.executemany("INSERT OR IGNORE INTO retired VALUES (?, '')", [(entity,) for entity in entities])
