"""A manifestation or event as an item of CSL-JSON, the input of citation processors."""

from collections.abc import Iterable

from frbrgraph.display.citations.cited import Cited, Credit
from frbrgraph.display.citations.hosts import Host, read_host
from frbrgraph.display.citations.theses import read_thesis
from frbrgraph.display.series import split_statement, strip_caption
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, first_value, value_of, values

_TYPES_BY_TYPOLOGY = {
    typology: kind
    for kind, typologies in {
        "article-journal": "1.01 1.02 1.03 1.04",
        "article-magazine": "1.05",
        "paper-conference": "1.06 1.07 1.08 1.09 1.12 1.13",
        "chapter": "1.16 1.17 1.20",
        "entry-encyclopedia": "1.18",
        "review": "1.19",
        "interview": "1.22",
        "thesis": "2.08 2.09 2.10 2.11",
        "report": "2.12 2.13 2.14 2.15",
        "dataset": "2.20",
        "software": "2.21",
        "patent": "2.23 2.24",
        "performance": "3.10",
        "broadcast": "2.19 3.11",
        "speech": "3.14 3.15 3.16",
    }.items()
    for typology in typologies.split()
}
_TYPES_BY_FORM = {
    "collection": "collection",
    "serial": "periodical",
    "notated music": "musical_score",
    "performed music": "song",
    "moving image": "motion_picture",
    "map": "map",
    "still image": "graphic",
    "software": "software",
    "part": "article-journal",
}
_VARIABLES_BY_RELATOR = {
    "cmp": "composer",
    "drt": "director",
    "fmd": "director",
    "ill": "illustrator",
    "nrt": "narrator",
}


def build_item(cited: Cited) -> dict[str, object]:
    editors, translators = cited.editors, cited.translators
    authors = [
        credit for credit in cited.creators if "aut" in credit.relators or credit not in editors + translators
    ]
    bodies = [] if authors else [{"literal": body} for body in cited.all(FG.responsibleBody)]
    languages = sorted(values(cited.facts, FG.language))
    host = read_host(cited)
    kind = _choose_type(cited, host)
    variables: dict[str, object] = {
        "id": value_of(cited.entity),
        "type": kind,
        "title": ": ".join(filter(None, (cited.title, *cited.all(FG.otherTitleInformation)))),
        "original-title": cited.original_title,
        "author": [*map(_split_name, authors), *bodies],
        "editor": list(map(_split_name, editors)),
        "translator": list(map(_split_name, translators)),
        **_describe_contributors(credit for credit in cited.credits if credit not in authors),
        "issued": _describe_date(cited),
        "edition": cited.joined(FG.editionStatement, ", "),
        "publisher": cited.joined(FG.publisher, "; "),
        "publisher-place": cited.joined(FG.placeOfPublication, "; "),
        **_describe_series(cited),
        "language": codes.language_tag(codes.code_of(languages[0])) if len(languages) == 1 else "",
        "ISBN": next(iter(cited.all(FG.isbn)), ""),
        "ISSN": next(iter(cited.all(FG.issn)), ""),
        "DOI": next(iter(cited.all(FG.doi)), ""),
        "URL": next(iter(cited.list_addresses()), ""),
    }
    if host:
        variables |= {name: value for name, value in _describe_host(host).items() if not variables.get(name)}
    if kind == "thesis" and (thesis := read_thesis(cited)):
        variables["genre"] = thesis.degree
        variables["publisher"] = thesis.university or variables["publisher"]
    return {name: value for name, value in variables.items() if value}


def _describe_contributors(credits: Iterable[Credit]) -> dict[str, list[dict[str, str]]]:
    names: dict[str, list[dict[str, str]]] = {}
    for credit in credits:
        for variable in sorted(set(filter(None, map(_VARIABLES_BY_RELATOR.get, credit.relators)))):
            names.setdefault(variable, []).append(_split_name(credit))
    return names


def _describe_host(host: Host) -> dict[str, str]:
    return {
        "container-title": host.title,
        "volume": host.volume,
        "issue": host.issue,
        "page": host.pages,
        "publisher": host.publisher,
        "publisher-place": host.place,
        "ISBN": host.isbn,
        "ISSN": host.issn,
    }


def _describe_date(cited: Cited) -> dict[str, object] | None:
    """`[192-]` is about 1920, and not 1920."""
    if cited.year is None:
        return None
    parts = [[cited.year]]
    if cited.run and (cited.run.is_current or cited.run.last):
        parts.append([cited.run.last or 0])  # Citation processors read an end of 0 as an open range.
    return {"date-parts": parts} | ({"circa": True} if "true" in cited.all(FG.dateUncertain) else {})


def _describe_series(cited: Cited) -> dict[str, str]:
    """CSL has room for one number, so the first series that has one stands alone."""
    stated = [split_statement(statement)[0] for statement in cited.all(FG.seriesStatement)]
    for series in stated:
        if series.number:
            return {"collection-title": series.title, "collection-number": strip_caption(series.number)}
    return {"collection-title": "; ".join(series.title for series in stated)}


def _choose_type(cited: Cited, host: Host | None) -> str:
    if kind := _TYPES_BY_TYPOLOGY.get(first_value(cited.facts, FG.typology)):
        return kind
    if cited.is_event:
        return "event"
    if cited.at_any_level(FG.dissertationNote):
        return "thesis"
    forms = {*cited.all(FG.modeOfIssuance), *cited.all(FG.materialType)}
    kind = next((kind for form, kind in _TYPES_BY_FORM.items() if form in forms), "book")
    if host and (kind == "article-journal" or (kind == "book" and host.pages)):
        return "chapter" if host.is_book else "article-journal"
    return kind


def _split_name(credit: Credit) -> dict[str, str]:
    family, comma, given = credit.name.partition(", ")
    if not (credit.personal and comma):
        return {"literal": ", ".join(filter(None, (credit.name, credit.suffix)))}
    return {"family": family, "given": given} | ({"suffix": credit.suffix} if credit.suffix else {})
