"""Structure that has an IRI where OWL 2 expects a blank node. It is read as if it were on one."""

import re
from collections.abc import Iterable, Iterator

from ontostore.owl.document import Term, Triple
from ontostore.owl.vocabulary import RDF, XSD
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.graph import Graph

# A label that was written as an IRI, such as `_:genid7`, is a relative one, and so has been put after the base.
_is_skolem = re.compile(r"/\.well-known/genid/|(?:^|[/#])_:[^/#]+$").search
_MARK = "_:<"
"""With an IRI after it, the blank node that stands in for that IRI. No parser gives such a label."""
_DEFINING = frozenset(
    [
        *(terms.ON_PROPERTY, terms.ON_PROPERTIES, terms.ON_CLASS, terms.ON_DATA_RANGE),
        *(terms.SOME_VALUES_FROM, terms.ALL_VALUES_FROM, terms.HAS_VALUE, terms.HAS_SELF),
        *(*terms.CARDINALITIES, *terms.QUALIFIED_CARDINALITIES),
        *(terms.ON_DATATYPE, terms.WITH_RESTRICTIONS, terms.DATATYPE_COMPLEMENT_OF),
    ]
)
_HEADS = (terms.ON_PROPERTY, terms.ON_PROPERTIES, terms.ON_DATATYPE, terms.DATATYPE_COMPLEMENT_OF)


class NamedStructure:
    """A skolem IRI is replaced everywhere. Any other IRI on a restriction stays, as a name for that restriction."""

    def __init__(self, graph: Graph) -> None:
        named = {triple[0] for each in terms.STRUCTURAL_PREDICATES for triple in graph.statements.get(each, ())}
        named.update(
            graph.named_rules, _facets(graph), [node for node in graph.axiom_nodes if node not in graph.shapes]
        )
        # No blank node can be a predicate, so a skolem IRI that is one is the name of a property.
        self._skolems = {name for name in named if _is_skolem(name) and name not in graph.statements}
        self._defined = {triple[0] for each in _HEADS for triple in graph.statements.get(each, ())} - self._skolems

    def __bool__(self) -> bool:
        return bool(self._skolems or self._defined)

    def on_blank_nodes(self, triples: Iterable[Triple]) -> Iterator[Triple]:
        for triple in triples:
            subject, predicate, value = triple
            yield (
                _MARK + subject if subject in self._skolems or self._defines(triple) else subject,
                predicate,
                _MARK + value if isinstance(value, str) and value in self._skolems else value,
            )
        for name in self._defined:
            yield name, terms.EQUIVALENT_CLASS, _MARK + name

    def as_it_came(self, triples: set[Triple]) -> set[Triple]:
        """Undo `on_blank_nodes`, for the triples that pass through."""
        added = {(name, terms.EQUIVALENT_CLASS, _MARK + name) for name in self._defined}
        return {(s.removeprefix(_MARK), p, as_in_source(o)) for s, p, o in triples - added}

    def moved(self, triples: Iterable[Triple]) -> list[Triple]:
        """Return the triples whose subject `on_blank_nodes` changes."""
        return [triple for triple in triples if triple[0] in self._skolems or self._defines(triple)] if self else []

    def _defines(self, triple: Triple) -> bool:
        subject, predicate, value = triple
        return subject in self._defined and (
            predicate in _DEFINING or (predicate == terms.TYPE and value == terms.RESTRICTION)
        )


def _facets(graph: Graph) -> set[str]:
    described = {
        subject
        for predicate, triples in graph.statements.items()
        if predicate.startswith(XSD) or predicate == RDF + "langRange"
        for subject, _, _ in triples
    }
    return described and described.intersection(member for _, member in graph.pairs(terms.FIRST))


def as_in_source(term: Term) -> Term:
    """Return the IRI that a blank node stands in for, or else the term itself."""
    return term.removeprefix(_MARK) if isinstance(term, str) else term
