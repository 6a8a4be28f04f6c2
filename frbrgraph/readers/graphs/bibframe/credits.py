"""Contributions: an agent with its roles."""

from collections.abc import Iterator

from frbrgraph.description import Name, Responsibility
from frbrgraph.rdf import codes
from frbrgraph.rdf.ids import is_catalogued
from frbrgraph.rdf.terms import FG, Term, first_value
from frbrgraph.readers.graphs.bibframe.headings import PRIMARY, read_agent
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.values import find_coded
from frbrgraph.readers.mapping import credits
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.text import fold

_AUTHORS = {"aut", "cre"}
_NO_ROLE = "ctb"
"""What converters put where the MARC record gave no role."""


def _read_roles(contribution: Node) -> tuple[Term, ...]:
    roles: list[Term] = []
    for node in contribution.follow("bf:role"):
        known = find_coded(node, codes.role) or codes.role(node.find_text("bf:code"))
        roles += [known] if known else credits.roles_of((node.iri,), tuple(node.labels[:1]))
    return tuple(role for role in sorted(set(roles)) if codes.code_of(role) != _NO_ROLE)


def _list_credits(entities: list[Node]) -> Iterator[tuple[Node, Node | None, tuple[Term, ...]]]:
    """Yield each agent with its contribution and its roles. A relator may also be used as a property."""
    for entity in entities:
        for contribution in entity.follow("bf:contribution"):
            for agent in contribution.follow("bf:agent") or [contribution]:
                yield agent, contribution, _read_roles(contribution)
        for name in entity.outgoing:
            if name.startswith("relators:") and (role := codes.role(name.removeprefix("relators:"))):
                yield from ((agent, None, (role,)) for agent in entity.follow(name))


def read_contributions(draft: Draft, entities: list[Node]) -> None:
    """Credit the agents of these entities, in the order of the statement of responsibility: RDF has none."""
    found: dict[Name, tuple[Responsibility, tuple[Term, ...]]] = {}
    for node, contribution, stated_roles in _list_credits(entities):
        if not (agent := read_agent(draft, node, contribution)):
            _warn_of_nameless(draft, node)
            continue
        # A hub repeats its works' author, and may do so without the IRI.
        agent = next((known for known in found if _is_repeated(known, agent)), agent)
        responsibility, roles = found.get(agent, ("secondary", ()))
        found[agent] = (
            "primary" if contribution and contribution.is_a(PRIMARY) else responsibility,
            tuple(dict.fromkeys(roles + stated_roles)),
        )
    authors = [agent for agent, (_, roles) in found.items() if _AUTHORS & set(map(codes.code_of, roles))]
    is_marked = any(responsibility == "primary" for responsibility, _ in found.values())
    if len(authors) == 1 and not is_marked and not any(is_catalogued(entity.iri) for entity in entities):
        # Not every producer marks a primary contribution. Our own export leaves it out on purpose.
        found[authors[0]] = ("primary", found[authors[0]][1])
    statement = fold(first_value(draft.description.manifestation, FG.statementOfResponsibility))

    def rank(agent: Name) -> tuple[bool, bool, int, Name]:
        place = credits.mentioned(agent, statement)
        return found[agent][0] != "primary", place < 0, place, agent

    for agent in sorted(found, key=rank):
        responsibility, roles = found[agent]
        credits.credit(draft, agent, roles, responsibility)


def _is_repeated(known: Name, agent: Name) -> bool:
    is_alike = (known.name, known.dates, known.qualifier) == (agent.name, agent.dates, agent.qualifier)
    return is_alike and not (
        known.identifiers and agent.identifiers and known.identifiers != agent.identifiers
    )


def _warn_of_nameless(draft: Draft, agent: Node) -> None:
    if agent.iri:
        message = f"{agent.iri} has no name, so it is not credited. Load a description of it."
        draft.warn("agent not described", message, "bf:agent")
