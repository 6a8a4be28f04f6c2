"""The last steps in describing a publication, which are the same in every dialect."""

from msgspec.structs import replace

from frbrgraph.description import Title
from frbrgraph.rdf import codes, individual_languages
from frbrgraph.rdf.terms import FG, Fact, Term, first_value, literal
from frbrgraph.readers.mapping import credits, identifiers, imprints, items, years
from frbrgraph.readers.mapping.draft import Draft
from frbrgraph.readers.mapping.punctuation import in_full


def complete(draft: Draft, title_tag: str) -> None:
    description = draft.description
    description.identifiers.insert(0, identifiers.record_number(description.id, description.agency))
    if not description.title.main and not description.deleted:
        _supply_title(draft, title_tag)
    uniform = description.uniform_title
    if uniform and uniform.language and not description.languages:
        draft.language(uniform.language, "")
    if draft.is_manuscript and description.kind == "publication":
        draft.say("manifestation", FG.productionMethod, "manuscript")
    imprints.settle_imprints(draft)
    years.settle_year(draft, imprints.find_date(draft))
    _drop_undetermined(description.languages, description.expression, FG.language)
    _drop_undetermined(description.original_languages, description.work, FG.originalLanguage)
    _drop_macrolanguages(description.expression, FG.language)
    _drop_macrolanguages(description.work, FG.originalLanguage)
    originals = description.original_languages
    description.translated |= bool(originals and not set(originals) >= set(description.languages))
    description.translated |= credits.is_translated(description.contributions)
    if formats := dict.fromkeys(description.other_formats):
        description.other_formats = [number for number in formats if number not in description.identifiers]
    repeated = (FG.variantTitle, literal(in_full(description.title)))
    while repeated in description.manifestation:
        description.manifestation.remove(repeated)
    if description.items:
        items.settle(draft)


def _drop_undetermined(languages: list[str], facts: list[Fact], predicate: Term) -> None:
    """`und` says nothing, and would stand beside the language that another record of the work gives."""
    if "und" in languages:
        languages.remove("und")
        facts[:] = [fact for fact in facts if fact != (predicate, codes.language("und"))]


def _drop_macrolanguages(facts: list[Fact], predicate: Term) -> None:
    """Beside Yue Chinese, `chi` is only the nearest code that the fixed positions allow."""
    for language in [value for name, value in facts if name == predicate]:
        if individual := individual_languages.find_by_term(language):
            wider = (predicate, codes.language(individual.macrolanguage))
            facts[:] = [fact for fact in facts if fact != wider]


def _supply_title(draft: Draft, tag: str) -> None:
    """Every work needs a title to be listed under."""
    description = draft.description
    named = [description.uniform_title.title] if description.uniform_title else []
    named += (*description.other_script_titles, *description.parallel_titles)
    if named:
        description.title = replace(named[0], language="")
    else:
        description.title = Title(first_value(description.manifestation, FG.variantTitle) or "[Untitled]")
        description.title_supplied = True
    draft.warn("no title", f'The record has no title proper; listed as "{in_full(description.title)}".', tag)
