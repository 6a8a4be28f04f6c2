"""The title by which a work is commonly known (Yee 1.1), and its principal creator."""

from collections import Counter
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from frbrgraph.description import Title, WorkName
from frbrgraph.grouping.model import ExpressionGroup, WorkClaim, WorkGroup
from frbrgraph.grouping.titles.normalization import split_title
from frbrgraph.grouping.works.preferred_titles import Standing, choose_naming_claim, rate_title
from frbrgraph.grouping.works.wording import spell_out_omnibus, tidy_title
from frbrgraph.rdf.labels import is_in_latin_letters


def word_name(claim: WorkClaim, other_wordings: Iterable[str] = ()) -> WorkName:
    """Return the name that a claim gives its work, with the title worded for a heading."""
    name = _romanise(claim)
    # In a serial's title, marks of omission stand for the date or number of each issue.
    if claim.serial or claim.kind == "authority":
        return name
    title = tidy_title(spell_out_omnibus(claim) if name is claim.name else name.title, other_wordings)
    return name if title is name.title else replace(name, title=title)


def _build_work_name(best: WorkClaim, claims: Sequence[WorkClaim]) -> WorkName:
    """Return the name that `best` gives, with the variants and identifiers of all the work's claims."""
    name = word_name(best, (claim.name.title.main for claim in claims))
    words = split_title(best.name.title.main)
    scripts = Counter(name.other_scripts)
    variants: dict[tuple[tuple[str, ...], ...], Title] = {}
    for claim in claims:
        same_title = split_title(claim.name.title.main) == words
        if same_title and claim is not best:
            # The commonest form in each script is kept, unless an authority record gives one.
            scripts.update(dict.fromkeys(_romanise(claim).other_scripts, 0 if name.established else 1))
        # A translation's own title leads to its expression, and is no variant of the work's (Yee 1.3).
        transcribed = rate_title(claim) in (Standing.TITLE_PROPER, Standing.TRANSLATED_TITLE)
        own_title = () if same_title or (transcribed and not claim.serial) else (claim.name.title,)
        for title in (*own_title, *claim.name.variants):
            if title.main:
                variants.setdefault((split_title(title.main), title.parts), title)
    commonest = {title.language: title for title, _ in reversed(scripts.most_common())}
    identifier_lists = (claim.name.identifiers for claim in claims)
    return replace(
        name,
        other_scripts=tuple(sorted(commonest.values())),
        variants=tuple(sorted(variants.values())),
        identifiers=tuple(
            sorted({identifier for identifiers in identifier_lists for identifier in identifiers})
        ),
        series=any(claim.name.series for claim in claims),
    )


def _romanise(claim: WorkClaim) -> WorkName:
    """Return a claim's name, with the romanised title first if it has one and so gives the creator."""
    name = claim.name
    if not name.other_scripts or not claim.has_creator or is_in_latin_letters(name.title.main):
        return name
    romanised = next((title for title in name.other_scripts if is_in_latin_letters(title.main)), None)
    if name.established or romanised is None or not is_in_latin_letters(claim.agents[0].name):
        return name
    tag = romanised.language.partition("-")[0]
    own = replace(name.title, language=tag or "und")
    others = (title for title in name.other_scripts if title is not romanised)
    return replace(name, title=replace(romanised, language=""), other_scripts=(own, *others))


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
    candidates = [member for member in candidates if member not in moved] or candidates
    best = candidates[choose_naming_claim([claims[member] for member in candidates])]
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
