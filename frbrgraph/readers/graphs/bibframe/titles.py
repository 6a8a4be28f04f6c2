"""Titles, which BIBFRAME gives as nodes with a main title, a subtitle and parts."""

from msgspec.structs import replace

from frbrgraph.description import Title
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, literal
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.rules import tag_scripts
from frbrgraph.readers.graphs.values import add_title_proper
from frbrgraph.readers.mapping import relationships
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import element, in_full, title_of
from frbrgraph.readers.mapping.scripts import script_of

_VARIANTS = (
    "bf:VariantTitle bf:ParallelTitle bf:KeyTitle bf:AbbreviatedTitle bf:CollectiveTitle "
    "bf:TransliteratedTitle bflc:TransliteratedTitle"
)


def _read_forms(node: Node) -> list[Title]:
    """Read a title once for each script that its main title is in."""
    mains = node.list_texts("bf:mainTitle") or node.labels
    skipped = node.find_text("bflc:nonSortNum")

    def list_in_script(paths: str, main: str) -> list[str]:
        texts = node.list_texts(paths)
        if len(mains) == 1 and len(set(map(script_of, texts))) == 1:
            return texts
        alike = [text for text in texts if script_of(text) == script_of(main)]
        return alike or (texts if script_of(main) == "Latn" else [])

    return [
        title_of(
            main.partition(" = ")[0],
            int(skipped) if skipped.isdecimal() and script_of(main) == "Latn" else 0,
            list_in_script("bf:partNumber bf:partName", main),
            " : ".join(map(element, list_in_script("bf:subtitle", main))),
        )
        for main in mains
    ]


def _tag_titles(draft: Draft, titles: list[Title]) -> list[Title]:
    tags = dict(tag_scripts(draft, [title.main for title in titles]))
    return [replace(title, language=tags[title.main]) for title in titles if title.main]


def list_titles(draft: Draft, entity: Node) -> list[Title]:
    """List an entity's titles that are not variants. Those in other scripts or languages come last."""
    nodes = [node for node in entity.follow("bf:title") if not node.is_a(_VARIANTS)]
    titles = [title for node in nodes for title in _read_forms(node)]
    mains = [main for node in nodes for main in node.follow("bf:mainTitle")]
    tags = {main.label: main.language for main in mains if main.is_translation(mains)}
    usual = {main.label for main in mains if main.is_literal and not main.language}
    translated = [
        replace(title, language=codes.language_tag(tags[title.main]) or tags[title.main])
        for title in titles
        if title.main in tags.keys() - usual and script_of(title.main) == "Latn"
    ]
    others = {title.main for title in translated}
    titles = _tag_titles(draft, [title for title in titles if title.main not in others]) + translated
    return sorted(set(titles), key=lambda title: (title.language, not title.subtitle, title))


def list_variants(draft: Draft, entity: Node) -> list[Title]:
    nodes = [node for node in entity.follow("bf:title") if node.is_a(_VARIANTS)]
    return sorted({title for node in nodes for title in _tag_titles(draft, _read_forms(node))})


def read_titles(draft: Draft, instance: Node, work: Node | None) -> None:
    """Read the titles of a publication. Some producers give its variant titles to the work."""
    titles = list_titles(draft, instance)
    of_work = list_titles(draft, work) if work else []
    if instance.is_a("bflc:SecondaryInstance") and of_work:
        # What stands as its title only says which parts are on this carrier.
        for title in set(titles) - set(of_work):
            draft.say("manifestation", FG.note, in_full(title))
        titles = []
    titles = titles or of_work or [title_of(label) for label in instance.labels[:1]]
    for position, title in enumerate(titles):
        if position and not title.language:
            draft.say("manifestation", FG.variantTitle, in_full(title))
        else:
            add_title_proper(draft, title, title.language)
    for entity in filter(None, (instance, work)):
        for node in entity.follow("bf:title"):
            for title in _tag_titles(draft, _read_forms(node)) if node.is_a(_VARIANTS) else ():
                if node.is_a("bf:ParallelTitle"):
                    relationships.add_parallel(draft, title)
                else:
                    draft.state("manifestation", FG.variantTitle, literal(in_full(title), title.language))
            # A converter leaves parallel titles in the main title, as the MARC field had them.
            for main in node.list_texts("bf:mainTitle") if entity is instance else ():
                for parallel in main.split(" = ")[1:]:
                    relationships.add_parallel(draft, title_of(parallel))
            for text in node.list_texts("bf:note") if entity is instance else ():
                draft.say("manifestation", FG.note, text)
