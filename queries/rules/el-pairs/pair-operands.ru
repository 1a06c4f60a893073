# A long intersection becomes a balanced tree of pairs, in the order of its operands' content.
# needs: ranks
# before: SubClassOf(ObjectIntersectionOf(:A :B :C) :D)
# after:  SubClassOf(ObjectIntersectionOf(:A ObjectIntersectionOf(:B :C)) :D)
# before: SubClassOf(ObjectIntersectionOf(:A :B :C :D) :E)
# after:  SubClassOf(ObjectIntersectionOf(ObjectIntersectionOf(:A :B) ObjectIntersectionOf(:C :D)) :E)
PREFIX os: <urn:ontostore:>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
DELETE { ?e a os:ObjectIntersectionOf }
INSERT {
  ?e os:replacedBy ?root .
  ?holder a os:ObjectIntersectionOf ; os:operand ?operand .
  ?parent a os:ObjectIntersectionOf ; os:operand ?pair
}
WHERE {
  ?e a os:ObjectIntersectionOf ; os:width ?width ; os:ranked ?link .
  ?link os:position ?at ; os:value ?operand .
  FILTER (?width > 2)
  # The tree is numbered like a heap: the pairs from 1, then the operands, and k lies in pair k / 2.
  BIND (CONCAT(STR(?e), "/pair-") AS ?stem)
  BIND (IRI(CONCAT(?stem, "1")) AS ?root)
  BIND (IRI(CONCAT(?stem, STR(xsd:integer(FLOOR((?width - 1 + ?at) / 2))))) AS ?holder)
  BIND (IRI(CONCAT(?stem, STR(?at))) AS ?pair)
  BIND (IF(1 < ?at && ?at < ?width, IRI(CONCAT(?stem, STR(xsd:integer(FLOOR(?at / 2))))), ?none) AS ?parent)
}
