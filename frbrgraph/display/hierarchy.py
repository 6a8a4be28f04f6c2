"""Draw the rows of queries/displays/hierarchy.rq as trees, with the guides that `show` has."""

from collections.abc import Iterable, Iterator, Mapping

from frbrgraph.display.branches import Branch, Line


def draw_rows(rows: Iterable[Mapping[str, object]]) -> Iterator[Line]:
    """Yield a line for each row, given its `depth` and `line`. Each row of depth 0 begins a tree."""
    top = Branch([])
    path = [top]
    for row in rows:
        depth = int(str(row["depth"]))
        branch = Branch([(str(row["line"]).lstrip(" "), "text" if depth else "heading")])
        del path[depth + 1 :]
        path[-1].branches.append(branch)
        path.append(branch)
    for tree in top.branches:
        yield from tree.lines()
