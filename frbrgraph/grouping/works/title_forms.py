"""The titles under which a record or a reference may be matched."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from frbrgraph.description import Description, Name, Title, WorkName
from frbrgraph.grouping.model import SEVERAL_WORKS, Source, TitleForm, Titles
from frbrgraph.grouping.titles import arabic
from frbrgraph.grouping.titles.creator_names import (
    is_name_of,
    strip_creator_name,
    strip_credit,
    strip_honorifics,
)
from frbrgraph.grouping.titles.division import EXTRACTS, divide_title
from frbrgraph.grouping.titles.embedded_titles import could_name_a_work, extract_work_title
from frbrgraph.grouping.titles.generic_titles import is_generic
from frbrgraph.grouping.titles.normalization import fold_and_simplify, make_title_key, split_title
from frbrgraph.grouping.titles.numbers import DIGITS, extract_figures
from frbrgraph.grouping.titles.parts import make_part_key
from frbrgraph.grouping.titles.wordings import cut_alternative_title, find_other_wordings
from frbrgraph.grouping.word_lists import UNSPACED, get_pattern, get_words
from frbrgraph.grouping.works import vetoes
from frbrgraph.grouping.works.compilations import PartTitles, is_compilation
from frbrgraph.rdf import codes
from frbrgraph.text import fold

_BRACKETED = re.compile(r"([^()<>]*)[(<]([^()<>]{4,})[)>]\W*")
_MOST_OTHER_TITLES = 200


def _make_form_from_words(
    source: Source, words: tuple[str, ...], parts: str, creator: Name | None, may_be_generic: bool = True
) -> TitleForm:
    person = creator if creator and creator.kind == "Person" else None
    if (bare := arabic.strip_opening(words)) != words:
        # `Kitāb` and its author's name is the book that has no other title.
        words = ("kitab",) if person and "kitab" in words and is_name_of(bare, person) else bare
    generic = may_be_generic and is_generic(words, creator)
    if person and (bare := strip_creator_name(words, person)) != words:
        words, generic = bare, generic or (may_be_generic and is_generic(bare))
    if generic and parts:
        generic = is_generic((*words, *(word for word in parts.split() if len(word) > 1)), creator)
    return TitleForm(
        source,
        f"{make_title_key(words)}/{parts}" if parts else make_title_key(words),
        " ".join(words),
        generic,
    )


def make_form(source: Source, title: Title, creator: Name | None, default_part_key: str = "") -> TitleForm:
    """Make the form in which a title is compared. `default_part_key` serves for a title that has no parts.

    >>> make_form("proper", Title("The harbour light", parts=("Vol. II",)), None)
    TitleForm(source='proper', key='harbourlight/2', words='harbour light', generic=False)
    """
    main, parts, _ = divide_title(title)
    return _make_form_from_words(
        source, main, (make_part_key(parts) if parts else "") or default_part_key, creator
    )


def fold_qualifier(name: WorkName) -> str:
    """Fold a uniform title's qualifier, leaving out any carrier, which does not make another work.

    >>> fold_qualifier(WorkName(Title("Bulletin"), qualifier="Lima : Online"))
    'lima'
    """
    if not name.qualifier:
        return ""
    parts = (fold(part) for part in name.qualifier.split(":"))
    return " ".join(part for part in parts if part and part not in get_words("carriers"))


def strip_language(title: Title) -> Title:
    """Remove a language that was typed into a uniform title and not into its own subfield.

    >>> strip_language(Title("Phare. English")).main
    'Phare'
    """
    main, _, last = title.main.rpartition(". ")
    return (
        replace(title, main=main) if len(main) > 3 and len(last) > 3 and codes.language_named(last) else title
    )


def make_name_forms(name: WorkName, creator: Name | None, exact: bool, parts: str = "") -> list[TitleForm]:
    """Make the title forms of a uniform title, an authority record or a reference.

    The first two are `exact`, whereas a reference may be a transcription. Music of one title is told apart by
    medium, number and key, so these go into the title's key.

    >>> sonata = WorkName(Title("Sonatas"), medium="piano", number="no. 2")
    >>> [form.key for form in make_name_forms(sonata, None, exact=True)]
    ['sonatas/piano 2']
    """
    music = " ".join(filter(None, (fold(name.medium), *DIGITS.findall(name.number), fold(name.key))))
    # Without a creator only the qualifier tells one work of a title from the next.
    qualifier = "" if creator else f"{fold_qualifier(name)} {fold(name.date)}".strip()
    particular = bool(name.number or name.key or (not creator and fold_qualifier(name)))
    uniform = (strip_language(name.title), *name.other_scripts)
    sourced: list[tuple[Source, Title]] = [("uniform", title) for title in uniform]
    if divide_title(name.title).subtitle:
        whole = Title(f"{name.title.main} {name.title.subtitle}".replace(" : ", " "), parts=name.title.parts)
        # A subtitle is in a uniform title only because the title needs it.
        sourced = [("uniform", whole), *sourced[1:]] if exact else [("other", whole), *sourced]
    sourced += [("other", title) for title in name.variants[:_MOST_OTHER_TITLES]]
    forms = []
    for source, title in sourced:
        form = make_form(source, title, creator, parts)
        dated = fold(name.date) if form.generic and creator else ""
        key = "/".join(filter(None, (form.key, music, qualifier, dated)))
        if form.words:
            forms.append(
                TitleForm(source, key, form.words, name.collective or (form.generic and not particular))
            )
    return forms


def make_record_forms(description: Description, creator: Name | None, contained: PartTitles) -> Titles:
    """Make the title forms of a record: its title proper, any uniform or original title, and the others.

    >>> record = describe("100 1  $aRay, Ann | 240 10 $aPhare | 245 14 $aThe light")
    >>> [(form.source, form.key) for form in make_record_forms(record, None, set()).forms]
    [('proper', 'light'), ('uniform', 'phare')]
    """
    person = creator if creator and creator.kind == "Person" else None
    title = divide_title(extract_work_title(description.title, person) if person else description.title)
    if person and title.subtitle:
        title = title._replace(subtitle=strip_credit(title.subtitle, person))
    parts = make_part_key(title.parts) if title.parts else ""
    all_words = title.main
    if (subtitle := description.title.subtitle) or title.subtitle:
        all_words = split_title(description.title.main) + tuple(fold_and_simplify(subtitle).split())
    if is_compilation(description, title, all_words, contained, person is not None):
        proper = _make_form_from_words("proper", all_words, parts, creator)
        return Titles(_make_compilation_forms(description, creator, proper), nature=SEVERAL_WORKS)
    uniform = description.uniform_title
    if uniform and uniform.collective and not parts and split_title(uniform.title.main) == title.main:
        parts = EXTRACTS
    proper = _make_form_from_words("proper", title.main, parts, creator)
    if EXTRACTS in title.parts:
        # Each editor chooses other extracts.
        return Titles([replace(proper, generic=True)], nature="extracts")
    # The volumes of a translation may all bear the uniform title of the whole.
    numbers = parts and (extract_figures(parts) or parts)

    def make_other_forms(titles: list[Title]) -> list[TitleForm]:
        return [make_form("other", other_title, creator, numbers) for other_title in titles]

    other_forms = make_other_forms(description.other_script_titles)
    # Characters tell apart what sounds alike, so they decide whether the title is generic.
    if other_forms and (other_forms[0].generic or _is_short_chinese_title(other_forms[0], person)):
        proper = replace(proper, generic=other_forms[0].generic)
    other_forms += make_other_forms(description.parallel_titles)
    if person:
        other_forms += make_other_forms(description.other_edition_titles)
        other_forms += make_other_forms(_split_bracketed_title(description))
        other_forms += _make_reworded_forms(description, proper, all_words, parts, person)
    if title.parts and not title.subtitle and could_name_a_work(title.parts[-1]):
        # One cataloguer's name of a part is another's subtitle.
        run_in = (*title.main, *fold_and_simplify(title.parts[-1]).split())
        other_forms.append(_make_form_from_words("other", run_in, "", creator))
    if proper.generic:
        other_forms = [replace(form, generic=True) for form in other_forms]
    if title.subtitle:
        # More words can make a generic title particular, but not the reverse.
        other_forms.append(_make_form_from_words("other", all_words, parts, creator, proper.generic))
    forms = _make_stated_forms(description, creator, numbers) + other_forms
    return Titles([proper, *(form for form in forms if form.words)], title.subtitle)


def _make_reworded_forms(
    description: Description, proper: TitleForm, all_words: tuple[str, ...], parts: str, person: Name
) -> list[TitleForm]:
    """Make the forms of the other wordings that an edition may give the title proper."""
    words = tuple(proper.words.split())
    wordings = (
        *find_other_wordings(description.title.main, words, description.languages),
        *cut_alternative_title(description.title, words),
        *strip_honorifics(words, person),
        *(name for name in arabic.split_named_title(all_words) if not is_name_of(name, person)),
    )
    forms = [_make_form_from_words("other", wording, parts, person) for wording in wordings]
    # Where a romaniser ran the words together, the article cannot be found and the key keeps it.
    return forms + [
        replace(form, source="other", key=form.words.replace(" ", ""))
        for form in (proper, *forms)
        if " al " in form.words and not parts
    ]


def find_rhyme_traits(proper: TitleForm) -> Iterator[tuple[str, str]]:
    """Yield a rhymed title's last word as the subtitle of its first half, which two works may share.

    >>> light = "100 0  $aWāsiṭī | 245 10 $aNūr al-bayān"
    >>> works_of(light + " fī akhbār al-zamān", light + " min akhbār al-zamān", light + " fī ʻilm al-lisān")
    'a b | c'
    """
    words = tuple(proper.words.split())
    for half in arabic.cut_second_rhyme(words):
        yield from ((vetoes.subtitle(key).trait, words[-1]) for key in (make_title_key(half), "".join(half)))


def _is_short_chinese_title(form: TitleForm, person: Name | None) -> bool:
    """Tell whether a person's title is in Chinese characters, and too short to hold their name."""
    return person is not None and len(form.words) < 3 and UNSPACED.match(form.words) is not None


