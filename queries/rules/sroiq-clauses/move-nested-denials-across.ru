# Denials that would cross from side to side for many levels, one in each round, cross all at once.
# needs: crossings
# before: SubClassOf(:A ObjectComplementOf(ObjectIntersectionOf(:B ObjectComplementOf(ObjectUnionOf(:C
#           ObjectComplementOf(ObjectIntersectionOf(:D ObjectComplementOf(ObjectUnionOf(:E ObjectComplementOf(
#           ObjectIntersectionOf(:F ObjectComplementOf(:G))))))))))))
# after:  SubClassOf(ObjectIntersectionOf(:A :B :D :F owl:Thing) ObjectUnionOf(:C :E :G owl:Nothing))
PREFIX os: <urn:ontostore:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
DELETE { ?axiom os:sub ?left ; os:super ?right }
INSERT {
  ?axiom os:sub ?conditions ; os:super ?options .
  ?conditions a os:ObjectIntersectionOf ; os:operand owl:Thing, ?condition .
  ?options a os:ObjectUnionOf ; os:operand owl:Nothing, ?option
}
WHERE {
  { ?axiom os:endsOnLeft ?condition } UNION { ?axiom os:endsOnRight ?option }
  ?axiom os:sub ?left ; os:super ?right .
  BIND (IRI(CONCAT(STR(?axiom), "/all-conditions")) AS ?conditions)
  BIND (IRI(CONCAT(STR(?axiom), "/all-options")) AS ?options)
}
