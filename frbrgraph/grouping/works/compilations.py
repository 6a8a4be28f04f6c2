"""Volumes of several works that are titled, or given a uniform title, after the first of them."""

import re
from collections.abc import Mapping
from hashlib import blake2b
from itertools import pairwise

from frbrgraph.description import Description, WorkName
from frbrgraph.grouping.roles import get_main_entry
from frbrgraph.grouping.titles.division import DividedTitle
from frbrgraph.grouping.titles.normalization import fold_and_simplify, split_title
from frbrgraph.grouping.word_lists import get_pattern, get_words
from frbrgraph.rdf.terms import FG, Term

PartTitles = set[tuple[str, ...]]
"""The words of the title of each work that a record lists as a part."""

_AFTER_PUNCTUATION = re.compile(r"[,;:] (\w+|&),? ")
_MOST_NAMED_IN_A_TITLE = 4
_ENTRIES = (FG.hasPart, FG.relatedWork)
_ENTRY_END = re.compile(r"\.? ?--| ; |\. [-–] ")
_SECOND_TITLE = re.compile(r"[^\W\d]{3}\. +[A-ZÀ-Þ][^;/=]* / ")
# Elsewhere these are articles.
_AND_IN = {"et": "fre", "y": "spa", "en": "dut"}


def is_compilation(
    description: Description,
    title: DividedTitle,
    all_words: tuple[str, ...],
    parts: PartTitles,
    personal: bool,
) -> bool:
    """Tell whether the record is of a volume of several works, which is not an edition of the first of them.

    `all_words` are those of the title and its subtitle. A `personal` work has a person for its creator.

    >>> winter = "100 1  $aRay, Ann | 245 10 $aWinter"
    >>> works_of(winter, winter + " :$band other stories")
    'a | b'
    """
    text = " ".join(all_words)
    phrase = get_pattern("compilations").search(text, 1)
    if phrase and (personal or phrase.start() <= len(" ".join(title.main)) + 12):
        edition = get_pattern("edition-phrases").search(text)
        if not edition or edition.start() > phrase.start():
            return True
    if (
        description.several_titles and (title.subtitle or " ; " in description.title.main)
    ) or _has_second_title(description, title):
        return True
    subtitle = description.title.subtitle
    if personal and _names_a_second_work(description, title):
        return True
    if title.subtitle and " ; " in subtitle[:40] and subtitle[:1].isupper():
        return True
    if personal and _goes_beyond_uniform_title(description, title):
        return True
    if uniform := description.uniform_title:
        uniform_words = split_title(uniform.title.main)
        if len(parts) == 1:
            # Older rules give the first of two works the uniform title, and the second an added entry.
            return uniform_words not in parts and _count_conjunctions(all_words) > _count_conjunctions(
                uniform_words
            )
        return uniform_words in parts
    return len(parts) > 1 and (title.main in parts or _may_list_the_other_parts(description, title, parts))


def _may_list_the_other_parts(description: Description, title: DividedTitle, parts: PartTitles) -> bool:
    """Tell whether the subtitle may go on from the first work to the others, perhaps in translation.

    It does not if it names them all, since the title proper then covers them, or if it names none and begins
    with a small letter, as a description does.
    """
    if not title.subtitle or len(parts) > _MOST_NAMED_IN_A_TITLE:
        return False
    text = " ".join(title.subtitle)
    named = sum(" ".join(part) in text for part in parts)
    return named < len(parts) and (named > 0 or not description.title.subtitle[:1].islower())


def find_own_entries(description: Description) -> list[WorkName]:
    """Find the added entries for works of the main entry's person. Many records do not mark them as parts."""
    if not (main := get_main_entry(description)):
        return []
    return [
        link.target
        for link in description.links
        if link.property in _ENTRIES
        and isinstance(link.target, WorkName)
        and (
            link.target.creator.name == main.agent.name
            if link.target.creator
            else link.property == FG.hasPart
        )
    ]


