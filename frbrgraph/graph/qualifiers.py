"""Uniform identifiers (Yee 0.3, Principle 2): entities that would share a heading get qualifiers.

Nothing is added without a conflict, and then as little as will break it.
"""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import chain, repeat
from typing import TypeVar

from frbrgraph.graph import candidates, parts
from frbrgraph.graph.candidates import Candidates
from frbrgraph.graph.identities import Identity, identity_of
from frbrgraph.rdf.terms import FG, Statements, Term, literal
from frbrgraph.text import fold

__all__ = ["Identity", "identity_of", "qualify"]

T = TypeVar("T")

_TIMES_AS_MANY = 3
_WORDS = re.compile(r"[^\s.,:()?!-]+")


def qualify(identities: Mapping[Term, Identity]) -> dict[Term, Statements]:
    """What to add to each family so that all headings differ. Those that need nothing are left out."""
    added: dict[Term, Statements] = {}
    for roots in _connected({root: identity.keys for root, identity in identities.items()}):
        namesakes = [_Namesake(root, identities[root]) for root in roots]
        _tell_apart(namesakes)
        for each in namesakes:
            if each.added:
                added[each.root] = {each.root: [(name, literal(text)) for name, text in each.added.items()]}
    return added


class _Namesake:
    def __init__(self, root: Term, identity: Identity) -> None:
        self.root, self.identity = root, identity
        self.added: parts.Parts = {}
        self.headings = self._headings()
        """By language, the words of its heading."""

    def heading(self, lang: str) -> str:
        """A reader sees the untagged one where there is none in `lang`."""
        return self.headings.get(lang, self.headings[""])

    def _headings(self) -> dict[str, str]:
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

    def could_add(self, name: Term, candidate: str) -> str:
        text, stated = candidates.brief(candidate), self.identity.qualifiers[""]
        if not text or name in stated or (name in self.added and name != FG.otherQualifier):
            return ""
        said = " ".join([*stated.values(), *self.added.values()])
        return "" if said and f" {fold(text)} " in f" {fold(said)} " else text

    def add(self, name: Term, text: str) -> None:
        if text:
            self.added[name] = f"{self.added[name]} : {text}" if name in self.added else text
            self.headings = self._headings()


def _tell_apart(namesakes: list[_Namesake]) -> None:
    for rivals in _conflicts(namesakes, fold) if any(each.identity.stated for each in namesakes) else ():
        for each in rivals:
            for name, candidate in zip(candidates.STATED, each.identity.stated, strict=False):
                each.add(name, each.could_add(name, candidate))
    while sum(map(_add_most_telling, _conflicts(namesakes, fold))):
        pass
    # A number tells a reader nothing, so it is kept for headings that do not differ even in an accent.
    while conflicts := _conflicts(namesakes, _spelling):
        for rivals in conflicts:
            rivals.sort(key=_precedence)
            for number, each in enumerate(rivals[1:], 2):
                each.add(FG.otherQualifier, str(number))


def _precedence(namesake: _Namesake) -> tuple[int, int, str, list[tuple[str, str]], Candidates, Term]:
    """The IRI counts last, since another catalogue of the same records may have minted another."""
    one, headings = namesake.identity, sorted(namesake.headings.items())
    return -one.editions, one.inferred.count(""), one.origin, headings, one.inferred, namesake.root


def _add_most_telling(rivals: list[_Namesake]) -> bool:
    """Adds the qualifier that splits the rivals into the most groups. False if none splits them."""
    splitting = []
    columns = zip(*(each.identity.inferred for each in rivals), strict=True)
    for name, column in zip(chain(candidates.INFERRED, repeat(FG.otherQualifier)), columns, strict=False):
        if not any(column):
            continue
        texts = [each.could_add(name, candidate) for each, candidate in zip(rivals, column, strict=True)]
        # An agent that has a code keeps its plain name against those that have none.
        usable = all(texts) or not (rivals[0].identity.among == "agents" and name == FG.otherQualifier)
        if usable and (groups := len(set(map(fold, texts)))) > 1:
            splitting.append((name, texts, groups))
    if not splitting:
        return False
    # Yee's own kinds of qualifier come before all others.
    name, texts, _ = max(splitting, key=lambda option: (option[0] != FG.otherQualifier, option[2]))
    known = _much_better_known(rivals)
    if all(text for each, text in zip(rivals, texts, strict=True) if each is not known):
        texts = ["" if each is known else text for each, text in zip(rivals, texts, strict=True)]
    for each, text in zip(rivals, texts, strict=True):
        each.add(name, text)
    return True


def _much_better_known(rivals: list[_Namesake]) -> _Namesake | None:
    """A creator's much-published work keeps its common name (Principle 1) against a stray namesake."""
    *_, second, first = sorted(rivals, key=lambda each: each.identity.editions)
    return first if first.identity.editions >= _TIMES_AS_MANY * max(second.identity.editions, 1) else None


def _spelling(heading: str) -> str:
    return " ".join(_WORDS.findall(unicodedata.normalize("NFC", heading).casefold()))


def _conflicts(namesakes: list[_Namesake], compared: Callable[[str], str]) -> list[list[_Namesake]]:
    langs = {lang for each in namesakes for lang in each.identity.stems}
    if len(langs) == 1 and len({compared(each.headings[""]) for each in namesakes}) == len(namesakes):
        return []
    return _connected({each: [(lang, compared(each.heading(lang))) for lang in langs] for each in namesakes})


def _connected(keys: Mapping[T, Iterable[Hashable]]) -> list[list[T]]:
    """The groups of two or more that are joined by shared keys."""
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
