"""A taxonomy gives what follows from inclusions between class names, and the fewest axioms that say them."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from ontostore.digraph import reachable, strong_components
from ontostore.owl.model import NOTHING, THING, Axiom, Class, EquivalentClasses, SubClassOf
from ontostore.reasoning.gci_reduction import basic_axioms
from ontostore.reasoning.questions import Inclusion


class Taxonomy:
    def __init__(self, inclusions: Iterable[Inclusion]) -> None:
        self._parents: defaultdict[Class, list[Class]] = defaultdict(list)
        children: defaultdict[Class, list[Class]] = defaultdict(list)
        for sub, super in inclusions:
            self._parents[sub].append(super)
            children[super].append(sub)
        self._empty = set(reachable([NOTHING], children))
        self.is_consistent = THING not in self._empty

    def above(self, name: Class) -> set[Class]:
        """Return all superclasses, with the class itself, `THING` and, if it is unsatisfiable, `NOTHING`."""
        return set(reachable([name, THING], self._parents))

    def is_unsatisfiable(self, name: Class) -> bool:
        return name in self._empty or not self.is_consistent

    def includes(self, sub: Class, super: Class) -> bool:
        return self.is_unsatisfiable(sub) or (super is not NOTHING and super in self.above(sub))

    def axioms(self, classes: Collection[Class], indirect: bool = False) -> list[Axiom]:
        """Return axioms that give the unsatisfiable and the equivalent of these classes, and direct superclasses."""
        wanted = {*classes, THING} - {NOTHING}
        empty = set(filter(self.is_unsatisfiable, wanted))
        axioms: list[Axiom] = [SubClassOf(name, NOTHING) for name in empty]
        if self.is_consistent:
            universal = self.above(THING)
            groups = [(list(wanted & universal), []), *self._groups(wanted - empty - universal, universal, indirect)]
            for equals, parents in groups:
                axioms += [EquivalentClasses(tuple(equals))] if len(equals) > 1 else []
                axioms += [SubClassOf(name, parent) for name in equals for parent in parents]
        return sorted(axioms)

    def _groups(
        self, wanted: set[Class], universal: set[Class], indirect: bool
    ) -> Iterator[tuple[list[Class], list[Class]]]:
        """Yield each set of equivalent wanted classes, with its superclasses among them."""
        parents = {name: self._parents[name] for name in reachable(wanted, self._parents)}
        components = list(strong_components(parents, universal))
        place = {name: at for at, component in enumerate(components) for name in component}
        arcs = [
            {place[parent] for name in component for parent in parents[name] if parent in place} - {at}
            for at, component in enumerate(components)
        ]
        members = [[name for name in component if name in wanted] for component in components]
        waiting = Counter(parent for targets in arcs for parent in targets)
        # What a component hands down until its last child is done: the wanted components that a child gets through
        # it, and a bit for each wanted component above those.
        handed: dict[int, tuple[set[int], int]] = {}
        for at, targets in enumerate(arcs):
            supers: set[int] = set()
            implied = 0
            for parent in targets:
                waiting[parent] -= 1
                nearest, farther = handed[parent] if waiting[parent] else handed.pop(parent)
                supers |= nearest
                implied |= farther
            if not indirect:
                supers = {each for each in supers if not implied >> each & 1}
            if members[at]:
                yield members[at], [name for each in supers for name in members[each]]
            if not waiting[at]:
                continue
            if not members[at]:
                handed[at] = supers, implied
            elif indirect:
                handed[at] = {at, *supers}, 0
            else:
                handed[at] = {at}, implied | sum(1 << each for each in supers)

    def among(self, classes: Collection[Class]) -> list[Inclusion]:
        """Return enough inclusions between these classes for all others between them to follow."""
        if not self.is_consistent:
            return [(THING, NOTHING)]
        pairs: list[Any] = []
        for axiom in self.axioms(classes):
            pairs += [(piece.sub, piece.super) for piece in basic_axioms(axiom) if type(piece) is SubClassOf]
        return pairs
