"""Choose the statements that a result is about, so that its finding can name their lines."""

from collections.abc import Sequence

from frbrgraph.rdf import ontology
from frbrgraph.rdf.lines import Place
from frbrgraph.rdf.terms import RDF, Term, language_of
from frbrgraph.validation.advice.terms_and_links import list_classes, list_misplaced
from frbrgraph.validation.data import Data
from frbrgraph.validation.shapes import SH, Result, Shapes

_TOO_MANY = (
    SH.MaxCountConstraintComponent,
    SH.QualifiedMaxCountConstraintComponent,
    SH.UniqueLangConstraintComponent,
)


def list_wrong_links(result: Result, data: Data, shapes: Shapes) -> list[Place]:
    """List the links to the focus node that are at fault, where the node itself is not.

    In `:emma fg:contribution :austen` the slip is the link, though SHACL finds that Austen has no fg:agent.
    """
    if result.value and result.path and (link := shapes.first(result.path, SH.inversePath)):
        return [(result.value, link, result.focus)] if link[0] == "<" else []
    owners = (result.shape, *shapes.parents.get(result.shape, ()))
    return [
        (subject, link, result.focus)
        for owner in owners
        for link in shapes.all(owner, SH.targetObjectsOf)
        if not result.path or not _can_hold(data, link, result.focus)
        for subject in sorted(data.values_of(result.focus, link, True))
    ]


def list_places(result: Result, concerned: Sequence[Term], data: Data, shapes: Shapes) -> list[Place]:
    """List the focus node's own statements that are at fault: one, or all that are in conflict."""
    focus = result.focus
    if not concerned:
        return [(focus, None, None)]
    if result.component in _TOO_MANY and concerned[0] in (result.path, RDF.type):
        values = _list_rivals(result, data.values_of(focus, concerned[0]), shapes)
        return [(focus, concerned[0], value) for value in values] or [(focus, concerned[0], None)]
    if not result.path and (misplaced := list_misplaced(data, focus, concerned)):
        return [(focus, term, None) for term in misplaced]
    return [(focus, concerned[0], result.value)]


def _can_hold(data: Data, link: Term, node: Term) -> bool:
    """Return whether `node` is described, and is not of a class that the ontology rules out for `link`."""
    if classes := list_classes(data, node):
        definition = ontology.properties().get(link)
        return not definition or not set(classes).isdisjoint(ontology.classes_held(definition.holds))
    return any(data.values_of(node, predicate) for predicate in data.properties)


def _list_rivals(result: Result, values: Sequence[Term], shapes: Shapes) -> list[Term]:
    """Where the rule is one value to a language, leave out those that are alone in theirs."""
    if result.component == SH.MaxCountConstraintComponent or not shapes.all(result.shape, SH.uniqueLang):
        return sorted(values)
    by_language: dict[str, list[Term]] = {}
    for value in sorted(value for value in values if value[0] == '"'):
        by_language.setdefault(language_of(value).lower(), []).append(value)
    is_tagged = result.component == SH.UniqueLangConstraintComponent
    groups = (group for tag, group in by_language.items() if bool(tag) == is_tagged and len(group) > 1)
    return [value for group in groups for value in group]
