"""Extracts modules: the axioms of an ontology that matter to some of its terms."""
