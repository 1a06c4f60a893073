"""The normal forms of the ontologies that another imports, which queries read together with its own."""

from dataclasses import replace

from ontostore.owl.document import Document
from ontostore.rewrite.normalization import Normalization, normalize_document, recipe_of


def normalized_import(importer: Normalization, imported: Document) -> Normalization:
    others = tuple(other for other in importer.source.imported if other is not imported)
    return normalize_document(replace(imported, imported=others), recipe_of(importer).packaged_only())
