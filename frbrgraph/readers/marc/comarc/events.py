"""A performed work: an event that has no carrier, and so no manifestation or copy."""

from msgspec.structs import replace

from frbrgraph.rdf import ontology
from frbrgraph.rdf.terms import FG, Fact, Term, is_iri, language_of, literal, value_of
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import in_full, unmarked
from frbrgraph.readers.mapping.rules import manifestation, table
from frbrgraph.readers.marc.comarc import control

_ANY = "abcdefghijklmnopqrstuvwxyz"
_CODED = " ".join(tag for tag in control.CODED_MATERIALS if tag != "997")

# What an event should not have is kept in words, where the comarc profile finds it.
FIELDS = table(
    {
        "010 011 205 207 210 225 856": manifestation(FG.publicationNote, _ANY, unmarked, ", "),
        "206 208 215 230 996 997": manifestation(FG.carrierNote, _ANY, unmarked, ", "),
        _CODED: control.coded_material,
    }
)
_RENAMED = {FG.materialDesignation: FG.carrierNote, FG.parallelTitle: FG.variantTitle}


def is_event(draft: Draft) -> bool:
    return draft.leader[6] == "u" or draft.leader[7] == "d"


def complete(draft: Draft) -> None:
    """Moves to the event whatever the rules put on the levels of a publication."""
    description = draft.description
    description.title = replace(description.title, main=in_full(description.title), parts=())
    description.items.clear()
    if draft.leader[6:8] != "ud":
        draft.say("manifestation", FG.recordType, draft.leader[6:8])
    of_work = [fact for fact in description.work if not _on_event(fact[0])]
    stated = [fact for facts in draft.facts.values() for fact in facts if fact not in of_work]
    description.work[:] = of_work
    description.expression.clear()
    description.manifestation[:] = filter(None, map(_of_event, stated))


def _on_event(predicate: Term) -> bool:
    return FG.Event in ontology.properties()[predicate].stands_on


def _of_event(fact: Fact) -> Fact | None:
    predicate, value = _RENAMED.get(fact[0], fact[0]), fact[1]
    if _on_event(predicate):
        return predicate, value
    if predicate == FG.titleProper:
        return (FG.variantTitle, value) if language_of(value) else None
    if is_iri(value) or predicate == FG.partTitle:
        return None
    label = ontology.properties()[predicate].label.capitalize()
    return FG.note, literal(f"{label}: {value_of(value)}", language_of(value))
