"""Word a transcribed title for use in a heading."""

import re
from collections.abc import Iterable

from msgspec.structs import replace

from frbrgraph.description import Title
from frbrgraph.grouping.model import SEVERAL_WORKS, WorkClaim
from frbrgraph.grouping.titles.normalization import fold_and_simplify
from frbrgraph.grouping.titles.subtitles import keep_distinguishing_words
from frbrgraph.grouping.word_lists import get_pattern, get_words

_OMISSIONS = re.compile(r"^(?:\.\.\.|…) ?(?=\w)| (?:\.\.\.|…)$")
_LONGEST_OMNIBUS = 200


def strip_omission_marks(title: str) -> str:
    """Remove the marks by which a cataloguer shows that words before or after the title were left out.

    >>> strip_omission_marks("... The beacon ..."), strip_omission_marks("And then...")
    ('The beacon', 'And then...')
    """
    return _OMISSIONS.sub("", title) if "..." in title or "…" in title else title


def tidy_title(title: Title, other_wordings: Iterable[str]) -> Title:
    """Drop marks of omission, and take the capital with which another record begins the same title.

    >>> tidy_title(Title("... The beacon", nonfiling=8), ())
    Title(main='The beacon', nonfiling=4, parts=(), subtitle='', language='')
    >>> tidy_title(Title("beacon"), ["Beacon"]).main, tidy_title(Title("al-Manar"), ["Al-Manar"]).main
    ('Beacon', 'al-Manar')
    """
    main = strip_omission_marks(title.main)
    if main[:1].islower() and "-" not in main[:4]:
        main = next(
            (text for text in other_wordings if text[:1].isupper() and text.lower() == main.lower()), main
        )
    if main == title.main:
        return title
    return replace(title, main=main, nonfiling=max(title.nonfiling - max(title.main.find(main), 0), 0))


def spell_out_omnibus(claim: WorkClaim) -> Title:
    """Return a claim's title. That of a volume of several works goes on past the first of them.

    >>> from frbrgraph.grouping.works.claims import make_record_claim
    >>> winter = "100 1  $aRay, Ann | 245 10 $aWinter"
    >>> for rest in (" :$band other stories", " ;$bSpring ; Summer", " :$ba novel"):
    ...     spell_out_omnibus(make_record_claim("a", describe(winter + rest))).main
    'Winter and other stories'
    'Winter ; Spring ; Summer'
    'Winter'
    """
    title = claim.name.title
    if claim.nature != SEVERAL_WORKS or not (rest := title.subtitle) or _names_several_works(title.main):
        return title
    if title.parts or (rest[0], rest[-1]) == ("[", "]") and " ; " not in rest:
        return title
    # What a body's report is "together with" is seldom a work that anybody looks for.
    if not (
        claim.aggregate or " ; " in rest[:40] or (claim.has_creator and claim.agents[0].kind == "Person")
    ):
        return title
    if len(rest) > _LONGEST_OMNIBUS:
        rest = rest[:_LONGEST_OMNIBUS].rsplit(" ; " if " ; " in rest[:_LONGEST_OMNIBUS] else " ", 1)[0]
    words = tuple(fold_and_simplify(rest).split())
    if not words:
        return title
    if words[0] in get_words("conjunctions") and not rest[0].isupper():
        mark = " "
    else:
        mark = " ; " if not rest[0].islower() and keep_distinguishing_words(words) else " : "
    return replace(title, main=f"{title.main}{mark}{rest}", subtitle="")


def _names_several_works(title: str) -> bool:
    """Tell whether a title itself shows that it is of several works.

    >>> [_names_several_works(title) for title in ("Winter and other stories", "Winter ; Spring", "Winter")]
    [True, True, False]
    """
    return " ; " in title or get_pattern("compilations").search(fold_and_simplify(title), 1) is not None
