"""The pages of the code lists: each code's name, its IRI, and how a query writes it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import pyoxigraph as ox

from frbrgraph import shipped
from frbrgraph.rdf import codes, individual_languages
from frbrgraph.rdf.terms import (
    FG,
    SKOS,
    Statements,
    Term,
    abbreviate,
    first_value,
    literal,
    node_of,
    statements_of,
    value_of,
    values,
)
from frbrgraph.text import fold
from frbrgraph.translation import N_
from frbrgraph.translation.code_names import name_code
from frbrgraph.web.rendering import Visit

_MOST_ROWS = 1000
"""A search shows no more than this."""
_INITIALS = "abcdefghijklmnopqrstuvwxyz"
_LANGUAGE_PROPERTIES = (FG.language, FG.originalLanguage, FG.languageOfCataloguing)


@dataclass(frozen=True)
class CodeList:
    name: str
    """Its file in ontology/codes, without the suffix."""
    title: str
    properties: tuple[Term, ...]
    """The properties that hold its codes."""
    has_turtle: bool = True
    is_long: bool = False
    """Whether it has a page for each initial."""

    @property
    def path(self) -> str:
        return f"ontology/codes/{self.name}"


CODE_LISTS = (
    CodeList("relators", N_("Roles"), (FG.role,)),
    CodeList("yee-relators", N_("Yee’s roles"), (FG.role,)),
    CodeList("languages", N_("Languages"), _LANGUAGE_PROPERTIES),
    CodeList(
        "iso639-3",
        N_("Further languages, from ISO 639-3"),
        _LANGUAGE_PROPERTIES,
        has_turtle=False,
        is_long=True,
    ),
    CodeList("countries", N_("Countries"), (FG.country,)),
    CodeList("content-types", N_("Content types"), (FG.contentType,)),
    CodeList("carriers", N_("Carrier types"), (FG.carrierType,)),
    CodeList("typology", N_("COBISS typology"), (FG.typology,)),
)


@dataclass(frozen=True)
class Code:
    iri: str
    name: str
    english: str
    in_query: str
    is_used: bool
    credited_on: str
    """For a role, the class on which records' credits are placed."""
    within: list[str]
    """The broader codes, such as a state's country, as a query writes them."""
    same_as: list[str]


def list_paths() -> dict[str, tuple[CodeList, str]]:
    """Return each page's list and initial, by its path. A list's first page has no initial."""
    return {
        f"{code_list.path}/{initial}".rstrip("/"): (code_list, initial)
        for code_list in CODE_LISTS
        for initial in ("", *_list_initials(code_list))
    }


def code_list_page(visit: Visit) -> str:
    code_list, initial = list_paths()[visit.path]
    concepts, initials = _read_concepts(code_list), _list_initials(code_list)
    used = visit.overview.lasting(("codes", code_list.name), lambda: _find_used(visit, code_list))

    def describe(terms: Iterable[Term]) -> list[Code]:
        described = (_describe(code_list, term, term in used, visit.lang) for term in terms)
        if code_list.name == "typology":
            return sorted(described, key=lambda code: code.in_query)
        return sorted(described, key=lambda code: (fold(code.name), code.iri))

    words = visit.query.get("q", "").strip()
    if words:
        listed = [code for code in describe(concepts) if _matches(code, fold(words))]
    elif initials:
        listed = describe(_group_by_initial(code_list).get(initial, []))
    else:
        listed = describe(concepts)
    example = describe(used or list(concepts)[:1])[0]
    return visit.render(
        "code_list",
        code_list=code_list,
        code_lists=CODE_LISTS,
        properties=list(map(abbreviate, code_list.properties)),
        example=example,
        size=len(concepts),
        used=describe(used),
        listed=listed[:_MOST_ROWS],
        found=len(listed),
        words=words,
        initials=initials,
        initial=initial,
    )


@cache
def _read_concepts(code_list: CodeList) -> Statements:
    if not code_list.has_turtle:
        return {
            language.term: [(SKOS.prefLabel, literal(language.name))]
            + [(SKOS.broader, term) for term in [codes.language(language.macrolanguage)] if term]
            for language in individual_languages.read_languages().values()
        }
    statements = statements_of(ox.parse(path=shipped.ONTOLOGY / "codes" / f"{code_list.name}.ttl"))
    return {term: facts for term, facts in statements.items() if values(facts, SKOS.inScheme)}


def _list_initials(code_list: CodeList) -> str:
    return _INITIALS if code_list.is_long else ""


@cache
def _group_by_initial(code_list: CodeList) -> dict[str, list[Term]]:
    """Group by the first letter from a to z, since a name may open with a click or an apostrophe."""
    groups: dict[str, list[Term]] = {}
    for term, facts in _read_concepts(code_list).items():
        letters = (letter for letter in fold(first_value(facts, SKOS.prefLabel)) if letter in _INITIALS)
        groups.setdefault(next(letters, _INITIALS[-1]), []).append(term)
    return groups


def _get_value(code_list: CodeList, term: Term) -> Term:
    """Return what the graph holds for a code: its IRI, or for the typology its notation."""
    return literal(codes.code_of(term)) if code_list.name == "typology" else term


def _find_used(visit: Visit, code_list: CodeList) -> set[Term]:
    """Look each code up in the store's index, which takes no longer in a large catalogue."""
    store = visit.view.graph.store
    predicates = [ox.NamedNode(value_of(term)) for term in code_list.properties]

    def is_used(term: Term) -> bool:
        value = node_of(_get_value(code_list, term))
        return any(next(store.quads_for_pattern(None, predicate, value), None) for predicate in predicates)

    return set(filter(is_used, _read_concepts(code_list)))


def _describe(code_list: CodeList, term: Term, is_used: bool, lang: str) -> Code:
    facts = _read_concepts(code_list)[term]
    return Code(
        iri=value_of(term),
        name=name_code(term, lang),
        english=codes.label(term),
        in_query=abbreviate(_get_value(code_list, term)),
        is_used=is_used,
        credited_on=next(map(abbreviate, values(facts, FG.creditedOn)), ""),
        within=[abbreviate(value) for name, value in facts if name in (SKOS.broader, SKOS.broadMatch)],
        same_as=[abbreviate(value) for name, value in facts if name in (SKOS.exactMatch, SKOS.closeMatch)],
    )


def _matches(code: Code, words: str) -> bool:
    names = (code.name, code.english, code.iri.rpartition("/")[2])
    return any(words in fold(name) for name in names) or words in (fold(code.in_query), fold(code.iri))