def _split_bracketed_title(description: Description) -> list[Title]:
    """Return both titles of a translation that gives the original's title in brackets after its own."""
    written = f"{description.title.main} {description.title.subtitle}"
    if "(" not in written and "<" not in written:
        return []
    match = _BRACKETED.fullmatch(description.title.main) or _BRACKETED.fullmatch(written)
    if not match or not (description.translated or _are_cognate(match[1], match[2])):
        return []
    return [Title(match[1]), Title(match[2])]


def _are_cognate(title: str, bracketed: str) -> bool:
    """Tell whether these are one title in two languages, and not a title and a note.

    They are taken to be if they begin alike and have as many words, but share none.

    >>> _are_cognate("Robert the sailor", "Roberto il marinaio"), _are_cognate("Robert", "abridged")
    (True, False)
    """
    words, bracketed_words = split_title(title), split_title(bracketed)
    return (
        len(words) == len(bracketed_words) > 1
        and words[0][:3] == bracketed_words[0][:3]
        and set(words).isdisjoint(bracketed_words)
    )


def _make_stated_forms(description: Description, creator: Name | None, parts: str) -> list[TitleForm]:
    """Make the forms of the uniform title and of the title of the original."""
    uniform = description.uniform_title
    if not uniform and not description.original_titles:
        return []
    uniform_forms = make_name_forms(uniform, creator, True, parts) if uniform else []
    if uniform and uniform.qualifier and not creator and not fold_qualifier(uniform):
        uniform_forms = []
    originals = [
        make_form("original", strip_language(title), creator, parts) for title in description.original_titles
    ]
    if uniform_forms and uniform_forms[0].generic:
        # Selections from a work are not that work, whatever a note says they translate.
        originals = [form for form in originals if form.words != uniform_forms[0].words]
    elif uniform_forms:
        return uniform_forms + [
            TitleForm("other", form.key, form.words, form.generic) for form in originals[:1]
        ]
    scripts = {form.key[:1] < "\u0250" for form in originals}
    several = len({form.key for form in originals}) > len(scripts)
    return [] if several else [form for form in originals if not form.generic]


def _make_compilation_forms(
    description: Description, creator: Name | None, proper: TitleForm
) -> list[TitleForm]:
    """Make the forms of a volume of several works.

    Older rules give it the uniform title of its first work, so that is kept only if it says "and other".
    """
    stated = _make_stated_forms(description, creator, "")
    return [proper, *(form for form in stated if get_pattern("compilations").search(form.words))]
