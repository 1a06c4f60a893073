# A property that stands twice in a disjointness is empty. Tools that keep members in a set would not see that.
# before: DisjointObjectProperties(:p :p :q)
# after:  DisjointObjectProperties(:p :q) SubObjectPropertyOf(:p owl:bottomObjectProperty)
# before: DisjointDataProperties(:d :d)
# after:  SubDataPropertyOf(:d owl:bottomDataProperty)
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
DELETE { ?axiom os:repeated ?member ; a ?spent }
INSERT { ?emptiness a ?inclusion ; os:sub ?member ; os:super ?bottom ; os:source ?axiom }
WHERE {
  VALUES (?kind ?inclusion ?bottom) {
    (os:DisjointObjectProperties os:SubObjectPropertyOf owl:bottomObjectProperty)
    (os:DisjointDataProperties os:SubDataPropertyOf owl:bottomDataProperty)
  }
  ?axiom a ?kind ; os:repeated ?member .
  OPTIONAL { ?axiom os:width ?width }
  BIND (IF(COALESCE(?width, 0) = 2, ?kind, ?none) AS ?spent)
  BIND (IRI(CONCAT(STR(?axiom), "/empty-", ENCODE_FOR_URI(STR(?member)))) AS ?emptiness)
}
