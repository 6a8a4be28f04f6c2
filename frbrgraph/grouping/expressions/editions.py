"""What a record says about its expression and its title (Yee 2.1 and 0.13)."""

import re
from collections.abc import Mapping

from frbrgraph.description import Description, Name, WorkName
from frbrgraph.grouping.expressions import translators
from frbrgraph.grouping.model import Edition
from frbrgraph.grouping.titles.titles import DIGITS, folded, number_in, title_words
from frbrgraph.grouping.word_lists import numbers, phrases
from frbrgraph.grouping.works.creators import PERFORMERS, role_codes
from frbrgraph.rdf.terms import FG, Term, value_of, values
from frbrgraph.text import fold

_PAGES = re.compile(
    r"\b(\d{1,5})\]?(?:, \[?\w+\]?)? ?(?:p\b|pages|S\b|s\b|Seiten|sivua|str\b|l\b|leaves|页|頁|ص)"
)
_BY = re.compile(r" (?:by|par|von) [A-Z]")
_NO_NAME = WorkName()
_UNKNOWN_LANGUAGES = ("und", "zxx", "mul")


def revision_of(statement: str) -> str:
    """The same for `2nd ed., rev.` and `Second edition`; empty for a first edition or a reprint."""
    text = folded(statement)
    found = (number_in(word) for word in text.split() if len(word) > 1 or word.isdecimal())
    number = next(filter(None, found), "")
    if not text.isascii() and not number:
        number = next(iter(DIGITS.findall(text) or filter(None, map(numbers().get, text))), "")
    if phrases("revisions").search(text):
        return number if number not in ("", "1") else "revised"
    return "" if number == "1" or phrases("reprints").search(text) else number


def pages_of(edition: Edition) -> str:
    return max(_PAGES.findall(edition.extent), key=int, default="")


def version_of(edition: Edition) -> str:
    """An abridgement, or what the uniform title adds to the language, other than that it is translated."""
    if phrases("abridgements").search(folded(edition.wording)):
        return "abridged"
    return "" if translators.is_mentioned(edition.version) else folded(edition.version)


def _credit(description: Description, responsibility: str) -> str:
    """The words that say who translated."""
    if translators.is_mentioned(responsibility):
        return responsibility
    # Older records do not set the statement of responsibility apart from the subtitle.
    if _BY.search(subtitle := description.title.subtitle) and translators.is_mentioned(subtitle):
        return subtitle
    for text in (value_of(note) for note in values(description.manifestation, FG.note) if len(note) < 120):
        if phrases("translations").match(fold(text[:24])) and not any(
            title.main in text for title in description.original_titles
        ):
            return text
    return ""


def of_record(description: Description, agents: Mapping[Name, int], said: Mapping[Term, str]) -> Edition:
    """`said` has the text of the record's statements, by property."""
    translating: list[int] = []
    contributors: list[int] = []
    uncredited: list[int] = []
    creators: list[int] = []
    for one in description.contributions:
        if (position := agents.get(one.agent)) is None:
            continue
        roles = role_codes(one.roles)
        if "trl" in roles:
            translating.append(position)
        elif not roles.isdisjoint(PERFORMERS):
            contributors.append(position)
        elif one.level == "work":
            creators.append(position)
        elif one.level == "expression" and one.agent.kind == "Person":
            (contributors if roles else uncredited).append(position)
    uniform = description.uniform_title or _NO_NAME
    statement = said.get(FG.editionStatement, "")
    responsibility = said.get(FG.statementOfResponsibility, "")
    personal = bool(creators) and next(iter(agents)).kind == "Person"
    credit = _credit(description, responsibility) if personal or description.translated else ""
    languages = tuple(sorted([code for code in description.languages if code not in _UNKNOWN_LANGUAGES]))
    series = [link.target for link in description.links if link.property == FG.inSeries]
    title = description.title
    return Edition(
        languages=languages or tuple(filter(None, [uniform.language])),
        material=description.material,
        translated=description.translated or bool(translating or credit),
        translators=tuple(translating),
        contributors=tuple(contributors),
        uncredited=tuple(uncredited),
        creators=tuple(creators),
        credit=credit,
        wording=f"{statement} {responsibility[:200]} {title.subtitle[:80]}" if personal else statement,
        revision=revision_of(statement) if statement else "",
        version=uniform.version,
        identifiers=(*description.expression_identifiers, *uniform.expression_identifiers),
        title=" ".join([" ".join(title_words(text)) for text in (title.main, *title.parts)]),
        series=tuple([target.title.main for target in series if isinstance(target, WorkName)]),
        year=description.year,
        extent=said.get(FG.extent, ""),
        publisher=said.get(FG.publisher, ""),
    )


def of_name(name: WorkName) -> Edition:
    return Edition(
        languages=(name.language,) if name.language else (),
        version=name.version,
        identifiers=name.expression_identifiers,
    )
