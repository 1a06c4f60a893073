"""The OBO flat file format, versions 1.2 and 1.4, read as OWL. `writer` writes it."""

from ontostore.syntax.obo.reader import read_obo

__all__ = ["read_obo"]
