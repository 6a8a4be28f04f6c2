"""Check files in the expanded form (Yee 0.15), in which each entity has the values that it inherits."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from frbrgraph.rdf import ontology
from frbrgraph.rdf.lines import Place
from frbrgraph.rdf.terms import RDF, Statements, Term
from frbrgraph.validation.data import Data, Triple, Written
from frbrgraph.validation.naming import plain
from frbrgraph.validation.origins import DocumentOrigins, Origin, Origins
from frbrgraph.validation.outcome import Finding
from frbrgraph.validation.report import ValidationReport
from frbrgraph.validation.shapes import Shapes, triples_of

_HINT = "The expanded form, with inherited values, has no such finding: check that form with --expanded."


class Expansion(NamedTuple):
    expand: Callable[[Statements], object]
    """Adds inherited values in place. It belongs to a later package, so the caller hands it in."""
    is_wanted: bool
    """Whether to check the expanded form, or only to say which findings it would not have."""

    def check(
        self, data: Data, shapes: Shapes, origins: Origins, run: Callable[[Data, Origins], ValidationReport]
    ) -> ValidationReport:
        """`run` applies `shapes`."""
        if self.is_wanted:
            inherited = self._list_inherited(data)
            expanded = Written(chain(data.triples(), inherited)) if inherited else data
            return run(expanded, _InheritedOrigins(origins, data, inherited))
        report = run(data, origins)
        # The shipped shapes follow the tree for themselves, and give the same findings for either form.
        own = {plain(subject) for subject, _, _ in triples_of(shapes.own)}
        if own.isdisjoint(f.shape for f in report.findings) or not (inherited := self._list_inherited(data)):
            return report
        lasting = set(
            map(_identify, run(Written(chain(data.triples(), inherited)), DocumentOrigins()).findings)
        )
        findings = (
            replace(f, hint=_HINT) if f.shape in own and _identify(f) not in lasting else f
            for f in report.findings
        )
        return replace(report, findings=tuple(findings))

    def _list_inherited(self, data: Data) -> list[Triple]:
        """List the statements that expansion adds."""
        degressing = (term for term, definition in ontology.properties().items() if definition.degresses)
        statements: Statements = {}
        for predicate in (RDF.type, *ontology.PARENT_LINKS, *degressing):
            for subject, values in data.values(predicate).items():
                statements.setdefault(subject, []).extend((predicate, value) for value in values)
        stated = {subject: len(facts) for subject, facts in statements.items()}
        self.expand(statements)
        return [
            (subject, *fact) for subject, facts in statements.items() for fact in facts[stated[subject] :]
        ]


AS_WRITTEN = Expansion(lambda statements: None, is_wanted=False)


def _identify(finding: Finding) -> tuple[str, ...]:
    return finding.shape, finding.component, finding.focus, finding.path, finding.value


class _InheritedOrigins:
    """Traces an inherited value to the line on which it is written."""

    def __init__(self, origins: Origins, written: Data, inherited: Collection[Triple]) -> None:
        self._origins, self._written = origins, written
        self._inherited = {(subject, predicate) for subject, predicate, _ in inherited}

    def locate(self, places: Collection[Place]) -> Mapping[Place, Origin]:
        sources = {place: self._find_source(place) for place in places}
        located = self._origins.locate(set(sources.values()))
        return {place: located[source] for place, source in sources.items() if source in located}

    def _find_source(self, place: Place) -> Place:
        entity, predicate, value = place
        if entity and predicate and (entity, predicate) in self._inherited:
            # A value comes from above, or else from below, where all the children have it.
            for relative in chain(self._walk(entity, downward=False), self._walk(entity, downward=True)):
                if self._written.values_of(relative, predicate):
                    return relative, predicate, value
        return place

    def _walk(self, entity: Term, downward: bool) -> Iterator[Term]:
        """Yield the entities above or below `entity`, the nearest first."""
        level = [entity]
        for _ in ontology.LEVELS:
            level = [
                other
                for near in level
                for link in ontology.PARENT_LINKS
                for other in sorted(self._written.values_of(near, link, downward))
            ]
            level = list(dict.fromkeys(level))
            yield from level
