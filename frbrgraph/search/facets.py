"""Count how many of the works found each further limit would leave."""

import json
from collections import Counter
from collections.abc import Callable

from frbrgraph.rdf import codes
from frbrgraph.rdf.terms import Term
from frbrgraph.search import limits
from frbrgraph.search.index import ROW_BITS, Index
from frbrgraph.search.matches import Matches
from frbrgraph.search.model import Facet
from frbrgraph.translation import (
    _,
)
from frbrgraph.translation.code_names import name_code

_CODED: dict[str, tuple[str, Callable[[str], Term | None]]] = {
    limits.LANGUAGE: ("language", codes.any_language),
    limits.CARRIER: ("carrier", codes.carrier),
    limits.CONTENT_TYPE: ("content_type", codes.content_type),
}


def count_facets(index: Index, matches: Matches, works: list[int], lang: str) -> dict[str, tuple[Facet, ...]]:
    rows = index.connection.execute(
        "SELECT group_concat(DISTINCT marks) FROM json_each(?) AS work JOIN finding_editions AS edition"
        f" ON edition.id BETWEEN work.value << {ROW_BITS} AND ((work.value + 1) << {ROW_BITS}) - 1"
        " GROUP BY work.key",
        (json.dumps(works),),
    )
    counts: Counter[str] = Counter()
    for (marks,), times in Counter(rows).items():
        for word in set(" ".join(filter(matches.admits, marks.split(","))).split()):
            counts[word] += times
    facets: dict[str, list[Facet]] = {
        "language": [],
        "carrier": [],
        "content_type": [],
        "decade": [],
        "online": [],
    }
    for word, count in sorted(counts.items(), key=lambda pair: (-pair[1], pair[0])):
        mark, value = word[:2], limits.strip_mark(word)
        if mark in _CODED:
            name, look_up = _CODED[mark]
            code = None if limits.is_text(word) else look_up(value)
            facets[name].append(Facet(value, name_code(code, lang) if code else value, count))
        elif mark == limits.DECADE:
            decade = str(int(value) * 10)
            facets["decade"].append(Facet(decade, _("%(decade)ss", decade=decade), count))
        elif mark == limits.ONLINE:
            facets["online"].append(Facet("yes", _("online"), count))
    facets["decade"].sort(key=lambda facet: int(facet.value))
    return {name: tuple(values) for name, values in facets.items()}
