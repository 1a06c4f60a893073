"""What the rules for shapes are told besides the axiom graph: the IRIs of shapes, names for messages, and lists."""

from collections.abc import Callable

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import text_term
from ontostore.owl import model
from ontostore.owl.node import text_digest
from ontostore.owl.vocabulary import OS, RDF
from ontostore.syntax.manchester import manchester_text

HELPERS = OS + "shapes:"
"""The namespace of these facts, and of the parts of shapes, which end as blank nodes."""
SHAPES = OS + "shape:"

_SHAPE, _NAME, _LIST, _OF, _VALUE, _NEXT = (
    f"<{HELPERS}{name}>" for name in ("shape", "name", "list", "of", "value", "next")
)
_HAS_SHAPE = model.ClassExpression | model.DataRange | model.ObjectPropertyExpression | model.DataProperty
_LONGEST_NAME = 200


def shape_iri(axiom: model.Axiom) -> str:
    """Return an IRI that depends on the axiom alone, so that it lasts from one version to the next."""
    return SHAPES + axiom.digest()


def add_shape_facts(graph: Encoder, name_of: Callable[[str], str]) -> None:
    """Give each axiom and expression its `h:shape`, each expression an `h:name`, and operands an `h:list`."""
    named = set()
    for node, term in list(graph.terms.items()):
        helper = HELPERS + text_digest(term)
        if isinstance(node, model.Axiom):
            graph.add(term, _SHAPE, f"<{shape_iri(node)}>")
        elif isinstance(node, _HAS_SHAPE) and term not in named:  # One IRI may name entities of several kinds.
            named.add(term)
            text = "thing" if node is model.THING else manchester_text(node, name_of)
            graph.add(term, _SHAPE, f"<{helper}>")
            graph.add(term, _NAME, text_term(text[:_LONGEST_NAME] + "…" * (len(text) > _LONGEST_NAME)))
        if operands := getattr(node, "operands", ()):
            cells = [*(f"<{helper}/{at}>" for at in range(len(operands))), f"<{RDF}nil>"]
            graph.add(term, _LIST, cells[0])
            for operand, cell, following in zip(operands, cells, cells[1:], strict=False):
                graph.add(cell, _OF, term)
                graph.add(cell, _VALUE, graph.encode(operand))
                graph.add(cell, _NEXT, following)
