"""What one family needs to know of another: the names of its creators, contributors, subjects and genres."""

from collections.abc import Mapping

from msgspec import Struct

from frbrgraph.graph import parts
from frbrgraph.graph.levels import Levels, Values
from frbrgraph.rdf.labels import distance
from frbrgraph.rdf.ontology import CONCEPTS, NAMED
from frbrgraph.rdf.terms import FG, SKOS, Statements, Term, value_of

NAMING_LINKS = (FG.principalCreator, FG.agent, FG.subject, FG.genre)
"""The links through which a family uses the label of another."""


class Label(Struct, array_like=True, frozen=True, gc=False):
    kind: Term
    forms: dict[str, parts.Parts]
    """By language, the parts of its identifier, with any qualifiers that were derived."""
    names: str
    """Every form of its name, one a line."""
    heading: str = ""
    """An agent's untagged one."""

    def parts_in(self, lang: str) -> parts.Parts:
        return self.forms.get(lang) or self.forms[min(self.forms, key=lambda tag: distance(tag, lang))]


Labels = Mapping[Term, Label]


def offered(root: Term, family: Statements | Levels) -> dict[Term, Label]:
    """The label of an agent or a concept, once it has its headings. A work offers none."""
    levels = family if isinstance(family, Levels) else Levels({root: family.get(root, [])})
    kind = levels.kinds.get(root, "")
    if kind not in NAMED:
        return {}
    forms, values = parts.forms_of(root, levels), levels.values[root]
    heading = ""
    if kind in CONCEPTS:
        forms = {lang: {FG.name: form[FG.name]} for lang, form in forms.items()}
    elif SKOS.prefLabel in values:
        heading = value_of(values[SKOS.prefLabel][0])
    names = [" ".join(form.values()) for form in forms.values()]
    if FG.variantName in values:
        names += sorted(set(map(value_of, values[FG.variantName])))
    return {root: Label(kind, forms, "\n".join(names), heading)}


def creator_of(work: Values, labels: Labels) -> Label | None:
    return labels.get(min(work[FG.principalCreator])) if FG.principalCreator in work else None


def name_and_title(work: Term, levels: Levels, labels: Labels) -> dict[str, tuple[parts.Parts, parts.Parts]]:
    """For each language that either has, the parts of any creator's identifier, and the work's own."""
    titles, creator = parts.forms_of(work, levels), creator_of(levels.values[work], labels)
    if creator is None:
        return {lang: ({}, title) for lang, title in titles.items()}
    if len(titles) == len(creator.forms) == 1:
        return {"": (creator.forms[""], titles[""])}
    return {
        lang: (creator.parts_in(lang), parts.nearest(work, levels, lang)) for lang in titles | creator.forms
    }


def short_name(label: Label) -> str:
    """A person's surname, or a body's whole name."""
    name = label.forms[""][FG.name]
    return name.partition(",")[0] if label.kind == FG.Person else name
