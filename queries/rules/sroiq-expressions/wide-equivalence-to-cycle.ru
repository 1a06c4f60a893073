# An equivalence that is too wide for pairs becomes one cycle of inclusions, in the order of its members' content.
# needs: ranks
# limit:  width=2
# before: EquivalentClasses(:A :B :C)
# after:  SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :A)
PREFIX os: <urn:ontostore:>
DELETE { ?axiom a ?kind }
INSERT { ?step a ?inclusion ; ?side ?member ; os:source ?axiom }
WHERE {
  VALUES (?kind ?inclusion) {
    (os:EquivalentClasses os:SubClassOf)
    (os:EquivalentObjectProperties os:SubObjectPropertyOf)
    (os:EquivalentDataProperties os:SubDataPropertyOf)
  }
  { SELECT ?axiom (COUNT(?any) AS ?width) { ?axiom os:tooWide true ; os:ranked ?any } GROUP BY ?axiom }
  ?axiom a ?kind ; os:ranked ?link .
  ?link os:position ?at ; os:value ?member .
  VALUES ?side { os:sub os:super }
  BIND (IF(?side = os:sub, ?at, IF(?at = 1, ?width, ?at - 1)) AS ?number)
  BIND (IRI(CONCAT(STR(?axiom), "/step-", STR(?number))) AS ?step)
}
