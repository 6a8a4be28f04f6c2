"""Reading and writing an entity's contributions."""

from typing import NamedTuple

from frbrgraph.edit.cataloguing.worksheet import Worksheet
from frbrgraph.graph.levels import Levels, read_year
from frbrgraph.rdf.terms import FG, Term, integer
from frbrgraph.store.tables import statements


class Credit(NamedTuple):
    agent: Term
    roles: list[Term]


def list_credits(levels: Levels, owner: Term) -> list[Credit]:
    nodes = [levels.values.get(node, {}) for node in sorted(levels.values[owner].get(FG.contribution, ()))]
    nodes.sort(key=lambda node: read_year(node, FG.position) or 0)
    return [
        Credit(agent, sorted(node.get(FG.role, ()))) for node in nodes for agent in node.get(FG.agent, ())
    ]


def add_credit(sheet: Worksheet, owner: Term, credit: Credit) -> None:
    """Add a contribution after the others."""
    levels = sheet.read_subgraph(owner)
    nodes = [levels.values.get(node, {}) for node in levels.values[owner].get(FG.contribution, ())]
    last = max([len(nodes), *(read_year(node, FG.position) or 0 for node in nodes)])
    facts = [(FG.agent, credit.agent), (FG.position, integer(last + 1))]
    node = sheet.create("node", FG.Contribution, [*facts, *((FG.role, role) for role in credit.roles)])
    sheet.add(owner, [(FG.contribution, node)])


def add_missing_credits(sheet: Worksheet, owner: Term, credits: list[Credit]) -> None:
    """Credit those agents, and those of their roles, that are not credited yet."""
    for agent, roles in credits:
        held = [credit for credit in list_credits(sheet.read_subgraph(owner), owner) if credit.agent == agent]
        missing = [role for role in roles if not any(role in credit.roles for credit in held)]
        if missing or not held:
            add_credit(sheet, owner, Credit(agent, missing))


def discard_credits(sheet: Worksheet, owner: Term, agent: Term) -> None:
    sheet.discard(owner, FG.agent, agent)
    levels = sheet.read_subgraph(owner)
    for node in levels.values[owner].get(FG.contribution, ()):
        if agent in levels.values.get(node, {}).get(FG.agent, ()):
            sheet.discard(owner, FG.contribution, node)
            # One that an edit made would otherwise stay in the graph, with nothing linking to it.
            sheet.delete_edits(statements.read_edits(sheet.write.ledger, [node]))


def replace_credits(sheet: Worksheet, owner: Term, credits: list[Credit]) -> None:
    """Make these the only contributions, in this order. Those at the start that are right are left alone."""
    held = list_credits(sheet.read_subgraph(owner), owner)
    kept = 0
    while kept < min(len(held), len(credits)) and held[kept] == (
        credits[kept].agent,
        sorted(credits[kept].roles),
    ):
        kept += 1
    # Credits are discarded by agent, so one who is credited twice loses both.
    if {credit.agent for credit in held[:kept]} & {credit.agent for credit in held[kept:]}:
        kept = 0
    for credit in held[kept:]:
        discard_credits(sheet, owner, credit.agent)
    for credit in credits[kept:]:
        add_credit(sheet, owner, credit)
