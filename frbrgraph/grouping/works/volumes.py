"""Volumes of a set and films of a series, which records give the title of the whole or their own."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from frbrgraph.description import Description, Title, WorkName
from frbrgraph.grouping.model import TitleForm, Volume, WorkClaim
from frbrgraph.grouping.titles.division import divide_title
from frbrgraph.grouping.titles.normalization import get_small_words, split_title
from frbrgraph.grouping.titles.numbers import extract_figures, parse_number
from frbrgraph.grouping.titles.parts import ends_with_a_part, make_part_key
from frbrgraph.grouping.titles.volume_titles import find_volume
from frbrgraph.grouping.works import vetoes
from frbrgraph.rdf.terms import FG

_SOURCES_AND_PARTS = frozenset((FG.hasPart, FG.relatedWork, FG.adaptationOf, FG.transformationOf))


def find_part_traits(description: Description) -> Iterator[tuple[str, str]]:
    """Yield what tells one part from the next where the title proper does not.

    That is a number in a set of the same title or after the subtitle, the subtitle of the original or of a
    film, or the part that the record's one entry for its own title names.

    >>> volume = "100 1  $aRay, Ann | 245 10 $aTide wars | 490 0  $aTide wars ;$v"
    >>> works_of(volume + "1", volume + "v. 1", volume + "2")
    'a b | c'
    >>> war = "100 1  $aRay, Ann | 245 10 $aKrig | 246 1  $iOriginal title:$aTide wars :$b"
    >>> works_of(war + "the crown", war + "the last ship")
    'a | b'
    """
    if description.number_in_set and (number := extract_figures(make_part_key([description.number_in_set]))):
        yield vetoes.PART.name, number
    if ends_with_a_part(subtitle := split_title(description.title.subtitle)):
        yield vetoes.PART.name, parse_number(subtitle[-1])
    is_film = description.material == "moving image"
    subtitled = (*description.original_titles, description.title) if is_film else description.original_titles
    names = [_find_first_subtitle(title) for title in subtitled if title.subtitle]
    if is_film and description.title.parts:
        names.append(description.title.parts[-1])
    if description.links and not description.title.parts:
        names.append(_find_entered_part(description))
    for name in filter(None, names):
        words = make_part_key([name]).split()
        yield vetoes.PART.name, " ".join(word for word in words if word not in get_small_words())


def _find_first_subtitle(title: Title) -> str:
    """Return the first subtitle's words, if they can tell two works apart. A second describes the edition."""
    return " ".join(divide_title(replace(title, subtitle=title.subtitle.partition(" : ")[0])).subtitle)


def _find_entered_part(description: Description) -> str:
    """Return the part, if the entries under the record's own title name just one."""
    entries = [
        link.target.title
        for link in description.links
        if type(link.target) is WorkName and link.target.title.parts and link.property in _SOURCES_AND_PARTS
    ]
    own = {split_title(title.main) for title in _list_titles(description)} if entries else ()
    parts = {split_title(entry.parts[-1]) for entry in entries if split_title(entry.main) in own}
    return " ".join(parts.pop()) if len(parts) == 1 else ""


def _list_titles(description: Description) -> list[Title]:
    """List the uniform title, the original titles and, last, the title proper."""
    uniform = [description.uniform_title.title] if description.uniform_title else []
    return [*uniform, *description.original_titles, description.title]


def find_volumes(description: Description) -> tuple[Volume, ...]:
    """Find the ways in which a record's titles may name a volume of a set."""
    titles = _list_titles(description)
    volumes = (find_volume(title, stated=title is not description.title) for title in titles)
    return tuple(filter(None, volumes))


def make_keys(claim: WorkClaim, agent_ids: Sequence[str]) -> Iterator[str]:
    """Yield the keys of the sets and the volumes that the claim may name."""
    for volume in claim.volumes:
        keys = (volume.set_key, volume.name_key, _get_original_key(claim))
        yield from (f"{agent_ids[0]}|{key}" for key in keys if key)


def _get_original_key(claim: WorkClaim) -> str:
    """Return the key of the uniform or original title, without the number of the volume."""
    return next((form.key.partition("/")[0] for form in claim.titles if form.is_stated), "")


class _Work(NamedTuple):
    """A work that is published by itself: one form of its title, and the title that names it."""

    form: TitleForm
    title: Title


