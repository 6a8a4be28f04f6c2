# Ranks each language tag in use for the readers of each other one (Yee 0.9). The lowest distance is best:
# the same tag; another form of the language; its script, where a language is not known; untagged; English.

PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT { tmp:Graph tmp:language "", ?tag } WHERE {
  { ?pattern tmp:part ?part } UNION { ?pattern tmp:variant ?part }
  ?entity ?part ?value .
  BIND (IF(isLiteral(?value), LCASE(LANG(?value)), "") AS ?tag)
} ;

INSERT { [] tmp:code ?tag ; tmp:primary ?primary } WHERE {
  tmp:Graph tmp:language ?tag .
  BIND (STRBEFORE(CONCAT(?tag, "-"), "-") AS ?primary)
} ;

# Which tags STRLANG can write. Virtuoso 7.2 stops at any but one of two letters, and is known by a REPLACE that
# loses its argument's tag.
INSERT { tmp:Graph tmp:writes ?tag } WHERE {
  tmp:Graph tmp:language ?tag .
  FILTER (STRLEN(?tag) <= 2 || LANG(REPLACE("a"@en, "a", "b")) = "en")
} ;

# The script that a tag names, or else its language's usual one. The table has the languages of ISO 639-2.
INSERT { ?language tmp:script ?script } WHERE {
  ?language tmp:code ?tag .
  FILTER (REGEX(?tag, "^[a-z]+-[a-z]{4}(-|$)"))
  BIND (SUBSTR(STRAFTER(?tag, "-"), 1, 4) AS ?named)
  BIND (IF(?named IN ("hans", "hant", "jpan"), "hani", IF(?named = "kore", "hang", ?named)) AS ?script)
} ;

INSERT { ?language tmp:script ?script } WHERE {
  VALUES (?script ?languages) {
    ("cyrl" " ab ady alt av ba be bg bua ce chm crh cu cv dar inh kaa kbd kk krc kum kv ky lez mdf mk mn myv nog os ru sah sel sr tg tt tyv udm uk xal ")
    ("deva" " anp awa bh bho bra doi gon hi him kok kru mag mai mr mwr ne new raj sa ")
    ("arab" " ar bal bej chg fa ks lah ota ps sd ug ur ") ("ethi" " am byn gez ti tig wal ")
    ("hebr" " he jpr jrb lad yi ") ("hani" " cmn ja yue zh ") ("beng" " as bn mni ") ("cans" " cr iu oj ")
    ("grek" " el grc ") ("mymr" " my shn ") ("sinh" " pi si ") ("syrc" " syc syr ") ("tfng" " zen zgh ")
    ("tibt" " bo dz ") ("xsux" " akk hit ") ("armi" " arc ") ("armn" " hy ") ("avst" " ae ") ("bali" " kaw ")
    ("brah" " kho ") ("cher" " chr ") ("copt" " cop ") ("egyp" " egy ") ("geor" " ka ") ("goth" " got ")
    ("gujr" " gu ") ("guru" " pa ") ("hang" " ko ") ("kana" " ain ") ("khar" " pra ") ("khmr" " km ")
    ("knda" " kn ") ("laoo" " lo ") ("latg" " mga ") ("mlym" " ml ") ("mong" " mnc ") ("newa" " nwc ")
    ("nkoo" " nqo ") ("olck" " sat ") ("orya" " or ") ("osge" " osa ") ("phli" " pal ") ("phnx" " phn ")
    ("runr" " non ") ("samr" " sam ") ("sogd" " sog ") ("taml" " ta ") ("telu" " te ") ("thaa" " dv ")
    ("thai" " th ") ("ugar" " uga ") ("vaii" " vai ") ("xpeo" " peo ") ("yiii" " ii ")
  }
  ?language tmp:primary ?primary .
  FILTER (CONTAINS(?languages, CONCAT(" ", ?primary, " ")))
  FILTER NOT EXISTS { ?language tmp:script ?named }
} ;

INSERT { ?language tmp:script "latn" } WHERE {
  ?language tmp:code ?tag FILTER NOT EXISTS { ?language tmp:script ?other }
} ;

INSERT { [] tmp:wanted ?wanted ; tmp:offered ?tag ; tmp:distance ?distance } WHERE {
  ?reader tmp:code ?wanted ; tmp:primary ?wantedLanguage ; tmp:script ?wantedScript .
  ?text tmp:code ?tag ; tmp:primary ?language ; tmp:script ?script .
  BIND (
    IF(?tag = ?wanted, "0",
    IF(?tag = "", "5",
    IF(?language = ?wantedLanguage && ?language != "und",
       IF(?script = ?wantedScript, IF(STRSTARTS(?wanted, CONCAT(?tag, "-")), "1", "2"),
                                   IF(STRENDS(?wanted, "-latn"), "6", "3")),
    IF(CONCAT(?language, " ", ?wantedLanguage) IN ("no nb", "no nn", "nb no", "nn no"), "3",
    IF(?wanted != "" && ?script = ?wantedScript && (?language = "und" || ?wantedLanguage = "und"),
       IF(?script != "latn" || CONTAINS(?tag, "-latn"), "4", "6"),
    IF(?language = "en", "7", "8")))))) AS ?distance)
}
