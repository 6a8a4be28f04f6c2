"""Work out what an expression's heading adds to its work's (Yee 2.1).

The language of a translation, the name of the version, its date and any change of medium or key come first.
Expressions that still agree are told apart in brackets: `. English. 1904 (Garnett)`.
"""

from collections.abc import Callable, Hashable, Iterable
from operator import methodcaller

from frbrgraph.graph.labels import Labels, get_short_name
from frbrgraph.graph.levels import Levels, Values, get_min_text, read_text, read_year
from frbrgraph.graph.parts import append_element, choose_language
from frbrgraph.graph.publications import choose_text
from frbrgraph.rdf import codes, macrolanguages
from frbrgraph.rdf.terms import FG, Term
from frbrgraph.text import fold

_NAMES_GIVEN = 2
_ELEMENTS = frozenset(
    (
        FG.translationOf,
        FG.title,
        FG.dateOfExpression,
        FG.mediumOfPerformance,
        FG.key,
        FG.arrangementOf,
        FG.otherQualifier,
    )
)


class _Version:
    """One expression's elements, in one language."""

    def __init__(self, entity: Term, work: Values, levels: Levels, lang: str) -> None:
        self.entity, self.values, self._lang = entity, levels.values[entity], lang
        self._levels = levels
        languages, originals = self.values.get(FG.language, []), work.get(FG.originalLanguage)
        is_other = originals and not all(macrolanguages.is_among(code, originals) for code in languages)
        translated = FG.translationOf in self.values or bool(is_other)
        self.is_original = not translated and bool(originals)
        self.language = self.format_languages() if translated and len(set(languages)) == 1 else ""
        self.name = self._read_part(FG.title)
        self.date = min(map(read_text, self.values.get(FG.dateOfExpression, ())), default="")
        changed = [
            self._read_part(name)
            for name in (FG.mediumOfPerformance, FG.key)
            if self._differs_from_work(name, work)
        ]
        self.music = ", ".join(changed) or ("arr." if FG.arrangementOf in self.values else "")
        self.bracketed = [self._read_part(FG.otherQualifier)] if FG.otherQualifier in self.values else []

    def __str__(self) -> str:
        elements = ""
        for element in (self.language, self.name, self.date, self.music):
            elements = append_element(elements, element)
        brackets = f" ({' : '.join(self.bracketed)})" if self.bracketed else ""
        return (f". {elements}" if elements else "") + brackets

    def format_languages(self) -> str:
        return self.format_codes(FG.language, " and ")

    def format_codes(self, name: Term, mark: str = ", ") -> str:
        return mark.join(
            sorted({codes.label(code, self._lang or "en") for code in self.values.get(name, ())})
        )

    def find_earliest_text(self, name: Term) -> str:
        """Return a property's text on the earliest manifestation that has it."""
        return next(
            (choose_text(issue, name) for issue in self._levels.list_issues(self.entity) if name in issue), ""
        )

    def find_first_year(self) -> str:
        return str(next(filter(None, map(read_year, self._levels.list_issues(self.entity))), ""))

    def format_contributors(self, labels: Labels) -> str:
        names = (
            get_short_name(labels[agent])
            for agent in self._levels.list_contributors(self.entity)
            if agent in labels
        )
        return " and ".join(list(dict.fromkeys(names))[:_NAMES_GIVEN])

    def _read_part(self, name: Term) -> str:
        return choose_language({name: self.values[name]}, self._lang)[name] if name in self.values else ""

    def _differs_from_work(self, name: Term, work: Values) -> bool:
        return name in self.values and name in work and set(self.values[name]) != set(work[name])


def build_additions(
    work: Term, levels: Levels, labels: Labels, langs: list[str]
) -> dict[Term, dict[str, str]]:
    """Return the text that follows the work's heading, for each expression of `work` and each language."""
    expressions = [child for child in levels.children.get(work, ()) if levels.kinds[child] == FG.Expression]
    if len(expressions) == 1 and _adds_nothing(levels.values[expressions[0]], levels.values[work]):
        return {expressions[0]: dict.fromkeys(langs, "")}
    additions: dict[Term, dict[str, str]] = {expression: {} for expression in expressions}
    for lang in langs:
        versions = [_Version(expression, levels.values[work], levels, lang) for expression in expressions]
        if len(versions) > 1:
            _tell_apart(versions, labels)
        for version in versions:
            additions[version.entity][lang] = str(version)
    return additions


def extend_heading(heading: str, addition: str) -> str:
    """Put an expression's addition after its work's heading, without doubling a full stop."""
    return append_element(heading, addition[2:]) if addition.startswith(". ") else heading + addition


def _adds_nothing(expression: Values, work: Values) -> bool:
    """Detect the usual case: an original that states no element of a heading."""
    languages = expression.get(FG.language)
    return _ELEMENTS.isdisjoint(expression) and work.get(FG.originalLanguage, languages) == languages


def _tell_apart(versions: list[_Version], labels: Labels) -> None:
    """Add elements until all versions differ: language, content type, year, contributors, and so on."""
    if len({version.format_languages() for version in versions}) > 1:
        for version in versions:
            if not version.is_original:
                version.language = version.format_languages()
    _add_in_brackets(versions, lambda version: version.format_codes(FG.contentType).capitalize())
    for alike in _group_alike(versions, lambda version: fold(str(version))):
        years = [version.date or version.find_first_year() for version in alike]
        if len(set(years)) > 1:
            for version, year in zip(alike, years, strict=True):
                version.date = year
    _add_in_brackets(versions, lambda version: version.format_contributors(labels))
    _add_in_brackets(
        versions, lambda version: get_min_text(version.values, FG.otherDistinguishingCharacteristic)
    )
    for name in (FG.editionStatement, FG.publisher, FG.extent):
        _add_in_brackets(versions, methodcaller("find_earliest_text", name))
    while clashes := _group_alike(versions, str):
        for alike in clashes:
            for number, version in enumerate(alike[1:], 2):
                version.bracketed.append(str(number))


def _add_in_brackets(versions: list[_Version], element: Callable[[_Version], str]) -> None:
    """Add an element to the versions that agree so far, where it makes a difference."""
    for alike in _group_alike(versions, lambda version: fold(str(version))):
        texts = [element(version) for version in alike]
        if len(set(map(fold, texts))) > 1:
            for version, text in zip(alike, texts, strict=True):
                version.bracketed += [text] if text else []


def _group_alike(versions: Iterable[_Version], key: Callable[[_Version], Hashable]) -> list[list[_Version]]:
    """Return the groups of two or more versions that have the same key."""
    groups: dict[Hashable, list[_Version]] = {}
    for version in versions:
        groups.setdefault(key(version), []).append(version)
    return [group for group in groups.values() if len(group) > 1]
