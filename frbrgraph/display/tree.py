"""Turn a subgraph into a tree of nodes: degressed, in order, and cut to a length that can be scanned."""

from collections import Counter
from dataclasses import replace
from functools import cache

from frbrgraph.display.addresses import AddressEntries, describe_addresses, list_best_first
from frbrgraph.display.captions import AREA_MARK, Captions, build_captions, contains_words, name_expression
from frbrgraph.display.content import Detail, Node, Value
from frbrgraph.display.details import build_credits, build_details
from frbrgraph.display.headings import Headings
from frbrgraph.display.order import find_earliest_years, sort_children
from frbrgraph.display.pruning import Pruning
from frbrgraph.display.relations import is_listed
from frbrgraph.display.serial_titles import find_run
from frbrgraph.display.subgraph import Credits, Subgraph
from frbrgraph.graph.degression import degress
from frbrgraph.graph.runs import Run
from frbrgraph.rdf import codes, ontology
from frbrgraph.rdf.labels import is_in_latin_letters
from frbrgraph.rdf.terms import FG, RDFS, Term, first_value, language_of, literal, value_of, values
from frbrgraph.translation import _

_ISSUERS = (FG.placeOfPublication, FG.publisher)


@cache
def get_class_label(kind: Term) -> str:
    return first_value(ontology.statements()[kind], RDFS.label)


