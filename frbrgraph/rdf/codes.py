"""The code lists in ontology/codes: from a code or a record's words to an IRI, and back to a label.

Each list is read once, when it is first needed.
"""

from functools import cache, cached_property, lru_cache
from typing import Literal

import pyoxigraph as ox

from frbrgraph import shipped
from frbrgraph.rdf import individual_languages
from frbrgraph.rdf.terms import (
    FG,
    PREFIXES,
    SKOS,
    Namespace,
    Statements,
    Term,
    first_value,
    is_iri,
    language_of,
    statements_of,
    value_of,
    values,
)
from frbrgraph.text import fold

RoleLevel = Literal["work", "expression", "manifestation"]
ONLINE_RESOURCE = Namespace(PREFIXES["carrier"]).cr

_LEVELS: dict[Term, RoleLevel] = {
    FG.Work: "work",
    FG.Expression: "expression",
    FG.Manifestation: "manifestation",
}
# The languages in which a record may name a language, beyond English. The first to have a name wins it.
_NAMING_LANGUAGES = "fr de es it pt nl sv da nb fi pl cs sk sl hr sr sr_Latn hu ro ru uk bg el tr ca"


class _CodeList:
    """The concepts of some files. Where two have the same code or words, the earlier one is meant."""

    def __init__(self, *files: str) -> None:
        self._files = files

    @cached_property
    def concepts(self) -> Statements:
        paths = (shipped.ONTOLOGY / "codes" / f"{file}.ttl" for file in self._files)
        statements = statements_of(triple for path in paths for triple in ox.parse(path=path))
        return {term: facts for term, facts in statements.items() if values(facts, SKOS.inScheme)}

    @cached_property
    def by_code(self) -> dict[str, Term]:
        return self._index(SKOS.notation, FG.otherCode, FG.languageTag)

    @cached_property
    def by_iso_code(self) -> dict[str, Term]:
        return self._index(FG.isoCode)

    @cached_property
    def by_words(self) -> dict[str, Term]:
        labels = self._index(SKOS.prefLabel, SKOS.altLabel, SKOS.hiddenLabel)
        return {fold(words): term for words, term in reversed(labels.items())}

    def coded(self, code: str) -> Term | None:
        """By its code, or by its IRI under either `http` or `https`."""
        code = code.strip()
        if "://" not in code:
            return self.by_code.get(code.lower())
        address = code.partition("://")[2].removesuffix(".html")
        return next(
            (term for term in (f"<http://{address}>", f"<https://{address}>") if term in self.concepts), None
        )

    def coded_or_named(self, text: str) -> Term | None:
        # Words come before a punctuated code: `red.` is an editor, where the code `red` is a redactor.
        return self.coded(text) or self.by_words.get(words := fold(text)) or self.by_code.get(words)

    def _index(self, *predicates: Term) -> dict[str, Term]:
        index: dict[str, Term] = {}
        same = dict(reversed(self._by_predicate.get(SKOS.exactMatch, ())))
        for predicate in predicates:
            for term, value in self._by_predicate.get(predicate, ()):
                index.setdefault(value_of(value).lower(), same.get(term, term))
        return index

    @cached_property
    def _by_predicate(self) -> dict[Term, list[tuple[Term, Term]]]:
        pairs: dict[Term, list[tuple[Term, Term]]] = {}
        for term, facts in self.concepts.items():
            for predicate, value in facts:
                pairs.setdefault(predicate, []).append((term, value))
        return pairs


_LANGUAGES = _CodeList("languages")
_ROLES = _CodeList("relators", "yee-relators")
_CONTENT_TYPES = _CodeList("content-types")
_CARRIERS = _CodeList("carriers")
_COUNTRIES = _CodeList("countries")
_TYPOLOGY = _CodeList("typology")
_LISTS = {
    PREFIXES["language"]: _LANGUAGES,
    PREFIXES["relator"]: _ROLES,
    PREFIXES["content"]: _CONTENT_TYPES,
    PREFIXES["carrier"]: _CARRIERS,
    PREFIXES["country"]: _COUNTRIES,
    "https://w3id.org/frbrgraph/roles/": _ROLES,
    "https://w3id.org/frbrgraph/yee-relators/": _ROLES,
    "https://w3id.org/frbrgraph/typology/": _TYPOLOGY,
}


@lru_cache(maxsize=1024)
def language(code: str) -> Term | None:
    """For a code of ISO 639-1 or 639-2, or one that MARC has withdrawn."""
    return _LANGUAGES.coded(code)


def language_named(words: str) -> str:
    """The three-letter code for `German`, `allemand` or `Deutsch`, or the empty string."""
    name = fold(words)
    term = _LANGUAGES.by_words.get(name) or (name and _foreign_language_names().get(name))
    return code_of(term) if term else ""


