"""Who translated, performed, edited or illustrated each publication of one work.

One record gives a person a heading and a role, another only a heading, and a third only a place in the
statement of responsibility, perhaps misspelt. So what one record says fills the gaps in the others.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from frbrgraph.description import Name
from frbrgraph.grouping.agents.name_words import is_slip
from frbrgraph.grouping.expressions.translators import WrittenName, find_readers, find_translators
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import Partition
from frbrgraph.grouping.titles.normalization import fold_and_simplify

_SPELLING = "one credit in two spellings"
_MOST_COMPARED = 64


class Credited(NamedTuple):
    """Each person is in the one spelling that stands for all that the work's records have."""

    translators: list[str]
    contributors: list[str]


class _Person(NamedTuple):
    forename: str
    surname: str
    words: tuple[str, ...]
    """All that may be surnames, since catalogues and title pages divide compound names differently.
    The last is the whole name, without spaces."""


def _read_heading(agent: Name) -> _Person:
    surnames, _, forenames = (fold_and_simplify(part).split() for part in agent.name.partition(","))
    if not forenames:
        return _read_written(tuple(surnames or [agent.name]))
    surnames = surnames or forenames
    # A Chinese name is written whole on the title page, and a maiden name may follow the forenames.
    whole = "".join((*surnames, *forenames))
    others = fold_and_simplify(f"{agent.fuller_form} {agent.qualifier}").split()
    return _Person(forenames[0], surnames[-1], (*surnames, *forenames[1:], *others[-1:], whole))


def _read_written(name: WrittenName) -> _Person:
    return _Person(name[0] if len(name) > 1 else "", name[-1], (*(name[1:] or name), "".join(name)))


def _do_forenames_clash(first: _Person, second: _Person) -> bool:
    """Compare only the first two letters, since title pages shorten and respell forenames: `Johs.`"""
    length = min(2, len(first.forename), len(second.forename))
    return first.forename[:length] != second.forename[:length]


def _is_same_person(first: _Person, second: _Person) -> bool:
    """Tell whether two of the few people who worked on one work are one: by forename, and either surname.

    >>> ana = _read_heading(Name("Person", "Lorca, Ana"))
    >>> written = (("ana", "lorca", "ruiz"), ("a", "lorka"), ("eva", "lorca"), ("ana", "ruiz"))
    >>> [_is_same_person(ana, _read_written(name)) for name in written]
    [True, True, False, False]
    """
    if first.words[-1] == second.words[-1]:
        return True
    if _do_forenames_clash(first, second):
        return False
    return (
        first.surname in second.words
        or second.surname in first.words
        or is_slip(first.surname, second.surname)
    )


def _choose_spellings(
    people: Iterable[_Person], of_one_agent: Iterable[set[_Person]]
) -> dict[_Person, _Person]:
    """Return for each way of writing a person the one that stands for them all."""
    ordered = sorted(set(people))
    positions = {person: position for position, person in enumerate(ordered)}
    partition = Partition([{} for _ in ordered])
    for forms in of_one_agent:
        partition.merge_matching([positions[form] for form in forms], _SPELLING, "", ())
    by_beginning: dict[str, list[int]] = {}
    for position, person in enumerate(ordered):
        for beginning in {word[:1] for word in person.words}:
            by_beginning.setdefault(beginning, []).append(position)
    alike: dict[int, set[int]] = {position: set() for position in range(len(ordered))}
    for members in by_beginning.values():
        for first, second in combinations(members[:_MOST_COMPARED], 2):
            if _is_same_person(ordered[first], ordered[second]):
                alike[first].add(second)
                alike[second].add(first)
    # `A. Roux` could be Anne or Alain, and so is neither.
    unclear = {
        position
        for position, others in alike.items()
        if len(ordered[position].forename) < 2
        and any(_do_forenames_clash(ordered[one], ordered[other]) for one, other in combinations(others, 2))
    }
    for position in alike.keys() - unclear:
        partition.merge_matching([position, *(alike[position] - unclear)], _SPELLING, "", ())
    groups = ([ordered[member] for member in group] for group in partition.list_groups())
    return {person: group[-1] for group in groups for person in group}


