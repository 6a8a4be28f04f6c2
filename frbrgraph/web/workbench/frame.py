"""The workbench's templates and static files, which are laid over the public ones."""

from datetime import datetime
from pathlib import Path

import jinja2

from frbrgraph.edit.history.reverting import DependedOnError
from frbrgraph.store.ledger import BusyError
from frbrgraph.store.tables import history
from frbrgraph.store.tables.history import StoredStep
from frbrgraph.web.rendering import STATIC_FILES, Visit, make_templates
from frbrgraph.web.workbench.advice import word_for_a_page
from frbrgraph.web.workbench.bench import read_number
from frbrgraph.web.workbench.cataloguing.steps import list_tools
from frbrgraph.web.workbench.tick_lists import choose_page_of_parts


def make_workbench_templates(author: str) -> jinja2.Environment:
    """A template with a public one's name takes its place, and extends it as `public/NAME`."""
    public = jinja2.PackageLoader("frbrgraph.web")
    own = jinja2.PackageLoader("frbrgraph.web.workbench")
    templates = make_templates(jinja2.ChoiceLoader([own, public, jinja2.PrefixLoader({"public": public})]))
    templates.globals.update(
        author=author,
        find_step_done=_find_step_done,
        list_cataloguing_tools=list_tools,
        choose_page_of_parts=choose_page_of_parts,
    )
    templates.filters["local_time"] = _format_local_time
    templates.filters["for_a_page"] = word_for_a_page
    templates.tests["busy"] = lambda error: isinstance(error, BusyError)
    templates.tests["depended_on"] = lambda error: isinstance(error, DependedOnError)
    return templates


def list_static_files() -> dict[str, Path]:
    """Return each file by its address. The workbench's own are under /static/workbench/."""
    folders = {"/static/": STATIC_FILES, "/static/workbench/": Path(__file__).with_name("static")}
    return {
        prefix + file.relative_to(folder).as_posix(): file
        for prefix, folder in folders.items()
        for file in folder.rglob("*")
        if file.is_file()
    }


def _find_step_done(visit: Visit) -> StoredStep | None:
    return history.read_step(visit.view.ledger, read_number(visit.query.get("done", "")))


def _format_local_time(time: str) -> str:
    """The browser is on this machine, so it is in this machine's time zone."""
    return f"{datetime.fromisoformat(time).astimezone():%Y-%m-%d %H:%M}"
