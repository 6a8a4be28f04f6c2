"""What makes the site a library's own: its title, logo, stylesheet, contact and links to records."""

import re
from dataclasses import dataclass
from pathlib import PurePath
from urllib.parse import quote, urlsplit

from frbrgraph.rdf.terms import FG, first_value, iri, stored_facts
from frbrgraph.store.settings import FILE_KEYS, Settings
from frbrgraph.store.views import View
from frbrgraph.web.links import Links, is_followable

FOLDER = "static/library/"
"""Where the stored logo and stylesheet are served."""

_DEFAULT_TITLE = "Library catalogue"
_EMAIL = re.compile(r"[\w.+'-]+@[\w-]+(?:\.[\w-]+)+")
_MEDIA_TYPES = {
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
}


@dataclass(frozen=True)
class Branding:
    settings: Settings
    given_title: str = ""
    """From `--title`, which overrides the setting."""

    @property
    def title(self) -> str:
        return self.given_title or self.settings["title"] or _DEFAULT_TITLE

    def link_file(self, key: str, links: Links) -> str:
        """Return the address of the `logo` or the `stylesheet`, or the empty string."""
        name = self.settings.files.get(key)
        return links.file(FOLDER + name) if name else self.settings[key]

    def link_contact(self) -> str:
        """Return where the contact leads, or the empty string if it is plain text."""
        contact = self.settings["contact"]
        if _EMAIL.fullmatch(contact):
            return f"mailto:{quote(contact, safe='@+')}"
        return contact if is_followable(contact) and " " not in contact else ""

    def format_policy(self) -> str:
        """Return the content security policy. Of other hosts it allows only the two files that were set."""
        allowed = {
            key: f" {_format_source(url)}" if (url := self.settings[key]) else ""
            for key in FILE_KEYS
            if key not in self.settings.files
        }
        # The query editor sets styles on its elements. No page has a script in its markup.
        return (
            f"default-src 'self'; style-src 'self' 'unsafe-inline'{allowed.get('stylesheet', '')}; "
            f"img-src 'self' data:{allowed.get('logo', '')}"
        )


def link_record(view: View, settings: Settings, entity: str) -> str:
    """Return where an edition's record is in the library's own system, or the empty string."""
    facts = stored_facts(view.graph.store, iri(entity)) if settings.has_record_urls else []
    record_id = first_value(facts, FG.recordId)
    return settings.link_record(first_value(facts, FG.source), record_id) if record_id else ""


def get_media_type(file_name: str) -> str:
    return _MEDIA_TYPES[PurePath(file_name).suffix]


def _format_source(url: str) -> str:
    """Spell a URL as a policy names it: in ASCII, with no query, and with no `;` or `,` to end the rule.

    >>> _format_source("https://bücher.example/a;b.css?v=2")
    'https://xn--bcher-kva.example/a%3Bb.css'
    """
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc.encode('idna').decode()}{quote(parts.path, safe='/%')}"
