"""What is not read as OWL: the triples that pass through, and the warnings about them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from ontostore.notices import Notice
from ontostore.owl.document import Term, Triple
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import SWRL, is_reserved
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.graph import Graph, is_name
from ontostore.syntax.from_rdf.kinds import Kinds
from ontostore.syntax.from_rdf.misplaced import described
from ontostore.syntax.from_rdf.named_structure import as_in_source
from ontostore.syntax.from_rdf.unreadable import UnreadableCause
from ontostore.syntax.listing import listed

_LEVELS_SEARCHED_FOR_A_NAME = 4
_FOR_WANT_OF_A_DECLARATION = (
    UnreadableCause.UNKNOWN_KIND,
    UnreadableCause.SEVERAL_KINDS,
    UnreadableCause.WRONG_KIND,
    UnreadableCause.UNKNOWN_RANGE,
    UnreadableCause.NOT_A_CLASS,
    UnreadableCause.NOT_A_DATA_RANGE,
)


class Remainder:
    def __init__(self, graph: Graph, kinds: Kinds) -> None:
        self._graph, self._kinds = graph, kinds
        self._variables = set(graph.typed.get(terms.VARIABLE, ()))
        self.triples: set[Triple] = set()
        self._nodes: set[Term] = set()
        self._places: dict[UnreadableCause, list[tuple[Term, ...]]] = defaultdict(list)
        self._culprits: dict[UnreadableCause, set[Term | None]] = defaultdict(set)

    def add_statement(self, triple: Triple, cause: UnreadableCause, culprit: Term | None = None) -> None:
        self.triples.add(triple)
        self._add((triple[0], triple[2]), cause, culprit)

    def add_node(self, node: Term, cause: UnreadableCause, culprit: Term | None = None) -> None:
        self._add((node,), cause, culprit)

    def _add(self, ends: tuple[Term, ...], cause: UnreadableCause, culprit: Term | None) -> None:
        """Add the triple with all the structure under its ends, even what an axiom shares."""
        graph = self._graph
        self._places[cause].append(ends)
        self._culprits[cause].add(culprit)
        waiting = list(ends)
        while waiting:
            term = waiting.pop()
            if not isinstance(term, str) or term in self._nodes:
                continue
            if term in self._variables:
                self.triples.add((term, terms.TYPE, terms.VARIABLE))
            if term in graph.shapes:
                self._nodes.add(term)
                structure = graph.structure(term)
                self.triples.update(structure)
                waiting += [value for _, _, value in structure]
                waiting += graph.reifications.get(term, ())

    def add_unvisited(self) -> None:
        """Add the structure that no statement led to."""
        graph = self._graph
        # Editors leave the variables of deleted rules behind. They say nothing, and so earn no warning.
        self.triples.update((name, terms.TYPE, terms.VARIABLE) for name in self._variables - graph.visited)
        unused = (graph.shapes.keys() - graph.visited) - self._nodes
        inner = {value for node in unused for _, _, value in graph.structure(str(node))}
        for node in unused - inner:
            self.add_node(node, UnreadableCause.UNUSED)
        # What is left now lies on or under a cycle.
        for node in unused - self._nodes:
            self.add_node(node, UnreadableCause.UNUSED)

    def may_gain_from_declarations(self) -> bool:
        return not self._places.keys().isdisjoint(_FOR_WANT_OF_A_DECLARATION)

    def warnings(self, source: str, prefixes: Mapping[str, str]) -> list[Notice]:
        """Return one warning for each cause, however many triples share it."""
        found = []
        for cause in UnreadableCause:
            if places := self._places.get(cause):
                short = PrefixedNames(prefixes)
                about = _listed(short, [self._anchor(ends) for ends in places]) or "blank nodes"
                count = f"{len(places):,} statements" if len(places) > 1 else "1 statement"
                message = f"passed through {count} about {about}: {self._reason(cause, about, short)}"
                found.append(Notice("not-owl", source, message))
        return found

    def _reason(self, cause: UnreadableCause, about: str, short: PrefixedNames) -> str:
        culprits = [term for term in self._culprits[cause] if term is not None]
        if cause.value.startswith("where"):
            found = sorted({described(term, self._graph, self._kinds, short) for term in culprits})
            return f"{listed(found)} {'stands' if len(found) == 1 else 'stand'} {cause.value}"
        names = _listed(short, culprits)
        return f"{cause.value} ({names})" if names and names != about else cause.value

    def _anchor(self, ends: tuple[Term, ...]) -> Term | None:
        """Return the name by which a user finds the place: the subject, or else the nearest one."""
        graph = self._graph
        subject = as_in_source(graph.values[terms.ANNOTATED_SOURCE].get(ends[0], ends[0]))
        if is_name(subject):
            return subject
        level = set(ends)
        for _ in range(_LEVELS_SEARCHED_FOR_A_NAME):
            if names := [term for term in level if is_name(term) and not is_reserved(term) and SWRL not in term]:
                return min(names)
            level = {values[node] for values in graph.values.values() for node in level if node in values}
        return None


def _listed(short: PrefixedNames, candidates: Iterable[Term | None]) -> str:
    return listed([short[name] for name in sorted({term for term in candidates if is_name(term)})])
