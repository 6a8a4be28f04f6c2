"""RDA's own lists of terms, which go by number. Our carriers and content types have MARC's codes."""

from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Term
from frbrgraph.readers.graphs import rules, values
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import terse

# From the RDA Registry's maps to MARC 21.
_CARRIERS = """
    1002=sg 1003=se 1004=sd 1005=si 1006=sq 1007=ss 1008=st 1011=ck 1012=cb 1013=cd 1014=ce 1015=ca 1016=cf
    1017=ch 1018=cr 1021=ha 1022=he 1023=hf 1024=hb 1025=hc 1026=hd 1027=hh 1028=hg 1030=pp 1032=mc 1033=mf
    1034=mr 1035=gd 1036=gf 1037=gc 1039=gt 1040=gs 1042=eh 1043=es 1045=no 1046=nn 1047=na 1048=nb 1049=nc
    1051=vc 1052=vf 1053=vr 1056=hj 1059=nr 1060=vd 1069=mo
"""
_CONTENT_TYPES = """
    1001=crd 1002=cri 1003=crm 1004=crt 1005=crn 1006=crf 1007=cod 1008=cop 1009=ntv 1010=ntm 1011=prm
    1012=snd 1013=spw 1014=sti 1015=tci 1016=tcm 1017=tcn 1018=tct 1019=tcf 1020=txt 1021=tdf 1022=tdm
    1023=tdi
"""
_MEDIA_TYPES = "1001=s 1002=h 1003=c 1004=p 1005=g 1006=e 1007=n 1008=v"
_CODED_LISTS = {"RDACarrierType": _CARRIERS, "RDAContentType": _CONTENT_TYPES, "RDAMediaType": _MEDIA_TYPES}
_CODES = {f"{name}/{pair[:4]}": pair[5:] for name, pairs in _CODED_LISTS.items() for pair in pairs.split()}
# Each list's terms in order, from number 1001. A number that is no longer used is left empty.
_WORDED_LISTS = {
    "IllusContent": "coats of arms,facsimiles,forms,genealogical tables,graphs,illuminations,,maps,music,"
    "photographs,plans,portraits,samples,illustrations",
    "RDAColourContent": ",monochrome,polychrome",
    "frequency": "daily,three times a week,biweekly,weekly,semiweekly,three times a month,bimonthly,monthly,"
    "semimonthly,quarterly,three times a year,semiannual,annual,biennial,triennial,irregular",
}
_WORDS = {
    f"{name}/{number}": term
    for name, terms in _WORDED_LISTS.items()
    for number, term in enumerate(terms.split(","), 1001)
}


def _find_marc_code(node: Node) -> str:
    return _CODES.get(node.iri.partition("/termList/")[2], "")


def read_term(predicate: Term, draft: Draft, node: Node) -> None:
    """Read a term of a manifestation that may be given only by its number."""
    if words := _WORDS.get(node.iri.partition("/termList/")[2]):
        draft.say("manifestation", predicate, words)
    else:
        rules.manifestation(predicate, terse)(draft, node)


def _list_media(carrier: Node) -> set[str]:
    """List the media types of the manifestation, each as the letter that begins its carriers' codes."""
    nodes = carrier.follow("^rdam:carrierType/rdam:mediaType")
    letters = "".join(_find_marc_code(node)[:1] or "?" for node in nodes)
    return set(letters.replace("g", "gm"))  # Film is projected too.


def read_carrier(draft: Draft, node: Node) -> None:
    """A number is easily mistaken, so one that the media type contradicts is left out."""
    code, media = _find_marc_code(node), _list_media(node)
    if not code:
        values.read_carrier(draft, node)
    elif (carrier := codes.carrier(code)) and media and media.isdisjoint((code[0], "?")):
        message = (
            f'{node.iri} means "{codes.label(carrier)}", which does not fit the media type, '
            "so it is left out. Correct one of the two."
        )
        draft.warn("carrier and media type differ", message, "")
    else:
        draft.state("manifestation", FG.carrierType, carrier)


def read_type(draft: Draft, node: Node) -> None:
    """A manifestation's type in LRMoo is its kind of carrier. Its IRI may end in the only word for it."""
    word = values.get_code(node)
    if node.label or values.find_coded(node, codes.carrier):
        values.read_carrier(draft, node)
    elif word.isalpha():
        draft.say("manifestation", FG.carrierType, word)


def read_content_type(draft: Draft, node: Node) -> None:
    if code := _find_marc_code(node):
        draft.state("expression", FG.contentType, codes.content_type(code))
    else:
        values.read_content_type(draft, node)


def is_content_type(node: Node) -> bool:
    """For a property that may hold either a content type or a genre."""
    return bool(_find_marc_code(node) or values.find_coded(node, codes.content_type))
