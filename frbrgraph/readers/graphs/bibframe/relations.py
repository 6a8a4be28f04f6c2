"""Links to other works and publications, by a property or through a `bf:Relation`."""

from functools import partial

from msgspec.structs import replace

from frbrgraph.rdf.terms import FG
from frbrgraph.readers.graphs.bibframe.headings import name_related
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.rules import Table
from frbrgraph.readers.graphs.values import get_code
from frbrgraph.readers.mapping import hosts, relationships
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import in_full

# By property: the kind of link, as `relationships.relate` takes it, and the words of a note, if it needs one.
_LINKS = {
    "bf:translationOf": ("original", "Translation of"),
    "bf:translation": ("edition", "Translated as"),
    "bf:originalVersion": ("edition", "Original version"),
    "bf:originalVersionOf": ("edition", "Original version of"),
    "bf:otherEdition": ("edition", "Other edition"),
    "bf:arrangementOf": ("edition", "Arrangement of"),
    "bf:arrangement": ("edition", "Arranged as"),
    "bf:otherPhysicalFormat": ("format", "Also issued as"),
    "bf:hasEquivalent": ("format", "Also issued as"),
    "bf:reproductionOf": ("format", "Reproduction of"),
    "bf:hasReproduction": ("format", "Reproduced as"),
    "bf:continues": ("earlier", "Continues"),
    "bf:replacementOf": ("earlier", "Supersedes"),
    "bf:precededBy": ("earlier", "Preceded by"),
    "bf:continuedBy": ("later", "Continued by"),
    "bf:replacedBy": ("later", "Superseded by"),
    "bf:succeededBy": ("later", "Succeeded by"),
    "bf:continuesInPart": ("splitFrom", "Continues in part"),
    "bf:separatedFrom": ("splitFrom", "Separated from"),
    "bf:continuedInPartBy": ("splitInto", "Continued in part by"),
    "bf:splitInto": ("splitInto", "Split into"),
    "bf:mergerOf": ("mergerOf", "Formed by a merger of"),
    "bf:mergedToForm": ("mergedInto", "Merged to form"),
    "bf:absorbed": ("absorbed", "Absorbed"),
    "bf:absorbedBy": ("absorbedBy", "Absorbed by"),
    "bf:hasPart": ("hasPart", ""),
    "bf:partOf": ("partOf", ""),
    "bf:hasSeries": ("inSeries", ""),
    "bf:subseriesOf": ("inSeries", ""),
    "bf:hasSubseries": ("inSeries", ""),
    "bf:supplementTo": ("supplementOf", ""),
    "bf:indexOf": ("supplementOf", ""),
    "bf:findingAidOf": ("supplementOf", ""),
    "bf:supplement": ("hasSupplement", ""),
    "bf:index": ("hasSupplement", ""),
    "bf:findingAid": ("hasSupplement", ""),
    "bf:accompanies": ("complementOf", ""),
    "bf:derivativeOf": ("adaptationOf", ""),
    **dict.fromkeys(
        (
            "bf:relatedTo",
            "bf:hasDerivative",
            "bf:accompaniedBy",
            "bf:issuedWith",
            "bf:references",
            "bf:dataSource",
        ),
        ("relatedWork", ""),
    ),
}
# The Library of Congress's list of relationships has most of the properties' names, in lower case.
_BY_CODE = {name.removeprefix("bf:").lower(): link for name, link in _LINKS.items()} | {
    "series": _LINKS["bf:hasSeries"],
    "part": _LINKS["bf:hasPart"],
    "translatedas": _LINKS["bf:translation"],
    "continuationof": _LINKS["bf:continues"],
    "continuedinpart": _LINKS["bf:continuesInPart"],
    "absorptionof": _LINKS["bf:absorbed"],
}
_RELATIONSHIPS = "bf:relationship bflc:relation"


