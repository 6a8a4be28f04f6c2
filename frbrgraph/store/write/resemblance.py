"""Whether a record is a new version of another with its ID, or plainly describes something else."""

from msgspec import Struct, msgpack
from rapidfuzz import fuzz

from frbrgraph.description import Description
from frbrgraph.text import fold

_ALIKE = 70


class _Gist(Struct, array_like=True):
    title: str
    creator: str
    year: int
    numbers: list[str]


_read = msgpack.Decoder(_Gist).decode


def make_gist(description: Description) -> bytes:
    creator = description.contributions[0].agent.name if description.contributions else ""
    numbers = [number for number in description.identifiers if number.startswith(("isbn:", "issn:", "lccn:"))]
    return msgpack.encode(_Gist(description.title.main, creator, description.year, numbers))


def resemble(one: bytes, other: bytes) -> bool:
    """A record with no title, as authorities, holdings and bare deletions are, resembles any."""
    ours, theirs = _read(one), _read(other)
    if not ours.title or not theirs.title or set(ours.numbers) & set(theirs.numbers):
        return True
    same_creator = fuzz.ratio(fold(ours.creator), fold(theirs.creator)) >= _ALIKE
    if not same_creator and ours.creator and theirs.creator and ours.year != theirs.year:
        return False
    if fuzz.token_set_ratio(fold(ours.title), fold(theirs.title)) >= _ALIKE:
        return True
    return bool(ours.creator) and same_creator and ours.year == theirs.year
