"""From a BIBFRAME record to its description.

A `bf:Work` is about what Yee calls an expression. Her work is the hub or the other work that it expresses.
"""

from msgspec.structs import replace

from frbrgraph.description import Description, Issuance, Material, Title, WorkName
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.graphs import rules, values
from frbrgraph.readers.graphs.bibframe import extensions, headings, numbers, tables, titles
from frbrgraph.readers.graphs.bibframe.admin_metadata import read_origin
from frbrgraph.readers.graphs.bibframe.credits import read_contributions
from frbrgraph.readers.graphs.bibframe.items import read_item
from frbrgraph.readers.graphs.bibframe.languages import read_language
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.vocabulary import Tier, Vocabulary
from frbrgraph.readers.mapping import coded
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import in_full

_MATERIALS: dict[str, Material] = {
    "bf:MovingImage": "moving image",
    "bf:MusicAudio": "performed music",
    "bf:NonMusicAudio": "spoken word",
    "bf:NotatedMusic": "notated music",
    "bf:Cartography": "map",
    "bf:Text": "text",
    "bf:StillImage": "still image",
    "bf:Multimedia": "software",
    "bf:Dataset": "software",
    "bf:Object": "object",
    "bf:MixedMaterial": "mixed",
}
_MEDIA = {"bf:Electronic": "c", "bf:Microform": "h"}
_ISSUANCES: dict[Issuance, tuple[str, set[str]]] = {
    "serial": ("bf:Serial", {"serl", "serial"}),
    "integrating": ("bf:Integrating", {"intg", "integrating", "integrating resource"}),
    "collection": ("bf:Collection", {"collection"}),
    "part": ("", {"part"}),
}
"""The class of the work, and the codes and labels of `bf:issuance`."""


def describe(root: Node) -> Description:
    draft = rules.start_draft()
    description = draft.description
    instance = root if root.level == "manifestation" else None
    own = _choose_own_work(draft, root)
    line = [own, *own.list_ancestors()] if own else []
    entities = [instance, *line] if instance else line
    of_edition = [entity for entity in (instance, own) if entity and not entity.is_a("bf:Hub")]
    description.issuance = _find_issuance(entities)
    for entity in of_edition or line[:1]:
        rules.apply({"bf:language": read_language}, draft, entity)
    if instance:
        titles.read_titles(draft, instance, own)
        rules.apply(tables.PUBLICATION, draft, instance)
        rules.apply({"bf:identifiedBy[bf:Issn]": numbers.read_number}, draft, own or instance)
        for item in instance.list_children():
            read_item(draft, item)
        read_origin(draft, of_edition)
    if line:
        _identify_work(draft, line, has_instance=bool(instance))
    read_contributions(draft, entities)
    for entity in entities:
        rules.apply(tables.CONTENT, draft, entity)
    for entity in of_edition:
        rules.apply(tables.EDITION, draft, entity)
    for entity in of_edition:
        is_described = draft.states("manifestation", FG.illustrativeContent)
        rules.apply(
            {"bf:illustrativeContent": rules.pass_over} if is_described else tables.ILLUSTRATIONS,
            draft,
            entity,
        )
    for other in root.list_parents() if instance else ():
        if other not in line:
            draft.link(FG.hasPart, headings.name_related(draft, other))
    classed = [ours for name, ours in _MATERIALS.items() if any(entity.is_a(name) for entity in of_edition)]
    description.material = classed[0] if classed else values.infer_material(draft)
    if instance and own and own.iri and not own.outgoing.keys() - {"bf:hasInstance"}:
        values.warn_of_missing_work(draft, own, "bf:instanceOf")
    return rules.finish_draft(draft, root, _infer_carrier(instance) if instance else "")


def _choose_own_work(draft: Draft, root: Node) -> Node | None:
    """Of several works in one instance, choose the one with its title. The others are contained."""
    if root.level != "manifestation":
        return root
    parents = root.list_parents()
    proper = {title.main for title in titles.list_titles(draft, root)}
    named = (work for work in parents if proper & {title.main for title in titles.list_titles(draft, work)})
    return next(named, None) or next(iter(parents), None)


def _find_issuance(entities: list[Node]) -> Issuance:
    modes = [mode for entity in entities for mode in entity.follow("bf:issuance")]
    words = {
        word.lower()
        for mode in modes
        for word in (values.get_code(mode), *mode.labels, *mode.list_texts("bf:code"))
    }
    for issuance, (name, codes) in _ISSUANCES.items():
        if words & codes or any(entity.is_a(name) for entity in entities):
            return issuance
    return "monograph"


def _infer_carrier(instance: Node) -> str:
    """Return the code of the carrier that the media type or the class implies, for an instance with none."""
    media = [text for node in instance.follow("bf:media") for text in (values.get_code(node), node.label)]
    media += (code for name, code in _MEDIA.items() if instance.is_a(name))
    return coded.find_carrier_of_media(media)


def _restore_brackets(name: WorkName, proper: Title) -> WorkName:
    """Words in brackets are no qualifier if the title proper has them too: `Letters (1906-1907)`."""
    if proper.main != f"{name.title.main} ({name.qualifier})":
        return name
    return replace(name, title=replace(name.title, main=proper.main), qualifier="")


def _identify_work(draft: Draft, line: list[Node], *, has_instance: bool) -> None:
    """Take the uniform title and the identifiers from the record's own work and all that it expresses."""
    description = draft.description
    own, top = line[0], line[-1]
    names = [_restore_brackets(headings.name_work(draft, work), description.title) for work in line]
    name = next((name for name in reversed(names) if name.title.main), None)
    # A work that expresses no other mostly repeats the title proper.
    is_uniform = name and (
        name is not names[0] or in_full(name.title) != in_full(description.title) or name.qualifier
    )
    if name and (is_uniform or not has_instance):
        variants = tuple(titles.list_variants(draft, top)) if top.is_a("bf:Hub") or not has_instance else ()
        creator = None if any(work.follow("bf:contribution") for work in line) else name.creator
        description.uniform_title = replace(name, creator=creator, variants=variants)
    of_work, of_expression = headings.divide_identifiers(line, names[-1])
    description.work_identifiers += of_work
    description.expression_identifiers += of_expression or (
        () if own.is_a("bf:Hub") else filter(None, [own.iri])
    )


BIBFRAME = Vocabulary(
    "bibframe",
    {
        "bf": "http://id.loc.gov/ontologies/bibframe/",
        "bflc": "http://id.loc.gov/ontologies/bflc/",
        **extensions.NAMESPACES,
    },
    {
        "work": Tier(
            " ".join(
                ("bf:Work bf:Hub bf:Series bf:Monograph bf:Serial bf:Integrating bf:Audio", *_MATERIALS)
            ),
            "bf:expressionOf",
            "bf:hasExpression",
            "bf:adminMetadata bf:content bf:subject bf:genreForm bf:classification bf:summary",
        ),
        "manifestation": Tier(
            "bf:Instance bf:Print bf:Electronic bf:Archival bf:Tactile bf:Microform bflc:SecondaryInstance",
            "bf:instanceOf",
            "bf:hasInstance",
            "bf:adminMetadata bf:provisionActivity bf:carrier bf:media bf:issuance bf:dimensions "
            "bf:responsibilityStatement",
        ),
        "item": Tier("bf:Item", "bf:itemOf", "bf:hasItem", "bf:heldBy bf:shelfMark bf:identifiedBy"),
    },
    describe,
    numbers="bf:identifiedBy/rdf:value bf:adminMetadata/bf:identifiedBy/rdf:value",
    respell=extensions.respell,
)
