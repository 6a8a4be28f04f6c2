"""The language tag for text in another script."""

from functools import cache

from frbrgraph.rdf import codes

_WRITTEN_WITH = {
    "Hans": ("Hani",),
    "Hant": ("Hani",),
    "Jpan": ("Hani", "Hira", "Kana"),
    "Kore": ("Hang", "Hani"),
}


def script_of(text: str) -> str:
    """The ISO 15924 code of the first letter that is not Latin, or else `Latn`."""
    if not text.isascii():
        for character in text:
            if character >= "\u0370" and (script := _script_of_letter(character)):
                return script
    return "Latn"


@cache
def _script_of_letter(character: str) -> str:
    import icu

    script: str = icu.Script.getScript(ord(character)).getShortName()
    return script if character.isalpha() and script not in ("Latn", "Zyyy", "Zinh", "Zzzz") else ""


def tag_for(text: str, languages: list[str]) -> str:
    """The first of `languages` that is usually written in the script of `text`, or else the script alone."""
    script = script_of(text)
    for code in languages if script != "Latn" else ():
        if (tag := codes.language_tag(code)) and script in _usual_scripts(tag):
            return tag
    return f"und-{script.lower()}"


@cache
def _usual_scripts(tag: str) -> tuple[str, ...]:
    import icu

    script: str = icu.Locale(tag).addLikelySubtags().getScript()
    return _WRITTEN_WITH.get(script, (script,))
