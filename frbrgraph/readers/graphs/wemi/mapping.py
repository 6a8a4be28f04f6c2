"""From a record with works, expressions and manifestations to its description."""

from typing import get_args

from msgspec.structs import replace

from frbrgraph.description import Description, Material
from frbrgraph.rdf.ids import is_catalogued
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.graphs import rules, values
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.wemi import notes, publication, relations, tables, works
from frbrgraph.readers.graphs.wemi.credits import read_credits
from frbrgraph.readers.graphs.wemi.numbers import list_authority_numbers
from frbrgraph.readers.graphs.wemi.works import Content
from frbrgraph.readers.mapping import credits
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.text import fold

_TAKING_WORDS = {
    name
    for table in (tables.WORK, tables.EXPRESSION, tables.MANIFESTATION)
    for paths, rule in table.items()
    if isinstance(rule, rules.Pick)
    for name in paths.split()
}


def describe(root: Node) -> Description:
    draft = rules.start_draft()
    description = draft.description
    description.tells_expressions_apart = True
    manifestation = root if root.level == "manifestation" else None
    contents = works.list_contents(root)
    own = works.choose_own(root, contents)
    entities = [root, *own.entities] if manifestation else own.entities
    description.issuance = publication.find_issuance(entities)
    description.work_identifiers += list_authority_numbers(own.work) if own.work else ()
    description.expression_identifiers += list_authority_numbers(own.expression) if own.expression else ()
    for entity in entities:
        rules.apply(tables.ANY_LEVEL, draft, entity)
    if manifestation:
        _read_manifestation(draft, manifestation, own)
    if own.expression:
        rules.apply(tables.EXPRESSION, draft, own.expression)
        description.expression += notes.list_facts(own.expression)
    if own.work:
        rules.apply(tables.WORK, draft, own.work)
        description.work += notes.list_facts(own.work)
    read_credits(draft, entities, own.work)
    _name_own_work(draft, own, has_manifestation=bool(manifestation))
    _read_parts(draft, [content for content in contents if content != own], is_untitled=not own.entities)
    # Our exports give a work the parts of all its editions, and each edition the ones that it has.
    with_parts = not manifestation or not (len(contents) > 1 or is_catalogued(root.iri))
    for entity in entities:
        relations.read_links(draft, entity, with_parts=with_parts)
    stated = [text for text in notes.list_captioned(root, FG.materialType) if text in get_args(Material)]
    description.material = next(
        (kind for kind in get_args(Material) if kind in stated), values.infer_material(draft)
    )
    _warn_of_missing(draft, own)
    for entity in entities:
        _count_unlabelled(entity)
    return rules.finish_draft(draft, root)


def _read_manifestation(draft: Draft, manifestation: Node, own: Content) -> None:
    publication.read_titles(draft, manifestation, own.entities)
    publication.read_imprints(draft, manifestation)
    rules.apply(tables.MANIFESTATION, draft, manifestation)
    draft.description.manifestation += notes.list_facts(manifestation)
    for item in manifestation.list_children():
        publication.read_item(draft, item)


def _name_own_work(draft: Draft, own: Content, *, has_manifestation: bool) -> None:
    """Give the work's title as a uniform title, unless a converter has only copied the title proper."""
    description = draft.description
    name = works.name_work(draft, own if own.work or not has_manifestation else Content())
    is_copy = fold(name.title.main) == fold(description.title.main) and not name.qualifier
    is_chosen = own.work is not None and is_catalogued(own.work.iri)
    if name.title.main and (is_chosen or not is_copy or name.variants):
        description.uniform_title = replace(name, creator=None, identifiers=())


def _read_parts(draft: Draft, parts: list[Content], *, is_untitled: bool) -> None:
    """Link the other works in a volume. If none stands for the whole, it is by the author of them all."""
    names = [works.name_contained(draft, part) for part in parts]
    for name in names:
        draft.link(FG.hasPart, name)
    if is_untitled and len({name.creator for name in names}) == 1 and not credits.main_entry(draft):
        credits.credit(draft, names[0].creator, (), "primary")
    for language in dict.fromkeys(name.language for name in names) if is_untitled else ():
        draft.language(language, "", scheme="iso6393")


def _warn_of_missing(draft: Draft, own: Content) -> None:
    for entity in own.entities:
        if entity.iri and not entity.classes and all(map(entity.schema.links_levels, entity.outgoing)):
            values.warn_of_missing_work(draft, entity, "")


def _count_unlabelled(entity: Node) -> None:
    """Count a property as unread where its rule takes words, and a value has only an IRI."""
    for name in _TAKING_WORDS.intersection(entity.outgoing):
        if any(value.iri and not value.label for value in entity.outgoing[name]):
            entity.asked.discard(name)
