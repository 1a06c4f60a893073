"""Publishing an ontology and its normal form: into a store, or as a static site."""
