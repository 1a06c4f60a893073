# That range is stated for the last property itself, where it is only inherited or the property is fresh.
# needs: inherited-ranges
# before: SubObjectPropertyOf(ObjectPropertyChain(:p :p) :p) SubObjectPropertyOf(:p :q) ObjectPropertyRange(:q :A)
# after:  SubObjectPropertyOf(ObjectPropertyChain(:p :p) :p) SubObjectPropertyOf(:p :q) ObjectPropertyRange(:q :A)
#         ObjectPropertyRange(:p :A)
PREFIX os: <urn:ontostore:>
INSERT { ?new a os:ObjectPropertyRange ; os:property ?last ; os:range ?range ; os:source ?stated }
WHERE {
  ?stated os:inheritedBy ?last ; os:range ?range .
  BIND (IRI(CONCAT(STR(?stated), "/for-", ENCODE_FOR_URI(STR(?last)))) AS ?new)
}
