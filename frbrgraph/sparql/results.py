"""The answer to a query, read from the store as it is used."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from decimal import Decimal
from typing import Any, BinaryIO, Literal

import pyoxigraph as ox

from frbrgraph.errors import InputError, QueryError, StorageError
from frbrgraph.rdf.graph import Answer
from frbrgraph.rdf.terms import PREFIXES
from frbrgraph.sparql import formats
from frbrgraph.sparql.arranging import Arrangement
from frbrgraph.sparql.formats import Row
from frbrgraph.sparql.frames import build_frame
from frbrgraph.sparql.table import table

FORMATS = ("table", "csv", "tsv", "json", "xml", "turtle")
Cell = str | int | float | Decimal | bool | None

_AS_GIVEN = Arrangement()
_GRAPH_FORMATS = {"turtle": "turtle", "json": "jsonld", "xml": "rdfxml"}
_PYTHON_TYPES: dict[str, Callable[[str], Cell]] = {
    PREFIXES["xsd"] + "integer": int,
    PREFIXES["xsd"] + "decimal": Decimal,
    PREFIXES["xsd"] + "double": float,
    PREFIXES["xsd"] + "float": float,
    PREFIXES["xsd"] + "boolean": lambda text: text in ("true", "1"),
}


@contextmanager
def failures_reported() -> Iterator[None]:
    try:
        yield
    except (RuntimeError, OSError) as error:
        if str(error).startswith("Corruption"):
            message = f"The graph's snapshot is damaged ({error}). `frbrgraph rebuild` makes it again."
            raise StorageError(message) from None
        raise QueryError(f"The query could not be answered. {str(error).rstrip('.')}.") from None


class QueryResult:
    """Iterate for one dict a row; `bool()` answers an ASK. Rows are not kept: a second pass asks again.

    `len()` reads all the rows, and keeps them for the next pass, so that `list()` asks only once.
    """

    def __init__(
        self, ask: Callable[[], Answer], warnings: tuple[str, ...] = (), arrangement: Arrangement = _AS_GIVEN
    ) -> None:
        self._ask, self._arrangement = ask, arrangement
        answer = ask()
        self._unread = [answer]
        self._counted: list[Row] | None = None
        self.warnings = warnings
        """Doubts about the query, such as a term that is not in the ontology."""
        self.form: Literal["rows", "boolean", "graph"] = "graph"
        self.variables: tuple[str, ...] = ("subject", "predicate", "object")
        if isinstance(answer, ox.QuerySolutions):
            self.form, self.variables = "rows", arrangement.variables(answer)
        elif isinstance(answer, ox.QueryBoolean):
            self.form, self.variables = "boolean", ("answer",)

    def __iter__(self) -> Iterator[dict[str, Cell]]:
        """IRIs and text come as `str`, numbers and truth values as Python's, and what is unbound as None."""
        for row in self._rows():
            yield dict(zip(self.variables, map(_python_value, row), strict=True))

    def __bool__(self) -> bool:
        """The answer to an ASK; otherwise whether there is any row."""
        first = next(iter(self), None)
        return first is not None and (self.form != "boolean" or bool(first["answer"]))

    def __len__(self) -> int:
        """How many rows there are. The answer to an ASK is one row, whether true or false."""
        self._counted = rows = list(self._rows())
        return len(rows)

    def to_pandas(self) -> Any:
        """Return a `pandas.DataFrame` of the rows. Whole numbers, such as years, are `Int64`."""
        return build_frame(self.variables, list(self))

    def __str__(self) -> str:
        return self.render().removesuffix("\n")

    def render(self, format: str = "") -> str:
        output = io.BytesIO()
        self.write(output, format)
        return output.getvalue().decode()

    def write(self, output: BinaryIO, format: str = "", width: int | None = None) -> None:
        """In one of FORMATS: by default a table, or Turtle for a graph. A table is wrapped to `width`."""
        format = format or ("turtle" if self.form == "graph" else "table")
        if format not in FORMATS:
            raise InputError(f'There is no format "{format}". Choose from {", ".join(FORMATS)}.')
        if self.form == "graph" and format in _GRAPH_FORMATS:
            from frbrgraph.export.serialising import serialise

            triples = (ox.Triple(*row) for row in self._rows())  # type: ignore[arg-type]
            serialise(triples, output, _GRAPH_FORMATS[format])
        elif format == "turtle":
            raise InputError("Only CONSTRUCT and DESCRIBE give Turtle. Choose table, csv, tsv, json or xml.")
        else:
            output.writelines(text.encode() for text in self._texts(format, width))

    def _texts(self, format: str, width: int | None) -> Iterator[str]:
        if self.form == "boolean":
            return formats.truth(bool(self), format)
        if format == "table":
            return table(self.variables, self._rows(), width)
        return formats.ROW_FORMATS[format](self.variables, self._rows())

    def _rows(self) -> Iterator[Row]:
        counted, self._counted = self._counted, None
        if counted is not None:
            yield from counted
            return
        answer = self._unread.pop() if self._unread else self._ask()
        with failures_reported():
            if isinstance(answer, ox.QueryBoolean):
                yield (ox.Literal(bool(answer)),)
            elif isinstance(answer, ox.QuerySolutions):
                yield from self._arrangement.rows(answer)
            else:
                yield from ((triple.subject, triple.predicate, triple.object) for triple in answer)


def _python_value(node: formats.Node) -> Cell:
    if isinstance(node, ox.Literal) and (convert := _PYTHON_TYPES.get(node.datatype.value)):
        with suppress(ValueError, ArithmeticError):
            return convert(node.value)
    return None if node is None else formats.plain(node)
