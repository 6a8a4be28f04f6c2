"""What a record or a reference says about a work, reduced to what grouping compares."""

from collections.abc import Iterator

from msgspec.structs import replace

from frbrgraph.description import Concept, Description, Title, WorkName
from frbrgraph.grouping.agents import agents as agent_names
from frbrgraph.grouping.expressions import editions
from frbrgraph.grouping.model import SEVERAL_WORKS, Genre, Pointer, Relation, TitleForm, WorkClaim
from frbrgraph.grouping.titles.normalization import make_title_key, split_title
from frbrgraph.grouping.titles.other_matter import separate_titles
from frbrgraph.grouping.titles.subtitles import find_genre, get_first_clause
from frbrgraph.grouping.word_lists import cached, get_words
from frbrgraph.grouping.works import title_forms, traits, vetoes, volumes
from frbrgraph.grouping.works.adaptations import find_adapter_surname, find_derivation
from frbrgraph.grouping.works.compilations import find_part_titles, is_titled_after_a_part, make_contents_key
from frbrgraph.grouping.works.creators import could_be_entered_under, find_principal_creator
from frbrgraph.grouping.works.omnibuses import list_contents
from frbrgraph.grouping.works.uniform_titles import make_form_title_key
from frbrgraph.rdf.terms import FG, Term, value_of

