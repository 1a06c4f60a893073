"""These analyses select axioms by their kind, and state no facts."""

from collections.abc import Collection, Iterable

from ontostore.limits import Limits
from ontostore.owl import model as m
from ontostore.rewrite.analyses.analysis import Analysis

_PROPERTY_AXIOMS = m.SubObjectPropertyOf, m.DisjointObjectProperties, m.ObjectPropertyRange


class Everything(Analysis):
    name = "everything"


class PropertyAxioms(Analysis):
    name = "properties"

    def select(self, axioms: Collection[m.Axiom], limits: Limits) -> Iterable[m.Axiom]:
        return [axiom for axiom in axioms if type(axiom) in _PROPERTY_AXIOMS]


class SwrlRules(Analysis):
    name = "swrl"

    def select(self, axioms: Collection[m.Axiom], limits: Limits) -> Iterable[m.Axiom]:
        return [axiom for axiom in axioms if type(axiom) is m.DLSafeRule]
