"""Build the index entry of one subgraph: its headings, and for a work all the words that lead to it."""

from collections.abc import Iterable
from functools import cache, lru_cache

from msgspec import Struct

from frbrgraph.graph import parts
from frbrgraph.graph.degression import get_degressing_properties
from frbrgraph.graph.labels import Labels, get_creator
from frbrgraph.graph.levels import ISSUED, Levels, Values, read_text
from frbrgraph.graph.normal_forms import NORMAL_FORMS
from frbrgraph.graph.rankings import RANKING_VALUES
from frbrgraph.graph.years_and_counts import YEARS_AND_COUNTS
from frbrgraph.rdf.ontology import AGENTS
from frbrgraph.rdf.terms import FG, SKOS, Statements, Term, language_of, value_of
from frbrgraph.search import access_points, limits
from frbrgraph.search.access_points import AccessPoint
from frbrgraph.search.words import (
    fold_words,
    hash_title,
    list_number_words,
    mark_cancelled,
    normalise_number,
    spell_otherwise,
)

_KIND_OF_CLASS = {FG.Work: "works", FG.Subject: "subjects", FG.Genre: "genres"} | dict.fromkeys(
    AGENTS, "creators"
)
_TITLES = (FG.title, FG.variantTitle, FG.titleProper, FG.parallelTitle)
_NUMBERS = frozenset((FG.recordId, FG.isbn, FG.issn, FG.lccn, FG.oclcNumber, FG.doi, FG.itemIdentifier))
_NUMBERS_WITH_SCHEMES = frozenset((FG.identifier, FG.cancelledIdentifier))
# Codes, addresses and bookkeeping, which no reader would type as a keyword.
UNINDEXED = frozenset((
    SKOS.prefLabel, SKOS.altLabel, FG.filingTitle, FG.source, FG.modeOfIssuance, FG.materialType, FG.dateType,
    FG.authorityNumber, FG.languageOfCataloguing, FG.scriptOfCataloguing, FG.accessAddress, FG.relatedAddress,
    FG.isOpen, FG.dateUncertain, FG.lastYearProvisional, FG.pieceCount, FG.pieceCountPrecision, FG.extent,
    FG.principalCreator, FG.dimensions, FG.callNumberElement, FG.coordinates, FG.hostIssuance,
    FG.cataloguingAgency, FG.dateEntered, FG.dateChanged, FG.binding, FG.productionMethod,
    FG.classNumberInScheme,
    FG.hostIdentifier, *YEARS_AND_COUNTS, *RANKING_VALUES, *NORMAL_FORMS, *parts.DERIVED_QUALIFIERS,
))  # fmt: skip


class Edition(Struct, array_like=True, frozen=True, gc=False):
    """A manifestation or an event; or an expression or a work with nothing below it."""

    expression: Term
    manifestation: Term
    marks: str
    words: str


class Entry(Struct, array_like=True, frozen=True, gc=False):
    root: Term
    kind: str = ""
    """What it is browsed among. An entry of no kind is not indexed."""
    headings: dict[str, str] = {}
    access_points: tuple[AccessPoint, ...] = ()
    size: int = 0
    """How many manifestations and events the work has."""
    names: str = ""
    """The words of every form of its name, or for a work of its principal creator's."""
    titles: str = ""
    """The words of every title, one title a line, beginning with that of the heading."""
    words: str = ""
    editions: tuple[Edition, ...] = ()


