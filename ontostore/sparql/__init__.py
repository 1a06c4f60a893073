"""SPARQL text, its evaluation on Oxigraph, and query results in their formats."""
