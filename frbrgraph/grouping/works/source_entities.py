"""The works and expressions that a graph names itself, as evidence for grouping.

One IRI is one work or expression. Two IRIs prove little, since many producers mint a work for each record.
They keep things apart only if an authority file or a frbrgraph catalogue gave them, or if they are two
expressions of one work in a vocabulary that has both levels.
"""

from msgspec.structs import replace

from frbrgraph.description import Description
from frbrgraph.grouping import identifiers
from frbrgraph.grouping.model import WorkClaim
from frbrgraph.grouping.works import traits, vetoes
from frbrgraph.grouping.works.adaptations import find_derivation
from frbrgraph.rdf.ids import is_catalogued
from frbrgraph.rdf.terms import FG


def weigh_record(claim: WorkClaim, description: Description, source: str) -> WorkClaim:
    """Return the claim of a graph's record, with what may overrule the work that the graph gives it."""
    own = tuple(dict.fromkeys((*claim.work_identifiers, *description.work_identifiers)))
    claim = replace(claim, work_identifiers=own, name=replace(claim.name, identifiers=own))
    if not identifiers.are_levels_settled(description):
        # A converter takes the work from the uniform title, which retellings and selections share.
        derived, uniform = find_derivation(description), description.uniform_title
        remade = (derived.adapter.name if derived.adapter else derived.mark or claim.title) if derived else ""
        doubts = [(vetoes.SOURCE_ADAPTATION.trait, remade)]
        if uniform and traits.is_collective(uniform) and not claim.serial:
            doubts.append((vetoes.SOURCE_SELECTION.trait, claim.edition.title))
        claim = replace(claim, traits=(*claim.traits, *doubts))
    if any(link.property in (FG.adaptationOf, FG.transformationOf) for link in description.links):
        # A dramatisation may have the creator and the title of the work that its source says it remakes.
        unmarked = (vetoes.ADAPTATION.name, "")
        marked = [
            (vetoes.ADAPTATION.name, "remade") if trait == unmarked else trait for trait in claim.traits
        ]
        claim = replace(claim, traits=tuple(marked))
    return weigh_identifiers(claim, source, description.tells_expressions_apart)


def weigh_identifiers(claim: WorkClaim, source: str, tells_expressions_apart: bool) -> WorkClaim:
    """Return the claim with only those of its IRIs as vetoes that show a difference."""
    works = claim.work_identifiers or claim.identifiers
    catalogued = [iri for iri in works if is_catalogued(iri) and "/work/" in iri]
    kept = [
        (name, value)
        for name, value in claim.traits
        if name != vetoes.WORK_IDENTIFIER.name or identifiers.is_of_authority_file(value)
    ]
    kept += [(vetoes.SOURCE_WORKS.name, f"({source}) {iri}") for iri in catalogued]
    scopes = catalogued or (works if tells_expressions_apart else ())
    distinct = tuple(
        f"({source} {work}) {iri}"
        for work in scopes
        for iri in claim.edition.identifiers
        if is_catalogued(iri) or not catalogued
    )
    return replace(
        claim, source=source, traits=tuple(kept), edition=replace(claim.edition, distinct_in_source=distinct)
    )
