"""Titles (130, 2XX) and lists of contents (505)."""

import re
from itertools import pairwise

from msgspec.structs import replace

from frbrgraph.description import Link, Title
from frbrgraph.rdf.terms import FG, literal
from frbrgraph.readers.mapping import credits, original_titles, relationships, title_areas
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import (
    element,
    in_full,
    punctuated,
    title_of,
    trimmed,
    unbracketed,
)
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.mapping import contents, sets
from frbrgraph.readers.marc.mapping.series import number_statement
from frbrgraph.readers.marc.marc21 import headings
from frbrgraph.readers.marc.record import Field

SERIES_ENTRIES = ("440", "800", "810", "811", "830")

_SERIES_MARKS = {"a": ". ", "n": ". ", "p": ". ", "x": ", ", "v": " ; "}
_DESIGNATION = re.compile(r" ?\[[^\]]*\]")
_ISBD_MARK = re.compile(r" ([:=/]) ")


def _divided(field: Field, archival: bool) -> tuple[Title, list[str], str]:
    """The title, its parallel titles, and its statement of responsibility."""
    main, mark, statement = "", "", field.first("c")
    parts: list[str] = []
    others: list[str] = []
    parallels: list[str] = []
    dates: list[str] = []
    for code, value in field.subfields:
        value = value.strip()
        if code == "a" and not main:
            main = value
        elif code in "nps":
            (parallels if parallels and mark != "=" and len(parts) else parts).append(value)
        elif code in "fg" and archival and len(others) == (not main):
            dates.append(element(value))
        elif code in "abkfg":
            pieces = ["=" if "=" in (mark, value[:1]) else ":", *_ISBD_MARK.split(value.lstrip("=: "))]
            for before, piece in zip(pieces[::2], pieces[1::2], strict=True):
                if before == "/":
                    statement = statement or piece
                elif before == "=":
                    parallels.append(piece)
                elif not parallels:
                    others.append(element(piece))
        if code.isalpha():
            mark = value[-1:]
    if " / " in main and not statement:
        main, _, statement = main.partition(" / ")
    if " = " in main:
        main, *more = main.split(" = ")
        parallels[:0] = more
    if not main and others:
        main = others.pop(0)
    if dates:
        # Yee 1.1.1.4: the dates of an archive belong to its title.
        main = ", ".join(filter(None, (element(main), " ".join(dates))))
    skipped = title_areas.count_nonfiling(field.indicators[1])
    title = title_of(main, skipped, parts, " : ".join(filter(None, others)))
    return title, parallels, element(statement)


@gives(
    in_every_script=True,
    titleProper="anp",
    otherTitleInformation="b",
    parallelTitle="b",
    statementOfResponsibility="c",
    materialDesignation="h",
)
def title_statement(draft: Draft, field: Field) -> None:
    """The second indicator counts non-filing characters. What follows `=` is a parallel title."""
    description = draft.description
    title, parallels, statement = _divided(field, description.issuance == "collection")
    if description.title.main and not draft.script:
        draft.say("manifestation", FG.variantTitle, in_full(title))
        return
    title_areas.add_title(draft, title, supplied=not field.first("a"))
    draft.say("manifestation", FG.statementOfResponsibility, statement)
    if designation := field.first("h"):
        found = _DESIGNATION.search(designation)
        draft.say("manifestation", FG.materialDesignation, unbracketed(found[0] if found else designation))
    for text in parallels:
        relationships.add_parallel(draft, title_of(text))


@gives(title="anp", qualifier="a", mediumOfPerformance="m", numericDesignation="n", key="r")
def uniform_title(draft: Draft, field: Field) -> None:
    """Names the work; $l, $o and $s name the expression."""
    if name := headings.work_in(draft, field):
        if not draft.description.uniform_title:
            draft.description.uniform_title = replace(name, collective=name.collective or field.tag == "243")
        draft.say("expression", FG.otherDistinguishingCharacteristic, name.version)
        draft.say("expression", FG.dateOfExpression, trimmed(field.first("f")))


@gives(in_every_script=True, variantTitle="abnp", parallelTitle="a")
def varying_title(draft: Draft, field: Field) -> None:
    """A parallel title if the second indicator is 1; the original's title if $i says so."""
    title = title_of(field.first("a"), 0, field.all("np"))
    if original_titles.is_label_of_original(field.first("i")):
        subtitle = element(field.first("b")) or title.subtitle
        original_titles.add_labelled_original(draft, replace(title, subtitle=subtitle))
    if field.indicators[1] == "1":
        relationships.add_parallel(draft, title)
        return
    marks = {"a": " ", "b": " : ", "n": ". ", "p": ". "}
    draft.say("manifestation", FG.variantTitle, trimmed(punctuated(field.subfields, marks)))


@gives(in_every_script=True, seriesStatement="anpxv")
def series_statement(draft: Draft, field: Field) -> None:
    """With ISBD's marks, where the record leaves them out, and a number that only its 8XX gives."""
    if field.indicators[0] == "1" and not field.first("v"):
        field = number_statement(field, draft.every("440", "490"), draft.every(*SERIES_ENTRIES))
    draft.say("manifestation", FG.seriesStatement, element(punctuated(field.subfields, _SERIES_MARKS)))


def read_number_in_set(draft: Draft) -> None:
    """From the series statement, or the link to the set."""
    for field in draft.every("440", "490", "773", "800", "830"):
        number = field.first("gq" if field.tag == "773" else "v")
        sets.read_number_in_set(draft, field.first("t") or field.first("a"), number)


def listed_works(draft: Draft) -> None:
    """Links the works that enhanced contents notes name."""
    entries: list[tuple[Title, str]] = []
    for field in draft.every("505"):
        for code, value in field.subfields:
            if code == "t":
                entries.append((title_of(value), ""))
            elif code == "r" and entries:
                entries[-1] = (entries[-1][0], value)
    literary = draft.leader[6] in "at" and draft.first("008").data[33:34] in ("1", "d", "f", "j", "p")
    contents.add_parts(draft, entries, literary=literary and draft.leader[7] == "m")


def are_in_a_row(draft: Draft) -> bool:
    """Whether a semicolon comes before $b, as it does before the title of a second work."""
    subtitle = draft.description.title.subtitle
    if not subtitle or subtitle[0].islower():
        return False
    before = (text for (_, text), (code, _) in pairwise(draft.first("245").subfields) if code == "b")
    return next(before, "").rstrip().endswith(" ;")


def read_titles_in_a_row(draft: Draft, *, analysed: bool) -> None:
    """Mends a title such as `Ghosts ; The wild duck`, where added entries show that $b names another work."""
    description = draft.description
    title, uniform = description.title, description.uniform_title
    description.several_titles = True
    if not (analysed or draft.has("740")):
        return
    said = {(FG.titleProper, literal(in_full(title))), (FG.otherTitleInformation, literal(title.subtitle))}
    description.manifestation[:] = [fact for fact in description.manifestation if fact not in said]
    description.title = Title(f"{in_full(title)} ; {title.subtitle}", title.nonfiling)
    description.manifestation.insert(0, (FG.titleProper, literal(description.title.main)))
    if uniform and not uniform.collective and analysed:
        # Older rules give such a volume the uniform title of its first work.
        description.uniform_title = None
        description.links.insert(0, Link(FG.hasPart, replace(uniform, creator=credits.main_entry(draft))))
    elif not analysed:
        relationships.add_titles_in_a_row(draft, description.title.main.split(" ; "))