def _format_names(people: set[_Person]) -> list[str]:
    return sorted({f"{person.forename} {person.surname}".strip().title() for person in people})


class Credits:
    """The people whom the records of one work credit."""

    def __init__(self, claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> None:
        self._named = {
            text: [*map(_read_written, find_translators(text))]
            for text in {claim.edition.credit for claim in claims}
        }
        readings = {
            claim.edition.responsibility for claim in claims if claim.edition.material == "spoken word"
        }
        self._readers = {text: [*map(_read_written, find_readers(text))] for text in readings}
        self._headings: dict[Name, _Person] = {}
        self._creators: set[str] = set()
        forms: dict[str, set[_Person]] = {}
        for claim, ids in zip(claims, agent_ids, strict=True):
            edition = claim.edition
            self._creators.update(ids[position] for position in edition.creators)
            for position in (*edition.translators, *edition.contributors, *edition.uncredited):
                if (agent := claim.agents[position]) not in self._headings:
                    self._headings[agent] = _read_heading(agent)
                forms.setdefault(ids[position], set()).add(self._headings[agent])
        written = [person for people in (*self._named.values(), *self._readers.values()) for person in people]
        self._spellings = _choose_spellings((*written, *self._headings.values()), forms.values())
        self._translators = {self._spellings[person] for people in self._named.values() for person in people}
        self._contributors: set[_Person] = set()
        for claim in claims:
            self._translators |= self._get_people(claim, claim.edition.translators)
            self._contributors |= self._get_people(claim, claim.edition.contributors)
        self._by_surname: dict[str, set[_Person]] = {}
        for person in self._headings.values():
            if self._spellings[person] in self._contributors:
                self._by_surname.setdefault(person.surname, set()).add(person)

    def find_credited(self, claim: WorkClaim, agent_ids: Sequence[str]) -> Credited:
        """Find who shaped this publication's text, whether or not its record gives headings and roles."""
        edition = claim.edition
        named = {self._spellings[person] for person in self._named[edition.credit]}
        with_role = self._get_people(claim, edition.translators)
        unsure = self._get_people(
            claim, (at for at in edition.uncredited if agent_ids[at] not in self._creators)
        )
        # The title page outranks a role that other records contradict.
        others = self._get_people(claim, edition.contributors)
        miscoded = (with_role - named - others) & self._contributors if with_role & named else set()
        translators = (with_role - miscoded) | (unsure & self._translators)
        if not translators or translators & named:
            translators |= named
        words = fold_and_simplify(edition.responsibility).split()
        others |= miscoded | self._find_mentioned(words)
        unsure -= translators
        if translators and edition.material == "text":
            # Somebody with no role, and not on the title page, most likely designed the cover.
            unsure = {person for person in unsure if person.surname in words or person in self._contributors}
        others |= unsure
        if edition.material == "spoken word":
            others |= {self._spellings[person] for person in self._readers[edition.responsibility]}
        elif edition.material == "moving image" and not claim.has_creator:
            # Every copy of a film has the same cast, however much of it a record lists.
            others = set()
        return Credited(_format_names(translators), _format_names(others - translators))

    def _get_people(self, claim: WorkClaim, positions: Iterable[int]) -> set[_Person]:
        return {self._spellings[self._headings[claim.agents[position]]] for position in positions}

    def _find_mentioned(self, words: list[str]) -> set[_Person]:
        """Find the contributors that other records have headings for, by surname after a fitting forename."""
        return {
            self._spellings[person]
            for position, word in enumerate(words)
            for person in self._by_surname.get(word, ())
            if any(before[0] == person.forename[:1] for before in words[max(0, position - 3) : position])
        }
