# Gives each work with editions of different years its fg:yearsInPrint, from the first to the latest.
#
# A scan or a microfilm is no new edition, so it is never the latest. It may be the first, as it often bears the
# year of its original. It is known by naming what it reproduces or, if online, another format of itself.
# A facsimile in book form is an edition.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX carrier: <http://id.loc.gov/vocabulary/carriers/>

DELETE WHERE { ?work fg:yearsInPrint ?years } ;

INSERT { ?work fg:yearsInPrint ?years } WHERE {
  {
    SELECT ?work (MAX(?editionYear) - MIN(?year) AS ?years) WHERE {
      ?expression fg:realizes ?work .
      ?manifestation fg:embodies ?expression ; fg:year ?year .
      OPTIONAL { ?manifestation fg:carrierType ?carrier }
      OPTIONAL { ?manifestation fg:reproductionOf|fg:reproductionNote ?original }
      OPTIONAL { ?manifestation fg:alternateOf|fg:otherFormatNote ?otherFormat }
      BIND (COALESCE(?carrier, "") AS ?form)
      BIND (IF(BOUND(?original) && ?form != carrier:nc || BOUND(?otherFormat) && ?form = carrier:cr, -9999, ?year)
        AS ?editionYear)
    }
    GROUP BY ?work
  }
  FILTER (?years > 0)
}
