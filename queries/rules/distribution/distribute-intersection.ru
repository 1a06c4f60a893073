# An intersection with a union among its operands is a union of intersections, if they are few enough.
# needs: disjunct-counts
# before: SubClassOf(:A ObjectIntersectionOf(:B ObjectUnionOf(:C :D)))
# after:  SubClassOf(:A ObjectUnionOf(ObjectIntersectionOf(:B :C) ObjectIntersectionOf(:B :D)))
# before: DatatypeDefinition(:T DataIntersectionOf(:U DataUnionOf(xsd:int xsd:string)))
# after:  DatatypeDefinition(:T DataUnionOf(DataIntersectionOf(:U xsd:int) DataIntersectionOf(:U xsd:string)))
PREFIX os: <urn:ontostore:>
DELETE { ?e a ?intersection ; os:operand ?operand }
INSERT { ?e a ?union ; os:operand ?disjunct . ?disjunct a ?intersection ; os:operand ?kept }
WHERE {
  # One union in each round. The result is the same whichever comes first.
  {
    SELECT ?e ?intersection ?union ?chosen {
      {
        SELECT ?e ?intersection ?union (MIN(STR(?any)) AS ?first) {
          VALUES (?intersection ?union) {
            (os:ObjectIntersectionOf os:ObjectUnionOf)
            (os:DataIntersectionOf os:DataUnionOf)
          }
          ?e a ?intersection ; os:operand ?any .
          ?any a ?union .
          MINUS { ?e os:tooManyDisjuncts true }
        }
        GROUP BY ?e ?intersection ?union
      }
      ?e os:operand ?chosen FILTER (STR(?chosen) = ?first)
    }
  }
  ?e os:operand ?operand .
  ?chosen os:operand ?alternative .
  BIND (IF(?operand = ?chosen, ?alternative, ?operand) AS ?part)
  # An alternative that is an intersection gives its operands, so that each round halves the levels.
  OPTIONAL { ?part a ?intersection ; os:operand ?inner }
  BIND (COALESCE(?inner, ?part) AS ?kept)
  BIND (IRI(CONCAT(STR(?e), "/with-", ENCODE_FOR_URI(STR(?alternative)))) AS ?disjunct)
}
