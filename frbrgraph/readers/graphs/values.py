"""Values that every vocabulary gives alike, as a code's IRI, a node with a label, or plain text."""

import re
from collections.abc import Callable, Iterable

from msgspec.structs import replace

from frbrgraph.description import AgentKind, Material, Name, Text, Title
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Term, is_iri, literal, value_of
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.rules import start_draft, tag_scripts
from frbrgraph.readers.mapping import credits, identifiers
from frbrgraph.readers.mapping.draft import Draft, Function, Imprint
from frbrgraph.readers.mapping.punctuation import in_full, qualified, trimmed
from frbrgraph.readers.marc.record import Field

IMPRINT = re.compile(r"(?:(?P<place>[^:]+?) ?: )?(?P<name>.*?)(?:,? ?(?P<date>[\[©c]*\d{3}[^,]*))?")
"""The parts of `Place : Publisher, year`."""
_MATERIALS: dict[str, Material] = {
    **dict.fromkeys(("ntm", "tcm"), "notated music"),
    **dict.fromkeys(("tdi", "tdm"), "moving image"),
    **dict.fromkeys(("cri", "crd", "crm", "crt", "crn", "crf"), "map"),
    **dict.fromkeys(("sti", "tci"), "still image"),
    **dict.fromkeys(("tdf", "tcf"), "object"),
    **dict.fromkeys(("cop", "cod"), "software"),
    "prm": "performed music",
    "spw": "spoken word",
}


def get_code(node: Node) -> str:
    """Return the last step of a node's IRI, which in most lists is the code."""
    return node.iri.rstrip("/").replace("#", "/").rpartition("/")[2]


def find_coded(node: Node, look_up: Callable[[str], Term | None]) -> Term | None:
    """Look a node up in one of our code lists, by its IRI, the code that ends its IRI, or its labels."""
    return next(filter(None, map(look_up, filter(None, (node.iri, get_code(node), *node.labels)))), None)


def find_language(node: Node) -> str:
    """Return the language's code, or the empty string."""
    # Codes first, since the names of languages are slow to load.
    term = find_coded(node, codes.language) or find_coded(node, codes.any_language)
    return codes.code_of(term) if term else ""


def read_language(draft: Draft, node: Node, *, original: bool = False) -> None:
    code = find_language(node)
    draft.language(code or node.label, "", original=original, scheme="iso6393" if code else "")


def read_carrier(draft: Draft, node: Node) -> None:
    term = find_coded(node, codes.carrier)
    draft.state("manifestation", FG.carrierType, term or (literal(node.label) if node.label else None))


def read_content_type(draft: Draft, node: Node) -> None:
    term = find_coded(node, codes.content_type)
    draft.state("expression", FG.contentType, term or (literal(node.label) if node.label else None))


def infer_material(draft: Draft) -> Material:
    """Tell the material from the content types that were read. Text with pictures is text."""
    stated = [codes.code_of(value) for name, value in draft.description.expression if name == FG.contentType]
    materials = [_MATERIALS[code] for code in stated if code in _MATERIALS]
    return "text" if "txt" in stated or not materials else materials[0]


def list_identifiers(*nodes: Node) -> tuple[str, ...]:
    """List the IRIs of these nodes and of those said to be the same, as authority numbers are spelt."""
    same = "owl:sameAs skos:exactMatch schema:sameAs madsrdf:isIdentifiedByAuthority"
    others = [other.term for node in nodes for other in node.follow(same)]
    named = [*(node.iri for node in nodes), *(value_of(term) for term in others if is_iri(term))]
    spelt = {identifiers.authority(iri) if iri.startswith("http") else iri for iri in named}
    return tuple(sorted(spelt - {""}))


def parse_name(draft: Draft, labels: Iterable[str], kind: AgentKind | None = None) -> Name | None:
    """Make a name from its heading in each script. With no `kind`, the form of the heading tells it."""
    headings = sorted(tag_scripts(draft, list(labels)), key=lambda heading: bool(heading[1]))
    if not headings or not (name := _parse_heading(headings[0][0], kind)):
        return None
    others = [(_parse_heading(text, kind), tag) for text, tag in headings if tag]
    return replace(name, other_scripts=tuple(Text(other.name, tag) for other, tag in others if other))


def _parse_heading(heading: str, kind: AgentKind | None) -> Name | None:
    name = credits.name_from(start_draft(), heading)
    if name and name.fuller_form and not _spells_out(name.fuller_form, name.name):
        name = replace(name, fuller_form="", qualifier=name.fuller_form)
    if not name or kind in (None, name.kind):
        return name
    text, qualifier = qualified(trimmed(heading))
    return Name(kind or name.kind, text, qualifier=qualifier)


def _spells_out(bracketed: str, name: str) -> bool:
    """Tell a fuller form of a name from a qualifier, by its first letter and its capitals.

    >>> _spells_out("Anne Marie", "Vidal, A. M."), _spells_out("Art historian", "Vidal, Anne")
    (True, False)
    """
    initials = {word[0] for word in name.split()}
    return bracketed[0] in initials and not bracketed.split()[-1].islower()


def remove_creator(heading: str, creator: Name | None) -> str:
    """Return a heading from its title on.

    >>> remove_creator("Vidal, Anne, 1901-1980. Tides", Name("Person", "Vidal, Anne", "1901-1980"))
    'Tides'
    """
    if not creator or not heading.startswith(creator.name):
        return heading
    heading = heading.removeprefix(creator.name)
    for part in filter(None, (creator.fuller_form, creator.addition, creator.qualifier, creator.dates)):
        heading = heading.lstrip(" ,(").removeprefix(part).removeprefix(")")
    return heading.lstrip(" .,")


def add_title_proper(draft: Draft, title: Title, tag: str = "") -> None:
    """Add the title proper. With a language tag, add it as the same title in another script."""
    if not title.main:
        return
    if tag:
        draft.description.other_script_titles.append(replace(title, language=tag))
    else:
        draft.description.title = title
    draft.state("manifestation", FG.titleProper, literal(in_full(title), tag))
    if title.subtitle:
        draft.state("manifestation", FG.otherTitleInformation, literal(title.subtitle, tag))


def add_imprint(
    draft: Draft, function: Function, places: Iterable[str], names: Iterable[str], dates: Iterable[str]
) -> None:
    """Add one statement of publication or the like. `finish_draft` chooses the publisher and the year."""
    by_script: dict[str, list[tuple[str, str]]] = {}
    for code, texts in zip("abc", (places, names, dates), strict=True):
        for text, tag in tag_scripts(draft, list(texts)):
            by_script.setdefault(tag or draft.script, []).append((code, text))
    for tag, subfields in by_script.items():
        draft.imprints.append(
            Imprint(Field("", subfields=tuple(subfields)), function, "earliest", "abc", "", tag)
        )


def read_copyright(draft: Draft, date: Node) -> None:
    add_imprint(draft, "copyright", (), (), date.labels)


def warn_of_missing_work(draft: Draft, work: Node, place: str) -> None:
    message = f"{work.iri} is not in this source. Its author and subjects will appear when it is loaded."
    draft.warn("work not described", message, place)
