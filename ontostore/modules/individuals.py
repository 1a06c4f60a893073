"""Chooses which individuals a module takes. By locality alone, most modules take every assertion."""

from collections.abc import Collection, Iterable
from enum import StrEnum

from ontostore.errors import InputError
from ontostore.modules.hypergraph import NamesIn
from ontostore.owl import model as m
from ontostore.owl.model import Axiom
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import is_reserved

ASSERTIONS = (
    *(m.ClassAssertion, m.SameIndividual, m.DifferentIndividuals),
    *(m.ObjectPropertyAssertion, m.NegativeObjectPropertyAssertion),
    *(m.DataPropertyAssertion, m.NegativeDataPropertyAssertion),
)


class Individuals(StrEnum):
    INCLUDE = "include"
    MINIMAL = "minimal"
    EXCLUDE = "exclude"

    @classmethod
    def named(cls, word: str) -> "Individuals":
        if word not in list(cls):
            raise InputError(f"individuals are one of {', '.join(cls)}, and not {word!r}")
        return cls(word)


def asserted_classes(seeds: Collection[Node], assertions: Iterable[Axiom]) -> list[m.Class]:
    """Return the class names that the individuals among the seeds are stated to be in."""
    classes = [x.class_ for x in assertions if type(x) is m.ClassAssertion and x.individual in seeds]
    return [name for name in classes if type(name) is m.Class and not is_reserved(name.iri)]


def assertions_within(names: set[Node], assertions: Collection[Axiom], names_in: NamesIn) -> set[Axiom]:
    """Return the assertions that use only these names, and individuals stated to be in one of these classes."""
    members = [x.individual for x in assertions if type(x) is m.ClassAssertion and x.class_ in names]
    known = names.union(members)
    return {axiom for axiom in assertions if known.issuperset(names_in[axiom])}
