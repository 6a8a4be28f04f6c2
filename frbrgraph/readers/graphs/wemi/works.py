"""The names of works, and which of a manifestation's works is its own."""

from typing import NamedTuple

from msgspec.structs import replace

from frbrgraph.description import Name, Title, WorkName
from frbrgraph.rdf import codes
from frbrgraph.rdf.ids import is_catalogued
from frbrgraph.rdf.terms import FG, literal
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.rules import tag_scripts
from frbrgraph.readers.graphs.values import find_language, remove_creator
from frbrgraph.readers.graphs.wemi import nomens, notes
from frbrgraph.readers.graphs.wemi.credits import choose_creator, list_credits
from frbrgraph.readers.graphs.wemi.numbers import list_authority_numbers
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import qualified, title_of
from frbrgraph.text import fold

LANGUAGES = "rdae:languageOfExpression lrmer:E3A6 crm:P72 dcterms:language dc:language"
_PARTS = (
    "rdae:aggregates rdae:partExpression ^rdae:partOfExpression rdaw:partWork ^rdaw:partOfWork lrmer:R18 "
    "lrmer:R23 lrmer:R25i ^lrmer:R25 lrmoo:R5 lrmoo:R67 lrmoo:R75 crm:P165 frbr:part dcterms:hasPart"
)


class Content(NamedTuple):
    """An expression with its work. A source may leave out either."""

    expression: Node | None = None
    work: Node | None = None

    @property
    def entities(self) -> list[Node]:
        return [entity for entity in self if entity]


def list_contents(entity: Node) -> list[Content]:
    """List what a manifestation embodies. An expression or a work is its own content."""
    above = entity.list_parents() if entity.level == "manifestation" else [entity]
    # A parent that is not described has no level, but the link to it tells which it is.
    works = entity.follow("rdam:workManifested ^rdaw:manifestationOfWork")
    works += (node for node in above if node.level == "work")
    contents = [Content(node, next(iter(node.list_parents()), None)) for node in above if node not in works]
    expressed = {content.work for content in contents}
    others = [Content(None, work) for work in dict.fromkeys(works) if work not in expressed]
    if len(contents) == len(others) == 1 and not contents[0].work:
        # data.bnf.fr links a manifestation to its expression and to its work, but not those to each other.
        return [Content(contents[0].expression, others[0].work)]
    return contents + others


def choose_own(manifestation: Node, contents: list[Content]) -> Content:
    """Choose the whole of which the rest are parts. A volume of several works may have none."""
    if len(contents) < 2:
        return next(iter(contents), Content())
    stated = manifestation.follow("rdam:workManifested")
    parts = {part for content in contents for entity in content.entities for part in entity.follow(_PARTS)}
    titles = {_fold_title(title) for title in nomens.list_titles(manifestation)}
    heading = nomens.find_access_point(manifestation)

    def measure_heading(entity: Node) -> int:
        own = nomens.find_access_point(entity)
        return len(own) if heading.startswith(own) else 0

    def rate(content: Content) -> tuple[bool, int, bool, bool]:
        entities = content.entities
        is_whole = parts.isdisjoint(entities) and any(entity.follow(_PARTS) for entity in entities)
        is_namesake = any(
            _fold_title(title) in titles for node in entities for title in nomens.list_titles(node)
        )
        return [content.work] == stated, max(map(measure_heading, entities)), is_whole, is_namesake

    best = max(contents, key=rate)
    # An expression with no work and no title cannot be named as a part, so it is that of the whole volume.
    unnamed = (
        content
        for content in contents
        if content.expression and not content.work and not any(_find_titles(content.expression, None)[0])
    )
    return next(unnamed, best if any(rate(best)) else Content())


def _fold_title(title: str) -> str:
    return fold(title.partition(" : ")[0])


