"""Which names are one person, family or body. A change of name is not a change of identity (Yee 0.10)."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from frbrgraph.description import Name
from frbrgraph.grouping import decisions as deciding
from frbrgraph.grouping import identifiers
from frbrgraph.grouping.agents.preferred_names import YEAR, preferred_name
from frbrgraph.grouping.decisions import Decision
from frbrgraph.grouping.partition import Partition, Step, Traits, Veto, traits_of
from frbrgraph.grouping.titles.titles import folded, number_in
from frbrgraph.grouping.word_lists import UNSPACED
from frbrgraph.text import fold

_TYPED_DATES = re.compile(r"(\D+?),? \(?(\d{3,4}\??-[\d.?]*)\)?")
_UNCERTAIN = re.compile(r"[^-]*(?:\?|\bca?\b|approx|circa|vers)")
_END_OF_TERM = re.compile(r"(?<=\d{4}-)\d{4}")
_CENTURY_OF_BIRTH = re.compile(r"(\d\d)(?:\d\d|\.\.)-")
_DIED = re.compile(r"(d|died|m|mort|gest|k|u)\b")
_ACTIVE = re.compile(r"\b(fl|active|actif|cent|century|siecle|jh)\b")
_GENERATIONS = {"jr": "junior", "junior": "junior", "fils": "junior", "sr": "senior", "pere": "senior"}


def _years_clash(ours: frozenset[str], theirs: frozenset[str]) -> bool:
    """Sources often differ by a year."""
    return all(abs(int(one) - int(other)) > 1 for one in ours for other in theirs)


_NUMBER = Veto("authority number", identifiers.clash)
_LOCAL_NUMBER = Veto("local authority number")
_DATED = (
    _NUMBER,
    Veto("year of birth"),
    Veto("year of death", _years_clash),
    Veto("fuller form"),
    Veto("numeral or generation"),
    Veto("name in Chinese characters"),
)
# Two libraries number one person differently, so a local number tells namesakes apart only if dates cannot.
WEAK_VETOES = (_LOCAL_NUMBER, Veto("dates"), Veto("addition"), Veto("spelling"))
VETOES = (*_DATED, Veto("century"), Veto("century of birth"), Veto("qualifier"), *WEAK_VETOES)
BY_FIRST_FORENAME = "same surname, first forename and dates"
_BY_NUMBER = "same authority number"
_BY_NUMBER_AND_NAME = "same authority number and surname"
_RULES = {
    _BY_NUMBER_AND_NAME: (),
    # A number that was copied into the wrong heading must not make two people one.
    _BY_NUMBER: (Veto("year of birth", _years_clash),),
    "same name and dates": _DATED,
    BY_FIRST_FORENAME: (*_DATED, Veto("first forename")),
    "same name and qualifier": VETOES,
    "same name": VETOES,
    "a variant of the name": VETOES,
}


class AgentGroup(Struct, frozen=True):
    members: list[int]
    preferred: Name


def heading(name: Name) -> str:
    text = f"{name.name} ({name.fuller_form})" if name.fuller_form else name.name
    text = f"{text} ({name.qualifier})" if name.qualifier else text
    return ", ".join(filter(None, (text, name.addition, name.dates)))


def label(name: Name) -> str:
    return "\t".join((heading(name), name.kind, *sorted(name.identifiers)))


def keys(name: Name) -> set[str]:
    return {"=" + label(name), *[key for _, key in _matches(name)]}


def _life(dates: str) -> tuple[str, str]:
    """The years of birth and death, where they are given."""
    if not dates or _ACTIVE.search(fold(dates)):
        return "", ""
    before, _, after = dates.replace("–", "-").partition("-")
    born, died = ((found[0].lstrip("0") if (found := YEAR.search(part)) else "") for part in (before, after))
    return ("", born) if _DIED.match(fold(dates)) and not died else (born, died)


def _with_dates_apart(name: Name) -> Name:
    """For dates that were typed into the name itself."""
    found = _TYPED_DATES.fullmatch(name.name) if name.kind == "Person" and not name.dates else None
    return replace(name, name=found[1], dates=found[2]) if found else name


def _qualifier(name: Name) -> str:
    return fold(_END_OF_TERM.sub("", name.qualifier)).replace(" ", "")


def _key(name: Name, text: str) -> str:
    if name.kind == "Person":
        return "person " + folded(text).replace(" ", "")
    # Each meeting of a conference is a body of its own.
    meeting = fold(f"{name.qualifier} {name.dates}") if name.kind == "Conference" else ""
    spelled = folded(text).removeprefix("the ").replace(" & ", " and ").replace(" dept ", " department ")
    return f"{'family' if name.kind == 'Family' else 'body'} {spelled.replace(' ', '')} {meeting}"


def _matches(name: Name) -> Iterator[tuple[str, str]]:
    for identifier in name.identifiers:
        for key in identifiers.keys(identifier, (one.name for one in (name, *name.variants))):
            yield _BY_NUMBER, key
    name = _with_dates_apart(name)
    key = _key(name, name.name)
    born, died = _life(name.dates)
    surname, _, forenames = name.name.partition(",")
    if born:
        yield "same name and dates", f"{key} {born}"
    if born and died and name.kind == "Person" and (given := fold(name.fuller_form or forenames).split()):
        yield BY_FIRST_FORENAME, f"{_key(name, surname)} {given[0][0]} {born}-{died}"
    if name.qualifier:
        yield "same name and qualifier", f"{key} ({_qualifier(name)})"
    yield "same name", key
    others = [other.text for other in name.other_scripts]
    if name.fuller_form and forenames:
        others.append(f"{surname} {name.fuller_form}")
    if name.kind == "Person" and forenames and " " in surname:
        # Catalogues divide `De Vries, Jan` and `Vries, Jan de` in different places.
        first, _, last = surname.rpartition(" ")
        others.append(f"{last} {forenames} {first}")
    # A bare surname or initialism among the variants could be anybody's.
    others += [other.name for other in name.variants if " " in other.name or UNSPACED.match(other.name)]
    for text in (name.name, *others):
        yield "a variant of the name", _key(name, text) if text is not name.name else key


def traits(name: Name) -> Traits:
    name = _with_dates_apart(name)
    born, died = _life(name.dates)
    addition = fold(name.addition).split()
    pairs = [
        ((_LOCAL_NUMBER if identifiers.is_local(one) else _NUMBER).name, one) for one in name.identifiers
    ]
    pairs += [
        ("year of birth", "" if _UNCERTAIN.match(name.dates) else born),
        ("year of death", died),
        ("fuller form", fold(name.fuller_form)),
    ]
    pairs += [
        ("qualifier", _qualifier(name)),
        ("addition", " ".join(addition)),
    ]
    pairs += [("numeral or generation", _GENERATIONS.get(word) or number_in(word)) for word in addition[:1]]
    if not born and not died:
        pairs.append(("dates", " ".join(re.findall(r"\d+", name.dates))))
    if century := _CENTURY_OF_BIRTH.match(name.dates):
        pairs.append(("century of birth", century[1] + ".."))
    # The centuries in which the person may have lived, so that `1950-` and `-1860` are two people.
    years = [int(born), int(born) + 60] if born else [int(year) for year in YEAR.findall(name.dates)]
    pairs += [("century", str(year // 100 + 1)) for year in (*years, *([int(died)] if died else []))]
    if name.kind == "Person":
        texts = (name.name, *(other.text for other in name.other_scripts))
        chinese = (folded(text).replace(" ", "") for text in texts if "\u3400" <= text[:1] <= "\u9fff")
        pairs += [("name in Chinese characters", text) for text in chinese]
        given = fold(name.fuller_form or name.name.partition(",")[2]).partition(" ")[0]
        pairs.append(("first forename", given if len(given) > 1 else ""))
        # Zupančič and Župančič are two names; Zupancic may be either.
        if "\u030c" in (marked := unicodedata.normalize("NFD", name.name)):
            pairs.append(("spelling", fold(marked.replace("\u030c", "#"))))
    return traits_of(pair for pair in pairs if pair[1])


def trace(names: Sequence[Name], decisions: Sequence[Decision] = ()) -> tuple[list[list[int]], list[Step]]:
    """The groups, and each merge and refusal that led to them."""
    order = sorted(range(len(names)), key=lambda member: repr(names[member]))
    ordered = [names[member] for member in order]
    partition = Partition([traits(name) for name in ordered])
    deciding.apply(decisions, "agent", [label(name) for name in ordered], partition)
    sharing: dict[str, dict[str, list[int]]] = {rule: {} for rule in _RULES}
    for member, name in enumerate(ordered):
        for rule, key in _matches(name):
            sharing[rule].setdefault(key, []).append(member)
            if rule == _BY_NUMBER:
                surname = fold(name.name.partition(",")[0])
                sharing[_BY_NUMBER_AND_NAME].setdefault(f"{key}|{surname}", []).append(member)
    for rule, vetoes in _RULES.items():
        for key, members in sharing[rule].items():
            if len(members) > 1:
                evidence = (
                    key.partition("|")[0] if rule.startswith(_BY_NUMBER) else heading(ordered[members[0]])
                )
                partition.offer(members, rule, evidence, vetoes)
    return partition.renumbered(order)


def group(names: Sequence[Name], decisions: Sequence[Decision] = ()) -> list[AgentGroup]:
    if len(names) == 1:
        return [AgentGroup([0], names[0])]
    groups, _ = trace(names, decisions)
    return [AgentGroup(members, preferred_name([names[member] for member in members])) for members in groups]
