"""The history, of the whole catalogue or of one entity."""

from collections.abc import Iterable

from frbrgraph.edit.history.model import Step
from frbrgraph.errors import NotFoundError
from frbrgraph.rdf import ids
from frbrgraph.rdf.terms import Term
from frbrgraph.search.references import as_reference, resolve
from frbrgraph.store.steps.earlier_steps import list_earlier_steps
from frbrgraph.store.tables import history, records, redirects
from frbrgraph.store.tables.history import StoredStep
from frbrgraph.store.views import View


def list_steps(view: View, ref: str) -> list[Step]:
    """Return the oldest first: all, or those about an entity and what is below it or merged into it."""
    ledger = view.ledger
    entities = redirects.find_aliases(ledger, [_find_present_or_gone(view, ref)]) if ref else set()
    if history.is_kept(ledger):
        stored, wanted = history.read_steps(ledger), history.find_steps_about(ledger, entities)
    else:
        earlier = list_earlier_steps(ledger, view.graph.store)
        stored = [whole.step for whole in earlier]
        wanted = {whole.step.number for whole in earlier if whole.entities & entities}
    chains = find_chains(stored)
    return [
        Step(*step, reverted_by=find_revert(chains[step.number], step.number))
        for step in stored
        if not ref or step.number in wanted
    ]


def find_chains(steps: Iterable[StoredStep]) -> dict[int, list[int]]:
    """Return for each step its chain: a first step, and those that take it back and make it again in turn."""
    chains: dict[int, list[int]] = {}
    for step in steps:
        chains[step.number] = chains[step.reverts] if step.reverts else []
        chains[step.number].append(step.number)
    return chains


def find_revert(chain: list[int], since: int) -> int | None:
    """Return the last step of a chain, unless those after `since` cancel out.

    >>> find_revert([1, 4], 1), find_revert([1, 4, 6], 1), find_revert([1, 4, 6], 4)
    (4, None, 6)
    """
    return chain[-1] if sum(number > since for number in chain) % 2 else None


def find_term(view: View, ref: str) -> Term:
    return resolve(view.graph, view.index, view.redirected(as_reference(ref)))


def _find_present_or_gone(view: View, ref: str) -> str:
    try:
        return ids.entity_of(view.base, find_term(view, ref))
    except NotFoundError:
        name = as_reference(ref).strip().strip("<>").encode(errors="replace").decode()
        if view.ledger.successor(entity := name.removeprefix(view.base)) is not None:
            return entity
        if named := records.find_named(view.ledger, view.base, name):
            return named[0].iri.removeprefix(view.base)
        raise
