# An inclusion with more nested unions than the limit `unions` is not split further, with a warning.
# needs: nested-unions
# limit:  unions=1
# before: SubClassOf(:A ObjectUnionOf(:B ObjectIntersectionOf(:C ObjectUnionOf(:D :E))))
# after:  SubClassOf(:A ObjectUnionOf(:B ObjectIntersectionOf(:C ObjectUnionOf(:D :E))))
PREFIX os: <urn:ontostore:>
INSERT { ?axiom os:warning "too many nested unions to split (raise --limit unions)" }
WHERE  { ?axiom os:tooManyUnions true }
