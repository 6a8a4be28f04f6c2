"""The parts from which the identifier of an agent or a work is assembled, in one language at a time."""

from frbrgraph.graph.levels import Levels, Values, text_in
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import FG, SKOS, Term, language_of, literal

Parts = dict[Term, str]
"""One text for each part that an identifier has."""

NAME_PARTS = (FG.name, FG.fullerName, FG.nameAddition, FG.lifeDates)
MUSIC_PARTS = (FG.mediumOfPerformance, FG.numericDesignation, FG.key)
TITLE_PARTS = (FG.title, *MUSIC_PARTS)
QUALIFIERS = (
    FG.qualifier,
    FG.formQualifier,
    FG.bodyQualifier,
    FG.placeQualifier,
    FG.dateQualifier,
    FG.otherQualifier,
)
"""In the order of Yee 1.1.2.3, after the one that a cataloguer supplied whole."""

AGENT_QUALIFIERS = (FG.qualifier, FG.formQualifier, FG.dateQualifier, FG.placeQualifier, FG.otherQualifier)
"""A conference gives its date before its place."""

_OF_AGENT = (*NAME_PARTS, *AGENT_QUALIFIERS)
_OF_WORK = (*TITLE_PARTS, *QUALIFIERS)
_UNNAMED, _UNTITLED = literal("[Unnamed]"), literal("[Untitled]")


def forms_of(entity: Term, levels: Levels) -> dict[str, Parts]:
    """The parts of a work's, an agent's or a concept's identifier, for each tag that any of them has.

    The empty tag is always one, and comes first. A work's creator is not among its parts.
    """
    forms = levels.forms.get(entity)
    if forms is None:
        is_work = levels.kinds[entity] == FG.Work
        plain = _plain(levels.values[entity], _OF_WORK if is_work else _OF_AGENT)
        forms = levels.forms[entity] = {"": plain} if plain else _by_language(_stated(entity, levels))
    return forms


def nearest(entity: Term, levels: Levels, lang: str) -> Parts:
    forms = forms_of(entity, levels)
    return forms.get(lang) or (forms[""] if len(forms) == 1 else in_language(_stated(entity, levels), lang))


def in_language(parts: Values, lang: str) -> Parts:
    """Each part in `lang`, or failing that in what comes nearest. A repeated part is joined into one."""
    return _said_once({name: _joined(name, values, lang) for name, values in parts.items()})


def after(heading: str, addition: str) -> str:
    """The next element of a heading follows a full stop, unless a mark is there already (Yee 1.1.1)."""
    if not heading or not addition:
        return heading or addition
    return f"{heading} {addition}" if heading[-1] in ".?!-" else f"{heading}. {addition}"


def _plain(values: Values, names: tuple[Term, ...]) -> Parts | None:
    """The usual case, in which there is a name or a title, and each part has one untagged text."""
    if names[0] not in values:
        return None
    parts = {}
    for name in names:
        if stated := values.get(name):
            if len(stated) > 1 or stated[0][-1] != '"' or not (text := text_in(stated[0])):
                return None
            parts[name] = text
    return _said_once(parts) if len(parts) > 1 else parts


def _said_once(parts: Parts) -> Parts:
    """The title of a movement has the medium, number and key within it."""
    title = parts.get(FG.title, "")
    if ", " not in title:
        return parts
    return {name: text for name, text in parts.items() if name not in MUSIC_PARTS or f", {text}" not in title}


def _stated(entity: Term, levels: Levels) -> Values:
    """The parts in all their languages. Yee 1.1.3.1: an untitled work is given a title."""
    values = levels.values[entity]
    names = _OF_WORK if levels.kinds[entity] == FG.Work else _OF_AGENT
    parts = {name: texts for name in names if (texts := _with_text(values.get(name, [])))}
    if names[0] in parts:
        return parts
    if FG.principalCreator not in values and (whole := _written_whole(values, names[0])):
        return whole
    if names is _OF_AGENT:
        return {FG.name: _any(values, FG.variantName, _UNNAMED)} | parts
    titled = next((each for each in (values, *levels.issues(entity)) if FG.titleProper in each), values)
    return {FG.title: _any(titled, FG.titleProper, *_any(values, FG.variantTitle, _UNTITLED))} | parts


def _by_language(parts: Values) -> dict[str, Parts]:
    langs = {"", *(language_of(value) for values in parts.values() for value in values)}
    return {lang: in_language(parts, lang) for lang in sorted(langs)}


def _joined(name: Term, values: list[Term], lang: str) -> str:
    best = choose(values, lang)
    if len(values) == 1 or name in (FG.name, FG.title):
        return text_in(best)
    texts = sorted({text_in(value) for value in values if language_of(value) == language_of(best)})
    return (" : " if name in QUALIFIERS else ", ").join(texts)


def _with_text(values: list[Term]) -> list[Term]:
    return [value for value in values if value[0] == '"' and text_in(value)]


def _written_whole(values: Values, name: Term) -> Values:
    """A heading that somebody wrote with no parts is its own only part."""
    labels = _with_text(values.get(SKOS.prefLabel, []))
    return {name: labels} if labels else {}


def _any(values: Values, name: Term, otherwise: Term) -> list[Term]:
    return [choose(_with_text(values.get(name, [])) or [otherwise])]
