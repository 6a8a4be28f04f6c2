"""RDA's own lists of carrier and content types, which go by number. Ours have MARC's codes."""

from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG
from frbrgraph.readers.graphs import values
from frbrgraph.readers.graphs.nodes import Node
from frbrgraph.readers.mapping.draft import Draft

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
_CODES = {
    f"{name}/{pair[:4]}": pair[5:]
    for name, pairs in (("RDACarrierType", _CARRIERS), ("RDAContentType", _CONTENT_TYPES))
    for pair in pairs.split()
}


def _find_marc_code(node: Node) -> str:
    return _CODES.get(node.iri.partition("/termList/")[2], "")


def read_carrier(draft: Draft, node: Node) -> None:
    if code := _find_marc_code(node):
        draft.state("manifestation", FG.carrierType, codes.carrier(code))
    else:
        values.read_carrier(draft, node)


def read_content_type(draft: Draft, node: Node) -> None:
    if code := _find_marc_code(node):
        draft.state("expression", FG.contentType, codes.content_type(code))
    else:
        values.read_content_type(draft, node)


def is_content_type(node: Node) -> bool:
    """For a property that may hold either a content type or a genre."""
    return bool(_find_marc_code(node) or values.find_coded(node, codes.content_type))
