"""Adaptations of a work and books about it are works of their own, even when entered under its author."""

import re
from typing import Literal, NamedTuple

from frbrgraph.description import Description, Link, Name, Title, WorkName
from frbrgraph.grouping.identifiers import are_levels_settled
from frbrgraph.grouping.roles import find_credited, get_main_entry, get_role_codes, is_only_abridged
from frbrgraph.grouping.titles.normalization import fold_and_simplify
from frbrgraph.grouping.titles.subtitles import find_genre
from frbrgraph.grouping.word_lists import UNSPACED, cached, get_pattern
from frbrgraph.grouping.works.secondary_works import is_about_uniform_title, is_compiled_from_uniform_title
from frbrgraph.rdf.terms import FG, Term, first_value, value_of

_SOURCE = re.compile(r"\b(?:from|dapres|based on|adaptation of|nach|tiree? d[eu])\b")
_BY = ("by ", "par ", "von ")
_CREDIT = re.compile(
    r" (?:by|par|von|av|af|por|door|da) (.+?)(?= (?:and|et|und|og|och|from|with|illustr\w+) |$)"
)
_NOTES = (FG.note, FG.credits, FG.cast)
_LONGEST_OPENING = 100
_MOST_WORDS_BEFORE = 4
_AFTERLIFE = re.compile(r"\b(?:later|also|was|been|includes|contains|fully)\b|ed (?:as|in|into|under)\b")


class Derivation(NamedTuple):
    relation: Term = ""
    """To the main entry's work of that title. Empty where the record leaves a doubt that there is one."""
    adapter: Name | None = None
    mark: str = "remade"
    """Tells it from the original and from other adaptations, where no adapter has a heading."""


def find_derivation(description: Description) -> Derivation | None:
    """Find how the record's work derives from that of the author it is entered under, and who remade it.

    >>> record = describe("100 1  $aSample, Sam | 245 10 $aLight /$cSam Sample ; retold by Ann Ray")
    >>> find_derivation(record).mark
    'remade (ray)'
    >>> find_derivation(describe("100 1  $aSample, Sam | 245 10 $aLight /$cSam Sample")) is None
    True
    """
    main = get_main_entry(description)
    if (main and main.agent.kind != "Person") or description.material not in ("text", "spoken word"):
        return None
    uniform = description.uniform_title
    if are_levels_settled(description) or (uniform and uniform.expression_identifiers):
        return None  # The cataloguer has said which work it is.
    # With the uniform title set aside, their own titles keep these apart and they need no mark.
    if uniform and is_about_uniform_title(description, uniform):
        return Derivation(FG.subject, mark="")
    if uniform and is_compiled_from_uniform_title(description, uniform):
        return Derivation(mark="")
    if not main:
        # A retelling of an anonymous classic may be entered under that work's uniform title.
        adapter = find_adapter_surname(description) if uniform else ""
        return Derivation(mark=f"remade ({adapter})") if adapter else None
    if "adp" in (roles := get_role_codes(main.roles)):
        return None
    if "ant" in roles:
        return Derivation(FG.adaptationOf, next(iter(find_credited(description, "adp", "aut")), None))
    statement = first_value(description.manifestation, FG.statementOfResponsibility)
    sign = _find_sign(description.title, statement)
    if sign == "commentary":
        discussed = not (
            uniform and get_pattern("commentaries").search(fold_and_simplify(uniform.title.main))
        )
        return Derivation(FG.subject if uniform else "", mark=sign) if discussed else None
    adapters = find_credited(description, "adp") if len(description.contributions) > 1 else ()
    translated_by_adapter = adapters and adapters[0] in find_credited(description, "trl")
    if adapters and not translated_by_adapter and not is_only_abridged(description):
        return Derivation(FG.adaptationOf, adapters[0])
    if sign == "adapter":
        return _read_adaptation_credit(description, main.agent, statement)
    # A play that is credited to somebody else was made from the author's story.
    if sign == "play" and not (uniform or description.translated):
        return (
            None
            if _get_surname(main.agent)[:4] in fold_and_simplify(statement)
            else Derivation(mark=_make_mark(fold_and_simplify(statement)))
        )
    if sign == "adaptation":
        return Derivation()
    return Derivation(FG.adaptationOf) if _is_noted_as_adapted(description, main.agent) else None


def _is_noted_as_adapted(description: Description, author: Name) -> bool:
    """Tell whether a note says that this is a dramatisation or a retelling of the author's work.

    The note must begin by saying so. Further on, or before "as" or "in", it tells what became of the work.

    >>> novel = "100 1  $aRay, Ann | 245 10 $aWinter"
    >>> noted = novel + " | 500    $a"
    >>> works_of(novel, noted + "Dramatized as: Snow.", noted + "A dramatization of the novel.")
    'a b | c'
    """
    for name, value in (*description.expression, *description.manifestation):
        if name in _NOTES and (text := _read_adaptation_note(value)):
            # Where the author is the one who remade it, the source is somebody else's.
            by_author = _mentions(text.partition(" by ")[2], author) and not _SOURCE.search(text)
            if not by_author and not _AFTERLIFE.search(text):
                return True
    return False


@cached(maxsize=1024)
def _read_adaptation_note(note: Term) -> str:
    """Return the folded opening of a note, if its first words speak of a dramatisation or a retelling."""
    text = fold_and_simplify(value_of(note)[:_LONGEST_OPENING])
    found = get_pattern("dramatisations").search(text)
    return text if found and text.count(" ", 0, found.start()) <= _MOST_WORDS_BEFORE else ""


