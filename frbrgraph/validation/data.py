"""The graph under test, read one property at a time."""

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from itertools import repeat
from sys import intern

import pyoxigraph as ox

from frbrgraph.rdf.lines import Triple as Triple
from frbrgraph.rdf.terms import RDF, RDFS, Term, node_of, quads, term_of

_INDEXES_KEPT = 16
_TERMS_KEPT = 8_000_000


class Index(dict[Term, Sequence[Term]]):
    """The distinct nodes that one property leads to from each node. It leads nowhere from any other."""

    def __missing__(self, node: Term) -> Sequence[Term]:
        return ()


class Data(ABC):
    store: ox.Store
    """Where SPARQL constraints run."""

    def __init__(self) -> None:
        self.values = lru_cache(_INDEXES_KEPT)(self._values)
        self._members: dict[Term, set[Term]] = {}

    @property
    @abstractmethod
    def properties(self) -> Collection[Term]: ...

    @abstractmethod
    def _column(self, predicate: Term) -> list[Term]:
        """A property's subjects and values by turns, which is the least memory that they can take."""

    @abstractmethod
    def store_is_exact(self) -> bool:
        """False if `store` spells some literal differently: it turns `"01"^^xsd:int` into `1`."""

    @abstractmethod
    def values_of(self, subject: Term, predicate: Term, inverse: bool = False) -> Sequence[Term]:
        """For a few look-ups in each of many properties, where `values` is for many in one."""

    def subjects(self, predicate: Term) -> Iterable[Term]:
        return self._column(predicate)[::2]

    def objects(self, predicate: Term) -> Iterable[Term]:
        return self._column(predicate)[1::2]

    def triples(self) -> Iterator[Triple]:
        for predicate in self.properties:
            column = self._column(predicate)
            yield from zip(column[::2], repeat(predicate), column[1::2])

    def members(self, kind: Term) -> set[Term]:
        """The instances of a class and of its subclasses."""
        if kind not in self._members:
            kinds = reach([kind], self.values(RDFS.subClassOf, True))
            self._members[kind] = {node for subclass in kinds for node in self.instances.get(subclass, ())}
        return self._members[kind]

    @cached_property
    def instances(self) -> Index:
        """The nodes that are stated to be of each class."""
        return self._values(RDF.type, True)

    def _values(self, predicate: Term, inverse: bool = False) -> Index:
        """A property's values by subject, or with `inverse` its subjects by value."""
        column = self._column(predicate)
        keys, values = (column[1::2], column[::2]) if inverse else (column[::2], column[1::2])
        index = Index(zip(keys, zip(values), strict=True))
        if len(index) < len(keys):
            several: dict[Term, dict[Term, None]] = {key: {} for key, n in Counter(keys).items() if n > 1}
            for key, value in zip(keys, values, strict=True):
                if key in several:
                    several[key][value] = None
            index.update((key, tuple(found)) for key, found in several.items())
        return index


def reach(start: Iterable[Term], links: Mapping[Term, Sequence[Term]]) -> set[Term]:
    """`start`, and all that can be reached from it."""
    found = set(start)
    waiting = list(found)
    while waiting:
        new = set(links.get(waiting.pop(), ())) - found
        found |= new
        waiting += new
    return found


def spelt(node: object) -> Term:
    """`term_of`, but quicker for the many nodes that need no escape."""
    term = str(node)
    return term_of(node) if "\\" in term else term


def spelt_out(triples: Iterable[ox.Triple | ox.Quad]) -> Iterator[Triple]:
    return ((str(triple.subject), str(triple.predicate), spelt(triple.object)) for triple in triples)


class Written(Data):
    """Statements exactly as someone wrote them."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        super().__init__()
        self._columns: dict[Term, list[Term]] = defaultdict(list)
        self._kept = cache(self._values)
        once = dict[Term, Term]().setdefault
        for subject, predicate, value in triples:
            self._columns[predicate] += once(subject, subject), once(value, value)

    @property
    def properties(self) -> Collection[Term]:
        return self._columns.keys()

    def _column(self, predicate: Term) -> list[Term]:
        return self._columns.get(predicate, [])

    def values_of(self, subject: Term, predicate: Term, inverse: bool = False) -> Sequence[Term]:
        return self._kept(predicate, inverse).get(subject, ())

    @cached_property
    def store(self) -> ox.Store:  # type: ignore[override]
        store = ox.Store()
        for predicate in self.properties:
            store.extend(
                quads({s: [(predicate, o) for o in os] for s, os in self._values(predicate).items()})
            )
        return store

    def store_is_exact(self) -> bool:
        return not self._rewritten

    @cached_property
    def _rewritten(self) -> set[Term]:
        typed = {value for column in self._columns.values() for value in column if value[-1] == ">"}
        typed = {value for value in typed if value[0] == '"'}
        trial = ox.Store()
        trial.extend(quads({RDF.nil: [(RDF.value, value) for value in typed]}))
        return typed - {spelt(quad.object) for quad in trial}


class Stored(Data):
    """A store. A property is read when it is needed, and forgotten if too much is being held."""

    def __init__(self, store: ox.Store) -> None:
        super().__init__()
        self.store = store
        self._columns: dict[Term, list[Term]] = {}

    @cached_property
    def properties(self) -> Collection[Term]:
        rows = self.store.query("SELECT DISTINCT ?property { ?subject ?property ?value }")
        assert isinstance(rows, ox.QuerySolutions)
        return {str(row[0]) for row in rows}

    def _column(self, predicate: Term) -> list[Term]:
        if predicate not in self.properties:
            return []
        if predicate not in self._columns:
            if sum(map(len, self._columns.values())) > _TERMS_KEPT:
                self._columns.clear()
            rows = self.store.query(f"SELECT ?subject ?value {{ ?subject {predicate} ?value }}")
            assert isinstance(rows, ox.QuerySolutions)
            column = self._columns[predicate] = []
            for row in rows:
                value = spelt(row[1])
                column += intern(str(row[0])), value if value[0] == '"' else intern(value)
        return self._columns[predicate]

    def values_of(self, subject: Term, predicate: Term, inverse: bool = False) -> Sequence[Term]:
        start, link = node(subject), ox.NamedNode(predicate[1:-1])
        if inverse:
            return [str(quad.subject) for quad in self.store.quads_for_pattern(None, link, start)]
        if isinstance(start, ox.Literal):
            return ()
        return [spelt(quad.object) for quad in self.store.quads_for_pattern(start, link, None)]

    def store_is_exact(self) -> bool:
        return True


def node(term: Term) -> ox.NamedNode | ox.BlankNode | ox.Literal:
    return ox.BlankNode(term[2:]) if term[0] == "_" else node_of(term)
