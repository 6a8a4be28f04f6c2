"""The headings and see-references under which an entity files (Yee 0.9)."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from frbrgraph.graph import parts
from frbrgraph.graph.labels import Labels, pair_name_and_title
from frbrgraph.graph.levels import Levels, Values, read_text
from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import FG, SKOS, Term, language_of, literal, value_of
from frbrgraph.search.filing import BREAK, TITLE_BREAK, filing_form, key_of, may_have_article, without_article

AccessPoint = tuple[str, str, bytes]
"""Its text, its filing form, and the key of that in the common order."""


def of_name(entity: Term, levels: Levels, headings: dict[str, str]) -> list[AccessPoint]:
    named, values = parts.read_forms(entity, levels), levels.values[entity]
    if len(headings) == 1 and SKOS.altLabel not in values:
        form = _form(named[""].values())
        return [(headings[""], form, key_of(form))]
    forms = {text: _form(named.get(lang, named[""]).values()) for lang, text in headings.items()}
    variants = map(value_of, values.get(SKOS.altLabel, ()))
    return _keyed(forms, [(text, _variant_form(text)) for text in variants])


def of_work(work: Term, levels: Levels, headings: dict[str, str], labels: Labels) -> list[AccessPoint]:
    values = levels.values[work]
    named = pair_name_and_title(work, levels, labels)
    forms, leads, titles = {}, {}, set()
    for lang, heading in headings.items():
        name, own = named.get(lang, named[""])
        title = own[FG.title]
        titles.add(title)
        lead = _name_form(tuple(name.values())) + TITLE_BREAK if name else ""
        filed = own | {FG.title: _with_breaks(_filing_title(title, values), values)}
        forms[heading] = lead + _form(filed.values())
        leads[lang] = (heading[: _title_starts(heading, title, name)], lead)
    return _keyed(forms, list(_variants(work, levels, titles, *leads[""])))


def _variants(work: Term, levels: Levels, seen: set[str], name: str, lead: str) -> Iterator[tuple[str, str]]:
    """The creator's name with each title that the work has borne, and any variant that was written whole."""
    # From the bottom up, since it is lower down that a title's language is known.
    for entity in reversed(levels.downward(work)):
        values = levels.values[entity]
        for title in values.get(FG.titleProper, []) + values.get(FG.variantTitle, []):
            if (text := read_text(title)) not in seen:
                seen.add(text)
                filed = text
                if may_have_article(text):
                    around = (*levels.upward(entity), *levels.children.get(entity, ()))
                    filed = _without_article(text, _languages(title, map(levels.values.__getitem__, around)))
                yield name + text, lead + filing_form(filed)
    for label in map(value_of, levels.values[work].get(SKOS.altLabel, ())):
        if not label.startswith(name):
            yield label, _variant_form(label)
        elif label[len(name) :] not in seen:
            yield label, lead + filing_form(label[len(name) :])


def _title_starts(heading: str, title: str, name: parts.Parts) -> int:
    return max(heading.find(title, sum(map(len, name.values()))), 0) if name else 0


def _filing_title(title: str, work: Values) -> str:
    titles = work.get(FG.title, [])
    if FG.filingTitle in work:
        stated = sorted(filter(None, (read_text(each) for each in work[FG.filingTitle])))
        for each in stated:
            if title.casefold().endswith(each.casefold()):
                return each
        if len(stated) == len(titles) == 1:
            return stated[0]  # Such as a numeral spelled out.
    if not may_have_article(title):
        return title
    term = next((each for each in sorted(titles) if read_text(each) == title), literal(title))
    return _without_article(title, _languages(term, [work]))


def _with_breaks(title: str, work: Values) -> str:
    """A movement files with the whole work, whose medium, number and key are elements of their own."""
    for name in parts.MUSIC_PARTS if ", " in title else ():
        for text in map(read_text, work.get(name, ())):
            title = title.replace(f", {text}", f" ({text}", 1)
    return title


def _languages(title: Term, described: Iterable[Values]) -> set[str]:
    """The languages that a title may be in: its own tag's, or else those of what bears it."""
    if tag := language_of(title):
        return {tag}
    names = (FG.language, FG.originalLanguage)
    return {_tag(code) for values in described for name in names for code in values.get(name, ())} or {"en"}


def _without_article(title: str, langs: set[str]) -> str:
    # No other language begins a title with "The ", and a work is often known by its English title.
    return min(
        (without_article(title, lang) for lang in ({"en"} if title.startswith("The ") else langs)), key=len
    )


@lru_cache(maxsize=4096)
def _name_form(texts: tuple[str, ...]) -> str:
    return _form(texts)


@lru_cache(maxsize=1024)
def _tag(language: Term) -> str:
    return codes.language_tag(codes.code_of(language))


def _form(texts: Iterable[str]) -> str:
    return BREAK.join(filter(None, map(filing_form, texts)))


def _variant_form(text: str) -> str:
    """A variant comes whole, so its dates have to be found."""
    name, comma, dates = text.rpartition(", ")
    return filing_form(f"{name} ({dates}" if comma and dates[:3].isdecimal() else text)


def _keyed(headings: dict[str, str], variants: list[tuple[str, str]]) -> list[AccessPoint]:
    """A variant that files just where a heading or another variant does would only be clutter."""
    points = [(text, form, key_of(form)) for text, form in headings.items()]
    if not variants:
        return points
    keys = {key for _, _, key in points}
    forms = [form.lower() + BREAK for form in headings.values()]
    for text, form in sorted(variants):
        if (key := key_of(form)) not in keys and not any(
            each.startswith(form.lower() + BREAK) for each in forms
        ):
            keys.add(key)
            points.append((text, form, key))
    return points
