"""Compares ontologies by their canonical forms: the changes between two, and the fingerprint of one."""
