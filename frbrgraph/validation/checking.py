"""Validation from end to end: choosing the shapes, running them, and explaining what they find."""

from collections.abc import Collection, Iterable, Sequence
from functools import cache
from itertools import chain

import pyoxigraph as ox

from frbrgraph.errors import InputError
from frbrgraph.garbage_collection import fewer_collections
from frbrgraph.rdf.files import Document
from frbrgraph.rdf.terms import FG, Statements, Term
from frbrgraph.validation import characters, spelling
from frbrgraph.validation.advice.values import add_suggestion
from frbrgraph.validation.data import Data, Stored, Triple, Written, spelt_out
from frbrgraph.validation.expanded_form import AS_WRITTEN, Expansion
from frbrgraph.validation.fast.engine import Engine, focus_nodes
from frbrgraph.validation.findings import findings_of, in_order, name_of
from frbrgraph.validation.mistakes import answers, headings, prefixes
from frbrgraph.validation.naming import plain
from frbrgraph.validation.origins import DocumentOrigins, Origins
from frbrgraph.validation.outcome import Finding
from frbrgraph.validation.own_shapes import limits
from frbrgraph.validation.own_shapes.slips import check_own_shapes, explain_failure
from frbrgraph.validation.own_shapes.superclasses import add_superclasses
from frbrgraph.validation.report import ValidationReport
from frbrgraph.validation.shapes import IMPORTS, SH, Result, Shapes, Unsupported, profile, triples_of
from frbrgraph.validation.tasks import task_support

ENGINES = ("fast", "pyshacl")
_CHECKS_IN_PYTHON = (spelling, characters, headings, prefixes)


@fewer_collections()
def check(
    store: ox.Store,
    origins: Origins | None = None,
    profiles: Iterable[str] = (),
    shapes: Sequence[Document] = (),
    engine: str = "fast",
) -> ValidationReport:
    """Checks a store against the core shapes, the warnings, and any further profiles and shapes."""
    return run(Stored(store), read_shapes(profiles, shapes), origins or DocumentOrigins(), engine)


@fewer_collections()
def check_documents(
    documents: Sequence[Document],
    profiles: Iterable[str] = (),
    shapes: Sequence[Document] = (),
    engine: str = "fast",
    expansion: Expansion = AS_WRITTEN,
) -> ValidationReport:
    """Checks files as one graph."""
    rules = read_shapes(profiles, shapes)
    return expansion.check(
        Written(triples_of(documents)),
        rules,
        DocumentOrigins(documents),
        lambda data, origins: run(data, rules, origins, engine, documents=documents),
    )


def check_triples(
    triples: Iterable[ox.Triple], profiles: Iterable[str], shapes: Sequence[Document], engine: str
) -> ValidationReport:
    rules = read_shapes(profiles, shapes)
    return run(Written(spelt_out(triples)), rules, DocumentOrigins(), engine)


def check_addition(
    statements: Statements, context: Statements, origins: Origins | None = None
) -> ValidationReport:
    """Checks what is about to be stored. `context` says what is known already of the entities that it names.

    Only the subjects of `statements`, and new contributions, can be at fault: the context may be partial.
    """
    return _check_in_context(statements, context, _read_shipped("core"), origins or DocumentOrigins())


def find_warnings(statements: Statements, context: Statements) -> tuple[Finding, ...]:
    """Run shapes/warnings.ttl on a few entities in memory, such as those of an edit that is not saved yet.

    Only they can be at fault. `context` must describe what they link to, and whatever they are to be compared
    with: the author above an edition, or another copy with the same barcode.
    """
    report = _check_in_context(statements, context, _read_shipped("warnings"), DocumentOrigins())
    return tuple(finding for finding in report.findings if finding.severity == "warning")


@cache
def _read_shipped(name: str) -> Shapes:
    return read_shapes((), (), (name,))


def _check_in_context(
    statements: Statements, context: Statements, shapes: Shapes, origins: Origins
) -> ValidationReport:
    data = Written(chain(_triples(statements), _triples(context)))
    blamed = {
        *statements,
        *(
            o
            for _, p, o in _triples(statements)
            if p in (FG.contribution, FG.addressEntry) and o not in context
        ),
    }
    return run(data, shapes, origins, only=blamed)


