"""The expressions of one work: any change of content or form makes a new one (Yee 2.1)."""

from collections.abc import Iterator, Sequence

from frbrgraph.grouping import decisions as deciding
from frbrgraph.grouping import identifiers
from frbrgraph.grouping.decisions import Decision
from frbrgraph.grouping.expressions.editions import pages_of, version_of
from frbrgraph.grouping.expressions.translators import Translators
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import Partition, Veto, traits_of
from frbrgraph.grouping.works.pointers import Tie
from frbrgraph.text import fold

_IDENTIFIER = Veto("expression identifier", identifiers.clash)
_LANGUAGE = Veto("language")
_CONTENT = Veto("content type")
_TRANSLATOR = Veto("translator")
_REVISION = Veto("revision")
_VERSION = Veto("version or abridgement")
_CONTRIBUTORS = Veto("performers, editors or illustrators")
_INITIAL = Veto("translator's initial")
VETOES = (_IDENTIFIER, _LANGUAGE, _CONTENT, _TRANSLATOR, _VERSION, _REVISION, _CONTRIBUTORS, _INITIAL)
_ALIKE = "same language, content and contributors"
_BY_IMPRINT = "no translator or performer named, but the same title and publisher"
_BY_PAGES = "a translator or performer not named, but the same title and pagination"
_PERFORMED = ("performed music", "spoken word")


def has_expression(claim: WorkClaim) -> bool:
    if claim.kind == "authority":
        return bool(claim.edition.languages or claim.edition.identifiers or claim.edition.version)
    return claim.kind in ("publication", "contained")


class _Work:
    """What the records of a work say between them, which fills the gaps in each."""

    def __init__(self, claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> None:
        self._translators = Translators(claims, agent_ids)
        self._translated_into = {claim.edition.languages for claim in claims if claim.edition.translated}
        self._creators: set[str] = set()
        self._names: dict[str, str] = {}
        for claim, ids in zip(claims, agent_ids, strict=True):
            self._creators.update(ids[at] for at in claim.edition.creators)
            for agent, one in zip(claim.agents, ids, strict=True):
                self._names.setdefault(one, f"{agent.name}, {agent.dates}" if agent.dates else agent.name)

    def traits(self, claim: WorkClaim, ids: Sequence[str]) -> dict[str, str]:
        """A translation or performance that names nobody could be any, so has no value for who made it."""
        edition = claim.edition
        traits = {_VERSION.name: version_of(edition)}
        if edition.languages:
            traits[_LANGUAGE.name] = "+".join(edition.languages)
        if claim.kind == "publication":
            traits[_CONTENT.name] = edition.material
        if claim.kind != "publication" or claim.serial:
            return traits
        positions = self._translators.positions(claim, ids)
        surnames = self._translators.surnames(claim, positions)
        if traits[_VERSION.name] in surnames:
            traits[_VERSION.name] = ""
        others = {ids[at] for at in (*edition.contributors, *edition.uncredited) if at not in positions}
        others -= self._creators.intersection(ids[at] for at in edition.uncredited)
        traits[_REVISION.name] = edition.revision
        traits[_CONTRIBUTORS.name] = "; ".join(sorted(self._names[one] for one in others))
        if len(positions) == 1 and (initial := fold(claim.agents[positions[0]].name.partition(",")[2])[:1]):
            traits[_INITIAL.name] = initial
        if (
            surnames
            or others
            or not (edition.material in _PERFORMED or edition.languages in self._translated_into)
        ):
            traits[_TRANSLATOR.name] = "; ".join(surnames)
        return traits


def divide(
    claims: Sequence[WorkClaim],
    agent_ids: Sequence[Sequence[str]],
    ties: Sequence[Tie],
    decisions: Sequence[Decision],
) -> Partition:
    """For the claims of one work that have an expression."""
    traits = list(map(_Work(claims, agent_ids).traits, claims, agent_ids))
    partition = Partition(
        [
            traits_of([*known.items(), *((_IDENTIFIER.name, one) for one in claim.edition.identifiers)])
            for claim, known in zip(claims, traits, strict=True)
        ]
    )
    deciding.apply(decisions, "expression", [claim.label for claim in claims], partition)
    any_anonymous = any(map(_is_anonymous, claims, traits))
    identified: dict[str, list[int]] = {}
    alike: dict[tuple[str, ...], list[int]] = {}
    for member, claim in enumerate(claims):
        for identifier in claim.edition.identifiers:
            identified.setdefault(identifier, []).append(member)
        if claim.kind == "publication":
            for key in _keys(claim, traits[member], any_anonymous):
                alike.setdefault(key, []).append(member)
    for identifier, members in identified.items():
        partition.offer(members, "same expression identifier", identifier, ())
    for tie in ties:
        if tie.relation == "other format":
            partition.join(tie.source, tie.target, "link to another format", tie.evidence, VETOES[:3])
        elif tie.relation != "other edition":
            partition.join(tie.source, tie.target, "change of title", tie.evidence, ())
    for key, members in sorted(alike.items(), key=lambda pair: pair[0][0] != _ALIKE):
        evidence = ", ".join(filter(None, key[1:]))
        partition.offer(members, key[0], evidence, VETOES)
    _place_references(claims, partition)
    return partition


def _keys(claim: WorkClaim, traits: dict[str, str], any_anonymous: bool) -> Iterator[tuple[str, ...]]:
    language = traits.get(_LANGUAGE.name, "")
    if _is_anonymous(claim, traits):
        if publisher := fold(claim.edition.publisher)[:12]:
            yield _BY_IMPRINT, language, claim.edition.title, publisher
    else:
        key = tuple(traits.get(veto.name, "") for veto in VETOES[2:-1])
        yield _ALIKE, language, *key
        yield _ALIKE, *key
    if any_anonymous and (pages := pages_of(claim.edition)):
        yield _BY_PAGES, language, claim.edition.title, f"{pages} pages"


def _is_anonymous(claim: WorkClaim, traits: dict[str, str]) -> bool:
    return claim.kind == "publication" and not claim.serial and _TRANSLATOR.name not in traits


def _place_references(claims: Sequence[WorkClaim], partition: Partition) -> None:
    """A contained work or an authority names just a language: it joins a text if no other could be meant."""
    published: dict[tuple[tuple[str, ...], str], list[int]] = {}
    named: dict[tuple[tuple[str, ...], str], list[int]] = {}
    for member, claim in enumerate(claims):
        side = published if claim.kind == "publication" else named
        side.setdefault((claim.edition.languages, version_of(claim.edition)), []).append(member)
    for key, members in named.items():
        rule, evidence = "same language and version", "+".join(key[0])
        partition.offer(members, rule, evidence, VETOES)
        anything = (one for found in published.values() for one in found) if key == ((), "") else ()
        candidates = partition.distinct(published.get(key) or anything)
        only = claims[candidates[0]].edition if len(candidates) == 1 else None
        if only and only.material not in _PERFORMED and not only.translated:
            partition.offer([*candidates, *members], rule, evidence, VETOES)
