"""The vocabularies taken together: the short names of their terms, and how they link their levels."""

import re
from collections.abc import Iterable, Sequence

from frbrgraph.rdf.terms import PREFIXES, Term
from frbrgraph.readers.graphs.vocabulary import EntityLevel, Vocabulary

LEVELS: tuple[EntityLevel, ...] = ("work", "expression", "manifestation", "item")
_COMMON_PREFIXES = {
    **{prefix: PREFIXES[prefix] for prefix in ("rdf", "rdfs", "owl", "skos")},
    "skosxl": "http://www.w3.org/2008/05/skos-xl#",
    "dcterms": "http://purl.org/dc/terms/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "schema": "http://schema.org/",
    "relators": "http://id.loc.gov/vocabulary/relators/",
    "madsrdf": "http://www.loc.gov/mads/rdf/v1#",
}
"""Namespaces that producers use beside any vocabulary, and that are no sign of one."""
_SCHEME = re.compile(r"^https?://(?:www\.)?")


class Schema:
    def __init__(self, vocabularies: Sequence[Vocabulary]) -> None:
        self.vocabularies = {vocabulary.name: vocabulary for vocabulary in vocabularies}
        self.classes: dict[str, EntityLevel] = {}
        self.to_parent: dict[str, EntityLevel] = {}
        self.from_parent: dict[str, EntityLevel] = {}
        """For each link between levels, the level of its lower end."""
        self.signs_of_full: dict[EntityLevel, set[str]] = {level: set() for level in LEVELS}
        self.attached = {name for vocabulary in vocabularies for name in vocabulary.attached.split()}
        self._owners = {prefix: vocabulary for vocabulary in vocabularies for prefix in vocabulary.prefixes}
        self._short_names: dict[Term, str] = {}
        prefixes = dict(_COMMON_PREFIXES)
        for vocabulary in vocabularies:
            prefixes |= vocabulary.prefixes
            for level, tier in vocabulary.tiers.items():
                self.classes |= dict.fromkeys(tier.classes.split(), level)
                self.to_parent |= dict.fromkeys(tier.to_parent.split(), level)
                self.from_parent |= dict.fromkeys(tier.from_parent.split(), level)
                self.signs_of_full[level].update(tier.signs_of_full.split())
        namespaces = ((_SCHEME.sub("", namespace), prefix) for prefix, namespace in prefixes.items())
        self._namespaces = sorted(namespaces, reverse=True)  # A namespace comes before any that begins it.

    def shorten(self, term: Term) -> str:
        """Return the short name of a class or a property, or the term itself if its namespace is unknown."""
        if term not in self._short_names:
            self._short_names[term] = self._make_short_name(term)
        return self._short_names[term]

    def _make_short_name(self, term: Term) -> str:
        address = _SCHEME.sub("", term[1:-1])
        for namespace, prefix in self._namespaces:
            if address.startswith(namespace):
                name = f"{prefix}:{address.removeprefix(namespace)}"
                return self._owners[prefix].respell(name) if prefix in self._owners else name
        return term

    def find_owner(self, name: str) -> Vocabulary | None:
        """Return the vocabulary that a short name is of."""
        prefix = name.partition(":")[0]
        owner = self._owners.get(prefix)
        return owner if owner and prefix not in owner.borrowed.split() else None

    def links_levels(self, name: str) -> bool:
        return name in self.to_parent or name in self.from_parent

    def find_level(self, classes: Iterable[str]) -> EntityLevel | None:
        """Return the lowest level that any of these classes is on."""
        levels = [self.classes[name] for name in classes if name in self.classes]
        return max(levels, key=LEVELS.index, default=None)
