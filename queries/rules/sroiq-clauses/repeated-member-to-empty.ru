# A class that stands twice in a disjointness is empty. Tools that keep members in a set would not see that.
# before: DisjointClasses(:A :A :B :C)
# after:  DisjointClasses(:A :B :C) SubClassOf(:A owl:Nothing)
# before: DisjointClasses(:A :A)
# after:  SubClassOf(:A owl:Nothing)
# before: DisjointUnion(:U :A :A :B)
# after:  DisjointUnion(:U :A :B) SubClassOf(:A owl:Nothing)
# before: DisjointUnion(:U :A :A)
# after:  EquivalentClasses(:U :A) SubClassOf(:A owl:Nothing)
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
DELETE { ?axiom os:repeated ?member ; a ?spent }
INSERT {
  ?emptiness a os:SubClassOf ; os:sub ?member ; os:super owl:Nothing ; os:source ?axiom .
  ?definition a os:EquivalentClasses ; os:operand ?whole, ?member ; os:source ?axiom
}
WHERE {
  ?axiom os:repeated ?member ; a ?kind .
  FILTER (?kind IN (os:DisjointClasses, os:DisjointUnion))
  OPTIONAL { ?axiom os:width ?width }
  OPTIONAL { ?axiom os:class ?whole }
  # One member alone is disjoint from nothing.
  BIND (IF(COALESCE(?width, 0) = 2, ?kind, ?none) AS ?spent)
  BIND (IF(COALESCE(?width, 0) = 2 && BOUND(?whole), IRI(CONCAT(STR(?axiom), "/lone")), ?none) AS ?definition)
  BIND (IRI(CONCAT(STR(?axiom), "/empty-", ENCODE_FOR_URI(STR(?member)))) AS ?emptiness)
}
