"""The number of a volume that bears only the title of its set."""

from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import title_of, trimmed
from frbrgraph.text import fold


def read_number_in_set(draft: Draft, set_title: str, number: str) -> None:
    """Keep the number that a series statement or a link gives, if the set has the record's own title."""
    description = draft.description
    if not number or description.number_in_set or description.issuance != "monograph":
        return
    if fold(title_of(set_title.partition(" / ")[0]).main) == fold(description.title.main):
        description.number_in_set = trimmed(number)