def _names_a_second_work(description: Description, title: DividedTitle) -> bool:
    """Tell whether the title goes on to a second work, which an added entry or a count of works confirms.

    >>> winter = "100 1  $aRay, Ann | 240 10 $aHiver | 245 10 $aWinter"
    >>> works_of(winter, winter + " ; Harbour light | 700 1  $aRay, Ann.$tPhare")
    'a | b'
    >>> works_of(winter, winter + " :$bHarbour light : two novels")
    'a | b'
    """
    main, subtitle = description.title.main, description.title.subtitle
    _, semicolon, rest = main.partition(" ; ")
    if not semicolon and not subtitle:
        return False
    first_clause, colon, _ = subtitle.partition(" : ")
    if (semicolon or colon) and get_pattern("omnibuses").search(fold_and_simplify(subtitle)):
        return bool(semicolon) or first_clause[:1].isupper()
    entries = {split_title(entry.title.main) for entry in find_own_entries(description)}
    if semicolon:
        alternative = fold_and_simplify(rest).partition(" ")[0] in get_words("alternative-titles")
        return not alternative and (bool(entries) or len(description.original_titles) > 1)
    # A translation may give its original's title as a subtitle, and an added entry to that.
    return title.subtitle in entries and title.subtitle != title.main and not description.translated


def is_titled_after_a_part(
    description: Description, statements: Mapping[Term, str], parts: PartTitles
) -> bool:
    """Tell whether a volume has just the title of the first work in it, and tells of the others elsewhere.

    >>> is_titled_after_a_part(describe("245 00 $aWinter"), {FG.contents: "Winter -- Spring"}, set())
    True
    """
    if contents := statements.get(FG.contents):
        first, *others = _ENTRY_END.split(contents, 1)
        if others and split_title(first) == split_title(description.title.main):
            return True
        if get_pattern("further-contents").match(fold_and_simplify(first[:20])):
            return True
    statement = statements.get(FG.statementOfResponsibility, "")
    if " / " in statement and _SECOND_TITLE.search(statement):
        return True
    return len(parts) > 1 and split_title(description.title.main) in parts


def make_contents_key(parts: PartTitles) -> str:
    """Make one short key for a list of several works, in whatever order."""
    text = "|".join(sorted(map("".join, parts)))
    return blake2b(text.encode(), digest_size=8).hexdigest() if len(parts) > 1 else ""


def find_part_titles(description: Description) -> PartTitles:
    has_part = FG.hasPart
    return {
        split_title(link.target.title.main)
        for link in description.links
        if link.property == has_part and isinstance(link.target, WorkName)
    }


def _count_conjunctions(words: tuple[str, ...]) -> int:
    return sum(word in get_words("conjunctions") for word in words)


def _means_and(word: str, description: Description) -> bool:
    return word in get_words("conjunctions") and (
        word not in _AND_IN or _AND_IN[word] in description.languages
    )


def _has_second_title(description: Description, title: DividedTitle) -> bool:
    """Tell whether "and" after a mark of punctuation brings in a second title, which the uniform title lacks.

    >>> from frbrgraph.grouping.titles.division import divide_title
    >>> record = describe("245 00 $aWinter, and Harbour light")
    >>> _has_second_title(record, divide_title(record.title))
    True
    """
    first_word = description.title.subtitle.partition(" ")[0].rstrip(",").lower() if title.subtitle else ""
    match = _AFTER_PUNCTUATION.search(main := description.title.main)
    if not _means_and(first_word, description) and not (
        match and _means_and(match[1], description) and main[match.end() :][:1].isupper()
    ):
        return False
    uniform = description.uniform_title
    return not uniform or not _count_conjunctions(split_title(uniform.title.main))


def _goes_beyond_uniform_title(description: Description, title: DividedTitle) -> bool:
    """Tell whether "and" and a capital begin a title of which the uniform title says nothing.

    >>> from frbrgraph.grouping.titles.division import divide_title
    >>> record = describe("100 1  $aRay, Ann | 240 10 $aWinter | 245 10 $aWinter and Harbour light")
    >>> _goes_beyond_uniform_title(record, divide_title(record.title))
    True
    """
    if not (uniform := description.uniform_title) or uniform.collective:
        return False
    uniform_words, written = split_title(uniform.title.main), description.title.main.split()
    words_after_and = [
        fold_and_simplify(word.partition("'")[0])
        for before, word in pairwise(written)
        if word[0].isupper() and _means_and(before.rstrip(","), description)
    ]
    if len(words_after_and) <= _count_conjunctions(uniform_words):
        return False
    return title.main[: len(uniform_words)] == uniform_words or not get_words("articles").isdisjoint(
        set(words_after_and) - {"i"}
    )
