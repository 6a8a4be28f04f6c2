"""The claims that a record makes: that its work exists, and each agent, concept and work that it names."""

from typing import Literal

from msgspec import Struct, msgpack
from msgspec.structs import replace

from frbrgraph.assembly.addresses import number_of, record_claim
from frbrgraph.descriptions.model import Concept, Description, Name, WorkName
from frbrgraph.grouping import claims as work_claims
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.rdf.terms import FG

Stage = Literal["agents", "concepts", "works"]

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
    credits = [claims.agent(contribution.agent) for contribution in description.contributions]
    links = [
        claims.named(link.target, published and link.property == FG.hasPart, description.languages)
        for link in description.links
    ]
    return Mentions(own, credits, links, list(claims.made)), list(claims.made.values())


class _Claims:
    """Each method makes a claim, and gives its id."""

    def __init__(self) -> None:
        self.made: dict[int, Claim] = {}
        self._names: dict[Name, int] = {}

    def add(self, what: Name | Concept | WorkClaim, identity: int = 0) -> int:
        payload = _encode(what)
        identity = identity or number_of(payload)
        if isinstance(what, WorkClaim):
            self.made[identity] = Claim(identity, "works", payload, tuple(map(self.agent, what.agents)))
        else:
            self.made[identity] = Claim(identity, "agents" if isinstance(what, Name) else "concepts", payload)
        return identity

    def agent(self, name: Name) -> int:
        return self._names.get(name) or self._names.setdefault(name, self.add(name))

    def named(self, target: Name | Concept | WorkName, contained: bool, languages: list[str]) -> int:
        if not isinstance(target, WorkName):
            return self.agent(target) if isinstance(target, Name) else self.add(target)
        if contained and not target.language and len(languages) == 1:
            target = replace(target, language=languages[0])
        return self.add(work_claims.of_reference(target, contained))
