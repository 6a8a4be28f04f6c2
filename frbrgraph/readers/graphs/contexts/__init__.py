"""The JSON-LD contexts that ship with us, for files that give only a context's address."""

import json
from pathlib import Path

_FILES = {b'"https://bibframe-json.org/v0.1/context/bibframe.jsonld"': "bibframe-json-0.1.jsonld"}


def insert_contexts(data: bytes) -> bytes:
    """Put each context in place of its address, on one line, so that the file's lines keep their numbers."""
    for address, name in _FILES.items():
        if address in data:
            context = json.loads(Path(__file__).with_name(name).read_bytes())["@context"]
            data = data.replace(address, json.dumps(context).encode())
    return data
