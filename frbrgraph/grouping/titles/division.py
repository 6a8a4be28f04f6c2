"""Dividing a title into what names the work, what names a part, and what only describes the edition."""

import re
from itertools import islice
from typing import NamedTuple

from frbrgraph.description import Title
from frbrgraph.grouping.titles.normalization import fold_and_simplify, split_title, strip_articles
from frbrgraph.grouping.titles.numbers import parse_number
from frbrgraph.grouping.titles.parts import ends_with_a_part, find_place_in_set, is_part_designation
from frbrgraph.grouping.titles.subtitles import CLAUSE_BREAK, is_numbered_edition, keep_distinguishing_words
from frbrgraph.grouping.word_lists import UNSPACED, cached, get_pattern, get_words

EXTRACTS = "selections"
"""Stands among the parts of a title that holds only some of the work."""
_MOST_CLAUSES = 6
_CORRECTION = re.compile(r"\s*\[(?:sic|!|i\. ?e\.[^\]]*)\]")
_NEXT_TITLE = re.compile(r" ; [A-ZÀ-Þ]")
_NUMBER_AND_NAME = re.compile(r"(?:\d{1,2}|[IVX]{1,4}), [A-ZÀ-Þ]")
_RUN_IN = re.compile(r"[,;] (?:[Aa]n? (\w+) ?(\w*)|([a-zœé]\w+) )")


class DividedTitle(NamedTuple):
    main: tuple[str, ...]
    parts: tuple[str, ...]
    subtitle: tuple[str, ...]
    """Its words, as far as they tell one work from another."""


@cached(maxsize=256)
def divide_title(title: Title) -> DividedTitle:
    """Divide a title into its main words, parts and subtitle, whichever subfields the cataloguer put them in.

    >>> divide_title(Title("City walks : Lisbon"))
    DividedTitle(main=('city', 'walks'), parts=(), subtitle=('lisbon',))
    >>> divide_title(Title("Harbour light", subtitle="a novel. Volume 2"))
    DividedTitle(main=('harbour', 'light'), parts=('2',), subtitle=())
    """
    main, _, rest = (_CORRECTION.sub("", title.main) if "[" in title.main else title.main).partition(" : ")
    subtitle = f"{rest} : {title.subtitle}" if rest else title.subtitle
    head, parts = _cut_trailing_clauses(main) if CLAUSE_BREAK.search(main) else (main, ())
    if not subtitle and (run_in := _RUN_IN.search(head)) and _is_genre(run_in):
        head, subtitle = head[: run_in.start()], head[run_in.start() + 2 :]
    parts += title.parts
    main_words = split_title(head)
    if ends_with_a_part(main_words):
        main_words, parts = main_words[:-2], (main_words[-1], *parts)
    if not subtitle:
        return DividedTitle(main_words, parts, ())
    subtitle_words = split_title(subtitle)
    if place := find_place_in_set(subtitle_words):
        # `Book two of Tide wars` is no part of the work in the title, unless that is Tide wars.
        return DividedTitle(main_words, (*parts, place[0]) if place[1] == main_words else parts, ())
    if is_part_designation(subtitle_words):
        return DividedTitle(main_words, (*parts, subtitle), ())
    if ends_with_a_part(subtitle_words):
        kept, number = keep_distinguishing_words(subtitle_words[:-2]), parse_number(subtitle_words[-1])
        if _could_be_a_set(kept) and not parts:
            return DividedTitle(main_words, (), (*kept, number))
        return DividedTitle(main_words, (*parts, subtitle_words[-1]), kept)
    if more_parts := _find_parts(subtitle):
        return DividedTitle(
            main_words,
            parts + more_parts,
            () if more_parts == (EXTRACTS,) else keep_distinguishing_words(subtitle_words),
        )
    return DividedTitle(
        main_words, parts, keep_distinguishing_words(subtitle_words) if subtitle_words else ()
    )


