"""Who translated a text, from credits and from the words of a statement of responsibility or a note."""

import re
from collections.abc import Sequence

from frbrgraph.description import Name
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.titles.normalization import fold_and_simplify
from frbrgraph.grouping.word_lists import get_pattern, get_words
from frbrgraph.rdf import codes

_IN_CHINESE = re.compile(
    r"([\u3400-\u9fff]{2,4}?) ?翻?译注?$|译者 ?([\u3400-\u9fff]{2,4})"
    r"|yi zhe (.+)|(?:^|^.* zhu )(.+?) (?:fan )?yi$"
)
_CLAUSE_END = re.compile(r" ?; |(?<=[^\W\d]{3})\. (?![a-z])|, (?=[a-z])(?!transl|tr\.)| \.\.\.")
# What may follow a translator's name: a generation, unnamed helpers, somebody else's share, or a degree.
_AFTER_A_NAME = re.compile(
    r",? (?:[JS]r\b|\[?(?:and others|et al)|with (?:an? |notes))|, (?:[A-Z][a-zA-Z]?\. ?){2,}$"
)
_CREDITED = re.compile(r" (?:by|par|von) ")
_BEFORE_A_LANGUAGE = ("the", "dem", "from", "into", "ins")


def mentions_translation(statement: str) -> bool:
    """Tell whether a statement speaks of a translation or a translator."""
    text = fold_and_simplify(statement)
    return text.endswith((" yi", "译")) or get_pattern("translations").search(text) is not None


def find_surnames(statement: str) -> list[str]:
    """Find the translators' surnames: the last word of each name that ends the clause about the translation.

    Many records name a translator only here, with no heading.

    >>> find_surnames("by Sam Sample ; translated from the French by Ann Ray and Tom Lee")
    ['lee', 'ray']
    """
    translating = False
    for clause in _CLAUSE_END.split(statement):
        if match := _IN_CHINESE.search(fold_and_simplify(clause)):
            return [next(filter(None, match.groups())).replace(" ", "")]
        # The stop after an abbreviation ends no clause, so the names may come in the next.
        translating = translating or mentions_translation(clause)
        if translating and (surnames := _read_closing_surnames(_cut_after_names(clause))):
            return surnames
        translating = translating and " " not in clause.strip()
    return []


def _cut_after_names(clause: str) -> str:
    """Return the clause so that it ends with the translators' names."""
    if by := _CREDITED.search(clause):
        end = _AFTER_A_NAME.search(clause, by.end())
        return clause[: end.start()] if end else clause
    # `Ann Ray, translator` and `the Ann Ray translation`.
    names, _, last = clause.rstrip(". ").rpartition(" ")
    ends_with_role = (
        last.islower()
        and mentions_translation(last)
        and sum(word.istitle() for word in names.split()[-2:]) == 2
    )
    return f"by {names}" if ends_with_role else clause


def _read_closing_surnames(clause: str) -> list[str]:
    """Read capitalised words back from the end of a clause, and return the surnames among them."""
    written = [word for word in clause.split() if fold_and_simplify(word)]
    names: list[list[str]] = [[]]
    while len(written) > 1 and not get_pattern("translations").match(word := fold_and_simplify(written[-1])):
        if word in get_words("conjunctions") and not written[-1].isupper() and names[-1]:
            names.append([])
        elif written[-1].islower():
            break
        else:
            names[-1].append(word)
        written.pop()
    if not names[0] or (len(names[0]) == 1 and fold_and_simplify(written[-1]) in _BEFORE_A_LANGUAGE):
        return []
    if not _CREDITED.search(clause) and codes.language_named(names[0][0]):
        return []
    # In `Ann and Tom Smith` the first name is no surname.
    return sorted({name[0].rpartition(" ")[2] for name in names if name is names[0] or len(name) > 1})


class Translators:
    """The translators of one work. What one record says of a person fills the gaps in the others."""

    def __init__(self, claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> None:
        self._named = {claim.edition.credit: find_surnames(claim.edition.credit) for claim in claims}
        self._surnames = {surname for surnames in self._named.values() for surname in surnames}
        self._credited = {
            ids[position]
            for claim, ids in zip(claims, agent_ids, strict=True)
            for position in claim.edition.translators
        }

    def find_positions(self, claim: WorkClaim, agent_ids: Sequence[str]) -> list[int]:
        """Find which of the claim's agents translated, whether or not it gives their role."""
        unsure = claim.edition.uncredited
        known = (
            position
            for position in unsure
            if agent_ids[position] in self._credited or self._is_named(claim.agents[position])
        )
        return [*claim.edition.translators, *known]

    def list_surnames(self, claim: WorkClaim, positions: Sequence[int]) -> list[str]:
        """Return the surnames of the agents at these positions, or else those in the claim's statement."""
        credited = sorted({self._choose_surname(claim.agents[position]) for position in positions})
        return credited or self._named[claim.edition.credit]

    def _is_named(self, agent: Name) -> bool:
        return self._choose_surname(agent) in self._surnames

    def _choose_surname(self, agent: Name) -> str:
        """Choose the surname on the title pages, since headings divide compound surnames differently."""
        surname = fold_and_simplify(agent.name.partition(",")[0]).split() or [agent.name]
        last = fold_and_simplify(agent.name).rpartition(" ")[2]
        choices = (
            *reversed(surname),
            last,
            fold_and_simplify(agent.fuller_form),
            fold_and_simplify(agent.name).replace(" ", ""),
        )
        return next((word for word in choices if word in self._surnames), surname[-1])
