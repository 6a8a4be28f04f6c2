"""Who translated a text, from credits and from the words of a statement of responsibility or a note."""

import re
from collections.abc import Sequence

from frbrgraph.description import Name
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.titles.titles import folded
from frbrgraph.grouping.word_lists import phrases, words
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


def is_mentioned(statement: str) -> bool:
    text = folded(statement)
    return text.endswith((" yi", "译")) or phrases("translations").search(text) is not None


def surnames_in(statement: str) -> list[str]:
    """The last word of each name that ends the clause about the translation."""
    translating = False
    for clause in _CLAUSE_END.split(statement):
        if found := _IN_CHINESE.search(folded(clause)):
            return [next(filter(None, found.groups())).replace(" ", "")]
        # The stop after an abbreviation ends no clause, so the names may come in the next.
        translating = translating or is_mentioned(clause)
        if translating and (surnames := _closing_names(_up_to_the_names(clause))):
            return surnames
        translating = translating and " " not in clause.strip()
    return []


def _up_to_the_names(clause: str) -> str:
    if by := _CREDITED.search(clause):
        end = _AFTER_A_NAME.search(clause, by.end())
        return clause[: end.start()] if end else clause
    # `Ann Ray, translator` and `the Ann Ray translation`.
    names, _, last = clause.rstrip(". ").rpartition(" ")
    ends_so = (
        last.islower() and is_mentioned(last) and sum(word.istitle() for word in names.split()[-2:]) == 2
    )
    return f"by {names}" if ends_so else clause


def _closing_names(clause: str) -> list[str]:
    written = [word for word in clause.split() if folded(word)]
    names: list[list[str]] = [[]]
    while len(written) > 1 and not phrases("translations").match(word := folded(written[-1])):
        if word in words("conjunctions") and not written[-1].isupper() and names[-1]:
            names.append([])
        elif written[-1].islower():
            break
        else:
            names[-1].append(word)
        written.pop()
    if not names[0] or (len(names[0]) == 1 and folded(written[-1]) in _BEFORE_A_LANGUAGE):
        return []
    if not _CREDITED.search(clause) and codes.language_named(names[0][0]):
        return []
    # In `Ann and Tom Smith` the first name is no surname.
    return sorted({name[0].rpartition(" ")[2] for name in names if name is names[0] or len(name) > 1})


class Translators:
    """The translators of one work. What one record says of a person fills the gaps in the others."""

    def __init__(self, claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> None:
        self._named = {claim.edition.credit: surnames_in(claim.edition.credit) for claim in claims}
        self._surnames = {surname for found in self._named.values() for surname in found}
        self._credited = {
            ids[at] for claim, ids in zip(claims, agent_ids, strict=True) for at in claim.edition.translators
        }

    def positions(self, claim: WorkClaim, agent_ids: Sequence[str]) -> list[int]:
        """Of the claim's agents who translated, whether or not it gives their role."""
        unsure = claim.edition.uncredited
        known = (at for at in unsure if agent_ids[at] in self._credited or self._is_named(claim.agents[at]))
        return [*claim.edition.translators, *known]

    def surnames(self, claim: WorkClaim, positions: Sequence[int]) -> list[str]:
        credited = sorted({self._surname(claim.agents[at]) for at in positions})
        return credited or self._named[claim.edition.credit]

    def _is_named(self, agent: Name) -> bool:
        return self._surname(agent) in self._surnames

    def _surname(self, agent: Name) -> str:
        """As title pages have it, since headings divide a compound surname in different ways."""
        surname = folded(agent.name.partition(",")[0]).split() or [agent.name]
        last = folded(agent.name).rpartition(" ")[2]
        choices = (*reversed(surname), last, folded(agent.fuller_form), folded(agent.name).replace(" ", ""))
        return next((word for word in choices if word in self._surnames), surname[-1])
