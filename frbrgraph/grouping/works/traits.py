"""A claim's value for each veto. A claim that has none for a veto is not held back by it."""

from collections.abc import Iterator, Sequence

from frbrgraph.description import Description, Name, WorkName
from frbrgraph.grouping.model import Edition, TitleForm
from frbrgraph.grouping.titles.generic_titles import is_generic
from frbrgraph.grouping.titles.parts import part_key
from frbrgraph.grouping.titles.title_forms import qualifier_of
from frbrgraph.grouping.titles.titles import DIGITS, title_words
from frbrgraph.grouping.works import vetoes
from frbrgraph.grouping.works.creators import credited_as
from frbrgraph.rdf.terms import FG, value_of
from frbrgraph.text import fold

Values = Iterator[tuple[str, str]]

_FORMS = {"spoken word": "text", "notated music": "music", "performed music": "music"}


def _numbers(text: str) -> str:
    return " ".join(DIGITS.findall(text))


def _stated(forms: Sequence[TitleForm], name: WorkName | None) -> Values:
    for form in forms:
        if form.source in ("uniform", "original"):
            yield vetoes.ORIGINAL_TITLE.name, form.key
    if name and not name.collective:
        if qualifier := qualifier_of(name):
            yield vetoes.QUALIFIER.name, qualifier
        if name.date:
            yield vetoes.DATE.name, fold(name.date)


def collects(name: WorkName) -> bool:
    return name.collective or is_generic(title_words(name.title.main))


def of_name(name: WorkName, forms: Sequence[TitleForm]) -> Values:
    yield from _stated(forms, name)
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
    if name.title.parts and (numbers := _numbers(part_key(name.title.parts))):
        yield vetoes.PART.name, numbers


def of_titles(
    description: Description, forms: Sequence[TitleForm], subtitle: Sequence[str], edition: Edition
) -> Values:
    proper, uniform = forms[0].key, description.uniform_title
    yield from _stated(forms, uniform)
    if uniform and not any(form.source in ("uniform", "original") for form in forms) and collects(uniform):
        yield vetoes.ORIGINAL_TITLE.name, "a collective title"
    # A title is qualified in order to tell it from the same title without a qualifier.
    if description.material == "text" and not edition.translated and not (uniform and qualifier_of(uniform)):
        yield vetoes.QUALIFIER.name, ""
    if "/" in proper and (numbers := _numbers(proper.partition("/")[2])):
        yield vetoes.PART.name, numbers
    # A uniform title that leaves the subtitle out says that the subtitle does not matter.
    if subtitle and not any(form.source == "uniform" and form.key == proper for form in forms):
        value = " ".join(subtitle) + (f" [{'+'.join(edition.languages)}]" if edition.languages else "")
        # It holds of the title in every script, but not of the last form, which has the subtitle in it.
        own = (form.key for form in forms[:-1] if form.source in ("proper", "other"))
        yield from ((vetoes.subtitle(key).trait, value) for key in own)


def of_material(description: Description, creator: Name | None) -> Values:
    material = description.material
    yield (
        vetoes.FORM.name,
        "music" if material == "moving image" and creator else _FORMS.get(material, material),
    )
    if material == "moving image":
        for director in credited_as(description, "drt", "fmd"):
            yield vetoes.DIRECTOR.name, fold(director.name)
    elif material == "map":
        for name, value in (*description.work, *description.expression):
            if name == FG.coordinates:
                yield vetoes.AREA.name, _numbers(value_of(value))


def of_issue(
    description: Description, creator: Name | None, agents: Sequence[Name], edition: Edition, series: str
) -> Values:
    if description.issuance == "serial":
        yield vetoes.ISSUANCE.name, "serial"
        yield from ((vetoes.ISSN.name, one) for one in description.identifiers if one.startswith("issn:"))
        return
    if description.issuance != "integrating":
        yield vetoes.ISSUANCE.name, "monograph"
    series, _, numbering = series.partition(";")
    numbers = _numbers(numbering)
    personal = bool(agents) and agents[0].kind == "Person" and (creator or description.material != "text")
    if not personal or description.material in ("map", "still image"):
        # A body gives one title to a new report year after year; only an edition statement says otherwise.
        if edition.year and not edition.revision and not edition.translated:
            yield vetoes.YEAR.name, str(edition.year)
        if numbers:
            yield vetoes.NUMBER_IN_SERIES.name, f"(any series) {numbers}"
    elif numbers and any(agent.kind == "CorporateBody" for agent in agents):
        # So do its staff, whereas a publisher's series gives one novel a new number with each reissue.
        yield vetoes.NUMBER_IN_SERIES.name, f"({fold(series)}) {numbers}"
