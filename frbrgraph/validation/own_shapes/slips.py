"""Check a team's own shapes for slips that SHACL passes over, and that leave a rule checking nothing."""

import re
from collections.abc import Iterator
from dataclasses import replace

from frbrgraph.errors import InputError
from frbrgraph.rdf import ontology
from frbrgraph.rdf.guesses import find_closest, guess_term
from frbrgraph.rdf.terms import FG, PREFIXES, RDF, Term, literal, value_of
from frbrgraph.validation import spelling
from frbrgraph.validation.data import Data, Triple, Written
from frbrgraph.validation.findings import findings_of
from frbrgraph.validation.formats import text
from frbrgraph.validation.naming import OUR_SHAPES, local_name, short
from frbrgraph.validation.origins import DocumentOrigins
from frbrgraph.validation.outcome import Finding
from frbrgraph.validation.own_shapes import shacl_terms
from frbrgraph.validation.own_shapes.missed_targets import explain_miss
from frbrgraph.validation.shapes import QUERIES, SH, SHACL, TARGETS, Result, Shapes, triples_of

_KNOWN_TERM, _HAS_TARGET, _TARGET_CAN_MATCH, _KNOWN_SHAPE = (
    f"<{OUR_SHAPES}shapes#{name}>" for name in ("knownTerm", "hasTarget", "targetCanMatch", "knownShape")
)
_WORDING = {
    _KNOWN_TERM: (
        "A shape uses a term that SHACL or the ontology does not have, so it does not check what was meant.",
        "Correct the spelling. Put terms of your own in a namespace of your own.",
    ),
    _HAS_TARGET: (
        "A shape has no target and no other shape uses it, so it checks nothing.",
        "Give it a target such as sh:targetClass, use it from another shape, or set sh:deactivated true.",
    ),
    _TARGET_CAN_MATCH: (
        "A shape's target misses what it was meant for.",
        "Name the class, property or entity as the data does, with the kind of target that takes it.",
    ),
    _KNOWN_SHAPE: (
        "A shape uses another that is nowhere described, and so checks nothing.",
        "Correct its IRI, or name the file that describes it. To require a class, use sh:class.",
    ),
}
_RULES = Shapes(
    (rule, predicate, value)
    for rule, (message, remedy) in _WORDING.items()
    for predicate, value in (
        (SH.severity, SH.Warning),
        (SH.message, literal(message)),
        (FG.remedy, literal(remedy)),
        (FG.rule, literal("Your own shapes")),
    )
)
_CLASS_VALUED = (SH.targetClass, SH["class"], SH.datatype, RDF.type)
_SHAPE_VALUED = (SH.node, SH.property, SH["not"], SH.qualifiedValueShape)
# Our codes and shapes have longer addresses, and are not in the ontology.
_IN_THE_ONTOLOGY = re.compile(r"frbrgraph(/ontology)?/?[#/][\w-]+>", re.IGNORECASE)
# Strings, IRIs and comments are matched only so that what is inside them is skipped.
_OUR_NAME_IN_QUERY = re.compile(r""""[^"\n]*"|'[^'\n]*'|<[^<>\s]*>|#.*|(?<![\w?$:-])fg:(\w+)""")


def check_own_shapes(shapes: Shapes, data: Data) -> tuple[Finding, ...]:
    """Return warnings on the lines of the files in `shapes.own`."""
    triples = list(dict.fromkeys(triples_of(shapes.own)))
    if not triples:
        return ()
    results = [
        *_find_unknown_terms(triples, shapes),
        *_find_idle_shapes(triples, shapes),
        *_find_missed_targets(triples, shapes, data),
        *_find_undescribed_shapes(triples, shapes),
    ]
    findings = findings_of(
        list(dict.fromkeys(results)), Written(triples), _RULES, DocumentOrigins(shapes.own)
    )
    return tuple(_point_into_query(finding, shapes) for finding in findings)


def explain_failure(error: InputError, shapes: Shapes, data: Data) -> InputError:
    """Add the slips in a team's shapes, which are the likely cause, to the news that they cannot be run."""
    slips = (
        f"{text.place(slip)}: {text.subject(slip)}\n  {slip.message}"
        for slip in check_own_shapes(shapes, data)
    )
    return InputError("\n".join([str(error), *slips]))


def _report(
    rule: Term, subject: Term, predicate: Term | None, value: Term | None, meant: Term = ""
) -> Result:
    return Result(subject, rule, SH.InConstraintComponent, predicate, value, suggestion=meant)


def _find_unknown_terms(triples: list[Triple], shapes: Shapes) -> Iterator[Result]:
    for subject, predicate, value in triples:
        if _is_unknown(predicate):
            meant = _guess(predicate, is_class=False)
            if meant or not _is_data(subject, shapes):
                yield _report(_KNOWN_TERM, subject, predicate, None, meant)
        if _is_unknown(subject) and shapes.is_class(subject):
            yield _report(_KNOWN_TERM, subject, None, None, _guess(subject, is_class=True))
        for term in _list_query_terms(value, shapes) if predicate in QUERIES else [value]:
            if _is_unknown(term) and term not in shapes.nodes:
                is_class = predicate in _CLASS_VALUED or _is_shacl(term) or None
                meant = _guess(term, is_class, _list_target_classes(shapes, subject))
                yield _report(_KNOWN_TERM, subject, predicate, term, meant)


