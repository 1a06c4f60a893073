# A float or double is written with one digit before the point. It keeps its type, its digits and the sign of its zero.
# needs: lexical-forms
# before: DataPropertyAssertion(:d :a "+0150.0e-1"^^xsd:double) DataPropertyAssertion(:e :a "-0"^^xsd:float)
# after:  DataPropertyAssertion(:d :a "1.5E1"^^xsd:double) DataPropertyAssertion(:e :a "-0.0E0"^^xsd:float)
# before: DataPropertyAssertion(:d :a ".02"^^xsd:float) DataPropertyAssertion(:e :a "+INF"^^xsd:float)
# after:  DataPropertyAssertion(:d :a "2.0E-2"^^xsd:float) DataPropertyAssertion(:e :a "INF"^^xsd:float)
PREFIX os: <urn:ontostore:>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
DELETE { ?literal os:text ?text }
INSERT { ?literal os:text ?newText }
WHERE {
  VALUES ?type { xsd:float xsd:double }
  ?literal os:datatype ?type ; os:text ?text .
  FILTER (REGEX(?text, "^([+]INF|[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]{1,9})?)$") && !CONTAINS(?text, "\n"))
  BIND (REPLACE(STRBEFORE(CONCAT(UCASE(?text), "E"), "E"), "^[+-]", "") AS ?mantissa)
  BIND (IF(CONTAINS(UCASE(?text), "E"), xsd:integer(STRAFTER(UCASE(?text), "E")), 0) AS ?power)
  BIND (REPLACE(REPLACE(?mantissa, "[.]", ""), "^0+", "") AS ?padded)
  BIND (REPLACE(?padded, "0+$", "") AS ?digits)
  BIND (IF(?digits = "", 0, (?power + STRLEN(?padded)) - (STRLEN(STRAFTER(?mantissa, ".")) + 1)) AS ?exponent)
  BIND (IF(STRLEN(?digits) > 1, ?digits, SUBSTR(CONCAT(?digits, "00"), 1, 2)) AS ?shown)
  BIND (IF(STRSTARTS(?text, "-"), "-", "") AS ?sign)
  BIND (CONCAT(?sign, SUBSTR(?shown, 1, 1), ".", SUBSTR(?shown, 2), "E", STR(?exponent)) AS ?number)
  BIND (IF(?text = "+INF", "INF", ?number) AS ?newText)
  FILTER (?newText != ?text)
}
