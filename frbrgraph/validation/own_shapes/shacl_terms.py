"""The names in the sh: namespace: those of SHACL Core, SHACL-SPARQL, the Advanced Features and SHACL-JS."""

from frbrgraph.validation.shapes import SH

_CONSTRAINTS = """
    and class closed datatype disjoint equals expression hasValue in languageIn lessThan lessThanOrEquals
    maxCount maxExclusive maxInclusive maxLength minCount minExclusive minInclusive minLength node nodeKind
    not or pattern property qualifiedMaxCount qualifiedMinCount uniqueLang xone
"""
_OTHER_PROPERTIES = """
    alternativePath annotationProperty annotationValue annotationVarName ask condition conforms construct
    deactivated declare defaultValue description detail entailment filterShape flags focusNode group
    ignoredProperties intersection inversePath js jsFunctionName jsLibrary jsLibraryURL labelTemplate message
    name namespace nodeValidator nodes object oneOrMorePath optional order parameter path predicate prefix
    prefixes propertyValidator qualifiedValueShape qualifiedValueShapesDisjoint result resultAnnotation
    resultMessage resultPath resultSeverity returnType rule select severity shapesGraph shapesGraphWellFormed
    sourceConstraint sourceConstraintComponent sourceShape sparql subject suggestedShapesGraph target
    targetClass targetNode targetObjectsOf targetSubjectsOf union update validator value zeroOrMorePath
    zeroOrOnePath
"""
_OTHER_VALUES = """
    AbstractResult BlankNode BlankNodeOrIRI BlankNodeOrLiteral ConstraintComponent Function IRI IRIOrLiteral
    Info JSConstraint JSConstraintComponent JSExecutable JSFunction JSLibrary JSRule JSTarget JSTargetType
    JSValidator Literal NodeKind NodeShape Parameter Parameterizable PrefixDeclaration PropertyGroup
    PropertyShape ResultAnnotation Rule Rules SPARQLAskExecutable SPARQLAskValidator SPARQLConstraint
    SPARQLConstraintComponent SPARQLConstructExecutable SPARQLExecutable SPARQLFunction SPARQLRule
    SPARQLSelectExecutable SPARQLSelectValidator SPARQLTarget SPARQLTargetType SPARQLUpdateExecutable Severity
    Shape Target TargetType TripleRule ValidationReport ValidationResult Validator Violation Warning this
"""

CONSTRAINTS = frozenset(SH[name] for name in (*_CONSTRAINTS.split(), "sparql"))
"""The properties that make their subject a shape that checks something."""
PROPERTY_NAMES = frozenset((_CONSTRAINTS + _OTHER_PROPERTIES).split())
VALUE_NAMES = frozenset(_OTHER_VALUES.split()) | {
    f"{name[0].upper()}{name[1:]}ConstraintComponent" for name in _CONSTRAINTS.split()
}

GUESSES = {
    "min": "minCount",
    "mincardinality": "minCount",
    "required": "minCount",
    "max": "maxCount",
    "maxcardinality": "maxCount",
    "minvalue": "minInclusive",
    "minimum": "minInclusive",
    "maxvalue": "maxInclusive",
    "maximum": "maxInclusive",
    "regex": "pattern",
    "enum": "in",
    "oneof": "in",
    "anyof": "or",
    "allof": "and",
    "type": "class",
    "range": "class",
    "shape": "node",
    "properties": "property",
    "scopeclass": "targetClass",
    "targettype": "targetClass",
    "targetproperty": "targetSubjectsOf",
    "targetsubject": "targetSubjectsOf",
    "targetobject": "targetObjectsOf",
    "label": "name",
    "comment": "description",
    "error": "Violation",
    "warn": "Warning",
    "uri": "IRI",
}
"""What people write from habit of OWL, JSON Schema or SHACL's drafts, in lower case."""
