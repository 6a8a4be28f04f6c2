"""Choose, among the titles that records and references give a work, the one for its heading (Yee 1.1)."""

from collections import Counter
from collections.abc import Sequence
from enum import IntEnum

from rapidfuzz.distance import OSA

from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.titles.normalization import split_title
from frbrgraph.grouping.titles.numbers import DIGITS
from frbrgraph.grouping.works.wording import spell_out_omnibus
from frbrgraph.rdf import codes
from frbrgraph.rdf.labels import get_usual_script, is_in_latin_letters
from frbrgraph.text import fold

_LETTERS_PER_SLIP = 12
_MOST_SLIPS = 2
_MOST_WORDS_MORE = 12
_SHORTEST_WITH_A_SLIP = 6


class Standing(IntEnum):
    """Where a claim's title comes from, best first."""

    AUTHORITY = 0
    EXPRESSION_AUTHORITY = 1
    UNIFORM_TITLE = 2
    NAME_TITLE_HEADING = 3
    ORIGINAL_TITLE = 4
    TITLE_PROPER = 5
    OTHER_SCRIPT = 6
    TRANSLATED_TITLE = 7
    OTHER_REFERENCE = 8


def rate_title(claim: WorkClaim) -> Standing:
    """Rate a claim's title by what the claim itself shows."""
    sources = {form.source for form in claim.titles}
    if claim.kind == "authority":
        return Standing.EXPRESSION_AUTHORITY if claim.name.language else Standing.AUTHORITY
    if claim.is_reference:
        is_heading = claim.has_creator and claim.titles and not claim.identifiers
        return Standing.NAME_TITLE_HEADING if is_heading else Standing.OTHER_REFERENCE
    if "uniform" in sources:
        return Standing.UNIFORM_TITLE
    if "original" in sources:
        # What runs on so far is a sentence about the originals, and not a title.
        runs_on = claim.name.title.main.count(" ") > _MOST_WORDS_MORE + 2 * claim.title.count(" ")
        return Standing.OTHER_REFERENCE if runs_on else Standing.ORIGINAL_TITLE
    return Standing.TRANSLATED_TITLE if claim.edition.translated else Standing.TITLE_PROPER


def choose_naming_claim(claims: Sequence[WorkClaim]) -> int:
    """Choose the claim whose title has the best standing, and is then the most used and the earliest.

    >>> by_ray = "100 1  $aRay, Ann | "
    >>> [(work, _)] = all_works(by_ray + "245 10 $aLe phare", by_ray + "240 10 $aPhare | 245 10 $aLight")
    >>> work.name.title.main
    'Phare'
    """
    if len(claims) == 1:
        return 0
    titles = [claim.name.title.main for claim in claims]
    words = ["".join(split_title(title)) for title in titles]
    standings = _rate_among(claims, words)
    # The title of a translation is no spelling of the original's, however near they are.
    uses = Counter(
        text for text, standing in zip(words, standings, strict=True) if standing != Standing.TRANSLATED_TITLE
    )
    all_uses = Counter(words)

    def rank(at: int) -> tuple[int, ...]:
        claim, standing = claims[at], standings[at]
        # Of two spellings of a uniform title, the shorter has more likely lost a letter.
        length = len(words[at]) if standing is Standing.UNIFORM_TITLE else 0
        fullness = len(spell_out_omnibus(claim).main) - len(titles[at])
        usage = (-uses[words[at]], -all_uses[words[at]], -length, not fullness)
        return not words[at], standing, *usage, titles[at].isupper(), claim.edition.year or 9999

    ranked = sorted(range(len(claims)), key=rank)
    best = ranked[0]
    if standings[best] <= Standing.EXPRESSION_AUTHORITY:
        return best
    better_spelt = [
        at
        for at in ranked
        if uses[words[at]] > uses[words[best]]
        and standings[at] <= Standing.TITLE_PROPER
        and _is_misspelling(claims[best], claims[at])
    ]
    if better_spelt:
        return max(better_spelt, key=lambda at: uses[words[at]])
    if standings[best] is Standing.ORIGINAL_TITLE:
        # A note quotes the original's title loosely, and the original's own record transcribes it.
        transcribed = (at for at in ranked if standings[at] is Standing.TITLE_PROPER)
        best = next((at for at in transcribed if words[at] == words[best]), best)
    # Of titles that differ only in their accents, the commonest is the likeliest to be right.
    accented = Counter(title.casefold() for title in titles)
    alike = (
        at for at in ranked if standings[at] is standings[best] and fold(titles[at]) == fold(titles[best])
    )
    return max(alike, key=lambda at: accented[titles[at].casefold()])


