"""What a record or a reference says about a work, reduced to what grouping compares."""

from collections.abc import Iterator

from msgspec.structs import replace

from frbrgraph.description import Concept, Description, Title, WorkName
from frbrgraph.grouping.agents import agents as agent_names
from frbrgraph.grouping.expressions import editions
from frbrgraph.grouping.model import Genre, Pointer, Relation, TitleForm, WorkClaim
from frbrgraph.grouping.titles import title_forms
from frbrgraph.grouping.titles.own_titles import part_title
from frbrgraph.grouping.titles.subtitles import first_clause, genre_of
from frbrgraph.grouping.titles.titles import key_of, title_words
from frbrgraph.grouping.word_lists import cached, words
from frbrgraph.grouping.works import traits, vetoes
from frbrgraph.grouping.works.adaptations import derivation, links_of
from frbrgraph.grouping.works.compilations import holds_its_namesake, parts_of
from frbrgraph.grouping.works.creators import principal_creator
from frbrgraph.rdf.terms import FG, value_of

__all__ = ["WorkClaim", "links_of", "of_record", "of_reference"]

_MOST_AGENTS = 12
_READ = frozenset(
    FG[name]
    for name in (
        "editionStatement",
        "statementOfResponsibility",
        "extent",
        "publisher",
        "seriesStatement",
        "contents",
    )
)


def of_record(key: str, description: Description) -> WorkClaim:
    """For a publication or an event. `key` is the record's identity."""
    creator = principal_creator(description)
    derived = derivation(description)
    if derived:
        # The uniform title and its identifiers are those of the work that was remade.
        description = replace(description, uniform_title=None, original_titles=[], work_identifiers=[])
        creator = derived.adapter or creator
    credited = (one.agent for one in description.contributions if one.level != "manifestation")
    agents = tuple(dict.fromkeys((creator, *credited) if creator else credited))[:_MOST_AGENTS]
    said = {name: value_of(value) for name, value in reversed(description.manifestation) if name in _READ}
    edition = editions.of_record(description, {agent: at for at, agent in enumerate(agents)}, said)
    parts = parts_of(description)
    forms, subtitle, nature = title_forms.of_record(description, creator, parts)
    work_identifiers = _work_identifiers(description, forms)
    known = [
        *traits.of_titles(description, forms, subtitle, edition),
        *traits.of_material(description, creator),
        *traits.of_issue(description, creator, agents, edition, said.get(FG.seriesStatement, "")),
        *((vetoes.WORK_IDENTIFIER.name, identifier) for identifier in work_identifiers),
        (vetoes.ADAPTATION.name, derived.mark if derived and not derived.adapter else ""),
    ]
    name = _name(description, forms, work_identifiers)
    if description.kind == "event" or description.title_supplied or description.issuance == "collection":
        forms = [] if description.kind == "event" else [form for form in forms if form.source == "uniform"]
    personal = bool(forms and creator and creator.kind == "Person")
    return WorkClaim(
        label=key,
        kind="event" if description.kind == "event" else "publication",
        name=name,
        title=". ".join((description.title.main, *description.title.parts)),
        agents=agents,
        has_creator=creator is not None,
        titles=tuple(forms),
        second_titles=_second_titles(description.title, subtitle, forms) if personal and subtitle else (),
        part_title=part_title(description.title) if personal and "/" in forms[0].key else "",
        holds_namesake=personal
        and forms[0].source == "proper"
        and holds_its_namesake(description, said, parts),
        nature=nature,
        genre=_genre(description) if personal else "",
        traits=tuple(known),
        work_identifiers=work_identifiers,
        identifiers=tuple(description.identifiers),
        pointers=tuple(_pointers(description)),
        serial=description.issuance == "serial",
        aggregate=len(parts) > 1,
        edition=edition,
    )


def _genre(description: Description) -> Genre:
    """By the title's own word, or else by a heading or a code."""
    if genre := genre_of(description.title):
        return genre
    novels = words("novels")
    for link in description.links:
        if type(link.target) is Concept and link.target.terms[-1].lower() in novels:
            return "fiction"
    return "fiction" if description.fiction else ""


