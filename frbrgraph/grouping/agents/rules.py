"""The rules by which two names may be one agent. Names match by giving the same key."""

from collections.abc import Iterator

from frbrgraph.description import Name
from frbrgraph.grouping import identifiers
from frbrgraph.grouping.agents.name_parts import normalize_qualifier, parse_life_years, separate_dates
from frbrgraph.grouping.agents.vetoes import OF_DATED_NAMES, OFFICE, VETOES, do_years_clash
from frbrgraph.grouping.partition import Veto
from frbrgraph.grouping.titles.normalization import fold_and_simplify
from frbrgraph.grouping.word_lists import UNSPACED
from frbrgraph.text import fold

BY_FIRST_FORENAME = "same surname, first forename and dates"
BY_NUMBER = "same authority number"
BY_NUMBER_AND_NAME = "same authority number and surname"
# The rules, strongest first, and the vetoes that each heeds.
RULES = {
    # Records often give the holder of an office the number of the office.
    BY_NUMBER_AND_NAME: (OFFICE,),
    # A number that was copied into the wrong heading must not make two people one.
    BY_NUMBER: (Veto("year of birth", do_years_clash), OFFICE),
    "same name and dates": OF_DATED_NAMES,
    BY_FIRST_FORENAME: (*OF_DATED_NAMES, Veto("first forename")),
    "same name and qualifier": VETOES,
    "same name": VETOES,
    "a variant of the name": VETOES,
}


def find_matches(name: Name) -> Iterator[tuple[str, str]]:
    """Yield each rule that applies to the name, with the key that another name must share.

    >>> for rule, key in find_matches(Name("Person", "Ray, Ann", "1950-2020")):
    ...     print(f"{rule}: {key}")
    same name and dates: person rayann 1950
    same surname, first forename and dates: person ray a 1950-2020
    same name: person rayann
    a variant of the name: person rayann
    """
    for identifier in name.identifiers:
        for key in identifiers.make_keys(identifier, (form.name for form in (name, *name.variants))):
            yield BY_NUMBER, key
    name = separate_dates(name)
    key = _make_name_key(name, name.name)
    born, died = parse_life_years(name.dates)
    surname, _, forenames = name.name.partition(",")
    if born:
        yield "same name and dates", f"{key} {born}"
    if born and died and name.kind == "Person" and (given := fold(name.fuller_form or forenames).split()):
        yield BY_FIRST_FORENAME, f"{_make_name_key(name, surname)} {given[0][0]} {born}-{died}"
    if name.qualifier:
        yield "same name and qualifier", f"{key} ({normalize_qualifier(name)})"
    yield "same name", key
    other_forms = [script.text for script in name.other_scripts]
    if name.fuller_form and forenames:
        other_forms.append(f"{surname} {name.fuller_form}")
    if name.kind == "Person" and forenames and " " in surname:
        # Catalogues divide `De Vries, Jan` and `Vries, Jan de` in different places.
        first, _, last = surname.rpartition(" ")
        other_forms.append(f"{last} {forenames} {first}")
    # A bare surname or initialism among the variants could be anybody's.
    other_forms += [
        variant.name for variant in name.variants if " " in variant.name or UNSPACED.match(variant.name)
    ]
    for text in (name.name, *other_forms):
        yield "a variant of the name", _make_name_key(name, text) if text is not name.name else key


def _make_name_key(name: Name, text: str) -> str:
    if name.kind == "Person":
        return "person " + fold_and_simplify(text).replace(" ", "")
    # Each meeting of a conference is a body of its own.
    meeting = fold(f"{name.qualifier} {name.dates}") if name.kind == "Conference" else ""
    spelled = (
        fold_and_simplify(text).removeprefix("the ").replace(" & ", " and ").replace(" dept ", " department ")
    )
    return f"{'family' if name.kind == 'Family' else 'body'} {spelled.replace(' ', '')} {meeting}"
