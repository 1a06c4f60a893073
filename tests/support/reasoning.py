"""Asking the layers about a few axioms in functional syntax."""

import shutil

import pytest

from ontostore.api.ontology import Ontology
from ontostore.owl.document import Document
from ontostore.owl.model import NOTHING, THING, Class, SubClassOf
from ontostore.reasoning.cascade import decide, local_layers
from ontostore.reasoning.gci_reduction import basic_axioms
from ontostore.reasoning.knowledge_base import logical_axioms
from ontostore.reasoning.questions import Deadline, Question
from ontostore.reasoning.taxonomy import Taxonomy
from ontostore.syntax.functional import parse_axioms

PREFIXES = {"": "http://example.org/"}
WITHOUT_JAVA = "structural,rustdl"

needs_java = pytest.mark.skipif(not shutil.which("java"), reason="HermiT needs Java")


def parsed(text):
    return tuple(parse_axioms(text, PREFIXES, source="test"))


def ontology(text, source="test"):
    return Ontology(Document(axioms=parsed(text), prefixes=PREFIXES, source=source))


def question(premises, claims):
    return Question(parsed(premises), parsed(claims))


def asked(layer, questions, seconds=600):
    return decide(questions, local_layers([layer]), Deadline.after(seconds))


def all_inclusions(classification):
    """Every inclusion, as the referee lists them."""
    pairs = [(each.sub, each.super) for axiom in logical_axioms(classification.axioms) for each in basic_axioms(axiom)]
    hierarchy, found = Taxonomy(pairs), set()
    for name in {THING, *[axiom.entity for axiom in classification.axioms if hasattr(axiom, "entity")]}:
        if type(name) is Class:
            above = hierarchy.above(name) - {name, THING}
            found.update(SubClassOf(name, other) for other in ({NOTHING} if NOTHING in above else above))
    return found
