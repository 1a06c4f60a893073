"""The HTML of an ontology and its terms, for the static site and the workbench alike."""
