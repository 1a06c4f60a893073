"""The axiom graph: one node for each axiom and compound expression, written and read as N-Triples in bulk."""
