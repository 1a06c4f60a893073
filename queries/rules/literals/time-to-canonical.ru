# A time is written as xsd:dateTime, without idle zeros, with Z for +00:00. Its time zone is a part of its value.
# needs: lexical-forms
# before: DataPropertyAssertion(:d :a "2024-02-29T10:00:00.500+00:00"^^xsd:dateTimeStamp)
# after:  DataPropertyAssertion(:d :a "2024-02-29T10:00:00.5Z"^^xsd:dateTime)
# before: DataPropertyAssertion(:d :a "2024-01-31T10:00:00.0+01:00"^^xsd:dateTime)
# after:  DataPropertyAssertion(:d :a "2024-01-31T10:00:00+01:00"^^xsd:dateTime)
PREFIX os: <urn:ontostore:>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
DELETE { ?literal os:text ?text ; os:datatype ?type }
INSERT { ?literal os:text ?newText ; os:datatype xsd:dateTime }
WHERE {
  VALUES ?type { xsd:dateTime xsd:dateTimeStamp }
  ?literal os:datatype ?type ; os:text ?text .
  FILTER (REGEX(?text, "^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])T([01][0-9]|2[0-3])(:[0-5][0-9]){2}"))
  FILTER (REGEX(?text, "^.{19}([.][0-9]+)?(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?$") && !CONTAINS(?text, "\n"))
  FILTER (!REGEX(?text, "^.{5}((0[2469]|11)-31|02-30)"))
  BIND (REGEX(?text, "^(..(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)") AS ?isLeapYear)
  FILTER (?isLeapYear || SUBSTR(?text, 6, 5) != "02-29")
  BIND (REPLACE(?text, "^.{19}[.0-9]*", "") AS ?zone)
  FILTER (?zone != "" || ?type = xsd:dateTime)
  BIND (REPLACE(SUBSTR(?text, 1, STRLEN(?text) - STRLEN(?zone)), "^.{19}", "") AS ?fraction)
  BIND (IF(?zone IN ("+00:00", "-00:00"), "Z", ?zone) AS ?newZone)
  BIND (CONCAT(SUBSTR(?text, 1, 19), REPLACE(?fraction, "[.]?0+$", ""), ?newZone) AS ?newText)
  FILTER (?newText != ?text || ?type != xsd:dateTime)
}
