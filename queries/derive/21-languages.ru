# Gives each entity a form for every heading that it is to have: an untagged one, and one for each language of
# its parts. A work has its creator's languages too, and an expression has its work's.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT { ?entity tmp:language "" } WHERE { ?entity tmp:pattern ?pattern } ;

INSERT { ?entity tmp:language ?tag } WHERE {
  VALUES ?pattern { tmp:Name tmp:Work tmp:Written }
  ?pattern tmp:part ?part .
  ?entity ?part ?value ; tmp:pattern ?pattern .
  FILTER (isLiteral(?value) && REGEX(STR(?value), "\\S"))
  BIND (LCASE(LANG(?value)) AS ?tag)
} ;

INSERT { ?work tmp:language ?tag } WHERE { ?work fg:principalCreator ?creator . ?creator tmp:language ?tag } ;

INSERT { ?expression tmp:language ?tag } WHERE { ?expression fg:realizes ?work . ?work tmp:language ?tag } ;

INSERT { [] tmp:of ?entity ; tmp:tag ?tag } WHERE { ?entity tmp:language ?tag }
