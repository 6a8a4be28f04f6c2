"""Lists for the tests: reading one from its text, and writing workbooks."""

import io
import zipfile
from html import escape

from frbrgraph.rdf.terms import value_of, values
from frbrgraph.readers.inputs import Input
from frbrgraph.readers.lists.columns import parse_columns
from frbrgraph.readers.lists.reader import find_list_reader
from frbrgraph.readers.protocol import Rejected

_OPEN_XML = "http://schemas.openxmlformats.org"
_RELATIONSHIPS = f"{_OPEN_XML}/officeDocument/2006/relationships"


def write(folder, content, name="list.txt"):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def read(folder, content, name="list.txt", columns=""):
    """Return a description, or a rejection, for each entry."""
    with Input(name, write(folder, content, name)).open() as opened:
        reader = find_list_reader(opened, parse_columns(columns), plainly=False)
        results = [reader.describe(frame, ()) for frame in reader.cut(opened, encoding="", dialect="")]
    return [result if isinstance(result, Rejected) else result.description for result in results]


def get_texts(description, predicate):
    facts = description.work + description.expression + description.manifestation
    return list(map(value_of, values(facts, predicate)))


def list_credits(description):
    return [
        (credit.agent.name, *(role[-4:-1] for role in credit.roles)) for credit in description.contributions
    ]


def make_xlsx(*sheets):
    def format_row(row):
        return "".join(
            f'<c t="inlineStr"><is><t>{escape(cell)}</t></is></c>'
            if isinstance(cell, str)
            else f"<c><v>{cell}</v></c>"
            for cell in row
        )

    def format_links(targets, kind):
        links = (
            f'<Relationship Id="r{at}" Type="{_RELATIONSHIPS}/{kind}" Target="{target}"/>'
            for at, target in enumerate(targets)
        )
        return f"<Relationships>{''.join(links)}</Relationships>"

    paths = [f"worksheets/sheet{at}.xml" for at in range(len(sheets))]
    listed = "".join(f'<sheet name="Sheet {at + 1}" r:id="r{at}"/>' for at in range(len(sheets)))
    members = {
        "_rels/.rels": format_links(["xl/workbook.xml"], "officeDocument"),
        "xl/workbook.xml": f'<workbook xmlns:r="{_RELATIONSHIPS}"><sheets>{listed}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": format_links(paths, "worksheet"),
    }
    for path, rows in zip(paths, sheets, strict=True):
        data = "".join(f"<row>{format_row(row)}</row>" for row in rows)
        members[f"xl/{path}"] = f"<worksheet><sheetData>{data}</sheetData></worksheet>"
    return make_zip(members)


def make_ods(rows):
    def format_cell(cell):
        kind = f'"string"><text:p>{escape(cell)}</text:p>' if isinstance(cell, str) else None
        kind = kind or f'"float" office:value="{cell}">'
        return f"<table:table-cell office:value-type={kind}</table:table-cell>"

    table = "".join(f"<table:table-row>{''.join(map(format_cell, row))}</table:table-row>" for row in rows)
    return make_zip(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f'<body><table:table table:name="Books">{table}</table:table></body>',
        }
    )


def make_zip(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return file.getvalue()
