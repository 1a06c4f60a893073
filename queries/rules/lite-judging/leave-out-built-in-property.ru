# The top and bottom properties have a meaning that counting does not capture.
# needs: leaving-out
# before: SubClassOf(:A ObjectMinCardinality(1 owl:topObjectProperty))
# after:  nothing
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
INSERT { ?axiom os:leftOut "the lite form has no top or bottom property" }
WHERE {
  ?axiom os:source ?axiom ; (os:sub|os:super|os:operand|os:property)+ ?property
  FILTER (?property IN (owl:topObjectProperty, owl:bottomObjectProperty, owl:topDataProperty, owl:bottomDataProperty))
}