def _rate_among(claims: Sequence[WorkClaim], words: Sequence[str]) -> list[Standing]:
    """Rate each claim's title, lowering those that the other claims show to be translated or unromanised."""
    standings = [rate_title(claim) for claim in claims]
    translated = _find_translated_titles(claims, words, standings)
    languages = _find_languages_of_translations(claims)
    is_romanised = any(map(_is_romanised_original, claims))
    for at, claim in enumerate(claims):
        if not Standing.EXPRESSION_AUTHORITY < standings[at] < Standing.OTHER_SCRIPT:
            continue
        if words[at] in translated or (
            standings[at] is Standing.TITLE_PROPER and claim.edition.languages in languages
        ):
            standings[at] = Standing.TRANSLATED_TITLE
        elif is_romanised and not is_in_latin_letters(claim.name.title.main):
            standings[at] = Standing.OTHER_SCRIPT
    return standings


def _find_translated_titles(
    claims: Sequence[WorkClaim], words: Sequence[str], standings: Sequence[Standing]
) -> set[str]:
    """Find the titles that most records which bear them trace to an original with another title.

    A translation of a translation gives such a title as its original's, and so may an added entry.

    >>> by_ray = "100 1  $aRay, Ann | "
    >>> light = by_ray + "240 10 $aPhare.$lEnglish | 245 10 $aLight"
    >>> licht = by_ray + "240 10 $aLight.$lGerman | 245 10 $aLicht"
    >>> from frbrgraph.grouping.works.claims import make_record_claim
    >>> claims = [make_record_claim("a", describe(record)) for record in (licht, licht, light)]
    >>> claims[choose_naming_claim(claims)].name.title.main
    'Phare'
    """
    votes: Counter[str] = Counter()
    for claim, named, standing in zip(claims, words, standings, strict=True):
        if claim.kind != "publication" or standing > Standing.ORIGINAL_TITLE:
            continue
        borne = "".join(split_title(claim.title))
        if named == borne:
            votes[borne] -= 1
        elif (claim.edition.translated or claim.name.language) and named not in borne and borne not in named:
            votes[borne] += not _are_slips_apart(named, borne)
    return set(+votes)


def _find_languages_of_translations(claims: Sequence[WorkClaim]) -> set[tuple[str, ...]]:
    """Find the languages in which at least a third of the records say that they are of a translation.

    The rest in those languages are taken to have left it out, as brief records of e-books do.
    """
    held = Counter(claim.edition.languages for claim in claims if claim.kind == "publication")
    translations = Counter(
        claim.edition.languages
        for claim in claims
        if claim.kind == "publication" and claim.edition.translated
    )
    return {
        languages for languages, count in translations.items() if languages and 3 * count >= held[languages]
    }


def _is_romanised_original(claim: WorkClaim) -> bool:
    """Tell whether a record of the original romanises both its title and the name of any creator."""
    names = [agent.name for agent in claim.agents[:1] if claim.has_creator]
    if claim.edition.translated or not all(map(is_in_latin_letters, (claim.name.title.main, *names))):
        return False
    tags = (codes.language_tag(code) for code in claim.edition.languages)
    return any(tag and get_usual_script(tag) not in ("Latn", "") for tag in tags)


def _is_misspelling(claim: WorkClaim, other: WorkClaim) -> bool:
    """Tell whether two claims name the work alike but for a slip or two in its title."""
    first, second = claim.name, other.name
    return (first.title.parts, first.qualifier, first.medium, first.number, first.key) == (
        second.title.parts,
        second.qualifier,
        second.medium,
        second.number,
        second.key,
    ) and _are_slips_apart(*("".join(split_title(name.title.main)) for name in (first, second)))


def _are_slips_apart(first: str, second: str) -> bool:
    """Tell whether a typing error separates two titles of one work, or two errors if they are long.

    >>> _are_slips_apart("lighthouse", "lighthuose"), _are_slips_apart("tides1990", "tides1991")
    (True, False)
    """
    shorter = min(len(first), len(second))
    most = min(1 + shorter // _LETTERS_PER_SLIP, _MOST_SLIPS)
    return (
        shorter >= _SHORTEST_WITH_A_SLIP
        and OSA.distance(first, second, score_cutoff=most) <= most
        and DIGITS.findall(first) == DIGITS.findall(second)
    )
