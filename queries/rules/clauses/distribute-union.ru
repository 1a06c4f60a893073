# A union that holds of everything, with an intersection among its operands, holds with each operand of that.
# needs: clause-counts
# before: SubClassOf(owl:Thing ObjectUnionOf(:A ObjectIntersectionOf(:B :C)))
# after:  SubClassOf(owl:Thing ObjectUnionOf(:A :B)) SubClassOf(owl:Thing ObjectUnionOf(:A :C))
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
DELETE { ?axiom a os:SubClassOf }
INSERT {
  ?part a os:SubClassOf ; os:sub owl:Thing ; os:super ?clause ; os:source ?axiom .
  ?clause a os:ObjectUnionOf ; os:operand ?kept
}
WHERE {
  # One intersection in each round. The result is the same whichever comes first.
  {
    SELECT ?axiom ?union ?chosen {
      {
        SELECT ?axiom ?union (MIN(STR(?any)) AS ?first) {
          ?axiom os:tooManyClauses false ; os:super ?union .
          ?union os:operand ?any .
          ?any a os:ObjectIntersectionOf
        }
        GROUP BY ?axiom ?union
      }
      ?union os:operand ?chosen FILTER (STR(?chosen) = ?first)
    }
  }
  ?union os:operand ?operand .
  ?chosen os:operand ?conjunct .
  BIND (IF(?operand = ?chosen, ?conjunct, ?operand) AS ?kept)
  BIND (IRI(CONCAT(STR(?axiom), "/with-", ENCODE_FOR_URI(STR(?conjunct)))) AS ?part)
  BIND (IRI(CONCAT(STR(?part), "/clause")) AS ?clause)
}
