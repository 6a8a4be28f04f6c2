"""Places, publishers and dates, which the dialects record alike under different subfield codes."""

from collections.abc import Iterator
from functools import lru_cache

from frbrgraph.rdf.terms import FG, Fact, Term, language_of, literal, value_of
from frbrgraph.readers.mapping.draft import Draft, Imprint
from frbrgraph.readers.mapping.punctuation import element, punctuated, trimmed, unbracketed
from frbrgraph.readers.marc.record import Field

_ELEMENTS = (FG.placeOfPublication, FG.publisher, FG.dateOfPublication)
_MARKS = (" ; ", " : ", ", ")
# The property that keeps a statement whole, for each function but that of the publisher.
_STATEMENTS = {"production": FG.producer, "distribution": FG.distributor, "manufacture": FG.manufacturer}
# The order in which the functions are asked for a year.
_FUNCTIONS = ("publication", "distribution", "production", "copyright", "manufacture")
_SEQUENCES = ("earliest", "intervening", "latest")


def settle_imprints(draft: Draft) -> None:
    """State the present publisher as the publisher, and all the others as what they are."""
    imprints, facts = draft.imprints, draft.description.manifestation
    if len(imprints) == 1 and imprints[0].function == "publication":
        facts += _build_publisher_facts(imprints[0])
        return
    principal = _choose_principal(imprints)
    said: list[Fact] = []
    for imprint in imprints:
        if imprint in principal:
            said += _build_publisher_facts(imprint)
            if imprint.function == "publication" or not imprint.field.first(imprint.codes[1]):
                continue
        said += _build_other_facts(imprint)
    if not any(map(_get_date, principal)) and (dated := _find_dated(imprints, _FUNCTIONS[:3])):
        # A serial's dates stay with its first publisher when a later one is added.
        said.append((FG.dateOfPublication, literal(element(_get_date(dated)), dated.script)))
    # What is written alike in two scripts, such as a year, is said once.
    facts += [
        (name, value)
        for name, value in said
        if not language_of(value) or (name, literal(value_of(value))) not in said
    ]


def find_date(draft: Draft) -> str:
    """Return the transcribed date that best tells when publication began."""
    imprints = draft.imprints
    dated = imprints[0] if len(imprints) == 1 else _find_dated(imprints, _FUNCTIONS)
    return element(_get_date(dated)) if dated else ""


def _choose_principal(imprints: list[Imprint]) -> list[Imprint]:
    """Choose the latest publishers. If the record names none, a distributor or producer stands in."""
    for function in _FUNCTIONS[:3]:
        if found := [imprint for imprint in imprints if imprint.function == function]:
            # Each new publisher was the latest once, so the last in each script is meant.
            latest = {imprint.script: imprint for imprint in found if imprint.sequence == "latest"}
            return (
                [*latest.values()]
                or [imprint for imprint in found if imprint.sequence == "earliest"]
                or found
            )
    return []


def _find_dated(imprints: list[Imprint], functions: tuple[str, ...]) -> Imprint | None:
    def rank(imprint: Imprint) -> tuple[int, bool, int]:
        return functions.index(imprint.function), bool(imprint.script), _SEQUENCES.index(imprint.sequence)

    dated = (imprint for imprint in imprints if imprint.function in functions)
    return min(
        (imprint for imprint in dated if any(map(str.isdecimal, _get_date(imprint)))), key=rank, default=None
    )


def _get_date(imprint: Imprint) -> str:
    return imprint.field.first(imprint.codes[2])


@lru_cache(maxsize=2048)
def _build_publisher_facts(imprint: Imprint) -> tuple[Fact, ...]:
    said = _list_elements(imprint)
    return tuple([(predicate, literal(text, imprint.script)) for predicate, text in said if text])


def _list_elements(imprint: Imprint) -> Iterator[tuple[Term, str]]:
    field, codes = imprint.field, imprint.codes
    # Whoever produced something unpublished is not its publisher.
    wanted = codes[::2] if imprint.function == "production" else codes
    stated = [(code, value) for code, value in field.subfields if code in wanted]
    for code, value in stated:
        yield _ELEMENTS[codes.index(code)], element(value)
    if len(stated) > len(dict(stated)):
        yield FG.publicationStatement, trimmed(_format_statement(field, codes))
    if field.first(imprint.manufacture_codes):
        yield FG.manufacturer, unbracketed(_format_statement(field, imprint.manufacture_codes))


def _build_other_facts(imprint: Imprint) -> list[Fact]:
    field, function = imprint.field, imprint.function
    if function == "copyright":
        predicate, text = FG.copyrightDate, trimmed(_get_date(imprint))
    else:
        predicate = _STATEMENTS.get(function, FG.earlierPublisher)
        text = trimmed(_format_statement(field, imprint.codes))
        if text and function == "publication" and (issues := trimmed(field.first("3"))):
            text = f"{issues}: {text}"
    return [(predicate, literal(text, imprint.script))] if text else []


def _format_statement(field: Field, codes: str) -> str:
    return punctuated(field.subfields, dict(zip(codes, _MARKS, strict=True)))
