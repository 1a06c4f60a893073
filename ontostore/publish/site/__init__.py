"""The static site: its pages, downloads and versions, and the rules that lead an ontology's IRIs to it."""
