# Degression (Yee 0.15), upward: a parent with no value for a property takes those that all its children have.
# They all have the same ones if there are as many statements as children times values.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT { ?parent ?property ?value } WHERE {
  {
    SELECT ?parent ?property WHERE {
      fg:TitleManifestation tmp:shares ?property .
      ?one ?property ?held ; fg:issuedUnder ?parent .
      ?parent tmp:children ?children .
    }
    GROUP BY ?parent ?property HAVING (COUNT(*) = MAX(?children) * COUNT(DISTINCT ?held))
  }
  ?child tmp:parent ?parent ; ?property ?value .
  FILTER NOT EXISTS { ?parent ?property ?own }
} ;

INSERT { ?parent ?property ?value } WHERE {
  {
    SELECT ?parent ?property WHERE {
      fg:Expression tmp:shares ?property .
      ?one ?property ?held ; tmp:parent ?parent .
      ?parent a fg:Expression ; tmp:children ?children .
    }
    GROUP BY ?parent ?property HAVING (COUNT(*) = MAX(?children) * COUNT(DISTINCT ?held))
  }
  ?child tmp:parent ?parent ; ?property ?value .
  FILTER NOT EXISTS { ?parent ?property ?own }
} ;

INSERT { ?parent ?property ?value } WHERE {
  {
    SELECT ?parent ?property WHERE {
      fg:Work tmp:shares ?property .
      ?one ?property ?held ; fg:realizes ?parent .
      ?parent tmp:children ?children .
    }
    GROUP BY ?parent ?property HAVING (COUNT(*) = MAX(?children) * COUNT(DISTINCT ?held))
  }
  ?child tmp:parent ?parent ; ?property ?value .
  FILTER NOT EXISTS { ?parent ?property ?own }
} ;

DELETE { ?title fg:frequency ?value } WHERE { ?title fg:frequency ?value ; a fg:TitleManifestation }
