"""Printing an outline: coloured and wrapped on a terminal, and one line for each thing everywhere else."""

from collections.abc import Iterable
from typing import TextIO

from frbrgraph.display.branches import Line, Part

_STYLES: dict[Part, str] = {
    "heading": "bold",
    "expression": "bold cyan",
    "title": "magenta",
    "text": "",
    "label": "dim",
    "record": "green",
    "restriction": "bold yellow",
    "aside": "dim",
}
_NARROWEST = 16


def print_outline(lines: Iterable[Line], stream: TextIO) -> None:
    if not stream.isatty():
        stream.writelines(f"{line}\n" for line in lines)
        return
    from rich.console import Console
    from rich.text import Text

    console = Console(file=stream, highlight=False)
    for line in lines:
        text = Text.assemble(*((words, _STYLES[part]) for words, part in line.pieces))
        width = max(console.width - len(line.hanging_guide), _NARROWEST)
        fits = len(line.guide) + text.cell_len <= console.width
        for number, row in enumerate([text] if fits else text.wrap(console, width)):
            guide = line.hanging_guide if number else line.guide
            console.print(Text.assemble((guide, "dim"), row), soft_wrap=True)
