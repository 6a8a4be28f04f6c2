"""The form of its name by which an agent is known."""

from collections.abc import Iterable

from msgspec.structs import replace

from frbrgraph.description import Name
from frbrgraph.grouping.agents.name_parts import YEAR
from frbrgraph.text import fold


def choose_preferred_name(names: list[Name], only_variants: Iterable[Name] = ()) -> Name:
    """Choose the established or else the fullest form, and give it all that the others add.

    >>> best = choose_preferred_name([Name("Person", "RAY, ANN", "1950-2020"), Name("Person", "Ray, Ann")])
    >>> best.name, best.dates
    ('Ray, Ann', '1950-2020')
    """
    best, *others = names = sorted(names, key=_rank)
    same_spelling = [name for name in names if fold(name.name) == fold(best.name)]
    variants = {variant for name in names for variant in name.variants}
    respelt = (name for name in (*others, *only_variants) if fold(name.name) != fold(best.name))
    variants |= {Name(name.kind, name.name, name.dates) for name in respelt}
    fullest_dates = max((name.dates for name in names), key=lambda dates: len(YEAR.findall(dates)))
    return replace(
        best,
        dates=best.dates if best.established and best.dates else fullest_dates,
        fuller_form=next((name.fuller_form for name in same_spelling if name.fuller_form), ""),
        identifiers=tuple(sorted({identifier for name in names for identifier in name.identifiers})),
        other_scripts=tuple(sorted({text for name in names for text in name.other_scripts})),
        variants=tuple(sorted(variants)),
        facts=best.facts or next((name.facts for name in others if name.facts), ()),
    )


def _rank(name: Name) -> tuple[object, ...]:
    """Return a sort key that puts the best form first."""
    return (
        not name.established,
        name.name.isupper() or name.name.islower(),
        not name.identifiers,
        -len(YEAR.findall(name.dates)),
        not name.qualifier,
        name.name.isascii(),
        -len(name.name),
        name,
    )