def _could_be_a_set(subtitle: tuple[str, ...]) -> bool:
    """Tell whether a subtitle before a number may be the title of a set, in which that numbers the work.

    >>> divide_title(Title("The salt crown", subtitle="the tide wars, part two"))
    DividedTitle(main=('salt', 'crown'), parts=(), subtitle=('tide', 'wars', '2'))
    >>> divide_title(Title("Sea history", subtitle="from the earliest times, part two")).parts
    ('two',)
    """
    return len(subtitle) > 1 and subtitle[0] not in get_words("linking-words")


def _is_genre(run_in: re.Match[str]) -> bool:
    return any(fold_and_simplify(word) in get_words("genres") for word in run_in.groups() if word)


def _cut_trailing_clauses(main: str) -> tuple[str, tuple[str, ...]]:
    """Return the title up to the first clause that does not name the work, and any parts named from there on.

    >>> _cut_trailing_clauses("Harbour light, or, The keeper's tale")
    ('Harbour light', ())
    """
    for mark in islice(CLAUSE_BREAK.finditer(main), _MOST_CLAUSES):
        head, tail = main[: mark.start()], main[mark.end() :]
        clause = fold_and_simplify(CLAUSE_BREAK.split(tail, 1)[0])
        if not clause or (len(head) < 3 and not UNSPACED.match(head)):
            continue
        is_part = _begins_with_a_part(tail, mark[0])
        ends = is_part or _is_alternative(clause, mark[0]) or _is_aside(clause, mark[0], tail)
        if (
            ends
            and not get_pattern("compilations").search(fold_and_simplify(tail))
            and not _NEXT_TITLE.search(tail)
        ):
            return head, (tail,) if is_part else _find_parts(tail)
    return main, ()


def _begins_with_a_part(tail: str, mark: str) -> bool:
    words = tuple(fold_and_simplify(tail[:40]).split())
    if len(words) == 1 and words[0].isascii() and (len(words[0]) == 1 or parse_number(words[0])):
        return mark[0] == "." and tail.isupper() and bool(parse_number(words[0]))
    if mark[0] == "." and _NUMBER_AND_NAME.match(tail):
        return True
    # `No. 5` belongs to the title, with or without a comma before it.
    return bool(words) and words[0].isalpha() and words[0] not in ("no", "nr") and is_part_designation(words)


def _find_parts(text: str) -> tuple[str, ...]:
    """Find a clause that names a volume or says that these are extracts, as in `a novel. Volume 2`."""
    for clause in CLAUSE_BREAK.split(text, _MOST_CLAUSES):
        if clause.count(" ") < 4:
            folded_clause = fold_and_simplify(clause)
            if folded_clause in get_words("extracts"):
                return (EXTRACTS,)
            if (
                folded_clause.count(" ") == 1
                and folded_clause[0].isalpha()
                and is_part_designation(tuple(folded_clause.split()))
            ):
                return (clause,)
    return ()


def _is_alternative(clause: str, mark: str) -> bool:
    return mark[0] in ",;:" and clause.partition(" ")[0] in get_words("alternative-titles")


def _is_aside(clause: str, mark: str, tail: str) -> bool:
    """Tell whether a clause is a genre, carrier, note, inverted article, or word on extracts or edition."""
    opening = mark.strip()
    if opening in "([（<" and clause in get_words("articles", "carriers") and tail.rstrip()[-1:] in ")]）>":
        return True
    # A cataloguer's note is a sentence in square brackets. After "with" or "and" it may name another work.
    if opening == "[" and tail.endswith(".]") and clause.partition(" ")[0] not in ("with", "and"):
        return True
    # `etc.` stands for what the cataloguer left out.
    if clause in get_words("extracts") or clause == "etc" or is_numbered_edition(split_title(tail[:30])):
        return True
    # The stop of `Trad. par` has cut the clause short.
    if len(clause) < 8 and get_pattern("edition-phrases").match(fold_and_simplify(tail[:30])):
        return True
    words = strip_articles(clause.split())
    return (
        (len(clause) > 4 or UNSPACED.match(clause) is not None)
        and not keep_distinguishing_words(words)
        and words[0] not in get_words("conjunctions", "alternative-titles")
    )
