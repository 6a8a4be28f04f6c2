"""The queries with which the ontology's page teaches, written for an author of this catalogue."""

import re
from dataclasses import dataclass

from frbrgraph.rdf import queries
from frbrgraph.rdf.terms import Term, iri, literal, value_of
from frbrgraph.translation import N_
from frbrgraph.web.overview import most_published
from frbrgraph.web.rendering import Visit

_TITLES = {
    "name": N_("How is an author’s name written in this catalogue?"),
    "works": N_("What has an author written, and how often was it published?"),
    "translators": N_("Who translated an author, when did they live, and when did the translations appear?"),
    "editions": N_("Where, when and in which language were an author’s works published?"),
    "subjects": N_("What has been written about an author?"),
}
_NAME, _SURNAME = literal("Austen, Jane"), literal("austen")
"""What the files ask for. They stay where the catalogue has no author to put in their place."""
_CANDIDATES = 20


@dataclass(frozen=True)
class Lesson:
    title: str
    query: str


def list_lessons(visit: Visit) -> list[Lesson]:
    name = visit.overview.lasting("lessons' author", lambda: _choose_name(visit))
    replacements = {_NAME: name, _SURNAME: literal(value_of(name).partition(",")[0].lower())}
    lessons = []
    for file, title in _TITLES.items():
        prologue, query = queries.text_of(f"lessons/{file}").strip().split("\n\n")[-2:]
        query = re.sub("|".join(replacements), lambda match: replacements[match[0]], query)
        # A static site has no endpoint, and other engines need the prefixes declared.
        lessons.append(Lesson(title, f"{prologue}\n\n{query}" if visit.links.static else query))
    return lessons


def _choose_name(visit: Visit) -> Term:
    """Among the authors of the most published works, choose the one with the most translations."""
    works = [iri(work.iri) for work in most_published(visit.view, "", _CANDIDATES)]
    rows = visit.view.graph.select("pages/lesson_author", work=works) if works else []
    return rows[0]["name"] if rows else _NAME
