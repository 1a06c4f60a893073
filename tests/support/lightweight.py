"""Random lightweight ontologies, and what follows from them by brute force."""

from itertools import product

from hypothesis import strategies as st

import ontostore
from ontostore.lite.constraints import Constraint, ConstraintKind, at_least, disjointness, inclusion
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.vocabulary import XSD
from tests.support.rules import PREFIXES, document, lines

CLASSES = [m.Class(PREFIXES[""] + name) for name in "ABCD"]
P, Q = (m.ObjectProperty(PREFIXES[""] + name) for name in "pq")
D = m.DataProperty(PREFIXES[""] + "d")
BOOLEAN, INTEGER = m.Datatype(XSD + "boolean"), m.Datatype(XSD + "integer")
ROLES = [P, m.ObjectInverseOf(P), D]
COUNTS = range(1, 5)
PROBES = [m.THING, m.NOTHING, *CLASSES, *[at_least(n, role) for role in ROLES for n in COUNTS]]
"""They go one number beyond those that are drawn."""
QUESTIONS = list(dict.fromkeys(make(e, f) for make in (inclusion, disjointness) for e in PROBES for f in PROBES))


def lite(text):
    return ontostore.LiteOntology(ontostore.Ontology(document(text)))


def lite_of(axioms):
    return ontostore.LiteOntology(ontostore.Ontology(Document(axioms=tuple(axioms), prefixes=PREFIXES)))


def logical(ontology):
    return [axiom for axiom in ontology.axioms if isinstance(axiom, m.LogicalAxiom)]


def logical_lines(ontology):
    return lines(logical(ontology))


def random_constraints(random, roles=ROLES, most=9):
    def basic():
        if random.random() < 0.55:
            return random.choice(CLASSES)
        return at_least(random.choice([1, 1, 1, 2, 2, 3]), random.choice(roles))

    def constraint():
        match random.choices(["sub", "apart", "empty", "all", "range"], [62, 22, 6, 5, 5])[0]:
            case "sub":
                return inclusion(basic(), basic())
            case "apart":
                return disjointness(basic(), basic())
            case "empty":
                return inclusion(at_least(random.choice([1, 2, 2, 3, 3]), random.choice(roles)), m.NOTHING)
            case "all":
                return inclusion(m.THING, basic())
        return Constraint(ConstraintKind.RANGE, D, random.choice([BOOLEAN, INTEGER]))

    return [constraint() for _ in range(random.randint(1, most))]


constraint_lists = st.randoms(use_true_random=True).map(random_constraints)


def _members():
    """Every kind of individual that the probes can tell apart is one bit."""
    kinds = list(product(*[(0, 1)] * len(CLASSES), *[range(5)] * len(ROLES)))

    def where(column, least):
        return sum(1 << at for at, kind in enumerate(kinds) if kind[column] >= least)

    members = {m.THING: where(0, 0), m.NOTHING: 0} | {name: where(at, 1) for at, name in enumerate(CLASSES)}
    return members | {at_least(n, role): where(at, n) for at, role in enumerate(ROLES, len(CLASSES)) for n in COUNTS}


_MEMBERS = _members()


def _violators(constraint):
    left, right = _MEMBERS[constraint.left], _MEMBERS[constraint.right]
    return left & right if constraint.kind is ConstraintKind.DISJOINTNESS else left & ~right


def consequences(constraints):
    """The questions that hold, by striking out the kinds of individual that cannot be. It knows of no graph."""
    possible = _MEMBERS[m.THING]
    for constraint in constraints:
        if constraint.kind is not ConstraintKind.RANGE:
            possible &= ~_violators(constraint)
    ranges = {constraint.right for constraint in constraints if constraint.kind is ConstraintKind.RANGE}
    if BOOLEAN in ranges:
        possible &= ~_MEMBERS[at_least(1 if INTEGER in ranges else 3, D)]
    subjects, objects = (_MEMBERS[at_least(1, role)] for role in ROLES[:2])
    if not (possible & subjects and possible & objects):
        possible &= ~(subjects | objects)
    return {question for question in QUESTIONS if not possible & _violators(question)}


def is_consistent(constraints):
    return inclusion(m.THING, m.NOTHING) not in consequences(constraints)
