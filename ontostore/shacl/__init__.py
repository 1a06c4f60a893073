"""SHACL shapes from the canonical form, by the CONSTRUCT rules in `queries/shapes`."""
