"""Turtle taken through derivation and into an index, as a load does, but in memory."""

import sqlite3

import pyoxigraph as ox

from frbrgraph.graph import degression, headings, labels, qualifiers
from frbrgraph.rdf.graph import LocalGraph
from frbrgraph.rdf.ontology import PARENT_LINKS
from frbrgraph.rdf.terms import FG, PREFIXES, SKOS, language_of, quads, statements_of, value_of, values

HEAD = "".join(
    f"@prefix {name}: <{iri}> . " for name, iri in {**PREFIXES, "": "https://example.org/"}.items()
)


def ex(name):
    return f"<https://example.org/{name}>"


def parse(turtle):
    return statements_of(ox.parse(HEAD + turtle, ox.RdfFormat.TURTLE))


def families_of(statements):
    parents = {}
    for subject, facts in statements.items():
        for name, value in facts:
            if name in PARENT_LINKS and value in statements:
                parents[subject] = value
            elif name == FG.contribution:
                parents[value] = subject
    families = {}
    for subject, facts in statements.items():
        root = subject
        while root in parents:
            root = parents[root]
        families.setdefault(root, {})[subject] = list(facts)
    return families


class Catalogued:
    def __init__(self, source):
        self.families = families_of(parse(source) if isinstance(source, str) else source)
        self.labels = {}
        named = {root: family for root, family in self.families.items() if labels.build_labels(root, family)}
        self._derive(named)
        self._derive({root: family for root, family in self.families.items() if root not in named})
        self.statements = {s: facts for family in self.families.values() for s, facts in family.items()}

    def _derive(self, families):
        read = {root: degression.expand(family) for root, family in families.items()}
        identities = {root: qualifiers.identity_of(root, each, self.labels) for root, each in read.items()}
        for root, added in qualifiers.qualify(identities).items():
            for name, value in added[root]:
                read[root].state(root, name, [*read[root].values[root].get(name, ()), value])
        for levels in read.values():
            headings.add_headings(levels, self.labels)
        for root, family in families.items():
            self.labels |= labels.build_labels(root, family)

    def heading(self, name, lang=""):
        stated = values(self.statements[ex(name)], SKOS.prefLabel)
        [heading] = [value_of(label) for label in stated if language_of(label) == lang]
        return heading

    def variants(self, name):
        return sorted(map(value_of, values(self.statements[ex(name)], SKOS.altLabel)))

    def graph(self):
        store = ox.Store()
        store.extend(quads(self.statements))
        return LocalGraph(store)

    def entries(self):
        from frbrgraph.search.entries import build_entry

        return [build_entry(root, family, self.labels) for root, family in self.families.items()]

    def index(self):
        from frbrgraph.search.index import Index

        index = Index(sqlite3.connect(":memory:"))
        index.create()
        index.add(self.entries())
        return index
