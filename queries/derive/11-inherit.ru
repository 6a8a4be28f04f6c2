# Degression (Yee 0.15), downward: an entity with no value of its own for a property takes its parent's.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

# The properties that each level shares with the one below. A frequency only passes through a title-manifestation.
INSERT DATA {
  fg:Work tmp:shares fg:language, fg:contentType,
      fg:titleProper, fg:otherTitleInformation, fg:statementOfResponsibility, fg:illustrativeContent .
  fg:Expression tmp:shares fg:editionStatement, fg:frequency,
      fg:titleProper, fg:otherTitleInformation, fg:statementOfResponsibility, fg:illustrativeContent .
  fg:TitleManifestation tmp:shares fg:seriesStatement, fg:placeOfPublication, fg:publisher,
      fg:editionStatement, fg:frequency,
      fg:titleProper, fg:otherTitleInformation, fg:statementOfResponsibility, fg:illustrativeContent .
} ;

INSERT { ?child ?property ?value } WHERE {
  fg:Work tmp:shares ?property .
  ?parent ?property ?value ; a fg:Work .
  ?child tmp:parent ?parent .
  FILTER NOT EXISTS { ?child ?property ?own }
} ;

INSERT { ?child ?property ?value } WHERE {
  fg:Expression tmp:shares ?property .
  ?parent ?property ?value ; a fg:Expression .
  ?child tmp:parent ?parent .
  FILTER NOT EXISTS { ?child ?property ?own }
} ;

# A serial title shares what a title-manifestation does.
INSERT { ?child ?property ?value } WHERE {
  fg:TitleManifestation tmp:shares ?property .
  ?parent ?property ?value .
  ?child fg:issuedUnder ?parent .
  FILTER NOT EXISTS { ?child ?property ?own }
}
