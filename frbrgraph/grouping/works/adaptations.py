"""Adaptations of a work and books about it are works of their own, even when entered under its author."""

import re
from typing import Literal, NamedTuple

from frbrgraph.description import Description, Link, Name, Title, WorkName
from frbrgraph.grouping.titles.subtitles import genre_of
from frbrgraph.grouping.titles.titles import folded
from frbrgraph.grouping.word_lists import UNSPACED, cached, phrases
from frbrgraph.grouping.works.creators import credited_as, main_entry, role_codes
from frbrgraph.rdf.terms import FG, Term, first_value

_SOURCE = re.compile(r"\b(?:from|dapres|based on|adaptation of|nach|tiree? d[eu])\b")
_BY = ("by ", "par ", "von ")


class Derivation(NamedTuple):
    relation: Term = ""
    """To the main entry's work of that title. None, where the record leaves a doubt that there is one."""
    adapter: Name | None = None
    mark: str = "remade"
    """Tells it from the original and from other adaptations, where no adapter has a heading."""


def derivation(description: Description) -> Derivation | None:
    """How the record's work derives from that of the author it is entered under, and who remade it."""
    main = main_entry(description)
    if not main or main.agent.kind != "Person" or description.material not in ("text", "spoken word"):
        return None
    uniform = description.uniform_title
    if description.work_identifiers or (uniform and uniform.expression_identifiers):
        return None  # The cataloguer has said which work it is.
    if "adp" in (roles := role_codes(main.roles)):
        return None
    if "ant" in roles:
        return Derivation(FG.adaptationOf, next(iter(credited_as(description, "adp", "aut")), None))
    statement = first_value(description.manifestation, FG.statementOfResponsibility)
    sign = _sign(description.title, statement)
    if sign == "commentary":
        discussed = not (uniform and phrases("commentaries").search(folded(uniform.title.main)))
        return Derivation(FG.subject if uniform else "", mark=sign) if discussed else None
    adapters = credited_as(description, "adp") if len(description.contributions) > 1 else ()
    if adapters and adapters[0] not in credited_as(description, "trl"):
        return Derivation(FG.adaptationOf, adapters[0])
    if sign == "adapter":
        return _as_credited(description, main.agent, statement)
    # A play that is credited to somebody else was made from the author's story.
    if sign == "play" and not (uniform or description.translated):
        return (
            None
            if _surname(main.agent)[:4] in folded(statement)
            else Derivation(mark=_mark(folded(statement)))
        )
    return Derivation() if sign == "adaptation" else None


@cached(maxsize=64)
def _sign(title: Title, statement: str) -> Literal["", "commentary", "adapter", "adaptation", "play"]:
    """What the title page has that may show a derived work."""
    subtitle = folded(title.subtitle) if title.subtitle else ""
    if subtitle and phrases("commentaries").search(subtitle):
        return "commentary"
    if phrases("adapters").search(text := folded(statement)):
        return "adapter"
    if subtitle and phrases("adaptations").search(subtitle):
        return "adaptation"
    return "play" if text.startswith(_BY) and genre_of(title) == "drama" else ""


def _as_credited(description: Description, author: Name, statement: str) -> Derivation | None:
    """For a statement of responsibility that tells of an adaptation, by the author or by somebody else."""
    others = [one.agent for one in description.contributions if one.agent.kind == "Person"]
    others = [agent for agent in others if agent != author and agent not in credited_as(description, "trl")]
    sourced = False
    for clause in map(folded, statement.split(";")):
        if not (found := phrases("adapters").search(clause)) or phrases("translations").search(clause):
            continue
        before, after = clause[: found.start()], clause[found.end() :]
        if source := _SOURCE.search(clause, found.start()):
            if not _names(clause[source.end() :].partition(" by ")[0], author):
                return None  # From somebody else's work.
            sourced = True
            if " by " not in clause:
                continue
        elif _names(after or before, author):
            return None  # The record is already under the adapter.
        credit = after or before
        return Derivation(
            FG.adaptationOf if _names(folded(statement), author) else "",
            next((agent for agent in others if _names(credit, agent)), None),
            _mark(credit),
        )
    return Derivation(FG.adaptationOf, mark=_mark(folded(statement))) if sourced else None


def _mark(credit: str) -> str:
    return f"remade ({credit.strip().rpartition(' ')[2]})"


def _surname(agent: Name) -> str:
    return folded(agent.name.partition(",")[0]).rpartition(" ")[2]


def _names(text: str, agent: Name) -> bool:
    surname = _surname(agent)
    return (
        surname in text if UNSPACED.match(surname) else not {surname, surname + "s"}.isdisjoint(text.split())
    )


def links_of(description: Description) -> list[Link]:
    """The links that the record implies but does not make."""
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
    derived = derivation(description)
    if derived and derived.relation and (main := main_entry(description)):
        return [Link(derived.relation, _source(description, main.agent))]
    authors = credited_as(description, "ant")
    return (
        [Link(FG.adaptationOf, _source(description, authors[0]))]
        if authors and _is_adapted(description)
        else []
    )


def _is_adapted(description: Description) -> bool:
    statement = first_value(description.manifestation, FG.statementOfResponsibility)
    return (
        description.material == "moving image"
        or bool(credited_as(description, "adp"))
        or _sign(description.title, statement) in ("adapter", "adaptation")
    )


def _source(description: Description, author: Name) -> WorkName:
    uniform = description.uniform_title
    title = uniform.title if uniform else (description.original_titles or [description.title])[0]
    return WorkName(Title(title.main, title.nonfiling, title.parts), author)
