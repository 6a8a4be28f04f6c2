"""The titles under which a record or a reference may be matched."""

import re

from msgspec.structs import replace

from frbrgraph.description import Description, Name, Title, WorkName
from frbrgraph.grouping.model import SEVERAL_WORKS, Source, TitleForm, Titles
from frbrgraph.grouping.titles import titles
from frbrgraph.grouping.titles.generic_titles import is_generic
from frbrgraph.grouping.titles.own_titles import before_alternative, own_title
from frbrgraph.grouping.titles.parts import part_key
from frbrgraph.grouping.titles.subtitles import EXTRACTS, divided
from frbrgraph.grouping.titles.titles import DIGITS, key_of, title_words
from frbrgraph.grouping.word_lists import UNSPACED, phrases, words
from frbrgraph.grouping.works.compilations import Parts, is_compilation
from frbrgraph.rdf import codes
from frbrgraph.text import fold

_BRACKETED = re.compile(r"([^()<>]*)[(<]([^()<>]{4,})[)>]\W*")
_MOST_OTHER_TITLES = 200


def _form(
    source: Source, found: tuple[str, ...], parts: str, creator: Name | None, may_be_generic: bool = True
) -> TitleForm:
    generic = may_be_generic and is_generic(found, creator)
    if creator and creator.kind == "Person":
        found = titles.without_name(found, creator)
    if generic and parts:
        generic = is_generic((*found, *(word for word in parts.split() if len(word) > 1)), creator)
    return TitleForm(source, f"{key_of(found)}/{parts}" if parts else key_of(found), " ".join(found), generic)


def form_of(source: Source, title: Title, creator: Name | None, otherwise: str = "") -> TitleForm:
    """`otherwise` is the key of the parts, for a title that gives none."""
    main, parts, _ = divided(title)
    return _form(source, main, (part_key(parts) if parts else "") or otherwise, creator)


def qualifier_of(name: WorkName) -> str:
    """Without any word for a carrier."""
    if not name.qualifier:
        return ""
    parts = (fold(part) for part in name.qualifier.split(":"))
    return " ".join(part for part in parts if part and part not in words("carriers"))


def without_language(title: Title) -> Title:
    """For a uniform title whose language was typed into the title itself."""
    main, _, last = title.main.rpartition(". ")
    return (
        replace(title, main=main) if len(main) > 3 and len(last) > 3 and codes.language_named(last) else title
    )


def of_name(name: WorkName, creator: Name | None, exact: bool, parts: str = "") -> list[TitleForm]:
    """A uniform title or an authority record is `exact`; a reference may be a transcription."""
    music = " ".join(filter(None, (fold(name.medium), *DIGITS.findall(name.number), fold(name.key))))
    # Without a creator only the qualifier tells one work of a title from the next.
    qualifier = "" if creator else f"{qualifier_of(name)} {fold(name.date)}".strip()
    particular = bool(name.number or name.key or (not creator and qualifier_of(name)))
    uniform = (without_language(name.title), *name.other_scripts)
    sourced: list[tuple[Source, Title]] = [("uniform", title) for title in uniform]
    if divided(name.title).subtitle:
        whole = Title(f"{name.title.main} {name.title.subtitle}".replace(" : ", " "), parts=name.title.parts)
        # A subtitle is in a uniform title only because the title needs it.
        sourced = [("uniform", whole), *sourced[1:]] if exact else [("other", whole), *sourced]
    sourced += [("other", title) for title in name.variants[:_MOST_OTHER_TITLES]]
    forms = []
    for source, title in sourced:
        form = form_of(source, title, creator, parts)
        dated = fold(name.date) if form.generic and creator else ""
        key = "/".join(filter(None, (form.key, music, qualifier, dated)))
        if form.words:
            forms.append(
                TitleForm(source, key, form.words, name.collective or (form.generic and not particular))
            )
    return forms


