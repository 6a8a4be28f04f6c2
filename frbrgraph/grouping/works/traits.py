"""A claim's value for each veto. A claim that has none for a veto is not held back by it."""

from collections.abc import Iterator, Sequence

from frbrgraph.description import Description, Name, WorkName
from frbrgraph.grouping.model import Edition, TitleForm
from frbrgraph.grouping.roles import find_credited
from frbrgraph.grouping.titles.generic_titles import is_generic
from frbrgraph.grouping.titles.normalization import split_title
from frbrgraph.grouping.titles.numbers import extract_figures
from frbrgraph.grouping.titles.parts import make_part_key
from frbrgraph.grouping.works import vetoes
from frbrgraph.grouping.works.title_forms import fold_qualifier
from frbrgraph.rdf.terms import FG, value_of
from frbrgraph.text import fold

TraitValues = Iterator[tuple[str, str]]

_FORMS = {"spoken word": "text", "notated music": "music", "performed music": "music"}


def _find_stated_traits(forms: Sequence[TitleForm], name: WorkName | None) -> TraitValues:
    for form in forms:
        if form.is_stated:
            yield vetoes.ORIGINAL_TITLE.name, form.key
    if name and not name.collective:
        if qualifier := fold_qualifier(name):
            yield vetoes.QUALIFIER.name, qualifier
        if name.date:
            yield vetoes.DATE.name, fold(name.date)


def is_collective(name: WorkName) -> bool:
    """Tell whether a uniform title stands for many works, as `Works` and `Poems` do."""
    return name.collective or is_generic(split_title(name.title.main))


def find_name_traits(name: WorkName, forms: Sequence[TitleForm]) -> TraitValues:
    """Yield the traits of a reference or an authority record."""
    yield from _find_stated_traits(forms, name)
    yield vetoes.ADAPTATION.name, ""
    for identifier in name.identifiers:
        if name.established:
            yield vetoes.WORK_IDENTIFIER.name, identifier
        elif identifier.startswith("issn:"):
            yield vetoes.ISSN.name, identifier
    if name.established and not name.expression_identifiers:
        # An outside identifier that was pasted into the wrong authority record must not join two works.
        for form in forms:
            yield vetoes.AUTHORITY.name, form.words
    if name.series:
        yield vetoes.ISSUANCE.name, "serial"
    if name.title.parts and (numbers := extract_figures(make_part_key(name.title.parts))):
        yield vetoes.PART.name, numbers


def find_title_traits(
    description: Description, forms: Sequence[TitleForm], subtitle: Sequence[str], edition: Edition
) -> TraitValues:
    """Yield the traits that a record's titles give: original title, qualifier, date, part and subtitle.

    >>> walks = "100 1  $aRay, Ann | 245 10 $aCity walks :$b"
    >>> works_of(walks + "Lisbon", walks + "Vienna")
    'a | b'
    """
    proper, uniform = forms[0].key, description.uniform_title
    yield from _find_stated_traits(forms, uniform)
    if uniform and not any(form.is_stated for form in forms) and is_collective(uniform):
        yield vetoes.ORIGINAL_TITLE.name, "a collective title"
    # A title is qualified in order to tell it from the same title without a qualifier.
    if (
        description.material == "text"
        and not edition.translated
        and not (uniform and fold_qualifier(uniform))
    ):
        yield vetoes.QUALIFIER.name, ""
    if "/" in proper and (numbers := extract_figures(proper.partition("/")[2])):
        yield vetoes.PART.name, numbers
    # A uniform title that leaves the subtitle out says that the subtitle does not matter.
    if subtitle and not any(form.source == "uniform" and form.key == proper for form in forms):
        value = " ".join(subtitle) + (f" [{'+'.join(edition.languages)}]" if edition.languages else "")
        # It holds of the title in every script, but not of the last form, which has the subtitle in it.
        subtitled_keys = (form.key for form in forms[:-1] if form.source in ("proper", "other"))
        yield from ((vetoes.subtitle(key).trait, value) for key in subtitled_keys)


def find_material_traits(description: Description, creator: Name | None) -> TraitValues:
    """Yield the form of the work, who made a film, and the area of a map. A reading counts as text.

    >>> list(find_material_traits(describe("LDR 00000nim a2200000 a 4500 | 245 00 $aWinter"), None))
    [('form', 'text')]
    """
    material = description.material
    yield (
        vetoes.FORM.name,
        "music" if material == "moving image" and creator else _FORMS.get(material, material),
    )
    if material == "moving image":
        for director in find_credited(description, "drt", "fmd"):
            yield vetoes.DIRECTOR.name, fold(director.name)
        people = (credit.agent for credit in description.contributions if credit.agent.kind == "Person")
        yield from ((vetoes.CAST.name, fold(person.name.partition(",")[0])) for person in people)
    elif material == "map":
        for name, value in (*description.work, *description.expression):
            if name == FG.coordinates:
                yield vetoes.AREA.name, extract_figures(value_of(value))


def find_creator_traits(
    creator: Name | None, agents: Sequence[Name], forms: Sequence[TitleForm]
) -> TraitValues:
    """Yield the surnames that show a shared number to be a mistake, or one that a publisher used again.

    A body is entered in too many ways for its name to count, unless the title is generic.

    >>> numbered = "020    $a9780306406157 | 245 10 $aPoems | 100 1  $a"
    >>> works_of(numbered + "Ray, Ann", numbered + "Ray, A.", numbered + "Pike, Ned")
    'a b | c'
    """
    if creator and (creator.kind == "Person" or forms[0].generic):
        for agent in agents:
            if agent.kind == creator.kind:
                yield vetoes.CREATOR.name, fold(agent.name.partition(",")[0])


def find_issue_traits(
    description: Description, creator: Name | None, agents: Sequence[Name], edition: Edition, series: str
) -> TraitValues:
    """Yield the mode of issuance, a serial's ISSN, and the year and series number that tell reports apart.

    >>> report = "110 2  $aPort Board | 245 10 $aHarbour dredging | 490 0  $aPapers ;$v"
    >>> works_of(report + "12", report + "12", report + "31")
    'a b | c'
    """
    if description.issuance == "serial":
        yield vetoes.ISSUANCE.name, "serial"
        yield from (
            (vetoes.ISSN.name, number) for number in description.identifiers if number.startswith("issn:")
        )
        return
    if description.issuance != "integrating":
        yield vetoes.ISSUANCE.name, "monograph"
    series, _, numbering = series.partition(";")
    numbers = extract_figures(numbering)
    personal = bool(agents) and agents[0].kind == "Person" and (creator or description.material != "text")
    # A book that only people are credited with, such as an anthology, is reissued as a novel is.
    personal = personal or (bool(agents) and all(agent.kind == "Person" for agent in agents))
    if not personal or description.material in ("map", "still image"):
        # A body gives one title to a new report year after year; only an edition statement says otherwise.
        if edition.year and not edition.revision and not edition.translated:
            yield vetoes.YEAR.name, str(edition.year)
        if numbers:
            yield vetoes.NUMBER_IN_SERIES.name, f"(any series) {numbers}"
    elif numbers and any(agent.kind == "CorporateBody" for agent in agents):
        # So do its staff, whereas a publisher's series gives one novel a new number with each reissue.
        yield vetoes.NUMBER_IN_SERIES.name, f"({fold(series)}) {numbers}"
