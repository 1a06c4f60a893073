"""Analyses in Python, which select axioms for a stage and state facts that SPARQL finds only slowly."""
