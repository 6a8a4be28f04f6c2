"""Volumes that hold the same few works of one author, however their titles are joined or translated."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from frbrgraph.description import Description, Title, WorkName
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import Partition
from frbrgraph.grouping.titles.generic_titles import is_generic
from frbrgraph.grouping.titles.normalization import fold_and_simplify, make_title_key, split_title
from frbrgraph.grouping.titles.subtitles import keep_distinguishing_words
from frbrgraph.grouping.word_lists import get_pattern, get_words
from frbrgraph.grouping.works import vetoes
from frbrgraph.grouping.works.compilations import find_own_entries
from frbrgraph.grouping.works.rules import make_creator_title_key

RULE = "same creator, and the same works in one volume"
_MOST_WORKS = 6
_BETWEEN_TITLES = re.compile(r" [;:] |,? (?:(?:suivi|précédé)e?s? d(?:e\b|['’])|followed by|together with)")

Contents = tuple[str, ...]
"""The title keys of the works in a volume."""


def list_contents(description: Description) -> tuple[Contents, ...]:
    """List the works in a volume, once for each part of the record that names them all.

    >>> record = describe("245 10 $aWinter ;$band, The harbour light")
    >>> list_contents(record)
    (('harbourlight', 'winter'),)
    """
    title, uniform = description.title, description.uniform_title
    written = f"{title.main} : {title.subtitle}" if title.subtitle else title.main
    # `Winter and other stories` does not say which.
    if title.parts or get_pattern("compilations").search(
        fold_and_simplify(_BETWEEN_TITLES.sub(" ", written))
    ):
        return ()
    printed = [words for piece in _BETWEEN_TITLES.split(written) if (words := _read_title(piece))]
    entries = find_own_entries(description)
    if len(entries) == 1 and printed:
        # Older rules give an added entry to the second work only.
        entries = [
            uniform if uniform and not uniform.collective else WorkName(Title(" ".join(printed[0]))),
            *entries,
        ]
    lists = [printed]
    for titles in ([entry.title for entry in entries], description.original_titles):
        if len(titles) >= len(printed) and not any(one_title.parts for one_title in titles):
            lists.append([split_title(one_title.main) for one_title in titles])
    if any(entry.collective for entry in entries):
        lists = [printed]
    keyed = {
        tuple(sorted(set(map(make_title_key, works)))) for works in lists if not any(map(is_generic, works))
    }
    return tuple(sorted(keys for keys in keyed if 1 < len(keys) <= _MOST_WORKS))


def _read_title(piece: str) -> tuple[str, ...]:
    """Return the words of one title in a row, without the "and" before it. A stock subtitle has none."""
    first, _, rest = piece.strip().partition(" ")
    words = split_title(rest if first.rstrip(",") in get_words("conjunctions") else piece)
    counts_works = get_pattern("omnibuses").search(" ".join(words))
    return words if words and keep_distinguishing_words(words) and not counts_works else ()


def make_keys(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[str]:
    """Yield the keys of the works in the volume."""
    for contents in claim.contents:
        yield from (f"{agent_ids[0]}|{key}" for key in contents)


def join_same_contents(
    claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]], partition: Partition
) -> None:
    """Join the volumes whose titles or added entries lead to the same works.

    >>> by_ray = "100 1  $aRay, Ann | 245 10 $a"
    >>> works_of(by_ray + "Winter ;$bHarbour light", by_ray + "Harbour light ;$band, Winter")
    'a b'
    """
    volumes = [member for member, claim in enumerate(claims) if claim.contents]
    if len(volumes) < 2:
        return
    works_by_title: dict[str, Counter[int]] = {}
    for member, claim in enumerate(claims):
        if claim.kind == "publication" and claim.has_creator and not claim.nature:
            for key in {make_creator_title_key(claim, agent_ids[member], form) for form in claim.titles}:
                works_by_title.setdefault(key, Counter())[partition.find_leader(member)] += 1

    def identify(key: str) -> str | int:
        """Return the work of most records with this title, which its adaptations may bear too, or the key."""
        works = works_by_title.get(key, Counter())
        return next((work for work, count in works.items() if 2 * count > works.total()), key)

    sharing: dict[frozenset[str | int], list[int]] = {}
    for member in volumes:
        for contents in claims[member].contents:
            works = frozenset(identify(f"{agent_ids[member][0]}|{key}") for key in contents)
            if len(works) > 1:
                sharing.setdefault(works, []).append(member)
    for members in sharing.values():
        partition.merge_matching(members, RULE, claims[members[0]].titles[0].words, vetoes.OF_UNIFORM_TITLES)
