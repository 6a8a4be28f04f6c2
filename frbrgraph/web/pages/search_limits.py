"""The limits of the search page: those that are set, those on offer, and those that cannot be read."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from frbrgraph.errors import InputError
from frbrgraph.search.limits import CODED, name_term, parse_term, parse_years
from frbrgraph.search.model import Facet, SearchResults
from frbrgraph.search.search import check_term
from frbrgraph.translation import N_, _
from frbrgraph.web.pages.forms import year_in
from frbrgraph.web.rendering import Visit

_TITLES = {
    "online": N_("Access"),
    "language": N_("Language"),
    "content_type": N_("Content"),
    "carrier": N_("Carrier"),
    "decade": N_("Published"),
}
_YEARS = ("from", "to")
_CHOICES_SHOWN = 6


class Choice(NamedTuple):
    label: str
    href: str
    """Sets the limit; or lifts it, if it is set."""
    works: int = 0
    is_set: bool = False


class Choices(NamedTuple):
    title: str
    shown: list[Choice]
    further: list[Choice]


def read_limits(query: Mapping[str, str]) -> dict[str, Any]:
    """Return the limits in a page's query, as the arguments of `search`."""
    return {name: query.get(name, "") for name in CODED} | {
        "first_year": year_in(query, "from"),
        "last_year": year_in(query, "to"),
        "online": "online" in query,
    }


def drop_faulty_limits(visit: Visit) -> tuple[Visit, list[str]]:
    """Return the visit without the limits that cannot be read, and what is wrong with each."""
    query, faults = dict(visit.query), []
    for name in [name for name in (*CODED, *_YEARS) if name in query]:
        try:
            if name in CODED:
                check_term(visit.view.index, name, query[name])
            else:
                year_in(query, name)
        except InputError as error:
            faults.append(str(error))
            del query[name]
    try:
        parse_years(year_in(query, "from"), year_in(query, "to"))
    except InputError as error:
        faults.append(str(error))
        del query["from"], query["to"]
    return replace(visit, query=query), faults


def list_set_limits(visit: Visit) -> list[Choice]:
    """List the limits that were asked for, by name, each with the link that lifts it."""
    limits = [
        Choice(_name_value(visit, name, visit.query[name]), visit.here(page="", **{name: ""}))
        for name in ("online", *CODED)
        if name in visit.query
    ]
    first, last = (visit.query.get(name, "").strip() for name in _YEARS)
    if first or last:
        if first and last:
            label = first if first == last else f"{first}–{last}"
        else:
            label = _("from %(year)s", year=first) if first else _("until %(year)s", year=last)
        limits.append(Choice(label, visit.here(**dict.fromkeys(("page", *_YEARS)))))
    return limits


def list_facets(visit: Visit, results: SearchResults) -> list[Choices]:
    """List the limits on offer. The fullest of each kind are shown, and so is one that is set."""
    facets = []
    for name, title in _TITLES.items():
        if choices := [_make_choice(visit, name, facet) for facet in results.facets.get(name, ())]:
            fullest = sorted(choices, key=lambda choice: (not choice.is_set, -choice.works))
            # "1 more" would take as much room as the choice that it hides.
            hidden = set(fullest[_CHOICES_SHOWN:]) if len(choices) > _CHOICES_SHOWN + 1 else set()
            shown = [choice for choice in choices if choice not in hidden]
            facets.append(Choices(_(title), shown, [choice for choice in choices if choice in hidden]))
    return facets


def _make_choice(visit: Visit, name: str, facet: Facet) -> Choice:
    if name == "decade":
        label, wanted = facet.label, {"from": facet.value, "to": str(int(facet.value) + 9)}
        is_set = all(visit.query.get(key) == value for key, value in wanted.items())
    else:
        label, wanted = _name_value(visit, name, facet.value), {name: facet.value}
        is_set = name in visit.query and (
            name == "online"
            or not parse_term(name, facet.value).isdisjoint(parse_term(name, visit.query[name]))
        )
    return Choice(
        label, visit.here(page="", **(dict.fromkeys(wanted) if is_set else wanted)), facet.count, is_set
    )


def _name_value(visit: Visit, name: str, value: str) -> str:
    """Name a limit in the reader's language, which need not be that of the catalogue's headings."""
    return _("online") if name == "online" else name_term(name, value)