class _Sets:
    """What the records say between them of each author's sets. Every key begins with the author."""

    def __init__(self, claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> None:
        self._works = {
            f"{ids[0]}|{form.key}": _Work(form, claim.name.title)
            for claim, ids in zip(claims, agent_ids, strict=True)
            if claim.kind == "publication" and claim.has_creator and not claim.nature
            for form in claim.titles
            if form.source != "other" and not form.generic
        }
        self._sets = set[str]()
        self._names: dict[tuple[str, str], set[str]] = {}  # Those that each number in a set is given.
        self._originals: dict[str, dict[str, set[str]]] = {}  # The numbers that each is given for in a set.
        in_subtitles: dict[str, set[str]] = {}
        for claim, ids in zip(claims, agent_ids, strict=True):
            for volume in claim.volumes:
                whole = f"{ids[0]}|{volume.set_key}"
                if original := _find_original_of_volume(claim, volume):
                    self._originals.setdefault(whole, {}).setdefault(original, set()).add(volume.number)
                if f"{ids[0]}|{volume.name_key}" not in self._works:
                    continue
                if volume.stated:
                    in_subtitles.setdefault(whole, set()).add(volume.name_key)
                if volume.is_part or len(in_subtitles.get(whole, ())) > 1:
                    self._sets.add(whole)
                if volume.number:
                    self._names.setdefault((whole, volume.number), set()).add(volume.name_key)

    def retitle(self, claim: WorkClaim, ids: Sequence[str]) -> WorkClaim:
        """Return the claim under the title of the work that its volume is, if it is one."""
        for volume in claim.volumes:
            whole = f"{ids[0]}|{volume.set_key}"
            original = _find_original_of_volume(claim, volume)
            if self._has_an_original_a_volume(whole) and (work := self._works.get(f"{ids[0]}|{original}")):
                return _retitle(claim, replace(volume, stated=True), work)
            names = {volume.name_key} if volume.name_key else self._names.get((whole, volume.number), set())
            if whole in self._sets and len(names) == 1:
                [name] = names
                if work := self._works.get(f"{ids[0]}|{name}"):
                    return _retitle(claim, volume, work)
        return claim

    def _has_an_original_a_volume(self, whole: str) -> bool:
        """Tell whether the volumes name different originals, which are then their own and not the set's."""
        numbers = self._originals.get(whole, {}).values()
        return all(len(given) == 1 for given in numbers) and len(set().union(*numbers)) > 1


def _find_original_of_volume(claim: WorkClaim, volume: Volume) -> str:
    """Return the key of the original, if only the title proper numbers and names the volume."""
    is_plain = volume.number and volume.name_key and not any(other.stated for other in claim.volumes)
    return _get_original_key(claim) if is_plain else ""


def _retitle(claim: WorkClaim, volume: Volume, work: _Work) -> WorkClaim:
    """Put the volume's own title in the place of those that name the set."""
    proper, *others = claim.titles
    name = replace(work.form, source="original")
    if proper.key == name.key and not any(form.is_stated for form in others):
        return claim
    sets = {volume.set_key for volume in claim.volumes}
    if proper.key in sets:
        proper = replace(proper, key=f"{proper.key}/{name.key}")
    kept = [form for form in others if not form.is_stated and form.key not in sets]
    replaced = (vetoes.ORIGINAL_TITLE.name, vetoes.PART.name)
    traits = [trait for trait in claim.traits if trait[0] not in replaced]
    # Only a cataloguer's word makes it the original's title: a title proper may name a translated volume.
    if volume.stated:
        traits.append((vetoes.ORIGINAL_TITLE.name, name.key))
    else:
        name = replace(name, source="other")
    work_name = replace(claim.name, title=work.title, other_scripts=(), variants=(claim.name.title,))
    titles = (proper, name, *kept)
    return replace(claim, name=work_name, titles=titles, traits=tuple(traits), second_titles=())


def retitle_volumes(claims: Sequence[WorkClaim], agent_ids: Sequence[Sequence[str]]) -> list[WorkClaim]:
    """Let a volume of a set be the work of its name, if the author has one that is published by itself.

    >>> by_ray = "100 1  $aRay, Ann | 245 10 $a"
    >>> translation = by_ray + "Kronen | 246 1  $iOriginal title:$aTide wars.$n2,$pThe salt crown"
    >>> works_of(by_ray + "The salt crown", translation, by_ray + "Tide wars.$n2", by_ray + "Tide wars")
    'a b c | d'
    """
    if not any(claim.volumes for claim in claims):
        return list(claims)
    return list(map(_Sets(claims, agent_ids).retitle, claims, agent_ids))
