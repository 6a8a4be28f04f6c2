# Gives each manifestation an fg:publisherName for each fg:publisher: a form under which publishers can be counted.
# It depends on that one statement alone, and leaves apart what it cannot be sure of. A placeholder gives none.
# frbrgraph reads the REPLACE steps from this file, so each stays on a line of its own.
# They say (?i) to ignore case, because rdflib ignores the flag "i" of REPLACE.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>

DELETE WHERE { ?manifestation fg:publisherName ?name } ;

INSERT { ?manifestation fg:publisherName ?name } WHERE {
  ?manifestation a fg:Manifestation ; fg:publisher ?statement .
  BIND (STR(?statement) AS ?n0)
  # The cataloguer's marks: [Gull?], "Gull", Gull [etc.], Gull ...
  BIND (REPLACE(?n0, "\\[(etc|sic|u\\. ?a)\\.?\\]|[\\[\\]?\"«»“”„…]|\\.\\.\\.", "") AS ?n1)
  BIND (REPLACE(?n1, "[ \t\r\n]+", " ") AS ?n2)
  BIND (REPLACE(?n2, "^[ ,:;]+|[ ,:;/]+$", "") AS ?n3)
  # What the firm did: Printed for Gull; Gull, distributor
  BIND (REPLACE(?n3, "(?i)^((published|distributed|sold|for sale) by|printed (by|for)|chez) (the )?|,? distributors?$|, (publishers?|[eé]diteurs?)$", "") AS ?n4)
  # No name: s.n., publisher not identified, and their like in other languages
  BIND (REPLACE(?n4, "(?i)^(s\\.? ?[nle]|n\\. ?[pn]|s\\. ?l\\.[ :,]*s\\. ?n|o\\. ?v|[bd]\\. ?[inmw]|б\\. ?и|[ḥh]\\. ?mo?\\. ?l|ח\\.? ?מו?\\.? ?ל|د\\. ?ن|sine nomine|unknown|no publisher|publisher unknown|出版者不[明详詳])[. ]*$|^.*(not identified|non identifi|no identificad|nicht ermittelbar|tuntematon).*$", "") AS ?n5)
  # A word that points back to the heading is another body in each record: The Society, The author
  BIND (REPLACE(?n5, "(?i)^(the |l['’]|l[ae] )?(authors?|auteur|academy|administration|agency|association|board|bureau|cent(er|re)|college|commission|committee|company|congress|corporation|corps|council|department|dept|division|foundation|gallery|institute|institution|laboratory|library|ministry|museum|office|press|program|school|service|society|survey|university)\\.?$", "") AS ?n6)
  # One way to write initials, "and" and the usual abbreviations: A.B. Gull & Tern
  BIND (REPLACE(?n6, "^[Tt]he ", "") AS ?n7)
  BIND (REPLACE(?n7, "([A-ZÀ-Þ]\\.) ([A-ZÀ-Þ]\\.)", "$1$2") AS ?n8)
  BIND (REPLACE(?n8, "([A-ZÀ-Þ]\\.) ([A-ZÀ-Þ]\\.)", "$1$2") AS ?n9)
  BIND (REPLACE(?n9, "([A-ZÀ-Þ]\\.)([A-ZÀ-Þ][a-zß-ÿ])", "$1 $2") AS ?n10)
  BIND (REPLACE(?n10, ",? (and|und|&) ", " & ") AS ?n11)
  BIND (REPLACE(?n11, "(?i)dept\\.", "Department") AS ?n12)
  BIND (REPLACE(?n12, "(?i)govt?\\. ", "Government ") AS ?n13)
  BIND (REPLACE(?n13, "(?i) Print\\. Off(\\.|ice|$)", " Printing Office") AS ?n14)
  BIND (REPLACE(?n14, "(?i) univ(\\.|ersity) pr(ess|\\.|$)", " University Press") AS ?n15)
  # The legal form and the heirs: Gull & Co., Inc.; Gull's Sons; Gull-Verlag
  BIND (REPLACE(?n15, "(?i)(,? (inc|incorporated|ltda?|limited|llc|plc|pty|pvt|gmbh|kg|s\\.a|s\\.p\\.a|b\\.v|oy)\\.?)+$", "") AS ?n16)
  BIND (REPLACE(?n16, "(?i)(,? (& |et )?(co|company|cie)| & (sons?|brothers|bros)|['’]s sons)\\.?$", "") AS ?n17)
  BIND (REPLACE(?n17, "(?i)-verlag$|([^r]|[^e]r|[^h]er) verlag$", "$1") AS ?n18)
  BIND (REPLACE(?n18, "(?i) (publ?\\.?|publishing)$", " Publishing") AS ?n19)
  BIND (REPLACE(?n19, "[ ,.]+$", "") AS ?n20)
  BIND (REPLACE(?n20, "(\\.[A-Z])$", "$1.") AS ?n21)
  # Initials before a word that is no surname are the name itself: A.B.C. Press is ABC Press
  BIND (REPLACE(?n21, "^([A-Z])\\.(([A-Z])\\.)?(([A-Z])\\.)?(([A-Z])\\.)? (Press|Presse|Books|Media|Music|Records|Films|Video|Group|International|Associates|Institute|Foundation|Library|Museum|University|College|Society|Services?|Corp|Corporation|Enterprises|Productions|Print[a-z]*|Publi[a-z]+|[EÉ]di[tcz][a-z]+)$", "$1$3$5$7 $8") AS ?n22)
  # Initials before a lone surname go, with any forename: A.B. Gull, Anna B. Gull. Several that begin with U
  # mostly stand for a union of states or nations, and stay.
  BIND (REPLACE(?n22, "^(([A-ZÀ-Þ][a-zß-ž]+ )?[A-ZÀ-Þ]\\.|([A-ZÀ-Þ][a-zß-ž]+ )?[A-TV-ZÀ-Þ]\\.(-?[A-ZÀ-Þ]\\.)+) ([A-ZÀ-Þ][a-zß-ž][^ .,]+)$", "$5") AS ?n23)
  BIND (CONCAT(UCASE(SUBSTR(?n23, 1, 1)), SUBSTR(?n23, 2)) AS ?name)
  FILTER (?name != "")
}
