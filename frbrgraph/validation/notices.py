"""Findings for what a reader noticed in a record that it could read all the same."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import replace

from frbrgraph.description import Notice
from frbrgraph.readers.protocol import MAY_BE_CUT
from frbrgraph.validation.origins import Origin
from frbrgraph.validation.outcome import Finding
from frbrgraph.validation.unreadable import ReadingRule, make_finding

_EXPORT_AGAIN = "Export the record again from its system."
_NAME_ENCODING = "Export the records as UTF-8, or name their encoding with --encoding."
_CORRECT_NUMBER = "Check the number against the item. If it is printed so, record it as an invalid number."
_CHECK_YEAR = "Check the year against the item, and correct the coded or the transcribed date."
_OWN_ID = "Give each record an ID of its own. Check files from different systems separately."
_OTHERWISE = "Correct the record in its system, and export it again."
_LANGUAGE_WARNINGS = {
    f"warnings:{name}-code" for name in ("language", "originalLanguage", "languageOfCataloguing")
}

# The remedy for each kind of notice that may lose or distort data. A kind in neither table is a warning too.
_WARNINGS = {
    "ambiguous encoding": _NAME_ENCODING,
    "authority without a heading": "Add the heading, or remove the record.",
    "bad subfield code": "Use a lower-case letter or a digit as the code.",
    "control character": "Remove the character, or type the one that was meant.",
    "damaged directory": _EXPORT_AGAIN,
    "diacritics read as Latin-1": "Correct the letters, or export the record again as UTF-8.",
    "double-encoded UTF-8": "Export the record again, and convert it to UTF-8 only once.",
    MAY_BE_CUT: "Check that no record is missing, and export the file again.",
    "file skipped": "Mend its first lines, or give it another extension.",
    "holdings without a link": "Add the ID of the bibliographic record.",
    "holdings without a record": "Correct the ID, or check the bibliographic records in the same run.",
    "ID in use": _OWN_ID,
    "impossible year": _CHECK_YEAR,
    "line without a tag": "Start the line with its tag, or join it to the field above.",
    "malformed ISBN": _CORRECT_NUMBER,
    "malformed ISSN": _CORRECT_NUMBER,
    "malformed tag": "Give the field a tag of three digits.",
    "malformed XML": "Write & as &amp; and < as &lt;, and other characters as themselves.",
    "no record ID": "Give the record a control number.",
    "no title": "Add the title proper, or supply one in square brackets.",
    "record missing from a server's reply": "Ask the server for the record again.",
    "repeated field": "Keep one. Merge the other into it, or move it to a field that may be repeated.",
    "repeated ID": _OWN_ID,
    "repeated subfield in a name": "Give each name a field of its own.",
    "several main entries": "Keep one as the main entry or heading. Make the others added entries.",
    "text outside any subfield": "Put a subfield code before the text.",
    "unknown language code": "Use a three-letter code of ISO 639-2, such as eng.",
    "unreadable character": _NAME_ENCODING,
    "unreadable year": _CHECK_YEAR,
    "unsupported character set": _NAME_ENCODING,
    "wrong field length": "Fill every position, with blanks where there is no code.",
    "wrong leader length": "Give the leader its 24 characters.",
    "wrong number of indicators": "Give the field two indicators, which may be blank.",
    "wrong record length": _EXPORT_AGAIN,
    "years disagree": _CHECK_YEAR,
}
# The same for what may well be right.
_REMARKS = {
    "encoding guessed": _NAME_ENCODING,
    "item field with a local layout": "Name its subfields with --item-field when you load the records.",
    "record given twice": "Remove one of the two, unless the later is meant as an update.",
    "text above the first record": "Remove the text, unless it is the remains of a record.",
    "year of another calendar": "Add the Gregorian year, if it is not the one that was taken.",
}


def name_check(kind: str) -> str:
    """Return a rule's name. It is as stable as the kind, which `load --json` publishes.

    >>> name_check("malformed ISBN"), name_check("ID in use")
    ('malformedIsbn', 'idInUse')
    """
    words: list[str] = re.findall("[a-z0-9]+", kind.lower().replace("'", ""))
    return words[0] + "".join(map(str.capitalize, words[1:]))


def join_findings(in_graph: Sequence[Finding], in_reading: Sequence[Finding]) -> list[Finding]:
    """Report a record's unknown language code once: on its field, with the advice that the graph's has."""
    unknown = [finding for finding in in_reading if finding.check == "reading:unknownLanguageCode"]
    codes = {finding: match[0] for finding in unknown if (match := re.search('".*"', finding.message))}
    reported = set(codes.values())
    joined, suggestions = [], {}
    for finding in in_graph:
        if finding.check in _LANGUAGE_WARNINGS and finding.record and finding.value in reported:
            suggestions[finding.value] = finding.suggestion
        else:
            joined.append(finding)
    return joined + [
        replace(finding, suggestion=suggestions.get(codes[finding], "")) if finding in codes else finding
        for finding in in_reading
    ]


def explain_notice(origin: Origin, notice: Notice, record_id: str) -> Finding:
    """`record_id` stays the same when a record moves in its file, even if `origin` has only its position."""
    kind = notice.kind
    remedy = _REMARKS.get(kind) or _WARNINGS.get(kind, _OTHERWISE)
    rule = ReadingRule(
        name_check(kind), "The record's format", remedy, "Info" if kind in _REMARKS else "Warning"
    )
    finding = make_finding(rule, origin, f"{kind[:1].upper()}{kind[1:]}: {notice.message}")
    identity = "\n".join((finding.check, record_id, notice.field, notice.message))
    return replace(finding, fingerprint=hashlib.sha256(identity.encode(errors="replace")).hexdigest()[:16])
