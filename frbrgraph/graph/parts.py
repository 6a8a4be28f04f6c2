"""Read the parts of an agent's or a work's heading, such as name, dates and qualifiers, by language."""

from frbrgraph.graph.levels import Levels, Values, read_text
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

DERIVED_QUALIFIERS = (FG.languageQualifier, FG.yearQualifier, FG.derivedQualifier)
"""Those of an expression that every load works out afresh."""

_AGENT_PARTS = (*NAME_PARTS, *AGENT_QUALIFIERS)
_WORK_PARTS = (*TITLE_PARTS, *QUALIFIERS)
_UNNAMED, _UNTITLED = literal("[Unnamed]"), literal("[Untitled]")


def read_forms(entity: Term, levels: Levels) -> dict[str, Parts]:
    """Return the parts of a work's, an agent's or a concept's heading, for each language tag in use.

    The empty tag is always there, and comes first. A work's creator is not among its parts.
    """
    forms = levels.forms.get(entity)
    if forms is None:
        is_work = levels.kinds[entity] == FG.Work
        plain = _read_simple_parts(levels.values[entity], _WORK_PARTS if is_work else _AGENT_PARTS)
        forms = levels.forms[entity] = (
            {"": plain} if plain else _split_by_language(_read_stated_parts(entity, levels))
        )
    return forms


def read_nearest_form(entity: Term, levels: Levels, lang: str) -> Parts:
    """Return an entity's parts in `lang`, or in the nearest language that each has."""
    forms = read_forms(entity, levels)
    return forms.get(lang) or (
        forms[""] if len(forms) == 1 else choose_language(_read_stated_parts(entity, levels), lang)
    )


def choose_language(parts: Values, lang: str) -> Parts:
    """Pick each part's text in `lang`, or in the nearest language. A repeated part is joined into one.

    A title's fg:otherQualifier holds only in its own language, since a conflict may be in that alone.
    """
    if FG.otherQualifier in parts and FG.title in parts:
        holding = [value for value in parts[FG.otherQualifier] if language_of(value) in ("", lang)]
        parts = {name: values for name, values in (parts | {FG.otherQualifier: holding}).items() if values}
    return _drop_repeated_music_parts(
        {name: _join_repeated(name, values, lang) for name, values in parts.items()}
    )


def append_element(heading: str, addition: str) -> str:
    """Add an element to a heading after a full stop, unless a mark is there already (Yee 1.1.1).

    >>> append_element("Austen, Jane", "Emma"), append_element("Atwood, Margaret, 1939-", "Surfacing")
    ('Austen, Jane. Emma', 'Atwood, Margaret, 1939- Surfacing')
    """
    if not heading or not addition:
        return heading or addition
    return f"{heading} {addition}" if heading[-1] in ".?!-" else f"{heading}. {addition}"


def _read_simple_parts(values: Values, names: tuple[Term, ...]) -> Parts | None:
    """Read the usual case quickly: a name or title, and one untagged text for each part. Otherwise None."""
    if names[0] not in values:
        return None
    parts = {}
    for name in names:
        if stated := values.get(name):
            if len(stated) > 1 or stated[0][-1] != '"' or not (text := read_text(stated[0])):
                return None
            parts[name] = text
    return _drop_repeated_music_parts(parts) if len(parts) > 1 else parts


def _drop_repeated_music_parts(parts: Parts) -> Parts:
    """Drop a medium, number or key that the title holds already, as the title of a movement does."""
    title = parts.get(FG.title, "")
    if ", " not in title:
        return parts
    return {name: text for name, text in parts.items() if name not in MUSIC_PARTS or f", {text}" not in title}


def _read_stated_parts(entity: Term, levels: Levels) -> Values:
    """Return the parts in all their languages. An untitled work is given a title (Yee 1.1.3.1)."""
    values = levels.values[entity]
    names = _WORK_PARTS if levels.kinds[entity] == FG.Work else _AGENT_PARTS
    parts = {name: texts for name in names if (texts := _keep_texts(values.get(name, [])))}
    if names[0] in parts:
        return parts
    if FG.principalCreator not in values and (whole := _read_whole_heading(values, names[0])):
        return whole
    if names is _AGENT_PARTS:
        return {FG.name: _choose_or_default(values, FG.variantName, _UNNAMED)} | parts
    titled = next(
        (candidate for candidate in (values, *levels.list_issues(entity)) if FG.titleProper in candidate),
        values,
    )
    return {
        FG.title: _choose_or_default(
            titled, FG.titleProper, *_choose_or_default(values, FG.variantTitle, _UNTITLED)
        )
    } | parts


def _split_by_language(parts: Values) -> dict[str, Parts]:
    langs = {"", *(language_of(value) for values in parts.values() for value in values)}
    return {lang: choose_language(parts, lang) for lang in sorted(langs)}


def _join_repeated(name: Term, values: list[Term], lang: str) -> str:
    best = choose(values, lang)
    if len(values) == 1 or name in (FG.name, FG.title):
        return read_text(best)
    texts = sorted({read_text(value) for value in values if language_of(value) == language_of(best)})
    return (" : " if name in QUALIFIERS else ", ").join(texts)


def _keep_texts(values: list[Term]) -> list[Term]:
    return [value for value in values if value[0] == '"' and read_text(value)]


def _read_whole_heading(values: Values, name: Term) -> Values:
    """Take a heading that somebody wrote with no parts as its own only part."""
    labels = _keep_texts(values.get(SKOS.prefLabel, []))
    return {name: labels} if labels else {}


def _choose_or_default(values: Values, name: Term, default: Term) -> list[Term]:
    return [choose(_keep_texts(values.get(name, [])) or [default])]
