"""Rows as a pandas data frame. pandas is no dependency, so it is imported only when one is asked for."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from importlib import import_module
from typing import Any

from frbrgraph.errors import InputError

_INT64_LIMIT = 2**63


def build_frame(variables: Sequence[str], rows: Sequence[Mapping[str, Any]]) -> Any:
    try:
        pandas = import_module("pandas")
    except ImportError:
        raise InputError(
            "A data frame needs pandas, which is not installed. Run `pip install pandas`."
        ) from None
    columns = {name: _choose_type([row[name] for row in rows]) for name in variables}
    return pandas.DataFrame(
        {name: pandas.Series(cells, dtype=kind) for name, (cells, kind) in columns.items()}
    )


def _choose_type(cells: list[Any]) -> tuple[list[Any], str | None]:
    """Return a column and its type. Left to itself, pandas would make 1924.0 of a year beside a gap."""
    given = [cell for cell in cells if cell is not None]
    kinds = set(map(type, given))
    if kinds == {bool}:
        return cells, "boolean"
    if not kinds or not kinds <= {int, Decimal, float}:
        return cells, None
    # SPARQL's arithmetic gives decimals even where the result is whole, as a decade is.
    if float not in kinds and all(Decimal(cell).is_finite() and cell == int(cell) for cell in given):
        fits = all(abs(cell) < _INT64_LIMIT for cell in given)
        return [None if cell is None else int(cell) for cell in cells], "Int64" if fits else "object"
    return [None if cell is None else float(cell) for cell in cells], "float64"
