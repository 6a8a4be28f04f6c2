"""Turn credits into fg:Contribution nodes, which hold an agent's roles and place in the order."""

from collections.abc import Iterable
from functools import cache
from operator import itemgetter

from frbrgraph.description import Contribution
from frbrgraph.rdf.terms import FG, RDF, Fact, Statements, Term, integer, literal, minted, value_of

Credit = tuple[int, Term, Contribution]
"""A credit's position in its record, the agent's IRI, and the contribution as it was read."""

RESPONSIBILITIES: tuple[str, ...] = ("primary", "alternative", "secondary")
"""The degrees of responsibility, strongest first."""


def add_credits(subgraph: Statements, owner: Term, credits: Iterable[Credit]) -> None:
    """Add one contribution for each agent, however many of the owner's records credit them."""
    pooled: dict[Term, list[Credit]] = {}
    for credit in sorted(credits, key=itemgetter(0)):
        pooled.setdefault(credit[1], []).append(credit)
    address = value_of(owner)
    for number, (agent, agent_credits) in enumerate(pooled.items(), 1):
        node = minted(address, f"#credit-{number}")
        subgraph[owner].append((FG.contribution, node))
        weight = RESPONSIBILITIES[-1]
        facts: list[Fact] = []
        for _, _, contribution in agent_credits:
            weight = min(weight, contribution.responsibility, key=RESPONSIBILITIES.index)
            for role in contribution.roles:
                facts.append((FG.role, role))
            facts += contribution.facts
        subgraph[node] = [*_make_position_facts(agent_credits[0][0], weight), (FG.agent, agent), *facts]


@cache
def _make_position_facts(position: int, weight: str) -> tuple[Fact, ...]:
    return (RDF.type, FG.Contribution), (FG.position, integer(position)), (FG.responsibility, literal(weight))