def _triples(statements: Statements) -> Iterable[Triple]:
    return ((subject, p, o) for subject, facts in statements.items() for p, o in facts)


@cache
def _parse_profile(name: str) -> tuple[Triple, ...]:
    return tuple(profile(name).terms())


def read_shapes(
    profiles: Iterable[str], own: Sequence[Document], always: Sequence[str] = ("core", "warnings")
) -> Shapes:
    names = [profiles] if isinstance(profiles, str) else profiles
    shipped = [_parse_profile(name) for name in dict.fromkeys((*always, *names))]
    for document in own:
        if not any(
            p.startswith(SH[""][:-1]) or o.startswith(SH[""][:-1]) for _, p, o in triples_of([document])
        ):
            raise InputError(
                f"{document.name}: there are no SHACL shapes in it. Check the file and its sh: prefix."
            )
        limits.check_queries(document)
    shapes = Shapes(
        chain(*shipped, triples_of(own), *(check.DESCRIPTION for check in _CHECKS_IN_PYTHON)), own
    )
    if shapes.everywhere(SH.js) or shapes.everywhere(SH.jsFunctionName):
        raise InputError("The shapes use JavaScript, which is not run. Write those constraints in SPARQL.")
    if own:
        limits.check_depth_and_size(shapes, ", ".join(document.name for document in own))
    return shapes


def run(
    data: Data,
    shapes: Shapes,
    origins: Origins,
    engine: str = "fast",
    only: set[Term] | None = None,
    documents: Sequence[Document] = (),
) -> ValidationReport:
    if engine not in ENGINES:
        raise InputError(f'There is no engine "{engine}". Choose from: {", ".join(ENGINES)}.')
    graph = add_superclasses(data, shapes)
    # Rules add to the data before any shape is checked, and only pyshacl runs them.
    fast = Engine(graph, shapes) if engine == "fast" and not shapes.everywhere(SH.rule) else None
    results: list[Result] = []
    checked: set[Term] = set()
    applied, delegated = [], []
    for shape in shapes.with_targets():
        targets = focus_nodes(graph, shapes, shape)
        focus = targets if only is None else targets & only
        if focus and not shapes.is_off(shape):
            applied.append(shape)
            # Warnings also look at what is no entity, and a file with no entity must still fail.
            if not answers.is_warning(shape):
                checked |= focus
        elif answers.is_warning(shape):
            continue
        if answers.has_answer(shapes, shape) and (fast or answers.is_beyond_pyshacl(shapes, shape, focus)):
            results += answers.answer(graph, shapes, shape, focus, targets)
            continue
        try:
            if fast is None or shapes.all(shape, SH.target):
                raise Unsupported
            results += fast.results(shape, focus)
        except (Unsupported, RecursionError):
            delegated.append(shape)
    if delegated:
        from frbrgraph.validation import reference

        try:
            more, focus = reference.results(graph, shapes, delegated)
        except InputError as error:
            raise explain_failure(error, shapes, data) from None
        results += more
        checked |= focus
    results += spelling.results(data)
    results += headings.find_other_unicode_forms(data)
    if isinstance(data, Written):  # To read every value of a whole catalogue would be slow.
        results += characters.results(data)
    if only is not None:
        results = [result for result in results if result.focus in only]
    checked.update(result.focus for result in results if not answers.is_warning(result.shape))
    findings = findings_of([add_suggestion(result, data) for result in results], data, shapes, origins)
    for binding in prefixes.find_wrong_bindings(documents):
        findings += findings_of([binding.result], data, shapes, binding)
    return ValidationReport(
        findings=in_order(findings + check_own_shapes(shapes, data)),
        entities=len(
            checked.difference(*data.values(FG.contribution).values(), *data.values(FG.addressEntry).values())
        ),
        checks=_names(shapes, applied),
        delegated=_names(shapes, delegated),
        task_support=task_support(results, data, shapes),
        notes=tuple(
            f"The shapes import {plain(address)}, which is not fetched. Name its file if it holds shapes."
            for _, address in shapes.everywhere(IMPORTS)
            if address not in shapes.nodes
        ),
    )


def _names(shapes: Shapes, chosen: Collection[Term]) -> tuple[str, ...]:
    return tuple(sorted({name_of(shapes, shape) for shape in chosen}))
