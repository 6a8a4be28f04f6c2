"""One reader's visit to one page, and the templates that make the page."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from pathlib import Path

import icu
import jinja2
from markupsafe import Markup

from frbrgraph.display.captions import AREA_MARK
from frbrgraph.store.views import View
from frbrgraph.text import counted, printable
from frbrgraph.web import negotiation
from frbrgraph.web.links import Links, is_followable
from frbrgraph.web.overview import Overview
from frbrgraph.web.pages.bylines import without
from frbrgraph.web.pages.details import at_a_glance

STATIC_FILES = Path(__file__).with_name("static")

# Each text is isolated by markup, so a record's own embedding marks have nothing left to do.
_EMBEDDINGS = re.compile("[\u202a-\u202e\u2066-\u2069\r]")


@dataclass(frozen=True)
class Visit:
    view: View
    overview: Overview
    links: Links
    title: str
    """The name of the site."""
    address: str
    """Where the home page is, as a whole URL."""
    path: str = ""
    query: Mapping[str, str] = field(default_factory=dict)
    languages: tuple[str, ...] = ()
    """The tags that the language switch offers."""

    @property
    def lang(self) -> str:
        return self.links.lang

    def here(self, **changes: object) -> str:
        """A link to the present page, with some of its query changed."""
        return self.links.page(self.path, **{**self.query, **changes})

    def canonical(self, iri: str) -> str:
        """The whole address of an entity's page, as search engines should know it."""
        return replace(self.links, root=self.address, lang="").entity(iri).removesuffix("index.html")

    def render(self, template: str, **values: object) -> str:
        return render(template, visit=self, links=self.links, site_title=self.title, **values)


def render(template: str, **values: object) -> str:
    return _environment().get_template(f"{template}.html").render(values)


@lru_cache(maxsize=256)
def language_name(tag: str) -> str:
    """A language in its own words, or a script in English."""
    locale = icu.Locale(tag)
    if tag.startswith("und-") and locale.getScript():
        return f"{locale.getDisplayScript(icu.Locale.getEnglish())} script"
    return _capitalised(locale.getDisplayName(locale) or tag)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("frbrgraph.web"),
        autoescape=True,
        auto_reload=False,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters.update(
        at_a_glance=at_a_glance,
        without=without,
        counted=counted,
        number="{:,}".format,
        capital=_capitalised,
        language_name=language_name,
    )
    environment.globals["area_mark"] = AREA_MARK
    environment.tests["followable"] = is_followable
    environment.globals["rdf_formats"] = [
        (negotiation.RDF_NAMES[name], negotiation.RDF_SUFFIXES[name], negotiation.MEDIA_TYPES[name])
        for name in negotiation.RDF_NAMES
    ]
    return environment


def _shown(value: object) -> object:
    if isinstance(value, str) and not isinstance(value, Markup) and not value.isprintable():
        return printable(_EMBEDDINGS.sub("", value))
    return value


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
