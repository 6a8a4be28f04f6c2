"""The catalogue's groups, measured against a file of labels."""

from pathlib import Path

from frbrgraph.edit.corrections import gold
from frbrgraph.edit.corrections.model import Evaluation, Mistake
from frbrgraph.edit.corrections.scores import Agreement, pairs_across
from frbrgraph.edit.corrections.targets import headed
from frbrgraph.errors import InputError
from frbrgraph.store.tables.records import find_works
from frbrgraph.store.views import View


def evaluate(view: View, path: Path, level: str) -> Evaluation:
    if level not in ("work", "expression"):
        raise InputError(f'Groups cannot be evaluated at the level "{level}". Give work or expression.')
    labelled = gold.read(path)
    rows = find_works(view.ledger, (one.record for one in labelled))
    entities: dict[tuple[str, str], list[str]] = {}
    for record, source, work, expression in rows:
        for key in {(record, ""), (record, source)}:
            entities.setdefault(key, []).append(expression if level == "expression" and expression else work)
    records: dict[tuple[str, str], list[str]] = {}
    missing, ambiguous = list[str](), list[str]()
    for one in labelled:
        if len(found := entities.get((one.record, one.source), [])) == 1:
            records.setdefault((found[0], one.label), []).append(one.record)
        else:
            (ambiguous if found else missing).append(one.record)
    if not records:
        problem = "several records have" if ambiguous else "no record has"
        remedy = (
            'Add a third column headed "source"' if ambiguous else "Load the records that the file labels"
        )
        raise InputError(
            f'{path}: nothing can be scored: {problem} the ID "{(ambiguous or missing)[0]}". {remedy}.'
        )
    agreement = Agreement(cell for cell, ids in records.items() for _ in ids)
    return Evaluation(
        sum(map(len, records.values())),
        agreement.pairwise(),
        agreement.b_cubed(),
        _mistakes(view, agreement, records),
        tuple(missing),
        tuple(ambiguous),
    )


def _mistakes(
    view: View, agreement: Agreement, records: dict[tuple[str, str], list[str]]
) -> tuple[Mistake, ...]:
    mixed = {entity: labels for entity, labels in agreement.labels_in.items() if len(labels) > 1}
    scattered = {label: entities for label, entities in agreement.groups_of.items() if len(entities) > 1}
    names = headed(view, {*mixed, *(entity for entities in scattered.values() for entity in entities)})
    found = [
        Mistake(
            "wrong merge",
            names[entity].heading,
            pairs_across(labels),
            tuple((label, tuple(records[entity, label])) for label, _ in labels.most_common()),
        )
        for entity, labels in mixed.items()
    ]
    found += [
        Mistake(
            "missed merge",
            label,
            pairs_across(entities),
            tuple((names[one].heading, tuple(records[one, label])) for one, _ in entities.most_common()),
        )
        for label, entities in scattered.items()
    ]
    return tuple(sorted(found, key=lambda one: (one.kind != "wrong merge", -one.pairs, one.name)))
