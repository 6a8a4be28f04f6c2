"""The title by which a work is commonly known in each language in which it is held (Yee 0.3, Principle 1).

Eleven English editions of `Der Zauberberg` are called `The magic mountain`, so that is its title in English.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from frbrgraph.graph import parts
from frbrgraph.graph.articles import strip_article
from frbrgraph.graph.levels import Levels, Values, get_min_text, read_text, read_year
from frbrgraph.grouping.works.wording import strip_omission_marks
from frbrgraph.rdf import codes, macrolanguages
from frbrgraph.rdf.labels import get_usual_script, is_in_latin_letters
from frbrgraph.rdf.terms import FG, SKOS, Term, language_of, literal
from frbrgraph.text import fold

_NOT_TITLED_IN_THEIR_LANGUAGE = ("moving image", "performed music", "notated music")
_SORTS_LAST = 9999


class TitleSources(NamedTuple):
    """What the sources say of a work's titles, and its statements do not."""

    is_stated: bool
    """Whether an authority record, RDF or an edit gave the untagged title."""
    nonfiling: Mapping[str, int] = {}
    """For a title proper, how many characters its record says that filing skips."""


class _Borne(NamedTuple):
    """The title on one edition."""

    year: int
    title: str
    is_translation: bool


def add_common_titles(work: Term, levels: Levels, read_sources: Callable[[], TitleSources]) -> bool:
    """Give an expanded work a title and a filing title in each language that has none. Return whether any.

    Most works are held in one language, under their own title. They get none, since it would only double
    the rows of every query that reads titles, and for them `read_sources` is not called.
    """
    values = levels.values.get(work, {})
    if levels.kinds.get(work) != FG.Work or work not in levels.children or not _takes_common_titles(values):
        return False
    borne = _list_borne_titles(work, levels)
    own = parts.read_forms(work, levels)[""][FG.title]
    if len(borne) < 2 and all(edition.title == own for editions in borne.values() for edition in editions):
        return False
    sources, stated = read_sources(), values.get(FG.title, [])
    taken = set(map(language_of, stated))
    settled = _find_languages_of(own, borne) if sources.is_stated and "" in taken else ()
    chosen = {
        _add_script(lang, title): title
        for lang, editions in sorted(borne.items())
        for title in [own if lang in settled else _choose_commonest(editions, own, lang)]
    }
    titles = {tag: title for tag, title in chosen.items() if not _is_covered(tag, taken)}
    if not titles or list(chosen.values()) == [own]:
        return False
    # Without an untagged title of its own, the work would take one of the new ones for its untagged heading.
    untagged = [] if "" in taken else [literal(own)]
    levels.state(
        work, FG.title, [*stated, *untagged, *(literal(title, tag) for tag, title in titles.items())]
    )
    _add_filing_titles(work, levels, titles, own, sources.nonfiling)
    return True


def _takes_common_titles(work: Values) -> bool:
    """Leave out music that is named by medium, number or key, and a heading that somebody wrote whole."""
    return work.keys().isdisjoint(parts.MUSIC_PARTS) and (FG.title in work or SKOS.prefLabel not in work)


def _list_borne_titles(work: Term, levels: Levels) -> dict[str, list[_Borne]]:
    """List the titles on a work's editions, by language tag.

    An edition in several languages does not show which its title is in. Nor does a film or a piece of music
    that was not translated: it is sold under a title in the language of the market.
    """
    borne: dict[str, list[_Borne]] = {}
    originals = levels.values[work].get(FG.originalLanguage)
    for expression in levels.children[work]:
        values = levels.values[expression]
        languages = values.get(FG.language, ())
        if levels.kinds[expression] != FG.Expression or len(languages) != 1:
            continue
        if not (lang := _get_language_tag(languages[0])):
            continue
        translated = FG.translationOf in values or bool(
            originals and not macrolanguages.is_among(languages[0], originals)
        )
        for edition in _list_current_editions(expression, levels):
            if not translated and get_min_text(edition, FG.materialType) in _NOT_TITLED_IN_THEIR_LANGUAGE:
                continue
            if FG.titleProper in edition and (title := _read_title(edition[FG.titleProper], lang)):
                year = read_year(edition) or _SORTS_LAST
                borne.setdefault(lang, []).append(_Borne(year, title, translated))
    return borne


