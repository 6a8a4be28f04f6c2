"""Make the statements that name an agent, a concept or a work. The parts of a heading stay separate."""

from collections.abc import Iterable
from typing import get_args

from msgspec.structs import replace

from frbrgraph.description import AgentKind, Concept, Name, Text, Title, WorkName
from frbrgraph.grouping.agents.agents import heading
from frbrgraph.rdf.ids import UNNAMED
from frbrgraph.rdf.labels import is_in_latin_letters
from frbrgraph.rdf.terms import FG, RDF, Fact, Term, iri_or_literal, is_iri, literal
from frbrgraph.text import fold

_CLASSES = {kind: FG[kind] for kind in (*get_args(AgentKind), "Subject", "Genre")}
_PUBLICATION_SCHEMES = ("isbn:", "issn:", "oclc:", "lccn:", "doi:")


def build_agent_facts(name: Name) -> list[Fact]:
    """Return an agent's class, names, dates, qualifier and authority numbers."""
    name = _prefer_romanised(name)
    facts = [
        (RDF.type, _CLASSES[name.kind]),
        *_prefer_one_per_language(FG.name, FG.variantName, name.name, name.other_scripts),
    ]
    if name.kind in ("Person", "Family"):
        fuller = FG.fullerName if name.kind == "Person" else FG.nameAddition
        parts = {fuller: name.fuller_form, FG.lifeDates: name.dates, FG.qualifier: name.qualifier}
        parts[FG.nameAddition] = name.addition or parts.get(FG.nameAddition, "")
    else:
        additions = (name.qualifier, name.addition, name.dates)
        parts = {FG.qualifier: " : ".join(filter(None, additions))}
    facts += [(part, literal(text)) for part, text in parts.items() if text]
    for variant in name.variants:
        facts.append((FG.variantName, literal(heading(variant))))
    return [*facts, *authority_facts(name.identifiers), *name.facts]


def _prefer_romanised(name: Name) -> Name:
    """Make the romanised name the untagged one, where records give the chosen form as its other script.

    Their titles are romanised, and a heading should not change script between name and title.
    """
    if not name.other_scripts or name.established or is_in_latin_letters(name.name):
        return name
    romanised = [variant for variant in name.variants if is_in_latin_letters(variant.name)]
    if not romanised or all(is_in_latin_letters(other.text) for other in name.other_scripts):
        return name
    best = max(romanised, key=lambda variant: (bool(variant.dates), not variant.name.isascii()))
    variants = [variant for variant in name.variants if variant is not best]
    if fold(name.name) not in {fold(other.text) for other in name.other_scripts}:
        variants.append(Name(name.kind, name.name, name.dates))
    return replace(name, name=best.name, variants=tuple(variants))


def build_concept_facts(concept: Concept) -> list[Fact]:
    """Return a subject's or genre's class, terms, scheme and authority numbers."""
    facts = [(RDF.type, _CLASSES[concept.kind])]
    facts += _prefer_one_per_language(
        FG.name, FG.variantName, " -- ".join(concept.terms), concept.other_scripts
    )
    for variant in concept.variants:
        facts.append((FG.variantName, literal(variant)))
    if concept.scheme:
        facts.append((FG.subjectScheme, literal(concept.scheme)))
    return [*facts, *authority_facts(concept.identifiers), *concept.facts]


def build_work_facts(name: WorkName) -> list[Fact]:
    """Return a work's class, titles, other heading parts and authority numbers."""
    title = format_title(name.title, name.medium, name.number, name.key) or "[Untitled]"
    others = [Text(format_title(other), other.language) for other in name.other_scripts]
    facts = [(RDF.type, FG.Work), *_prefer_one_per_language(FG.title, FG.variantTitle, title, others)]
    if name.title.nonfiling and (filed := title[name.title.nonfiling :].lstrip()):
        facts.append((FG.filingTitle, literal(filed)))
    facts += [(FG.variantTitle, literal(format_title(other), other.language)) for other in name.variants]
    parts = (
        (FG.qualifier, name.qualifier),
        (FG.mediumOfPerformance, name.medium),
        (FG.numericDesignation, name.number),
        (FG.key, name.key),
        (FG.dateOfWork, name.date),
    )
    facts += [(part, literal(text)) for part, text in parts if text]
    return [*facts, *authority_facts(name.identifiers), *name.facts]


def format_title(title: Title, *music: str) -> str:
    """Join a title and its parts. A medium, number and key come before the name of a movement.

    >>> format_title(Title("Sonatas", parts=("Adagio",)), "piano", "no. 8")
    'Sonatas, piano, no. 8. Adagio'
    """
    text = ", ".join(filter(None, (title.main, *music))) if title.parts else title.main
    for part in title.parts:
        text += part if not text else f" {part}" if text.endswith((".", "?", "!")) else f". {part}"
    return text


def authority_facts(identifiers: Iterable[str]) -> list[Fact]:
    """Return a link for each authority IRI and a number for the rest. ISBNs and the like are left out."""
    facts = []
    for identifier in identifiers:
        if not identifier.startswith((*_PUBLICATION_SCHEMES, UNNAMED)):
            term = literal(identifier) if identifier.startswith("(") else iri_or_literal(identifier)
            facts.append((FG.authorityLink if is_iri(term) else FG.authorityNumber, term))
    return facts


def _prefer_one_per_language(
    preferred: Term, variant: Term, untagged: str, others: Iterable[Text]
) -> list[Fact]:
    """Make the first text in each language the `preferred` one, and any others variants."""
    facts, taken = ([(preferred, literal(untagged))], {""}) if untagged else ([], set())
    for text in others:
        if text.text:
            language = text.language.lower()
            facts.append((variant if language in taken else preferred, literal(text.text, language)))
            taken.add(language)
    return facts
