"""Lines of text with tree guides. Each piece names its part, for whoever wants to colour it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from frbrgraph.text import printable

Part = Literal["heading", "expression", "title", "text", "label", "record", "restriction", "aside"]
Piece = tuple[str, Part]

_LINE_ENDS = re.compile(r"[\t\r\n]+")


@dataclass(frozen=True)
class Line:
    guide: str = ""
    hanging_guide: str = ""
    """What stands before the rest of the line, if it has to be wrapped."""
    pieces: tuple[Piece, ...] = ()

    def __str__(self) -> str:
        return self.guide + "".join(text for text, _ in self.pieces)


@dataclass
class Branch:
    first: list[Piece]
    notes: list[list[Piece]] = field(default_factory=list)
    branches: list["Branch"] = field(default_factory=list)

    def lines(self, guide: str = "", below: str = "") -> Iterator[Line]:
        inner = below + ("│ " if self.branches else "  ")
        yield Line(guide, inner + "  ", _plain(self.first))
        for note in self.notes:
            yield Line(inner, inner + "  ", _plain(note))
        for branch in self.branches:
            last = branch is self.branches[-1]
            yield from branch.lines(below + ("└─ " if last else "├─ "), below + ("   " if last else "│  "))


def _plain(pieces: Sequence[Piece]) -> tuple[Piece, ...]:
    return tuple((printable(_LINE_ENDS.sub(" ", text)), part) for text, part in pieces)
