"""Who did what: roles from codes, from terms, and from the statement of responsibility."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from operator import attrgetter

from msgspec.structs import replace

from frbrgraph.description import Contribution, Level, Name, Responsibility
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Fact, Term, iri_or_literal, is_iri, literal, value_of, values
from frbrgraph.readers.mapping import wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import life_dates, qualified, trimmed, unbracketed
from frbrgraph.text import fold

_SEVERAL = re.compile(r"[,;/&]| and | et | und ")
_JOINT = re.compile(r"^(?:joint|jt\.?) ", re.IGNORECASE)
_CLAUSES = re.compile("[;\u061b\uff1b]")
_PERSON = re.compile(
    r"(?P<name>[^,.()]+, [^,()\d]+?|[^,.()\d]+(?=,? \(?\d))(?: \((?P<fuller>[^()\d]+)\))?"
    r"(?:, (?P<addition>[^,\d]+))??(?:,? (?P<dates>\(?[^,()]{0,14}\d[^,:]*))?"
)
# What may stand between a name and the role that follows it.
_BESIDE_A_ROLE = re.compile(
    r"\b(?:et al|and others|u a|general|gen|chief|in chief|managing|executive|consulting|associate|assistant"
    r"|guest|series|volume|scientific|technical|joint|co|jr|sr|en chef|scientifiques?)\b"
)
_AGENT = attrgetter("agent")
_LEVELS: tuple[Level, ...] = ("work", "expression", "manifestation")


@lru_cache(maxsize=4096)
def roles_of(coded: tuple[str, ...], worded: tuple[str, ...] = ()) -> tuple[Term, ...]:
    """IRIs where a list has the role, otherwise text (Yee 0.9). Words that only gloss a code are dropped."""
    known = [role for code in coded if (role := codes.role(code))]
    if len(known) < len(worded) or not known:
        known += (role for words in worded for role in _named(unbracketed(words)))
    known = known or [iri_or_literal(code.strip()) for code in coded if code.strip()]
    return tuple(dict.fromkeys(known))


def _named(words: str) -> list[Term]:
    if role := codes.role(words) or codes.role(_JOINT.sub("", words)):
        return [role]
    several = [codes.role(part) for part in _SEVERAL.split(words) if part.strip()]
    if all(several):
        return list(filter(None, several))
    return [literal(words)]


def contributions(
    agent: Name, roles: tuple[Term, ...], responsibility: Responsibility, facts: tuple[Fact, ...] = ()
) -> list[Contribution]:
    """One for each level that the roles are on. Only the highest has the given responsibility."""
    usual: Level = "expression" if responsibility == "secondary" else "work"
    if len(roles) < 2:
        level = (codes.role_level(roles[0]) if roles else None) or usual
        return [Contribution(agent, roles, responsibility, level, facts)]
    by_level: dict[Level, list[Term]] = {}
    for role in roles:
        by_level.setdefault(codes.role_level(role) or usual, []).append(role)
    return [
        Contribution(agent, tuple(by_level[level]), "secondary" if at else responsibility, level, facts)
        for at, level in enumerate(sorted(by_level, key=_LEVELS.index))
    ]


def credit(
    draft: Draft,
    agent: Name | None,
    roles: tuple[Term, ...],
    responsibility: Responsibility,
    facts: tuple[Fact, ...] = (),
) -> None:
    """Adds an agent's contributions. A second main entry shares the responsibility of the first."""
    if not agent:
        return
    credited = draft.description.contributions
    if responsibility == "primary":
        responsibility = "alternative" if credited and main_entry(draft) else "primary"
    elif not roles and agent in map(_AGENT, credited):
        return
    if roles and credited and (bare := Contribution(agent, facts=facts)) in credited:
        credited.remove(bare)
    for contribution in contributions(agent, roles, responsibility, facts):
        if contribution not in credited:
            credited.append(contribution)


def name_from(draft: Draft, heading: str) -> Name | None:
    """The agent of a heading that is run into one subfield, in the record's own form if it credits them."""
    heading = trimmed(heading)
    if person := _PERSON.fullmatch(heading):
        dates = life_dates(person["dates"] or "")
        name = Name(
            "Person", trimmed(person["name"]), dates, person["fuller"] or "", person["addition"] or ""
        )
    else:
        text, qualifier = qualified(heading)
        name = Name("CorporateBody", text, qualifier=qualifier)
    agents = (contribution.agent for contribution in draft.description.contributions)
    same = (agent for agent in agents if agent.name == name.name and name.dates[:4] in agent.dates)
    return next(same, name if name.name else None)


