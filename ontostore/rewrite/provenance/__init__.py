"""The record of a run: which rules made each axiom, and from which sources."""
