"""Values with a character that XML cannot hold, such as U+0001. It is most often left over from pasting."""

from collections.abc import Iterator

from frbrgraph.rdf.terms import FG, literal, value_of
from frbrgraph.text import NOT_XML
from frbrgraph.validation.data import Triple, Written
from frbrgraph.validation.naming import OUR_SHAPES
from frbrgraph.validation.shapes import SH, Result

SHAPE = f"<{OUR_SHAPES}characters#fitForXml>"
DESCRIPTION: tuple[Triple, ...] = (
    (SHAPE, SH.severity, SH.Warning),
    (SHAPE, FG.remedy, literal("Remove the character. It may be invisible in your editor.")),
    (SHAPE, FG.rule, literal("XML 1.0, 2.2")),
)


def results(data: Written) -> Iterator[Result]:
    for predicate in data.properties:
        # Such a character is either escaped or unprintable, and few values have either kind.
        suspects = {value for value in data.objects(predicate) if "\\" in value or not value.isprintable()}
        for value in suspects:
            if value[0] == '"' and (character := NOT_XML.search(value_of(value))):
                message = (
                    f"A value has the character U+{ord(character[0]):04X}, which XML cannot hold. "
                    "RDF/XML will have U+FFFD in its place."
                )
                for node in data.values_of(value, predicate, inverse=True):
                    yield Result(
                        node, SHAPE, SH.PatternConstraintComponent, predicate, value, message=message
                    )
