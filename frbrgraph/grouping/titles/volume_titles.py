"""A title read as that of a set, with the number or the name of one of its volumes."""

import re

from frbrgraph.description import Title
from frbrgraph.grouping.model import Volume
from frbrgraph.grouping.titles.division import divide_title
from frbrgraph.grouping.titles.embedded_titles import could_name_a_work
from frbrgraph.grouping.titles.generic_titles import is_generic
from frbrgraph.grouping.titles.normalization import make_title_key, split_title
from frbrgraph.grouping.titles.numbers import extract_figures
from frbrgraph.grouping.titles.parts import (
    ends_with_a_part,
    find_place_in_set,
    is_part_designation,
    make_part_key,
)
from frbrgraph.grouping.titles.subtitles import get_first_clause

_AFTER_A_NUMBER = re.compile(r"(?:(?<=\d)|(?<=[IVX]))\. | ?[,:] | - ")
_STOP = re.compile(r"(?<=\w{4})\. ")


def find_volume(title: Title, *, stated: bool) -> Volume | None:
    """Read a title as a set's and a volume's. A `stated` one is a uniform or an original title.

    >>> find_volume(Title("Tide wars. Part 2, The salt crown"), stated=False)
    Volume(set_key='tidewars', number='2', name_key='saltcrown', is_part=True, stated=False)
    >>> find_volume(Title("The salt crown", subtitle="book two of Tide wars"), stated=False)
    Volume(set_key='tidewars', number='2', name_key='saltcrown', is_part=True, stated=False)
    """
    main, parts, subtitle = divide_title(title)
    if title.subtitle and not parts and (place := find_place_in_set(split_title(title.subtitle))):
        number, whole = place
        return Volume(make_title_key(whole), number, make_title_key(main), True, stated)
    if not parts and subtitle and ends_with_a_part(split_title(title.subtitle)):
        return Volume(make_title_key(subtitle[:-1]), subtitle[-1], make_title_key(main), True, stated)
    if stated and not parts and (stop := _STOP.search(title.main)) and split_title(title.main) == main:
        main, parts = split_title(title.main[: stop.start()]), (title.main[stop.end() :],)
    if subtitle and not parts and len(main) > 1 and len(main[-1]) < 4 and is_part_designation(main[-1:]):
        main, parts = main[:-1], main[-1:]
    if not (parts or subtitle) or is_generic(main):
        return None
    designations, name = _divide_parts(parts)
    # A subtitle names the volume if the parts only number it, as in `Tide wars. 2 : The salt crown`.
    name = name or (get_first_clause(title.subtitle) if subtitle else "")
    name_key = make_title_key(split_title(name)) if could_name_a_work(name) else ""
    number = extract_figures(make_part_key(designations))
    if not name_key and (name or not number):
        return None
    return Volume(make_title_key(main), number, name_key, bool(parts), stated)


def _divide_parts(parts: tuple[str, ...]) -> tuple[tuple[str, ...], str]:
    """Divide parts into those that number the volume, and its name, which comes last."""
    if not parts:
        return (), ""
    first, *rest = _AFTER_A_NUMBER.split(parts[-1], 1)
    if is_part_designation(split_title(first)):
        return (*parts[:-1], first), "".join(rest)
    return parts[:-1], parts[-1]
