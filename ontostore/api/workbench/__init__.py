"""What `ontostore serve` does apart from HTTP: revisions, edits, saving, queries and reasoning. It is not public."""
