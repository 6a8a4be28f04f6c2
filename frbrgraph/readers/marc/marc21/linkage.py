"""Subfield $6: pairing each 880 with the field that it repeats in another script."""

from msgspec.structs import replace

from frbrgraph.readers.mapping.draft import NO_FIELD
from frbrgraph.readers.marc.mapping.repetitions import mend_pairs
from frbrgraph.readers.marc.marc21.bibliographic import BIBLIOGRAPHIC
from frbrgraph.readers.marc.record import Field


def pair_fields(fields: list[Field]) -> tuple[list[Field], dict[Field, list[Field]]]:
    """The fields, and the 880s that repeat each under its tag. An 880 with no partner stands for itself."""
    others = [field for field in fields if field.tag == "880"]
    kept = [field for field in fields if field.tag != "880"]
    partners = {(field.tag, _occurrence(field)): field for field in kept if field.first("6")}
    repetitions: dict[Field, list[Field]] = {}
    for field in others:
        tag = field.first("6").strip()[:3]
        if not (tag.isascii() and tag.isdigit() and "010" <= tag != "880" and len(tag) == 3):
            kept.append(field)
            continue
        partner = partners.get((tag, _occurrence(field)))
        if not partner and tag in ("100", "110", "111", "130", "240", "245"):
            partner = next((candidate for candidate in kept if candidate.tag == tag), None)
        if partner:
            repetitions.setdefault(partner, []).append(
                replace(field, tag=tag, indicators=_indicators(field, partner))
            )
        elif (
            tag != "245"
            and all(rule.in_every_script for rule in BIBLIOGRAPHIC.get(tag, ()))
            and tag in BIBLIOGRAPHIC
        ):
            repetitions.setdefault(NO_FIELD, []).append(replace(field, tag=tag))
        else:
            kept.append(replace(field, tag=tag))
    mend_pairs(kept, repetitions)
    return kept, repetitions


def _occurrence(field: Field) -> str:
    return field.first("6").partition("-")[2].partition("/")[0].strip().lstrip("0")


def _indicators(field: Field, partner: Field) -> str:
    return field.indicators if field.indicators.strip() else partner.indicators
