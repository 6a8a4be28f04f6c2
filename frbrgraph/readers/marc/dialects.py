"""Which MARC a record is in. Files mix them and leaders mislead, so the fields decide."""

import re

from frbrgraph.readers.marc.record import Dialect, Field

# How strongly a tag speaks for UNIMARC (above zero) or for MARC 21, in records of any kind.
_WEIGHTS = {
    tag: weight
    for weight, tags in (
        (6, "200"),
        (4, "801"),
        (2, "101 102 105 106 120 152 181 182 205 214 215 216 220 225 230 231 232 241 252"),
        (2, "606 607 675 676 701 702"),
        (-2, "040 041 050 082 150 151 155 260 264 336 337 338 490 650 651 655 866"),
        (-6, "008 245"),
    )
    for tag in tags.split()
}
# UNIMARC's 100 $a is fixed-length data that opens with a date, which some systems leave blank.
_GENERAL_DATA = re.compile(r"\d{8}|[\d |#-]{8}.{9,}").match


def dialect_of(leader: str, fields: list[Field]) -> Dialect:
    tags = {field.tag: field for field in fields}
    if "245" in tags and "008" in tags and "200" not in tags:
        return "marc21"
    label, number, general = tags.get("001"), tags.get("000"), tags.get("100")
    if "245" not in tags and ((label and label.first("bc")) or (number and number.first("x"))):
        return "comarc"
    score = sum(_WEIGHTS.get(tag, 0) for tag in tags) + (leader[20:] in ("450 ", "45  "))
    if general:
        if _GENERAL_DATA(general.first("a")):
            score += 8
        elif general.first("a"):
            score -= 4
        elif score > 0 and general.first("bchl"):
            # COMARC splits the coded data into subfields, even when it is exported with a true leader.
            return "comarc"
    return "unimarc" if score > 0 else "marc21"
