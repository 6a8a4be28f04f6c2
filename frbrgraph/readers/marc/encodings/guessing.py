"""Settling the encoding of each record from its bytes, and from those of the records around it."""

from collections.abc import Callable, Iterable, Iterator

from msgspec import Struct
from msgspec.structs import replace

from frbrgraph.description import Notice
from frbrgraph.readers.limits import MEGABYTE
from frbrgraph.readers.marc.encodings import plausibility
from frbrgraph.readers.marc.encodings.encodings import UTF_8, is_damaged_utf_8, is_utf_8
from frbrgraph.readers.marc.encodings.iso2022 import UPPER_SETS
from frbrgraph.readers.marc.encodings.plausibility import IMPOSSIBLE, UNLIKELY, telling_words
from frbrgraph.readers.marc.record import Record
from frbrgraph.readers.protocol import Frame, Rejected
from frbrgraph.text import printable

# Each candidate with a handicap for its rarity in catalogues.
_CANDIDATES = {
    **dict.fromkeys(("cp1252", "cp1250", "cp1251"), 0.5),
    **dict.fromkeys(("iso8859-2", "koi8-r", "iso8859-5", "iso8859-15", "cp866", "koi8-u"), 0.9),
    **dict.fromkeys(("marc-8", "iso5426", "cp850", "cp852", "mac-roman"), 1.6),
    **dict.fromkeys(("cp1253", "cp1254", "cp1255", "cp1256", "cp1257"), 1.6),
}
# The codes of UNIMARC's 100 $a/26-29 for which we have no table.
_UNSUPPORTED_SETS = {
    "04": "ISO 5427 (extended Cyrillic)",
    "05": "ISO 5428 (Greek)",
    "06": "ISO 6438 (African)",
    "07": "ISO 10586 (Georgian)",
    "08": "ISO 8957 (Hebrew)",
    "09": "ISO 8957 (Hebrew)",
    "11": "ISO 5426-2 (rare Latin letters)",
}
_ENOUGH_WORDS = 300
_HELD_BYTES = 8 * MEGABYTE
_CLEAR_LEAD = 2.0

Decode = Callable[[Frame], Record | Rejected]


class _Evidence(Struct):
    words: list[bytes]
    languages: frozenset[str] = frozenset()
    native: str = "marc-8"
    """What the record's dialect prescribes where it is not in Unicode."""
    claims_unicode: bool = False
    """If so it was saved again in a code page, more likely than not."""
    unsupported: str = ""


class _Guess(Struct):
    encoding: str
    notices: tuple[Notice, ...] = ()


def with_encodings(frames: Iterable[Frame], named: str, declared: str, decode: Decode) -> Iterator[Frame]:
    """The frames in order, each with its encoding unless that is UTF-8, which outranks any declaration.

    What the user `named` is obeyed. What the file `declared` is believed unless the text speaks against it.
    """
    if not named and declared not in _CANDIDATES:
        named = declared
    frames = iter(frames)
    guess = None
    for frame in frames:
        if named and named != UTF_8:
            yield frame if _is_surely_utf_8(frame.data, named) else replace(frame, encoding=named)
        elif named or not _is_eight_bit(frame):
            yield frame
        elif guess:
            yield _settled(frame, guess, decode)
        else:
            held, evidence = _read_ahead(frame, frames, decode)
            guess = _best(evidence, declared)
            guess = _Guess(declared) if guess.encoding == declared else guess
            yield from (
                _settled(held_frame, guess, decode) if _is_eight_bit(held_frame) else held_frame
                for held_frame in held
            )


def _is_eight_bit(frame: Frame) -> bool:
    return not (frame.data.isascii() or is_utf_8(frame.data) or is_damaged_utf_8(frame.data))


def _is_surely_utf_8(data: bytes, named: str) -> bool:
    if data.isascii() or not is_utf_8(data):
        return data.isascii()
    words = telling_words(data)
    return _oddness(words, UTF_8) <= _oddness(words, named) + UNLIKELY or len(words) > 3


