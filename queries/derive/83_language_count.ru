# Gives each work that has several expressions, in several languages, its fg:languageCount.
#
# One volume of papers in nine languages is no much-translated work, so a lone expression gives none.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX language: <http://id.loc.gov/vocabulary/iso639-2/>

DELETE WHERE { ?work fg:languageCount ?count } ;

INSERT { ?work fg:languageCount ?count } WHERE {
  {
    SELECT ?work (COUNT(DISTINCT ?language) AS ?count) WHERE {
      ?expression fg:realizes ?work ; fg:language ?language .
      # One library codes as Norwegian what another codes as Bokmål or Nynorsk.
      FILTER (?language != language:nor || NOT EXISTS {
        ?other fg:realizes ?work ; fg:language ?narrower FILTER (?narrower IN (language:nob, language:nno))
      })
      # These codes name no language: several, undetermined, uncoded, and none at all.
      FILTER (?language NOT IN (language:mul, language:und, language:mis, language:zxx))
    }
    GROUP BY ?work
  }
  { SELECT ?work (COUNT(*) AS ?expressions) WHERE { ?text fg:realizes ?work } GROUP BY ?work }
  FILTER (?count > 1 && ?expressions > 1)
}
