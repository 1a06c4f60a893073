# What one side denies crosses to the other. On the left, a universal restriction denies an existential one.
# before: SubClassOf(ObjectIntersectionOf(:A ObjectComplementOf(:B)) ObjectUnionOf(:C ObjectComplementOf(:D)))
# after:  SubClassOf(ObjectIntersectionOf(:A :D owl:Thing) ObjectUnionOf(:B :C owl:Nothing))
# before: SubClassOf(ObjectAllValuesFrom(:p :A) :B)
# after:  SubClassOf(ObjectIntersectionOf(owl:Thing owl:Thing)
#           ObjectUnionOf(:B ObjectSomeValuesFrom(:p ObjectComplementOf(:A)) owl:Nothing))
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
DELETE { ?axiom ?side ?whole }
INSERT {
  ?axiom ?side ?here .
  ?here a ?junction ; os:operand ?neutral, ?staying .
  ?across os:operand ?denied, ?exception .
  ?exception a os:ObjectSomeValuesFrom ; os:property ?property ; os:filler ?outside .
  ?outside a os:ObjectComplementOf ; os:operand ?filler
}
WHERE {
  {
    SELECT DISTINCT ?axiom {
      VALUES (?anySide ?anyJunction ?denial) {
        (os:sub os:ObjectIntersectionOf os:ObjectComplementOf)
        (os:sub os:ObjectIntersectionOf os:ObjectAllValuesFrom)
        (os:super os:ObjectUnionOf os:ObjectComplementOf)
      }
      { ?axiom a os:SubClassOf ; ?anySide ?e . ?e a ?denial }
      UNION
      { ?axiom a os:SubClassOf ; ?anySide ?e . ?e a ?anyJunction ; os:operand ?any . ?any a ?denial }
    }
  }
  VALUES (?side ?junction ?neutral ?suffix ?otherSuffix) {
    (os:sub os:ObjectIntersectionOf owl:Thing "/conditions" "/options")
    (os:super os:ObjectUnionOf owl:Nothing "/options" "/conditions")
  }
  ?axiom ?side ?whole .
  OPTIONAL {
    SELECT ?whole ?junction ?operand {
      VALUES ?junction { os:ObjectIntersectionOf os:ObjectUnionOf }
      ?whole a ?junction ; os:operand ?operand
    }
  }
  BIND (COALESCE(?operand, ?whole) AS ?part)
  OPTIONAL { ?part a os:ObjectComplementOf ; os:operand ?denied }
  OPTIONAL { ?part a os:ObjectAllValuesFrom ; os:property ?property ; os:filler ?filler }
  BIND (IF(BOUND(?filler) && ?side = os:sub, IRI(CONCAT(STR(?part), "/exception")), ?none) AS ?exception)
  BIND (IF(BOUND(?filler) && ?side = os:sub, IRI(CONCAT(STR(?part), "/exception/outside")), ?none) AS ?outside)
  BIND (IF(BOUND(?denied) || BOUND(?exception), ?none, ?part) AS ?staying)
  BIND (IRI(CONCAT(STR(?axiom), ?suffix)) AS ?here)
  BIND (IRI(CONCAT(STR(?axiom), ?otherSuffix)) AS ?across)
}
