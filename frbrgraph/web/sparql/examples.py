"""A shipped query as an example: a field for each parameter, and its text with their values in it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from frbrgraph.errors import AmbiguousError, FrbrgraphError, NotFoundError
from frbrgraph.rdf import queries
from frbrgraph.rdf.terms import Term, iri, is_iri, literal, value_of
from frbrgraph.search.completion import MOST, Completion, read_heading
from frbrgraph.search.words import fold_words
from frbrgraph.sparql.binding import bound
from frbrgraph.sparql.narrowing import narrow_parameters
from frbrgraph.sparql.parameters import Parameter
from frbrgraph.store.views import View
from frbrgraph.translation import N_, _
from frbrgraph.web.completion import list_completions
from frbrgraph.web.rendering import Visit
from frbrgraph.web.sparql.addresses import find_entity_at, resolve_in
from frbrgraph.web.sparql.choices import choose_value

# Each parameter's label, and the kind of heading that completes it. One with no kind takes text.
_FIELDS = {
    "work": (N_("Work"), "works"),
    "series": (N_("Series"), "works"),
    "serial": (N_("Serial"), "works"),
    "entity": (N_("Work, expression or manifestation"), "works"),
    "expression": (N_("Expression"), "expressions"),
    "manifestation": (N_("Manifestation"), "manifestations"),
    "agent": (N_("Person or body"), "agents"),
    "creator": (N_("Creator"), "agents"),
    "subject": (N_("Subject"), "subjects"),
    "genre": (N_("Genre"), "genres"),
    "title": (N_("Part of a title"), ""),
    "name": (N_("Part of a name"), ""),
    "identifier": (N_("ISBN, ISSN or other number"), ""),
}
_MOST_CANDIDATES_SHOWN = 300


@dataclass(frozen=True)
class Field:
    name: str
    text: str
    terms: Sequence[Term] = ()
    is_optional: bool = False
    """Left empty, it asks about the whole catalogue."""
    problem: str = ""
    offers: Sequence[Completion] = ()

    @property
    def label(self) -> str:
        return _(_FIELDS[self.name][0])

    @property
    def kind(self) -> str:
        return _FIELDS[self.name][1]

    @property
    def iri(self) -> str:
        return value_of(self.terms[0]) if self.terms and self.kind else ""


@dataclass(frozen=True)
class Example:
    name: str
    query: str
    fields: list[Field]


def fill_example(visit: Visit, name: str, given: Mapping[str, str]) -> Example:
    """A parameter that is not `given` gets a value from the catalogue."""
    if name not in queries.names():
        raise NotFoundError(_("There is no such example."))
    query = queries.text_of(name)
    parameters = queries.parameters_of(query) if name.startswith(("tasks/", "research/")) else []
    fields = [_fill_field(visit, name, parameter, given.get(parameter)) for parameter in parameters]
    bindings = {field.name: field.terms for field in fields if field.terms or not field.is_optional}
    query, notes = queries.bind(query, bindings), [_explain_value(field) for field in fields]
    for variable, candidates in _find_candidates(visit.view, name, fields).items():
        query = bound(query, {variable: candidates}, visit.view.graph, partial(resolve_in, visit.view))
        notes.append(f"For speed, VALUES ?{variable} lists what the search index finds for that text.")
    comment, _gap, code = query.partition("\n\n")
    return Example(name, "\n#\n# ".join([comment, *notes]) + f"\n\n{code}", fields)


def _find_candidates(view: View, example: str, fields: list[Field]) -> dict[str, object]:
    """Ask the index where part of a title or name may be, since the endpoint would read them all."""
    texts = {field.name: field.text for field in fields if field.terms}
    narrowed = narrow_parameters(example, texts, view.index, view.graph, partial(resolve_in, view))
    return {
        variable: found
        for variable, found in narrowed.items()
        if isinstance(found, list) and len(found) <= _MOST_CANDIDATES_SHOWN
    }


def _fill_field(visit: Visit, example: str, name: str, given: str | None) -> Field:
    view, typed, kind = visit.view, (given or "").strip(), _FIELDS[name][1]
    is_optional = f"FILTER (!BOUND(?{name}))" in queries.text_of(example)
    if is_optional and given is not None and not typed:
        return Field(name, "", is_optional=True)
    if typed and not kind:
        # A title such as 1984 stays text, but a number may be an ISBN, which has several spellings.
        terms = _read_terms(view, name, typed) if name == "identifier" else [literal(typed)]
        return Field(name, typed, terms)
    chosen = visit.overview.lasting(("example", example, name), partial(choose_value, view, example, name))
    if typed and not (chosen and typed == read_heading(view.graph, chosen, visit.lang)):
        meant = _list_meant(visit, name, typed)
        if len(meant) != 1:
            problem = (
                _("“%(text)s” could mean several things. Choose one.", text=typed)
                if meant
                else _("Nothing of this kind in the catalogue goes by “%(text)s”.", text=typed)
            )
            return Field(name, typed, problem=problem, offers=meant)
        chosen = iri(meant[0].iri)
    if not chosen:
        return Field(name, "", problem=_("This catalogue has nothing for this example."))
    text = read_heading(view.graph, chosen, visit.lang) if is_iri(chosen) else value_of(chosen)
    return Field(name, text, [chosen], is_optional)


def _list_meant(visit: Visit, name: str, typed: str) -> list[Completion]:
    """List the entity that the text names, or else those that it may be the start of."""
    graph, kind = visit.view.graph, _FIELDS[name][1]
    try:
        entities = _read_terms(visit.view, name, find_entity_at(visit.view, typed) or typed)
    except AmbiguousError as error:
        candidates = [Completion(*candidate) for candidate in error.candidates[:MOST]]
        return _keep_closest(typed, list_completions(visit, kind, typed)) or candidates
    except FrbrgraphError:
        return _keep_closest(typed, list_completions(visit, kind, typed))
    return [
        Completion(value_of(one), read_heading(graph, one, visit.lang)) for one in entities if is_iri(one)
    ]


def _keep_closest(typed: str, completions: list[Completion]) -> list[Completion]:
    """Keep the headings that add only dates, if there are any.

    >>> found = [Completion("a", "Zola, Émile, 1840-1902"), Completion("b", "Émile Zola Society")]
    >>> [one.iri for one in _keep_closest("Emile Zola", found)]
    ['a']
    """

    def collect_words(text: str) -> set[str]:
        return {word for word in fold_words(text).split() if not word.isdigit()}

    return [one for one in completions if collect_words(one.heading) == collect_words(typed)] or completions


def _read_terms(view: View, name: str, text: str) -> list[Term]:
    return Parameter(name, "", view.graph, partial(resolve_in, view)).terms(text)


def _explain_value(field: Field) -> str:
    """Like the rest of the query, this comment is English."""
    if field.terms:
        # A line break would end the comment, and some engines read \u000A as one.
        return f"?{field.name} is " + re.sub(r"[\s\\]+", " ", field.text)
    if field.is_optional:
        return f"UNDEF leaves ?{field.name} open, so this covers the whole catalogue."
    return f"?{field.name} has no value yet, so there are no rows."
