# Integers of every type and decimals share their values. Each is written as the shortest xsd:integer or xsd:decimal.
# needs: lexical-forms
# before: DataPropertyAssertion(:d :a "+005"^^xsd:byte) DataPropertyAssertion(:e :a "-0.0"^^xsd:decimal)
# after:  DataPropertyAssertion(:d :a "5"^^xsd:integer) DataPropertyAssertion(:e :a "0"^^xsd:integer)
# before: DataPropertyAssertion(:d :a "-.50"^^xsd:decimal) DataPropertyAssertion(:e :a "0128"^^xsd:byte)
# after:  DataPropertyAssertion(:d :a "-0.5"^^xsd:decimal) DataPropertyAssertion(:e :a "0128"^^xsd:byte)
PREFIX os: <urn:ontostore:>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
DELETE { ?literal os:text ?text ; os:datatype ?type }
INSERT { ?literal os:text ?newText ; os:datatype ?newType }
WHERE {
  # The greatest magnitude below and above zero. All is done on text, since a store's numbers have bounds.
  VALUES (?type ?below ?above) {
    (xsd:decimal "any" "any")
    (xsd:integer "any" "any")
    (xsd:nonNegativeInteger "0" "any")
    (xsd:positiveInteger "0" "any")
    (xsd:nonPositiveInteger "any" "0")
    (xsd:negativeInteger "any" "0")
    (xsd:long "9223372036854775808" "9223372036854775807")
    (xsd:int "2147483648" "2147483647")
    (xsd:short "32768" "32767")
    (xsd:byte "128" "127")
    (xsd:unsignedLong "0" "18446744073709551615")
    (xsd:unsignedInt "0" "4294967295")
    (xsd:unsignedShort "0" "65535")
    (xsd:unsignedByte "0" "255")
  }
  ?literal os:datatype ?type ; os:text ?text .
  FILTER (REGEX(?text, "^[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)$") && !CONTAINS(?text, "\n"))
  FILTER (?type = xsd:decimal || !CONTAINS(?text, "."))
  BIND (REPLACE(STRBEFORE(CONCAT(?text, "."), "."), "^[+0-]+", "") AS ?digits)
  BIND (IF(?digits = "", "0", ?digits) AS ?whole)
  BIND (REPLACE(STRAFTER(?text, "."), "0+$", "") AS ?fraction)
  BIND (IF(STRSTARTS(?text, "-") && CONCAT(?digits, ?fraction) != "", "-", "") AS ?sign)
  BIND (IF(?sign = "-", ?below, ?above) AS ?most)
  FILTER (?most = "any" || STRLEN(?whole) < STRLEN(?most) || (STRLEN(?whole) = STRLEN(?most) && ?whole <= ?most))
  FILTER (?digits != "" || ?type NOT IN (xsd:positiveInteger, xsd:negativeInteger))
  BIND (CONCAT(?sign, ?whole, IF(?fraction = "", "", "."), ?fraction) AS ?newText)
  BIND (IF(?fraction = "", xsd:integer, xsd:decimal) AS ?newType)
  FILTER (?newText != ?text || ?newType != ?type)
}
