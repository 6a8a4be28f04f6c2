"""What a record says about its expression and its title (Yee 2.1 and 0.13)."""

import re
from collections.abc import Mapping

from frbrgraph.description import Description, Name, WorkName
from frbrgraph.grouping.expressions import translators
from frbrgraph.grouping.model import Edition, WorkClaim
from frbrgraph.grouping.roles import PERFORMERS, find_credited, get_role_codes
from frbrgraph.grouping.titles.normalization import fold_and_simplify, split_title
from frbrgraph.grouping.titles.numbers import DIGITS, parse_number
from frbrgraph.grouping.word_lists import cached, get_number_words, get_pattern
from frbrgraph.rdf.terms import FG, PREFIXES, Namespace, Term, value_of, values
from frbrgraph.text import fold

_PAGES = re.compile(
    r"\b(\d{1,5})\]?(?:, \[?\w+\]?)? ?"
    r"(?:pp?\b|p[aá]g|[Ss]\b|Seiten|sivua|sid[eo]r|str|blz|old\b|l\b|leaves|с\b|стр|σ|页|頁|ص)"
)
_BY = re.compile(r" (?:by|par|von) [A-Z]")
_NEGATED = re.compile(r"\b(?:not|non|nicht|no|ikke|ej|inte|niet|sin|pas) $")
_YEAR_IN_TITLE = re.compile(r"(?:(?<!\d)(?:1[89]|20)|(?<!\w)['’])(\d\d)(?!\d)")
_NO_NAME = WorkName()
_VAGUE_ROLES = frozenset({"", "ctb", "oth", "clb"})
_UNKNOWN_LANGUAGES = ("und", "zxx", "mul")
_TACTILE = frozenset(
    (FG.contentType, Namespace(PREFIXES["content"])[code]) for code in ("tct", "tcm", "tci", "crt")
)


@cached(maxsize=1024)
def parse_revision(statement: str) -> str:
    """Return an edition's number, or `revised`. A first edition or a printing gives neither.

    >>> [parse_revision(text) for text in ("2nd ed., rev.", "Second edition", "Rev. ed.", "1st ed.")]
    ['2', '2', 'revised', '']
    >>> [parse_revision(text) for text in ("4. oppl.", "2. utg., 4. oppl.", "3., unveränd. Aufl.")]
    ['', '2', '']
    """
    edition, _, last = statement.rpartition(",")
    if _is_printing(last) and _find_number(last) and (_find_number(edition) or is_revised(edition)):
        statement = edition
    number = _find_number(statement)
    if is_revised(statement):
        return number if number not in ("", "1") else "revised"
    return "" if number == "1" or _is_printing(statement) else number


def _is_printing(statement: str) -> bool:
    return get_pattern("reprints").search(fold_and_simplify(statement)) is not None


def is_revised(statement: str) -> bool:
    """Tell whether an edition statement says that the content changed, and does not merely count."""
    return get_pattern("revisions").search(fold_and_simplify(statement)) is not None


def _find_number(statement: str) -> str:
    text = fold_and_simplify(statement)
    numbers_found = (parse_number(word) for word in text.split() if len(word) > 1 or word.isdecimal())
    number = next(filter(None, numbers_found), "")
    if not text.isascii() and not number:
        return next(iter(DIGITS.findall(text) or filter(None, map(get_number_words().get, text))), "")
    return number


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
    text = fold_and_simplify(edition.wording)
    found = get_pattern("abridgements").finditer(text)
    if edition.abridged or any(not _NEGATED.search(text, 0, match.start()) for match in found):
        return "abridged"
    return "" if translators.mentions_translation(edition.version) else fold_and_simplify(edition.version)


def find_period(claim: WorkClaim) -> str:
    """Find the year that a body's report covers: the one in its title, or else that of a yearly publication.

    A uniform title gathers the reports of all years in one work, but each has its own text.

    >>> report = "110 2  $aPort Board | 240 10 $aTrade report | 245 10 $aTrade report for "
    >>> expressions_of(report + "1995", report + "'95", report + "1996")
    'a b | c'
    """
    if claim.edition.material != "text" or (claim.has_creator and claim.agents[0].kind == "Person"):
        return ""
    title = f"{claim.title} {claim.edition.subtitle}"
    if years := _YEAR_IN_TITLE.findall(title):
        return " ".join(f"'{year}" for year in dict.fromkeys(years))
    is_yearly = claim.edition.year and get_pattern("yearly").search(fold_and_simplify(title))
    return f"published {claim.edition.year}" if is_yearly else ""


def _find_translation_credit(description: Description, responsibility: str, notes: list[str]) -> str:
    """Find the words that say who translated: in the statement of responsibility, the subtitle or a note."""
    if translators.mentions_translation(responsibility):
        return responsibility
    # Older records do not set the statement of responsibility apart from the subtitle.
    if _BY.search(subtitle := description.title.subtitle) and translators.mentions_translation(subtitle):
        return subtitle
    for text in notes:
        if get_pattern("translations").match(fold(text[:24])) and not any(
            title.main in text for title in description.original_titles
        ):
            return text
    return ""


@cached(maxsize=1024)
def _is_abridgement_note(note: str) -> bool:
    """Only a note's first words count, since the rest may speak of some other edition."""
    return get_pattern("abridgements").match(fold(note[:32])) is not None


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
            (contributors if roles - _VAGUE_ROLES else uncredited).append(position)
    uniform = description.uniform_title or _NO_NAME
    statement = statements.get(FG.editionStatement, "")
    responsibility = statements.get(FG.statementOfResponsibility, "")
    personal = bool(creators) and next(iter(agents)).kind == "Person"
    credit, notes = "", []
    if personal or description.translated:
        notes = [value_of(note) for note in values(description.manifestation, FG.note) if len(note) < 120]
        credit = _find_translation_credit(description, responsibility, notes)
    cast = values(description.expression, FG.cast) if description.material == "spoken word" else ()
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
        responsibility=" ; ".join((responsibility[:300], *(value_of(note)[:200] for note in cast))),
        abridged=bool(find_credited(description, "abr")) or any(map(_is_abridgement_note, notes)),
        revised=bool(statement) and is_revised(statement),
        subtitle="" if personal else title.subtitle[:80],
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
