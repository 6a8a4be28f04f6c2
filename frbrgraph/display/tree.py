"""A family as a tree of nodes: degressed, in order, and cut to a length that can be scanned."""

from collections import Counter
from dataclasses import replace
from functools import cache

from frbrgraph.display.captions import Captions, captions_of, expression_name, says
from frbrgraph.display.content import Detail, Node, Value
from frbrgraph.display.details import credits_of, details_of
from frbrgraph.display.family import Credits, Family
from frbrgraph.display.headings import Headings
from frbrgraph.display.order import children_in_order, earliest_years
from frbrgraph.display.pruning import Pruning
from frbrgraph.display.relations import is_listed
from frbrgraph.graph.degression import degress
from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import FG, RDFS, Term, first_value, value_of, values

_ISSUERS = (FG.placeOfPublication, FG.publisher)


@cache
def kind_label(kind: Term) -> str:
    return first_value(ontology.statements()[kind], RDFS.label)


class Tree:
    def __init__(
        self, family: Family, credits: Credits, headings: Headings, front: set[Term], everything: bool
    ) -> None:
        self._credits = credits
        self._family, self._headings, self._front, self._everything = family, headings, front, everything
        self._facts = {entity: list(facts) for entity, facts in family.facts.items()}
        degress(self._facts)
        self._leave_imprints_below()
        self._years = earliest_years(family)
        manifestations = [entity for entity, kind in family.kinds.items() if kind == FG.Manifestation]
        self._counts = Counter(above for entity in manifestations for above in family.upward(entity))
        self._pruning = Pruning(family, front, self._counts)

    def _leave_imprints_below(self) -> None:
        """Where each manifestation has a whole statement, a title need not list its parts out of order."""
        for entity, children in self._family.children.items():
            if all(self._family.get(child, FG.publicationStatement) for child in children):
                self._facts[entity] = [fact for fact in self._facts[entity] if fact[0] not in _ISSUERS]

    def node(self, entity: Term) -> Node:
        family, kind = self._family, self._family.kinds[entity]
        heading = self._headings.of(entity)
        children = children_in_order(family, entity, self._headings, self._years, self._front)
        shown = children if self._everything else self._pruning.shown(entity, children)
        name = self._name(entity)
        captions = self._captions(entity, name)
        return Node(
            iri=value_of(entity),
            kind=kind_label(kind),
            heading=heading.text,
            language=heading.language,
            captions=captions.lines,
            details=self._details(entity, name, captions),
            record_id=first_value(family.facts[entity], FG.recordId),
            year=self._years.get(entity),
            manifestations=self._counts[entity],
            foreground=entity in self._front,
            children=tuple(map(self.node, shown)),
            omitted=len(children) - len(shown),
        )

    def languages(self) -> tuple[tuple[str, int], ...]:
        tally: Counter[str] = Counter()
        for expression in self._family.children.get(self._family.root, ()):
            for language in self._family.get(expression, FG.language):
                tally[self._headings.value(language).text] += self._counts[expression]
        return tuple(sorted((+tally).items(), key=lambda pair: (-pair[1], pair[0])))

    def _name(self, entity: Term) -> str:
        family, heading = self._family, self._headings.of(entity).text
        if entity == family.root:
            return heading
        if family.kinds[entity] == FG.TitleManifestation and not values(self._facts[entity], FG.titleProper):
            return "same title" if family.get(entity, FG.titleProper) else self._usual_title(entity)
        if family.kinds[entity] != FG.Expression:
            return ""
        work_heading = self._headings.of(family.root).text
        own = self._facts[entity]
        return expression_name(heading, work_heading, own, (FG.language, FG.contentType), self._headings)

    def _usual_title(self, entity: Term) -> str:
        """For manifestations whose titles differ only in an article, a capital or the like."""
        family = self._family
        titles = [
            title for child in family.children.get(entity, ()) for title in family.get(child, FG.titleProper)
        ]
        return self._headings.value(Counter(sorted(titles)).most_common(1)[0][0]).text if titles else ""

    def _captions(self, entity: Term, name: str) -> Captions:
        kind, facts = self._family.kinds[entity], self._facts[entity]
        if entity == self._family.root:
            captions = captions_of(kind, facts, self._headings)
            return replace(
                captions, lines=tuple(line for line in captions.lines if not says(name, line.text))
            )
        captions = captions_of(kind, facts, self._headings, name)
        return captions if captions.lines else replace(captions, lines=(Value(kind_label(kind)),))

    def _details(self, entity: Term, name: str, captions: Captions) -> tuple[Detail, ...]:
        family, facts = self._family, self._facts[entity]
        creator = values(facts, FG.principalCreator)
        credits = list(credits_of(self._credits.get(entity, ()), creator, self._headings))
        credited = {value.iri for credit in credits for value in credit.values}
        unlisted = [
            (term, value)
            for term, value in facts
            if not is_listed(term, value, family)
            and not (term == FG.principalCreator and value_of(value) in credited)
        ]
        if entity == family.root:
            name = " ".join([name, *(line.text for line in captions.lines if line.language)])
        return (*credits, *details_of(unlisted, name, captions.said, self._value, self._headings.lang))

    def _value(self, term: Term) -> Value:
        """Another member of the family goes by what its heading adds to the work's."""
        if term not in self._family.parents:
            return self._headings.value(term)
        heading = self._headings.of(term)
        addition = heading.text.removeprefix(self._headings.of(self._family.root).text).lstrip(" .,")
        return replace(heading, text=addition or heading.text)
