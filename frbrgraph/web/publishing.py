"""Writing a static site. It is made whole in a draft, and then takes the place of the earlier one."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import mkdtemp

from frbrgraph.errors import InputError
from frbrgraph.outputs import check_holds_no_catalogue, check_output
from frbrgraph.rdf.ontology import LEVELS
from frbrgraph.rdf.terms import FG, Term, is_iri
from frbrgraph.store.views import Reader, View
from frbrgraph.store.write.reports import Progress
from frbrgraph.store.write.workers import Workers, batched
from frbrgraph.web.links import language_tag_in
from frbrgraph.web.overview import state_of
from frbrgraph.web.static_site import StaticSite

_MANIFEST = ".frbrgraph-site"
"""Lists the files and folders that are ours to replace."""
_DRAFT = ".frbrgraph-draft-"
_BATCH = 40


def publish(
    store: Path,
    folder: Path,
    title: str,
    languages: Iterable[str],
    jobs: int | None,
    progress: Progress | None,
) -> int:
    tags = tuple(dict.fromkeys(map(_checked_tag, [languages] if isinstance(languages, str) else languages)))
    check_output(folder, catalogue=store)
    with closing(Reader(store)) as reader, reader.view() as view:
        state, subjects = state_of(view), _subjects(view)
    written = 0
    with closing(Workers(jobs)) as workers, _drafting(folder) as draft:
        site = StaticSite(store, state, draft, title, tags)
        for done, (_, count) in enumerate(workers.map(site.write_entities, batched(subjects, _BATCH))):
            written += count
            if progress:
                progress("Writing pages", done * _BATCH, len(subjects))
        if progress:
            progress("Writing lists and dumps", 0, None)
        site.write_the_rest()
    return written


def _checked_tag(lang: str) -> str:
    if tag := language_tag_in(lang):
        return tag
    raise InputError(f'"{lang}" is not a language tag. Give one such as de, ar or Cyrl.')


def _subjects(view: View) -> list[Term]:
    """What is below a work is written with it, and a credit is part of its entity's data."""
    return sorted(
        {
            row["entity"]
            for row in view.graph.select("pages/entities")
            if is_iri(row["entity"])
            and row["class"] not in LEVELS[1:]
            and not (row["class"] in (FG.Contribution, FG.AddressEntry) and "#" in row["entity"])
        }
    )


@contextmanager
def _drafting(folder: Path) -> Iterator[Path]:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder for the site.")
    manifest, is_new = folder / _MANIFEST, not folder.exists()
    ours = set(manifest.read_text(encoding="utf-8").splitlines()) if manifest.is_file() else set()
    if not is_new and not ours and any(not entry.name.startswith(".") for entry in folder.iterdir()):
        raise InputError(f"{folder} holds files that are not a published site. Name a new or empty folder.")
    for name in ours:
        check_holds_no_catalogue(folder / name)
    folder.mkdir(parents=True, exist_ok=True)
    for abandoned in folder.glob(f"{_DRAFT}*"):
        shutil.rmtree(abandoned, ignore_errors=True)
    workshop = Path(mkdtemp(prefix=_DRAFT, dir=folder))
    try:
        (workshop / "old").mkdir()
        yield workshop / "new"
        if not (workshop / "old").exists():
            raise InputError(f"{folder}: another run of publish has taken over from this one.")
        _swap(folder, workshop / "new", ours, discarded=workshop / "old")
    finally:
        shutil.rmtree(workshop, ignore_errors=True)
        if is_new and not any(folder.iterdir()):
            folder.rmdir()


def _swap(folder: Path, draft: Path, ours: set[str], discarded: Path) -> None:
    new, present = ({entry.name for entry in place.iterdir()} for place in (draft, folder))
    if in_the_way := sorted(new & present - ours):
        raise InputError(
            f"{folder / in_the_way[0]} is not part of the earlier site, and is in the way. Move it."
        )
    # Until the swap is over, the names of both sites are ours.
    _list(folder, ours | new)
    for name in sorted(new | ours & present):
        if name in present:
            (folder / name).rename(discarded / name)
        if name in new:
            (draft / name).rename(folder / name)
    _list(folder, new)


def _list(folder: Path, names: set[str]) -> None:
    (folder / _MANIFEST).write_text("".join(f"{name}\n" for name in sorted(names)), encoding="utf-8")
