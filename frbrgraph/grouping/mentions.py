"""The claims that a record makes: that its work exists, and each agent, concept and work that it names."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Literal

from msgspec import Struct, msgpack
from msgspec.structs import replace

from frbrgraph.description import Concept, Description, Item, Name, WorkName, list_shelf_marks
from frbrgraph.grouping.agents import agents
from frbrgraph.grouping.agents.fuller_names import find_contexts
from frbrgraph.grouping.anchors import Mention
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.works import claims as work_claims
from frbrgraph.grouping.works import source_entities
from frbrgraph.rdf.ids import DEFAULT_SOURCE, get_source, item_suffix, number_of, record_claim
from frbrgraph.rdf.terms import FG, first_value

Stage = Literal["agents", "concepts", "works"]

_NO_MENTION = Mention("record", "", "", "", 0)
_encode = msgpack.Encoder().encode


class Claim(Struct, array_like=True, gc=False):
    """Equal claims have one `id`, however many records make them. A record's own claim goes by the record."""

    id: int
    stage: Stage
    payload: bytes
    agents: tuple[int, ...] = ()


class RecordClaims(Struct, array_like=True, gc=False):
    """The IDs of a record's claims. The lists run beside its contributions, its links and its items."""

    own: int = 0
    credits: list[int] = []
    links: list[int] = []
    every: list[int] = []
    items: list[str] = []
    """How the path of each item ends. Items are not grouped, so they make no claims."""


class Mentioned(Struct, array_like=True, gc=False):
    """All that a record mentions."""

    ids: RecordClaims
    claims: list[Claim]
    mentions: list[Mention]
    """The first is of the record's own work, or of what an authority record establishes. Items come last."""


def make_empty() -> Mentioned:
    """Return the mentions of a record that publishes nothing."""
    return Mentioned(RecordClaims(), [], [])


def find_mentions(key: str, description: Description, marks: Mapping[int, str]) -> Mentioned:
    """List a record's mentions and claims. `marks` sets names apart, by their place in that list."""
    described = description.kind in ("publication", "event")
    work = work_claims.make_record_claim(key, description) if described else None
    source = (get_source(key) or DEFAULT_SOURCE) if description.from_graph else ""
    if work and source:
        work = source_entities.weigh_record(work, description, source)
    contexts = find_contexts(work, description.title.subtitle) if work else {}
    found = _Collector(marks, contexts, source, description.tells_expressions_apart)
    credits = [
        found.add_credit(contribution.agent, field)
        for contribution, field in zip(description.contributions, description.credit_fields, strict=True)
    ]
    published = description.kind == "publication"
    links = [
        found.add_work(link.target, field, published and link.property == FG.hasPart, description.languages)
        if isinstance(link.target, WorkName)
        else found.add_name(link.target, field)
        for link, field in zip(description.links, description.link_fields, strict=True)
    ]
    own = found.add_own(key, description, work)
    found.mentions += map(_describe_item, description.items)
    items = [item_suffix(item.key) for item in description.items]
    ids = RecordClaims(own, credits, links, list(found.claims), items)
    return Mentioned(ids, list(found.claims.values()), found.mentions)


def format_concept(terms: tuple[str, ...], scheme: str) -> str:
    """Write a subject or genre as its anchor remembers it: `Cats -- Fiction (lcsh)`."""
    heading = " -- ".join(terms)
    return f"{heading} ({scheme})" if scheme else heading


