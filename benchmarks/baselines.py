"""The two classic ways to group works, for comparison: records with the same key are one work."""

from frbrgraph.description import Description, Name, Title
from frbrgraph.text import fold


def make_work_set_key(description: Description) -> str:
    """Make a key in the style of OCLC's work-set algorithm, without its look-up in authority files.

    It is the author with the uniform title, or else with the title proper. With no author it is the uniform
    title alone, or the title with the added entries. The empty key matches nothing.
    """
    author, uniform = _find_author(description), description.uniform_title
    title = _fold_title(uniform.title if uniform else description.title)
    if author or uniform:
        return f"{author}/{title}"
    added = sorted({_fold_name(credit.agent) for credit in description.contributions})
    return "/".join(["", title, *added]) if added else ""


def make_plain_key(description: Description) -> str:
    """Make a key of the author, if there is one, and the title proper."""
    return f"{_find_author(description)}/{_fold_title(description.title)}"


def _find_author(description: Description) -> str:
    authors = (credit.agent for credit in description.contributions if credit.responsibility == "primary")
    return next(map(_fold_name, authors), "")


def _fold_name(name: Name) -> str:
    return fold(f"{name.name} {name.dates}")


def _fold_title(title: Title) -> str:
    return fold(" ".join([title.main[title.nonfiling :], *title.parts]))
