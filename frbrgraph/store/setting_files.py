"""Reading a logo or a stylesheet, to be stored with the catalogue."""

import re
from pathlib import Path

from lxml import etree
from xxhash import xxh3_64_hexdigest

from frbrgraph.errors import InputError
from frbrgraph.store.settings import StoredFile

_MOST_MEGABYTES = 2
_SIGNATURES = {
    ".png": rb"\x89PNG\r\n",
    ".jpg": rb"\xff\xd8\xff",
    ".gif": rb"GIF8[79]a",
    ".webp": rb"(?s)RIFF....WEBP",
}
_SVG = "{http://www.w3.org/2000/svg}"
_ACTIVE_ELEMENTS = {_SVG + name for name in ("script", "handler", "foreignObject", "set", "animate")}
"""An animation is among them because it can turn a link into a `javascript:` one."""
_INNER_LINK = re.compile(r"#|data:image/(?:png|jpeg|gif|webp)[;,]")


def read_setting_file(key: str, name: str) -> StoredFile:
    """Read the file of `logo` or `stylesheet`. Its content decides its type, whatever it is called."""
    try:
        if not Path(name).is_file():
            raise InputError(f'{key}: there is no file "{name}". Give a file, or an http or https URL.')
        with Path(name).open("rb") as file:
            data = file.read(_MOST_MEGABYTES * 10**6 + 1)
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}. Name another file.") from None
    if len(data) > _MOST_MEGABYTES * 10**6:
        raise InputError(f"{name}: every page loads the {key}, so give one of {_MOST_MEGABYTES} MB at most.")
    suffix, data = _check_logo(name, data) if key == "logo" else _check_stylesheet(name, data)
    return StoredFile(f"{key}-{xxh3_64_hexdigest(data)}{suffix}", data)


def _check_stylesheet(name: str, data: bytes) -> tuple[str, bytes]:
    if not data or b"\0" in data or data.decode(errors="replace").encode() != data:
        raise InputError(f"{name}: this is empty, or is not text in UTF-8. Give a CSS file.")
    return ".css", data


def _check_logo(name: str, data: bytes) -> tuple[str, bytes]:
    for suffix, signature in _SIGNATURES.items():
        if re.match(signature, data):
            return suffix, data
    try:
        root = etree.fromstring(data, etree.XMLParser(resolve_entities="internal", no_network=True))
    except etree.XMLSyntaxError:
        root = None
    if root is None or root.tag != f"{_SVG}svg":
        raise InputError(f"{name}: this is not a PNG, JPEG, GIF, WebP or SVG image. Give one as the logo.")
    # A DTD or a processing instruction beside the root can add scripts too.
    is_bare = b"<!DOCTYPE" not in data and root.getprevious() is None and root.getnext() is None
    is_utf8 = root.getroottree().docinfo.encoding.upper() == "UTF-8" and b"\0" not in data
    before = etree.tostring(root)
    _remove_scripts(root)
    after = etree.tostring(root)
    return ".svg", data if is_bare and is_utf8 and after == before else after


def _remove_scripts(root: etree._Element) -> None:
    """Leave only the drawing. A file host sends no policy that would stop a script in a published logo."""
    elements = {str(element.tag) for element in root.iter(etree.Element)}
    unwanted = (tag for tag in elements if tag in _ACTIVE_ELEMENTS or not tag.startswith(_SVG))
    etree.strip_elements(root, etree.ProcessingInstruction, *unwanted, with_tail=False)
    for element in root.iter(etree.Element):
        for attribute, value in element.items():
            name = etree.QName(attribute).localname.lower()
            if name.startswith("on") or (name in ("href", "base") and not _INNER_LINK.match(value)):
                del element.attrib[attribute]
