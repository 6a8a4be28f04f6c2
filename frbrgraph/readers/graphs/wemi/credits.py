"""Who is responsible for each level, by a property that names the role or through a creation event."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from frbrgraph.description import Contribution, Level, Name
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Term, first_value, literal
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.values import list_identifiers, parse_name
from frbrgraph.readers.graphs.wemi import nomens, rda_elements
from frbrgraph.readers.graphs.wemi.agents import read_agent
from frbrgraph.readers.graphs.wemi.statements import read_statements
from frbrgraph.readers.mapping import credits
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.text import fold

_RELATORS = "id.loc.gov/vocabulary/relators/"
_CREATION_EVENTS = "lrmoo:R16i ^lrmoo:R16 lrmoo:R17i ^lrmoo:R17 crm:P94i ^crm:P94"
ROLES = {
    **rda_elements.ROLES,
    **dict.fromkeys(("lrmer:R5", "lrmer:R6", "lrmer:R7", "lrmer:R5i", "lrmer:R6i", "lrmer:R7i"), ""),
    **dict.fromkeys(("lrmer:R8", "lrmer:R8i"), "mfr"),
    **dict.fromkeys(("lrmer:R9", "lrmer:R9i"), "dst"),
    **{
        f"frbr:{name}{inverse}": ""
        for name in ("creator", "realizer", "producer", "responsibleEntity")
        for inverse in ("", "Of")
    },
    **dict.fromkeys(("dcterms:creator", "dc:creator", "foaf:maker", "foaf:made"), "cre"),
    **dict.fromkeys(("dcterms:contributor", "dc:contributor"), "ctb"),
}
"""From an entity to an agent, or the other way. A MARC relator may also be a property."""
_CAPTION = re.compile(r"[^(:]*\w: ")
_VAGUE = ("", "cre", "ctb")
_NOT_CREATORS = {"dgg", "dgs", "dte", "hnr", "rcp", "spn", "isb", "prn", "pro", "fmp"}


class Credit(NamedTuple):
    agent: Name
    level: Level
    """Of the entity that has it."""
    roles: tuple[Term, ...]


def _find_role(name: str) -> str | None:
    return name[:-1].rpartition("/")[2] if _RELATORS in name else ROLES.get(name)


def _is_description(agent: Node) -> bool:
    """RDA lets a sentence stand for an agent. No heading has a caption, as `Printed by: Berg` does."""
    return bool(_CAPTION.match(agent.text))


def _list_agents(entity: Node) -> Iterator[tuple[Node, str]]:
    """Yield each agent of an entity with a role, as `ROLES` gives it."""
    for name, agents in entity.outgoing.items():
        if (role := _find_role(name)) is not None:
            entity.asked.add(name)
            # As text these are parts of the imprint or of a thesis note.
            is_said = role in ("pbl", "dgg")
            named = (agent for agent in agents if not _is_description(agent))
            yield from ((agent, role) for agent in named if not (is_said and agent.is_literal))
    for name, agents in entity.incoming.items():
        if name in ROLES:
            yield from ((agent, ROLES[name]) for agent in agents if not agent.level)
    for event in entity.follow(_CREATION_EVENTS):
        yield from ((agent, "") for agent in event.follow("crm:P14 ^crm:P14i"))


def list_credits(draft: Draft, entity: Node) -> list[Credit]:
    """List an entity's named agents. One that is only its subject, and so related to it, is left out."""
    level: Level = "work" if entity.level == "work" else "expression"
    subjects = entity.follow(
        "rdaw:subjectPerson rdaw:subjectFamily rdaw:subjectCorporateBody rdaw:subjectAgent"
    )
    is_created = any("creator" in name for name in entity.outgoing)
    roles: dict[Node, set[str]] = {}
    for agent, role in _list_agents(entity):
        if role or is_created or agent not in subjects:
            roles.setdefault(agent, set()).add(role)
    found = []
    for agent, own in roles.items():
        terms = tuple(codes.role(role) or literal(role) for role in sorted(own) if role not in _VAGUE)
        if name := read_agent(draft, agent) or _name_from_heading(draft, entity, agent, list(roles)):
            # Dublin Core's creator is that of the work, wherever it stands.
            found.append(Credit(name, "work" if "cre" in own else level, terms))
    return found


