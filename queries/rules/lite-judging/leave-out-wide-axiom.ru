# The lite form has only pairs, so an equivalence or disjointness that is too wide to split is left out.
# needs: leaving-out
# limit:  width=2
# before: DisjointClasses(:A :B :C)
# after:  nothing
PREFIX os: <urn:ontostore:>
INSERT { ?axiom os:leftOut "too wide to split into pairs (raise --limit width)" }
WHERE  { ?axiom os:tooWide true }
