"""Running rules on axioms that are written in functional syntax."""

import re

import pyoxigraph
import rdflib

from ontostore.owl.document import Document
from ontostore.owl.model import Declaration
from ontostore.owl.prefixes import PrefixedNames
from ontostore.rewrite.engine.fresh_names import fresh_name
from ontostore.rewrite.normalization import normalize_document
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.syntax.functional import functional_text, parse_axioms

PREFIXES = {"": "http://example.org/test#"}


def document(text):
    return Document(axioms=tuple(parse_axioms(text, PREFIXES, source="test")), prefixes=PREFIXES)


def lines(axioms):
    names = PrefixedNames(PREFIXES)
    return sorted(functional_text(axiom, names) for axiom in axioms)


def normalization(text, form="owl", scratch=None, **choices):
    return normalize_document(document(text), Recipe.of(form, **choices), scratch=scratch)


def normal_lines(text, form="owl", **choices):
    """The normal form without its declarations."""
    axioms = normalization(text, form, **choices).document.axioms
    return lines(axiom for axiom in axioms if not isinstance(axiom, Declaration))


def as_lines(text):
    return lines(document(text).axioms)


def with_fresh_names(text):
    """The text with each `[EXPRESSION]` replaced by the fresh name of the expression."""

    def name(found):
        kind = "SubObjectPropertyOf" if found[1].startswith("ObjectPropertyChain") else "SubClassOf"
        return f"<{fresh_name(document(f'{kind}({found[1]} :x)').axioms[0].sub).iri}>"

    return re.sub(r"\[(Object[^][]+|Data[^][]+)\]", name, text)


class RdflibScratch:
    """A second SPARQL engine, which shows that the rules are standard."""

    def fill(self, ntriples):
        self.graph = rdflib.Graph().parse(data=ntriples, format="nt")

    def update(self, sparql):
        self.graph.update(sparql)

    def dump(self):
        triples = pyoxigraph.parse(self.graph.serialize(format="nt"), pyoxigraph.RdfFormat.N_TRIPLES)
        return pyoxigraph.serialize(triples, format=pyoxigraph.RdfFormat.N_TRIPLES).decode()
