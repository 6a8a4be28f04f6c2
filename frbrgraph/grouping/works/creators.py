"""Who, if anyone, is a work's principal creator (Yee 1.1.1 and 1.1.2)."""

from collections.abc import Sequence

from frbrgraph.description import Contribution, Description, Name
from frbrgraph.grouping.roles import (
    PERFORMERS,
    find_credited,
    get_main_entry,
    get_role_codes,
    is_only_abridged,
)
from frbrgraph.grouping.titles.normalization import fold_and_simplify, split_title
from frbrgraph.grouping.word_lists import get_words
from frbrgraph.grouping.works.adaptations import shows_adaptation
from frbrgraph.rdf.terms import FG, first_value

_MOST_AUTHORS = 3
_MUSIC = ("notated music", "performed music")


def find_principal_creator(description: Description) -> Name | None:
    """Find the work's principal creator: its main entry, with the exceptions that Yee makes.

    >>> find_principal_creator(describe("100 1  $aRay, Ann | 245 10 $aHarbour light")).name
    'Ray, Ann'
    >>> find_principal_creator(describe("100 1  $aRay, Ann,$etranslator | 245 10 $aSea tales")) is None
    True
    """
    main = get_main_entry(description)
    roles = get_role_codes(main.roles) if main else frozenset()
    if description.material == "moving image" and description.kind != "event":
        # 1.1.2.2: a film is of mixed authorship. 1.1.1.5: a filmed concert is still the composer's work.
        uniform = description.uniform_title
        concert = "cmp" in roles or (uniform and (uniform.medium or uniform.number or uniform.key))
        return main.agent if main and concert else None
    # 1.1.1.5: the composer, if there is one. 1.1.1.6: otherwise the performer, as a compiler.
    uncomposed = description.material in _MUSIC and (not main or (roles and roles <= PERFORMERS))
    if uncomposed and len(composers := find_credited(description, "cmp")) == 1:
        return composers[0]
    # 1.1.1.2: the person prosecuted, or else the one who brings the action.
    if parties := find_credited(description, "dfd", "ptf"):
        return (find_credited(description, "ptf") or parties)[0]
    if main and (author := _find_abridged_author(description, roles)):
        return author
    if main:
        return None if roles and roles <= {"trl", "pbl"} else main.agent
    return _find_creator_without_main_entry(description)


def could_be_entered_under(description: Description, agents: Sequence[Name]) -> bool:
    """Tell whether a book with no main entry could have its first contributor as one in another catalogue.

    Older rules enter a book under its editor, and newer ones under its title. That person must come first on
    the title page too. No body may be credited, since its staff give one title to report after report.

    >>> older = "100 1  $aRay, Ann,$eed. | 245 10 $aHarbour life"
    >>> works_of(older, "245 00 $aHarbour life /$cedited by Ann Ray | 700 1  $aRay, Ann")
    'a b'
    """
    if not agents or any(agent.kind != "Person" for agent in agents) or description.uniform_title:
        return False
    if description.material != "text" or description.issuance != "monograph":
        return False
    words = fold_and_simplify(first_value(description.manifestation, FG.statementOfResponsibility)).split()
    surnames = [fold_and_simplify(agent.name.partition(",")[0]).rpartition(" ")[2] for agent in agents]
    first_named = next((word for word in words if word in surnames), None)
    return first_named == surnames[0] and not shows_adaptation(description)


def _find_abridged_author(description: Description, main_roles: frozenset[str]) -> Name | None:
    """Find the author of an abridgement that is entered under its abridger (Yee 2.1).

    >>> record = describe("100 1  $aCourt, Léa.$4abr | 245 10 $aWinter | 700 1  $aRay, Ann.$4aut")
    >>> find_principal_creator(record).name
    'Ray, Ann'
    """
    abridged = main_roles == {"abr"} or (main_roles == {"adp"} and is_only_abridged(description))
    authors = find_credited(description, "aut", "ant") if abridged else []
    return authors[0] if authors else None


def _is_joint_author(credit: Contribution) -> bool:
    alternative = credit.responsibility == "alternative" and credit.agent.kind == "Person"
    return alternative and get_role_codes(credit.roles) <= {"aut", ""}


def _find_creator_without_main_entry(description: Description) -> Name | None:
    # 1.1.1.1: the jurisdiction that enacts a law.
    if jurisdictions := find_credited(description, "enj"):
        return jurisdictions[0]
    uniform = description.uniform_title
    if uniform and uniform.creator:
        return uniform.creator
    # 1.1.1.3: the first signatory of a treaty, which a uniform title marks with the date of signing.
    if uniform and uniform.date and not get_words("treaties").isdisjoint(split_title(uniform.title.main)):
        bodies = (
            credit.agent for credit in description.contributions if credit.agent.kind == "CorporateBody"
        )
        return next((body for body in bodies if ". " not in body.name), None)
    # Some catalogues, Chinese ones among them, give every author an equal heading and none the main entry.
    authors = [credit for credit in description.contributions if _is_joint_author(credit)]
    if 0 < len(authors) <= _MOST_AUTHORS and not uniform and description.issuance == "monograph":
        return authors[0].agent
    # 1.1.1 and 1.1.1.4: the one compiler of a compilation, or collector of a collection.
    compilers = (
        [] if uniform or description.issuance == "serial" else find_credited(description, "com", "col")
    )
    return compilers[0] if len(compilers) == 1 else None
