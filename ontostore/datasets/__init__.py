"""Makes training data for ontology embeddings from the `el` form."""
