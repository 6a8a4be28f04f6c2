"""A manifestation or event with all that a citation may say of it, in one reader's language."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from frbrgraph.display.citations.bylines import find_authors
from frbrgraph.graph.levels import group_by_property, read_text, read_year
from frbrgraph.graph.runs import Run, complete_date, read_run
from frbrgraph.grouping.titles.generic_titles import is_generic
from frbrgraph.grouping.titles.normalization import split_title
from frbrgraph.rdf import codes
from frbrgraph.rdf.labels import choose
from frbrgraph.rdf.terms import FG, RDF, Fact, Term, first_value, language_of, values
from frbrgraph.text import fold

_AUTHORSHIP = frozenset({"aut", "cre"})
_EDITORSHIP = frozenset({"edt", "edc", "com"})


def choose_texts(facts: Iterable[Fact], predicate: Term, language: str = "") -> list[str]:
    """Return a property's values in one language or script: the reader's, or else the cataloguer's."""
    found = sorted(set(values(facts, predicate)))
    tag = language_of(choose(found, language)) if len(found) > 1 else None
    return [text for term in found if tag in (None, language_of(term)) and (text := read_text(term))]


def read_boolean(facts: Iterable[Fact], predicate: Term) -> bool | None:
    return {"true": True, "1": True, "false": False, "0": False}.get(first_value(facts, predicate))


def read_integer(facts: Iterable[Fact], predicate: Term) -> int | None:
    digits = first_value(facts, predicate)
    return int(digits) if digits.removeprefix("-").isdecimal() else None


@dataclass(frozen=True)
class Credit:
    agent: Term
    name: str
    """In filing order, without dates."""
    heading: str
    personal: bool
    roles: frozenset[Term]
    responsibility: str
    """Primary, alternative or secondary."""
    of_work: bool
    suffix: str = ""
    """Such as `Jr.`"""
    default_name: str = ""
    """The name for a reader who asks for no language."""

    @property
    def relators(self) -> set[str]:
        return {codes.code_of(codes.broader_role(role)) for role in self.roles}

    @property
    def only_author(self) -> bool:
        return all(codes.code_of(role) in _AUTHORSHIP for role in self.roles)


@dataclass(frozen=True)
class Cited:
    entity: Term
    facts: list[Fact]
    """Its own, and those that it inherits."""
    above: list[Fact]
    """Those of its title, expression and work."""
    credits: list[Credit]
    """One for each agent, in order."""
    copies: list[list[Fact]]
    language: str
    """What the reader asked for, if anything."""
    address_order: tuple[str, ...] = ()
    """Its addresses in the order of its record."""
    work: list[Fact] = field(default_factory=list)
    """The facts of its work alone."""

    def list_addresses(self) -> list[str]:
        """Return the access addresses, the best to open first."""
        stated = self.all(FG.accessAddress)
        return list(
            dict.fromkeys([*(address for address in self.address_order if address in stated), *stated])
        )

    def all(self, predicate: Term) -> list[str]:
        return choose_texts(self.facts, predicate, self.language)

    def joined(self, predicate: Term, separator: str = " ; ") -> str:
        return separator.join(self.all(predicate))

    def at_any_level(self, predicate: Term) -> list[str]:
        return choose_texts(self.facts + self.above, predicate, self.language)

    @property
    def is_event(self) -> bool:
        return (RDF.type, FG.Event) in self.facts

    @property
    def title(self) -> str:
        own = self.all(FG.titleProper) or self.all(FG.title)
        return next(iter(own or choose_texts(self.above, FG.title, self.language)), "[Untitled]")

    @cached_property
    def year(self) -> int | None:
        return read_year(group_by_property(self.facts))

    @cached_property
    def run(self) -> Run | None:
        return read_run(group_by_property(self.facts))

    @property
    def date(self) -> str:
        """As transcribed, or else from the years."""
        transcribed = self.joined(FG.dateOfPublication, ", ")
        if self.run and (completed := complete_date(transcribed, self.run)):
            return completed
        if transcribed:
            return transcribed
        if self.year is None:
            return self.joined(FG.copyrightDate, ", ")
        last = read_integer(self.facts, FG.lastYear)
        return f"{self.year}-{last}" if last and last != self.year else str(self.year)

    @property
    def host(self) -> str:
        """The publication that a component part is in. What has a publisher of its own is not one."""
        separate = self.all(FG.publisher) and self.all(FG.modeOfIssuance) != ["part"]
        notes = [] if separate else self.all(FG.historyNote)
        return next((note.removeprefix("In: ") for note in notes if note.startswith("In: ")), "")

    @property
    def role_language(self) -> str:
        cataloguing = values(self.facts, FG.languageOfCataloguing)
        return self.language or (codes.language_tag(codes.code_of(min(cataloguing))) if cataloguing else "")

    @property
    def creators(self) -> list[Credit]:
        """Those who are chiefly responsible. An event's secondary credits never are, whatever their role."""
        return [
            credit
            for credit in self.credits
            if credit.responsibility != "secondary"
            or (not self.is_event and credit.of_work and not credit.relators.isdisjoint(_AUTHORSHIP))
        ] or self._find_authors_in_statement()

    def _find_authors_in_statement(self) -> list[Credit]:
        """Older rules enter a work of more than three authors under its title, and give them no role."""
        persons = {credit.name: credit for credit in self.credits if credit.personal and not credit.roles}
        statement = "" if self.is_event else self.joined(FG.statementOfResponsibility)
        return [persons[name] for name in find_authors(statement, list(persons))]

    @property
    def original_title(self) -> str:
        """The title of the work, if this is a translation under another title. `Poems` is no title."""
        originals, own = set(values(self.work, FG.originalLanguage)), set(values(self.facts, FG.language))
        is_translated = originals.isdisjoint(own) if originals and own else bool(self.translators)
        if self.is_event or not (is_translated or values(self.above, FG.translationOf)):
            return ""
        tag = codes.language_tag(codes.code_of(min(originals))) if originals else ""
        title = next(iter(choose_texts(self.work, FG.title, tag)), "")
        # Where no record names the original, the work has a translation's title, perhaps cut differently.
        shorter, longer = sorted((f"{fold(title)} ", f"{fold(self.title)} "), key=len)
        return "" if longer.startswith(shorter) or is_generic(split_title(title)) else title

    @property
    def editors(self) -> list[Credit]:
        return [credit for credit in self.credits if not credit.relators.isdisjoint(_EDITORSHIP)]

    @property
    def translators(self) -> list[Credit]:
        return [credit for credit in self.credits if "trl" in credit.relators]
