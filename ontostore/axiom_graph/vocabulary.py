"""The vocabulary of the axiom graph, spelled as N-Triples. `queries/vocabulary.ttl` documents it."""

import json
from functools import cache
from urllib.parse import quote

from ontostore.owl.model import IRI, AnnotationProperty, Class, DataProperty, Datatype, NamedIndividual, ObjectProperty
from ontostore.owl.node import Arity, Field, Node
from ontostore.owl.vocabulary import OS, RDF, XSD

NODE_NAMESPACE = OS + "node:"
RULE_NAMESPACE = OS + "rule:"

NAMED_KINDS: frozenset[type[Node]] = frozenset(
    [Class, Datatype, ObjectProperty, DataProperty, AnnotationProperty, NamedIndividual, IRI]
)
"""These stand in the graph as their own IRIs."""
IRI_FIELDS = ("iri", "datatype")
"""Text fields that hold an IRI."""


def os_term(name: str) -> str:
    return f"<{OS}{name}>"


def node_term(node: Node) -> str:
    return f"<{NODE_NAMESPACE}{node.digest()}>"


def is_node(term: object) -> bool:
    """Tell whether a term of an answer is an axiom or an expression."""
    return str(term).startswith("<" + NODE_NAMESPACE)


@cache
def rule_term(name: str) -> str:
    return f"<{RULE_NAMESPACE}{quote(name)}>"


def integer_term(number: int) -> str:
    return f'"{number}"^^<{XSD}integer>'


def boolean_term(truth: bool) -> str:
    return f'"{str(truth).lower()}"^^<{XSD}boolean>'


def text_term(text: str) -> str:
    # Every JSON string without escaped surrogates is an N-Triples string.
    return json.encoder.encode_basestring(text)


def text_of(term: str) -> tuple[str, str]:
    """Return a literal's text, and what follows its closing quote."""
    end = term.rindex('"') + 1
    return json.loads(term[:end], strict=False), term[end:]


@cache
def predicate_of(field: Field) -> str:
    """`object_properties` is `os:objectProperty`: one triple gives one member."""
    name = field.name if field.arity is Arity.ONE else field.name.replace("ties", "ty").removesuffix("s")
    first, *rest = name.split("_")
    return os_term(first + "".join(word.title() for word in rest))


TYPE = f"<{RDF}type>"
KIND = os_term("kind")
REPEATED = os_term("repeated")
POSITION = os_term("position")
VALUE = os_term("value")
SOURCE = os_term("source")
SOURCE_TEXT = os_term("sourceText")
REPLACED_BY = os_term("replacedBy")
RULE = os_term("rule")
NON_SIMPLE_PROPERTY = os_term("NonSimpleProperty")
