"""Hints for a query that is good SPARQL, but asks for what no catalogue states."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from frbrgraph.errors import FrbrgraphError
from frbrgraph.rdf import codes, ontology
from frbrgraph.rdf.guesses import find_closest, guess_term
from frbrgraph.rdf.terms import FG, PREFIXES, Term
from frbrgraph.search.references import invert_name
from frbrgraph.sparql.parameters import CODE_LISTS, ENTITY_KINDS
from frbrgraph.sparql.syntax import skeleton
from frbrgraph.translation import _

_CLASS_ASKED = re.compile(r"(?<![\w?$:/|^-])(?:a\s+|rdf:type\s+)(?:[\w:]+\s*,\s*)*fg:Agent(?![\w-])")
_ONTOLOGY_PROPERTY = re.compile(
    r"(?<![\w?$:-])(fg:(?:standsOn|holds|repeatable|degresses|inverseLabel)|rdfs:(?:domain|range)"
    r"|rdfs:sub(?:Class|Property)Of(?=[*+]?\s*fg:))(?![\w-])"
)
_NAMES_A_GRAPH = re.compile(r"(?i)(?<![\w?$:-])(?:GRAPH|FROM|SERVICE)(?![\w:-])")
_ONTOLOGY_PATTERN = f"GRAPH <{ontology.IRI}> {{ ... }}"
_OUR_IRI = re.compile(rf"<({'|'.join(map(re.escape, PREFIXES.values()))})([\w-]+)>")
_PREFIX_OF = {namespace: prefix for prefix, namespace in PREFIXES.items()}
_DECLARATION = re.compile(r"(?i)\b(?:PREFIX\s*([^\s:]*):|BASE)\s*<([^<>]*)>")
_CODE_FINDERS: dict[str, Callable[[str], Term | None]] = {
    "language": codes.language_typed,
    "relator": codes.role,
    "content": codes.content_type,
    "carrier": codes.carrier,
    "country": codes.country,
}
_TEXT_AS_OBJECT = re.compile(r"""(?<![\w?$:^-])fg:(\w+)\s+(["']_+["'])""")
# Anything but IRIs, prefixed names and UNDEF: "Emma", <Austen, Jane> or Emma.
_TEXT_AS_VALUE = re.compile(
    r"(?i)\bVALUES\s*[?$](\w+)\s*\{(?!\s*(?:UNDEF\b|<_*>|[\w-]*:|\}))([^{}]{1,500})\}"
)
_MOST_OF_A_KIND = 20


def list_hints(query: str, resolve: Callable[[str], Term] | None = None) -> Iterator[str]:
    """With `resolve`, a hint about a name gives its IRI."""
    redeclared = {prefix for prefix, iri in _DECLARATION.findall(query) if PREFIXES.get(prefix) != iri}
    query = _OUR_IRI.sub(lambda iri: f" {_PREFIX_OF[iri[1]]}:{iri[2]} ", query)
    code = skeleton(query)
    for prefix in _CODE_FINDERS:
        if prefix not in redeclared:
            yield from _list_unknown_codes(code, prefix)
    if "fg" in redeclared:
        return
    yield from _list_unknown_terms(code)
    yield from _list_misplaced_texts(query, code, resolve)
    if _CLASS_ASKED.search(code):
        yield _(
            "Nothing is stated to be an fg:Agent: each agent has one of its four subclasses. "
            "Ask for `%(pattern)s`.",
            pattern="VALUES ?kind { fg:Person fg:Family fg:CorporateBody fg:Conference } ?a a ?kind",
        )
    if (used := _ONTOLOGY_PROPERTY.search(code)) and not _NAMES_A_GRAPH.search(code):
        yield _(
            "What the ontology says with %(term)s is not in the default graph. "
            "Put that pattern inside `%(pattern)s`.",
            term=used[1],
            pattern=_ONTOLOGY_PATTERN,
        )


def list_iris(query: str) -> list[str]:
    """List the IRIs that a query writes in full, apart from those that it declares as prefixes."""
    code = _DECLARATION.sub(lambda declaration: " " * len(declaration[0]), skeleton(query))
    return list(dict.fromkeys(query[iri.start() + 1 : iri.end() - 1] for iri in re.finditer("<_+>", code)))


def _list_names(code: str, prefix: str) -> list[str]:
    return list(dict.fromkeys(re.findall(rf"(?<![\w?$:-]){prefix}:(\w+)", code)))


def _list_unknown_terms(code: str) -> Iterator[str]:
    """A misspelt term is good SPARQL that matches nothing, which is easily taken for an answer."""
    for name in _list_names(code, "fg"):
        if FG[name] not in ontology.statements():
            guess = guess_term(name)
            meant = f"{'^' * guess.is_inverse}fg:{guess.name}" if guess else ""
            written = f"fg:{name}"
            yield _("%(term)s is not in the ontology.", term=written) + _suggest(meant)


def _list_unknown_codes(code: str, prefix: str) -> Iterator[str]:
    """`language:de` and `relator:translator` match nothing: the codes are `ger` and `trl`."""
    for name in _list_names(code, prefix):
        known = codes.list_codes(PREFIXES[prefix])
        if f"<{PREFIXES[prefix]}{name}>" not in known:
            by_word = {word: term for term in known for word in (codes.code_of(term), codes.label(term))}
            close = [by_word[word] for word in find_closest(name, by_word)]
            meant = _CODE_FINDERS[prefix](name) or (close[0] if close else "")
            written = f"{prefix}:{name}"
            yield _("%(term)s is not in its code list.", term=written) + _suggest(_shorten(meant))


def _list_misplaced_texts(query: str, code: str, resolve: Callable[[str], Term] | None) -> Iterator[str]:
    """`fg:principalCreator "Austen, Jane"` and `VALUES ?work { "Emma" }` match nothing."""
    objects = (match for match in _TEXT_AS_OBJECT.finditer(code) if _holds_iris(match[1]))
    # A variable called ?subject or ?series may hold text in someone's own query.
    values = (
        match
        for match in _TEXT_AS_VALUE.finditer(code)
        if match[1] in ENTITY_KINDS and not _follows_text_property(code, match[1])
    )
    for match in islice((*objects, *values), _MOST_OF_A_KIND):
        text = query[match.start(2) : match.end(2)].strip().strip("\"'<>")
        meant = _find_meant(match[1], text, resolve)
        if match[1] in CODE_LISTS and not meant:
            continue  # A record's own words stay text where no code fits them.
        advice = _suggest(_shorten(meant)) or " " + _(
            "To go by a heading, write `%(pattern)s`.", pattern='?x skos:prefLabel "..."'
        )
        yield _("“%(text)s” is text, but an IRI belongs in its place.", text=text) + advice


def _find_meant(name: str, text: str, resolve: Callable[[str], Term] | None) -> Term:
    """A person's name is tried in filing order first, since a biography may have it for a title."""
    find = CODE_LISTS.get(name, resolve)
    inverted = invert_name(text) if name in ("principalCreator", "creator", "agent") else []
    for reading in (*inverted, text):
        with suppress(FrbrgraphError):
            if find and (meant := find(reading)):
                return meant
    return ""


def _holds_iris(name: str) -> bool:
    known = ontology.properties().get(FG[name])
    holds = known.holds if known else ()
    return name in CODE_LISTS or (bool(ontology.classes_held(holds)) and FG.Text not in holds)


def _follows_text_property(code: str, variable: str) -> bool:
    properties = re.findall(rf"(?<![\w^])(?:fg:(\w+)|skos:\w+Label)\s+[?$]{variable}\b", code)
    return not all(map(_holds_iris, properties))


def _suggest(meant: str) -> str:
    return " " + _("Did you mean %(term)s?", term=meant) if meant else ""


def _shorten(term: Term) -> str:
    ours = _OUR_IRI.fullmatch(term)
    return f"{_PREFIX_OF[ours[1]]}:{ours[2]}" if ours else term
