"""The links to a set (461) and to a piece (463), read for the citation of a component part."""

from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.hosts import add_host
from frbrgraph.readers.mapping.punctuation import punctuated, trimmed
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.record import Field
from frbrgraph.readers.marc.unimarc.links import standard


@gives(hostTitle="t1", hostImprint="cnd", hostIssuance="xy", hostIdentifier="xy", locationInHost="v")
def host_item(draft: Draft, field: Field) -> None:
    """An article's host is the serial in 461, with its issue in 463. A chapter's is the book in 463."""
    if draft.description.issuance != "part" or field is not draft.every("461", "463")[0]:
        return
    whole, piece = standard(draft.first("461")), standard(draft.first("463"))
    if piece.first("y") or not whole.first("t") or (piece.first("n") and not whole.first("x")):
        host = piece if piece.first("t") else whole
        location = piece.all("v")
    else:
        host = whole
        issue = [title for title in piece.all("t") if title != whole.first("t")]
        location = [*whole.all("v"), *issue, *piece.all("hv")]
    add_host(
        draft,
        host.first("t"),
        imprint=punctuated(host.subfields, {"c": " ; ", "n": " : ", "d": ", "}),
        location=", ".join(map(trimmed, location)),
        isbn=host.first("y"),
        issn=host.first("x"),
    )
