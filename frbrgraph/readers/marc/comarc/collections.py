"""An artificial collection: whether it is still open, how firm its dates are, and how many pieces it has."""

import re

from frbrgraph.rdf.terms import FG, boolean
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.marc.comarc.control import OPEN_END
from frbrgraph.readers.marc.comarc.extents import Extent, extent_in

_PROVISIONAL = re.compile(r"<[^<>]*\d")
_UNENDED = re.compile(r"\d{4}\D*[-–][\s\]]*$")


def complete(draft: Draft) -> None:
    general, date = draft.first("100"), draft.first("210").first("d")
    provisional = bool(_PROVISIONAL.search(date))
    is_open = provisional or general.first("d").strip() == OPEN_END
    # Where only the transcribed date is open, the record contradicts itself, and neither is stated.
    if is_open or not _UNENDED.search(date):
        draft.state("manifestation", FG.isOpen, boolean(is_open))
    draft.state("manifestation", FG.dateUncertain, boolean(general.first("b").strip().lower() == "f"))
    if draft.states("manifestation", FG.lastYear):
        draft.state("manifestation", FG.lastYearProvisional, boolean(provisional))
    extents = [
        extent for field in draft.every("215") for text in field.all("a") if (extent := extent_in(text))
    ]
    draft.description.manifestation += Extent.total(extents)
    if draft.leader[6] == "l":
        draft.say("manifestation", FG.codedMaterial, "software")
    draft.say("work", FG.formOfWork, "Collection")