def _name_from_heading(draft: Draft, work: Node, agent: Node, agents: list[Node]) -> Name | None:
    """Name a work's one nameless agent by the access point: `Vidal, Anne. Tides`, less the title."""
    heading = nomens.find_access_point(work) if work.level == "work" else ""
    if not heading:
        return None
    starts = [heading.rfind(f" {title}") for title in nomens.list_titles(work)]
    named = [name for other in agents if (name := read_agent(draft, other))]
    if len(agents) - len(named) > 1 or max(starts, default=0) < 1 or find_headed(named, heading):
        return None
    name = parse_name(draft, [heading[: max(starts)]])
    return name and replace(name, identifiers=list_identifiers(agent))


def find_headed(names: list[Name], heading: str) -> Name | None:
    """Find the agent whose name begins a heading."""
    words = f"{fold(heading)} "
    fitting = [name for name in names if words.startswith(f"{fold(name.name)} ")]
    return max(fitting, key=lambda name: (len(name.name), name.dates in heading, name), default=None)


def choose_creator(work: Node | None, found: list[Credit], statement: str = "") -> Name | None:
    """Choose by the work's access point. With none, take the author whom the statement names first."""
    if heading := nomens.find_access_point(work) if work else "":
        return find_headed([credit.agent for credit in found if credit.level == "work"], heading)
    creators = [
        credit
        for credit in found
        if any(
            codes.role_level(role) == "work" and codes.code_of(role) not in _NOT_CREATORS
            for role in credit.roles
        )
        or (credit.level == "work" and not credit.roles)
    ]
    authors = [credit for credit in creators if codes.role("aut") in credit.roles] or creators
    return min((credit.agent for credit in authors), key=lambda name: _rank(name, statement), default=None)


def _rank(agent: Name, statement: str) -> tuple[bool, int, Name]:
    place = credits.mentioned(agent, statement)
    return place < 0, place, agent


def read_credits(draft: Draft, entities: list[Node], work: Node | None) -> None:
    """Credit the creator first, and the rest in the order of the statement of responsibility."""
    found = [credit for entity in entities for credit in list_credits(draft, entity)]
    read_statements(draft, entities[0], [credit.agent for credit in found])
    statement = fold(first_value(draft.description.manifestation, FG.statementOfResponsibility))
    creator = choose_creator(work, found, statement)
    for agent in sorted(
        {credit.agent for credit in found}, key=lambda name: (name != creator, _rank(name, statement))
    ):
        own = [credit for credit in found if credit.agent == agent]
        roles = tuple(dict.fromkeys(role for credit in own for role in credit.roles))
        if agent == creator or roles or all(credit.level != "work" for credit in own):
            credits.credit(draft, agent, roles, "primary" if agent == creator else "secondary")
        else:
            draft.description.contributions.append(Contribution(agent, level="work"))
    _note_descriptions(draft, entities)
    _warn_of_nameless(draft, entities, {number for credit in found for number in credit.agent.identifiers})


def _note_descriptions(draft: Draft, entities: list[Node]) -> None:
    for entity in entities:
        agents = (agent for name in entity.outgoing if name in ROLES for agent in entity.outgoing[name])
        for agent in filter(_is_description, agents):
            draft.say("manifestation", FG.note, agent.label)


def _warn_of_nameless(draft: Draft, entities: list[Node], credited: set[str]) -> None:
    agents = dict.fromkeys(agent for entity in entities for agent, role in _list_agents(entity) if role)
    for agent in agents:
        if agent.iri and credited.isdisjoint(list_identifiers(agent)):
            message = f"{agent.iri} has no name, so it is not credited. Load a description of it."
            draft.warn("agent not described", message, "")
