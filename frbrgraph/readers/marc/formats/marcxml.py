"""MARCXML and MarcXchange, bare or inside any envelope.

Records are cut out by their tags and parsed one at a time. So a fault in one costs no other, and no parser
ever sees a document type declaration: no entity can be fetched or expanded.
"""

import re
from collections.abc import Iterable, Iterator
from html.entities import html5
from typing import TYPE_CHECKING

from frbrgraph.description import Notice
from frbrgraph.readers.limits import XML_DEPTH
from frbrgraph.readers.marc.cutting import DamageError
from frbrgraph.readers.marc.encodings import encodings, iso2022
from frbrgraph.readers.marc.fields import DELIMITER, Parsed
from frbrgraph.readers.marc.formats import envelopes, plain_xml
from frbrgraph.readers.protocol import Frame

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

NAME = envelopes.NAME
_NAMESPACE = "http://www.loc.gov/MARC21/slim"
_ROOT = re.compile(rb"<!--.*?(?:-->|\Z)|<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)[\s/>]", re.DOTALL)
_ROOTS = (b"collection", b"record", b"OAI-PMH", b"searchRetrieveResponse")
_PREFIX = re.compile(r"[<\s]([A-Za-z_][\w.-]{0,40}):[\w.-]{1,40}(?:[\s/>]|=[\"'])", re.ASCII)
_CONTROL = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|&#(?:x0*([01]?[0-9A-Fa-f])|0*([12]?[0-9]|3[01]));"
)
_LOOSE_MARKUP = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?!(?:amp|lt|gt|quot|apos|#[0-9]+|#x[0-9A-Fa-f]+);)(\w+;)?|<(?![A-Za-z_/!?])",
    re.DOTALL,
)
# Control characters pass the parser as private-use ones, to be dealt with as in any other serialisation.
_STAND_IN = 0x10FF00
_STOOD_FOR = {_STAND_IN + point: point for point in range(0x20)}


def recognises(head: bytes) -> bool:
    if not head.startswith(b"<"):
        return False
    root = next((found[1] for found in _ROOT.finditer(head) if found[1]), b"")
    if root == b"RDF" or re.match(rb"<[^\s>]*[/#][^\s>]*>\s*[<a\w]", head) and root not in _ROOTS:
        return False
    return root in _ROOTS or bool(re.search(rb"(?:<|&lt;)(?:[\w.-]+:)?(?:control|data)field\s", head))


def cut(chunks: Iterable[bytes]) -> Iterator[Frame]:
    return envelopes.records_in(chunks)


def declared_encoding(head: bytes) -> str:
    """What the XML declaration names, unless that is Unicode: so many files say so wrongly."""
    found = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", head)
    named = encodings.encoding_named(found[1].decode()) if found else None
    return named if named and named != encodings.UTF_8 else ""


def parse(data: bytes, encoding: str) -> Parsed:
    text = encodings.decode(data, encoding)
    return plain_xml.parse(text) or parse_any(text)


def parse_any(text: str) -> Parsed:
    parsed = Parsed("", [], [])
    try:
        root = _tree(text, _PREFIX.findall(text, 0, text.find(">") + 1))
    except DamageError:
        root = _tree(_mended(text, parsed.notices), _PREFIX.findall(text))
        _read_fields(root, parsed)
        parsed.leader = parsed.leader.translate(_STOOD_FOR)
        parsed.contents = [content.translate(_STOOD_FOR) for content in parsed.contents]
    else:
        _read_fields(root, parsed)
    if (header := root.find("{*}header")) is not None:
        parsed.mark_deleted()
        if not parsed.tags:
            parsed.add("001", re.split("[:/]", (header.findtext("{*}identifier") or "").strip())[-1])
    return parsed


def _wrapped(prefixes: Iterable[str]) -> tuple[str, str]:
    """The tags to put around a record that has left its namespace declarations behind."""
    names = sorted(set(prefixes) - {"xml", "xmlns"})
    declared = "".join(f' xmlns:{name}="{_NAMESPACE}"' for name in names if name != "xsi")
    if "xsi" in names:
        declared += ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
    return f'<collection xmlns="{_NAMESPACE}"{declared}>', "</collection>"


def _tree(text: str, prefixes: Iterable[str]) -> "Element":
    from lxml import etree

    opening, closing = _wrapped(prefixes)
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        return etree.fromstring(f"{opening}{text}{closing}".encode(), parser)
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg:
            raise DamageError(f"its XML is nested deeper than the limit of {XML_DEPTH} elements") from None
        fault = re.sub(r",? line \d+(, column \d+)?", "", error.msg).strip()
        raise DamageError(f"its XML is malformed on its line {error.lineno} ({fault}); correct it") from None


def _mended(text: str, notices: list[Notice]) -> str:
    def stand_in(found: re.Match[str]) -> str:
        point = int(found[1], 16) if found[1] else int(found[2]) if found[2] else ord(found[0])
        return chr(_STAND_IN + point) if point < 0x20 else iso2022.UNKNOWN

    def escaped(found: re.Match[str]) -> str:
        if found[0].startswith("<!["):
            return found[0]
        known = html5.get(found[1] or "")
        outcome = f'read as "{known}"' if known else "kept as text, since entities are never expanded"
        message = f'"{found[0][:40]}" is not allowed in XML; {outcome if found[1] else "kept as text"}.'
        notices.append(Notice("malformed XML", message))
        return "".join(f"&#{ord(character)};" for character in known or found[0])

    return _LOOSE_MARKUP.sub(escaped, _CONTROL.sub(stand_in, text))


def _read_fields(root: "Element", parsed: Parsed) -> None:
    for element in root.iter("{*}leader", "{*}controlfield", "{*}datafield"):
        tag = element.get("tag", "")
        if len(element) and not str(element.tag).endswith("leader"):
            parts = [(element.get("ind1") or " ")[0] + (element.get("ind2") or " ")[0]]
            parts[0] += (element.text or "").strip()
            for subfield in element:
                value = "".join(subfield.itertext()) if len(subfield) else subfield.text or ""
                parts.append((subfield.get("code") or " ")[0] + value)
            parsed.add(tag, DELIMITER.join(parts))
        elif str(element.tag).endswith("leader"):
            parsed.leader = element.text or ""
        elif str(element.tag).endswith("datafield"):
            parsed.add(tag, ("  " if tag >= "010" else "") + (element.text or "").strip())
        else:
            parsed.add(tag, element.text or "")


def identifier(data: bytes) -> bytes:
    found = re.search(rb"""controlfield\s+tag\s*=\s*["']001["']\s*>([^<]*)<""", data)
    return found[1] if found else b""


def as_file(data: bytes, encoding: str) -> bytes:
    text = data.decode("latin-1")
    opening, closing = _wrapped(_PREFIX.findall(text))
    name = re.sub("^cp(?=125)", "windows-", encoding).replace("iso8859", "iso-8859") or "UTF-8"
    return f'<?xml version="1.0" encoding="{name}"?>\n{opening}\n{text}\n{closing}\n'.encode("latin-1")
