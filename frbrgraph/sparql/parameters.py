"""A parameter's value as a term: a heading becomes its entity, `French` its code; text stays text."""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

import pyoxigraph as ox

from frbrgraph.errors import AmbiguousError, InputError, NotFoundError
from frbrgraph.rdf import codes
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.ontology import AGENTS, ENTITIES, classes_held, one_of, properties
from frbrgraph.rdf.terms import FG, PREFIXES, XSD, Term, boolean, integer, iri, literal, term_of, value_of
from frbrgraph.readers.mapping.identifiers import isbn_key
from frbrgraph.search.words import normalise_number

ENTITY_KINDS: dict[str, tuple[Term, ...]] = {
    **dict.fromkeys(("work", "series", "serial"), (FG.Work,)),
    **dict.fromkeys(("agent", "creator"), AGENTS),
    **dict.fromkeys(("entity", "subject"), ENTITIES),
    "expression": (FG.Expression,),
    "manifestation": (FG.Manifestation,),
    "item": (FG.Item,),
    "event": (FG.Event,),
    "genre": (FG.Genre,),
}
"""Parameters that name an entity, and the classes that it may have."""
CODE_LISTS: dict[str, Callable[[str], Term | None]] = {
    **dict.fromkeys(("language", "originalLanguage", "languageOfCataloguing"), codes.language_typed),
    **dict.fromkeys(("carrier", "carrierType"), codes.carrier),
    "contentType": codes.content_type,
    "country": codes.country,
    "role": codes.role,
}
_QUOTED = re.compile(r'"(.*)"(?:@([A-Za-z]+(?:-[A-Za-z0-9]+)*)|\^\^(\S+))?', re.DOTALL)
_ISBN = re.compile(r"(?:97[89][- ]?)?(?:[0-9][- ]?){9}[0-9Xx]")
_WHOLE_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,17}")


@dataclass(frozen=True)
class Parameter:
    name: str
    follows: str
    """The name of the `fg:` property whose value it is in the query, if any."""
    graph: Graph
    resolve: Callable[[str], Term]

    def terms(self, value: object) -> list[Term]:
        if isinstance(value, list | tuple | set | frozenset):
            return list(dict.fromkeys(term for member in value for term in self.terms(member)))
        if isinstance(value, bool):
            return [boolean(value)]
        if isinstance(value, int):
            return [integer(value)]
        if isinstance(value, float | Decimal):
            return [term_of(ox.Literal(float(value)))]
        if isinstance(value, ox.NamedNode | ox.Literal):
            return [term_of(value)]
        if isinstance(address := getattr(value, "iri", None), str):
            value = f"<{address}>"
        if not isinstance(value, str):
            raise InputError(
                f'The parameter "{self.name}" takes text, a number, an entity or a list of these.'
            )
        text = unicodedata.normalize("NFC", value)
        if {self.name, self.follows} & {"isbn", "identifier"} and _ISBN.fullmatch(text):
            return list(dict.fromkeys([*map(literal, _isbn_spellings(text)), *self._as_held(text)]))
        return [self._read(text)]

    def _as_held(self, isbn: str) -> list[Term]:
        """Hand-written RDF may have hyphens where the user typed none, and the index knows better."""
        try:
            bearers = [self.resolve(isbn)]
        except AmbiguousError as error:
            bearers = [iri(found) for found, _ in error.candidates]
        except NotFoundError:
            return []
        rows = self.graph.select_each("displays/description", "entity", bearers)
        held = (row["value"] for row in rows if row["property"] == FG.isbn)
        return [term for term in held if normalise_number(value_of(term)) == normalise_number(isbn)]

    def _read(self, text: str) -> Term:
        known = properties().get(FG[self.follows]) or properties().get(FG[self.name])
        holds = known.holds if known else ()
        if quoted := _quoted(text):
            return quoted
        if kinds := ENTITY_KINDS.get(self.name) or classes_held(holds):
            # A variable called ?subject may as well be a statement's, and so any IRI at all.
            return self._entity(text, kinds) if kinds != ENTITIES else _iri(text) or self._entity(text, kinds)
        if FG.Text in holds or XSD.string in holds:
            return literal(text)
        if coded := CODE_LISTS.get(self.follows) or CODE_LISTS.get(self.name):
            return _iri(text) or coded(text) or literal(text)
        if _WHOLE_NUMBER.fullmatch(text):
            return integer(int(text))
        if XSD.integer in holds or self.name.endswith("Year"):
            raise InputError(f'The parameter "{self.name}" takes a whole number, not "{text}".')
        return _iri(text) or literal(text)

    def _entity(self, ref: str, kinds: tuple[Term, ...]) -> Term:
        """What `ref` names, or the level above it that is wanted: a record ID will do for its work."""
        address = _iri(ref)
        try:
            named = self.resolve(value_of(address) if address else ref)
        except AmbiguousError as error:
            fitting = {term for found, _ in error.candidates for term in self._at_or_above(iri(found), kinds)}
            if len(fitting) != 1:
                raise
            return fitting.pop()
        if not (entities := self._at_or_above(named, kinds)):
            raise InputError(f'The parameter "{self.name}" takes {one_of(kinds)}, which "{ref}" is not.')
        return entities[0]

    def _at_or_above(self, entity: Term, kinds: tuple[Term, ...]) -> list[Term]:
        rows = self.graph.select("displays/levels_above", entity=entity)
        fitting = [row["level"] for row in rows if row["kind"] in kinds]
        return [entity] if entity in fitting else sorted(fitting)


def _isbn_spellings(text: str) -> list[str]:
    """As typed, without hyphens, and in the other length."""
    number = re.sub("[- ]", "", text).upper()
    long = isbn_key(number).removeprefix("isbn:")
    check = sum(place * int(digit) for place, digit in enumerate(long[3:12], 1)) % 11
    lengths = [long, long[3:12] + "0123456789X"[check]] if long.startswith("978") else []
    # With a wrong check digit it may be some other kind of number.
    return list(dict.fromkeys([text, number, *(lengths if number in lengths else ())]))


def _quoted(text: str) -> Term | None:
    if match := _QUOTED.fullmatch(text):
        datatype = _iri(match[3] or "")
        with suppress(ValueError):
            if datatype:
                return term_of(ox.Literal(match[1], datatype=ox.NamedNode(value_of(datatype))))
            return term_of(ox.Literal(match[1], language=match[2]))
    return None


def _iri(text: str) -> Term | None:
    """For `<IRI>`, a web address or URN, or a name with one of our prefixes."""
    prefix, colon, rest = text.partition(":")
    with suppress(ValueError):
        if text.startswith("<") and text.endswith(">"):
            return iri(text[1:-1])
        if colon and prefix in ("http", "https", "urn"):
            return iri(text)
        if colon and prefix in PREFIXES:
            return iri(PREFIXES[prefix] + rest)
    return None
