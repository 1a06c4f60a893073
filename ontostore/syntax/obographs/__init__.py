"""OBO Graphs JSON: the terms of an ontology as nodes, and its simplest axioms as edges."""
