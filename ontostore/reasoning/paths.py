"""Property chains are encoded as inclusions between helper classes.

HermiT's own treatment of chains and transitivity loses consequences once inverses take part, so it is shown neither.
The paths that imply a property form a regular language, and each state of its automaton becomes a class.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from ontostore.digraph import reachable
from ontostore.owl import model as m
from ontostore.owl.model import Axiom, ClassExpression
from ontostore.reasoning.gci_reduction import complement, inverse, links_of, plain
from ontostore.reasoning.naming import helper

Property: TypeAlias = m.ObjectPropertyExpression


class Paths:
    """`state` receives the inclusions that define the helper classes."""

    def __init__(self, inclusions: Iterable[m.SubObjectPropertyOf], state: Callable[[Axiom], None]) -> None:
        self._state = state
        self._implying: defaultdict[Property, list[tuple[Property, ...]]] = defaultdict(list)
        for inclusion in inclusions:
            path = tuple([plain(link) for link in links_of(inclusion.sub)])
            self._implying[plain(inclusion.super)].append(path)
            self._implying[inverse(inclusion.super)].append(tuple([inverse(link) for link in reversed(path)]))
        self._composite = {p for p, paths in self._implying.items() if any(len(path) > 1 for path in paths)}
        self._direct = {p: [path[0] for path in paths if len(path) == 1] for p, paths in self._implying.items()}
        self._below: dict[Property, dict[Property, None]] = {}
        self._done: set[m.Class] = set()
        self._unfolding: list[Property] = []
        self.cut: Property | None = None
        """This property has chains that are not regular, so that some of its paths are not followed."""

    def is_simple(self, property: Property) -> bool:
        return self._composite.isdisjoint(self._subproperties(plain(property)))

    def some(self, property: Property, filler: ClassExpression, is_denied: bool) -> ClassExpression:
        """Return a class that holds of all that has a path to the filler.

        Where the filler `is_denied`, as in `only`, the helpers name the complements, which spares disjunctions.
        """
        property = plain(property)
        if self.is_simple(property):
            return m.ObjectSomeValuesFrom(property, filler)
        before, after = (helper(m.Class, f"{side}-{is_denied}", property, filler) for side in ("before", "after"))
        start, end = (complement(before), complement(after)) if is_denied else (before, after)
        if before not in self._done:
            if property in self._unfolding:
                self.cut = property
                return m.ObjectSomeValuesFrom(property, filler)
            self._state(m.SubClassOf(filler, end))
            self._state(m.SubClassOf(m.ObjectSomeValuesFrom(property, end), start))
            self._unfold(property, start, end, is_denied)
            self._done.add(before)
        return start

    def _unfold(self, property: Property, start: ClassExpression, end: ClassExpression, is_denied: bool) -> None:
        equals = [other for other in self._subproperties(property) if property in self._subproperties(other)]

        def transition(source: ClassExpression, links: Sequence[Property], target: ClassExpression) -> None:
            for link in reversed(links):
                target = self.some(link, target, is_denied)
            self._state(m.SubClassOf(target, source))

        self._unfolding += equals
        for path in [path for equal in equals for path in self._implying.get(equal, ())]:
            if len(path) == 1:
                if path[0] not in equals and not self.is_simple(path[0]):
                    transition(start, path, end)
            elif all(link in equals for link in path) and len(path) == 2:
                transition(end, (), start)
            elif path[-1] in equals:
                transition(start, path[:-1], start)
            elif path[0] in equals:
                transition(end, path[1:], end)
            else:
                transition(start, path, end)
        del self._unfolding[-len(equals) :]

    def _subproperties(self, property: Property) -> dict[Property, None]:
        if property not in self._below:
            self._below[property] = dict.fromkeys(reachable([property], self._direct))
        return self._below[property]
