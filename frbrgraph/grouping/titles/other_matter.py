"""What older records put into the title proper besides the title: the original's title, and credits."""

import re

from msgspec.structs import replace

from frbrgraph.description import Description, Title
from frbrgraph.grouping.titles.normalization import split_title
from frbrgraph.grouping.titles.subtitles import keep_distinguishing_words

_LEADING_TITLE = re.compile(r"\[([^\[\]]{3,}?)(\.?)\](\.?) *(?=[^\W\d]|[\"'“„«])")
_CREDIT = re.compile(r" /(?=[^\W\d]{2})")


def separate_titles(description: Description) -> Description:
    """Return the description with only the title in its title proper.

    Before uniform titles had a field, the original's title stood in brackets before that of a translation.

    >>> record = separate_titles(describe("245 10 $a[Le phare.] The light /edited by Bo Lee"))
    >>> record.title.main, record.original_titles[0].main
    ('The light', 'Le phare')
    >>> separate_titles(describe("245 10 $a[Report on] Harbour dues")).title.main
    '[Report on] Harbour dues'
    """
    main, originals = description.title.main, description.original_titles
    leading = _LEADING_TITLE.match(main)
    if leading and (leading[2] or leading[3] or (description.translated and main[leading.end()].isupper())):
        main, words = main[leading.end() :], split_title(leading[1])
        if not originals and words and keep_distinguishing_words(words):
            originals = [Title(leading[1])]
    if " /" in main:
        main = _CREDIT.split(main, 1)[0]
    if main == description.title.main:
        return description
    title = replace(description.title, main=main, nonfiling=0 if leading else description.title.nonfiling)
    return replace(description, title=title, original_titles=originals)
