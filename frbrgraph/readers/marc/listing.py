"""A record as text to read, in the .mrk layout, so that it can be corrected and loaded again."""

from frbrgraph.readers.marc.record import Field, Record

_MNEMONICS = str.maketrans(
    {"$": "{dollar}", "{": "{lcub}", "}": "{rcub}", "\x98": "{U+0098}", "\x9c": "{U+009C}"}
)


def as_text(record: Record) -> str:
    leader = [f"=LDR  {record.leader}"] if record.leader else []
    return "\n".join([*leader, *(f"={field.tag}  {_content(field)}" for field in record.fields)]) + "\n"


def _content(field: Field) -> str:
    if field.data or (field.tag < "010" and not field.subfields):
        data = field.data.translate(_MNEMONICS).replace("\\", "{bsol}")
        return data.replace(" ", "\\") if field.tag < "010" else data
    subfields = "".join(f"${(code + value).translate(_MNEMONICS)}" for code, value in field.subfields)
    return field.indicators.replace(" ", "\\") + subfields