def _list_current_editions(expression: Term, levels: Levels) -> Iterator[Values]:
    """Yield an expression's manifestations, except those under a title that a serial has since changed."""
    children = levels.children.get(expression, ())
    earlier = {title for child in children for title in levels.values[child].get(FG.precededBy, ())}
    for child in children:
        for entity in () if child in earlier else (child, *levels.children.get(child, ())):
            if levels.kinds[entity] == FG.Manifestation:
                yield levels.values[entity]


def _read_title(titles: list[Term], lang: str) -> str:
    """Read an edition's title proper, in the script of its language if the record gives that."""
    if len(titles) == 1:
        return strip_omission_marks(read_text(titles[0]))

    def rank(title: Term) -> tuple[bool, bool, Term]:
        tag = language_of(title).partition("-")[0]
        return tag not in ("", "und", lang), _is_romanised(read_text(title), lang), title

    return strip_omission_marks(read_text(min(titles, key=rank)))


def _find_languages_of(title: str, borne: Mapping[str, list[_Borne]]) -> list[str]:
    """Find the languages that a stated untagged title is in, and in which it outranks the editions.

    They are those in which editions bear it. Failing that, it is taken to be in the original language,
    which is that of the earliest edition that is no translation.
    """
    bearing = []
    for lang, editions in borne.items():
        # One translation that keeps the original title does not make it the title in that language.
        titles = [edition.title for edition in editions if not edition.is_translation]
        titles.append(_choose_commonest(editions, title, lang))
        if _make_key(title, lang) in {_make_key(other, lang) for other in titles}:
            bearing.append(lang)
    originals = sorted(
        (edition.year, lang)
        for lang, editions in borne.items()
        for edition in editions
        if not edition.is_translation
    )
    return bearing or [lang for _, lang in originals[:1]]


def _choose_commonest(editions: list[_Borne], own: str, lang: str) -> str:
    """Choose the title that most editions bear, and then its commonest wording.

    A tie goes to the work's own title, and then to the earliest. Romanised titles count only where no
    edition gives the language's own script.

    >>> titles = ("Lighthouse", "The beacon", "The Beacon", "Beacon", "The beacon", "Lighthouse")
    >>> _choose_commonest([_Borne(1950, title, True) for title in titles], "Le phare", "en")
    'The beacon'
    """
    editions = [edition for edition in editions if not _is_romanised(edition.title, lang)] or editions
    wordings = Counter(edition.title for edition in sorted(editions))
    keys = {title: _make_key(title, lang) for title in (*wordings, own)}
    uses = Counter(keys[edition.title] for edition in editions)

    def rank(title: str) -> tuple[int, bool, bool, int]:
        return -uses[keys[title]], keys[title] != keys[own], title.isupper(), -wordings[title]

    best = min(wordings, key=rank)
    return own if fold(best) == fold(own) else best


def _make_key(title: str, lang: str) -> str:
    """Make one key for titles that differ only in a leading article, case, accents or spacing."""
    return fold(strip_article(title, lang)).replace(" ", "")


def _is_romanised(title: str, lang: str) -> bool:
    return get_usual_script(lang) not in ("Latn", "") and is_in_latin_letters(title)


def _add_script(lang: str, title: str) -> str:
    """Tag a romanised title as one.

    >>> _add_script("ru", "Volshebnaia gora"), _add_script("ru", "Волшебная гора"), _add_script("de", "Berg")
    ('ru-latn', 'ru', 'de')
    """
    return f"{lang}-latn" if _is_romanised(title, lang) else lang


def _is_covered(tag: str, taken: set[str]) -> bool:
    """Tell whether the work has a title with this tag, or one in a script that a romanisation would hide."""
    lang, _, script = tag.partition("-")
    return tag in taken or bool(script and {lang, f"und-{get_usual_script(lang).lower()}"} & taken)


def _add_filing_titles(
    work: Term, levels: Levels, titles: Mapping[str, str], own: str, nonfiling: Mapping[str, int]
) -> None:
    """State how titles file: as the untagged one does, by a record's count, or without their article."""
    stated = levels.values[work].get(FG.filingTitle, [])
    by_tag = {language_of(term): read_text(term) for term in stated}
    added = []
    for tag, title in titles.items():
        if title == own and "" in by_tag:
            filed = by_tag[""]
        else:
            filed = title[nonfiling[title] :].lstrip() if title in nonfiling else strip_article(title, tag)
        if filed and filed != title and tag not in by_tag:
            added.append(literal(filed, tag))
    if added:
        levels.state(work, FG.filingTitle, [*stated, *added])


@lru_cache(maxsize=1024)
def _get_language_tag(language: Term) -> str:
    return codes.language_tag(codes.code_of(language)).lower()
