"""The order in which the atoms of a SWRL rule are written.

They are a set, but engines that go from left to right need the inputs of a built-in to be bound before it.
"""

from collections.abc import Sequence

from ontostore.owl.model import BuiltInAtom, DataRangeAtom, Variable
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import SWRLB

_TESTS = frozenset(
    SWRLB + name
    for name in (
        *("notEqual", "lessThan", "lessThanOrEqual", "greaterThan", "greaterThanOrEqual", "empty", "matches"),
        *("stringEqualIgnoreCase", "contains", "containsIgnoreCase", "startsWith", "endsWith"),
    )
)
_EQUAL = SWRLB + "equal"
# These also take their first argument apart, and then bind the others.
_CONSTRUCTORS = frozenset(
    SWRLB + name for name in ("yearMonthDuration", "dayTimeDuration", "dateTime", "date", "time", "anyURI")
)


def in_binding_order(atoms: Sequence[Node]) -> list[Node]:
    """Return the atoms with each built-in, and each data range of its results, after those that bind its inputs."""
    built_ins = [atom for atom in atoms if type(atom) is BuiltInAtom]
    others = [atom for atom in atoms if type(atom) is not BuiltInAtom]
    bound = {part for atom in others if type(atom) is not DataRangeAtom for part in atom.parts()}
    computed = {argument for atom in built_ins for argument in _results(atom) if type(argument) is Variable} - bound
    ranges = [atom for atom in others if type(atom) is DataRangeAtom and not computed.isdisjoint(atom.parts())]
    ordered = [atom for atom in others if atom not in ranges]
    bound.update(part for atom in ordered for part in atom.parts())
    while built_ins:
        atom = min(built_ins, key=lambda atom: _readiness(atom, bound))
        built_ins.remove(atom)
        ordered.append(atom)
        bound.update(atom.members)
    return [*ordered, *ranges]


def _results(atom: BuiltInAtom) -> Sequence[Node]:
    """Return the arguments that a built-in may bind."""
    name = atom.built_in.iri
    if name in _TESTS or len(atom.members) < 2:
        return ()
    return atom.members if name == _EQUAL or name in _CONSTRUCTORS or not name.startswith(SWRLB) else atom.members[:1]


def _readiness(atom: BuiltInAtom, bound: set[Node]) -> int:
    """Return zero if a built-in can be evaluated now, and more the less likely it is to bind what it lacks."""
    free = [type(argument) is Variable and argument not in bound for argument in atom.members]
    name = atom.built_in.iri
    if name in _TESTS:
        return 4 if any(free) else 0
    if name == _EQUAL:
        return (0, 1, 4)[min(sum(free), 2)]
    if not any(free[1:]):
        return 0
    if name in _CONSTRUCTORS and not free[0]:
        return 1
    # Nothing tells which arguments of somebody's own built-in are its results.
    return 3 if name.startswith(SWRLB) else 2