def of_record(description: Description, creator: Name | None, contained: Parts) -> Titles:
    person = creator if creator and creator.kind == "Person" else None
    title = divided(own_title(description.title, person) if person else description.title)
    parts = part_key(title.parts) if title.parts else ""
    written = f"{description.title.main} {description.title.subtitle}"
    whole = title.main
    if (subtitle := description.title.subtitle) or title.subtitle:
        whole = title_words(description.title.main) + tuple(titles.folded(subtitle).split())
    if is_compilation(description, title, whole, contained, person is not None):
        forms = _of_compilation(description, creator, _form("proper", whole, parts, creator))
        return Titles(forms, nature=SEVERAL_WORKS)
    uniform = description.uniform_title
    if uniform and uniform.collective and not parts and title_words(uniform.title.main) == title.main:
        parts = EXTRACTS
    proper = _form("proper", title.main, parts, creator)
    if EXTRACTS in title.parts:
        # Each editor chooses other extracts.
        return Titles([replace(proper, generic=True)], nature="extracts")
    # The volumes of a translation may all bear the uniform title of the whole.
    numbers = parts and (" ".join(DIGITS.findall(parts)) or parts)
    others = [form_of("other", one, creator, numbers) for one in description.other_script_titles]
    # Characters tell apart what sounds alike, so they decide whether the title is generic.
    if others and (others[0].generic or _in_characters(others[0], person)):
        proper = replace(proper, generic=others[0].generic)
    others += [form_of("other", one, creator, numbers) for one in description.parallel_titles]
    if person:
        others += [form_of("other", one, creator, numbers) for one in _bracketed(description, written)]
        own = tuple(proper.words.split())
        wordings = (
            *titles.other_wordings(description.title.main, own, description.languages),
            *before_alternative(description.title, own),
        )
        others += [_form("other", found, parts, creator) for found in wordings]
    if proper.generic:
        others = [replace(form, generic=True) for form in others]
    if title.subtitle:
        # More words can make a generic title particular, but not the reverse.
        others.append(_form("other", whole, parts, creator, proper.generic))
    forms = [form for form in (*_stated(description, creator, numbers), *others) if form.words]
    return Titles([proper, *forms], title.subtitle)


def _in_characters(form: TitleForm, person: Name | None) -> bool:
    """Whether it is a short Chinese title, with no room for a name."""
    return person is not None and len(form.words) < 3 and UNSPACED.match(form.words) is not None


def _bracketed(description: Description, written: str) -> list[Title]:
    """A translation may give the original's title in brackets after its own."""
    if "(" not in written and "<" not in written:
        return []
    found = _BRACKETED.fullmatch(description.title.main) or _BRACKETED.fullmatch(written)
    if not found or not (description.translated or _share_a_name(found[1], found[2])):
        return []
    return [Title(found[1]), Title(found[2])]


def _share_a_name(title: str, bracketed: str) -> bool:
    """Titles that begin alike but share no word are one title in two languages, not a title and a note."""
    ours, theirs = title_words(title), title_words(bracketed)
    return len(ours) == len(theirs) > 1 and ours[0][:3] == theirs[0][:3] and set(ours).isdisjoint(theirs)


def _stated(description: Description, creator: Name | None, parts: str) -> list[TitleForm]:
    """The uniform title and the title of the original."""
    uniform = description.uniform_title
    if not uniform and not description.original_titles:
        return []
    named = of_name(uniform, creator, True, parts) if uniform else []
    if uniform and uniform.qualifier and not creator and not qualifier_of(uniform):
        named = []
    originals = [form_of("original", title, creator, parts) for title in description.original_titles]
    if named and named[0].generic:
        # Selections from a work are not that work, whatever a note says they translate.
        originals = [form for form in originals if form.words != named[0].words]
    elif named:
        return named + [TitleForm("other", form.key, form.words, form.generic) for form in originals[:1]]
    scripts = {form.key[:1] < "\u0250" for form in originals}
    several = len({form.key for form in originals}) > len(scripts)
    return [] if several else [form for form in originals if not form.generic]


def _of_compilation(description: Description, creator: Name | None, proper: TitleForm) -> list[TitleForm]:
    """Older rules give a volume of two works the uniform title of the first, which is not the volume's."""
    stated = _stated(description, creator, "")
    return [proper, *(form for form in stated if phrases("compilations").search(form.words))]
