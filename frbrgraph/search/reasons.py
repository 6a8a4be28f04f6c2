"""Say why a search found a work: the titles, names, subjects and notes that hold the words."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from frbrgraph.graph.levels import read_text
from frbrgraph.rdf.graph import Graph
from frbrgraph.rdf.ontology import properties
from frbrgraph.rdf.terms import FG, SKOS, Term, language_of, value_of
from frbrgraph.search.entries import UNINDEXED
from frbrgraph.search.highlighting import find_keywords, quote_around
from frbrgraph.search.keywords import Keywords
from frbrgraph.search.model import MatchedText
from frbrgraph.translation import _

_MOST_REASONS = 3
# Where several texts have the words, these say most about the work. Any other follows.
_TELLING = (
    FG.titleProper, FG.title, FG.parallelTitle, FG.variantTitle, FG.principalCreator, FG.agent, FG.subject,
    FG.genre, FG.otherTitleInformation, FG.contents,
)  # fmt: skip


def list_reasons(
    graph: Graph, entities: Iterable[Term], heading: str, keywords: Keywords
) -> tuple[MatchedText, ...]:
    """List the fewest texts of these entities that hold the keywords which the heading lacks."""
    missing = set(keywords.each) - find_keywords(heading, keywords)
    if not missing:
        return ()
    holding = {reason: find_keywords(reason.text, keywords) for reason in _read_texts(graph, entities)}
    reasons: list[MatchedText] = []
    while len(reasons) < _MOST_REASONS:
        best = max(holding, key=lambda reason: len(holding[reason] & missing), default=None)
        if best is None or not (explained := holding[best] & missing):
            break
        sought = replace(keywords, each=tuple(explained))
        reasons.append(replace(best, text=quote_around(best.text, sought)))
        missing -= explained
    return tuple(reasons)


def _read_texts(graph: Graph, entities: Iterable[Term]) -> Iterator[MatchedText]:
    """Yield the entities' texts, and the names of what they link to, the most telling first."""
    ranked = set()
    for row in graph.select_each("search/texts", "entity", entities):
        name = row["property"]
        if name in properties() and (name not in UNINDEXED or name == FG.principalCreator):
            place = _TELLING.index(name) if name in _TELLING else len(_TELLING)
            is_variant = row.get("naming", SKOS.prefLabel) != SKOS.prefLabel
            ranked.add((place, is_variant, len(row["text"]), row["text"], name))
    for *_rank, text, name in sorted(ranked):
        label = _("contributor") if name == FG.agent else _(properties()[name].label)
        yield MatchedText(value_of(name).rpartition("#")[2], label, read_text(text), language_of(text))
