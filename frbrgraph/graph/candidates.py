"""What is known of a work, an agent or a concept that could set it apart from a namesake (Yee 1.1.2.3)."""

from functools import lru_cache

from frbrgraph.graph.labels import Labels, short_name
from frbrgraph.graph.levels import Levels, Values, least, year_in
from frbrgraph.graph.publications import text_of
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, Term
from frbrgraph.text import fold

Candidates = tuple[str, ...]
"""The text that each of some qualifiers would hold: the empty string where that is not known."""

STATED = (FG.formQualifier, FG.placeQualifier, FG.dateQualifier)
INFERRED = (FG.formQualifier, FG.dateQualifier, FG.bodyQualifier, FG.placeQualifier, FG.dateQualifier)
"""The qualifiers that candidates are for, in their order. Any further candidate is for fg:otherQualifier."""

_ATTRIBUTES = (FG.formOfWork, FG.placeOfOrigin, FG.dateOfWork)
_IN_FIRST_ISSUE = (
    FG.otherTitleInformation,
    FG.editionStatement,
    FG.numbering,
    FG.publisher,
    FG.seriesStatement,
    FG.statementOfResponsibility,
    FG.extent,
)
_LONGEST = 60
_USUAL_SCHEMES = ("lcsh", "lcgft")
_UNKNOWN = ("", "s l", "s n", "n p", "sl", "sn")
_CONTENT_TERMS = {
    "tdi": "Film",
    "tdm": "Film",
    "prm": "Music",
    "ntm": "Music",
    "spw": "Spoken word",
    "cri": "Map",
    "crd": "Map",
    "sti": "Image",
    "cop": "Computer program",
    "cod": "Dataset",
}
# A body that shares its name with a person is most often the same body, wrongly coded; it keeps its heading.
_KINDS_OF_AGENT = {FG.Person: "Person", FG.Family: "Family", FG.Conference: "Conference"}


def stated_of_work(work: Values) -> Candidates:
    """What a cataloguer said of the work itself. In a conflict all of it is given, as Yee's examples do."""
    return tuple([text_of(work, name) if name in work else "" for name in _ATTRIBUTES])


def inferred_of_work(work: Term, issues: list[Values], levels: Levels, labels: Labels) -> Candidates:
    """What its first publication shows, the most telling first."""
    values = levels.values[work]
    first = issues[0] if issues else {}
    contents = {_content_term(code) for code in values.get(FG.contentType, ())}
    # A serial is known by its body or its place, and a monograph by its year.
    serial = least(first, FG.modeOfIssuance) in ("serial", "integrating")
    return (
        contents.pop() if len(contents) == 1 else "",
        "" if serial else str(year_in(first) or ""),
        _associated_body(work, levels, labels),
        text_of(first, FG.placeOfPublication),
        _span(issues) if serial else "",
        text_of(values, FG.otherDistinguishingCharacteristic),
        codes.label(min(values[FG.language])) if FG.language in values else "",
        *[text_of(first, name)[: _LONGEST * 2] if name in first else "" for name in _IN_FIRST_ISSUE],
    )


def inferred_of_agent(kind: Term, values: Values) -> Candidates:
    number = least(values, FG.authorityNumber) or least(values, FG.authorityLink).rstrip("/")
    code = least(values, FG.researcherCode) or number.rpartition(")")[2].rpartition("/")[2]
    return (_KINDS_OF_AGENT.get(kind, ""), "", "", "", "", code)


def inferred_of_concept(values: Values) -> Candidates:
    """One term in two thesauri is two concepts. The one in the usual thesaurus keeps its plain name."""
    scheme = least(values, FG.subjectScheme)
    return ("", "", "", "", "", "" if scheme in _USUAL_SCHEMES else scheme.upper() or "uncontrolled")


@lru_cache(maxsize=256)
def _content_term(content_type: Term) -> str:
    return _CONTENT_TERMS.get(codes.code_of(content_type), "")


def _associated_body(work: Term, levels: Levels, labels: Labels) -> str:
    values = levels.values[work]
    for agent in levels.credited(work) if FG.contribution in values else ():
        if (
            agent in labels
            and labels[agent].kind != FG.Person
            and agent not in values.get(FG.principalCreator, ())
        ):
            return short_name(labels[agent])
    return ""


def _span(issues: list[Values]) -> str:
    first = year_in(issues[0])
    if first is None:
        return ""
    last = year_in(issues[-1], FG.lastYear)
    return str(first) if last == first else f"{first}-{last or ''}"


def brief(text: str) -> str:
    """Without the marks of a guess, and cut at a word if it is long."""
    text = text.replace("[", "").replace("]", "").strip(" ?,;:")
    if fold(text) in _UNKNOWN or text.endswith("not identified"):
        return ""
    return text if len(text) <= _LONGEST else text[:_LONGEST].rsplit(" ", 1)[0].rstrip(" ,;:") + " ..."
