"""Make the headings below the expression. Yee gives these no identifier, so each is a brief description."""

from frbrgraph.graph.levels import Values, get_min_text, read_text
from frbrgraph.graph.parts import append_element
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import FG, SKOS, Term


def build_heading(kind: Term, values: Values, parent_heading: str) -> str:
    """Make a title's, manifestation's, item's or event's heading. With no title, use the parent's."""
    if kind == FG.Item:
        copy = _join_values(values, ", ", FG.heldBy, FG.location, FG.callNumber, FG.copyNumber)
        heading = append_element(
            parent_heading, _add_in_brackets(copy or "Copy", choose_text(values, FG.itemIdentifier))
        )
    elif kind == FG.Manifestation:
        title = append_element(
            choose_text(values, FG.titleProper) or parent_heading, choose_text(values, FG.editionStatement)
        )
        imprint = _format_first_imprint(values)
        date = choose_text(values, FG.dateOfPublication) or get_min_text(values, FG.year)
        heading = _add_in_brackets(title, f"{imprint}, {date}" if imprint and date else imprint or date)
    elif kind in (FG.TitleManifestation, FG.SerialTitle):
        title = choose_text(values, FG.titleProper) or parent_heading
        heading = _add_in_brackets(
            title, choose_text(values, FG.seriesStatement) if kind != FG.SerialTitle else ""
        )
    else:
        title, year = choose_text(values, FG.title) or parent_heading, get_min_text(values, FG.year)
        heading = _add_in_brackets(title, "" if year in title else year)
    return heading or choose_text(values, SKOS.prefLabel) or "[Untitled]"


def choose_text(values: Values, name: Term) -> str:
    """Return one value of a property, an untagged one if possible, or else the empty string."""
    if name not in values:
        return ""
    texts = values[name]
    return read_text(texts[0] if len(texts) == 1 else choose(texts))


def _format_first_imprint(values: Values) -> str:
    """Return `place : publisher`. Where there are several, the whole statement tells which came first."""
    if FG.publicationStatement not in values:
        return _join_values(values, " : ", FG.placeOfPublication, FG.publisher)
    whole = choose_text(values, FG.publicationStatement)

    def rank(text: str) -> tuple[int, int, str]:
        return (whole + text).find(text.strip("[]")), -len(text), text

    stated = (values[name] for name in (FG.placeOfPublication, FG.publisher) if name in values)
    return " : ".join(min(map(read_text, terms), key=rank) for terms in stated)


def _join_values(values: Values, mark: str, *names: Term) -> str:
    return mark.join([text for name in names if name in values and (text := choose_text(values, name))])


def _add_in_brackets(text: str, addition: str) -> str:
    return f"{text} ({addition})" if text and addition else text or addition
