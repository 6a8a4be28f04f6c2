"""What a record says about its expression and its title (Yee 2.1 and 0.13)."""

import re
from collections.abc import Mapping

from frbrgraph.description import Description, Name, WorkName
from frbrgraph.grouping.expressions import translators
from frbrgraph.grouping.model import Edition
from frbrgraph.grouping.roles import PERFORMERS, get_role_codes
from frbrgraph.grouping.titles.normalization import fold_and_simplify, split_title
from frbrgraph.grouping.titles.numbers import DIGITS, parse_number
from frbrgraph.grouping.word_lists import get_number_words, get_pattern
from frbrgraph.rdf.terms import FG, PREFIXES, Namespace, Term, value_of, values
from frbrgraph.text import fold

_PAGES = re.compile(
    r"\b(\d{1,5})\]?(?:, \[?\w+\]?)? ?(?:p\b|pages|S\b|s\b|Seiten|sivua|str\b|l\b|leaves|页|頁|ص)"
)
_BY = re.compile(r" (?:by|par|von) [A-Z]")
_NO_NAME = WorkName()
_UNKNOWN_LANGUAGES = ("und", "zxx", "mul")
_TACTILE = frozenset(
    (FG.contentType, Namespace(PREFIXES["content"])[code]) for code in ("tct", "tcm", "tci", "crt")
)


def parse_revision(statement: str) -> str:
    """Return an edition's number, or `revised`. A first edition or a reprint gives neither.

    >>> [parse_revision(text) for text in ("2nd ed., rev.", "Second edition", "Rev. ed.", "1st ed.")]
    ['2', '2', 'revised', '']
    """
    text = fold_and_simplify(statement)
    numbers_found = (parse_number(word) for word in text.split() if len(word) > 1 or word.isdecimal())
    number = next(filter(None, numbers_found), "")
    if not text.isascii() and not number:
        number = next(iter(DIGITS.findall(text) or filter(None, map(get_number_words().get, text))), "")
    if get_pattern("revisions").search(text):
        return number if number not in ("", "1") else "revised"
    return "" if number == "1" or get_pattern("reprints").search(text) else number


def find_page_count(edition: Edition) -> str:
    """Find the longest run of pages in the extent, which a reissue keeps even if its preface changes.

    >>> find_page_count(Edition(extent="12 p., 240 p. ; 20 cm"))
    '240'
    """
    return max(_PAGES.findall(edition.extent), key=int, default="")


def find_version(edition: Edition) -> str:
    """Return `abridged`, or what the uniform title adds to the language, other than that it is translated.

    >>> find_version(Edition(wording="Abridged ed.")), find_version(Edition(version="Vocal score"))
    ('abridged', 'vocal score')
    """
    if get_pattern("abridgements").search(fold_and_simplify(edition.wording)):
        return "abridged"
    return "" if translators.mentions_translation(edition.version) else fold_and_simplify(edition.version)


def _find_translation_credit(description: Description, responsibility: str) -> str:
    """Find the words that say who translated: in the statement of responsibility, the subtitle or a note."""
    if translators.mentions_translation(responsibility):
        return responsibility
    # Older records do not set the statement of responsibility apart from the subtitle.
    if _BY.search(subtitle := description.title.subtitle) and translators.mentions_translation(subtitle):
        return subtitle
    for text in (value_of(note) for note in values(description.manifestation, FG.note) if len(note) < 120):
        if get_pattern("translations").match(fold(text[:24])) and not any(
            title.main in text for title in description.original_titles
        ):
            return text
    return ""


def read_record(
    description: Description, agents: Mapping[Name, int], statements: Mapping[Term, str]
) -> Edition:
    """Read what tells a record's expression and title from others.

    `agents` has each agent's position in the claim, and `statements` the text of the record's, by property.
    """
    translating: list[int] = []
    contributors: list[int] = []
    uncredited: list[int] = []
    creators: list[int] = []
    for credit_entry in description.contributions:
        if (position := agents.get(credit_entry.agent)) is None:
            continue
        roles = get_role_codes(credit_entry.roles)
        if "trl" in roles:
            translating.append(position)
        elif not roles.isdisjoint(PERFORMERS):
            contributors.append(position)
        elif credit_entry.level == "work":
            creators.append(position)
        elif credit_entry.level == "expression" and credit_entry.agent.kind == "Person":
            (contributors if roles else uncredited).append(position)
    uniform = description.uniform_title or _NO_NAME
    statement = statements.get(FG.editionStatement, "")
    responsibility = statements.get(FG.statementOfResponsibility, "")
    personal = bool(creators) and next(iter(agents)).kind == "Person"
    credit = (
        _find_translation_credit(description, responsibility) if personal or description.translated else ""
    )
    languages = tuple(sorted([code for code in description.languages if code not in _UNKNOWN_LANGUAGES]))
    series = [link.target for link in description.links if link.property == FG.inSeries]
    title = description.title
    return Edition(
        languages=languages or tuple(filter(None, [uniform.language])),
        material=description.material,
        tactile=not _TACTILE.isdisjoint(description.expression),
        translated=description.translated or bool(translating or credit),
        translators=tuple(translating),
        contributors=tuple(contributors),
        uncredited=tuple(uncredited),
        creators=tuple(creators),
        credit=credit,
        wording=f"{statement} {responsibility[:200]} {title.subtitle[:80]}" if personal else statement,
        revision=parse_revision(statement) if statement else "",
        version=uniform.version,
        identifiers=(*description.expression_identifiers, *uniform.expression_identifiers),
        title=" ".join([" ".join(split_title(text)) for text in (title.main, *title.parts)]),
        series=tuple([target.title.main for target in series if isinstance(target, WorkName)]),
        year=description.year,
        extent=statements.get(FG.extent, ""),
        publisher=statements.get(FG.publisher, ""),
    )


def read_name(name: WorkName) -> Edition:
    """Read what a reference or an authority record says of the expression that it means."""
    return Edition(
        languages=(name.language,) if name.language else (),
        version=name.version,
        identifiers=name.expression_identifiers,
    )
