"""A bibliography, and the forms in which it is printed."""

import csv
import io
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from typing import Literal

from frbrgraph.display.citations.formats.citation import Citation
from frbrgraph.display.citations.formats.writing import format_citations
from frbrgraph.text import spreadsheet_cell

_COLUMNS = ("number", "typology", "typology_label", "year", "kind", "citation", "record_id", "iri")


@dataclass(frozen=True)
class BibliographyEntry:
    """A publication or event. `str` gives its ISO 690 reference: the creators, title and details."""

    iri: str
    record_id: str
    kind: Literal["publication", "event"]
    year: int | None
    creators: str
    title: str
    details: str
    csl: dict[str, object]
    """The same as an item of CSL-JSON."""
    key: str = ""
    """What it is cited by in BibTeX and RIS."""

    def __str__(self) -> str:
        return " ".join(filter(None, (self.creators, self.title, self.details)))


@dataclass(frozen=True)
class BibliographySection:
    typology: str
    """A code such as `3.10`, or the empty string for what has none."""
    heading: str
    entries: tuple[BibliographyEntry, ...]

    def __str__(self) -> str:
        return f"{self.typology} {self.heading}".lstrip()


@dataclass(frozen=True)
class Bibliography:
    """Iterating gives the entries of all sections. `str` gives the plain text."""

    heading: str
    first_year: int | None
    last_year: int | None
    sections: tuple[BibliographySection, ...]

    def __iter__(self) -> Iterator[BibliographyEntry]:
        return (entry for section in self.sections for entry in section.entries)

    def __len__(self) -> int:
        return sum(len(section.entries) for section in self.sections)

    def __str__(self) -> str:
        lines = [self._title()]
        width = len(str(len(self)))
        for first, section in self._numbered():
            lines += ["", str(section)]
            lines += [f"{number:>{width}}. {entry}" for number, entry in enumerate(section.entries, first)]
        return "\n".join(lines)

    def as_html(self) -> str:
        """A whole page, with no script or style."""
        title = escape(self._title())
        lines = ["<!DOCTYPE html>", '<meta charset="utf-8">', f"<title>{title}</title>", f"<h1>{title}</h1>"]
        for first, section in self._numbered():
            lines += [f"<h2>{escape(str(section))}</h2>", f'<ol start="{first}">']
            for entry in section.entries:
                parts = (escape(entry.creators), f"<cite>{escape(entry.title)}</cite>", escape(entry.details))
                lines.append(f"<li>{' '.join(filter(None, parts))}</li>")
            lines.append("</ol>")
        return "\n".join(lines)

    def as_csv(self) -> str:
        table = io.StringIO()
        writer = csv.writer(table, lineterminator="\n")
        writer.writerow(_COLUMNS)
        for first, section in self._numbered():
            for number, entry in enumerate(section.entries, first):
                cells = (section.typology, section.heading, entry.year, entry.kind, str(entry))
                row = (number, *cells, entry.record_id, entry.iri)
                writer.writerow(spreadsheet_cell(cell) if isinstance(cell, str) else cell for cell in row)
        return table.getvalue().removesuffix("\n")

    def as_csl_json(self) -> str:
        """For Zotero, Pandoc and other citation processors."""
        return self._format("csl-json")

    def as_ris(self) -> str:
        return self._format("ris")

    def as_bibtex(self) -> str:
        return self._format("bibtex")

    def _format(self, format: str) -> str:
        return format_citations((Citation(entry.key, entry.csl) for entry in self), format)

    def _title(self) -> str:
        bounds = (("from", self.first_year), ("to", self.last_year))
        years = " ".join(f"{word} {year}" for word, year in bounds if year is not None)
        return f"{self.heading}, {years}" if years else self.heading

    def _numbered(self) -> Iterator[tuple[int, BibliographySection]]:
        """Entries are numbered straight through. Each section comes with its first number."""
        first = 1
        for section in self.sections:
            yield first, section
            first += len(section.entries)
