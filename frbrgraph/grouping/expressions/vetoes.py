"""What keeps two publications of one work from being one expression, and each one's value for it."""

from collections.abc import Sequence
from itertools import product

from frbrgraph.grouping import identifiers
from frbrgraph.grouping.expressions.credits import Credits
from frbrgraph.grouping.expressions.editions import find_period, find_version
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import Veto
from frbrgraph.rdf.macrolanguages import MACROLANGUAGES

Values = dict[str, str]
"""By the name of a veto. The empty string means "none"; what is not known is left out."""

PERFORMED = ("performed music", "spoken word")


def split_names(value: str) -> list[str]:
    return value.split("; ") if value else []


def _do_stated_values_clash(first: frozenset[str], second: frozenset[str]) -> bool:
    """Compare what two groups state. One record's silence does not tie its group to all the silent ones.

    >>> _do_stated_values_clash({"", "2"}, {"2"}), _do_stated_values_clash({"", "2"}, {""})
    (False, True)
    """
    return (first - {""} or first).isdisjoint(second - {""} or second)


def _do_credits_conflict(first: frozenset[str], second: frozenset[str]) -> bool:
    """Tell whether each side names somebody whom the other does not, so that omission cannot explain it.

    >>> _do_credits_conflict({"lee; ray"}, {"ray"}), _do_credits_conflict({"lee; ray"}, {"fox; ray"})
    (False, True)
    """
    sides = ([set(split_names(value)) for value in side] for side in (first, second))
    return any(names - others and others - names for names, others in product(*sides))


def _do_translators_conflict(first: frozenset[str], second: frozenset[str]) -> bool:
    """The same, except that a text with no translator is the original."""
    return ("" in first) != ("" in second) or _do_credits_conflict(first, second)


IDENTIFIER = Veto("expression identifier", identifiers.do_clash)
SOURCE = Veto("being two expressions in their source", identifiers.do_clash)
LANGUAGE = Veto("language")
CONTENT = Veto("content type")
TRANSLATOR = Veto("translator")
VERSION = Veto("version or abridgement")
REVISION = Veto("revision")
EDITION = Veto("numbered edition", _do_stated_values_clash)
CONTRIBUTORS = Veto("performers, editors or illustrators", _do_stated_values_clash)
_STANDARD = Veto("written standard of the language")
_PERIOD = Veto("year covered")

OF_SOURCE_EXPRESSIONS = (SOURCE, LANGUAGE, CONTENT)
# A link to another format outranks the other vetoes.
OF_OTHER_FORMATS = (IDENTIFIER, SOURCE, LANGUAGE, _STANDARD, CONTENT)
# What two publications must have alike, besides the language, which a record may fail to give.
COMPARED = (CONTENT, TRANSLATOR, VERSION, REVISION, EDITION, CONTRIBUTORS, _PERIOD)
VETOES = (IDENTIFIER, SOURCE, LANGUAGE, _STANDARD, *COMPARED)
# Where other evidence shows one text, a record may omit people, but not name different ones.
OF_ONE_SETTING = (
    *OF_OTHER_FORMATS,
    Veto(TRANSLATOR.name, _do_translators_conflict),
    VERSION,
    REVISION,
    Veto(CONTRIBUTORS.name, _do_credits_conflict),
    _PERIOD,
)
OF_PARTIAL_CREDITS = (*OF_ONE_SETTING, EDITION)


def widen_languages(languages: tuple[str, ...]) -> tuple[str, ...]:
    """Replace each member of a macrolanguage by the macrolanguage, since libraries code either.

    >>> widen_languages(("eng", "nob"))
    ('eng', 'nor')
    """
    return tuple(sorted({MACROLANGUAGES.get(code, code) for code in languages}))


def is_credited(claim: WorkClaim, traits: Values) -> bool:
    """Tell whether it is known who translated or performed this, if anybody did."""
    if claim.serial:
        return True
    return (
        bool(traits[CONTRIBUTORS.name]) if claim.edition.material in PERFORMED else TRANSLATOR.name in traits
    )


def find_traits(claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> list[Values]:
    """Find the values of each claim of one work. What its records say between them fills the gaps in each."""
    credits = Credits(claims, agent_ids)
    translated_into = {claim.edition.languages for claim in claims if claim.edition.translated}
    # Publishers number the reissues of a novel, a play or poems. They say so if the text was revised.
    is_literature = any(claim.genre for claim in claims)
    found = []
    for claim, ids in zip(claims, agent_ids, strict=True):
        traits, edition = _find_own_traits(claim), claim.edition
        found.append(traits)
        if claim.kind != "publication" or claim.serial:
            continue
        translators, contributors = credits.find_credited(claim, ids)
        # A uniform title may name the translator as the version.
        if traits[VERSION.name] in (name.lower().rpartition(" ")[2] for name in translators):
            traits[VERSION.name] = ""
        traits[REVISION.name] = edition.revision if edition.revised else ""
        traits[EDITION.name] = "" if edition.revised or is_literature else edition.revision
        traits[CONTRIBUTORS.name] = "; ".join(contributors)
        if period := find_period(claim):
            traits[_PERIOD.name] = period
        # A translation that names nobody could be any, so it has no value for the translator.
        if translators or not (
            edition.material in PERFORMED or _is_among(edition.languages, translated_into)
        ):
            traits[TRANSLATOR.name] = "; ".join(translators)
    return found


def _find_own_traits(claim: WorkClaim) -> Values:
    edition = claim.edition
    traits = {VERSION.name: find_version(edition)}
    if edition.languages:
        traits[LANGUAGE.name] = "+".join(widen_languages(edition.languages))
    if len(members := [code for code in edition.languages if code in MACROLANGUAGES]) == 1:
        traits[_STANDARD.name] = members[0]
    if claim.kind == "publication":
        traits[CONTENT.name] = f"tactile {edition.material}" if edition.tactile else edition.material
    return traits


def _is_among(languages: tuple[str, ...], others: set[tuple[str, ...]]) -> bool:
    """A macrolanguage fits each of its members, but one member does not fit another."""
    return not others.isdisjoint((languages, widen_languages(languages))) or languages in map(
        widen_languages, others
    )
