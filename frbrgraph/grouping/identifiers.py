"""How far an authority or record number can be trusted."""

import re
from collections.abc import Iterable, Sequence

from frbrgraph.description import Description
from frbrgraph.rdf.ids import is_catalogued
from frbrgraph.text import fold

_LOCAL = "(local)"
_LONGEST_SHARED = 6
"""Libraries count from 1, so their short numbers collide. Long ones come from a shared authority file."""
_AUTHORITY_FILES = re.compile(
    r"https?://(?:www\.)?(?:id\.loc\.gov/(?:authorities|rwo)|viaf\.org|isni\.org|orcid\.org|wikidata\.org"
    r"|d-nb\.info/gnd|idref\.fr|(?:data|catalogue)\.bnf\.fr|id\.worldcat\.org/fast|id\.nlm\.nih\.gov)/"
)


def is_local(identifier: str) -> bool:
    """Tell whether the number names no agency, so that any library may have given it."""
    return identifier.startswith(_LOCAL)


def is_of_authority_file(identifier: str) -> bool:
    """Tell whether it is a number, or an IRI of a shared file, which aims to have one for each entity."""
    return identifier.startswith("(") or bool(_AUTHORITY_FILES.match(identifier))


def select_distinguishing(identifiers: Sequence[str], source: str) -> Sequence[str]:
    """Select those that show two agents or concepts to differ. A graph may mint one for each mention.

    >>> select_distinguishing(["http://example.org/agent/7", "http://viaf.org/viaf/7"], "graph")
    ['http://viaf.org/viaf/7']
    """
    if not source:
        return identifiers
    catalogued = [f"({source}) {iri}" for iri in identifiers if is_catalogued(iri)]
    return [*filter(is_of_authority_file, identifiers), *catalogued]


def are_levels_settled(description: Description) -> bool:
    """Tell whether a cataloguer has said which work a record is, and not only a converter."""
    if description.from_graph and not description.tells_expressions_apart:
        return any(map(is_catalogued, description.work_identifiers))
    return bool(description.work_identifiers)


def make_keys(identifier: str, texts: Iterable[str]) -> list[str]:
    """Make the match keys of a number. A short local one matches only where the names also share a word.

    >>> make_keys("(DLC)n123", ["Sample, Sam"]), make_keys("(local)12", ["Sample, Sam"])
    (['(DLC)n123'], ['(local)12|sample'])
    """
    if not is_local(identifier) or len(identifier) > len(_LOCAL) + _LONGEST_SHARED:
        return [identifier]
    words = {word for text in texts for word in fold(text).split()}
    return [f"{identifier}|{word}" for word in sorted([word for word in words if len(word) > 3] or words)]


def do_clash(first: frozenset[str], second: frozenset[str]) -> bool:
    """Tell whether one authority file gives two groups different numbers, and none gives them the same.

    >>> do_clash({"(DLC)n1"}, {"(DLC)n2"}), do_clash({"(DLC)n1"}, {"(DE-588)2"})
    (True, False)
    """
    return first.isdisjoint(second) and not set(map(_get_authority_file, first)).isdisjoint(
        map(_get_authority_file, second)
    )


def _get_authority_file(identifier: str) -> str:
    if identifier.startswith("("):
        return identifier.partition(")")[0]
    return identifier.rpartition("/")[0] or identifier.partition(":")[0]