def _link(kind: str, words: str, draft: Draft, target: Node) -> None:
    name = name_related(draft, target)
    if kind == "inSeries" and _is_transcribed(target):
        return
    if kind == "partOf" and draft.description.issuance == "part":
        _add_host(draft, target, in_full(name.title))
    if kind == "format" and target.level != "manifestation":
        # A number of a work is not that of any one of its publications.
        name = replace(name, identifiers=tuple(number for number in name.identifiers if "://" not in number))
    if name.title.main or name.identifiers:
        relationships.relate(draft, kind, replace(name, series=kind == "inSeries"))
    creator = f"{name.creator.name}. " if name.creator and name.title.main else ""
    if words and kind == "format" and target.is_literal:
        draft.say("manifestation", FG.otherFormatNote, target.label)
    elif words:
        relationships.add_note(draft, kind, words, creator + in_full(name.title))


def _is_transcribed(series: Node) -> bool:
    """Tell a series statement, as it stands on the publication, from the series as a work."""
    statuses = {get_code(status) for status in series.follow("bf:status")}
    return series.is_a("bflc:Uncontrolled") or not statuses.isdisjoint(("t", "tr"))


def _add_host(draft: Draft, host: Node, title: str) -> None:
    numbers = "bf:identifiedBy[{0}] bf:hasInstance/bf:identifiedBy[{0}]".format
    hosts.add_host(
        draft,
        title,
        imprint=host.find_text("bf:provisionActivityStatement bf:hasInstance/bf:provisionActivityStatement"),
        location=host.find_text("bf:part bf:hasInstance/bf:part"),
        isbn=host.find_text(numbers("bf:Isbn")),
        issn=host.find_text(numbers("bf:Issn")),
    )


def _read_relation(draft: Draft, relation: Node) -> None:
    """The cataloguer's words outrank the code beside them, which only repeats the tag of a MARC field."""
    relationship_nodes = relation.follow(_RELATIONSHIPS)
    coded = [_BY_CODE[code] for node in relationship_nodes if (code := get_code(node).lower()) in _BY_CODE]
    labels = [node.label for node in relationship_nodes if get_code(node).lower() not in _BY_CODE]
    worded = [(kind, label) for label in labels if (kind := relationships.kind_of(label))]
    named = [_BY_CODE[code] for label in labels if (code := label.replace(" ", "").lower()) in _BY_CODE]
    is_of_serial = bool(coded) and draft.description.issuance == "serial" and coded[0][0] != "relatedWork"
    links = [*(coded if is_of_serial else ()), *worded, *coded, *named, ("relatedWork", "")]
    for target in relation.follow("bf:associatedResource bf:relatedTo"):
        kind, words = ("inSeries", "") if target.is_a("bf:Series") and not coded else links[0]
        _link(kind, words if kind in ("original", "edition", "format") or is_of_serial else "", draft, target)
        if kind == "inSeries" and _is_transcribed(target):
            _state_series(draft, target, relation)
    for name, link in _LINKS.items():
        for target in relation.follow(name) if name != "bf:relatedTo" else ():
            _link(*link, draft, target)


def _state_series(draft: Draft, series: Node, relation: Node) -> None:
    title = in_full(name_related(draft, series).title)
    statement = ", ".join(filter(None, (title, series.find_text("bf:identifiedBy[bf:Issn]"))))
    number = relation.find_text("bf:seriesEnumeration") or series.find_text("bf:seriesEnumeration")
    draft.say("manifestation", FG.seriesStatement, " ; ".join(filter(None, (statement, number))))


def _read_link(kind: str, words: str, draft: Draft, target: Node) -> None:
    """A work may point to a publication that includes it. That makes it no part of the publication's work."""
    parts = target.follow("^bf:partOf") if kind == "partOf" and target.level == "manifestation" else []
    if all(part.level == "manifestation" for part in parts):
        _link(kind, words, draft, target)


RELATIONS: Table = {
    **{name: partial(_read_link, *link) for name, link in _LINKS.items()},
    "bf:relation bflc:relationship": _read_relation,
}
