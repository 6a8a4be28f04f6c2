"""Telling whether an RDF/XML file was cut short. Oxigraph's parser takes any end for the right one."""

import re

_NOT_ELEMENTS = rb"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)"
_ATTRIBUTES = rb"""(?:[^<>"']++|"[^<"]*+"|'[^<']*+')*+"""
_FIRST_TAG = re.compile(rb"%b|<([^\s<>/!?]++)" % _NOT_ELEMENTS, re.DOTALL)


def is_cut_short(xml: bytes) -> bool:
    """Tell whether the outermost element is left open.

    >>> is_cut_short(b"<a><a/><a></a>"), is_cut_short(b"<a><a></a></a><!-- <a> -->")
    (True, False)
    """
    root = next((found for found in _FIRST_TAG.finditer(xml) if found[1]), None)
    if not root:
        return True
    tags = re.compile(
        rb"%b|<(/?)%b(?=[\s/>])%b>" % (_NOT_ELEMENTS, re.escape(root[1]), _ATTRIBUTES), re.DOTALL
    )
    depth, closed = 0, False
    for tag in tags.finditer(xml, root.start()):
        if tag[1] is not None:
            depth += -1 if tag[1] else 0 if tag[0].endswith(b"/>") else 1
            closed = depth <= 0
    return not closed
