# Unions and intersections that alternate for many levels are distributed all at once, and not a level in each round.
# needs: clause-counts
# before: SubClassOf(owl:Thing ObjectUnionOf(:A ObjectIntersectionOf(:B ObjectUnionOf(:C
#           ObjectIntersectionOf(:D ObjectUnionOf(:E ObjectIntersectionOf(:F :G)))))))
# after:  SubClassOf(owl:Thing ObjectUnionOf(:A :B)) SubClassOf(owl:Thing ObjectUnionOf(:A :C :D))
#         SubClassOf(owl:Thing ObjectUnionOf(:A :C :E :F)) SubClassOf(owl:Thing ObjectUnionOf(:A :C :E :G))
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
DELETE { ?axiom a os:SubClassOf }
INSERT {
  ?part a os:SubClassOf ; os:sub owl:Thing ; os:super ?clause ; os:source ?axiom .
  ?clause a os:ObjectUnionOf ; os:operand ?conjunct, ?disjunct
}
WHERE {
  # Each conjunct makes a clause with the disjuncts of its own level and of those around it.
  {
    SELECT ?axiom ?disjunct (MIN(?outer) AS ?from) {
      ?axiom os:level ?around . ?around os:position ?outer ; os:disjunct ?disjunct
    }
    GROUP BY ?axiom ?disjunct
  }
  {
    SELECT ?axiom ?at ?conjunct ?part ?clause {
      ?axiom os:level ?level . ?level os:position ?at ; os:conjunct ?conjunct .
      BIND (IRI(CONCAT(STR(?level), "/with-", ENCODE_FOR_URI(STR(?conjunct)))) AS ?part)
      BIND (IRI(CONCAT(STR(?part), "/clause")) AS ?clause)
    }
  }
  FILTER (?from <= ?at)
}
