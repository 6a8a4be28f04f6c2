"""Group a stored component again to learn the reasons. They are not stored, so cannot be out of date."""

from collections.abc import Iterable
from dataclasses import dataclass

from msgspec.structs import replace

from frbrgraph.description import Name
from frbrgraph.edit.corrections.model import Reason
from frbrgraph.grouping import plans
from frbrgraph.grouping.agents import agents
from frbrgraph.grouping.decision_wording import format_label
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.partition import Step
from frbrgraph.grouping.works import works
from frbrgraph.grouping.works.claims import format_heading
from frbrgraph.store.tables.claims import Component


@dataclass
class Traced:
    """A component, and the merges and refusals that grouped it."""

    component: Component
    names: list[str]
    """What a cataloguer would call each member."""
    steps: list[Step]

    def members(self, claims: Iterable[int]) -> set[int]:
        """Return the positions in the component of the claims with these ids."""
        wanted = set(claims)
        return {member for member, claim in enumerate(self.component.members) if claim.id in wanted}

    def reason(self, step: Step) -> Reason:
        """Return a step with the names of its members in place of their positions."""
        first, second = self.names[step.first], self.names[step.second]
        return Reason(first, second, step.rule, step.evidence, step.veto, step.conflict)


@dataclass
class TracedAgents(Traced):
    forms: list[Name]

    def members(self, claims: Iterable[int]) -> set[int]:
        """Return one position for each form of the name, however many titles it is credited with."""
        wanted = super().members(claims)
        return {alike[0] for alike in agents.collect_forms(self.forms).values() if wanted.intersection(alike)}


@dataclass
class TracedWorks(Traced):
    claims: list[WorkClaim]
    expression_steps: list[Step]


def trace_agents(component: Component) -> TracedAgents:
    """Group a component of names again."""
    forms = [plans.read_name(member.payload) for member in component.members]
    names = [" ".join((agents.heading(form), *form.identifiers[:1])) for form in forms]
    return TracedAgents(component, names, agents.trace(forms, component.decisions).steps, forms)


def trace_works(component: Component) -> TracedWorks:
    """Group a component of works again. Conflicts show a title's words in place of its key."""
    claims = [plans.read_work_claim(member.payload) for member in component.members]
    trace = works.trace(claims, [member.agents for member in component.members], component.decisions)
    wordings = {form.key: form.words for claim in claims for form in claim.titles if "/" not in form.key}
    steps = [
        replace(step, conflict=" / ".join(wordings.get(key, key) for key in step.conflict.split(" / ")))
        for step in trace.work_steps
    ]
    return TracedWorks(component, [*map(describe_claim, claims)], steps, claims, trace.expression_steps)


def describe_claim(claim: WorkClaim) -> str:
    if claim.kind in ("publication", "event"):
        return f'record {format_label(claim.label)}, "{claim.title or format_heading(claim.name)}"'
    what = "authority record for" if claim.kind == "authority" else "reference to"
    return f'{what} "{format_label(claim.label)}"'
