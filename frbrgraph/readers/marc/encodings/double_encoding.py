"""UTF-8 that some program took for Latin-1 and encoded again: `CittÃ ` for `Città`."""

import re

from frbrgraph.description import Notice

WINDOWS = {bytes([byte]).decode("cp1252", "ignore") or chr(byte): byte for byte in range(0x80, 0xA0)}
_AS_LATIN_1 = {ord(character): byte for character, byte in WINDOWS.items()}
_NEXT = f"[\x80-\xbf{''.join(WINDOWS)}]"
_SEQUENCE = re.compile(f"[Â-ß]{_NEXT}|[à-ï]{_NEXT}{{2}}|ð{_NEXT}{{3}}")
_PAIR = re.compile(f"[Â-ï]{_NEXT}")
# Much ordinary text is valid UTF-8 by chance (HYVÄ”, „Tomáš“, Ø 30 cm), so only these count as a sign.
_SIGN = re.compile(
    f"[ÂÃÄÅÈÊÌ](?!(?<=[A-Z].)[”“’»«®…–—\xa0ŠŽ])(?<!Ê(?=\xa0)){_NEXT}"
    f"|(?:á[¸-¿]|â[\x80-\x89\x99€‚„†ˆ‰™]|ï[¬¸»¿]){_NEXT}(?<!»\xa0)"
    f"|(?:[ÎÏÐÑÕ×ØÙÚÛ]{_NEXT}){{2}}|(?:[à-í]{_NEXT}{{2}}){{2}}"
)
# Windows has no character for the second byte of a combining acute, so that byte is often lost.
_LOST_ACUTE = re.compile(f"(?<=[a-z])Ì(?!{_NEXT})")


def encoded_once(content: str, tag: str, notices: list[Notice]) -> str:
    if "Ì" in content:
        content = _LOST_ACUTE.sub("Ì\x81", content)
    if not (_PAIR.search(content) and _SIGN.search(content)):
        return content
    mended, whole = content, True
    while _SIGN.search(mended):
        try:
            mended = _undone(mended)
        except UnicodeError:
            # Bytes were lost on the way, or the field was edited afterwards.
            whole = False
            partly = _SEQUENCE.sub(_undone_if_valid, mended)
            if partly == mended:
                break
            mended = partly
    outcome = "mended" if whole else "mended as far as it can be, so check the field"
    message = f"The text looks like UTF-8 that was read as Latin-1 and encoded again; {outcome}."
    notices.append(Notice("double-encoded UTF-8", message, tag))
    return mended


def _undone(text: str) -> str:
    return text.translate(_AS_LATIN_1).encode("latin-1").decode()


def _undone_if_valid(sequence: re.Match[str]) -> str:
    try:
        return _undone(sequence[0])
    except UnicodeError:
        return sequence[0]