class Tree:
    def __init__(
        self,
        subgraph: Subgraph,
        credits: Credits,
        addresses: AddressEntries,
        headings: Headings,
        front: set[Term],
        everything: bool,
    ) -> None:
        self._credits, self._addresses = credits, addresses
        self._subgraph, self._headings, self._front, self._everything = subgraph, headings, front, everything
        self._facts = {entity: list(facts) for entity, facts in subgraph.facts.items()}
        degress(self._facts)
        self._leave_imprints_below()
        self._years = find_earliest_years(subgraph)
        manifestations = [entity for entity, kind in subgraph.kinds.items() if kind == FG.Manifestation]
        self._counts = Counter(above for entity in manifestations for above in subgraph.upward(entity))
        self._pruning = Pruning(subgraph, front, self._counts)

    def _leave_imprints_below(self) -> None:
        """Keep places and publishers off a parent whose children all have a whole publication statement.

        On the parent they would stand out of order, with nothing to say which publisher was in which place.
        """
        for entity, children in self._subgraph.children.items():
            if all(self._subgraph.get(child, FG.publicationStatement) for child in children):
                self._facts[entity] = [fact for fact in self._facts[entity] if fact[0] not in _ISSUERS]

    def build_node(self, entity: Term) -> Node:
        subgraph, kind = self._subgraph, self._subgraph.kinds[entity]
        heading = self._headings.get_heading(entity)
        children = sort_children(subgraph, entity, self._headings, self._years, self._front)
        shown = children if self._everything else self._pruning.choose_shown(entity, children)
        name = self._make_name(entity)
        run = find_run(subgraph, entity)
        captions = self._make_captions(entity, name, run)
        return Node(
            iri=value_of(entity),
            kind=get_class_label(kind),
            heading=heading.text,
            language=heading.language,
            captions=captions.lines,
            details=self._make_details(entity, name, captions),
            record_id=first_value(subgraph.facts[entity], FG.recordId),
            year=self._years.get(entity),
            manifestations=self._counts[entity],
            foreground=entity in self._front,
            children=tuple(map(self.build_node, shown)),
            omitted=len(children) - len(shown),
            run=str(run) if run else None,
            addresses=self._rank_addresses(entity),
        )

    def _rank_addresses(self, entity: Term) -> tuple[str, ...]:
        stated = dict.fromkeys(map(value_of, self._subgraph.get(entity, FG.accessAddress)))
        ranked = (
            address for address in list_best_first(self._addresses.get(entity, ())) if address in stated
        )
        return tuple(dict.fromkeys([*ranked, *stated]))

    def count_languages(self) -> tuple[tuple[str, int], ...]:
        tally: Counter[str] = Counter()
        for expression in self._subgraph.children.get(self._subgraph.root, ()):
            for language in self._subgraph.get(expression, FG.language):
                tally[self._headings.make_value(language).text] += self._counts[expression]
        return tuple(sorted((+tally).items(), key=lambda pair: (-pair[1], pair[0])))

    def _make_name(self, entity: Term) -> str:
        subgraph, heading = self._subgraph, self._headings.get_heading(entity).text
        if entity == subgraph.root:
            return heading
        if subgraph.kinds[entity] == FG.TitleManifestation and not values(
            self._facts[entity], FG.titleProper
        ):
            return (
                _("same title")
                if subgraph.get(entity, FG.titleProper)
                else self._find_commonest_title(entity)
            )
        if subgraph.kinds[entity] != FG.Expression:
            return ""
        work_heading = self._headings.get_heading(subgraph.root).text
        own = self._facts[entity]
        return name_expression(heading, work_heading, own, (FG.language, FG.contentType), self._headings)

    def _find_commonest_title(self, entity: Term) -> str:
        """Pick a title for manifestations whose titles differ only in an article, a capital or the like."""
        subgraph = self._subgraph
        titles = [
            title
            for child in subgraph.children.get(entity, ())
            for title in subgraph.get(child, FG.titleProper)
        ]
        return self._headings.make_value(Counter(sorted(titles)).most_common(1)[0][0]).text if titles else ""

    def _make_captions(self, entity: Term, name: str, run: Run | None) -> Captions:
        kind, facts = self._subgraph.kinds[entity], self._facts[entity]
        if entity == self._subgraph.root:
            captions = build_captions(kind, facts, self._headings)
            return replace(
                captions, lines=tuple(line for line in captions.lines if not contains_words(name, line.text))
            )
        captions = build_captions(kind, facts, self._headings, name, run)
        if kind == FG.SerialTitle and run and values(facts, FG.titleProper):
            # The years tell apart titles that are worded alike.
            first, *others = captions.lines
            if str(run) in first.text:
                return captions
            title, mark, rest = first.text.partition(AREA_MARK)
            return replace(captions, lines=(replace(first, text=f"{title} ({run}){mark}{rest}"), *others))
        return captions if captions.lines else replace(captions, lines=(Value(get_class_label(kind)),))

    def _make_details(self, entity: Term, name: str, captions: Captions) -> tuple[Detail, ...]:
        subgraph, facts = self._subgraph, self._facts[entity]
        creator = values(facts, FG.principalCreator)
        credits = list(build_credits(self._credits.get(entity, ()), creator, self._headings))
        credited = {value.iri for credit in credits for value in credit.values}
        unlisted = [
            (term, value)
            for term, value in facts
            if not is_listed(entity, term, value, subgraph)
            and not (term == FG.principalCreator and value_of(value) in credited)
            and not (entity == subgraph.root and self._is_for_other_readers(term, value))
        ]
        if entity == subgraph.root:
            name = " ".join([name, *(line.text for line in captions.lines if line.language)])
        details = build_details(unlisted, name, captions.said, self._make_value, self._headings.lang)
        entries = self._addresses.get(entity, ())
        is_serial = bool(entries) and any(find_run(subgraph, above) for above in subgraph.upward(entity))
        return (*credits, *describe_addresses(details, entries, by_year=is_serial))

    def _is_for_other_readers(self, term: Term, value: Term) -> bool:
        """Tell whether this is a work's title or qualifier in the language of other readers.

        The editions show such titles, each under its language.
        """
        tag, subgraph = language_of(value), self._subgraph
        if not tag or term not in (FG.title, FG.otherQualifier):
            return False
        if tag == self._headings.get_heading(subgraph.root).language:
            return False
        if term == FG.otherQualifier or literal(value_of(value)) in subgraph.get(subgraph.root, FG.title):
            return True
        # A title in another script is shown, as the record gave it.
        return is_in_latin_letters(value_of(value)) and tag.partition("-")[0] in {
            codes.language_tag(codes.code_of(language))
            for expression in subgraph.children.get(subgraph.root, ())
            for language in subgraph.get(expression, FG.language)
        }

    def _make_value(self, term: Term) -> Value:
        """Make a value to show. Another entity of this work goes by what its heading adds to the work's."""
        if term not in self._subgraph.parents:
            return self._headings.make_value(term)
        heading = self._headings.get_heading(term)
        addition = heading.text.removeprefix(self._headings.get_heading(self._subgraph.root).text).lstrip(
            " .,"
        )
        return replace(heading, text=addition or heading.text)
