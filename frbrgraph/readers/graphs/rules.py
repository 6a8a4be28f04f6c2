"""What a vocabulary's table is made of: paths from an entity, each with a rule for the nodes it leads to.

    MANIFESTATION: Table = {"bf:extent": manifestation(FG.extent), "bf:carrier": read_carrier}

A hard case is a function of the draft and one such node. The draft is the one that MARC's rules fill in, so
roles, numbers, imprints and years are read alike from both.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from frbrgraph.description import Description, Level
from frbrgraph.rdf.terms import Term, literal
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.mapping import coded, credits, publications
from frbrgraph.readers.mapping.addresses import state_addresses
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import sentence, trimmed
from frbrgraph.readers.mapping.scripts import script_of
from frbrgraph.readers.marc.record import Record

Rule: TypeAlias = Callable[[Draft, Node], object]
Table: TypeAlias = Mapping[str, Rule]


@dataclass(frozen=True)
class Pick:
    """A literal, or the label of a node, gives one property."""

    level: Level
    predicate: Term
    clean: Callable[[str], str] = trimmed
    label: str = ""
    """Words that the property implies, to go before the value."""

    def __call__(self, draft: Draft, node: Node) -> None:
        for text, tag in tag_scripts(draft, node.labels):
            if text := self.clean(text):
                labelled = f"{self.label}: {text}" if self.label else text
                draft.state(self.level, self.predicate, literal(labelled, tag or draft.script))


work = partial(Pick, "work")
expression = partial(Pick, "expression")
manifestation = partial(Pick, "manifestation")


def note(predicate: Term, level: Level = "manifestation", label: str = "") -> Pick:
    """Make the rule for a sentence, which keeps its full stop."""
    return Pick(level, predicate, sentence, label)


def pass_over(draft: Draft, node: Node) -> None:
    """For a property that only repeats others, or that is about the record. It does not count as unread."""


def apply(table: Table, draft: Draft, entity: Node) -> None:
    """Apply the rules in the table's order. While one reads a repetition, `draft.script` is its tag."""
    for paths, rule in table.items():
        nodes = entity.follow(paths)
        tags = dict(tag_scripts(draft, [node.label for node in nodes])) if len(nodes) > 1 else {}
        for node in nodes:
            draft.script = tags.get(node.label, "") if tags else ""
            rule(draft, node)
    draft.script = ""


def tag_scripts(draft: Draft, texts: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Yield each text with a language tag if it repeats a romanised one in another script, or else with none.

    A producer's own tags are not used, since some editors put the cataloguer's language on every value.
    """
    is_romanised = any(text and script_of(text) == "Latn" for text in texts)
    for text in texts:
        yield text, draft.tag_for(text) if is_romanised and script_of(text) != "Latn" else ""


def start_draft() -> Draft:
    """Start a description. The reader gives it its ID, and lists the properties that were not read."""
    return Draft(Record("", [], "marc21"), Description("publication"))


def finish_draft(draft: Draft, root: Node, implied_carrier: str = "") -> Description:
    """Settle roles, the imprint, the year and the copies, and supply a title if there is none."""
    credits.read_statements(draft)
    # Only a publication is assumed to be text where nothing says what it is.
    if root.level == "manifestation" or root.is_a("bf:Text") or draft.description.material != "text":
        coded.add_implied_types(draft, implied_carrier)
    state_addresses(draft)
    publications.complete(draft, "")
    return draft.finished()
