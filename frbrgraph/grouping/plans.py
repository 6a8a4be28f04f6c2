"""A plan is what grouping decided for one work, agent or concept."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Literal

from msgspec import Raw, Struct, msgpack

from frbrgraph.description import Concept, Name
from frbrgraph.grouping import concepts
from frbrgraph.grouping.agents import agents
from frbrgraph.grouping.decisions import Decision, remove_mark
from frbrgraph.grouping.mentions import Stage
from frbrgraph.grouping.model import ExpressionGroup, WorkClaim, WorkGroup
from frbrgraph.grouping.works import works

Level = Literal["agent", "subject", "genre", "work", "expression", "title-manifestation", "serial-title"]

Founder = tuple[str, int]
"""A record's key, and the number of an anchor in it."""

_encode = msgpack.Encoder().encode
read_name = msgpack.Decoder(Name).decode
read_concept = msgpack.Decoder(Concept).decode
read_work_claim = msgpack.Decoder(WorkClaim).decode
read_decision = msgpack.Decoder(Decision).decode

Claimed = Name | Concept | WorkClaim
_READERS: dict[Stage, Callable[[bytes], Claimed]] = {
    "agents": read_name,
    "concepts": read_concept,
    "works": read_work_claim,
}


class Group(Struct, array_like=True, gc=False):
    level: Level
    claims: list[int]
    content: Raw
    """An agent's Name; a Concept; a work's WorkName; the WorkNames that refer to an expression; or the
    positions of the titles that a serial title follows. Only the workers that need it decode it."""
    parts: list["Group"] = []
    records: list[int] = []
    """Those whose own claims are here."""
    creator: str = ""
    entity: str = ""

    def walk(self) -> Iterator["Group"]:
        yield self
        for part in self.parts:
            yield from part.walk()


class Member(Struct, array_like=True, gc=False):
    """A claim as grouping takes it: with the entities that its agents have become."""

    id: int
    payload: bytes
    agents: Sequence[str] = ()
    record: int = 0
    """Whose own claim it is."""
    founder: Founder | None = None
    """The first of its anchors that have never had an entity. A new IRI can be minted for that."""


read_plan = msgpack.Decoder(Group).decode


def read_claim(stage: Stage, payload: bytes) -> Claimed:
    return _READERS[stage](payload)


def read_label(stage: Stage, payload: bytes) -> str:
    """Return the label by which decisions name the claim of an agent or a work."""
    return agents.make_label(read_name(payload)) if stage == "agents" else read_work_claim(payload).label


def make_label_and_keys(claim: Claimed, creators: Sequence[str]) -> tuple[str, Iterable[str]]:
    if isinstance(claim, WorkClaim):
        return claim.label, works.make_keys(claim, creators)
    if isinstance(claim, Name):
        label = agents.make_label(claim)
        return label, [*agents.make_keys(claim), "=" + remove_mark(label)]
    return concepts.make_label(claim), concepts.make_keys(claim)


def plan(stage: Stage, members: Sequence[Member], decisions: Sequence[Decision]) -> list[Group]:
    """Groups one component. The groups have no entities yet."""
    return plan_claims(members, [read_claim(stage, member.payload) for member in members], decisions)


def plan_claims(
    members: Sequence[Member], claims: Sequence[Any], decisions: Sequence[Decision]
) -> list[Group]:
    """The same, for members whose claims have been read."""
    ids = [member.id for member in members]
    if isinstance(claims[0], Name):
        return [
            _group("agent", ids, one.members, one.preferred) for one in agents.group_names(claims, decisions)
        ]
    if isinstance(claims[0], Concept):
        return [
            _group("genre" if one.preferred.kind == "Genre" else "subject", ids, one.members, one.preferred)
            for one in concepts.group_concepts(claims)
        ]
    found = works.group_claims(claims, [member.agents for member in members], decisions)
    return [_work(ids, claims, work) for work in found]


def _work(ids: list[int], claims: Sequence[WorkClaim], work: WorkGroup) -> Group:
    group = _group("work", ids, work.members, work.name)
    group.creator = work.creator
    group.parts = [_expression(ids, claims, expression) for expression in work.expressions]
    return group


def _expression(ids: list[int], claims: Sequence[WorkClaim], expression: ExpressionGroup) -> Group:
    names = {claims[one].name for one in expression.members if claims[one].kind != "publication"}
    group = _group("expression", ids, expression.members, sorted(names, key=repr))
    level: Level = "serial-title" if expression.serial else "title-manifestation"
    group.parts = [_group(level, ids, title.members, title.follows) for title in expression.titles]
    return group


def _group(level: Level, ids: list[int], members: list[int], content: object) -> Group:
    return Group(level, sorted(map(ids.__getitem__, members)), Raw(_encode(content)))
