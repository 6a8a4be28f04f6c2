"""The roles in which a record credits its agents."""

from frbrgraph.description import Contribution, Description, Name
from frbrgraph.grouping.word_lists import cached, get_pattern
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Term, is_iri, value_of
from frbrgraph.readers.mapping import wording
from frbrgraph.text import fold

PERFORMERS = frozenset({"prf", "sng", "itr", "mus", "cnd", "nrt", "act", "spk", "voc", "stl", "dnc"})
_SAYS_ABRIDGED = (
    FG.statementOfResponsibility,
    FG.otherTitleInformation,
    FG.editionStatement,
    FG.seriesStatement,
    FG.otherDistinguishingCharacteristic,
    FG.note,
)


@cached(maxsize=1024)
def get_role_codes(roles: tuple[Term, ...]) -> frozenset[str]:
    """Return the MARC relator codes that cover these roles. An unknown word gives the empty string."""
    return frozenset(
        codes.code_of(codes.broader_role(role))
        if is_iri(role)
        else wording.meaning_in("roles", value_of(role))
        for role in roles
    )


def find_credited(description: Description, *roles: str) -> list[Name]:
    """Find the agents whom the record credits with any of these relator codes.

    >>> record = describe("245 00 $aLight | 700 1  $aRay, Ann,$etranslator")
    >>> [agent.name for agent in find_credited(record, "trl")]
    ['Ray, Ann']
    """
    credits = description.contributions
    return [
        credit.agent
        for credit in credits
        if credit.roles and not get_role_codes(credit.roles).isdisjoint(roles)
    ]


def get_main_entry(description: Description) -> Contribution | None:
    for credit in description.contributions:
        if credit.responsibility == "primary":
            return credit
    return None


def is_only_abridged(description: Description) -> bool:
    """Tell whether the publication calls itself abridged, and not adapted too.

    Its abridger is often coded as an adapter, yet makes only a new expression of the work (Yee 2.1).

    >>> credits = "texte abrégé par Léa Court", "abrégé et adapté par Léa Court"
    >>> [is_only_abridged(describe("245 10 $aLe phare /$c" + credit)) for credit in credits]
    [True, False]
    """
    facts = (*description.expression, *description.manifestation)
    text = fold(" ".join(value_of(value) for name, value in facts if name in _SAYS_ABRIDGED))
    return bool(get_pattern("abridgements").search(text)) and not get_pattern("adapters").search(text)
