"""IFLA LRM's manifestation statements, which do not say what they are."""

import re

from frbrgraph.description import Name
from frbrgraph.rdf.terms import FG, Term, first_value, literal
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.rules import tag_scripts
from frbrgraph.readers.graphs.wemi import nomens
from frbrgraph.readers.mapping import credits, wording
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.text import fold

_ENDS_IN_DATE = re.compile(r"(?:^|, )[\[©c]*(?:1[4-9]|20)\d[\d-][^,;:]{0,12}$")
_NUMBERED_SERIES = re.compile(r".+ ; [^;]{0,8}\d+")
# German joins the word for an edition to others, as in `Taschenbuchausg.`
_COMPOUND_EDITION = re.compile(r"(?:ausg|ausgabe|aufl|auflage|utg|utgave|udgave)\b")


def is_imprint(statement: str) -> bool:
    """Tell a publication statement from the others by the date that ends it.

    >>> [is_imprint(text) for text in ("Oslo : Tiden, 2011", "2nd ed.", "Reports ; no. 1990")]
    [True, False, False]
    """
    return bool(_ENDS_IN_DATE.search(statement))


def names_series(statement: str, work: Node) -> bool:
    """Tell whether a statement is the title of an associated work, with or without a number."""
    return fold(statement.partition(" ; ")[0]) in map(fold, nomens.list_titles(work))


def _choose_property(statement: str, agents: list[Name], associated: list[Node]) -> Term:
    words = fold(statement)
    if _NUMBERED_SERIES.fullmatch(statement) or any(names_series(statement, work) for work in associated):
        return FG.seriesStatement
    if any(credits.mentioned(agent, words) >= 0 for agent in agents):
        return FG.statementOfResponsibility
    is_edition = wording.phrases("edition-statements").search(words) or _COMPOUND_EDITION.search(words)
    return FG.editionStatement if is_edition else FG.note


def read_statements(draft: Draft, manifestation: Node, agents: list[Name]) -> None:
    """Read those that the imprint and the title have not given. `agents` are those that are credited."""
    title = first_value(draft.description.manifestation, FG.titleProper)
    associated = manifestation.follow("lrmer:R1[lrmer:E2]")
    for text, tag in tag_scripts(draft, manifestation.list_texts("lrmer:E4A4")):
        if not is_imprint(text) and f" : {text}" not in title:
            draft.state("manifestation", _choose_property(text, agents, associated), literal(text, tag))
