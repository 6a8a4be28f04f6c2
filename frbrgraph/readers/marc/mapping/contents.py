"""Which entries of a list of contents are works in their own right, and whose."""

from collections.abc import Sequence

from frbrgraph.description import Title, WorkName
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import credits, wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.text import fold


def add_parts(draft: Draft, entries: Sequence[tuple[Title, str]], *, literary: bool) -> None:
    """Each entry is a title and its statement of responsibility.

    Chapters are not works. An entry is one if it has an author of its own, or if the whole is music,
    literature or a collection. Analytical entries name the same works better, so they take precedence.
    """
    description = draft.description
    uniform = description.uniform_title
    gathered = literary or "music" in description.material or bool(uniform and uniform.collective)
    for title, statement in entries:
        if (
            title.main
            and (statement or gathered)
            and fold(title.main) not in wording.meanings("front-matter")
        ):
            draft.link(FG.hasPart, WorkName(title, credits.creator_in(draft, statement)))
