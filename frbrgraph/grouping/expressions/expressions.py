"""The expressions of one work: any change of content or form makes a new one (Yee 2.1)."""

from collections.abc import Iterator, Sequence

from frbrgraph.grouping import identifiers
from frbrgraph.grouping.decisions import Decision
from frbrgraph.grouping.decisions import apply as apply_decisions
from frbrgraph.grouping.expressions.editions import find_page_count, find_version
from frbrgraph.grouping.expressions.translators import Translators
from frbrgraph.grouping.model import Tie, WorkClaim
from frbrgraph.grouping.partition import Partition, Veto, collect_traits
from frbrgraph.text import fold

_IDENTIFIER = Veto("expression identifier", identifiers.do_clash)
_LANGUAGE = Veto("language")
_CONTENT = Veto("content type")
_TRANSLATOR = Veto("translator")
_REVISION = Veto("revision")
_VERSION = Veto("version or abridgement")
_CONTRIBUTORS = Veto("performers, editors or illustrators")
_INITIAL = Veto("translator's initial")
# A link to another format outranks the other vetoes.
_OF_OTHER_FORMATS = (_IDENTIFIER, _LANGUAGE, _CONTENT)
# What two publications must have alike, besides the language, which a record may fail to give.
_COMPARED = (_CONTENT, _TRANSLATOR, _VERSION, _REVISION, _CONTRIBUTORS)
VETOES = (_IDENTIFIER, _LANGUAGE, *_COMPARED, _INITIAL)
_ALIKE = "same language, content and contributors"
_BY_IMPRINT = "no translator or performer named, but the same title and publisher"
_BY_PAGES = "a translator or performer not named, but the same title and pagination"
_PERFORMED = ("performed music", "spoken word")


def has_expression(claim: WorkClaim) -> bool:
    """Tell whether the claim is of an expression, and not only of a work or an event."""
    if claim.kind == "authority":
        return bool(claim.edition.languages or claim.edition.identifiers or claim.edition.version)
    return claim.kind in ("publication", "contained")


