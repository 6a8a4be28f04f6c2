"""The rules by which two claims may be one work, strongest first. Claims match by giving the same key."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from frbrgraph.grouping.expressions.editions import find_page_count
from frbrgraph.grouping.model import TitleForm, WorkClaim
from frbrgraph.grouping.partition import Veto
from frbrgraph.grouping.works import vetoes


class Rule(NamedTuple):
    name: str
    vetoes: tuple[Veto, ...]
    minds_subtitles: bool = True
    """Whether different subtitles are a veto too."""


SOURCE = Rule("one work in their source", vetoes.OF_IDENTIFIERS, minds_subtitles=False)
IDENTIFIER = Rule("same work or expression identifier", vetoes.OF_IDENTIFIERS, minds_subtitles=False)
UNIFORM = Rule("same uniform title", (*vetoes.OF_UNIFORM_TITLES, vetoes.ISSN), minds_subtitles=False)
ORIGINAL = Rule("same creator and original title", vetoes.OF_UNIFORM_TITLES, minds_subtitles=False)
NUMBER = Rule("same title and standard number", (*vetoes.OF_LINKS, vetoes.FORM, vetoes.AREA, vetoes.CREATOR))
FORM_TITLE = Rule("same creator and a uniform title that names a form", vetoes.OF_UNIFORM_TITLES)
TITLE = Rule("same creator and title", vetoes.OF_TITLES)
OTHER_TITLE = Rule("same creator and a translated, parallel or variant title", vetoes.OF_TITLES)
CONTRIBUTORS = Rule("same title and contributors", vetoes.OF_TITLES)
CONTENTS = Rule("same title and contents", vetoes.OF_UNIFORM_TITLES, minds_subtitles=False)
REISSUE = Rule("same generic title and creator, and same pagination or editors", vetoes.OF_TITLES)
RULES = (
    SOURCE,
    IDENTIFIER,
    UNIFORM,
    ORIGINAL,
    NUMBER,
    FORM_TITLE,
    TITLE,
    OTHER_TITLE,
    CONTRIBUTORS,
    CONTENTS,
    REISSUE,
)

GENERIC = "generic title"


class Match(NamedTuple):
    """A key that a rule gives a claim, and the title that it was made from."""

    rule: Rule
    key: str
    form: TitleForm | None = None


def make_creator_title_key(claim: WorkClaim, agent_ids: Sequence[str], form: TitleForm) -> str:
    """Make the key of a title under the claim's creator, or under none."""
    return f"{agent_ids[0] if claim.has_creator else ''}|{form.key}"


def make_generic_key(claim: WorkClaim, agent_ids: Sequence[str]) -> str:
    """Make a key for one person's books of one generic title, which stay apart but deserve a review."""
    personal = claim.kind == "publication" and claim.has_creator and claim.agents[0].kind == "Person"
    generic = personal and claim.titles and claim.titles[0].generic
    return make_creator_title_key(claim, agent_ids, claim.titles[0]) if generic else ""


def find_matches(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[Match]:
    """Yield each rule that applies to a record, with the key that another must share.

    References are placed afterwards, by `references`. A translation meets its original through its uniform
    title, and a title alone is not enough:

    >>> by_ray = "100 1  $aRay, Ann | "
    >>> works_of(by_ray + "245 13 $aLe phare", by_ray + "240 10 $aPhare | 245 10 $aLight")
    'a b'
    >>> works_of("245 00 $aHarbour light", "245 00 $aHarbour light")
    'a | b'
    """
    for identifier in (*claim.work_identifiers, *claim.edition.identifiers):
        if claim.source:
            yield Match(SOURCE, identifier)
        yield Match(IDENTIFIER, identifier)
    if claim.form_title:
        yield Match(FORM_TITLE, f"{agent_ids[0]}|{claim.form_title}", claim.titles[0])
    stated = any(name == vetoes.ORIGINAL_TITLE.name for name, _ in claim.traits)
    for form in claim.titles:
        if form.source == "proper":
            for identifier in (*claim.identifiers, *_list_other_formats(claim)):
                yield Match(NUMBER, f"{identifier}|{form.key}", form)
        key = make_creator_title_key(claim, agent_ids, form)
        if claim.contents_key and form.source == "proper":
            yield Match(CONTENTS, f"{key}|{claim.contents_key}", form)
        # A body has only one serial called `Annual report`.
        if form.generic and not (claim.serial and claim.has_creator):
            if form.source == "proper" and agent_ids and (pages := find_page_count(claim.edition)):
                yield Match(REISSUE, f"{agent_ids[0]}|{form.key}|{pages}", form)
            if form.source == "proper" and _is_edited(claim):
                yield Match(REISSUE, f"{' '.join(agent_ids)}|{form.key}|", form)
            continue
        if claim.has_creator:
            if form.is_stated:
                yield Match(ORIGINAL, key, form)
            if form.is_stated or (form.source == "proper" and not stated):
                yield Match(TITLE, key, form)
            yield Match(OTHER_TITLE, key, form)
        elif form.source == "uniform" or claim.kind == "authority":
            yield Match(UNIFORM, key, form)
        elif claim.under_title and form.source == "proper":
            yield Match(TITLE, f"{agent_ids[0]}|{form.key}", form)
        if claim.kind == "publication":
            for contributors in _make_contributor_keys(claim, agent_ids):
                yield Match(CONTRIBUTORS, f"{contributors}|+{form.key}", form)


def _is_edited(claim: WorkClaim) -> bool:
    """Tell whether it is one person's selection from the writings of another."""
    people = [agent for agent in claim.agents if agent.kind == "Person"]
    return claim.has_creator and claim.edition.material == "text" and len(people) == len(claim.agents) > 1


def _list_other_formats(claim: WorkClaim) -> list[str]:
    return [
        identifier
        for pointer in claim.pointers
        if pointer.relation == "other format"
        for identifier in pointer.identifiers
    ]


def _make_contributor_keys(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[str]:
    """Yield the first contributor and any director if there is no creator; and all, in whatever order."""
    ids = [
        agent_id for position, agent_id in enumerate(agent_ids) if position not in claim.edition.translators
    ]
    if ids and not claim.has_creator:
        yield ids[0]
    if not claim.has_creator:
        yield from (director for name, director in claim.traits if name == vetoes.DIRECTOR.name)
    if len(ids) > 1:
        yield " ".join(sorted(set(ids)))
