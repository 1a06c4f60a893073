# An intersection that would give more disjuncts than the limit `clauses` stays undistributed, with a warning.
# needs: disjunct-counts
# limit:  clauses=3
# before: SubClassOf(:X ObjectIntersectionOf(ObjectUnionOf(:A :B) ObjectUnionOf(:C :D)))
# after:  SubClassOf(:X ObjectIntersectionOf(ObjectUnionOf(:A :B) ObjectUnionOf(:C :D)))
PREFIX os: <urn:ontostore:>
INSERT { ?e os:warning "too many disjuncts to distribute, so kept in nnf (raise --limit clauses)" }
WHERE  { ?e os:tooManyDisjuncts true }
