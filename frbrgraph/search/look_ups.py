"""What the index knows by a reference that is not written exactly as the graph has it."""

from frbrgraph.rdf.terms import Term, iri, minted, value_of
from frbrgraph.search.browse_list import entry_at, file_of
from frbrgraph.search.filing import BREAK, TITLE_BREAK, is_article
from frbrgraph.search.index import KINDS, Index, rows_of
from frbrgraph.search.keywords import keywords_of
from frbrgraph.search.landing import begins, is_same, readings
from frbrgraph.search.matches import Matches
from frbrgraph.search.ranking import ranked
from frbrgraph.search.words import NUMBER_MARK, number_word, title_word, words_of

MOST = 200
_FOLDERS = ("/work/", "/agent/", "/subject/", "/genre/")


def bases(index: Index) -> set[str]:
    """How the catalogue's IRIs begin, before a short form such as `work/3k9x2m7q1bzd0` or `emma`."""
    found: set[str] = set()
    after = ""
    for _ in range(MOST):
        query = "SELECT min(root) FROM finding_entries WHERE root > ?"
        [root] = index.connection.execute(query, (after,)).fetchone()
        if root is None:
            break
        address = value_of(root)
        folder = address[: max(map(address.rfind, "/#:")) + 1]
        found |= {folder, folder[: folder[:-1].rfind("/") + 1] or folder}
        # Passes over the IRIs that differ from this one only after their first letter in the folder.
        after = minted(address[: len(folder) + (not folder.endswith(_FOLDERS))], "\U0010ffff")
    return found


def numbered(index: Index, number: str) -> set[Term]:
    """The manifestations and events with an identifier, however it is punctuated."""
    word = number_word(number)
    if word == NUMBER_MARK:
        return set()
    execute = index.connection.execute
    works = execute(
        "SELECT rowid FROM finding_words WHERE finding_words MATCH ? LIMIT ?", (f'"{word}"', MOST)
    )
    query = "SELECT manifestation FROM finding_editions WHERE id BETWEEN ? AND ? AND instr(words || ' ', ?)"
    return {
        entity
        for (id,) in works.fetchall()
        for (entity,) in execute(query, (*rows_of(id), word + " "))
        if entity
    }


def headed(
    index: Index, typed: str, kinds: tuple[str, ...] = KINDS
) -> tuple[set[Term], set[Term], set[Term]]:
    """What has these words as its heading; as a variant; and as either, but for dates or qualifiers."""
    whole: set[Term] = set()
    variant: set[Term] = set()
    unqualified: set[Term] = set()
    for kind in kinds:
        file = file_of(index, kind)
        for reading in readings(file, typed):
            for id, form in file.from_form(reading, 0, MOST):
                if not begins(form + BREAK, reading + BREAK):
                    break
                entry = entry_at(index, id)
                if is_same(form, reading):
                    (variant if entry.see else whole).add(iri(entry.iri))
                elif (TITLE_BREAK in form) == (TITLE_BREAK in reading) and " -- " not in entry.heading:
                    unqualified.add(iri(entry.iri))
    return whole, variant, unqualified


def titled(index: Index, typed: str) -> tuple[set[Term], set[Term]]:
    """The works that these words name by a whole title, with or without words of the creator's name.

    First come those with that title in their heading, and then those that have ever borne it.
    """
    keywords = keywords_of(typed.replace('"', " "))
    if not keywords:
        return set(), set()
    matches = Matches(index, keywords.loosened(), ())
    words = words_of(typed).split()
    own: set[Term] = set()
    borne: set[Term] = set()
    for id in {*matches.first_with([title_word(" ".join(words))], MOST), *matches.first_in_headings(MOST)}:
        query = "SELECT root, names, titles FROM finding_entries WHERE id = ?"
        root, names, titles = index.connection.execute(query, (id,)).fetchone()
        for place, title in enumerate(titles.split("\n")):
            if _is_named(words, names.split(), title.split()):
                (borne if place else own).add(root)
    return own, borne


def nearest(index: Index, typed: str, most: int) -> list[Term]:
    """The works that a search for these words puts first."""
    keywords = keywords_of(typed)
    best = ranked(index, Matches(index, keywords, ()))[:most] if keywords else []
    query = "SELECT root FROM finding_entries WHERE id = ?"
    return [index.connection.execute(query, (id,)).fetchone()[0] for id in best]


def _is_named(words: list[str], names: list[str], title: list[str]) -> bool:
    if len(title) > 1 and is_article(title[0]):
        title = title[1:]
    if not title or words[-len(title) :] != title:
        return False
    lead = words[: -len(title)]
    return all(word in names for word in (lead[:-1] if lead and is_article(lead[-1]) else lead))
