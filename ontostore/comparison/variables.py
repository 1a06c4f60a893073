"""Gives the variables of a SWRL rule names that depend only on their places in it."""

from ontostore.owl.blank_nodes import canonical_labels
from ontostore.owl.document import Document
from ontostore.owl.model import AnonymousIndividual, Axiom, DLSafeRule, NamedIndividual, Variable
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import OS
from ontostore.owl.walk import bare, descendants, substitution


def with_canonical_variables(axiom: Axiom) -> Axiom:
    if type(axiom) is not DLSafeRule:
        return axiom
    inside = descendants([bare(axiom)])
    blanks: dict[Node, AnonymousIndividual] = {
        node: AnonymousIndividual(f"_:{node.digest()}") for node in inside if type(node) is Variable
    }
    masks: dict[Node, Node] = {node: NamedIndividual(OS) for node in inside if type(node) is AnonymousIndividual}
    labels = canonical_labels(Document(axioms=(substitution(masks | blanks)(bare(axiom)),)))
    ordered = sorted(blanks, key=lambda variable: labels[blanks[variable].node_id])
    return substitution({variable: Variable(f"{OS}variable#x{at}") for at, variable in enumerate(ordered, 1)})(axiom)
