"""Add qualifiers to entities that would share a heading (Yee 0.3, Principle 2: uniform identifiers).

Nothing is added without a conflict, and then as little as will break it. Two films called `Star is born`
become `Star is born (1937)` and `Star is born (1954)`.
"""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import chain, count, repeat
from typing import TypeVar

from frbrgraph.graph import candidates, parts
from frbrgraph.graph.candidates import Candidates
from frbrgraph.graph.identities import Identity, identity_of
from frbrgraph.rdf.terms import FG, Fact, Statements, Term, literal
from frbrgraph.text import fold

__all__ = ["Identity", "identity_of", "qualify"]

T = TypeVar("T")

_TIMES_AS_MANY = 3
_WORDS = re.compile(r"[^\s.,:()?!-]+")


def qualify(identities: Mapping[Term, Identity]) -> dict[Term, Statements]:
    """Return the qualifiers to add to each subgraph so that all headings differ, where it needs any."""
    added: dict[Term, Statements] = {}
    for roots in _find_connected_groups({root: identity.keys for root, identity in identities.items()}):
        namesakes = [_Namesake(root, identities[root]) for root in roots]
        _tell_apart(namesakes)
        for lang in sorted({lang for namesake in namesakes for lang in namesake.identity.common_stems}):
            _tell_apart_in_language(namesakes, lang)
        for namesake in namesakes:
            if namesake.added or namesake.tagged:
                facts = [(name, literal(text)) for name, text in namesake.added.items()]
                added[namesake.root] = {namesake.root: facts + namesake.tagged}
    return added


class _Namesake:
    """An entity whose heading may conflict, with the qualifiers that it has been given so far."""

    def __init__(self, root: Term, identity: Identity) -> None:
        self.root, self.identity = root, identity
        self.added: parts.Parts = {}
        self.tagged: list[Fact] = []
        """What was added for the readers of one language."""
        self.headings = self._build_headings()
        """By language, the words of its heading."""

    def get_heading(self, lang: str) -> str:
        """Return the heading that a reader of `lang` sees: the untagged one, if there is none in `lang`."""
        return self.headings.get(lang, self.headings[""])

    def get_common_heading(self, lang: str) -> str:
        """Return that heading with the title by which the work is commonly known in `lang`."""
        stems, heading = self.identity.stems, self.get_heading(lang)
        stem = stems.get(lang, stems[""])
        return self.identity.common_stems.get(lang, stem) + heading.removeprefix(stem)

    def add_in_language(self, lang: str, text: str) -> None:
        """Add a qualifier to the heading in one language. It takes the place of any untagged one there."""
        identity, name = self.identity, FG.otherQualifier
        others = (identity.qualifiers[""].get(name), self.added.get(name))
        self.tagged.append((name, literal(" : ".join(filter(None, (*others, text))), lang)))
        if lang not in identity.common_stems and lang not in identity.stems:
            self.tagged.append((FG.title, literal(identity.title, lang)))

    def _build_headings(self) -> dict[str, str]:
        identity, added = self.identity, self.added
        order = parts.AGENT_QUALIFIERS if identity.among == "agents" else parts.QUALIFIERS
        headings = {}
        for lang, stem in identity.stems.items():
            stated, words = identity.qualifiers[lang], [stem]
            for name in order:
                if name in stated or name in added:
                    words += sorted({stated.get(name, ""), added.get(name, "")} - {""})
            headings[lang] = " ".join(words)
        return headings

    def propose(self, name: Term, candidate: str) -> str:
        """Return the text that a candidate would add as this qualifier, or "" if it would add nothing new."""
        text, stated = candidates.shorten(candidate), self.identity.qualifiers[""]
        if not text or name in stated or (name in self.added and name != FG.otherQualifier):
            return ""
        said = " ".join([*stated.values(), *self.added.values()])
        return "" if said and f" {fold(text)} " in f" {fold(said)} " else text

    def add(self, name: Term, text: str) -> None:
        if text:
            self.added[name] = f"{self.added[name]} : {text}" if name in self.added else text
            self.headings = self._build_headings()


def _tell_apart(namesakes: list[_Namesake]) -> None:
    """Break every conflict: with stated facts first, then with inferred ones, and last with a number."""
    any_stated = any(namesake.identity.stated for namesake in namesakes)
    for rivals in _find_conflicts(namesakes, fold) if any_stated else ():
        for namesake in _drop_plain_works(rivals):
            for name, candidate in zip(candidates.STATED, namesake.identity.stated, strict=False):
                namesake.add(name, namesake.propose(name, candidate))
    while sum(map(_add_best_qualifier, _find_conflicts(namesakes, fold))):
        pass
    # A number tells a reader nothing, so it is kept for headings that do not differ even in an accent.
    while conflicts := _find_conflicts(namesakes, _keep_spelling):
        for rivals in conflicts:
            rivals.sort(key=_rank_for_numbering)
            for number, namesake in enumerate(rivals[1:], 2):
                namesake.add(FG.otherQualifier, str(number))


def _drop_plain_works(rivals: list[_Namesake]) -> list[_Namesake]:
    """Leave out the one work among collections that bear its title, since it is they that are qualified."""
    others = [rival for rival in rivals if rival.identity.inferred[0] != candidates.COLLECTION]
    return [rival for rival in rivals if rival not in others] if len(others) == 1 else rivals