_MOST_AGENTS = 12
_STATEMENTS_READ = frozenset(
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


def make_record_claim(key: str, description: Description) -> WorkClaim:
    """Make the claim of a publication or an event. `key` is the record's identity.

    >>> claim = make_record_claim("a", describe("100 1  $aRay, Ann | 245 14 $aThe harbour light :$ba novel"))
    >>> claim.agents[0].name, claim.titles[0].key, claim.genre
    ('Ray, Ann', 'harbourlight', 'fiction')
    """
    description = separate_titles(description)
    creator = find_principal_creator(description)
    derived = find_derivation(description)
    if derived:
        # The uniform title and its identifiers are those of the work that was remade.
        description = replace(description, uniform_title=None, original_titles=[], work_identifiers=[])
        creator = derived.adapter or creator
    credited = (credit.agent for credit in description.contributions if credit.level != "manifestation")
    agents = tuple(dict.fromkeys((creator, *credited) if creator else credited))[:_MOST_AGENTS]
    statements = _read_statements(description)
    positions = {agent: position for position, agent in enumerate(agents)}
    edition = editions.read_record(description, positions, statements)
    parts = find_part_titles(description)
    forms, subtitle, nature = title_forms.make_record_forms(description, creator, parts)
    work_identifiers = _select_work_identifiers(description, forms)
    series = statements.get(FG.seriesStatement, "")
    trait_values = [
        *traits.find_title_traits(description, forms, subtitle, edition),
        *volumes.find_part_traits(description),
        *(() if subtitle else title_forms.find_rhyme_traits(forms[0])),
        *traits.find_material_traits(description, creator),
        *traits.find_issue_traits(description, creator, agents, edition, series),
        *((vetoes.WORK_IDENTIFIER.name, identifier) for identifier in work_identifiers),
        (vetoes.ADAPTATION.name, derived.mark if derived and not derived.adapter else ""),
        *(traits.find_creator_traits(creator, agents, forms) if description.identifiers else ()),
    ]
    if adapter := find_adapter_surname(description):
        trait_values.append((vetoes.ADAPTER.name, adapter))
    name = _choose_work_name(description, forms, work_identifiers)
    # A title that a cataloguer made up joins nothing.
    if description.kind == "event":
        forms = []
    elif description.title_supplied or description.issuance == "collection":
        forms = [form for form in forms if form.is_stated]
    personal = bool(forms and creator and creator.kind == "Person")
    second_titles = _find_second_titles(description.title, subtitle, forms) if personal and subtitle else ()
    titled_as_printed = personal and forms[0].source == "proper"
    return WorkClaim(
        label=key,
        kind="event" if description.kind == "event" else "publication",
        name=name,
        title=". ".join((description.title.main, *description.title.parts)),
        agents=agents,
        has_creator=creator is not None,
        under_title=not creator and could_be_entered_under(description, agents),
        titles=tuple(forms),
        second_titles=second_titles,
        form_title=make_form_title_key(description, forms[0], agents[0]) if personal and not nature else "",
        contents=list_contents(description) if personal and nature == SEVERAL_WORKS else (),
        contents_key=make_contents_key(parts) if parts else "",
        volumes=volumes.find_volumes(description) if personal and not nature else (),
        holds_namesake=titled_as_printed and is_titled_after_a_part(description, statements, parts),
        nature=nature,
        genre=_find_work_genre(description) if personal else "",
        traits=tuple(trait_values),
        work_identifiers=work_identifiers,
        identifiers=tuple(description.identifiers),
        pointers=tuple(_find_pointers(description)),
        serial=description.issuance == "serial",
        aggregate=len(parts) > 1,
        edition=edition,
    )


def _read_statements(description: Description) -> dict[Term, str]:
    """Return the text of the first statement of each kind that grouping reads."""
    facts = reversed(description.manifestation)
    return {name: value_of(value) for name, value in facts if name in _STATEMENTS_READ}


def _find_work_genre(description: Description) -> Genre:
    """Find the genre by the title's own word, or else by a heading or a code."""
    if genre := find_genre(description.title):
        return genre
    novels = get_words("novels")
    for link in description.links:
        if type(link.target) is Concept and link.target.terms[-1].lower() in novels:
            return "fiction"
    return "fiction" if description.fiction else ""


def _find_second_titles(title: Title, subtitle: tuple[str, ...], forms: list[TitleForm]) -> tuple[str, ...]:
    """Return the keys of a subtitle that may be the title of a second work in the volume.

    There are none if the record says which work it is, or that the subtitle is another title of that work.
    """
    key = make_title_key(subtitle)
    if any(form.is_stated or form.key == key for form in forms):
        return ()
    first = (
        make_title_key(split_title(get_first_clause(title.subtitle))) if title.subtitle[:1].isupper() else ""
    )
    return (key, first) if first and first != key else (key,)


def _select_work_identifiers(description: Description, forms: list[TitleForm]) -> tuple[str, ...]:
    """Leave out the identifiers of a uniform title that covers more or less than the record does."""
    if not (uniform := description.uniform_title) or not uniform.identifiers:
        return tuple(description.work_identifiers)
    set_aside = all(form.source != "uniform" for form in forms) and not traits.is_collective(uniform)
    if uniform.collective or set_aside or (description.title.parts and not uniform.title.parts):
        return tuple(
            identifier for identifier in description.work_identifiers if identifier not in uniform.identifiers
        )
    return tuple(dict.fromkeys((*description.work_identifiers, *uniform.identifiers)))


def _choose_work_name(
    description: Description, forms: list[TitleForm], identifiers: tuple[str, ...]
) -> WorkName:
    """Name the work by its uniform title, or else its original title, or else its title proper."""
    sources = {form.source for form in forms}
    if "uniform" in sources and (uniform := description.uniform_title):
        scripts = uniform.other_scripts
        if not scripts and split_title(uniform.title.main) == split_title(description.title.main):
            scripts = tuple(description.other_script_titles)
        title = replace(
            title_forms.strip_language(uniform.title), parts=uniform.title.parts or description.title.parts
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


def _find_pointers(description: Description) -> Iterator[Pointer]:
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
        if (
            relation == "other edition"
            or len({make_title_key(split_title(name.title.main)) for name in names}) == 1
        ):
            for name in names:
                yield Pointer(
                    relation, name.identifiers, title_forms.make_form("proper", name.title, None).key
                )


@cached(maxsize=2048)
def make_reference_claim(name: WorkName, contained: bool = False) -> WorkClaim:
    """Make the claim of a link's target, a series, or the work that an authority record establishes."""
    forms = title_forms.make_name_forms(name, name.creator, name.established)
    creator = agent_names.heading(name.creator) if name.creator else ""
    return WorkClaim(
        label="\t".join(
            ("", creator, format_heading(name), name.language, name.version, *sorted(name.identifiers))
        ),
        kind="authority" if name.established else "contained" if contained else "reference",
        name=replace(name, creator=None),
        agents=(name.creator,) if name.creator else (),
        has_creator=name.creator is not None,
        titles=tuple(forms),
        traits=tuple(traits.find_name_traits(name, forms)),
        work_identifiers=name.identifiers if name.established else (),
        identifiers=name.identifiers,
        edition=editions.read_name(name),
    )


def format_heading(name: WorkName) -> str:
    """Write a work's title in full, for people to read."""
    title: Title = name.title
    text = ". ".join((title.main, *title.parts))
    text = ", ".join(filter(None, (text, name.medium, name.number, name.key, name.date)))
    return f"{text} ({name.qualifier})" if name.qualifier else text
