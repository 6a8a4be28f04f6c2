# Notes each entity's parent, and how many children each parent has, for the steps that follow.
# Run the files of this folder in the order of their names. Those up to 79 keep working notes in the
# namespace tmp:, and 79-tidy.ru removes them.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT { ?child tmp:parent ?parent } WHERE {
  { ?child fg:realizes ?parent } UNION { ?child fg:titleManifestationOf ?parent }
  UNION { ?child fg:serialTitleOf ?parent } UNION { ?child fg:issuedUnder ?parent }
  UNION { ?child fg:embodies ?parent FILTER NOT EXISTS { ?child fg:issuedUnder ?title } }
} ;

INSERT { ?parent tmp:children ?children } WHERE {
  { SELECT ?parent (COUNT(?child) AS ?children) WHERE { ?child tmp:parent ?parent } GROUP BY ?parent }
}