def build_entry(root: Term, subgraph: Statements | Levels, labels: Labels) -> Entry:
    """Build the entry of a work, agent or concept. Its subgraph must be expanded and have its headings."""
    levels = Levels.of(subgraph)
    kind = _KIND_OF_CLASS.get(levels.kinds.get(root, ""))
    if kind is None:
        return Entry(root)
    values = levels.values[root]
    headings = {}
    for label in values.get(SKOS.prefLabel, ()):
        headings[language_of(label)] = value_of(label)
    if "" not in headings:
        headings[""] = min(headings.values(), default=value_of(root))
    if kind != "works":
        points = tuple(access_points.list_for_name(root, levels, headings))
        names = " ".join(map(value_of, sorted(values.get(FG.name, []) + values.get(FG.variantName, []))))
        return Entry(root, kind, headings, points, names=fold_words(names))
    creator = get_creator(values, labels)
    titles = _list_titles(root, levels)
    folded = dict.fromkeys(filter(None, map(fold_words, titles)))
    editions = tuple(_build_editions(root, levels, labels))
    own = _collect_words([values], levels, labels, _list_unindexed_on_work(root in levels.children))
    return Entry(
        root,
        kind,
        headings,
        tuple(access_points.list_for_work(root, levels, headings, labels)),
        size=sum([bool(edition.manifestation) for edition in editions]),
        names=_fold_name(creator.names) if creator else "",
        titles="\n".join(folded),
        words=" ".join([own, spell_otherwise(" ".join(titles)), *map(hash_title, folded)]),
        editions=editions,
    )


def _list_titles(work: Term, levels: Levels) -> list[str]:
    main = parts.read_forms(work, levels)[""][FG.title]
    stated: set[Term] = set()
    for entity in levels.kinds:
        values = levels.values[entity]
        for name in _TITLES:
            if name in values:
                stated.update(values[name])
    return [main, *sorted(set(map(read_text, stated)) - {main})]


@cache
def _list_unindexed_on_work(has_editions: bool) -> frozenset[Term]:
    """List the properties to skip on a work: its titles and what its editions inherit are indexed apart."""
    return UNINDEXED.union(_TITLES, get_degressing_properties()[FG.Work] if has_editions else ())


def _build_editions(work: Term, levels: Levels, labels: Labels) -> Iterable[Edition]:
    for entity in levels.downward(work):
        kind = levels.kinds[entity]
        issued = kind in ISSUED
        if issued or (kind != FG.Item and entity not in levels.children):
            *below_work, _ = levels.upward(entity)
            lineage = [levels.values[ancestor] for ancestor in below_work]
            items = [levels.values[item] for item in levels.children.get(entity, ())]
            yield Edition(
                below_work[-1] if below_work and levels.kinds[below_work[-1]] == FG.Expression else "",
                entity if issued else "",
                limits.make_marks([*lineage, levels.values[work]], items),
                _collect_words(lineage + items, levels, labels, UNINDEXED) if lineage else "",
            )


def _collect_words(described: list[Values], levels: Levels, labels: Labels, skipped: frozenset[Term]) -> str:
    """Collect transcribed and composed text (Yee 0.9), identifiers, and the names of what is linked."""
    terms: list[Term] = []
    words: list[str] = []
    for values in described:
        for name, stated in values.items():
            if name in skipped:
                continue
            if name in _NUMBERS:
                words += [normalise_number(value_of(number)) for number in stated]
            elif name in _NUMBERS_WITH_SCHEMES:
                numbers = [word for number in stated for word in list_number_words(value_of(number))]
                words += numbers
                if name == FG.cancelledIdentifier:
                    words += map(mark_cancelled, numbers)
            elif name == FG.contribution:
                for credit in stated:
                    terms += levels.values.get(credit, {}).get(FG.agent, ())
            else:
                terms += stated
    # Text in ASCII is folded apart from the rest, and many times faster. Its quotation marks fold away.
    plain: list[str] = []
    others: list[str] = []
    for term in dict.fromkeys(terms):
        if term[-1] == '"' and term.isascii() and "\\" not in term:
            plain.append(term)
        elif term[0] == '"':
            others.append(value_of(term))
        elif term in labels:
            words.append(_fold_name(labels[term].names))
    return " ".join([*[_fold_with_spellings(" ".join(texts)) for texts in (plain, others) if texts], *words])


def _fold_with_spellings(text: str) -> str:
    return f"{fold_words(text)} {spell_otherwise(text)}".strip()


_fold_name = lru_cache(maxsize=20_000)(_fold_with_spellings)
