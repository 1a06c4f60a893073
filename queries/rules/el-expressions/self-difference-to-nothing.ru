# An individual that differs from itself cannot exist. Tools that keep members in a set would not see that.
# before: DifferentIndividuals(:a :a)
# after:  ClassAssertion(owl:Nothing :a)
# before: DifferentIndividuals(:a :a :b)
# after:  DifferentIndividuals(:a :b) ClassAssertion(owl:Nothing :a)
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
DELETE { ?axiom os:repeated ?member ; a ?spent }
INSERT { ?emptiness a os:ClassAssertion ; os:class owl:Nothing ; os:individual ?member ; os:source ?axiom }
WHERE {
  ?axiom a os:DifferentIndividuals ; os:repeated ?member .
  OPTIONAL { ?axiom os:width ?width }
  BIND (IF(COALESCE(?width, 0) = 2, os:DifferentIndividuals, ?none) AS ?spent)
  BIND (IRI(CONCAT(STR(?axiom), "/empty-", ENCODE_FOR_URI(STR(?member)))) AS ?emptiness)
}