def language_typed(text: str) -> Term | None:
    """For a code or a name."""
    return language(text) or language(language_named(text))


def any_language(text: str) -> Term | None:
    """As `language_typed`, or else for a code or name of ISO 639-3."""
    if term := language_typed(text):
        return term
    individual = individual_languages.find_typed(text)
    return individual.term if individual else None


@lru_cache(maxsize=1024)
def language_tag(code: str) -> str:
    """The tag for text in a language: `de` for `ger`. Empty if the code names no one language."""
    term = language(code)
    if term is None or code_of(term) in ("und", "mul", "mis", "zxx"):
        return ""
    return first_value(_LANGUAGES.concepts[term], FG.languageTag) or code_of(term)


@lru_cache(maxsize=4096)
def role(code_or_words: str) -> Term | None:
    """For a relator's code, IRI or UNIMARC number, or a term or abbreviation in several languages."""
    return _ROLES.coded_or_named(code_or_words)


@lru_cache(maxsize=4096)
def role_level(term: Term) -> RoleLevel | None:
    return next((_LEVELS[level] for level in values(_ROLES.concepts.get(term, ()), FG.creditedOn)), None)


def broader_role(term: Term) -> Term:
    """The MARC relator that covers one of Yee's or COMARC's roles. Any other role is returned as it is."""
    matches = (SKOS.exactMatch, SKOS.closeMatch, SKOS.broadMatch)
    return next((value for name, value in _ROLES.concepts.get(term, ()) if name in matches), term)


@lru_cache(maxsize=256)
def content_type(code_or_words: str) -> Term | None:
    return _CONTENT_TYPES.coded_or_named(code_or_words)


@lru_cache(maxsize=256)
def carrier(code_or_words: str) -> Term | None:
    return _CARRIERS.coded_or_named(code_or_words)


@lru_cache(maxsize=1024)
def country(marc_code: str) -> Term | None:
    return _COUNTRIES.coded(marc_code)


def iso_country(code: str) -> Term | None:
    """The MARC country for an ISO 3166 code of two or three letters."""
    return _COUNTRIES.by_iso_code.get(code.strip().lower())


def country_of_state(term: Term) -> Term | None:
    """The United States for Ohio, or the United Kingdom for Wales."""
    facts = _COUNTRIES.concepts.get(term, ()) if term.startswith(PREFIXES["country"], 1) else ()
    return next(iter(values(facts, SKOS.broader)), None)


def typology(code: str) -> Term | None:
    return _TYPOLOGY.coded(code)


def is_typology(term: Term) -> bool:
    return _list_of(term) is _TYPOLOGY


def list_codes(namespace: str) -> list[Term]:
    """List the codes in one of the lists' namespaces, such as that of the prefix `language:`."""
    return [term for term in _LISTS[namespace].concepts if term.startswith(namespace, 1)]


def code_of(term: Term) -> str:
    """The last step of an IRI, which in these lists is the code; or the text of a literal."""
    return value_of(term).rpartition("/")[2] if is_iri(term) else value_of(term)


@lru_cache(maxsize=4096)
def label(term: Term, language: str = "en") -> str:
    """What to call a code in `language`, or else in English. Text and unknown IRIs stand as they are."""
    if individual := individual_languages.find_by_term(term):
        return individual.name
    code_list = _list_of(term)
    facts = code_list.concepts.get(term) if code_list else None
    if not facts:
        return value_of(term)
    labels = {language_of(text): value_of(text) for text in values(facts, SKOS.prefLabel)}
    primary, dash, rest = language.partition("-")
    tag = "en" if primary in ("", "en") else language_tag(primary) or "en"
    if tag in labels:
        return labels[tag]
    if code_list is _LANGUAGES:
        return _language_name(language_tag(code_of(term)), tag + dash + rest) or labels["en"]
    return _country_name(first_value(facts, FG.isoCode), tag + dash + rest) or labels["en"]


def _list_of(term: Term) -> _CodeList | None:
    return _LISTS.get(value_of(term).rpartition("/")[0] + "/") if is_iri(term) else None


def _language_name(tag: str, language: str) -> str:
    import icu

    name: str = icu.Locale(tag).getDisplayLanguage(icu.Locale(language)) if tag else ""
    return "" if name == tag else name


def _country_name(iso_code: str, language: str) -> str:
    import icu

    name: str = icu.Locale("und", iso_code).getDisplayCountry(icu.Locale(language)) if iso_code else ""
    return "" if name == iso_code else name


@cache
def _foreign_language_names() -> dict[str, Term]:
    tags = {term: first_value(facts, FG.languageTag) for term, facts in _LANGUAGES.concepts.items()}
    return {
        fold(_language_name(tag, naming)): term
        for naming in reversed(_NAMING_LANGUAGES.split())
        for term, tag in tags.items()
        if tag
    }
