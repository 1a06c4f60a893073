"""Checks of an ontology's quality, their findings, and the formats in which those are reported."""
