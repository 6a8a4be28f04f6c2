"""Headings below the expression. Yee gives these levels no identifier, so each is a brief description."""

from frbrgraph.graph.levels import Values, least, text_in
from frbrgraph.graph.parts import after
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import FG, SKOS, Term


def heading_below(kind: Term, values: Values, above: str) -> str:
    """`above` is the parent's heading, which stands in for a missing title."""
    if kind == FG.Item:
        copy = _listed(values, ", ", FG.heldBy, FG.location, FG.callNumber, FG.copyNumber)
        heading = after(above, _bracketed(copy or "Copy", text_of(values, FG.itemIdentifier)))
    elif kind == FG.Manifestation:
        title = after(text_of(values, FG.titleProper) or above, text_of(values, FG.editionStatement))
        imprint = _first_imprint(values)
        date = text_of(values, FG.dateOfPublication) or least(values, FG.year)
        heading = _bracketed(title, f"{imprint}, {date}" if imprint and date else imprint or date)
    elif kind in (FG.TitleManifestation, FG.SerialTitle):
        title = text_of(values, FG.titleProper) or above
        heading = _bracketed(title, text_of(values, FG.seriesStatement) if kind != FG.SerialTitle else "")
    else:
        title, year = text_of(values, FG.title) or above, least(values, FG.year)
        heading = _bracketed(title, "" if year in title else year)
    return heading or text_of(values, SKOS.prefLabel) or "[Untitled]"


def text_of(values: Values, name: Term) -> str:
    """One value of a property, untagged if there is such a one; or the empty string."""
    if name not in values:
        return ""
    texts = values[name]
    return text_in(texts[0] if len(texts) == 1 else choose(texts))


def _first_imprint(values: Values) -> str:
    """Of several places and publishers, only the whole statement tells which came first."""
    if FG.publicationStatement not in values:
        return _listed(values, " : ", FG.placeOfPublication, FG.publisher)
    whole = text_of(values, FG.publicationStatement)

    def rank(text: str) -> tuple[int, int, str]:
        return (whole + text).find(text.strip("[]")), -len(text), text

    stated = (values[name] for name in (FG.placeOfPublication, FG.publisher) if name in values)
    return " : ".join(min(map(text_in, terms), key=rank) for terms in stated)


def _listed(values: Values, mark: str, *names: Term) -> str:
    return mark.join([text for name in names if name in values and (text := text_of(values, name))])


def _bracketed(text: str, addition: str) -> str:
    return f"{text} ({addition})" if text and addition else text or addition
