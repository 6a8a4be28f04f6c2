"""Give every entity its heading (Yee 0.6), in each language of its parts, and its variant headings."""

from collections.abc import Mapping

from frbrgraph.graph import identifiers, parts
from frbrgraph.graph.expressions import build_additions, extend_heading
from frbrgraph.graph.labels import Labels, get_creator, pair_name_and_title
from frbrgraph.graph.levels import Levels, read_text
from frbrgraph.graph.publications import build_heading
from frbrgraph.rdf.ontology import NAMED
from frbrgraph.rdf.terms import FG, SKOS, Statements, Term, language_of, literal, value_of

Headings = dict[str, str]
"""By language tag."""


def add_headings(subgraphs: Mapping[Term, Statements | Levels], labels: Labels) -> dict[Term, Levels]:
    """Add all headings, in place. This is quickest on some hundreds of subgraphs at a time."""
    indexed = {root: Levels.of(subgraph) for root, subgraph in subgraphs.items()}
    named: list[tuple[Term, Levels]] = []
    works: list[tuple[Term, Levels]] = []
    for levels in indexed.values():
        for top in levels.list_roots():
            kind = levels.kinds[top]
            if kind in NAMED:
                named.append((top, levels))
            elif kind == FG.Work:
                works.append((top, levels))
            else:
                _add_headings_downward(top, levels, "")
    _add_name_headings(named)
    _add_work_headings(works, labels)
    return indexed


def add_plain_heading(root: Term, levels: Levels, labels: Labels) -> bool:
    """Add a subgraph's headings with no query, if nothing needs assembling, and return whether it did.

    That is true of most: in each language, a name with no additions, or a title with none after the heading
    of any creator.
    """
    kind = levels.kinds.get(root, "")
    if len(levels.kinds) - len(levels.parents) != 1 or not (kind == FG.Work or kind in NAMED):
        return False
    forms, values = parts.read_forms(root, levels), levels.values[root]
    if any(len(form) > 1 for form in forms.values()):
        return False
    if kind != FG.Work:
        headings = {lang: form[FG.name] for lang, form in forms.items()}
        _state_with_variants(root, levels, headings, values.get(FG.variantName, []))
        return True
    creator = get_creator(values, labels)
    if creator and not creator.headings.keys() >= creator.forms.keys():
        return False
    names, headings = {}, {}
    for lang, (_, title) in pair_name_and_title(root, levels, labels).items():
        names[lang] = creator.headings[creator.find_nearest_language(lang)] if creator else ""
        headings[lang] = parts.append_element(names[lang], title[FG.title])
    _state_work_headings(root, levels, names, headings, labels)
    return True


def _add_name_headings(agents: list[tuple[Term, Levels]]) -> None:
    """Add the headings of agents, and of concepts, whose headings are made in the same way."""
    named = [parts.read_forms(agent, levels) for agent, levels in agents]
    texts = iter(identifiers.assemble_agents([form for forms in named for form in forms.values()]))
    for (agent, levels), forms in zip(agents, named, strict=True):
        headings = {lang: next(texts) for lang in forms}
        _state_with_variants(agent, levels, headings, levels.values[agent].get(FG.variantName, []))


def _add_work_headings(works: list[tuple[Term, Levels]], labels: Labels) -> None:
    """Assemble the creators' headings, and then those of the works, which begin with them."""
    forms = [pair_name_and_title(work, levels, labels) for work, levels in works]
    creators = {
        tuple(name.items()): name for by_language in forms for name, _ in by_language.values() if name
    }
    named = dict(zip(creators, identifiers.assemble_agents(list(creators.values())), strict=True))
    names = [
        {lang: named.get(tuple(name.items()), "") for lang, (name, _) in by_language.items()}
        for by_language in forms
    ]
    wanted = [
        (name[lang], title)
        for name, by_language in zip(names, forms, strict=True)
        for lang, (_, title) in by_language.items()
    ]
    texts = iter(identifiers.assemble_works(wanted))
    for (work, levels), name in zip(works, names, strict=True):
        _state_work_headings(work, levels, name, {lang: next(texts) for lang in name}, labels)


def _state_work_headings(
    work: Term, levels: Levels, creator_headings: Headings, headings: Headings, labels: Labels
) -> None:
    """State a work's headings and variants, and those of all below it."""
    variants = [
        _make_name_title(creator_headings, title) for title in levels.values[work].get(FG.variantTitle, ())
    ]
    _state_with_variants(work, levels, headings, variants)
    if work in levels.children:
        _add_child_headings(work, levels, headings, labels)


def _add_child_headings(work: Term, levels: Levels, headings: Headings, labels: Labels) -> None:
    additions = build_additions(work, levels, labels, list(headings))
    for child in levels.children[work]:
        if child in additions:
            own = {lang: extend_heading(headings[lang], additions[child][lang]) for lang in headings}
            _state_headings(child, levels, own)
            for below in levels.children.get(child, ()):
                _add_headings_downward(below, levels, own[""])
        else:
            _add_headings_downward(child, levels, headings[""])


def _add_headings_downward(entity: Term, levels: Levels, parent_heading: str) -> None:
    heading = build_heading(levels.kinds[entity], levels.values[entity], parent_heading)
    levels.state(entity, SKOS.prefLabel, [literal(heading)])
    for child in levels.children.get(entity, ()):
        _add_headings_downward(child, levels, heading)


def _make_name_title(names: Headings, title: Term) -> Term:
    """Put the creator's heading before a variant title, in the title's language if there is one."""
    lang = language_of(title)
    return literal(parts.append_element(names.get(lang, names[""]), read_text(title)), lang)


def _state_with_variants(entity: Term, levels: Levels, headings: Headings, variants: list[Term]) -> None:
    """State headings and variants. A written heading that the parts do not give is a variant (Yee 0.10)."""
    values = levels.values[entity]
    if variants or SKOS.prefLabel in values:
        others = {*variants, *values.get(SKOS.prefLabel, ()), *values.get(SKOS.altLabel, ())}
        texts = set(headings.values())
        levels.state(entity, SKOS.altLabel, sorted(label for label in others if value_of(label) not in texts))
    _state_headings(entity, levels, headings)


def _state_headings(entity: Term, levels: Levels, headings: Headings) -> None:
    levels.state(entity, SKOS.prefLabel, [literal(text, lang) for lang, text in headings.items()])