class _WorkEvidence:
    """What the records of a work say between them, which fills the gaps in each."""

    def __init__(self, claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> None:
        self._translators = Translators(claims, agent_ids)
        self._translated_into = {claim.edition.languages for claim in claims if claim.edition.translated}
        self._creators: set[str] = set()
        self._names: dict[str, str] = {}
        for claim, ids in zip(claims, agent_ids, strict=True):
            self._creators.update(ids[position] for position in claim.edition.creators)
            for agent, agent_id in zip(claim.agents, ids, strict=True):
                self._names.setdefault(
                    agent_id, f"{agent.name}, {agent.dates}" if agent.dates else agent.name
                )

    def find_trait_values(self, claim: WorkClaim, ids: Sequence[str]) -> dict[str, str]:
        """Find the claim's value for each veto.

        A translation or performance that names nobody could be any, so it has no value for the translator.
        """
        edition = claim.edition
        traits = {_VERSION.name: find_version(edition)}
        if edition.languages:
            traits[_LANGUAGE.name] = "+".join(edition.languages)
        if claim.kind == "publication":
            traits[_CONTENT.name] = f"tactile {edition.material}" if edition.tactile else edition.material
        if claim.kind != "publication" or claim.serial:
            return traits
        positions = self._translators.find_positions(claim, ids)
        surnames = self._translators.list_surnames(claim, positions)
        if traits[_VERSION.name] in surnames:
            traits[_VERSION.name] = ""
        contributors = {
            ids[position]
            for position in (*edition.contributors, *edition.uncredited)
            if position not in positions
        }
        contributors -= self._creators.intersection(ids[position] for position in edition.uncredited)
        traits[_REVISION.name] = edition.revision
        traits[_CONTRIBUTORS.name] = "; ".join(sorted(self._names[agent_id] for agent_id in contributors))
        if len(positions) == 1 and (initial := fold(claim.agents[positions[0]].name.partition(",")[2])[:1]):
            traits[_INITIAL.name] = initial
        if (
            surnames
            or contributors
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
    """Divide those claims of one work that have an expression.

    >>> translated = "100 1  $aSample, Sam | 245 10 $aHarbour light /$ctranslated by "
    >>> expressions_of(translated + "Ann Ray", translated + "A. Ray", translated + "Tom Lee")
    'a b | c'
    """
    traits = list(map(_WorkEvidence(claims, agent_ids).find_trait_values, claims, agent_ids))
    partition = Partition(
        [
            collect_traits(
                [
                    *known.items(),
                    *((_IDENTIFIER.name, identifier) for identifier in claim.edition.identifiers),
                ]
            )
            for claim, known in zip(claims, traits, strict=True)
        ]
    )
    apply_decisions(decisions, "expression", [claim.label for claim in claims], partition)
    any_anonymous = any(map(_is_anonymous, claims, traits))
    by_identifier: dict[str, list[int]] = {}
    by_key: dict[tuple[str, ...], list[int]] = {}
    for member, claim in enumerate(claims):
        for identifier in claim.edition.identifiers:
            by_identifier.setdefault(identifier, []).append(member)
        if claim.kind == "publication":
            for key in _find_matches(claim, traits[member], any_anonymous):
                by_key.setdefault(key, []).append(member)
    for identifier, members in by_identifier.items():
        partition.merge_matching(members, "same expression identifier", identifier, ())
    for tie in ties:
        if tie.relation == "other format":
            partition.join(tie.source, tie.target, "link to another format", tie.evidence, _OF_OTHER_FORMATS)
        elif tie.relation != "other edition":
            partition.join(tie.source, tie.target, "change of title", tie.evidence, ())
    for rule, *values in sorted(by_key, key=lambda key: key[0] != _ALIKE):
        partition.merge_matching(by_key[(rule, *values)], rule, ", ".join(filter(None, values)), VETOES)
    _place_references(claims, partition)
    return partition


def _find_matches(claim: WorkClaim, traits: dict[str, str], any_anonymous: bool) -> Iterator[tuple[str, ...]]:
    """Yield a rule's name and then the values that another publication must share.

    With no translator or performer named, only the imprint or the pagination can show that the text is the
    same.
    """
    language = traits.get(_LANGUAGE.name, "")
    if _is_anonymous(claim, traits):
        if publisher := fold(claim.edition.publisher)[:12]:
            yield _BY_IMPRINT, language, claim.edition.title, publisher
    else:
        key = tuple(traits.get(veto.name, "") for veto in _COMPARED)
        yield _ALIKE, language, *key
        yield _ALIKE, *key
    if any_anonymous and (pages := find_page_count(claim.edition)):
        yield _BY_PAGES, language, claim.edition.title, f"{pages} pages"


def _is_anonymous(claim: WorkClaim, traits: dict[str, str]) -> bool:
    """Tell whether this is a translation or a performance that does not say whose."""
    return claim.kind == "publication" and not claim.serial and _TRANSLATOR.name not in traits


def _place_references(claims: Sequence[WorkClaim], partition: Partition) -> None:
    """Join a reference, which names just a language, to a published text if no other could be meant."""
    published: dict[tuple[tuple[str, ...], str], list[int]] = {}
    named: dict[tuple[tuple[str, ...], str], list[int]] = {}
    for member, claim in enumerate(claims):
        side = published if claim.kind == "publication" else named
        side.setdefault((claim.edition.languages, find_version(claim.edition)), []).append(member)
    for key, members in named.items():
        rule, evidence = "same language and version", "+".join(key[0])
        partition.merge_matching(members, rule, evidence, VETOES)
        anything = (member for group in published.values() for member in group) if key == ((), "") else ()
        candidates = partition.pick_representatives(published.get(key) or anything)
        only_edition = claims[candidates[0]].edition if len(candidates) == 1 else None
        if only_edition and only_edition.material not in _PERFORMED and not only_edition.translated:
            partition.merge_matching([*candidates, *members], rule, evidence, VETOES)
