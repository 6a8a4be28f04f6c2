"""Notes, whose class or `bf:noteType` says what they are about."""

from functools import cache

from frbrgraph.description import Level
from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import FG, Term
from frbrgraph.readers.graphs.bibframe.publication import read_address
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.rules import note
from frbrgraph.readers.graphs.values import read_language
from frbrgraph.readers.mapping import original_titles
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import terse

# By the code of the note's class in the Library of Congress's list.
_NOTES: dict[str, tuple[Term, Level]] = {
    "accmat": (FG.accompanyingMaterial, "manifestation"),
    "addphys": (FG.otherFormatNote, "manifestation"),
    "award": (FG.award, "expression"),
    "computer": (FG.fileCharacteristics, "manifestation"),
    "credits": (FG.credits, "expression"),
    "exhibit": (FG.exhibitionHistory, "manifestation"),
    "lang": (FG.languageNote, "expression"),
    "number": (FG.numbering, "manifestation"),
    "orig": (FG.reproductionNote, "manifestation"),
    "participants": (FG.cast, "expression"),
    "repro": (FG.reproductionNote, "manifestation"),
}
_PHYSICAL = {"physical", "physicaldetails"}
_ABOUT_THE_RECORD = {"internal", "metaentry"}
_LEVELS: dict[Term, Level] = {FG.Manifestation: "manifestation", FG.Expression: "expression", FG.Work: "work"}


@cache
def _list_own_kinds() -> dict[str, tuple[Term, Level] | None]:
    """Our export gives a property that BIBFRAME lacks as a note, with its name as the type.

    None stands for a number, a code or the like, which would make no sense as a note.
    """
    kinds: dict[str, tuple[Term, Level] | None] = {}
    for term, ours in ontology.properties().items():
        levels = [level for kind, level in _LEVELS.items() if kind in ours.stands_on]
        name = term[:-1].partition("#")[2].lower()
        kinds[name] = (term, levels[0]) if levels and FG.Text in ours.holds else None
    return kinds


def _list_kinds(node: Node) -> set[str]:
    classes = {name.strip("<>").rpartition("/")[2] for name in node.classes}
    return classes | {text.lower().replace(" ", "") for text in node.list_texts("bf:noteType")}


def read_note(draft: Draft, node: Node) -> None:
    """Read a note on the publication. One may hold an address."""
    kinds = _list_kinds(node)
    if node.follow("bf:electronicLocator"):
        read_address(draft, node)
    elif kinds & _PHYSICAL:
        draft.say("manifestation", FG.illustrativeContent, terse(node.label))
    elif coded := sorted(kinds & _NOTES.keys()):
        note(*_NOTES[coded[0]])(draft, node)
    elif not kinds & (_ABOUT_THE_RECORD | _list_own_kinds().keys()):
        note(FG.note)(draft, node)
        original_titles.read_note(draft, node.label)


def read_property(draft: Draft, node: Node) -> None:
    """Read a note that gives the language of the original, or that is named for one of our properties."""
    kinds = _list_kinds(node)
    for language in node.follow("bf:language") if "otx" in kinds else ():
        read_language(draft, language, original=True)
    if "originallanguage" in kinds:
        draft.language(node.label.rpartition("/")[2], "bf:note", original=True, scheme="iso6393")
    for kind in sorted(kinds - _NOTES.keys()):
        if given := _list_own_kinds().get(kind):
            note(*given)(draft, node)
