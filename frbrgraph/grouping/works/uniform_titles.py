"""Uniform titles that need other evidence: one that only names a form, rivals, and garbled ones."""

from collections import Counter
from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Prefix

from frbrgraph.description import Description, Name
from frbrgraph.grouping.model import TitleForm, WorkClaim
from frbrgraph.grouping.partition import Partition
from frbrgraph.grouping.titles.generic_titles import is_generic
from frbrgraph.grouping.titles.normalization import (
    fold_and_simplify,
    get_small_words,
    make_title_key,
    split_title,
)
from frbrgraph.grouping.titles.numbers import parse_number
from frbrgraph.grouping.word_lists import get_words
from frbrgraph.grouping.works import vetoes
from frbrgraph.grouping.works.rules import make_creator_title_key

RULE = "same creator, and one's uniform title is the other's title proper"
# A title that fewer of a work's editions in one language bear may be a stray, or have a wrong uniform title.
_LEAST_SHARE = 1 / 3
GARBLED = "same creator, and an original title with other endings"
_STEM = 4
_LONGEST_ENDING = 3
_FEWEST_WORDS = 3
_FEWEST_RECORDS = 3


def make_form_title_key(description: Description, proper: TitleForm, author: Name) -> str:
    """Make the key of a uniform title such as `Tales`, if it names one book and is not a heading for many.

    The title page must bear it out, without a word that counts or selects. Under a collective title of the
    cataloguing rules, such as `Correspondence`, it must add nothing but the author's name.

    >>> tales = "100 1  $aRay, Ann | 240 10 $aTales | 245 10 $a"
    >>> works_of(tales + "Tales", tales + "Tales of times past", tales + "Three tales")
    'a b | c'
    """
    uniform = description.uniform_title
    if not uniform or uniform.collective or uniform.title.parts or "/" in proper.key:
        return ""
    words, printed = split_title(uniform.title.main), set(proper.words.split())
    if description.material not in ("text", "spoken word") or not is_generic(words):
        return ""
    if not printed.issuperset(words) or not get_words("whole-output").isdisjoint(words):
        return ""
    added = printed.difference(words, get_small_words(), fold_and_simplify(author.name).split())
    if added and " ".join(words) in get_words("collective-titles"):
        return ""
    selects = not added.isdisjoint(get_words("generic-words")) or any(map(parse_number, added))
    return "" if selects else make_title_key(words)


def join_rivals(
    claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]], partition: Partition
) -> None:
    """Join two works if the editions of one bear the title that the other has as its uniform title.

    One library may choose a short title and another the full one:

    >>> by_ray = "100 1  $aRay, Ann | 240 10 $a"
    >>> full = by_ray + "Voyage of Ned Pike.$lFrench | 245 10 $aLe voyage"
    >>> works_of(full, by_ray + "Ned Pike | 245 14 $aThe voyage of Ned Pike")
    'a b'

    And a translation that was made from a translation names that one as its original:

    >>> works_of(full, by_ray + "Voyage.$lPolish | 245 10 $aPodróż")
    'a b'
    """
    naming: dict[str, list[int]] = {}
    bearing: dict[str, list[int]] = {}
    for member, claim in enumerate(claims):
        if claim.kind != "publication" or not claim.has_creator or claim.serial or claim.nature:
            continue
        ids, forms = agent_ids[member], [form for form in claim.titles if not form.generic]
        stated = {make_creator_title_key(claim, ids, form) for form in forms if form.is_stated}
        for key in stated:
            naming.setdefault(key, []).append(member)
        if stated and forms[0].source == "proper":
            proper = make_creator_title_key(claim, ids, forms[0])
            if proper not in stated:
                bearing.setdefault(proper, []).append(member)
    for key in sorted(bearing.keys() & naming.keys()):
        bearers, rivals = bearing[key], naming[key]
        # A title that editions of two works bear ties neither.
        works = {*map(partition.find_leader, bearers)} - {partition.find_leader(rivals[0])}
        if len(works) == 1 and len(partition.pick_representatives(rivals)) == 1:
            bearers = [member for member in bearers if partition.find_leader(member) in works]
            if _is_believable(claims, bearers, rivals, partition):
                evidence = claims[bearers[0]].titles[0].words
                partition.join(bearers[0], rivals[0], RULE, evidence, vetoes.OF_UNIFORM_TITLES)


def _is_believable(
    claims: Sequence[WorkClaim], bearers: list[int], rivals: list[int], partition: Partition
) -> bool:
    """Tell whether the title is a usual one for the bearers' work, and not by chance another work's.

    A translation may happen to bear the original title of another work. That one's original is then held, or
    more records name it than name the translation's own original.
    """
    leader = partition.find_leader(bearers[0])
    held = Counter(
        claim.edition.languages
        for member, claim in enumerate(claims)
        if claim.kind == "publication" and partition.find_leader(member) == leader
    )
    languages = {claims[member].edition.languages for member in bearers}
    if len(bearers) < _LEAST_SHARE * sum(held[language] for language in languages):
        return False
    if not all(_is_translation(claims[member]) for member in bearers):
        return True
    return len(rivals) <= held.total() and all(_is_translation(claims[member]) for member in rivals)


def make_stem_keys(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[str]:
    """Yield a key for the beginnings of the words in a person's uniform or original title."""
    if claim.kind == "publication" and claim.has_creator and claim.agents[0].kind == "Person":
        for form in claim.titles:
            if form.is_stated and not form.generic and len(words := form.words.split()) >= _FEWEST_WORDS:
                stems = " ".join(word if parse_number(word) else word[:_STEM] for word in words)
                yield f"{agent_ids[0]}^{stems}/{form.key.partition('/')[2]}"


def join_garbled(
    claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]], partition: Partition
) -> None:
    """Join a lone translation to a well attested original, if it has that title with only the endings wrong.

    A cataloguer who lacks the original's language copies its title from an inflected phrase, or guesses it.

    >>> by_ray = "100 1  $aRay, Ann | 240 10 $a"
    >>> known = [by_ray + "Fischer und der Sturm | 245 10 $aFischer und der Sturm"] * 3
    >>> works_of(*known, by_ray + "Fischers und der Sturmes.$lPolish | 245 10 $aRybak")
    'a b c d'
    """
    sharing: dict[str, dict[int, list[int]]] = {}
    for member, claim in enumerate(claims):
        for key in sorted(set(make_stem_keys(claim, agent_ids[member]))):
            sharing.setdefault(key, {}).setdefault(partition.find_leader(member), []).append(member)
    for by_work in sharing.values():
        if len(by_work) == 2:
            lone, known = sorted(by_work.values(), key=len)
            if len(lone) == 1 and len(known) >= _FEWEST_RECORDS and _is_translation(claims[lone[0]]):
                titles = [_get_stated_words(claims[members[0]]) for members in (lone, known)]
                if _differ_only_in_endings(*titles):
                    partition.join(lone[0], known[0], GARBLED, " / ".join(titles), vetoes.OF_SPELLINGS)


def _get_stated_words(claim: WorkClaim) -> str:
    return next(form.words for form in claim.titles if form.is_stated)


def _differ_only_in_endings(first: str, second: str) -> bool:
    """Tell whether two titles have the same words but for their last few letters.

    >>> _differ_only_in_endings("tours of austria", "tour of australia")
    False
    """
    return first.count(" ") == second.count(" ") and all(
        max(map(len, pair)) - Prefix.similarity(*pair) <= _LONGEST_ENDING
        for pair in zip(first.split(), second.split(), strict=True)
    )


def _is_translation(claim: WorkClaim) -> bool:
    return claim.edition.translated or bool(claim.name.language)
