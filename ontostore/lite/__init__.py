"""Implements the algebra of lightweight ontologies: DL-Lite core with number restrictions."""
