"""The W3C's formats for query results, a row at a time.

Oxigraph's own writers would pass on formulas and terminal controls. These escape them, without loss
wherever the format has an escape.
"""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from html import escape

import pyoxigraph as ox

from frbrgraph.rdf.terms import PREFIXES
from frbrgraph.text import NOT_XML, printable, spreadsheet_cell

Node = ox.NamedNode | ox.BlankNode | ox.Literal | ox.Triple | None
Row = Sequence[Node]

_STRING = ox.NamedNode(PREFIXES["xsd"] + "string")
INTEGER = ox.NamedNode(PREFIXES["xsd"] + "integer")
_NUMBER = re.compile(r"[-+]?[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?")
_XML_START = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<sparql xmlns="http://www.w3.org/2005/sparql-results#">\n'
)
_as_json = json.JSONEncoder(ensure_ascii=False).encode


def plain(node: Node) -> str:
    if isinstance(node, ox.NamedNode | ox.Literal):
        return node.value
    return "" if node is None else str(node)


def is_number(node: Node) -> bool:
    typed = isinstance(node, ox.Literal) and not node.language and node.datatype != _STRING
    return typed and bool(_NUMBER.fullmatch(plain(node)))


def _escaped(text: str, pattern: str = "\\u{:04X}") -> str:
    if printable(text) == text:
        return text
    return "".join(letter if printable(letter) == letter else pattern.format(ord(letter)) for letter in text)


def _csv(variables: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    line = io.StringIO()
    writer = csv.writer(line)
    yield ",".join(variables) + "\r\n"
    for row in rows:
        writer.writerow(map(_csv_cell, row))
        yield line.getvalue()
        line.seek(0)
        line.truncate()


def _csv_cell(node: Node) -> str:
    text = printable(plain(node))
    cell = spreadsheet_cell(text)
    return text if cell != text and is_number(node) else cell


def _tsv(variables: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    yield "\t".join(f"?{variable}" for variable in variables) + "\n"
    for row in rows:
        yield _escaped("\t".join(map(_tsv_cell, row))) + "\n"


def _tsv_cell(node: Node) -> str:
    if not isinstance(node, ox.Literal):
        return "" if node is None else f"<<( {node} )>>" if isinstance(node, ox.Triple) else str(node)
    if node.datatype == INTEGER and node.value.removeprefix("-").isdecimal():
        return node.value
    # A spreadsheet takes off the quotation marks, and would run what they hold.
    term = str(node)
    if term[1] != "\\" and spreadsheet_cell(node.value) != node.value:
        return f'"\\u{ord(term[1]):04X}{term[2:]}'
    return term


def _json(variables: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    yield f'{{"head": {{"vars": {_as_json(list(variables))}}}, "results": {{"bindings": ['
    for number, row in enumerate(rows):
        cells = {
            name: _json_term(node) for name, node in zip(variables, row, strict=True) if node is not None
        }
        yield (",\n  " if number else "\n  ") + _escaped(_as_json(cells))
    yield "\n]}}\n"


def _json_term(node: Node) -> dict[str, object]:
    if isinstance(node, ox.Literal):
        return {"type": "literal", "value": node.value, **_annotation(node)}
    if isinstance(node, ox.NamedNode | ox.BlankNode):
        return {"type": "uri" if isinstance(node, ox.NamedNode) else "bnode", "value": node.value}
    return {"type": "triple", "value": {name: _json_term(part) for name, part in _parts(node)}}


def _parts(triple: Node) -> list[tuple[str, Node]]:
    return [(name, getattr(triple, name)) for name in ("subject", "predicate", "object")]


def _annotation(node: ox.Literal) -> dict[str, str]:
    if node.language:
        return {"xml:lang": node.language}
    return {} if node.datatype == _STRING else {"datatype": node.datatype.value}


def _xml(variables: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    head = "".join(f'<variable name="{variable}"/>' for variable in variables)
    yield f"{_XML_START}  <head>{head}</head>\n  <results>\n"
    for row in rows:
        bindings = "".join(
            f'<binding name="{name}">{_xml_term(node)}</binding>'
            for name, node in zip(variables, row, strict=True)
            if node is not None
        )
        bindings = _escaped(NOT_XML.sub("\ufffd", bindings), "&#x{:X};")
        yield f"    <result>{bindings}</result>\n"
    yield "  </results>\n</sparql>\n"


def _xml_term(node: Node) -> str:
    if isinstance(node, ox.Literal):
        attributes = "".join(f' {name}="{escape(value)}"' for name, value in _annotation(node).items())
        return f"<literal{attributes}>{escape(node.value, quote=False)}</literal>"
    if isinstance(node, ox.NamedNode | ox.BlankNode):
        element = "uri" if isinstance(node, ox.NamedNode) else "bnode"
        return f"<{element}>{escape(node.value, quote=False)}</{element}>"
    return f"<triple>{''.join(f'<{name}>{_xml_term(part)}</{name}>' for name, part in _parts(node))}</triple>"


def truth(answer: bool, format: str) -> Iterator[str]:
    word = "true" if answer else "false"
    if format == "xml":
        yield f"{_XML_START}  <head/>\n  <boolean>{word}</boolean>\n</sparql>\n"
    else:
        yield f'{{"head": {{}}, "boolean": {word}}}\n' if format == "json" else f"{word}\n"


ROW_FORMATS: dict[str, Callable[[Sequence[str], Iterable[Row]], Iterator[str]]] = {
    "csv": _csv,
    "tsv": _tsv,
    "json": _json,
    "xml": _xml,
}