def list_tagged_titles(draft: Draft, texts: list[str]) -> list[Title]:
    """Make a title of each text. Those that repeat a romanised one are tagged, and come last."""
    titles = []
    for text, tag in tag_scripts(draft, texts):
        main, _, subtitle = text.partition(" : ")
        if main.count("(") > main.count(")"):
            main, subtitle = text, ""
        # A graph has no count of non-filing characters, but no other language begins a title with "The".
        skipped = len("The ") if main.startswith("The ") else 0
        titles.append(replace(title_of(main, skipped, subtitle=subtitle), language=tag))
    return sorted((title for title in titles if title.main), key=lambda title: bool(title.language))


def _find_titles(entity: Node, creator: Name | None) -> tuple[list[str], str]:
    """Return an entity's titles, or else the title and the qualifier of its heading."""
    if titles := nomens.list_titles(entity):
        return titles, ""
    heading = nomens.find_access_point(entity) or next(iter(nomens.list_labels(entity)), "")
    title, qualifier = qualified(remove_creator(heading, creator))
    return [title], qualifier


def name_work(draft: Draft, content: Content) -> WorkName:
    """Name a work by what it says, or else by what its expression says. The title may be empty."""
    work = content.work
    creator = choose_creator(work, list_credits(draft, work)) if work else None
    found = (_find_titles(entity, creator) for entity in content.entities[::-1])
    texts, qualifier = next((pair for pair in found if any(pair[0])), ([""], ""))
    titles = list_tagged_titles(draft, texts) or [Title()]
    variants = list_tagged_titles(draft, nomens.list_variant_titles(work)) if work else []
    name = WorkName(
        titles[0],
        creator,
        qualifier,
        identifiers=list_authority_numbers(work) if work else (),
        other_scripts=tuple(title for title in titles[1:] if title.language),
        variants=(*variants, *(title for title in titles[1:] if not title.language)),
    )
    return _restore_heading(name, work, texts) if work and is_catalogued(work.iri) else name


def _restore_heading(name: WorkName, work: Node, titles: list[str]) -> WorkName:
    """Give a work from our own export the parts of the heading that it had. A colon begins no subtitle."""
    medium, number, key = (
        next(iter(notes.list_captioned(work, part)), "")
        for part in (FG.mediumOfPerformance, FG.numericDesignation, FG.key)
    )
    heading = nomens.find_access_point(work)
    # Its other titles are those in other languages, and the title proper that all its editions share.
    title = max(titles, key=lambda text: len(text) * (text in heading))
    qualifier = name.qualifier if heading.endswith(title) else qualified(heading)[1]
    name = replace(name, variants=tuple(variant for variant in name.variants if variant.main not in titles))
    return replace(name, title=title_of(title), qualifier=qualifier, medium=medium, number=number, key=key)


def name_contained(draft: Draft, content: Content) -> WorkName:
    """Name a work with the expression of it that a manifestation includes."""
    name, expression = name_work(draft, content), content.expression
    if not expression:
        return name
    languages = sorted(set(filter(None, map(find_language, expression.follow(LANGUAGES)))))
    # An expression that is only contained has no credits of its own, so its translators go in a note.
    translators = [
        credit.agent.name for credit in list_credits(draft, expression) if codes.role("trl") in credit.roles
    ]
    notes = tuple((FG.credits, literal(f"Translator: {translator}")) for translator in translators)
    return replace(
        name,
        language=languages[0] if len(languages) == 1 else "",
        expression_identifiers=list_authority_numbers(expression),
        expression_facts=notes,
    )


def name_related(draft: Draft, target: Node) -> WorkName:
    """Name the work of an entity that a link leads to."""
    own = choose_own(target, list_contents(target))
    if not own.entities:
        title = next(iter(nomens.list_titles(target) or nomens.list_labels(target)), "")
        return WorkName(title_of(title), identifiers=tuple(filter(None, [target.iri])))
    name = name_work(draft, own)
    if target.level == "manifestation" and target.iri:
        return replace(name, identifiers=(*name.identifiers, target.iri))
    return name
