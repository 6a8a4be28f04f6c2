"""Python's keyword arguments as facts: `title_proper="Emma"` is `fg:titleProper "Emma"`."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from functools import cache

import pyoxigraph as ox

from frbrgraph.errors import InputError
from frbrgraph.graph.levels import Values
from frbrgraph.graph.overlay import ONE_PER_LANGUAGE
from frbrgraph.graph.parts import DERIVED_QUALIFIERS
from frbrgraph.graph.rankings import RANKING_VALUES
from frbrgraph.rdf import codes, ontology
from frbrgraph.rdf.guesses import guess_term
from frbrgraph.rdf.ontology import Property
from frbrgraph.rdf.terms import (
    FG,
    RDFS,
    XSD,
    Term,
    boolean,
    integer,
    iri_or_literal,
    is_iri,
    language_of,
    literal,
    value_of,
)

Linked = Callable[[object, Property], Term]
"""Turns an Entity or a reference into the term of an entity that the property may link to."""

_TEXTUAL = {FG.Text, XSD.string, FG.CodeOrText}
DERIVED = frozenset(
    (
        FG.firstYear,
        FG.manifestationCount,
        FG.publisherName,
        FG.placeName,
        *RANKING_VALUES,
        *DERIVED_QUALIFIERS,
    )
)


class FieldError(InputError):
    """A value cannot be used. `field` is its keyword, so that a form can show the message there."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


_CODED: dict[Term, Callable[[str], Term | None]] = {
    FG.language: codes.language_typed,
    FG.originalLanguage: codes.language_typed,
    FG.languageOfCataloguing: codes.language_typed,
    FG.contentType: codes.content_type,
    FG.carrierType: codes.carrier,
    FG.role: codes.role,
    FG.country: lambda code: codes.iso_country(code) if code.isupper() else codes.country(code),
}


def keyword_of(term: Term) -> str:
    """`title_proper` for fg:titleProper, and `serial_title` for fg:SerialTitle."""
    return re.sub(r"\B[A-Z]", r"_\g<0>", value_of(term).partition("#")[2]).lower()


CLASSES = {keyword_of(kind): kind for kind in ontology.ENTITIES}


def get_class(keyword: str) -> Term:
    """Return the class that a keyword names, such as fg:SerialTitle for `serial_title`."""
    if keyword not in CLASSES:
        raise InputError(f'"{keyword}" is not a kind of entity. Choose from: {", ".join(CLASSES)}.')
    return CLASSES[keyword]


@cache
def _by_keyword() -> dict[str, Property]:
    return {keyword_of(term): definition for term, definition in ontology.properties().items()}


def property_named(keyword: str, kind: Term) -> Property:
    found = _by_keyword().get(keyword)
    if found is None:
        guess = guess_term(keyword, [kind], is_class=False)
        advice = "The ontology lists them."
        if guess and not guess.is_inverse:
            advice = f"Did you mean {keyword_of(guess.term)}?"
        raise InputError(f"There is no property {keyword}. {advice}")
    if found.term == FG.contribution:
        raise InputError("Give contributions with `contributors=` or `credit()`, and read `.contributors`.")
    if kind not in found.stands_on:
        levels = " or ".join(map(keyword_of, found.stands_on))
        raise InputError(f"{keyword} cannot be said of this {keyword_of(kind)}. Say it of its {levels}.")
    return found


def values_of(kind: Term, keywords: Mapping[str, object], linked: Linked) -> Values:
    """A property that is given as None has no values."""
    values: Values = {}
    for keyword, given in keywords.items():
        named = property_named(keyword, kind)
        try:
            values[named.term] = _parse_values(named, given, linked)
        except InputError as error:
            raise FieldError(str(error), keyword) from None
    return values


