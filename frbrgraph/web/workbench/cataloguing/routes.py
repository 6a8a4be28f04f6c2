"""The addresses under /workbench/cataloguing."""

from starlette.routing import Route

from frbrgraph.web.workbench.bench import Bench
from frbrgraph.web.workbench.cataloguing import collections, finding, removing, tasks
from frbrgraph.web.workbench.cataloguing.submitting import FormPages

_TASKS = {"edit": tasks.open_change, "add": tasks.open_addition, "material": tasks.open_material}


def list_routes(bench: Bench) -> list[Route]:
    forms = {f"cataloguing/{name}": FormPages(open_task) for name, open_task in _TASKS.items()}
    return [
        bench.route_page("cataloguing", finding.show_search),
        bench.route_page("cataloguing/completions", finding.complete_link),
        *(bench.route_page(path, pages.show) for path, pages in forms.items()),
        *(bench.route_form(path, pages.submit) for path, pages in forms.items()),
        bench.route_page("cataloguing/remove", removing.show_removal),
        bench.route_form("cataloguing/remove", removing.remove_entity),
        bench.route_form("cataloguing/complete", collections.complete_collection),
    ]
