"""What a term is, for the warning that it stands where another kind of thing belongs."""

from ontostore.owl.document import Term
from ontostore.owl.model import Literal
from ontostore.owl.prefixes import PrefixedNames
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.graph import Graph, is_name
from ontostore.syntax.from_rdf.kinds import DATA, OBJECT, Kinds

_LONGEST_TEXT = 40
_NAMES = {OBJECT: "class", DATA: "datatype"}
_EXPRESSIONS = {OBJECT: "a class expression", DATA: "a data range"}


def described(term: Term, graph: Graph, kinds: Kinds, short: PrefixedNames) -> str:
    """Describe a term for a message, such as `the datatype xsd:int` or `a restriction on :eats`."""
    if isinstance(term, Literal):
        text = term.text if len(term.text) <= _LONGEST_TEXT else term.text[:_LONGEST_TEXT] + "…"
        return f"the literal {text!r}"
    if term == terms.NIL:
        return "the empty list"
    if is_name(term):
        noun = _NAMES.get(kinds.of_range(term)) or ("property" if kinds.of_property(term) else "IRI")
        return f"the {noun} {short[term]}"
    if term not in graph.shapes:
        return "a blank node that is no expression"
    if term in graph.values[terms.FIRST]:
        return "a list"
    if term in graph.axiom_nodes:
        return "an axiom"
    for predicate, noun in ((terms.ON_PROPERTY, "a restriction on"), (terms.INVERSE_OF, "the inverse of")):
        if is_name(value := graph.values[predicate].get(term)):
            return f"{noun} {short[value]}"
    return _EXPRESSIONS.get(kinds.of_range(term), "an expression")
