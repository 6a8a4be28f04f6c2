"""The expressions of one work: any change of content or form makes a new one (Yee 2.1)."""

from collections.abc import Iterator, Sequence

from frbrgraph.grouping.decisions import Decision
from frbrgraph.grouping.decisions import apply as apply_decisions
from frbrgraph.grouping.expressions import rules, vetoes
from frbrgraph.grouping.expressions.editions import find_version
from frbrgraph.grouping.expressions.vetoes import PERFORMED, VETOES
from frbrgraph.grouping.identifiers import is_of_authority_file
from frbrgraph.grouping.model import Tie, WorkClaim
from frbrgraph.grouping.partition import Partition, Veto, collect_traits
from frbrgraph.rdf.ids import is_catalogued

__all__ = ["VETOES", "divide", "has_expression"]


def has_expression(claim: WorkClaim) -> bool:
    """Tell whether the claim is of an expression, and not only of a work or an event."""
    if claim.kind == "authority":
        return bool(claim.edition.languages or claim.edition.identifiers or claim.edition.version)
    return claim.kind in ("publication", "contained")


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
    traits = vetoes.find_traits(claims, agent_ids)
    partition = Partition(
        [
            collect_traits([*known.items(), *_find_identifier_traits(claim)])
            for claim, known in zip(claims, traits, strict=True)
        ]
    )
    apply_decisions(decisions, "expression", [claim.label for claim in claims], partition)
    heeded: tuple[Veto, ...]
    by_identifier: dict[str, list[int]] = {}
    for member, claim in enumerate(claims):
        for identifier in claim.edition.identifiers:
            by_identifier.setdefault(identifier, []).append(member)
    for identifier, members in by_identifier.items():
        if all(claims[member].source for member in members):
            heeded = (vetoes.SOURCE,) if is_catalogued(identifier) else vetoes.OF_SOURCE_EXPRESSIONS
            partition.merge_matching(members, "one expression in their source", identifier, heeded)
        else:
            partition.merge_matching(members, "same expression identifier", identifier, ())
    for tie in ties:
        if tie.relation == "other format":
            heeded = vetoes.OF_OTHER_FORMATS
            partition.join(tie.source, tie.target, "link to another format", tie.evidence, heeded)
        elif tie.relation != "other edition":
            partition.join(tie.source, tie.target, "change of title", tie.evidence, (vetoes.SOURCE,))
    for rule in rules.RULES:
        _apply_rule(rule, claims, traits, partition)
    _place_references(claims, partition)
    return partition


def _find_identifier_traits(claim: WorkClaim) -> Iterator[tuple[str, str]]:
    for identifier in claim.edition.identifiers:
        if not claim.source or is_of_authority_file(identifier):
            yield vetoes.IDENTIFIER.name, identifier
    for identifier in claim.edition.distinct_in_source:
        yield vetoes.SOURCE.name, identifier


def _apply_rule(
    rule: rules.Rule, claims: Sequence[WorkClaim], traits: Sequence[vetoes.Values], partition: Partition
) -> None:
    sharing: dict[tuple[str, ...], list[int]] = {}
    for member, claim in enumerate(claims):
        if claim.kind == "publication":
            for key in rule.make_keys(claim, traits[member]):
                sharing.setdefault(key, []).append(member)
    for key, members in sharing.items():
        known = traits[members[0]]
        # Records that agree in everything are joined for that plainer reason.
        alike = vetoes.is_credited(claims[members[0]], known) and all(traits[at] == known for at in members)
        if rule is rules.ALIKE or not alike:
            partition.merge_matching(members, rule.name, ", ".join(filter(None, key)), rule.vetoes)


def _place_references(claims: Sequence[WorkClaim], partition: Partition) -> None:
    """Join a reference, which names just a language, to a published text if no other could be meant."""
    published: dict[tuple[tuple[str, ...], str], list[int]] = {}
    named: dict[tuple[tuple[str, ...], str], list[int]] = {}
    for member, claim in enumerate(claims):
        side = published if claim.kind == "publication" else named
        side.setdefault(
            (vetoes.widen_languages(claim.edition.languages), find_version(claim.edition)), []
        ).append(member)
    for key, members in named.items():
        rule, evidence = "same language and version", "+".join(key[0])
        partition.merge_matching(members, rule, evidence, VETOES)
        anything = (member for group in published.values() for member in group) if key == ((), "") else ()
        candidates = partition.pick_representatives(published.get(key) or anything)
        only_edition = claims[candidates[0]].edition if len(candidates) == 1 else None
        if only_edition and only_edition.material not in PERFORMED and not only_edition.translated:
            partition.merge_matching([*candidates, *members], rule, evidence, VETOES)
