"""Gives every entity its heading (Yee 0.6), in each language of its parts, and its variant headings."""

from collections.abc import Mapping

from frbrgraph.graph import identifiers, parts
from frbrgraph.graph.expressions import additions_to, extended
from frbrgraph.graph.labels import Labels, creator_of, name_and_title
from frbrgraph.graph.levels import Levels, text_in
from frbrgraph.graph.publications import heading_below
from frbrgraph.rdf.ontology import NAMED
from frbrgraph.rdf.terms import FG, SKOS, Statements, Term, language_of, literal, value_of

Headings = dict[str, str]
"""By language tag."""


def add_headings(families: Mapping[Term, Statements | Levels], labels: Labels) -> dict[Term, Levels]:
    """Works in place, and is quickest on some hundreds of families at a time."""
    read = {root: Levels.of(family) for root, family in families.items()}
    named: list[tuple[Term, Levels]] = []
    works: list[tuple[Term, Levels]] = []
    for levels in read.values():
        for top in levels.tops():
            kind = levels.kinds[top]
            if kind in NAMED:
                named.append((top, levels))
            elif kind == FG.Work:
                works.append((top, levels))
            else:
                _head_below(top, levels, "")
    _head_named(named)
    _head_works(works, labels)
    return read


def add_plain_heading(root: Term, levels: Levels, labels: Labels) -> bool:
    """Does the same for a family whose identifier has nothing to assemble, and says whether it was one.

    That is most: a name with no additions, or a title with none after the heading of any creator.
    """
    kind = levels.kinds.get(root, "")
    if len(levels.kinds) - len(levels.parents) != 1 or not (kind == FG.Work or kind in NAMED):
        return False
    forms, values = parts.forms_of(root, levels), levels.values[root]
    if len(forms) > 1 or len(forms[""]) > 1:
        return False
    [text] = forms[""].values()
    if kind != FG.Work:
        _state_with_variants(root, levels, {"": text}, values.get(FG.variantName, []))
        return True
    creator = creator_of(values, labels)
    if creator and (len(creator.forms) > 1 or not creator.heading):
        return False
    name = creator.heading if creator else ""
    _head_work(root, levels, {"": name}, {"": parts.after(name, text)}, labels)
    return True


def _head_named(agents: list[tuple[Term, Levels]]) -> None:
    """A concept's heading is made as an agent's is."""
    named = [parts.forms_of(agent, levels) for agent, levels in agents]
    texts = iter(identifiers.of_agents([each for forms in named for each in forms.values()]))
    for (agent, levels), forms in zip(agents, named, strict=True):
        headings = {lang: next(texts) for lang in forms}
        _state_with_variants(agent, levels, headings, levels.values[agent].get(FG.variantName, []))


def _head_works(works: list[tuple[Term, Levels]], labels: Labels) -> None:
    forms = [name_and_title(work, levels, labels) for work, levels in works]
    creators = {tuple(name.items()): name for each in forms for name, _ in each.values() if name}
    named = dict(zip(creators, identifiers.of_agents(list(creators.values())), strict=True))
    names = [{lang: named.get(tuple(name.items()), "") for lang, (name, _) in each.items()} for each in forms]
    wanted = [
        (name[lang], title)
        for name, each in zip(names, forms, strict=True)
        for lang, (_, title) in each.items()
    ]
    texts = iter(identifiers.of_works(wanted))
    for (work, levels), name in zip(works, names, strict=True):
        _head_work(work, levels, name, {lang: next(texts) for lang in name}, labels)


def _head_work(work: Term, levels: Levels, name: Headings, headings: Headings, labels: Labels) -> None:
    """`name` is the creator's."""
    variants = [_name_title(name, title) for title in levels.values[work].get(FG.variantTitle, ())]
    _state_with_variants(work, levels, headings, variants)
    if work in levels.children:
        _head_children(work, levels, headings, labels)


def _head_children(work: Term, levels: Levels, headings: Headings, labels: Labels) -> None:
    additions = additions_to(work, levels, labels, list(headings))
    for child in levels.children[work]:
        if child in additions:
            own = {lang: extended(headings[lang], additions[child][lang]) for lang in headings}
            _state(child, levels, own)
            for below in levels.children.get(child, ()):
                _head_below(below, levels, own[""])
        else:
            _head_below(child, levels, headings[""])


def _head_below(entity: Term, levels: Levels, above: str) -> None:
    heading = heading_below(levels.kinds[entity], levels.values[entity], above)
    levels.state(entity, SKOS.prefLabel, [literal(heading)])
    for child in levels.children.get(entity, ()):
        _head_below(child, levels, heading)


def _name_title(names: Headings, title: Term) -> Term:
    lang = language_of(title)
    return literal(parts.after(names.get(lang, names[""]), text_in(title)), lang)


def _state_with_variants(entity: Term, levels: Levels, headings: Headings, variants: list[Term]) -> None:
    """A heading that was stated, but is not the one that the parts give, stays as a variant (Yee 0.10)."""
    values = levels.values[entity]
    if variants or SKOS.prefLabel in values:
        others = {*variants, *values.get(SKOS.prefLabel, ()), *values.get(SKOS.altLabel, ())}
        texts = set(headings.values())
        levels.state(entity, SKOS.altLabel, sorted(each for each in others if value_of(each) not in texts))
    _state(entity, levels, headings)


def _state(entity: Term, levels: Levels, headings: Headings) -> None:
    levels.state(entity, SKOS.prefLabel, [literal(text, lang) for lang, text in headings.items()])
