"""Roles as qualified contributions, which keep their order."""

from collections.abc import Iterable
from functools import cache
from operator import itemgetter

from frbrgraph.description import Contribution
from frbrgraph.rdf.terms import FG, RDF, Fact, Statements, Term, integer, literal, minted, value_of

Credit = tuple[int, Term, Contribution]
"""Its place in the record, its agent, and the rest."""

RESPONSIBILITIES: tuple[str, ...] = ("primary", "alternative", "secondary")
"""The degrees of responsibility, strongest first."""


def add_credits(family: Statements, owner: Term, credits: Iterable[Credit]) -> None:
    """One contribution for each agent, however many of the owner's records credit them."""
    pooled: dict[Term, list[Credit]] = {}
    for credit in sorted(credits, key=itemgetter(0)):
        pooled.setdefault(credit[1], []).append(credit)
    address = value_of(owner)
    for number, (agent, theirs) in enumerate(pooled.items(), 1):
        node = minted(address, f"#credit-{number}")
        family[owner].append((FG.contribution, node))
        weight = RESPONSIBILITIES[-1]
        said: list[Fact] = []
        for _, _, each in theirs:
            weight = min(weight, each.responsibility, key=RESPONSIBILITIES.index)
            for role in each.roles:
                said.append((FG.role, role))
            said += each.facts
        family[node] = [*_placed(theirs[0][0], weight), (FG.agent, agent), *said]


@cache
def _placed(position: int, weight: str) -> tuple[Fact, ...]:
    return (RDF.type, FG.Contribution), (FG.position, integer(position)), (FG.responsibility, literal(weight))
