"""Dividing a cell into its names, where a comma may stand between two people or within one name."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import Literal, TypeAlias

from frbrgraph.readers.lists.entry import Entry
from frbrgraph.readers.lists.name_words import FILED_AS_WRITTEN, is_body, is_particle, is_suffix
from frbrgraph.readers.lists.names import AND_OTHERS, split_role

NameOrder: TypeAlias = Literal["direct", "inverted", ""]
"""`Ann Ray`, `Ray, Ann`, or not known."""

_BETWEEN_NAMES = re.compile(r"[;|\n]")
_CONJUNCTION = re.compile(r",? (?:and|&|und|et(?! al)|/) ")
_SURNAME_AND_INITIALS = re.compile(r"\w[^.]+ (?:[A-Z]\.?){1,3}")
_PLURAL_ROLE = re.compile(r"(?i:eds|editors|translators|dirs|hgg|hrsgg)\.?")
_CLEAR_MAJORITY = 3
"""How many times commoner one order must be in a column than the other."""


def add_names(entry: Entry, field: str, label: str, cell: str, order: NameOrder = "") -> None:
    """Add a cell's names. `order` is that of its column."""
    order = find_order([cell]) or order
    entry.add(field, label, *split_names(cell, order))
    if not order and is_ambiguous(cell):
        message = (
            f'"{cell}" was read as surnames and then forenames. If the comma stands between two people, '
            "put a semicolon there."
        )
        entry.warn("one name or two", message, field)


def split_names(cell: str, order: NameOrder = "") -> list[str]:
    """Divide a cell into its names. A closing role in the plural is given to each.

    >>> split_names("Ray, A., Lane, T."), split_names("Society for Arts and Crafts")
    (['Ray, A.', 'Lane, T.'], ['Society for Arts and Crafts'])
    >>> split_names("Ann Ray, Tom Lane", "direct"), split_names("Ann Ray & Tom Lane, eds.")
    (['Ann Ray', 'Tom Lane'], ['Ann Ray (eds.)', 'Tom Lane (eds.)'])
    """
    listed, role = split_role(cell)
    if _PLURAL_ROLE.fullmatch(role):
        return [f"{name} ({role})" for name in split_names(listed, order)]
    cell = AND_OTHERS.sub("", cell)
    if _BETWEEN_NAMES.search(cell) or is_body(cell):
        return [name.strip() for name in _BETWEEN_NAMES.split(cell) if name.strip()]
    return [name for part in _CONJUNCTION.split(cell) for name in _split_at_commas(part, order)]


def is_ambiguous(cell: str) -> bool:
    """Tell whether a cell could be two people, or one with two surnames and two forenames.

    >>> is_ambiguous("Ruiz Soto, Ana María"), is_ambiguous("Ruiz Soto, Ana")
    (True, False)
    """
    return "," in cell and split_names(cell, "direct") != split_names(cell, "inverted")


def find_order(cells: Iterable[str]) -> NameOrder:
    """Return the order in which nearly all the names are written, of those that leave no doubt.

    >>> find_order(["Ann Ray, Tom Lane", "Eva Berg"]), find_order(["Ruiz Soto, Ana María", "Berg, Eva"])
    ('direct', 'inverted')
    """
    tally: Counter[NameOrder] = Counter(
        "inverted" if "," in name else "direct"
        for cell in cells
        for written in set(split_names(cell, "direct")) & set(split_names(cell, "inverted"))
        if " " in (name := split_role(written)[0])
        and not (is_body(name) or FILED_AS_WRITTEN.search(name) or is_suffix(name.split()[-1]))
    )
    if tally["direct"] > _CLEAR_MAJORITY * tally["inverted"]:
        return "direct"
    return "inverted" if tally["inverted"] > _CLEAR_MAJORITY * tally["direct"] else ""


def _split_at_commas(text: str, order: NameOrder) -> list[str]:
    listed, role = split_role(text)
    if role:
        *others, last = _split_at_commas(listed, order)
        return [*others, f"{last} ({role})"]
    pieces = [piece.strip() for piece in text.split(",") if piece.strip()]
    if len(pieces) < 2 or re.search(r"[\d(]", text) or FILED_AS_WRITTEN.search(text):
        return [text]
    if any(map(is_suffix, pieces)):
        return [text]
    if all(map(_SURNAME_AND_INITIALS.fullmatch, pieces)):
        return pieces
    are_whole_names = sum(map(_is_whole_name, pieces)) > len(pieces) / 2
    if len(pieces) % 2:
        return pieces if are_whole_names else [text]
    # No surname has an initial in it.
    if are_whole_names and (order == "direct" or "." in "".join(pieces[::2])):
        return pieces
    return [", ".join(pair) for pair in zip(pieces[::2], pieces[1::2], strict=True)]


def _is_whole_name(piece: str) -> bool:
    """Tell `Ann Ray` from a surname such as `Le Guin`, or forenames such as `Ann B.`"""
    first, *rest = piece.split()
    if not rest or is_particle(first) or is_particle(rest[-1]):
        return False
    return not rest[-1].endswith(".") and len(rest[-1]) > 1
