"""Standard numbers and record numbers, each a node whose class says what it is."""

from frbrgraph.rdf.terms import FG, literal
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.graphs.values import get_code
from frbrgraph.readers.mapping import identifiers, numbers
from frbrgraph.readers.mapping.draft import Draft

_SCHEMES = {"bf:Isbn": "ISBN", "bf:Issn": "ISSN", "bf:IssnL": "ISSN-L", "bf:Lccn": "LCCN", "bf:Doi": "doi"}
_AGENCIES = {"bf:OclcNumber": "OCoLC", "bf:Lccn": "DLC"}
_CANCELLED = ("cancinv", "incorrect", "invalid", "cancel")


def _is_cancelled(number: Node) -> bool:
    statuses = (f"{get_code(status)} {status.label}".lower() for status in number.follow("bf:status"))
    return any(word in status for status in statuses for word in _CANCELLED)


def _find_agency(number: Node) -> str:
    """Return the code of whoever gave a record number."""
    if agency := next((_AGENCIES[name] for name in number.classes if name in _AGENCIES), ""):
        return agency
    givers = number.follow("bf:assigner bf:source")
    code = next((giver.find_text("bf:code") or get_code(giver) or giver.label for giver in givers), "")
    return {"oclc": "OCoLC", "ocolc": "OCoLC"}.get(code.lower(), code)


def _is_record_number(number: Node) -> bool:
    """The Library of Congress gives local numbers too, which are not its control numbers."""
    agency = _find_agency(number)
    return number.is_a("bf:OclcNumber bf:Lccn") or (
        number.is_a("bf:Local") and agency.upper() not in ("", "DLC")
    )


def list_linked_numbers(entity: Node) -> list[str]:
    """List the numbers by which a cited entity is found among the records."""
    found = []
    for number in entity.follow("bf:identifiedBy"):
        if _is_cancelled(number):
            continue
        if _is_record_number(number):
            found.append(identifiers.record_number(number.label, _find_agency(number)))
        texts = [number.label]
        found += identifiers.standard_numbers(
            texts if number.is_a("bf:Isbn") else (), texts if number.is_a("bf:Issn") else ()
        )
    return found


def read_number(draft: Draft, number: Node) -> None:
    text = number.find_text("rdf:value") or number.label
    kinds = sorted(name for name in number.classes if name.startswith("bf:") and name != "bf:Identifier")
    scheme = next((_SCHEMES.get(kind, kind.removeprefix("bf:")) for kind in kinds), "")
    agency = _find_agency(number)
    if not scheme and agency.upper() in ("ISBN", "ISSN"):
        scheme, agency = agency.upper(), ""
    if not text:
        return
    if _is_cancelled(number):
        draft.state("manifestation", FG.cancelledIdentifier, literal(f"({agency or scheme}){text}"))
    elif scheme == "ISBN":
        numbers.add_isbn(draft, text, "bf:Isbn")
    elif scheme == "ISSN":
        numbers.add_issn(draft, text, "bf:Issn")
    elif _is_record_number(number):
        numbers.add_record_number(draft, text if text.startswith("(") else f"({agency}){text}")
    elif scheme == "Fingerprint":
        draft.say("manifestation", FG.fingerprint, text)
    else:
        numbers.add_other(draft, text, agency if scheme in ("", "Local") else scheme)
