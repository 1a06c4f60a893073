# A union on the left, also inside intersections and existentials, gives one axiom for each part. Unions side by side
# would multiply, and stay.
# needs: nested-unions
# before: SubClassOf(ObjectUnionOf(:A :B) :C)
# after:  SubClassOf(:A :C) SubClassOf(:B :C)
# before: SubClassOf(ObjectIntersectionOf(:A ObjectSomeValuesFrom(:p ObjectUnionOf(:B :C))) :D)
# after:  SubClassOf(ObjectIntersectionOf(:A ObjectSomeValuesFrom(:p :B)) :D)
#         SubClassOf(ObjectIntersectionOf(:A ObjectSomeValuesFrom(:p :C)) :D)
PREFIX os: <urn:ontostore:>
INSERT { ?toward os:isWayFrom ?e }
WHERE {
  SELECT ?e (SAMPLE(?part) AS ?toward) {
    {
      SELECT DISTINCT ?part {
        { ?part (os:operand|os:filler|a)+ os:ObjectUnionOf } UNION { ?part (os:operand|os:filler|a)+ os:DataUnionOf }
      }
    }
    ?e os:operand|os:filler ?part ; a ?kind .
    FILTER (?kind IN (os:ObjectIntersectionOf, os:ObjectSomeValuesFrom, os:DataSomeValuesFrom))
  }
  GROUP BY ?e
  HAVING (COUNT(?part) = 1)
} ;
DELETE { ?axiom a os:SubClassOf }
INSERT {
  ?case a os:SubClassOf ; os:sub ?newLeft ; os:super ?right ; os:source ?axiom .
  ?newUnion os:replacedBy ?operand .
  ?copy a ?kind ; os:property ?property ; ?slot ?newPart
}
WHERE {
  VALUES ?junction { os:ObjectUnionOf os:DataUnionOf }
  ?union a ?junction ; os:operand ?operand ; os:isWayFrom* ?left .
  ?axiom a os:SubClassOf ; os:sub ?left ; os:super ?right .
  MINUS { ?axiom os:tooManyUnions true }
  BIND (IRI(CONCAT(STR(?axiom), "/case-", ENCODE_FOR_URI(STR(?operand)))) AS ?case)
  BIND (IRI(CONCAT(STR(?case), "/", STR(?left))) AS ?newLeft)
  BIND (IRI(CONCAT(STR(?case), "/", STR(?union))) AS ?newUnion)
  OPTIONAL {
    ?union os:isWayFrom+ ?e .
    ?e a ?kind ; ?slot ?part .
    FILTER (?slot IN (os:operand, os:filler))
    OPTIONAL { ?e os:property ?property }
    OPTIONAL { ?part os:isWayFrom ?e BIND (true AS ?isOnWay) }
  }
  BIND (IRI(CONCAT(STR(?case), "/", STR(?e))) AS ?copy)
  BIND (IF(BOUND(?isOnWay), IRI(CONCAT(STR(?case), "/", STR(?part))), ?part) AS ?newPart)
}
