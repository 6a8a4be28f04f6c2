"""The title of a person's work, where it is printed together with their name or the title of a set."""

import re

from msgspec.structs import replace

from frbrgraph.description import Name, Title
from frbrgraph.grouping.titles.creator_names import get_name_forms
from frbrgraph.grouping.titles.division import divide_title
from frbrgraph.grouping.titles.generic_titles import is_generic
from frbrgraph.grouping.titles.normalization import split_title
from frbrgraph.grouping.titles.numbers import DIGITS
from frbrgraph.grouping.titles.parts import make_part_key
from frbrgraph.grouping.titles.subtitles import get_first_clause
from frbrgraph.grouping.word_lists import get_pattern

_CREDIT = re.compile(r"[,.] (?:[Bb]y|[Pp]ar|[Vv]on|[Aa][fv]) |(?<=[a-z]) (?:von|by) (?=[A-ZÀ-Þ])")
_LONGEST_NAME = 40
_STOP = re.compile(r"(?<=\w\w)\. (?=.{4})")


def extract_work_title(title: Title, creator: Name) -> Title:
    """Return the title without its author's name, or the title of the set that it is a volume of.

    A volume of collected works that holds just one work is an edition of that work.

    >>> ray = Name("Person", "Ray, Ann")
    >>> extract_work_title(Title("Ann Ray. Harbour light"), ray).main
    'Harbour light'
    >>> extract_work_title(Title("Works", parts=("Vol. 3", "Harbour light")), ray).main
    'Harbour light'
    """
    if credit := _CREDIT.search(title.main):
        _, surname, rest = title.main[credit.end() :].partition(creator.name.partition(",")[0] or ",")
        name = split_title(title.main[credit.end() : len(title.main) - len(rest)])
        # With no mark before it, "by" may belong to the title, and the name may be followed by another.
        is_credit = credit[0][0] != " " or (not rest and _is_creator_name(name, creator))
        if surname and is_credit and len(title.main) - len(rest) - credit.end() <= _LONGEST_NAME:
            title = replace(title, main=title.main[: credit.start()] + rest)
    head, _, rest = title.main.partition(", ")
    if " " in head and rest[:1].isupper() and _is_creator_name(split_title(head), creator):
        title = replace(title, main=rest, nonfiling=0)
    elif title.subtitle[:1].isupper() and " " in head and _is_creator_name(split_title(title.main), creator):
        main, _, subtitle = title.subtitle.partition(" : ")
        title = Title(main, 0, title.parts, subtitle) if could_name_a_work(main) else title
    if ". " in title.main and (stop := _STOP.search(title.main)):
        head_words, rest = split_title(title.main[: stop.start()]), title.main[stop.end() :]
        if _is_creator_name(head_words, creator) or (
            get_pattern("collected").search(" ".join(head_words))
            and is_generic(head_words, creator)
            and divide_title(title).main != head_words
            and could_name_a_work(get_first_clause(rest))
        ):
            title = replace(title, main=rest, nonfiling=0)
    if title.parts and is_generic(split_title(title.main), creator) and could_name_a_work(title.parts[-1]):
        return Title(title.parts[-1])
    return title


def _is_creator_name(words: tuple[str, ...], creator: Name) -> bool:
    """Tell whether the words are the creator's name, with forenames in full or as initials."""
    names = get_name_forms(creator)
    name_words = names.full.split()
    return " ".join(words).endswith(names.surname) and all(
        len(word) == 1 or word in name_words for word in words
    )


def could_name_a_work(text: str) -> bool:
    """Tell whether the name of a part could be the title of a work, as a number or `Poems` could not."""
    return len(text) > 5 and not (DIGITS.search(make_part_key([text])) or is_generic(split_title(text)))
