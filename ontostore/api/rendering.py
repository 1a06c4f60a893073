"""Writes axioms and names as people read them."""

from ontostore.api.ontology import Ontology
from ontostore.owl.node import Node
from ontostore.owl.terms import Terms
from ontostore.syntax.functional import functional_text


class Renderer(Terms):
    """Renders nodes with the labels and prefixes of some ontologies, of which the first takes precedence."""

    def __init__(self, *ontologies: Ontology) -> None:
        super().__init__(*[ontology.document for ontology in ontologies])

    def manchester(self, node: Node) -> str:
        from ontostore.syntax.manchester import manchester_text

        return manchester_text(node, self.shown)

    def functional(self, node: Node) -> str:
        return functional_text(node, self.names)