def _is_data(node: Term, shapes: Shapes) -> bool:
    """A file may hold data beside its shapes: nodes that have a class, and none of SHACL's terms."""
    classes = shapes.all(node, RDF.type)
    return bool(classes) and not any(
        _is_shacl(t) and not _is_unknown(t) for t in (*classes, *shapes.facts(node))
    )


def _is_shacl(term: Term) -> bool:
    """A near miss of the namespace, such as https for http, counts too."""
    return term[0] == "<" and re.search(r"w3\.org/ns/shacl[#/]?\w+>", term, re.IGNORECASE) is not None


def _is_unknown(term: Term) -> bool:
    if _is_shacl(term):
        name = term[1:-1].removeprefix(SHACL)
        return name not in shacl_terms.PROPERTY_NAMES and name not in shacl_terms.VALUE_NAMES
    return spelling.is_unknown(term) and _IN_THE_ONTOLOGY.search(term) is not None


def _guess(term: Term, is_class: bool | None, classes: tuple[Term, ...] = ()) -> Term:
    name = local_name(term)
    if not _is_shacl(term):
        guess = guess_term(name, classes, is_class=is_class)
        return guess.term if guess and not guess.is_inverse else ""
    if habit := shacl_terms.GUESSES.get(name.lower()):
        return SH[habit]
    close = find_closest(name, shacl_terms.VALUE_NAMES if is_class else shacl_terms.PROPERTY_NAMES)
    return SH[close[0]] if close else ""


def _list_target_classes(shapes: Shapes, shape: Term) -> tuple[Term, ...]:
    owners = (shape, *shapes.parents.get(shape, ()))
    return tuple(kind for owner in owners for kind in shapes.all(owner, SH.targetClass))


def _list_query_terms(query: Term, shapes: Shapes) -> list[Term]:
    """List the terms that a query writes as `fg:name`, unless that prefix is given another meaning."""
    sparql = value_of(query) if query[0] == '"' else ""
    meanings = re.findall(r"(?i:PREFIX)\s+fg:\s*<(.*?)>", sparql) or [
        value_of(namespace)
        for declaration in shapes.holders(SH.prefix).get(literal("fg"), ())
        for namespace in shapes.all(declaration, SH.namespace)
    ]
    is_ours = set(meanings) <= {PREFIXES["fg"]}
    return [FG[name] for name in _OUR_NAME_IN_QUERY.findall(sparql) if name and is_ours]


def _point_into_query(finding: Finding, shapes: Shapes) -> Finding:
    """A query of many lines is found by its last. Go back from there to the line of the term."""
    if f"<{finding.path}>" not in QUERIES or not finding.line:
        return finding
    document = next(document for document in shapes.own if document.name == finding.file)
    written = re.compile(re.escape(short(finding.value).encode()) + rb"\b")
    lines = enumerate(document.data.split(b"\n")[: finding.line], 1)
    return replace(finding, line=max((n for n, line in lines if written.search(line)), default=finding.line))


def _find_idle_shapes(triples: list[Triple], shapes: Shapes) -> Iterator[Result]:
    used = {
        value
        for node, facts in shapes.nodes.items()
        for values in facts.values()
        for value in values
        if value != node
    }
    # A shape whose property shape has a target serves too: it says which qualified shapes are siblings.
    used.update(node for shape in shapes.with_targets() for node in (shape, *shapes.parents.get(shape, ())))
    for node in dict.fromkeys(subject for subject, _, _ in triples):
        facts = shapes.facts(node)
        is_shape = not shacl_terms.CONSTRAINTS.isdisjoint(facts) or SH.path in facts
        is_shape = is_shape or not {SH.NodeShape, SH.PropertyShape}.isdisjoint(shapes.all(node, RDF.type))
        # A misspelt target has a finding of its own, which says more.
        has_misspelt_target = any(_is_unknown(term) and _guess(term, False) in TARGETS for term in facts)
        if is_shape and node not in used and not shapes.is_off(node) and not has_misspelt_target:
            yield _report(_HAS_TARGET, node, None, None)


def _find_missed_targets(triples: list[Triple], shapes: Shapes, data: Data) -> Iterator[Result]:
    for shape, target, value in triples:
        if target not in TARGETS or _is_unknown(value):
            continue
        # A shape that gives every one of our classes as a property is there to find that very mistake.
        is_meant = target == SH.targetSubjectsOf and set(ontology.ENTITIES) <= set(shapes.all(shape, target))
        if not is_meant and (miss := explain_miss(target, value, data)):
            yield _report(_TARGET_CAN_MATCH, shape, target, value, miss.meant)._replace(hint=miss.reason)


def _find_undescribed_shapes(triples: list[Triple], shapes: Shapes) -> Iterator[Result]:
    named = {local_name(node): node for node, _, _ in triples if node[0] == "<"}
    for shape, link, value in triples:
        if link in _SHAPE_VALUED and value[0] == "<" and value not in shapes.nodes and not _is_unknown(value):
            close = find_closest(local_name(value), named)
            yield _report(_KNOWN_SHAPE, shape, link, value, named[close[0]] if close else "")
