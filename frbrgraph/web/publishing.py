"""Writing a static site. It is made whole in a draft, and then takes the place of the earlier one."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from frbrgraph.errors import InputError, StorageError
from frbrgraph.outputs import check_holds_no_catalogue, check_output
from frbrgraph.rdf.ids import term_of
from frbrgraph.rdf.ontology import LEVELS
from frbrgraph.rdf.terms import FG, Term, is_iri, value_of
from frbrgraph.store.settings import read_settings
from frbrgraph.store.tables import redirects
from frbrgraph.store.views import Reader, View
from frbrgraph.store.write.reports import Progress
from frbrgraph.store.write.workers import Workers, batched
from frbrgraph.web.branding import Branding
from frbrgraph.web.case_clashes import find_clashing
from frbrgraph.web.links import Links, language_tag_in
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
        branding = Branding(read_settings(view.ledger), title)
        clashing = _find_clashing(view, folder)
    written = 0
    with closing(Workers(jobs)) as workers, _drafting(folder) as draft:
        site = StaticSite(store, state, draft, branding, tags, clashing)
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


def _find_clashing(view: View, folder: Path) -> frozenset[str]:
    links = Links(view.base, static=True)

    def list_paths(terms: Iterable[Term]) -> set[str]:
        return {links.place_of(value_of(term))[0] for term in terms if is_iri(term)}

    entities = (row["entity"] for row in view.graph.select("pages/entities"))
    retired = (term_of(view.base, entity) for entity in redirects.list_retired(view.ledger))
    return find_clashing(list_paths(entities), list_paths(retired), folder)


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
    # Not mkdtemp: on Windows the site would inherit permissions that keep a web server out.
    workshop = folder / f"{_DRAFT}{secrets.token_hex(4)}"
    try:
        (workshop / "old").mkdir(parents=True)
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
    # On a disk that ignores case, the owner's `Data` is in the way of our `data`.
    others = {name.lower() for name in present - ours}
    taken = (name for name in new - (ours & present) if name.lower() in others)
    if in_the_way := sorted(name for name in taken if os.path.lexists(folder / name)):
        raise InputError(
            f"{folder / in_the_way[0]} is not part of the earlier site, and is in the way. Move it."
        )
    # Until the swap is over, the names of both sites are ours.
    _list(folder, ours | new)
    moves = [(folder / name, discarded / name) for name in ours & present]
    moves += [(draft / name, folder / name) for name in new]
    _move_all(sorted(moves, key=lambda move: move[0].name.lower()))
    _list(folder, new)


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """Move all or none. Windows moves no folder in which a program has a file open."""
    with ExitStack() as undo:
        for source, target in moves:
            try:
                source.rename(target)
            except OSError as error:
                raise StorageError(
                    f"{source} cannot be replaced: {error.strerror}. The earlier site stays. "
                    "Close any program that has it open, and publish again."
                ) from None
            undo.callback(target.rename, source)
        undo.pop_all()


def _list(folder: Path, names: set[str]) -> None:
    (folder / _MANIFEST).write_text("".join(f"{name}\n" for name in sorted(names)), encoding="utf-8")
