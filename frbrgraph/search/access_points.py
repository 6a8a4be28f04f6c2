"""List the headings and see-references under which an entity files (Yee 0.9)."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from frbrgraph.graph import parts
from frbrgraph.graph.articles import may_have_article, strip_article
from frbrgraph.graph.labels import Labels, pair_name_and_title
from frbrgraph.graph.levels import Levels, Values, read_text
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, SKOS, Term, language_of, literal, value_of
from frbrgraph.search.filing import BREAK, TITLE_BREAK, filing_form, make_sort_key

AccessPoint = tuple[str, str, bytes]
"""Its text, its filing form, and the key of that in the common order.

Headings in several languages that file in one place are one access point, whose text has a line for each.
"""


def list_for_name(entity: Term, levels: Levels, headings: dict[str, str]) -> list[AccessPoint]:
    """List the access points of an agent or a concept: its headings, then its variants."""
    named, values = parts.read_forms(entity, levels), levels.values[entity]
    if len(headings) == 1 and SKOS.altLabel not in values:
        form = _make_form(named[""].values())
        return [(headings[""], form, make_sort_key(form))]
    forms = {text: _make_form(named.get(lang, named[""]).values()) for lang, text in headings.items()}
    variants = map(value_of, values.get(SKOS.altLabel, ()))
    return _add_sort_keys(forms, [(text, _make_variant_form(text)) for text in variants])


def list_for_work(work: Term, levels: Levels, headings: dict[str, str], labels: Labels) -> list[AccessPoint]:
    """List the access points of a work: its headings, then its creator's name with each other title."""
    values = levels.values[work]
    named = pair_name_and_title(work, levels, labels)
    forms: dict[str, str] = {}
    leads, titles = {}, set()
    for lang, heading in headings.items():
        name, own = named.get(lang, named[""])
        title = own[FG.title]
        titles.add(title.casefold())
        lead = _make_name_form(tuple(name.values())) + TITLE_BREAK if name else ""
        filing_title = _choose_filing_title(title, lang, values)
        filed = own | {FG.title: _break_before_music_parts(filing_title, values)}
        forms.setdefault(heading, lead + _make_form(filed.values()))
        leads[lang] = (heading[: _find_title_start(heading, title, name)], lead)
    return _add_sort_keys(forms, list(_list_variants(work, levels, titles, *leads[""])))


def _list_variants(
    work: Term, levels: Levels, seen: set[str], name: str, lead: str
) -> Iterator[tuple[str, str]]:
    """Yield the creator's name with each title that the work has borne, and any variant written whole."""
    # From the bottom up, since it is lower down that a title's language is known.
    for entity in reversed(levels.downward(work)):
        values = levels.values[entity]
        for title in values.get(FG.titleProper, []) + values.get(FG.variantTitle, []):
            if (text := read_text(title)).casefold() not in seen:
                seen.add(text.casefold())
                filed = text
                if may_have_article(text):
                    around = (*levels.upward(entity), *levels.children.get(entity, ()))
                    filed = _strip_any_article(
                        text, _guess_languages(title, map(levels.values.__getitem__, around))
                    )
                yield name + text, lead + filing_form(filed)
    for label in map(value_of, levels.values[work].get(SKOS.altLabel, ())):
        if not label.startswith(name):
            yield label, _make_variant_form(label)
        elif label[len(name) :].casefold() not in seen:
            yield label, lead + filing_form(label[len(name) :])


def _find_title_start(heading: str, title: str, name: parts.Parts) -> int:
    return max(heading.find(title, sum(map(len, name.values()))), 0) if name else 0


def _choose_filing_title(title: str, lang: str, work: Values) -> str:
    """Return a title as it files: as fg:filingTitle gives it, or else without its article."""
    titles = work.get(FG.title, [])
    if FG.filingTitle in work and (filed := find_filing_title(title, lang, titles, work[FG.filingTitle])):
        return filed
    if not may_have_article(title):
        return title
    term = next((candidate for candidate in sorted(titles) if read_text(candidate) == title), literal(title))
    return _strip_any_article(title, _guess_languages(term, [work]))


def find_filing_title(title: str, lang: str, titles: Iterable[Term], filing_titles: Iterable[Term]) -> str:
    """Find the filing title with a title's tag, or else an untagged one with which the title ends.

    >>> find_filing_title("1984", "", ['"1984"', '"1984"@de'], ['"Nineteen eighty-four"'])
    'Nineteen eighty-four'
    """
    tags = [language_of(term) for term in titles if read_text(term) == title]
    stated = [(language_of(term), read_text(term)) for term in filing_titles]
    fitting = sorted(
        (tag not in tags, tag != lang, not ends_it, text)
        for tag, text in stated
        if text
        and ((ends_it := title.casefold().endswith(text.casefold())) or tag in tags)
        and (tag in tags or not tag)
    )
    return fitting[0][-1] if fitting else ""


def _break_before_music_parts(title: str, work: Values) -> str:
    """Make a movement file with the whole work, whose medium, number and key are elements of their own."""
    for name in parts.MUSIC_PARTS if ", " in title else ():
        for text in map(read_text, work.get(name, ())):
            title = title.replace(f", {text}", f" ({text}", 1)
    return title


def _guess_languages(title: Term, described: Iterable[Values]) -> set[str]:
    """Return the languages that a title may be in: its own tag, or those of the entities that bear it."""
    if tag := language_of(title):
        return {tag}
    names = (FG.language, FG.originalLanguage)
    return {
        _get_language_tag(code) for values in described for name in names for code in values.get(name, ())
    } or {"en"}


def _strip_any_article(title: str, langs: set[str]) -> str:
    # No other language begins a title with "The ", and a work is often known by its English title.
    return min(
        (strip_article(title, lang) for lang in ({"en"} if title.startswith("The ") else langs)), key=len
    )


@lru_cache(maxsize=4096)
def _make_name_form(texts: tuple[str, ...]) -> str:
    return _make_form(texts)


@lru_cache(maxsize=1024)
def _get_language_tag(language: Term) -> str:
    return codes.language_tag(codes.code_of(language))


def _make_form(texts: Iterable[str]) -> str:
    return BREAK.join(filter(None, map(filing_form, texts)))


def _make_variant_form(text: str) -> str:
    """Make the filing form of a variant. It comes as one text, so its dates have to be found."""
    name, comma, dates = text.rpartition(", ")
    return filing_form(f"{name} ({dates}" if comma and dates[:3].isdecimal() else text)


def _add_sort_keys(headings: dict[str, str], variants: list[tuple[str, str]]) -> list[AccessPoint]:
    """Give each form its key, and drop a variant that files just where a heading or another variant does."""
    by_key: dict[bytes, AccessPoint] = {}
    for text, form in headings.items():
        key = make_sort_key(form)
        by_key[key] = (
            (f"{by_key[key][0]}\n{text}", by_key[key][1], key) if key in by_key else (text, form, key)
        )
    points = list(by_key.values())
    if not variants:
        return points
    keys = set(by_key)
    forms = [form.lower() + BREAK for form in headings.values()]
    for text, form in sorted(variants):
        if (key := make_sort_key(form)) not in keys and not any(
            heading_form.startswith(form.lower() + BREAK) for heading_form in forms
        ):
            keys.add(key)
            points.append((text, form, key))
    return points