def main_entry(draft: Draft) -> Name | None:
    return next(
        (
            contribution.agent
            for contribution in draft.description.contributions
            if contribution.responsibility == "primary"
        ),
        None,
    )


def surnames(agent: Name) -> list[str]:
    """The word by which a statement would mention a person, in each script."""
    names = (agent.name, *(other.text for other in agent.other_scripts))
    return [word for name in names if len(word := fold(name.partition(",")[0]).rpartition(" ")[2]) > 1]


def mentioned(agent: Name, folded: str) -> int:
    """Where folded text names a person, or -1."""
    for surname in surnames(agent):
        at = folded.find(surname) if surname >= "\u3040" else f" {folded} ".find(f" {surname} ")
        if at >= 0:
            return at
    return -1


def creator_in(draft: Draft, statement: str) -> Name | None:
    """The credited person whom the statement for a part names first; with no statement, the main entry."""
    if not statement:
        return main_entry(draft)
    folded = fold(statement.partition(";")[0])
    # Someone with roles on two levels has two contributions, and is not their own namesake.
    persons = {
        contribution.agent: contribution
        for contribution in draft.description.contributions
        if contribution.agent.kind == "Person"
    }
    named = _named_in(folded, list(persons.values()))
    return named[0][1].agent if named else None


def read_statements(draft: Draft) -> None:
    """Gives the persons who have no role the one that the statement of responsibility gives them."""
    credited = draft.description.contributions
    persons = [contribution for contribution in credited if contribution.agent.kind == "Person"]
    if not persons or all(person.roles or person.responsibility == "primary" for person in persons):
        return
    statements = values(draft.description.manifestation, FG.statementOfResponsibility)
    found: dict[Contribution, list[Contribution]] = {}
    for statement in (*map(value_of, statements), *draft.credits_in_notes):
        for clause in _CLAUSES.split(statement):
            for person, replacement in _credited_in(fold(clause), persons):
                found.setdefault(person, replacement)
    credited[:] = [new for contribution in credited for new in found.get(contribution, [contribution])]


def _named_in(clause: str, persons: list[Contribution]) -> list[tuple[int, Contribution]]:
    """In the clause's order. Of those who share a surname, only the ones whose forename it has."""
    named = [(at, person) for person in persons if (at := mentioned(person.agent, clause)) >= 0]
    places = [at for at, _ in named]
    return sorted(
        (at, person) for at, person in named if places.count(at) == 1 or _has_forename(clause, person.agent)
    )


def _has_forename(clause: str, agent: Name) -> bool:
    forename = fold(agent.name.partition(",")[2]).partition(" ")[0]
    return not forename or not {forename, forename[0]}.isdisjoint(clause.split())


def _credited_in(
    clause: str, persons: list[Contribution]
) -> Iterator[tuple[Contribution, list[Contribution]]]:
    named = _named_in(clause, persons)
    closing = _closing_roles(clause[named[-1][0] :]) if named else ()
    roles: tuple[Term, ...] = ()
    start, joint_author = 0, False
    for at, person in named:
        words, start = clause[start:at], at
        roles = _roles_in(words) or roles
        joint_author = person.responsibility == "primary" or (joint_author and _only_a_name(words))
        if person.roles or person.responsibility == "primary":
            continue
        if roles or closing:
            yield person, contributions(person.agent, roles or closing, person.responsibility, person.facts)
        elif joint_author:
            yield person, [replace(person, responsibility="alternative", level="work")]


def _closing_roles(words: str) -> tuple[Term, ...]:
    """The role that follows the last name, as in `A and B, editors` or `A, general editor`."""
    rest = _BESIDE_A_ROLE.sub("", words.partition(" ")[2] or words).strip()
    return () if " " in rest else _roles_in(rest)


def _only_a_name(words: str) -> bool:
    """Whether the words from one surname to the next are no more than `and` and some forenames."""
    return words.count(" ") <= 5 and not wording.phrases("agency").search(words)


@lru_cache(maxsize=4096)
def _roles_in(words: str) -> tuple[Term, ...]:
    meanings = wording.meanings("roles")
    return roles_of(tuple(meanings[found] for found in wording.phrases("roles").findall(words)))


def is_translated(credited: Iterable[Contribution]) -> bool:
    return any(_translates(contribution.roles) for contribution in credited if contribution.roles)


@lru_cache(maxsize=1024)
def _translates(roles: tuple[Term, ...]) -> bool:
    return any(is_iri(role) and codes.code_of(codes.broader_role(role)) == "trl" for role in roles)
