"""The claims that a record makes: that its work exists, and each agent, concept and work that it names."""

from functools import lru_cache
from typing import Literal

from msgspec import Struct, msgpack
from msgspec.structs import replace

from frbrgraph.description import Concept, Description, Name, WorkName
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.works import claims as work_claims
from frbrgraph.rdf.ids import number_of, record_claim
from frbrgraph.rdf.terms import FG

Stage = Literal["agents", "concepts", "works"]

_STAGES: dict[type, Stage] = {Name: "agents", Concept: "concepts", WorkClaim: "works"}
_encode = msgpack.Encoder().encode


class Claim(Struct, array_like=True, gc=False):
    """Equal claims have one `id`, however many records make them. A record's own claim goes by the record."""

    id: int
    stage: Stage
    payload: bytes
    agents: tuple[int, ...] = ()


class Mentions(Struct, array_like=True, gc=False):
    """Where a description's names lead. The lists run beside its contributions and its links."""

    own: int = 0
    credits: list[int] = []
    links: list[int] = []
    every: list[int] = []


def mentions_of(key: str, description: Description) -> tuple[Mentions, list[Claim]]:
    claims = _Claims()
    own = 0
    published = description.kind == "publication"
    if published or description.kind == "event":
        own = claims.add(work_claims.of_record(key, description), record_claim(key))
    elif established := description.establishes:
        what = work_claims.of_reference(established) if isinstance(established, WorkName) else established
        own = claims.add(what, record_claim(f"{key}\t{type(established).__name__}"))
    credits = [claims.name(contribution.agent) for contribution in description.contributions]
    links = [
        claims.work(link.target, published and link.property == FG.hasPart, description.languages)
        if isinstance(link.target, WorkName)
        else claims.name(link.target)
        for link in description.links
    ]
    return Mentions(own, credits, links, list(claims.made)), list(claims.made.values())


class _Claims:
    """Each method makes a claim, and gives its id."""

    def __init__(self) -> None:
        self.made: dict[int, Claim] = {}

    def add(self, what: Name | Concept | WorkClaim, identity: int = 0) -> int:
        agents = tuple(map(self.name, what.agents)) if isinstance(what, WorkClaim) else ()
        claim = _claim(what, identity, agents)
        self.made[claim.id] = claim
        return claim.id

    def name(self, what: Name | Concept) -> int:
        claim = _claim_of_name(what)
        self.made[claim.id] = claim
        return claim.id

    def work(self, target: WorkName, contained: bool, languages: list[str]) -> int:
        if contained and not target.language and len(languages) == 1:
            target = replace(target, language=languages[0])
        return self.add(work_claims.of_reference(target, contained))


def _claim(what: Name | Concept | WorkClaim, identity: int = 0, agents: tuple[int, ...] = ()) -> Claim:
    payload = _encode(what)
    return Claim(identity or number_of(payload), _STAGES[type(what)], payload, agents)


_claim_of_name = lru_cache(maxsize=8192)(_claim)
