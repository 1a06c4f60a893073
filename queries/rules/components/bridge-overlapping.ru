# Equivalences that share a member but not their annotations stay apart, and the pairs between them are added.
# needs: components
# before: EquivalentClasses(Annotation(rdfs:comment "old") :A :B) EquivalentClasses(:B :C)
# after:  EquivalentClasses(Annotation(rdfs:comment "old") :A :B) EquivalentClasses(:B :C)
#         EquivalentClasses(Annotation(rdfs:comment "old") :A :C)
PREFIX os: <urn:ontostore:>
INSERT { ?pair a ?kind ; os:operand ?x, ?y ; os:source ?component }
WHERE {
  { SELECT DISTINCT ?component ?kind ?x { ?one os:component ?component ; a ?kind ; os:operand ?x } }
  { SELECT DISTINCT ?component ?y { ?other os:component ?component ; os:operand ?y } }
  FILTER (STR(?x) < STR(?y))
  MINUS { ?stated os:component ?component ; os:operand ?x, ?y }
  BIND (IRI(CONCAT(STR(?component), "/", ENCODE_FOR_URI(STR(?x)), "/", ENCODE_FOR_URI(STR(?y)))) AS ?pair)
}