class _Collector:
    """Each method adds a mention and its claim, and returns the claim's ID."""

    def __init__(
        self,
        marks: Mapping[int, str],
        contexts: Mapping[Name, tuple[str, ...]],
        source: str,
        tells_expressions_apart: bool,
    ) -> None:
        """`source` is empty unless the record is from a graph."""
        self._source, self._tells_expressions_apart = source, tells_expressions_apart
        self.claims: dict[int, Claim] = {}
        self.mentions = [_NO_MENTION]
        self._marks = marks
        self._contexts = contexts
        self._seen: dict[tuple[str, Name | Concept], int] = {}
        self._credited: dict[Name, int] = {}

    def add_credit(self, agent: Name, field: str) -> int:
        claim_id = self.add_name(agent, field, self._contexts.get(agent, ()))
        self._credited.setdefault(agent, claim_id)
        return claim_id

    def add_name(self, name: Name | Concept, field: str, contexts: tuple[str, ...] = ()) -> int:
        if (claim_id := self._seen.get((field, name))) is None:
            marked = self._mark(name, len(self.mentions)) if self._marks else name
            if self._source and marked.identifiers:
                marked = replace(marked, source=self._source)
            claim, text, numbers = _claim_name(marked)
            if contexts:
                payload = _encode(replace(marked, contexts=contexts))
                claim = Claim(number_of(payload), "agents", payload)
            self.claims[claim.id] = claim
            claim_id = self._seen[field, name] = claim.id
            kind: Literal["agent", "concept"] = "agent" if claim.stage == "agents" else "concept"
            self.mentions.append(Mention(kind, field, text, numbers, claim_id))
        return claim_id

    def add_work(self, target: WorkName, field: str, contained: bool, languages: list[str]) -> int:
        if contained and not target.language and len(languages) == 1:
            target = replace(target, language=languages[0])
        work = self._claim_reference(target, contained)
        payload = _encode(work)
        creators = tuple([self.add_name(agent, field) for agent in work.agents])
        # Equal references whose creators were set apart are different claims.
        claim_id = number_of(payload + _encode(creators))
        self.claims[claim_id] = Claim(claim_id, "works", payload, creators)
        self.mentions.append(
            Mention("work", field, _format_work(work), " ".join(target.identifiers), claim_id)
        )
        return claim_id

    def add_own(self, key: str, description: Description, work: WorkClaim | None) -> int:
        established = description.establishes
        if work:
            claim = self._claim_own_work(work, record_claim(key))
            text = _format_work(work) if any(not title.generic for title in work.titles) else ""
            edition = " ".join((*description.languages, str(description.year)))
            self.mentions[0] = Mention("record", "", text, edition, claim.id)
        elif established is None:
            return 0
        else:
            claim_id = record_claim(f"{key}\t{type(established).__name__}")
            if isinstance(established, WorkName):
                work = self._claim_reference(established)
                claim = self._claim_own_work(work, claim_id)
                self.mentions[0] = Mention(
                    "work", "", _format_work(work), " ".join(work.identifiers), claim_id
                )
            else:
                claim, text, numbers = _claim_name(self._mark(established, 0))
                claim = replace(claim, id=claim_id)
                kind: Literal["agent", "concept"] = "agent" if claim.stage == "agents" else "concept"
                self.mentions[0] = Mention(kind, "", text, numbers, claim_id)
        self.claims[claim.id] = claim
        return claim.id

    def _claim_reference(self, name: WorkName, contained: bool = False) -> WorkClaim:
        work = work_claims.make_reference_claim(name, contained)
        if self._source:
            return source_entities.weigh_identifiers(work, self._source, self._tells_expressions_apart)
        return work

    def _claim_own_work(self, work: WorkClaim, claim_id: int) -> Claim:
        creators = [self._credited.get(agent) or self.add_name(agent, "") for agent in work.agents]
        return Claim(claim_id, "works", _encode(work), tuple(creators))

    def _mark(self, name: Name | Concept, position: int) -> Name | Concept:
        if isinstance(name, Name) and position in self._marks:
            return replace(name, apart=self._marks[position])
        return name


@lru_cache(maxsize=8192)
def _claim_name(name: Name | Concept) -> tuple[Claim, str, str]:
    """Return the claim, with the text and the authority numbers that its anchor remembers."""
    payload, numbers = _encode(name), " ".join(name.identifiers)
    if isinstance(name, Name):
        return Claim(number_of(payload), "agents", payload), agents.heading(name), numbers
    return Claim(number_of(payload), "concepts", payload), format_concept(name.terms, name.scheme), numbers


def _format_work(work: WorkClaim) -> str:
    title = work_claims.format_heading(work.name)
    return f"{title} / {agents.heading(work.agents[0])}" if work.has_creator else title


def _describe_item(item: Item) -> Mention:
    shelf = " ".join(filter(None, list_shelf_marks(item.facts)))
    return Mention("item", "", shelf, first_value(item.facts, FG.itemIdentifier), 0)
