"""The rules by which two claims may be one work, strongest first. Claims match by giving the same key."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from frbrgraph.grouping.expressions.editions import pages_of
from frbrgraph.grouping.model import TitleForm, WorkClaim
from frbrgraph.grouping.partition import Veto
from frbrgraph.grouping.works import vetoes


class Rule(NamedTuple):
    name: str
    vetoes: tuple[Veto, ...]
    minds_subtitles: bool = True


IDENTIFIER = Rule("same work or expression identifier", (vetoes.AUTHORITY,), minds_subtitles=False)
UNIFORM = Rule("same uniform title", (*vetoes.OF_UNIFORM_TITLES, vetoes.ISSN), minds_subtitles=False)
ORIGINAL = Rule("same creator and original title", vetoes.OF_UNIFORM_TITLES, minds_subtitles=False)
NUMBER = Rule("same title and standard number", (*vetoes.OF_LINKS, vetoes.FORM, vetoes.AREA))
TITLE = Rule("same creator and title", vetoes.OF_TITLES)
OTHER_TITLE = Rule("same creator and a translated, parallel or variant title", vetoes.OF_TITLES)
CONTRIBUTORS = Rule("same title and contributors", vetoes.OF_TITLES)
REISSUE = Rule("same generic title and creator, and same pagination or editors", vetoes.OF_TITLES)
RULES = (IDENTIFIER, UNIFORM, ORIGINAL, NUMBER, TITLE, OTHER_TITLE, CONTRIBUTORS, REISSUE)

GENERIC = "generic title"

Match = tuple[Rule, str, TitleForm | None]


def title_key(claim: WorkClaim, agent_ids: Sequence[str], form: TitleForm) -> str:
    return f"{agent_ids[0] if claim.has_creator else ''}|{form.key}"


def generic_key(claim: WorkClaim, agent_ids: Sequence[str]) -> str:
    """Shared by one person's publications of one generic title, which join nothing but deserve a look."""
    personal = claim.kind == "publication" and claim.has_creator and claim.agents[0].kind == "Person"
    generic = personal and claim.titles and claim.titles[0].generic
    return title_key(claim, agent_ids, claim.titles[0]) if generic else ""


def matches(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[Match]:
    """For a record. References are placed afterwards, by `references`."""
    for identifier in (*claim.work_identifiers, *claim.edition.identifiers):
        yield IDENTIFIER, identifier, None
    stated = any(name == vetoes.ORIGINAL_TITLE.name for name, _ in claim.traits)
    for form in claim.titles:
        if form.source == "proper":
            for identifier in (*claim.identifiers, *_other_formats(claim)):
                yield NUMBER, f"{identifier}|{form.key}", form
        key = title_key(claim, agent_ids, form)
        # A body has only one serial called `Annual report`.
        if form.generic and not (claim.serial and claim.has_creator):
            if form.source == "proper" and agent_ids and (pages := pages_of(claim.edition)):
                yield REISSUE, f"{agent_ids[0]}|{form.key}|{pages}", form
            if form.source == "proper" and _is_edited(claim):
                yield REISSUE, f"{' '.join(agent_ids)}|{form.key}|", form
            continue
        if claim.has_creator:
            if form.source in ("uniform", "original"):
                yield ORIGINAL, key, form
            if form.source in ("uniform", "original") or (form.source == "proper" and not stated):
                yield TITLE, key, form
            yield OTHER_TITLE, key, form
        elif form.source == "uniform" or claim.kind == "authority":
            yield UNIFORM, key, form
        if claim.kind == "publication":
            for contributors in _contributors(claim, agent_ids):
                yield CONTRIBUTORS, f"{contributors}|+{form.key}", form


def _is_edited(claim: WorkClaim) -> bool:
    """Whether it is one person's selection from the writings of another."""
    people = [agent for agent in claim.agents if agent.kind == "Person"]
    return claim.has_creator and claim.edition.material == "text" and len(people) == len(claim.agents) > 1


def _other_formats(claim: WorkClaim) -> list[str]:
    return [
        one for pointer in claim.pointers if pointer.relation == "other format" for one in pointer.identifiers
    ]


def _contributors(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[str]:
    """The first, where there is no creator; and all, since editions name authors in any order."""
    ids = [one for at, one in enumerate(agent_ids) if at not in claim.edition.translators]
    if ids and not claim.has_creator:
        yield ids[0]
    if len(ids) > 1:
        yield " ".join(sorted(set(ids)))