def _oddness(words: list[bytes], encoding: str) -> float:
    return sum(plausibility.weighed(word, encoding)[0] for word in words)


def _read_ahead(first: Frame, rest: Iterator[Frame], decode: Decode) -> tuple[list[Frame], list[_Evidence]]:
    held, evidence = [first], [_evidence(first, decode)]
    size, words = 0, len(evidence[0].words)
    while size < _HELD_BYTES and words < _ENOUGH_WORDS and (frame := next(rest, None)):
        held.append(frame)
        size += len(frame.data)
        if _is_eight_bit(frame):
            evidence.append(_evidence(frame, decode))
            words += len(evidence[-1].words)
    return held, evidence


def _evidence(frame: Frame, decode: Decode) -> _Evidence:
    words = telling_words(frame.data)
    record = decode(replace(frame, encoding="latin-1"))
    if isinstance(record, Rejected):
        return _Evidence(words)
    tags = {field.tag: field for field in record.fields}
    if record.dialect == "marc21":
        codes = [tags["008"].data[35:38]] if "008" in tags else []
        codes += (code for tag in ("040", "041") if tag in tags for code in tags[tag].all("abh"))
        return _Evidence(words, frozenset(codes), "marc-8", record.leader[9:10] == "a")
    general = tags["100"].first("a") if "100" in tags else ""
    codes = [general[22:25], general[9:12]]
    codes += (code for tag in ("100", "101") if tag in tags for code in tags[tag].all("ach"))
    unsupported = _UNSUPPORTED_SETS.get(general[26:28]) or _UNSUPPORTED_SETS.get(general[28:30], "")
    return _Evidence(words, frozenset(codes), "iso5426", general[26:28] == "50", unsupported)


def _settled(frame: Frame, guess: _Guess, decode: Decode) -> Frame:
    """Files are put together from many sources, so a record that reads badly is weighed by itself."""
    if b"\x1b" in frame.data:
        guess = guess if guess.encoding in UPPER_SETS else _Guess(_evidence(frame, decode).native)
    elif _oddness(telling_words(frame.data), guess.encoding) > UNLIKELY:
        own = _best([_evidence(frame, decode)], guess.encoding)
        guess = guess if own.encoding == guess.encoding else own
    return replace(frame, encoding=guess.encoding, notices=frame.notices + guess.notices)


def _best(evidence: list[_Evidence], of_file: str = "") -> _Guess:
    native = evidence[0].native
    costs = _CANDIDATES | {native: 1.0 if evidence[0].claims_unicode else 0.0}
    if of_file:
        costs[of_file] = -IMPOSSIBLE / 2
    for encoding in costs:
        costs[encoding] += sum(
            plausibility.cost(word, encoding, sample.languages)
            for sample in evidence
            for word in sample.words
        )
    best, *others = sorted(costs, key=costs.__getitem__)
    words = [word for sample in evidence for word in sample.words]
    advice = "If that is wrong, load the file again with --encoding."
    if unsupported := evidence[0].unsupported:
        message = f"The record declares {unsupported}, which is not supported; read as {best}. {advice}"
        return _Guess(best, (Notice("unsupported character set", message, "100 $a"),))
    for rival in others:
        if costs[rival] - costs[best] > _CLEAR_LEAD:
            break
        for word in words:
            ours, theirs = (printable(plausibility.reading(word, encoding)) for encoding in (best, rival))
            if ours != theirs:
                message = f'Read as {best} ("{ours}"), but it could be {rival} ("{theirs}"). {advice}'
                return _Guess(best, (Notice("ambiguous encoding", message),))
    if best == native and _oddness(words, best) < UNLIKELY * len(words):
        return _Guess(best)
    example = printable(plausibility.reading(max(words[:10], key=len), best))
    message = f'The text is not UTF-8; read as {best} ("{example}"). {advice}'
    return _Guess(best, (Notice("encoding guessed", message),))
