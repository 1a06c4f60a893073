# A restriction that asks for at least one value gives an existential restriction to each name in its filler. The axiom stays.
# needs: nested-operands
# before: SubClassOf(:A ObjectExactCardinality(2 :p :B))
# after:  SubClassOf(:A ObjectExactCardinality(2 :p :B)) SubClassOf(:A ObjectSomeValuesFrom(:p :B))
# before: EquivalentClasses(:A ObjectSomeValuesFrom(:p ObjectIntersectionOf(:B ObjectComplementOf(:C))))
# after:  EquivalentClasses(:A ObjectSomeValuesFrom(:p ObjectIntersectionOf(:B ObjectComplementOf(:C)))) SubClassOf(:A ObjectSomeValuesFrom(:p :B))
PREFIX os: <urn:ontostore:>
INSERT {
  ?edge a os:SubClassOf ; os:sub ?class ; os:super ?some ; os:source ?axiom .
  ?some a os:ObjectSomeValuesFrom ; os:property ?property ; os:filler ?target
}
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
  {
    { ?part a os:ObjectSomeValuesFrom ; os:property ?property ; os:filler ?filler }
    UNION {
      VALUES ?kind { os:ObjectMinCardinality os:ObjectExactCardinality }
      ?part a ?kind ; os:property ?property ; os:filler ?filler
      MINUS { ?part os:cardinality 0 }
    }
    UNION {
      ?part a os:ObjectComplementOf ; os:operand ?bound .
      ?bound a os:ObjectMaxCardinality ; os:property ?property ; os:filler ?filler
    }
    OPTIONAL { ?filler a os:ObjectIntersectionOf ; os:nested ?inner }
    BIND (COALESCE(?inner, ?filler) AS ?target)
  }
  ?target a os:Class .
  ?property a os:ObjectProperty .
  MINUS { ?axiom os:sub ?class ; os:super ?part . ?part a os:ObjectSomeValuesFrom ; os:filler ?target }
  BIND (CONCAT(ENCODE_FOR_URI(STR(?property)), "/", ENCODE_FOR_URI(STR(?target))) AS ?link)
  BIND (IRI(CONCAT(STR(?axiom), "/linked/", ENCODE_FOR_URI(STR(?class)), "/", ?link)) AS ?edge)
  BIND (IRI(CONCAT(STR(?axiom), "/some/", ?link)) AS ?some)
}