def _parse_values(named: Property, given: object, linked: Linked) -> list[Term]:
    keyword = keyword_of(named.term)
    if named.term in DERIVED:
        raise InputError(f"{keyword} is derived. {_say_what_it_follows(named.term)}")
    terms = list(dict.fromkeys(terms_of(named, given, linked)))
    if len(terms) > 1 and not named.repeatable:
        raise InputError(f"{keyword} takes one value, and was given {len(terms)}.")
    refuse_rivals(named.term, terms)
    return terms


def _say_what_it_follows(derived: Term) -> str:
    if derived in RANKING_VALUES:
        return "Give languages, years or subjects, and it will follow."
    if derived in DERIVED_QUALIFIERS:
        return "Give language, date_of_expression or other_qualifier."
    if derived in (FG.publisherName, FG.placeName):
        return "Give the publisher and place, and it will follow."
    return "Give dates, or add manifestations, and it will follow."


def refuse_rivals(name: Term, terms: list[Term]) -> None:
    if name in ONE_PER_LANGUAGE and len(set(map(language_of, terms))) < len(terms):
        raise InputError(
            f"There is only one {keyword_of(name)} in each language. Replace it, "
            f"or give the others as {keyword_of(ONE_PER_LANGUAGE[name])}."
        )


def terms_of(named: Property, given: object, linked: Linked) -> Iterable[Term]:
    if isinstance(given, Mapping) and FG.Text in named.holds:
        return [_text(named, text, tag) for tag, text in given.items()]
    if isinstance(given, list | tuple | set | frozenset):
        return [term for member in given for term in terms_of(named, member, linked)]
    return [] if given is None else [_term(named, given, linked)]


def _term(named: Property, given: object, linked: Linked) -> Term:
    if XSD.boolean in named.holds or XSD.integer in named.holds:
        wanted = bool if XSD.boolean in named.holds else int
        if not isinstance(given, int) or type(given) is not wanted:
            raise InputError(
                f"{keyword_of(named.term)} takes a value of type {wanted.__name__}, not {given!r}."
            )
        return boolean(given) if isinstance(given, bool) else integer(given)
    if FG.CodeOrText in named.holds:
        text = value_of(_text(named, given))
        # Yee 0.9: an IRI where there is one, and otherwise text.
        return (_CODED[named.term](text) if named.term in _CODED else None) or iri_or_literal(text)
    if _TEXTUAL.intersection(named.holds):
        return _text(named, given)
    if RDFS.Resource in named.holds and isinstance(given, str) and is_iri(address := iri_or_literal(given)):
        return address if given.startswith(("http:", "https:", "urn:")) else linked(given, named)
    return linked(given, named)


def _text(named: Property, text: object, tag: str = "") -> Term:
    text = str(text) if type(text) is int else text
    if not isinstance(text, str) or not text.strip():
        raise InputError(f"{keyword_of(named.term)} takes text, not {text!r}. None stands for no value.")
    try:
        ox.Literal(text, language=tag or None)
    except (TypeError, ValueError) as error:
        raise InputError(
            f"{keyword_of(named.term)}: {text!r} cannot be stored with the tag {tag!r}: {error}."
        ) from None
    return literal(unicodedata.normalize("NFC", text), tag)


def plain(term: Term) -> str | int | bool:
    """A literal's value, or an IRI's address."""
    if term.endswith(XSD.integer):
        return int(value_of(term))
    return value_of(term) == "true" if term.endswith(XSD.boolean) else value_of(term)


def by_level(keywords: Mapping[str, object], kinds: tuple[Term, ...]) -> list[dict[str, object]]:
    """Gives each keyword to the first of the kinds that it can be said of."""
    shared: list[dict[str, object]] = [{} for _ in kinds]
    for keyword, given in keywords.items():
        stands_on = _by_keyword()[keyword].stands_on if keyword in _by_keyword() else ()
        at = next((at for at, kind in enumerate(kinds) if kind in stands_on), 0)
        property_named(keyword, kinds[at])
        shared[at][keyword] = given
    return shared
