# Gives each manifestation an fg:publisherName for each fg:publisher: a form under which publishers can be counted.
# It depends on that one statement alone, and leaves apart what it cannot be sure of. A placeholder gives none.
# frbrgraph reads the REPLACE steps from this file, so each stays on a line of its own.
# They say (?i) to ignore case, because rdflib ignores the flag "i" of REPLACE.
# They come a few to a pass, because Virtuoso cannot plan a long chain.
# [^ -`] is a small letter or any letter beyond ASCII, and [^ -@\[-~] a capital or such a letter.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>

DELETE WHERE { ?manifestation fg:publisherName ?name } ;

INSERT { ?manifestation fg:publisherName ?new } WHERE {
  ?manifestation a fg:Manifestation ; fg:publisher ?statement .
  # Virtuoso 7.2, known by a REPLACE that loses the tag, garbles text beyond ASCII. There such text gives no name.
  FILTER (LANG(REPLACE("a"@en, "a", "b")) = "en" || !REGEX(STR(?statement), "[^ -~]"))
  BIND (STR(?statement) AS ?old)
  # The cataloguer's marks: [Gull?], "Gull", Gull [etc.], Gull ...
  BIND (REPLACE(?old, "\\[(etc|sic|u\\. ?a)\\.?\\]|[\\[\\]?\"]|«|»|“|”|„|…|\\.\\.\\.", "") AS ?step1)
  BIND (REPLACE(?step1, "[ \t\r\n]+", " ") AS ?step2)
  BIND (REPLACE(?step2, "^[ ,:;]+|[ ,:;/]+$", "") AS ?new)
} ;

DELETE { ?manifestation fg:publisherName ?old } INSERT { ?manifestation fg:publisherName ?new } WHERE {
  ?manifestation fg:publisherName ?old .
  # What the firm did: Printed for Gull; Gull, distributor
  BIND (REPLACE(?old, "(?i)^((published|distributed|sold|for sale) by|printed (by|for)|chez) (the )?|,? distributors?$|, (publishers?|(e|é)diteurs?|editore?)$", "") AS ?step1)
  # No name: s.n., publisher not identified, and their like in other languages
  BIND (REPLACE(?step1, "(?i)^(s\\.? ?[nle]|n\\. ?[pn]|s\\. ?l\\.[ :,]*s\\. ?n|o\\. ?v|[bd]\\. ?[inmw]|(б|Б)\\. ?и|(ḥ|h)\\. ?mo?\\. ?l|ח\\.? ?(מו|מ)\\.? ?ל|د\\. ?ن|sine nomine|unknown|no publisher|publisher unknown|出版者不(明|详|詳))[. ]*$|^.*(not identified|non identifi|no identificad|nicht ermittelbar|tuntematon).*$", "") AS ?step2)
  # A word that points back to the heading is another body in each record: The Society, The author
  BIND (REPLACE(?step2, "(?i)^(the |l('|’)|l[ae] )?(authors?|auteur|academy|administration|agency|association|board|bureau|cent(er|re)|college|commission|committee|company|congress|corporation|corps|council|department|dept|division|foundation|gallery|institute|institution|laboratory|library|ministry|museum|office|press|program|school|service|society|survey|university)\\.?$", "") AS ?new)
} ;

DELETE { ?manifestation fg:publisherName ?old } INSERT { ?manifestation fg:publisherName ?new } WHERE {
  ?manifestation fg:publisherName ?old .
  # One way to write initials, "and" and the usual abbreviations: A.B. Gull & Tern
  BIND (REPLACE(?old, "^[Tt]he ", "") AS ?step1)
  BIND (REPLACE(?step1, "([A-Z]\\.) ([A-Z]\\.)", "$1$2") AS ?step2)
  BIND (REPLACE(?step2, "([A-Z]\\.) ([A-Z]\\.)", "$1$2") AS ?step3)
  BIND (REPLACE(?step3, "([A-Z]\\.)([A-Z][^ -`])", "$1 $2") AS ?step4)
  BIND (REPLACE(?step4, ",? (and|und|&) ", " & ") AS ?new)
} ;

