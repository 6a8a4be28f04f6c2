"""The coded fields that tell what kind of thing a publication is: its contents, its form and its carrier."""

from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.mapping import coded
from frbrgraph.readers.mapping.coded import Position, code_list
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.rules import gives
from frbrgraph.readers.marc.record import Field

_ILLUSTRATIONS = Position(0, "manifestation", FG.illustrativeContent, code_list(
    "a illustrations; b maps; c portraits; d charts; e plans; f plates; g music; h facsimiles; "
    "i coats of arms; j genealogical tables; k forms; l samples; o illuminations"), 4)  # fmt: skip
_CONTENTS = (
    Position(4, "work", FG.natureOfContent, code_list(
        "a bibliography; b catalogue; c index; d abstract; e dictionary; f encyclopaedia; g directory; "
        "h project description; i statistics; j textbook; k patent; l standard; m thesis; n legislation; "
        "o numeric table; p technical report; q examination paper; r literature survey; s treaty; "
        "t comics; v revised thesis; w religious text"), 4),
    Position(8, "work", FG.natureOfContent, code_list("1 conference publication")),
    Position(9, "work", FG.natureOfContent, code_list("1 festschrift")),
    Position(11, "work", FG.natureOfContent, code_list(
        "a fiction; b drama; c essays; d humour; e letters; f short stories; g poetry; h speeches; "
        "i libretto")),
    Position(12, "work", FG.natureOfContent, code_list(
        "a autobiography; b biography; c collective biography")),
)  # fmt: skip
_TYPE_SIZE = Position(0, "manifestation", FG.typeSize, code_list("d large print; g microprint; j mini-print"))
_VIDEO_FORMAT = Position(16, "manifestation", FG.presentationFormat, code_list(
    "a Beta; b VHS; c U-matic; d EIAJ; e Type C; f Quadruplex; g Laserdisc; h CED; i V2000; j Video8; "
    "k DVD; l Blu-ray"))  # fmt: skip

# The tag, the position in $a and the carriers that it codes, in the order in which they are believed.
_CODED_CARRIERS = (
    ("135", 1, code_list("r cr")),
    ("130", 0, code_list("a ha; b hb; c hc; d hd; e he; f hf; g hg; h hh; u hz; z hz")),
    ("115", 15, code_list("a vc; b vd; c vf; d vr; e vz; z vz")),
    ("115", 8, code_list("a mr; b mc; c mf; d mz; g gc; h gd; i gf; j gf; k gs; l gt")),
    ("126", 0, code_list("a sd; b st; c ss; d sg; e sw; f se; g sq; h si")),
    ("135", 1, code_list("a ca; b cb; c ce; f cf; h ch; j cd; m cd; o cd")),
)
# A code of the French list is a medium, a kind of carrier, and a letter that subdivides the kind.
_FRENCH_CARRIERS = {"cd": "cd", "nd": "nb", "ne": "nr", "ng": "nc", "se": "sd", "vb": "vf", "vc": "vd"}
_FRENCH_ONLINE = "ceb"
# RDA's code for each medium of ISBD, and for each form of item that names one.
_ISBD_MEDIA = code_list("a s; b c; c h; d p; e g; f e; g v; n n")
_FORM_MEDIA = code_list("s c; t h")
_OTHER_CARRIERS = code_list("s sz; c cz; h hz; p pz; g mz; e ez; v vz")


@gives(illustrativeContent="a", natureOfContent="a")
def textual_data(draft: Draft, field: Field) -> None:
    """By position. The illustrations only where there is no 215 $c."""
    data = field.first("a")
    if not draft.first("215").first("c"):
        _ILLUSTRATIONS.read(draft, data)
    for position in _CONTENTS:
        position.read(draft, data)


@gives(typeSize="a", contentType="a", carrierType="a")
def form_of_item(draft: Draft, field: Field) -> None:
    """Large print, braille, microform or electronic."""
    _TYPE_SIZE.read(draft, field.first("a"))
    draft.is_tactile |= field.first("a")[:1] == "f"


@gives(duration="a", presentationFormat="a", carrierType="a")
def projected_data(draft: Draft, field: Field) -> None:
    """The running time only where there is no 127."""
    data = field.first("a")
    if data[:1] in ("a", "c") and not draft.has("127"):
        coded.add_minutes(draft, data[1:4])
    _VIDEO_FORMAT.read(draft, data)
    if data[:1] == "b" and field is draft.first("115") and draft.description.material == "moving image":
        draft.description.material = "still image"


@gives(carrierType="ac")
def carrier_type(draft: Draft, field: Field) -> None:
    """As an IRI, from RDA's code or that of RDA-FR."""
    for code in field.all("ac"):
        code = code.strip().lower()
        if len(code) == 3:
            code = "cr" if code == _FRENCH_ONLINE else _FRENCH_CARRIERS.get(code[:2], "")
        draft.state("manifestation", FG.carrierType, codes.carrier(code))


def find_carrier(draft: Draft) -> str:
    """Return the code of the carrier that the coded data implies, or the empty string."""
    medium = _find_medium(draft)
    if medium != "n":
        for tag, position, carriers in _CODED_CARRIERS:
            # A book or a record album has a 115 for the video that comes with it.
            if tag == "115" and draft.leader[6] not in "glm":
                continue
            if carrier := carriers.get(draft.first(tag).first("a")[position : position + 1]):
                return carrier
    if medium == "c" and draft.first("856").first("u") and draft.first("856").indicators[1] not in "12":
        return "cr"
    if medium in _OTHER_CARRIERS:
        return _OTHER_CARRIERS[medium]
    description = draft.description
    printed = medium == "n" or not (draft.has("130", "135") or draft.leader[6] == "l")
    is_volume = description.material in ("text", "notated music") and description.issuance not in (
        "part",
        "collection",
    )
    return "nc" if printed and is_volume else ""


def _find_medium(draft: Draft) -> str:
    """Return RDA's code for the medium of the first carrier, which is the main one."""
    media = draft.first("182")
    return (
        media.first("c").strip()[:1]
        or _ISBD_MEDIA.get(media.first("a")[:1])
        or draft.first("183").first("a").strip()[:1]
        or _FORM_MEDIA.get(draft.first("106").first("a")[:1], "")
    )
