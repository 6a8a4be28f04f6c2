"""The ID of an entry, by which the same entry in an edited list replaces it."""

from frbrgraph.rdf import ids
from frbrgraph.readers.lists.entry import PARTS, Entry
from frbrgraph.readers.lists.names import read_name
from frbrgraph.readers.mapping import identifiers
from frbrgraph.readers.mapping.punctuation import year_in
from frbrgraph.text import fold


def choose_id(entry: Entry) -> str:
    """Return a tidied entry's key, or else its standard number, or else an ID made from its content."""
    return entry.get("key") or _find_standard_number(entry) or _make_id(entry)


def _find_standard_number(entry: Entry) -> str:
    """A part's ISBN or ISSN is its host's, and a book's ISSN is that of its series."""
    kind = entry.get("type")
    isbns = [] if kind in PARTS else entry.get_all("isbn")
    issns = entry.get_all("issn") if kind == "serial" else []
    numbers = [number.partition(":")[2] for number in identifiers.standard_numbers(isbns, issns)]
    return min(numbers, default="") or identifiers.doi(entry.get("doi")).lower()


def _make_id(entry: Entry) -> str:
    """Leave out what people correct or add most, such as forenames, subtitles, publishers and pages."""
    name = read_name(entry.get("author") or entry.get("editor"))
    parts = (
        entry.get("title").partition(":")[0],
        name.name.partition(",")[0] if name else "",
        str(year_in(entry.get("date"))),
        *map(entry.get, ("host-title", "volume", "issue")),
    )
    return ids.opaque_id("\t".join(map(fold, parts)))