DELETE { ?manifestation fg:publisherName ?old } INSERT { ?manifestation fg:publisherName ?new } WHERE {
  ?manifestation fg:publisherName ?old .
  BIND (REPLACE(?old, "(?i)dept\\.", "Department") AS ?step1)
  BIND (REPLACE(?step1, "(?i)govt?\\. ", "Government ") AS ?step2)
  BIND (REPLACE(?step2, "(?i) Print\\. Off(\\.|ice|$)", " Printing Office") AS ?step3)
  BIND (REPLACE(?step3, "(?i) univ(\\.|ersity) pr(ess|\\.|$)", " University Press") AS ?new)
} ;

DELETE { ?manifestation fg:publisherName ?old } INSERT { ?manifestation fg:publisherName ?new } WHERE {
  ?manifestation fg:publisherName ?old .
  # The legal form and the heirs: Gull & Co., Inc.; Gull's Sons; Gull-Verlag
  BIND (REPLACE(?old, "(?i)(,? (inc|incorporated|ltda?|limited|llc|plc|pty|pvt|gmbh|kg|s\\.a|s\\.p\\.a|b\\.v|oy)\\.?)+$", "") AS ?step1)
  BIND (REPLACE(?step1, "(?i)(,? (& |et )?(co|company|cie)| & (sons?|brothers|bros)|('|’)s sons)\\.?$", "") AS ?step2)
  BIND (REPLACE(?step2, "(?i)-verlag$|([^r]|[^e]r|[^h]er) verlag$", "$1") AS ?step3)
  BIND (REPLACE(?step3, "(?i) (publ?\\.?|publishing)$", " Publishing") AS ?new)
} ;

DELETE { ?manifestation fg:publisherName ?old } INSERT { ?manifestation fg:publisherName ?new } WHERE {
  ?manifestation fg:publisherName ?old .
  BIND (REPLACE(?old, "[ ,.]+$", "") AS ?step1)
  BIND (REPLACE(?step1, "(\\.[A-Z])$", "$1.") AS ?step2)
  # Initials before a word that is no surname are the name itself: A.B.C. Press is ABC Press
  BIND (REPLACE(?step2, "^([A-Z])\\.(([A-Z])\\.)?(([A-Z])\\.)?(([A-Z])\\.)? (Press|Presse|Books|Media|Music|Records|Films|Video|Group|International|Associates|Institute|Foundation|Library|Museum|University|College|Society|Services?|Corp|Corporation|Enterprises|Productions|Print[a-z]*|Publi[a-z]+|(E|É)di[tcz][a-z]+)$", "$1$3$5$7 $8") AS ?step3)
  # Initials before a lone surname go, with any forename: A.B. Gull, Anna B. Gull. Several that begin with U
  # mostly stand for a union of states or nations, and stay. So does one initial alone: relatives and namesakes
  # trade under one surname, and A. Gull may be another firm than A.B. Gull or C. Gull.
  BIND (REPLACE(?step3, "^(([A-Z][^ -`]+ )[A-Z]\\.|([A-Z][^ -`]+ )?[A-TV-Z]\\.(-?[A-Z]\\.)+) ([^ -@\\[-~][^ -`][^ .,]+)$", "$5") AS ?new)
} ;

DELETE { ?manifestation fg:publisherName ?old } INSERT { ?manifestation fg:publisherName ?new } WHERE {
  ?manifestation fg:publisherName ?old .
  FILTER (REGEX(?old, "^[a-z]"))
  BIND (CONCAT(UCASE(SUBSTR(?old, 1, 1)), SUBSTR(?old, 2)) AS ?new)
} ;

DELETE WHERE { ?manifestation fg:publisherName "" }
