"""Tell a target that cannot match what was meant from one that merely has nothing to match today."""

import re
from typing import NamedTuple

from frbrgraph.rdf import ontology
from frbrgraph.rdf.guesses import guess_term
from frbrgraph.rdf.terms import FG, Term, value_of
from frbrgraph.validation.advice.terms_and_links import Adviser
from frbrgraph.validation.data import Data
from frbrgraph.validation.naming import short
from frbrgraph.validation.shapes import SH

_OPTIONAL_CLASSES = {FG.Contribution: FG.contribution, FG.AddressEntry: FG.addressEntry}


class Miss(NamedTuple):
    reason: str
    meant: Term = ""


def explain_miss(target: Term, value: Term, data: Data) -> Miss | None:
    """Return why `target value` misses, as `sh:targetClass fg:title` does, or None if it is sound."""
    if target == SH.targetNode:
        return _explain_node(value, data) if value[0] == "<" else None
    if target == SH.targetClass and (link := _OPTIONAL_CLASSES.get(value)):
        if data.values(link, True).keys() <= data.members(value):
            return None
        return Miss(f"The data leaves this class unstated, as it may. Use sh:targetObjectsOf {short(link)}.")
    if target == SH.target or value[0] == "_":
        return None
    return _explain_term(value, target == SH.targetClass, data)


def _explain_node(node: Term, data: Data) -> Miss | None:
    if any(data.values_of(node, link, inverse) for link in data.properties for inverse in (False, True)):
        return None
    meant = Adviser(data).find_entity(node, ontology.ENTITIES)
    return Miss("The target is not in the data.", meant) if meant else None


def _explain_term(term: Term, wants_class: bool, data: Data) -> Miss | None:
    def is_used(candidate: Term) -> bool:
        return bool(data.members(candidate)) if wants_class else candidate in data.properties

    if is_used(term):
        return None
    name = re.split("[#/:]", value_of(term))[-1]
    if term[0] == '"':
        guess = guess_term(name, is_class=wants_class)
        return Miss("The target is text, not an IRI.", guess.term if guess else "")
    if term == FG[name] and name[:1].isupper() != wants_class:
        recased = FG[name[:1].swapcase() + name[1:]]
        found, other = ("property", "sh:targetSubjectsOf") if wants_class else ("class", "sh:targetClass")
        return Miss(
            f"The target is a {found}, which takes {other}.",
            recased if recased in ontology.statements() else "",
        )
    if is_used(FG[name]):
        return Miss("The target matches nothing, but the data has that name in another namespace.", FG[name])
    return None
