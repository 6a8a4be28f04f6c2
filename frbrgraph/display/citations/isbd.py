"""The ISBD entry, laid out as a card: shelf mark, heading, the areas, notes, numbers, UDC and copies."""

import re
from collections.abc import Iterable

from frbrgraph.display.citations.cited import Cited, choose_texts, read_boolean
from frbrgraph.rdf.terms import FG, Fact, Term, first_value

_NOTES = (
    FG.frequency,
    FG.systemRequirements,
    FG.modeOfAccess,
    FG.languageNote,
    FG.cast,
    FG.credits,
    FG.historyNote,
    FG.note,
    FG.publicationNote,
    FG.carrierNote,
    FG.dissertationNote,
    FG.award,
    FG.reproductionNote,
    FG.otherFormatNote,
    FG.accessRestrictions,
    FG.useRestrictions,
    FG.summary,
    FG.contents,
    FG.accessAddress,
)
# The call-number elements that say where a copy stands, and so are repeated before its inventory number.
_PLACE_ELEMENTS = "lifn"
_FIRST_WORD = re.compile(r"\w+")


def format_entry(cited: Cited) -> str:
    copies = sorted(cited.copies, key=lambda copy: (first_value(copy, FG.itemIdentifier), sorted(copy)))
    main = next((credit for credit in cited.credits if credit.responsibility == "primary"), None)
    lines = [
        next(filter(None, (first_value(copy, FG.callNumber) for copy in copies)), ""),
        main.heading if main else "",
        _format_description(cited, under_title=not main and _is_title_main_entry(cited)),
        *(note for predicate in _NOTES for note in cited.at_any_level(predicate)),
        *(f"ISBN {isbn}" for isbn in cited.all(FG.isbn)),
        *(f"ISSN {issn}" for issn in cited.all(FG.issn)),
        *cited.at_any_level(FG.udc),
        *map(_format_copy, copies),
    ]
    return "\n".join(filter(None, lines))


def _is_title_main_entry(cited: Cited) -> bool:
    marked = read_boolean(cited.facts, FG.titleIsAccessPoint)
    return first_value(cited.facts, FG.modeOfIssuance) == "collection" if marked is None else marked


def _format_description(cited: Cited, under_title: bool) -> str:
    title = _format_title_area(cited)
    if under_title:
        title = _FIRST_WORD.sub(lambda word: word[0].upper(), title, count=1)
    areas = [
        title,
        cited.joined(FG.editionStatement, ", "),
        _punctuate(cited.at_any_level(FG.scale), (" ; ", cited.at_any_level(FG.projection))),
        cited.joined(FG.numbering),
        "" if cited.is_event else _format_publication_area(cited),
        *_format_physical_areas(cited),
        " ".join(f"({series})" for series in cited.all(FG.seriesStatement)),
    ]
    *others, last = [area for area in areas if area] or [""]
    return "".join(area + (" - " if area.endswith((".", '."', ".”")) else ". - ") for area in others) + last


def _format_title_area(cited: Cited) -> str:
    following = [
        (" = ", cited.all(FG.parallelTitle)),
        (" : ", cited.all(FG.otherTitleInformation)),
        (" / ", [cited.joined(FG.statementOfResponsibility)]),
    ]
    designation = cited.joined(FG.materialDesignation).strip("[]")
    if not designation:
        return _punctuate([cited.title], *following, share_brackets=True)
    common, part = _split_part_title(cited.title, cited.joined(FG.partTitle))
    rest = _punctuate([], (". ", [part]), *following, share_brackets=True, continuing=True)
    return f"{common} [{designation}]{rest}"


def _split_part_title(title: str, part: str) -> tuple[str, str]:
    """Split a title into the common title and the part's. If they shared brackets, each gets a pair."""
    common, found, rest = title.rpartition(" " + part.strip("[]"))
    if not part or not found or rest not in ("", "]"):
        return title, ""
    common = common.removesuffix(".")
    return (common + "]", f"[{part.strip('[]')}]") if rest else (common, part)


def _format_publication_area(cited: Cited) -> str:
    area = cited.joined(FG.publicationStatement) or _punctuate(
        [cited.joined(FG.placeOfPublication)], (" : ", cited.all(FG.publisher)), (", ", [cited.date])
    )
    manufacturer = cited.joined(FG.manufacturer)
    return f"{area} ({manufacturer})".lstrip() if manufacturer and manufacturer not in area else area


def _format_physical_areas(cited: Cited) -> list[str]:
    """Make an area for each extent. Where there are several, each may already have its details."""
    *others, last = extents = cited.all(FG.extent) or [""]

    def unsaid(mark: str, predicate: Term) -> tuple[str, list[str]]:
        details = [
            text for text in cited.all(predicate) if not any(mark + text in extent for extent in extents)
        ]
        return mark, [", ".join(details)]

    details = (
        unsaid(" : ", FG.illustrativeContent),
        unsaid(" ; ", FG.dimensions),
        unsaid(" + ", FG.accompanyingMaterial),
    )
    return [*others, _punctuate([last], *details)]


def _punctuate(
    first: list[str], *others: tuple[str, list[str]], share_brackets: bool = False, continuing: bool = False
) -> str:
    """Join elements, each after its mark. Adjacent supplied elements may share their brackets."""
    area = previous = ""
    for mark, elements in ((" ; ", first), *others):
        for element in filter(None, elements):
            if share_brackets and _is_supplied(previous) and _is_supplied(element):
                area = area[:-1] + mark + element[1:]
            else:
                area += (mark if area or continuing else "") + element
            previous = element
    return area


def _is_supplied(element: str) -> bool:
    return element.startswith("[") and element.find("]") == len(element) - 1


def _format_copy(copy: list[Fact]) -> str:
    elements = dict(text.partition(":")[::2] for text in choose_texts(copy, FG.callNumberElement))
    if elements:
        place = [elements.get(code, "") for code in _PLACE_ELEMENTS]
    else:
        place = list(_collect_texts(copy, (FG.heldBy, FG.location, FG.callNumber)))
    return " ".join(filter(None, (*place, *_collect_texts(copy, (FG.itemIdentifier, FG.holdingsStatement)))))


def _collect_texts(facts: list[Fact], predicates: Iterable[Term]) -> Iterable[str]:
    return (text for predicate in predicates for text in choose_texts(facts, predicate))
