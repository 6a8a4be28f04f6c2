"""What one subgraph needs of others: the names of its creators, contributors, subjects and genres."""

from collections.abc import Mapping

from msgspec import Struct

from frbrgraph.graph import parts
from frbrgraph.graph.levels import Levels, Values
from frbrgraph.rdf.labels import distance
from frbrgraph.rdf.ontology import CONCEPTS, NAMED
from frbrgraph.rdf.terms import FG, SKOS, Statements, Term, language_of, value_of

NAMING_LINKS = (FG.principalCreator, FG.agent, FG.subject, FG.genre)
"""The links through which a subgraph uses the label of another."""


class Label(Struct, array_like=True, frozen=True, gc=False):
    """The names of an agent or a concept, for the headings and index entries of the works that link to it."""

    kind: Term
    forms: dict[str, parts.Parts]
    """By language, the parts of its identifier, with any qualifiers that were derived."""
    names: str
    """Every form of its name, one a line."""
    headings: dict[str, str] = {}
    """An agent's, by language."""

    def get_parts(self, lang: str) -> parts.Parts:
        """Return the parts in `lang`, or in the nearest language that there is."""
        return self.forms[self.find_nearest_language(lang)]

    def find_nearest_language(self, lang: str) -> str:
        """Return the tag of the form that a reader of `lang` prefers."""
        if len(self.forms) == 1:
            return ""
        return lang if lang in self.forms else min(self.forms, key=lambda tag: distance(tag, lang))


Labels = Mapping[Term, Label]


def build_labels(root: Term, subgraph: Statements | Levels) -> dict[Term, Label]:
    """Return the label of an agent or a concept, by its IRI, once it has its headings. A work has none."""
    levels = subgraph if isinstance(subgraph, Levels) else Levels({root: subgraph.get(root, [])})
    kind = levels.kinds.get(root, "")
    if kind not in NAMED:
        return {}
    forms, values = parts.read_forms(root, levels), levels.values[root]
    headings = {}
    if kind in CONCEPTS:
        forms = {lang: {FG.name: form[FG.name]} for lang, form in forms.items()}
    else:
        headings = {language_of(label): value_of(label) for label in values.get(SKOS.prefLabel, ())}
    names = [" ".join(form.values()) for form in forms.values()]
    if FG.variantName in values:
        names += sorted(set(map(value_of, values[FG.variantName])))
    return {root: Label(kind, forms, "\n".join(names), headings)}


def get_creator(work: Values, labels: Labels) -> Label | None:
    """Return the label of a work's principal creator, if it has one."""
    return labels.get(min(work[FG.principalCreator])) if FG.principalCreator in work else None


def pair_name_and_title(
    work: Term, levels: Levels, labels: Labels
) -> dict[str, tuple[parts.Parts, parts.Parts]]:
    """Return the parts of the creator's heading and of the work's own, for each language that either has."""
    titles, creator = parts.read_forms(work, levels), get_creator(levels.values[work], labels)
    if creator is None:
        return {lang: ({}, title) for lang, title in titles.items()}
    if len(titles) == len(creator.forms) == 1:
        return {"": (creator.forms[""], titles[""])}
    return {
        lang: (creator.get_parts(lang), parts.read_nearest_form(work, levels, lang))
        for lang in titles | creator.forms
    }


def get_short_name(label: Label) -> str:
    """Return a person's surname, or a body's whole name."""
    name = label.forms[""][FG.name]
    return name.partition(",")[0] if label.kind == FG.Person else name
