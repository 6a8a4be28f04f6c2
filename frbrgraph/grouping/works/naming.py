"""The title by which a work is commonly known (Yee 1.1), and its principal creator."""

from collections import Counter
from collections.abc import Sequence
from enum import IntEnum

from msgspec.structs import replace

from frbrgraph.description import Title, WorkName
from frbrgraph.grouping.model import ExpressionGroup, WorkClaim, WorkGroup
from frbrgraph.grouping.titles.normalization import split_title


class _Standing(IntEnum):
    """Where a claim's title comes from, best first."""

    AUTHORITY = 0
    EXPRESSION_AUTHORITY = 1
    UNIFORM_TITLE = 2
    NAME_TITLE_HEADING = 3
    TITLE_PROPER = 4
    ORIGINAL_TITLE = 5
    TRANSLATED_TITLE = 6
    OTHER_REFERENCE = 7


def _rate_title(claim: WorkClaim) -> _Standing:
    sources = {form.source for form in claim.titles}
    if claim.kind == "authority":
        return _Standing.EXPRESSION_AUTHORITY if claim.name.language else _Standing.AUTHORITY
    if claim.is_reference:
        is_heading = claim.has_creator and claim.titles and not claim.identifiers
        return _Standing.NAME_TITLE_HEADING if is_heading else _Standing.OTHER_REFERENCE
    if "uniform" in sources:
        return _Standing.UNIFORM_TITLE
    if "original" in sources:
        return _Standing.ORIGINAL_TITLE
    return _Standing.TRANSLATED_TITLE if claim.edition.translated else _Standing.TITLE_PROPER


def _choose_naming_member(claims: Sequence[WorkClaim], members: Sequence[int]) -> int:
    """Choose the member whose title has the best standing, and is then the most used and the earliest.

    >>> by_ray = "100 1  $aRay, Ann | "
    >>> [(work, _)] = all_works(by_ray + "245 10 $aLe phare", by_ray + "240 10 $aPhare | 245 10 $aLight")
    >>> work.name.title.main
    'Phare'
    """
    words = {member: split_title(claims[member].name.title.main) for member in members}
    uses = Counter(words.values())

    def rank(member: int) -> tuple[int, ...]:
        claim, title = claims[member], words[member]
        standing = _rate_title(claim)
        # Of two spellings of a uniform title, the shorter has more likely lost a letter.
        length = sum(map(len, title)) if standing is _Standing.UNIFORM_TITLE else 0
        return not title, standing, -uses[title], -length, claim.edition.year or 9999

    return min(members, key=rank)


def _build_work_name(best: WorkClaim, claims: Sequence[WorkClaim]) -> WorkName:
    """Return the name that `best` gives, with the variants and identifiers of all the work's claims."""
    name = best.name
    words = split_title(name.title.main)
    scripts = {title.language: title for title in reversed(name.other_scripts)}
    variants: dict[tuple[tuple[str, ...], ...], Title] = {}
    for claim in claims:
        same_title = split_title(claim.name.title.main) == words
        for title in claim.name.other_scripts if same_title else ():
            scripts.setdefault(title.language, title)
        # A translation's own title leads to its expression, and is no variant of the work's (Yee 1.3).
        transcribed = _rate_title(claim) in (_Standing.TITLE_PROPER, _Standing.TRANSLATED_TITLE)
        own_title = () if same_title or (transcribed and not claim.serial) else (claim.name.title,)
        for title in (*own_title, *claim.name.variants):
            if title.main:
                variants.setdefault((split_title(title.main), title.parts), title)
    identifier_lists = (claim.name.identifiers for claim in claims)
    return replace(
        name,
        other_scripts=tuple(sorted(scripts.values())),
        variants=tuple(sorted(variants.values())),
        identifiers=tuple(
            sorted({identifier for identifiers in identifier_lists for identifier in identifiers})
        ),
        series=any(claim.name.series for claim in claims),
    )


def name_work(
    claims: Sequence[WorkClaim],
    agent_ids: Sequence[Sequence[str]],
    members: list[int],
    expression_groups: list[ExpressionGroup],
    moved: set[int],
) -> WorkGroup:
    """Give a group of claims the name and the creator of its best member."""
    candidates = _select_naming_candidates(claims, members, expression_groups)
    # A record that a cataloguer moved here may bear the uniform title of the work that it left.
    best = _choose_naming_member(
        claims, [member for member in candidates if member not in moved] or candidates
    )
    name = _build_work_name(claims[best], [claims[member] for member in members])
    credited = (
        best if claims[best].kind == "publication" else _choose_creator_source(claims, [best, *members])
    )
    creator = agent_ids[credited][0] if claims[credited].has_creator else ""
    return WorkGroup(members, name, creator, expression_groups)


def _select_naming_candidates(
    claims: Sequence[WorkClaim], members: list[int], expression_groups: list[ExpressionGroup]
) -> list[int]:
    """Select the members that may name the work: for a serial, those with its latest title."""
    serials = [expression for expression in expression_groups if expression.serial]
    if not any(len(expression.titles) > 1 for expression in serials):
        return members
    original = max(
        serials, key=lambda serial: (not claims[serial.members[0]].edition.translated, len(serial.titles))
    )
    return original.titles[-1].members


def _choose_creator_source(claims: Sequence[WorkClaim], members: list[int]) -> int:
    """Choose the first member that has a creator, except that a film gets none from a reference."""
    published = [member for member in members if claims[member].kind == "publication"]
    if published and all(claims[member].edition.material == "moving image" for member in published):
        return published[0]
    return next((member for member in members if claims[member].has_creator), members[0])
