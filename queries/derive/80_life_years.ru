# Gives each person the fg:birthYear and fg:deathYear that fg:lifeDates holds.
#
# "ca. 1661-1731" gives 1661 and 1731, "d. 1891" a death only, and "384-322 B.C." gives -384 and -322.
# Any other word ("active", "century", "A.H.") gives neither. A person with no life dates keeps the years stated.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>

DELETE { ?person ?property ?year } WHERE {
  ?person a fg:Person ; fg:lifeDates ?dates ; ?property ?year .
  FILTER (?property IN (fg:birthYear, fg:deathYear))
} ;

INSERT { ?person tmp:span ?span } WHERE {
  ?person a fg:Person ; fg:lifeDates ?dates .
  # Drop days, second guesses and "about".
  BIND (REPLACE(REPLACE(REPLACE(LCASE(STR(?dates)), "–", "-"),
    " (jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z.]*( [0-9]+)?| or [0-9]+", ""),
    "approximately|approx[.]|circa|ca[.]|[ (),]|\\[|\\]", "") AS ?bare)
  # "b. 1900" is "1900-", "d. 1950" is "-1950", and "19.." is no year.
  BIND (REPLACE(REPLACE(REPLACE(REPLACE(?bare,
    "^(b[.]|born)([0-9]+[?]?)[.]?$", "$2-"),
    "^(d[.]|died)", "-"),
    "(^|-)(1[0-9][0-9]?|20[0-9]?)[.?xu]+(-|$)", "$1?$3"),
    "[.?]", "") AS ?hyphenated)
  # Spell each era one way.
  BIND (REPLACE(REPLACE(?hyphenated, "bce?|vchr|fkr|avj-?c|prkr", "bc"), "ad|ce|nchr|ekr|apr?j-?c", "ad") AS ?span)
} ;

# What is left must be two years at most, around a hyphen.
DELETE { ?person tmp:span ?span } WHERE {
  ?person tmp:span ?span .
  FILTER (!REGEX(?span, "^([0-9]{1,4}(bc|ad)?)?-([0-9]{1,4}(bc|ad)?)?$"))
} ;

INSERT { ?person fg:birthYear ?year } WHERE {
  ?person tmp:span ?span .
  FILTER (!STRSTARTS(?span, "-"))
  BIND (xsd:integer(REPLACE(STRBEFORE(?span, "-"), "bc|ad", "")) * IF(CONTAINS(?span, "bc"), -1, 1) AS ?year)
} ;

INSERT { ?person fg:deathYear ?year } WHERE {
  ?person tmp:span ?span .
  FILTER (!STRENDS(?span, "-"))
  BIND (xsd:integer(REPLACE(STRAFTER(?span, "-"), "bc|ad", "")) * IF(STRENDS(?span, "bc"), -1, 1) AS ?year)
} ;

# A death before the birth, as in "1835-91", shows that the dates were misread.
DELETE { ?person fg:birthYear ?birth ; fg:deathYear ?death } WHERE {
  ?person tmp:span ?span ; fg:birthYear ?birth ; fg:deathYear ?death .
  FILTER (?death < ?birth)
} ;

DELETE WHERE { ?person tmp:span ?span }