def _tell_apart_in_language(namesakes: list[_Namesake], lang: str) -> None:
    """Break the conflicts between commonly known titles, in their language alone.

    Two works that are both `Stories` in English become `Stories (Contes)` and `Stories (Nouvelles)` there.
    One may stay plain: the much better known, or else the one whose own title it is, or the most published.
    """
    headings = {namesake: fold(namesake.get_common_heading(lang)) for namesake in namesakes}
    taken = set(headings.values())
    for rivals in _find_connected_groups({namesake: [heading] for namesake, heading in headings.items()}):
        retitled = [rival for rival in rivals if headings[rival] != fold(rival.get_heading(lang))]
        if not retitled:
            continue
        rivals.sort(key=_rank_for_numbering)
        known = _find_much_better_known(rivals)
        if len(retitled) == len(rivals):
            known = rivals[0] if rivals[0].identity.editions > rivals[1].identity.editions else None
        for rival in rivals if known else sorted(retitled, key=rivals.index):
            if rival is not known:
                titles = [rival.identity.title] if rival in retitled else []
                texts = chain(titles, map(candidates.shorten, rival.identity.inferred), map(str, count(2)))
                text = next(text for text in texts if text and f"{headings[rival]} {fold(text)}" not in taken)
                taken.add(f"{headings[rival]} {fold(text)}")
                rival.add_in_language(lang, text)


def _rank_for_numbering(namesake: _Namesake) -> tuple[int, int, str, list[tuple[str, str]], Candidates, Term]:
    """Sort first the namesake that goes without a number.

    The IRI counts last, since another catalogue of the same records may have minted another.
    """
    identity, headings = namesake.identity, sorted(namesake.headings.items())
    return (
        -identity.editions,
        identity.inferred.count(""),
        identity.origin,
        headings,
        identity.inferred,
        namesake.root,
    )


def _add_best_qualifier(rivals: list[_Namesake]) -> bool:
    """Add the qualifier that splits the rivals into the most groups. Return False if none splits them."""
    collections = [rival for rival in rivals if rival.identity.inferred[0] == candidates.COLLECTION]
    # A collection is told from the work whose title it took, however much better known it is.
    if len(collections) < len(rivals) and (
        unmarked := [rival for rival in collections if rival.propose(FG.formQualifier, candidates.COLLECTION)]
    ):
        for rival in unmarked:
            rival.add(FG.formQualifier, candidates.COLLECTION)
        return True
    splitting, known = [], _find_much_better_known(rivals)
    columns = zip(*(rival.identity.inferred for rival in rivals), strict=True)
    for name, column in zip(chain(candidates.INFERRED, repeat(FG.otherQualifier)), columns, strict=False):
        if not any(column):
            continue
        texts = [rival.propose(name, candidate) for rival, candidate in zip(rivals, column, strict=True)]
        # An agent that has a code keeps its plain name against those that have none.
        usable = all(texts) or not (rivals[0].identity.among == "agents" and name == FG.otherQualifier)
        if usable and len(set(map(fold, texts))) > 1:
            texts = ["" if rival is known else text for rival, text in zip(rivals, texts, strict=True)]
            if any(texts):
                splitting.append((name, texts, len(set(map(fold, texts)))))
    if not splitting:
        return False
    # Yee's own kinds of qualifier come before all others.
    name, texts, _ = max(splitting, key=lambda option: (option[0] != FG.otherQualifier, option[2]))
    for rival, text in zip(rivals, texts, strict=True):
        rival.add(name, text)
    return True


def _find_much_better_known(rivals: list[_Namesake]) -> _Namesake | None:
    """Find a work with three times the editions of any rival. It keeps its plain heading (Principle 1).

    So does the one with the most editions, if the only year that we know of it is a later edition's.
    """
    *_, second, first = sorted(rivals, key=lambda rival: rival.identity.editions)
    editions, next_most = first.identity.editions, max(second.identity.editions, 1)
    is_undated = any(text.endswith(candidates.EDITION) for text in first.identity.inferred[1:2])
    return first if editions >= _TIMES_AS_MANY * next_most or (is_undated and editions > next_most) else None


def _keep_spelling(heading: str) -> str:
    """Drop a heading's case and punctuation but, unlike `fold`, keep its accents."""
    return " ".join(_WORDS.findall(unicodedata.normalize("NFC", heading).casefold()))


def _find_conflicts(namesakes: list[_Namesake], normalise: Callable[[str], str]) -> list[list[_Namesake]]:
    """Group the namesakes whose headings, once normalised, are the same in some language."""
    langs = {lang for namesake in namesakes for lang in namesake.identity.stems}
    if len(langs) == 1:
        distinct = {normalise(namesake.headings[""]) for namesake in namesakes}
        if len(distinct) == len(namesakes):
            return []
    keys = {
        namesake: [(lang, normalise(namesake.get_heading(lang))) for lang in langs] for namesake in namesakes
    }
    return _find_connected_groups(keys)


def _find_connected_groups(keys: Mapping[T, Iterable[Hashable]]) -> list[list[T]]:
    """Return the groups of two or more that are joined by shared keys."""
    holders: dict[Hashable, list[T]] = {}
    for member, own in keys.items():
        for key in own:
            holders.setdefault(key, []).append(member)
    groups = []
    seen: set[T] = set()
    for first in keys:
        group = [] if first in seen else [first]
        seen.add(first)
        for member in group:
            for key in keys[member]:
                others = [other for other in holders.pop(key, ()) if other not in seen]
                seen.update(others)
                group += others
        if len(group) > 1:
            groups.append(group)
    return groups
