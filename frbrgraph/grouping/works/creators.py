"""Who, if anyone, is a work's principal creator (Yee 1.1.1 and 1.1.2)."""

from frbrgraph.description import Contribution, Description, Name
from frbrgraph.grouping.titles.titles import title_words
from frbrgraph.grouping.word_lists import cached, words
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import Term, is_iri, value_of
from frbrgraph.readers.marc.mapping import wording

PERFORMERS = frozenset({"prf", "sng", "itr", "mus", "cnd", "nrt", "act", "spk", "voc", "stl", "dnc"})
_MOST_AUTHORS = 3
_MUSIC = ("notated music", "performed music")


@cached(maxsize=1024)
def role_codes(roles: tuple[Term, ...]) -> frozenset[str]:
    """The MARC relator codes that cover these roles. Words of no known meaning give the empty string."""
    return frozenset(
        codes.code_of(codes.broader_role(role))
        if is_iri(role)
        else wording.meaning_in("roles", value_of(role))
        for role in roles
    )


def credited_as(description: Description, *roles: str) -> list[Name]:
    credits = description.contributions
    return [one.agent for one in credits if one.roles and not role_codes(one.roles).isdisjoint(roles)]


def main_entry(description: Description) -> Contribution | None:
    for one in description.contributions:
        if one.responsibility == "primary":
            return one
    return None


def principal_creator(description: Description) -> Name | None:
    main = main_entry(description)
    roles = role_codes(main.roles) if main else frozenset()
    if description.material == "moving image" and description.kind != "event":
        # 1.1.2.2: a film is of mixed authorship. 1.1.1.5: a filmed concert is still the composer's work.
        uniform = description.uniform_title
        concert = "cmp" in roles or (uniform and (uniform.medium or uniform.number or uniform.key))
        return main.agent if main and concert else None
    # 1.1.1.5: the composer, if there is one. 1.1.1.6: otherwise the performer, as a compiler.
    uncomposed = description.material in _MUSIC and (not main or (roles and roles <= PERFORMERS))
    if uncomposed and len(composers := credited_as(description, "cmp")) == 1:
        return composers[0]
    # 1.1.1.2: the person prosecuted, or else the one who brings the action.
    if parties := credited_as(description, "dfd", "ptf"):
        return (credited_as(description, "ptf") or parties)[0]
    if main:
        return None if roles and roles <= {"trl", "pbl"} else main.agent
    return _without_main_entry(description)


def _is_author(one: Contribution) -> bool:
    alternative = one.responsibility == "alternative" and one.agent.kind == "Person"
    return alternative and role_codes(one.roles) <= {"aut", ""}


def _without_main_entry(description: Description) -> Name | None:
    # 1.1.1.1: the jurisdiction that enacts a law.
    if jurisdictions := credited_as(description, "enj"):
        return jurisdictions[0]
    uniform = description.uniform_title
    if uniform and uniform.creator:
        return uniform.creator
    # 1.1.1.3: the first signatory of a treaty, which a uniform title marks with the date of signing.
    if uniform and uniform.date and not words("treaties").isdisjoint(title_words(uniform.title.main)):
        bodies = (one.agent for one in description.contributions if one.agent.kind == "CorporateBody")
        return next((body for body in bodies if ". " not in body.name), None)
    # Some catalogues, Chinese ones among them, give every author an equal heading and none the main entry.
    authors = [one for one in description.contributions if _is_author(one)]
    if 0 < len(authors) <= _MOST_AUTHORS and not uniform and description.issuance == "monograph":
        return authors[0].agent
    # 1.1.1 and 1.1.1.4: the one compiler of a compilation, or collector of a collection.
    compilers = [] if uniform or description.issuance == "serial" else credited_as(description, "com", "col")
    return compilers[0] if len(compilers) == 1 else None
