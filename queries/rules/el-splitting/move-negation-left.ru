# What the right side denies, alone or in a union, is a further condition on the left.
# needs: nested-unions
# before: SubClassOf(:A ObjectComplementOf(:B))
# after:  SubClassOf(ObjectIntersectionOf(:A :B) owl:Nothing)
# before: SubClassOf(:A ObjectUnionOf(ObjectComplementOf(:B) :C :D))
# after:  SubClassOf(ObjectIntersectionOf(:A :B) ObjectUnionOf(:C :D owl:Nothing))
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
DELETE { ?axiom os:sub ?left ; os:super ?right }
INSERT {
  ?axiom os:sub ?conditions ; os:super ?newRight .
  ?conditions a os:ObjectIntersectionOf ; os:operand ?left, ?denied .
  ?rest a os:ObjectUnionOf ; os:operand owl:Nothing, ?other
}
WHERE {
  ?axiom a os:SubClassOf ; os:sub ?left ; os:super ?right .
  MINUS { ?axiom os:tooManyUnions true }
  {
    SELECT ?right (MAX(?isOther) AS ?hasOthers) {
      { ?right a os:ObjectComplementOf BIND (0 AS ?isOther) }
      UNION
      {
        ?right a os:ObjectUnionOf ; os:operand ?operand .
        OPTIONAL { ?operand a ?complement FILTER (?complement = os:ObjectComplementOf) }
        BIND (IF(BOUND(?complement), 0, 1) AS ?isOther)
      }
    }
    GROUP BY ?right
    HAVING (MIN(?isOther) = 0)
  }
  {
    SELECT ?right ?denied ?other {
      { ?right a os:ObjectComplementOf ; os:operand ?denied }
      UNION
      { ?right a os:ObjectUnionOf ; os:operand ?not . ?not a os:ObjectComplementOf ; os:operand ?denied }
      UNION
      { ?right a os:ObjectUnionOf ; os:operand ?other MINUS { ?other a os:ObjectComplementOf } }
    }
  }
  BIND (IRI(CONCAT(STR(?axiom), "/conditions")) AS ?conditions)
  BIND (IRI(CONCAT(STR(?axiom), "/rest")) AS ?rest)
  BIND (IF(?hasOthers = 1, ?rest, owl:Nothing) AS ?newRight)
}