def find_adapter_surname(description: Description) -> str:
    """Find whom the statement of responsibility credits with remaking a text, in any kind of entry.

    >>> find_adapter_surname(describe("245 00 $aLight /$cretold by Ann Ray ; pictures by Ned Pike"))
    'ray'
    """
    statement = first_value(description.manifestation, FG.statementOfResponsibility)
    if description.material == "text" and _find_sign(description.title, statement) == "adapter":
        for clause in map(fold_and_simplify, statement.split(";")):
            verb = get_pattern("adapters").search(clause)
            credit = _CREDIT.search(clause, verb.start()) if verb else None
            if credit and not get_pattern("translations").search(clause):
                return credit[1].rpartition(" ")[2]
    return ""


@cached(maxsize=64)
def _find_sign(title: Title, statement: str) -> Literal["", "commentary", "adapter", "adaptation", "play"]:
    """Find what on the title page may show a derived work.

    >>> _find_sign(Title("Light", subtitle="a study guide"), "")
    'commentary'
    >>> _find_sign(Title("Light"), "retold by Ann Ray")
    'adapter'
    """
    subtitle = fold_and_simplify(title.subtitle) if title.subtitle else ""
    if subtitle and get_pattern("commentaries").search(subtitle):
        return "commentary"
    if get_pattern("adapters").search(text := fold_and_simplify(statement)):
        return "adapter"
    if subtitle and get_pattern("adaptations").search(subtitle):
        return "adaptation"
    return "play" if text.startswith(_BY) and find_genre(title) == "drama" else ""


def _read_adaptation_credit(description: Description, author: Name, statement: str) -> Derivation | None:
    """Read a statement of responsibility that tells of an adaptation, by the author or by somebody else."""
    others = [
        contribution.agent
        for contribution in description.contributions
        if contribution.agent.kind == "Person"
    ]
    others = [agent for agent in others if agent != author and agent not in find_credited(description, "trl")]
    names_source = False
    for clause in map(fold_and_simplify, statement.split(";")):
        if not (verb := get_pattern("adapters").search(clause)) or get_pattern("translations").search(clause):
            continue
        before, after = clause[: verb.start()], clause[verb.end() :]
        if source := _SOURCE.search(clause, verb.start()):
            if not _mentions(clause[source.end() :].partition(" by ")[0], author):
                return None  # From somebody else's work.
            names_source = True
            if " by " not in clause:
                continue
        elif _mentions(after or before, author):
            return None  # The record is already under the adapter.
        credit = after or before
        return Derivation(
            FG.adaptationOf if _mentions(fold_and_simplify(statement), author) else "",
            next((agent for agent in others if _mentions(credit, agent)), None),
            _make_mark(credit),
        )
    return (
        Derivation(FG.adaptationOf, mark=_make_mark(fold_and_simplify(statement))) if names_source else None
    )


def _make_mark(credit: str) -> str:
    return f"remade ({credit.strip().rpartition(' ')[2]})"


def _get_surname(agent: Name) -> str:
    return fold_and_simplify(agent.name.partition(",")[0]).rpartition(" ")[2]


def _mentions(text: str, agent: Name) -> bool:
    surname = _get_surname(agent)
    return (
        surname in text if UNSPACED.match(surname) else not {surname, surname + "s"}.isdisjoint(text.split())
    )


def find_implied_links(description: Description) -> list[Link]:
    """Return the links to an adapted or discussed work that the record implies but does not make.

    >>> record = describe("100 1  $aSample, Sam | 245 10 $aLight | 700 1  $aRay, Ann,$eadapter")
    >>> [(link.property == FG.adaptationOf, link.target.creator.name) for link in find_implied_links(record)]
    [(True, 'Sample, Sam')]
    """
    if description.kind != "publication":
        return []
    related = []
    for link in description.links:
        if link.property == FG.adaptationOf:
            return []
        if link.property == FG.relatedWork and isinstance(link.target, WorkName) and link.target.creator:
            related.append(link.target)
    if len(related) == 1 and _is_adapted(description):
        return [Link(FG.adaptationOf, related[0])]
    derived = find_derivation(description)
    if derived and derived.relation and (main := get_main_entry(description)):
        return [Link(derived.relation, _name_source_work(description, main.agent))]
    authors = find_credited(description, "ant")
    return (
        [Link(FG.adaptationOf, _name_source_work(description, authors[0]))]
        if authors and _is_adapted(description)
        else []
    )


def shows_adaptation(description: Description) -> bool:
    """Tell whether anything suggests a work made from another, whatever the record is entered under."""
    related = any(link.property in (FG.relatedWork, FG.adaptationOf) for link in description.links)
    return related or _is_adapted(description) or find_genre(description.title) == "drama"


def _is_adapted(description: Description) -> bool:
    statement = first_value(description.manifestation, FG.statementOfResponsibility)
    return (
        description.material == "moving image"
        or (bool(find_credited(description, "adp")) and not is_only_abridged(description))
        or _find_sign(description.title, statement) in ("adapter", "adaptation")
    )


def _name_source_work(description: Description, author: Name) -> WorkName:
    uniform = description.uniform_title
    title = uniform.title if uniform else (description.original_titles or [description.title])[0]
    return WorkName(Title(title.main, title.nonfiling, title.parts), author)
