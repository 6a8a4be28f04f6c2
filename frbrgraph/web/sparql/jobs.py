"""What the server and a worker say to each other: one line of JSON each way."""

from dataclasses import dataclass

import msgspec

ROWS_ON_A_PAGE = 1000


@dataclass(frozen=True)
class Limits:
    seconds: float
    megabytes: int
    """Of a worker's memory, and of one result."""
    workers: int


class Job(msgspec.Struct):
    query: str
    accept: str
    format: str
    """From the request's parameters. It outranks `accept` if it suits the query's form."""
    output: str
    """The file for the result."""
    seconds: float
    language: str
    """Of messages and hints."""


class Outcome(msgspec.Struct):
    status: int
    media_type: str = ""
    message: str = ""


class Table(msgspec.Struct):
    """The start of a result, for a page. A cell is its text and whether it is an IRI."""

    variables: list[str]
    rows: list[list[tuple[str, bool]]]
    has_more: bool
    warnings: list[str]
    is_graph: bool = False
