"""The triples of a document, split into statements and the blank-node structure that statements point at."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeGuard

from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Term, Triple
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.unreadable import Unreadable, UnreadableCause
from ontostore.syntax.from_rdf.vocabulary import BITS, FACET, FIRST, NIL, REPEATED, REST, TYPE, shape

_CELL = shape(FIRST, REST)
_NOT_LIST_TYPES = ~shape(*terms.LIST_TYPES)
_AXIOM_MARKS = (terms.ANNOTATED_SOURCE, terms.MEMBERS, terms.DISTINCT_MEMBERS, terms.SOURCE_INDIVIDUAL, terms.HEAD)


def is_name(term: Term | None) -> TypeGuard[str]:
    return isinstance(term, str) and term[:2] != "_:"


class Graph:
    """Has one table for each predicate, which is far smaller and quicker to fill than one for each node."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        self.statements: dict[str, list[Triple]] = defaultdict(list)
        """By predicate, the triples that may each be an axiom."""
        self.typed: dict[Term, list[str]] = defaultdict(list)
        """The `rdf:type` statements: for each type, its subjects."""
        self.shapes: dict[Term, int] = {}
        """The `terms.shape` of each expression, list cell and axiom node. Other blank nodes are individuals."""
        self.values: dict[str, dict[Term, Term]] = {predicate: {} for predicate in terms.STRUCTURAL_PREDICATES}
        """For each structural predicate, its value on each blank node."""
        self.facets: dict[Term, Triple] = {}
        self.axiom_nodes: dict[str, list[Triple]] = {}
        """Reifications, n-ary axioms and rules, each with the statements that annotate it."""
        self.reifications: dict[Term, list[str]] = {}
        """For an axiom node, the reifications of its annotations."""
        self.named_rules: dict[str, list[Triple]] = {}
        """The type, body and head of each rule that has an IRI."""
        self.visited: set[Term] = set()
        """The structure that a reader has looked at: it is part of an axiom, or of a statement that passes through."""
        self._surplus: dict[Term, list[Triple]] = defaultdict(list)
        self._ill_formed: dict[Term, UnreadableCause] = {}
        self._stated: dict[str, set[Triple]] = {}

        for triple in dict.fromkeys(triples):
            self.statements[triple[1]].append(triple)
        self.size = sum(map(len, self.statements.values()))
        self._take_types()
        self._take_structure()
        self._take_named_rules()
        self._take_facets()
        self._take_axiom_annotations()
        self.statements, self.typed = dict(self.statements), dict(self.typed)

    def _take_types(self) -> None:
        shapes, typed = self.shapes, self.typed
        bits: dict[Term, int] = {type_: BITS[type_] for type_ in terms.STRUCTURAL_TYPES}
        axiom_types = shape(*terms.AXIOM_TYPES)
        for subject, _, type_ in self.statements.pop(TYPE, ()):
            bit = bits.get(type_, 0)
            if bit and subject[:2] == "_:":
                shapes[subject] = shapes[subject] | bit if subject in shapes else bit
            else:
                typed[type_].append(subject)
            if bit & axiom_types and (type_ != terms.RULE or subject[:2] == "_:"):
                self.axiom_nodes[subject] = []

    def _take_structure(self) -> None:
        shapes = self.shapes
        for predicate, values in self.values.items():
            triples = self.statements.pop(predicate, [])
            if predicate == terms.INVERSE_OF:
                # Of several on one blank node, any may define it and leave the others as axioms: choose alike always.
                triples.sort(key=lambda triple: (not is_name(triple[2]), str(triple[2])))
            bit = BITS[predicate]
            for triple in triples:
                subject = triple[0]
                if subject[:2] != "_:":
                    self.statements[predicate].append(triple)
                elif subject not in values:
                    values[subject] = triple[2]
                    shapes[subject] = shapes.get(subject, 0) | bit
                elif predicate == terms.INVERSE_OF and is_name(values[subject]):
                    self.statements[predicate].append(triple)
                else:
                    self._add_surplus(triple)

    def _add_surplus(self, triple: Triple) -> None:
        self.shapes[triple[0]] |= REPEATED
        self._surplus[triple[0]].append(triple)

    def _take_named_rules(self) -> None:
        rules = self.named_rules = {name: [(name, TYPE, terms.RULE)] for name in self.typed.pop(terms.RULE, ())}
        for predicate in (terms.BODY, terms.HEAD):
            for triple in self.statements.pop(predicate, ()):
                (rules[triple[0]] if triple[0] in rules else self.statements[predicate]).append(triple)

    def _take_facets(self) -> None:
        nodes = {
            member
            for _, head in self.pairs(terms.WITH_RESTRICTIONS)
            for member in self.loose_members(head)
            if is_blank(member) and member not in self.shapes
        }
        for triple in self._take_about(nodes):
            if triple[0] in self.facets:
                self._add_surplus(triple)
            else:
                self.facets[triple[0]] = triple
                self.shapes[triple[0]] = FACET

    def _take_axiom_annotations(self) -> None:
        nodes = self.axiom_nodes
        for predicate in _AXIOM_MARKS:
            nodes.update({str(node): [] for node in self.values[predicate] if node not in nodes})
        for triple in self._take_about(set(nodes)):
            nodes[triple[0]].append(triple)
        for node, source in self.values[terms.ANNOTATED_SOURCE].items():
            if source in nodes and source in self.shapes and not self.shapes[node] & REPEATED:
                self.reifications.setdefault(source, []).append(str(node))

    def _take_about(self, subjects: set[Term]) -> list[Triple]:
        taken: list[Triple] = []
        if subjects:
            for predicate, triples in self.statements.items():
                if found := [triple for triple in triples if triple[0] in subjects]:
                    taken += found
                    self.statements[predicate] = [triple for triple in triples if triple[0] not in subjects]
        return taken

    def members(self, head: Term) -> list[Term]:
        """Return the members of a well-formed list."""
        shapes, first, rest = self.shapes, self.values[FIRST], self.values[REST]
        cells: dict[Term, Term] = {}
        while head != NIL:
            if shapes.get(head, 0) & _NOT_LIST_TYPES != _CELL or head in cells or head in self._ill_formed:
                cause = self._ill_formed.get(
                    head, UnreadableCause.CYCLIC_LIST if head in cells else UnreadableCause.BROKEN_LIST
                )
                # Other lists may run into these cells, and need not walk them again.
                self._ill_formed.update(dict.fromkeys(cells, cause))
                raise Unreadable(cause)
            cells[head] = first[head]
            head = rest[head]
        self.visited.update(cells)
        return list(cells.values())

    def loose_members(self, head: Term) -> list[Term]:
        """Return the members of a list, or none if it is ill-formed. Its cells are not marked as visited."""
        visited, self.visited = self.visited, set()
        try:
            return self.members(head)
        except Unreadable:
            return []
        finally:
            self.visited = visited

    def states(self, subject: str, predicate: str, value: Term) -> bool:
        """Return whether the triple is among the statements."""
        if predicate not in self._stated:
            typings = ((name, TYPE, type_) for type_, names in self.typed.items() for name in names)
            self._stated[predicate] = set(typings if predicate == TYPE else self.statements.get(predicate, ()))
        return (subject, predicate, value) in self._stated[predicate]

    def pairs(self, predicate: str) -> Iterator[tuple[Term, Term]]:
        """Yield the subject and value of each statement and structural triple with this predicate."""
        yield from self.values.get(predicate, {}).items()
        for subject, _, value in self.statements.get(predicate, ()):
            yield subject, value

    def structure(self, node: str) -> list[Triple]:
        """Return the triples that make up one structural blank node."""
        found = [(node, predicate, values[node]) for predicate, values in self.values.items() if node in values]
        found += [(node, TYPE, type_) for type_ in terms.STRUCTURAL_TYPES if self.shapes[node] & BITS[type_]]
        found += [self.facets[node]] if node in self.facets else []
        return [*found, *self._surplus.get(node, ()), *self.axiom_nodes.get(node, ())]
