"""Ask a normal form, in memory or in a store, a SPARQL query or a named query, with the user's bindings."""

import re
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, TypeAlias, TypeGuard

import pyoxigraph

from ontostore.axiom_graph.vocabulary import NODE_NAMESPACE, SOURCE_TEXT, text_of
from ontostore.errors import InputError
from ontostore.limits import reserve_stack
from ontostore.owl.vocabulary import OS, RDFS, XSD
from ontostore.sparql.answer import Value
from ontostore.sparql.evaluation import known_prefixes
from ontostore.sparql.named_queries import named_queries
from ontostore.sparql.results import QueryResult
from ontostore.sparql.text import SparqlText

if TYPE_CHECKING:
    from ontostore.owl.terms import Terms

Bindings: TypeAlias = Mapping[str, Value | str]
"""Text is what a user would type: an IRI, a prefixed name, a label, a number, or a literal in double quotes."""

_LITERAL = re.compile(r'"(.*)"(?:@([A-Za-z0-9-]+)|\^\^(\S+))?', re.DOTALL)
_NAMES_AND_LABELS = """
    SELECT ?entity ?label {
      { [] os:entity ?entity } UNION { ?entity a os:Class }
      UNION { ?entity rdfs:label|<http://www.w3.org/2004/02/skos/core#prefLabel> ?label }
    }"""
_BATCH = 2000


def _is_node(value: Value | None) -> TypeGuard[pyoxigraph.NamedNode]:
    """Tell whether it is an axiom or an expression of the axiom graph."""
    return isinstance(value, pyoxigraph.NamedNode) and value.value.startswith(NODE_NAMESPACE)


def _from_rdflib(term: Any) -> Value:
    """Return the same term in pyoxigraph. Those of rdflib are strings too, but are not to be read as typed text."""
    try:
        if hasattr(term, "language"):
            datatype = pyoxigraph.NamedNode(str(term.datatype)) if term.datatype else None
            return pyoxigraph.Literal(str(term), language=term.language, datatype=datatype)
        return pyoxigraph.BlankNode(str(term)) if type(term).__name__ == "BNode" else pyoxigraph.NamedNode(str(term))
    except ValueError as error:
        raise InputError(f"{term!r} is not a valid RDF term: {error}") from None


@dataclass
class QueryRunner:
    """The axiom graph and the OWL of one normal form. `run` answers SPARQL on their union."""

    run: Callable[[str, Mapping[str, Value] | None], QueryResult]
    prefixes: Mapping[str, str]

    def ask(self, query: str, bindings: Bindings | None = None) -> QueryResult:
        named = named_queries().get(query)
        terms = {}
        for name, value in (bindings or {}).items():
            if named and name not in named.parameters:
                offered = f"its parameters are {', '.join(named.parameters)}" if named.parameters else "it has none"
                raise InputError(f"the query {query} has no parameter {name!r}; {offered}")
            if name not in SparqlText(named.text if named else query).variables():
                raise InputError(f"the query has no variable ?{name}")
            terms[name] = self._term(value)
        result = self.run(named.text if named else query, terms)
        # Substitution does not reach a variable that BIND computes.
        if result.kind == "rows" and terms:
            checked = {name: term for name, term in terms.items() if name in result.variables}
            rows = [row for row in result if all(row[name] == term for name, term in checked.items())]
            result = QueryResult("rows", result.variables, rows, result.prefixes)
        result.node_texts = partial(self._node_texts, result)
        return result

    def _term(self, word: Value | str) -> Value:
        from ontostore.owl.terms import Terms

        if not isinstance(word, str):
            return word
        if hasattr(word, "n3"):
            return _from_rdflib(word)
        names = Terms(prefixes=known_prefixes(self.prefixes))
        try:
            if literal := _LITERAL.fullmatch(word):
                datatype = pyoxigraph.NamedNode(names.expand(literal[3])) if literal[3] else None
                return pyoxigraph.Literal(literal[1], language=literal[2], datatype=datatype)
        except ValueError as error:
            raise InputError(f"{word} is not a literal: {error}") from None
        if re.fullmatch(r"[+-]?\d+(\.\d+)?", word):
            return pyoxigraph.Literal(
                word, datatype=pyoxigraph.NamedNode(XSD + ("decimal" if "." in word else "integer"))
            )
        with suppress(ValueError):
            iri = pyoxigraph.NamedNode(names.expand(word))
            if self._is_known(iri):
                return iri
        return pyoxigraph.NamedNode(self._terms.resolve(word)[0].iri)

    def _is_known(self, iri: pyoxigraph.NamedNode) -> bool:
        if iri.value.startswith((OS, RDFS)):
            return True
        return bool(self.run(f"ASK {{ {{ {iri} ?p ?o }} UNION {{ ?s ?p {iri} }} UNION {{ ?s {iri} ?o }} }}", None))

    @cached_property
    def _terms(self) -> "Terms":
        """The names and labels of the entities, which are much quicker to fetch than the ontology."""
        from ontostore.owl import model
        from ontostore.owl.document import Document
        from ontostore.owl.terms import Terms

        axioms: list[model.Axiom] = []
        for entity, label in self.run(_NAMES_AND_LABELS, None):
            if isinstance(entity, pyoxigraph.NamedNode):
                axioms.append(model.Declaration(model.Class(entity.value)))
                if isinstance(label, pyoxigraph.Literal):
                    text = model.Literal(label.value, label.datatype.value, label.language or "")
                    axioms.append(model.AnnotationAssertion(model.RDFS_LABEL, model.IRI(entity.value), text))
        return Terms(Document(axioms=tuple(axioms), prefixes=self.prefixes))

    def _node_texts(self, result: QueryResult) -> dict[str, str]:
        """Return Manchester syntax for the nodes of the axiom graph that stand in an answer."""
        from ontostore.axiom_graph.decoder import Decoder, MalformedNodeError
        from ontostore.owl.prefixes import PrefixedNames

        nodes = {cell for row in result for cell in row if _is_node(cell)}
        if not nodes:
            return {}
        from ontostore.syntax.manchester.rendering import manchester_text

        reserve_stack()
        graph = Decoder(self._descriptions(nodes))
        names = PrefixedNames(result.prefixes)
        texts = {}
        for node in nodes:
            try:
                texts[node.value] = manchester_text(graph.decode(str(node), "Node"), names.__getitem__)
            except MalformedNodeError:
                # A source that was rewritten has only its text, and a link of a list has none.
                texts.update((node.value, text_of(text)[0]) for text in graph.objects(str(node), SOURCE_TEXT))
        return texts

    def _descriptions(self, nodes: Collection[pyoxigraph.NamedNode]) -> list[str]:
        """Return the triples of these nodes and of all nodes inside them, as lines of N-Triples."""
        lines: list[str] = []
        seen, pending = set(nodes), list(nodes)
        while pending:
            batch, pending = " ".join(map(str, pending[:_BATCH])), pending[_BATCH:]
            query = f"SELECT ?s ?p ?o {{ VALUES ?s {{ {batch} }} ?s ?p ?o FILTER (?p != os:source) }}"
            for subject, predicate, value in self.run(query, None):
                lines.append(f"{subject} {predicate} {value} .\n")
                if _is_node(value) and value not in seen:
                    seen.add(value)
                    pending.append(value)
        return lines
