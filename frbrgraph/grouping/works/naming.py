"""The title by which a work is commonly known (Yee 1.1), and its principal creator."""

from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from frbrgraph.description import Title, WorkName
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.titles.titles import title_words


def _standing(claim: WorkClaim) -> int:
    """Lower is better: an authority, a uniform title, a heading, an original, and last a translation."""
    sources = {form.source for form in claim.titles}
    if claim.kind == "authority":
        return 1 if claim.name.language else 0
    if claim.is_reference:
        return 3 if claim.has_creator and claim.titles and not claim.identifiers else 7
    if "uniform" in sources:
        return 2
    if "original" in sources:
        return 5
    return 6 if claim.edition.translated else 4


def namer(claims: Sequence[WorkClaim], members: Sequence[int]) -> int:
    """The member whose title has the best standing, and is then the most used and the earliest."""
    words = {member: title_words(claims[member].name.title.main) for member in members}
    uses = Counter(words.values())

    def rank(member: int) -> tuple[int, ...]:
        claim, title = claims[member], words[member]
        standing = _standing(claim)
        # Of two spellings of a uniform title, the shorter has more likely lost a letter.
        length = sum(map(len, title)) if standing == 2 else 0
        return not title, standing, -uses[title], -length, claim.edition.year or 9999

    return min(members, key=rank)


def name_of(best: WorkClaim, claims: Sequence[WorkClaim]) -> WorkName:
    """The name that `best` gives, with the variants and identifiers of all the work's claims."""
    name = best.name
    words = title_words(name.title.main)
    scripts = {title.language: title for title in reversed(name.other_scripts)}
    variants: dict[tuple[tuple[str, ...], ...], Title] = {}
    for claim in claims:
        same = title_words(claim.name.title.main) == words
        for title in claim.name.other_scripts if same else ():
            scripts.setdefault(title.language, title)
        # A translation's own title leads to its expression, and is no variant of the work's (Yee 1.3).
        own = () if same or _standing(claim) in (4, 6) and not claim.serial else (claim.name.title,)
        for title in (*own, *claim.name.variants):
            if title.main:
                variants.setdefault((title_words(title.main), title.parts), title)
    known = (claim.name.identifiers for claim in claims)
    return replace(
        name,
        other_scripts=tuple(sorted(scripts.values())),
        variants=tuple(sorted(variants.values())),
        identifiers=tuple(sorted({identifier for identifiers in known for identifier in identifiers})),
        series=any(claim.name.series for claim in claims),
    )
