"""The picture of a work's editions over time: a row for each language and a dot for each year."""

from collections import Counter
from dataclasses import dataclass

from frbrgraph.rdf import codes
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.terms import Term, is_iri, value_of
from frbrgraph.translation import _, ngettext
from frbrgraph.translation.code_names import name_code

_FEWEST_EDITIONS = 4
_MOST_ROWS = 12
_MOST_TICKS = 5
_STEPS = (1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 2000, 5000)


@dataclass(frozen=True)
class Dot:
    year: int
    editions: int
    place: float
    """As a percentage of the width."""

    @property
    def radius(self) -> float:
        return round(min(3.6 * float(self.editions**0.5), 11), 1)


@dataclass(frozen=True)
class Row:
    label: str
    code: str
    """Empty where the row is not one coded language."""
    editions: int
    dots: list[Dot]


@dataclass(frozen=True)
class Timeline:
    rows: list[Row]
    ticks: list[tuple[int, float]]
    undated: int


def timeline_of(graph: Graph, work: Term, lang: str) -> Timeline | None:
    """None where the list of editions says as much."""
    editions: dict[Term, set[tuple[int, Term]]] = {}
    undated = set()
    for row in graph.select("pages/editions", work=work):
        year = value_of(row["year"]) if "year" in row else ""
        if year.isdecimal() and len(year) <= 4:
            editions.setdefault(row.get("language", ""), set()).add((int(year), row["manifestation"]))
        else:
            undated.add(row["manifestation"])
    dated = set().union(*editions.values())
    years = {year for year, _ in dated}
    if len(dated) < _FEWEST_EDITIONS or len(years) < 2:
        return None
    start, end = min(years), max(years)
    step = next(step for step in _STEPS if (end - start) // step < _MOST_TICKS)
    ticks = [year for year in range(start, end + 1) if year % step == 0]

    def place(year: int) -> float:
        return round(100 * (year - start) / (end - start), 2)

    def row_of(label: str, code: str, members: set[tuple[int, Term]]) -> Row:
        tally = sorted(Counter(year for year, _ in members).items())
        return Row(label, code, len(members), [Dot(year, count, place(year)) for year, count in tally])

    languages = sorted(
        editions,
        key=lambda language: (not language, -len(editions[language]), min(editions[language]), language),
    )
    named = languages if len(languages) <= _MOST_ROWS else languages[: _MOST_ROWS - 1]
    rows = [row_of(*_name(language, lang), editions[language]) for language in named]
    if others := languages[len(named) :]:
        rows.append(
            row_of(
                ngettext("%(num)s other", "%(num)s others", len(others)),
                "",
                set().union(*map(editions.__getitem__, others)),
            )
        )
    return Timeline(rows, [(year, place(year)) for year in ticks], len(undated))


def _name(language: Term, lang: str) -> tuple[str, str]:
    if not language:
        return _("Not stated"), ""
    label = name_code(language, lang)
    return label, codes.code_of(language) if is_iri(language) and label != value_of(language) else ""
