"""A short cut through MARCXML as programs write it. A record with anything else in it goes to the parser."""

import re
from functools import lru_cache

from frbrgraph.readers.marc.fields import DELIMITER, Parsed

_OPENING = re.compile(r"""<((?:[\w.-]{1,40}:)?)record(?:\s+[\w:]+=(?:"[^"<&]*"|'[^'<&]*'))*\s*>""", re.ASCII)
_FIRST_FIELD = re.compile(r'datafield (tag|ind[12])="[^"]*" (tag|ind[12])="[^"]*" (tag|ind[12])=')
_USUAL_ORDER = ("tag", "ind1", "ind2")
_OTHER_REFERENCE = re.compile("&(?!(?:amp|lt|gt|quot|apos);)")
_REFERENCES = (("&lt;", "<"), ("&gt;", ">"), ("&quot;", '"'), ("&apos;", "'"), ("&amp;", "&"))
_AFTER_CODE = re.compile('">(?<=\x1f[a-zA-Z0-9]">)')


def parse(text: str) -> Parsed | None:
    opening = _OPENING.match(text)
    if not opening or DELIMITER in text or ("&" in text and _OTHER_REFERENCE.search(text)):
        return None
    prefix, first = opening[1], _FIRST_FIELD.search(text)
    order = first.groups() if first else _USUAL_ORDER
    if len(set(order)) < 3 or not text.endswith(f"</{prefix}record>"):
        return None
    between_subfields, field = _patterns(prefix, order)
    text = between_subfields.sub(DELIMITER, text[opening.end() : text.rindex("<")])
    text, codes = _AFTER_CODE.subn("", text)
    parsed = Parsed("", [], [])
    end = 0
    while found := field.match(text, end):
        end = found.end()
        if found["tag"]:
            parsed.tags.append(found["tag"])
            parsed.contents.append("{}{}\x1f{}{}".format(*found.group("ind1", "ind2", "code", "subfields")))
        else:
            parsed.add(found["control"] or "LDR", found["data"] or found["leader"] or "")
    if text[end:].strip() or codes != text.count(DELIMITER):
        return None
    if "&" in text:
        parsed.leader = _unescaped(parsed.leader)
        parsed.contents = [_unescaped(content) if "&" in content else content for content in parsed.contents]
    return parsed


@lru_cache(maxsize=32)
def _patterns(prefix: str, order: tuple[str, ...]) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """What parts two subfields, and a whole field once that is replaced by the delimiter."""
    prefix = re.escape(prefix)
    values = {"tag": "[0-9A-Z]{3}(?<!LDR)", "ind1": "[ -!#-%0-9\\\\_a-z|]", "ind2": "[ -!#-%0-9\\\\_a-z|]"}
    attributes = " ".join(f'{name}="(?P<{name}>{values[name]})"' for name in order)
    return re.compile(rf'</{prefix}subfield>\s*+<{prefix}subfield code="'), re.compile(
        rf'\s*+<{prefix}(?:datafield {attributes}>\s*+<{prefix}subfield code="(?P<code>\w)">'
        rf"(?P<subfields>[^<]*+)</{prefix}subfield>\s*+</{prefix}datafield"
        rf'|controlfield tag="(?P<control>\w{{3}})">(?P<data>[^<\x1f]*+)</{prefix}controlfield'
        rf"|leader>(?P<leader>[^<\x1f]*+)</{prefix}leader)>"
    )


def _unescaped(text: str) -> str:
    for reference, character in _REFERENCES:
        text = text.replace(reference, character)
    return text
