"""A description in the making, which the rules of a dialect fill in field by field."""

import re
from collections.abc import Iterable
from functools import lru_cache
from operator import itemgetter
from typing import Literal, NamedTuple

from msgspec.structs import replace

from frbrgraph.description import Concept, Description, Level, Link, Name, Notice, Title, WorkName
from frbrgraph.rdf import codes, individual_languages
from frbrgraph.rdf.terms import FG, Fact, Term, literal
from frbrgraph.readers.mapping import scripts
from frbrgraph.readers.marc.record import Field, Record

NO_FIELD = Field("")
_PREDICATE = itemgetter(0)
_WORDS = re.compile(r"\w+").findall
_TAG_SCHEMES = ("rfc", "bcp")
_NO_LANGUAGE = ("", "|||", "###", "???", "xxx", "n/a")


Function = Literal["publication", "production", "distribution", "manufacture", "copyright"]
Stage = Literal["earliest", "intervening", "latest"]
DateKind = Literal["single", "run", "uncertain", "reproduction"]


class CodedDates(NamedTuple):
    """The two dates of the coded data, as written. Their kind says what the second is to the first."""

    kind: DateKind = "single"
    first: str = ""
    last: str = ""
    place: str = ""


class Imprint(NamedTuple):
    """A field of the publication area, which waits until the record's others are known."""

    field: Field
    function: Function
    sequence: Stage
    codes: str
    """Of the subfields for place, name and date."""
    manufacture_codes: str
    script: str


class Draft:
    def __init__(self, record: Record, description: Description) -> None:
        self.description = description
        self.leader = record.leader.ljust(24)
        self.fields = record.fields
        self.facts: dict[Level, list[Fact]] = {
            "work": description.work,
            "expression": description.expression,
            "manifestation": description.manifestation,
        }
        self.script = ""
        """The language tag of the field being read, if that repeats another in a different script."""
        self.in_other_scripts: dict[Field, list[Field]] = {}
        """The repetitions of each field that has any."""
        self.credits_in_notes: list[str] = []
        self.coded_dates = CodedDates()
        self.keeps_coded_years = False
        """True where a profile checks the years as coded, so that they must not be mended."""
        self.imprints: list[Imprint] = []
        self.is_tactile = False
        self.is_manuscript = self.leader[6] in "bdft"
        self._fields_of: dict[Name | Link, str] = {}
        self._first = {field.tag: field for field in reversed(record.fields)}

    def has(self, *tags: str) -> bool:
        return not self._first.keys().isdisjoint(tags)

    def first(self, tag: str) -> Field:
        """The first field with this tag, or an empty one."""
        return self._first.get(tag, NO_FIELD)

    def every(self, *tags: str) -> list[Field]:
        return [field for field in self.fields if field.tag in tags] if self.has(*tags) else []

    def repetitions(self, field: Field) -> list[Field]:
        return self.in_other_scripts.get(field, []) if self.in_other_scripts else []

    def tag_for(self, text: str) -> str:
        """The language tag for text in another script."""
        return scripts.tag_for(text, self.description.languages + self.description.original_languages)

    def tagged(self, titles: Iterable[Title]) -> tuple[Title, ...]:
        """Titles in other scripts, each with its language tag."""
        return tuple(replace(title, language=self.tag_for(title.main)) for title in titles if title.main)

    def say(self, level: Level, predicate: Term, text: str) -> None:
        """Adds a fact whose value is text, unless there is none."""
        if text := text.strip():
            self.facts[level].append((predicate, literal(text, self.script)))

    def state(self, level: Level, predicate: Term, value: Term | None) -> None:
        if value:
            self.facts[level].append((predicate, value))

    def states(self, level: Level, predicate: Term) -> bool:
        return predicate in map(_PREDICATE, self.facts[level])

    def link(self, predicate: Term, target: Name | Concept | WorkName | None) -> None:
        if target and (not isinstance(target, WorkName) or target.title.main):
            self.description.links.append(Link(predicate, target))

    def warn(self, kind: str, message: str, place: str) -> None:
        self.description.notices.append(Notice(kind, message, place))

    def pass_over(self, field: Field) -> None:
        """Counts a field as not mapped."""
        self.description.unmapped.append(field.tag)

    def language(self, text: str, place: str, *, original: bool = False, scheme: str = "") -> None:
        """Adds the language of the content, or of its original, from a code or several run together."""
        text = text.strip()
        known = self.description.original_languages if original else self.description.languages
        for term in _languages_in(text, scheme):
            if term is None:
                self.warn("unknown language code", f'"{text}" is not a language code; kept as text.', place)
            elif (code := _get_grouping_code(term)) not in known:
                known.append(code)
            if original:
                self.state("work", FG.originalLanguage, term or literal(text))
            else:
                self.state("expression", FG.language, term or literal(text))

    def note_field(self, place: str, credits_before: int, links_before: int) -> None:
        """Remember that the contributions and links after these many came from the field at `place`."""
        for contribution in self.description.contributions[credits_before:]:
            self._fields_of.setdefault(contribution.agent, place)
        for link in self.description.links[links_before:]:
            self._fields_of.setdefault(link, place)

    def finished(self) -> Description:
        """The description, with whatever the record said twice said once."""
        description = self.description
        for facts in self.facts.values():
            facts[:] = dict.fromkeys(facts)
        description.links = list(dict.fromkeys(description.links))
        description.identifiers = list(filter(None, dict.fromkeys(description.identifiers)))
        field_of = self._fields_of.get
        description.credit_fields = [field_of(credit.agent, "") for credit in description.contributions]
        description.link_fields = [field_of(link, "") for link in description.links]
        return description


@lru_cache(maxsize=1024)
def _languages_in(text: str, scheme: str) -> tuple[Term | None, ...]:
    """Read `eng`, `(eng)`, `araeng.` or `eng, fre`. None stands for text that is no code."""
    if text.lower() in _NO_LANGUAGE:
        return ()
    words = _WORDS(text)
    if scheme.startswith(_TAG_SCHEMES):
        words = words[:1]
    if len(words) == 1 and len(words[0]) == 2:
        return (codes.language(words[0]),)
    written = [word[at : at + 3] for word in words for at in range(0, len(word), 3)]
    # Most slips of three letters are some language of ISO 639-3, so the field must name that list.
    look_up = _find_individual_language if scheme.startswith((*_TAG_SCHEMES, "iso6393")) else codes.language
    found = tuple(look_up(code) if len(code) == 3 else None for code in written)
    return found if found and all(found) else (codes.language_typed(text.strip(".,;()[]")),)


def _find_individual_language(code: str) -> Term | None:
    """ISO 639-3 comes first: its `gag` is Gagauz, where MARC's withdrawn code was Galician."""
    individual = individual_languages.find_by_code(code)
    return individual.term if individual else codes.language(code)


@lru_cache(maxsize=1024)
def _get_grouping_code(language: Term) -> str:
    """Count Mandarin as Chinese, since another record of the same edition may say no more than that."""
    individual = individual_languages.find_by_term(language)
    return (individual and individual.macrolanguage) or codes.code_of(language)
