"""The journal or book that an article or a chapter is in."""

from frbrgraph.description import WorkName
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.lists.entry import Entry
from frbrgraph.readers.lists.names import read_name
from frbrgraph.readers.lists.titles import read_title
from frbrgraph.readers.mapping import hosts, identifiers, relationships
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import punctuated, year_in

_CAPTIONS = {"volume": "vol.", "issue": "no.", "pages": "p."}


def add_host(draft: Draft, entry: Entry) -> None:
    """Give the host as MARC's host item entry does: as elements, as a link, and as a note to read."""
    is_book = entry.get("type") == "chapter"
    title = entry.get("host-title")
    location = ", ".join(
        # A caption would be wrong before `Heft 3` or `Spring`.
        f"{caption} {text}" if field == "pages" or text[0].isdigit() or text.isupper() else text
        for field, caption in _CAPTIONS.items()
        if (text := entry.get(field))
    )
    imprint = ""
    if title and (entry.get("place") or entry.get("publisher")):
        year = str(year_in(entry.get("date")) or "")
        elements = {"a": " ; ".join(entry.get_all("place")), "b": entry.get("publisher"), "c": year}
        imprint = punctuated(elements.items(), {"a": " ; ", "b": " : ", "c": ", "})
    hosts.add_host(
        draft,
        title,
        imprint=imprint,
        location=location,
        isbn=entry.get("isbn"),
        issn=entry.get("issn"),
        issuance="monograph" if is_book else "serial",
    )
    if not title:
        if isbn := identifiers.isbn(entry.get("isbn")):
            draft.say("manifestation", FG.hostIdentifier, f"(ISBN){isbn}")
        return
    author = read_name(entry.get("host-author"))
    # The ISSN of a chapter is that of its book's series.
    isbns, issns = (entry.get_all("isbn"), []) if is_book else ([], entry.get_all("issn"))
    numbers = tuple(identifiers.standard_numbers(isbns, issns))
    draft.link(FG.partOf, WorkName(read_title(title), author, identifiers=numbers))
    editors = [name.name for name in map(read_name, entry.get_all("editor")) if name and is_book]
    edited = f"{title} (ed. {'; '.join(editors)})" if editors else title
    note = {"a": author.name if author else "", "t": edited, "d": imprint, "g": location}
    relationships.add_note(
        draft, "partOf", "In", punctuated(note.items(), {**dict.fromkeys("atd", ". "), "g": ", "})
    )