def _second_titles(title: Title, subtitle: tuple[str, ...], forms: list[TitleForm]) -> tuple[str, ...]:
    """None, if the record says which work it is, or that the subtitle is another title of that."""
    key = key_of(subtitle)
    if any(form.source in ("uniform", "original") or form.key == key for form in forms):
        return ()
    first = key_of(title_words(first_clause(title.subtitle))) if title.subtitle[:1].isupper() else ""
    return (key, first) if first and first != key else (key,)


def _work_identifiers(description: Description, forms: list[TitleForm]) -> tuple[str, ...]:
    """Without those of a uniform title that covers more than the record does, or only its first work."""
    if not (uniform := description.uniform_title) or not uniform.identifiers:
        return tuple(description.work_identifiers)
    set_aside = all(form.source != "uniform" for form in forms) and not traits.collects(uniform)
    if uniform.collective or set_aside or (description.title.parts and not uniform.title.parts):
        return tuple(one for one in description.work_identifiers if one not in uniform.identifiers)
    return tuple(dict.fromkeys((*description.work_identifiers, *uniform.identifiers)))


def _name(description: Description, forms: list[TitleForm], identifiers: tuple[str, ...]) -> WorkName:
    sources = {form.source for form in forms}
    if "uniform" in sources and (uniform := description.uniform_title):
        scripts = uniform.other_scripts
        if not scripts and title_words(uniform.title.main) == title_words(description.title.main):
            scripts = tuple(description.other_script_titles)
        title = replace(
            title_forms.without_language(uniform.title), parts=uniform.title.parts or description.title.parts
        )
        return replace(uniform, title=title, creator=None, other_scripts=scripts, identifiers=identifiers)
    if "original" in sources:
        title = description.original_titles[0]
        return WorkName(replace(title, parts=title.parts or description.title.parts), identifiers=identifiers)
    return WorkName(
        description.title,
        identifiers=identifiers,
        other_scripts=tuple(description.other_script_titles),
        variants=tuple(description.parallel_titles),
    )


def _pointers(description: Description) -> Iterator[Pointer]:
    for identifier in description.other_formats:
        yield Pointer("other format", (identifier,))
    related: tuple[tuple[Relation, list[WorkName]], ...] = (
        ("other edition", description.other_editions),
        ("earlier title", description.continues),
        ("later title", description.continued_by),
    )
    for relation, names in related:
        if not names:
            continue
        # A serial that continues two others is their merger, however it was coded.
        if relation == "other edition" or len({key_of(title_words(name.title.main)) for name in names}) == 1:
            for name in names:
                yield Pointer(relation, name.identifiers, title_forms.form_of("proper", name.title, None).key)


@cached(maxsize=2048)
def of_reference(name: WorkName, contained: bool = False) -> WorkClaim:
    """For the target of a link, a series, or the work that an authority record establishes."""
    forms = title_forms.of_name(name, name.creator, name.established)
    creator = agent_names.heading(name.creator) if name.creator else ""
    return WorkClaim(
        label="\t".join(("", creator, heading(name), name.language, name.version, *sorted(name.identifiers))),
        kind="authority" if name.established else "contained" if contained else "reference",
        name=replace(name, creator=None),
        agents=(name.creator,) if name.creator else (),
        has_creator=name.creator is not None,
        titles=tuple(forms),
        traits=tuple(traits.of_name(name, forms)),
        work_identifiers=name.identifiers if name.established else (),
        identifiers=name.identifiers,
        edition=editions.of_name(name),
    )


def heading(name: WorkName) -> str:
    """The title in full, for people to read."""
    title: Title = name.title
    text = ". ".join((title.main, *title.parts))
    text = ", ".join(filter(None, (text, name.medium, name.number, name.key, name.date)))
    return f"{text} ({name.qualifier})" if name.qualifier else text
