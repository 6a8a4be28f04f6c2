"""Answer the two core queries that look for namesakes which nothing tells apart.

SPARQL compares each work called "Poems" with every other. Here they are sorted into groups in one pass.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection
from functools import cache
from typing import NamedTuple

from frbrgraph.rdf.terms import FG, Term
from frbrgraph.validation.data import Data
from frbrgraph.validation.naming import OUR_SHAPES
from frbrgraph.validation.shapes import SH, Shapes, profile


class Rule(NamedTuple):
    name: Term
    """The property that namesakes share."""
    parts: tuple[Term, ...]
    """The properties that can tell them apart."""
    select_rivals: Callable[[Data, set[Term]], set[Term]]


def find_rule(constraint: Term) -> Rule | None:
    """Return the rule that a sh:sparql constraint states, if it is one of the two."""
    return _read_rules().get(constraint)


def find_indistinct(data: Data, rule: Rule, focus: Collection[Term]) -> list[Term]:
    """Return those of `focus` that share a name, and all their parts, with another entity."""
    names, holders = data.values(rule.name), data.values(rule.name, True)
    shared = {name for node in focus for name in names[node]}
    rivals = rule.select_rivals(data, {node for name in shared for node in holders[name]})
    columns = [data.values(part) for part in rule.parts if part in data.properties]
    parts = {node: tuple(frozenset(column[node]) for column in columns) for node in rivals.union(focus)}
    counts = Counter((name, parts[node]) for node in rivals for name in names[node])
    return [
        node for node in focus if any(counts[name, parts[node]] > (node in rivals) for name in names[node])
    ]


def _select_works(data: Data, nodes: set[Term]) -> set[Term]:
    return nodes.intersection(data.instances[FG.Work])


def _drop_concepts(data: Data, nodes: set[Term]) -> set[Term]:
    return nodes.difference(data.instances[FG.Subject], data.instances[FG.Genre])


@cache
def _read_rules() -> dict[Term, Rule]:
    """The lists of parts are read from the queries, so that the shapes remain the only statement of them."""
    core = Shapes(profile("core").terms())
    rules = {}
    for shape, name, select_rivals in (
        ("DistinctWork", FG.title, _select_works),
        ("DistinctAgent", FG.name, _drop_concepts),
    ):
        (constraint,) = core.all(f"<{OUR_SHAPES}core#{shape}>", SH.sparql)
        (query,) = core.all(constraint, SH.select)
        parts = re.findall(r"fg:(\w+)", query.partition("?part IN")[2])
        rules[constraint] = Rule(name, tuple(FG[part] for part in parts), select_rivals)
    return rules
