"""Which names are one person, family or body. A change of name is not a change of identity (Yee 0.10)."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from frbrgraph.description import Name
from frbrgraph.grouping.agents import fuller_names
from frbrgraph.grouping.agents.preferred_names import choose_preferred_name
from frbrgraph.grouping.agents.rules import (
    BY_NUMBER,
    BY_NUMBER_AND_NAME,
    RULES,
    find_matches,
)
from frbrgraph.grouping.agents.vetoes import find_traits
from frbrgraph.grouping.decisions import Decision
from frbrgraph.grouping.decisions import apply as apply_decisions
from frbrgraph.grouping.partition import Partition, Step
from frbrgraph.text import fold


class AgentGroup(Struct, frozen=True):
    members: list[int]
    preferred: Name


class Trace(NamedTuple):
    """The groups, and each merge and refusal that led to them."""

    groups: list[list[int]]
    steps: list[Step]


def heading(name: Name) -> str:
    """Write a name in full, for people to read.

    >>> heading(Name("Person", "Ray, A.", "1950-", fuller_form="Ann"))
    'Ray, A. (Ann), 1950-'
    """
    text = f"{name.name} ({name.fuller_form})" if name.fuller_form else name.name
    text = f"{text} ({name.qualifier})" if name.qualifier else text
    return ", ".join(filter(None, (text, name.addition, name.dates)))


def make_label(name: Name) -> str:
    return "\t".join((heading(name), name.kind, *sorted(name.identifiers))) + name.apart


def make_keys(name: Name) -> set[str]:
    """Return every key under which the name may match another, or a decision."""
    matched = [key for _, key in find_matches(name)]
    return {"=" + make_label(name), *matched, *[key for key, _ in fuller_names.make_keys(name)]}


def strip_contexts(name: Name) -> Name:
    return replace(name, contexts=()) if name.contexts else name


def collect_forms(names: Sequence[Name]) -> dict[Name, list[int]]:
    """Collect the claims that differ only in their contexts. The first of each stands for it in the steps."""
    forms: dict[Name, list[int]] = {}
    for member in sorted(range(len(names)), key=lambda member: names[member].contexts):
        forms.setdefault(strip_contexts(names[member]), []).append(member)
    return forms


def trace(names: Sequence[Name], decisions: Sequence[Decision] = ()) -> Trace:
    """Group the names as `group` does, and keep each merge and refusal."""
    forms = collect_forms(names)
    ordered = sorted(forms, key=repr)
    partition = Partition([find_traits(name) for name in ordered])
    apply_decisions(decisions, "agent", [make_label(name) for name in ordered], partition)
    sharing: dict[str, dict[str, list[int]]] = {rule: {} for rule in RULES}
    for member, name in enumerate(ordered):
        for rule, key in find_matches(name):
            sharing[rule].setdefault(key, []).append(member)
            if rule == BY_NUMBER:
                surname = fold(name.name.partition(",")[0])
                sharing[BY_NUMBER_AND_NAME].setdefault(f"{key}|{surname}", []).append(member)
    for rule, vetoes in RULES.items():
        for key, members in sharing[rule].items():
            if len(members) > 1:
                evidence = (
                    key.partition("|")[0] if rule.startswith(BY_NUMBER) else heading(ordered[members[0]])
                )
                partition.merge_matching(members, rule, evidence, vetoes)
    contexts = ({text for member in forms[form] for text in names[member].contexts} for form in ordered)
    fuller_names.join_fuller_names(
        [replace(form, contexts=tuple(sorted(texts))) for form, texts in zip(ordered, contexts, strict=True)],
        partition,
    )
    groups = [[member for at in group for member in forms[ordered[at]]] for group in partition.list_groups()]
    firsts = [forms[form][0] for form in ordered]
    return Trace(groups, [step.translate(firsts) for step in partition.steps])


def group_names(names: Sequence[Name], decisions: Sequence[Decision] = ()) -> list[AgentGroup]:
    """Group the names of one component. A name without dates joins an agent only if it fits no other.

    >>> names = [Name("Person", "Ray, Ann", dates) for dates in ("", "1950-", "1820-1890")]
    >>> len(group_names(names[:2])), len(group_names(names))
    (1, 3)
    """
    forms = [strip_contexts(name) for name in names]
    if len(set(forms)) == 1:
        return [AgentGroup(list(range(len(names))), forms[0])]
    groups, _ = trace(names, decisions)
    moved = {label for decision in decisions if decision.action == "move" for label in decision.groups[0]}
    return [AgentGroup(group, _name_agent({forms[member] for member in group}, moved)) for group in groups]


def _name_agent(forms: set[Name], moved: set[str]) -> Name:
    """A mention that was moved here gives at most a variant. Its dates and numbers may be another's."""
    own = [form for form in forms if make_label(form) not in moved] if moved else []
    return choose_preferred_name(own, forms.difference(own)) if own else choose_preferred_name(list(forms))
