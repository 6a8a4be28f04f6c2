"""Write JSON and Turtle that are safe to print. Both escape a character as `\\u001b`."""

import json

from frbrgraph.text import printable


def escape_controls(text: str) -> str:
    """Escape each character of a JSON or Turtle document that could steer a terminal."""
    unsafe = (character for character in set(text) if printable(character) != character)
    return text.translate({ord(character): f"\\u{ord(character):04x}" for character in unsafe})


def format_json(value: object) -> str:
    """Return indented JSON in which every script stays readable."""
    return escape_controls(json.dumps(value, ensure_ascii=False, indent=2))
