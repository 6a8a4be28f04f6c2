"""Giving an entity another parent. A manifestation has two links upward, which must agree (Yee 0.14)."""

from frbrgraph.edit.cataloguing.worksheet import Worksheet
from frbrgraph.errors import InputError
from frbrgraph.graph.levels import Levels, Values
from frbrgraph.rdf.terms import FG, Term, value_of

_TITLE_LINKS = (FG.titleManifestationOf, FG.serialTitleOf)


def consequences(
    sheet: Worksheet, levels: Levels, entity: Term, values: Values, is_new: bool
) -> list[tuple[Term, Term, list[Term]]]:
    """The other links that change with these values, each as subject, property and new values."""
    if expression := next((values[link] for link in _TITLE_LINKS if values.get(link)), None):
        return [(issue, FG.embodies, expression) for issue in levels.children.get(entity, ())]
    if not (values.get(FG.issuedUnder) or values.get(FG.embodies)):
        return []
    links = levels.values[entity] | values
    for title in links.get(FG.issuedUnder, ()):
        expression = [sheet.read_subgraph(title).parents.get(title, "")]
        if expression == links.get(FG.embodies):
            return []
        if is_new or (FG.issuedUnder in values and FG.embodies in values):
            raise InputError(f"{value_of(title)} is a title of another expression. Give only the title.")
        return [
            (entity, FG.embodies, expression) if FG.issuedUnder in values else (entity, FG.issuedUnder, [])
        ]
    return []
