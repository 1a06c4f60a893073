# A name that an intersection on the right spells out is a superclass of each name on the left. The axiom stays.
# needs: nested-operands
# before: EquivalentClasses(:A ObjectIntersectionOf(:B ObjectComplementOf(:C)))
# after:  EquivalentClasses(:A ObjectIntersectionOf(:B ObjectComplementOf(:C))) SubClassOf(:A :B)
# before: DisjointUnion(:A :B :C)
# after:  DisjointUnion(:A :B :C) SubClassOf(:B :A) SubClassOf(:C :A)
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
INSERT { ?edge a os:SubClassOf ; os:sub ?class ; os:super ?part ; os:source ?axiom }
WHERE {
  {
    { ?axiom a os:SubClassOf ; os:sub ?left ; os:super ?right }
    UNION { ?axiom a os:DisjointUnion ; os:operand ?left ; os:class ?right }
    UNION {
      ?axiom a os:EquivalentClasses ; os:operand ?left, ?right .
      OPTIONAL { ?left a os:Class BIND (true AS ?leftIsName) }
      OPTIONAL { ?right a os:Class BIND (true AS ?rightIsName) }
      FILTER (?left != ?right && !(BOUND(?leftIsName) && BOUND(?rightIsName)))
    }
  }
  OPTIONAL { ?left a os:ObjectUnionOf ; os:nested ?member }
  OPTIONAL { ?right a os:ObjectIntersectionOf ; os:nested ?conjunct }
  BIND (COALESCE(?member, ?left) AS ?class)
  BIND (COALESCE(?conjunct, ?right) AS ?part)
  ?class a os:Class .
  ?part a os:Class .
  FILTER (?part != ?class && ?part != owl:Thing)
  MINUS { ?axiom os:sub ?class ; os:super ?part }
  BIND (IRI(CONCAT(STR(?axiom), "/above/", ENCODE_FOR_URI(STR(?class)), "/", ENCODE_FOR_URI(STR(?part)))) AS ?edge)
}
