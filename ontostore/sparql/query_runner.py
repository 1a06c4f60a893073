"""Ask a normal form, in memory or in a store, a SPARQL query or a named query, with the user's bindings."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, TypeAlias

import pyoxigraph

from ontostore.axiom_graph.known_terms import unknown_terms
from ontostore.axiom_graph.vocabulary import is_node
from ontostore.errors import InputError
from ontostore.notices import Notice
from ontostore.owl.vocabulary import OBO, OS, RDFS, XSD, is_reserved
from ontostore.sparql.answer import Value
from ontostore.sparql.evaluation import Cells, Run, known_prefixes, result_of_rows
from ontostore.sparql.named_queries import NamedQuery, named_queries
from ontostore.sparql.results import QueryResult
from ontostore.sparql.text import QUERY, SparqlText
from ontostore.sparql.walks import closure, reached
from ontostore.syntax.iri_repair import is_iri
from ontostore.syntax.rdf_source import WELL_KNOWN_PREFIXES

if TYPE_CHECKING:
    from ontostore.owl.terms import Terms

Bindings: TypeAlias = Mapping[str, Value | str | Sequence[Value | str]]
"""Text is what a user would type: an IRI, a prefixed name, a label, a number, or a literal in double quotes."""

_LITERAL = re.compile(r'"(.*)"(?:@([A-Za-z0-9-]+)|\^\^(\S+))?', re.DOTALL)
_OBO_ID = re.compile(r"[A-Z]\w*:\d+")
_MOST_LOOKED_UP = 10
_KINDS = "os:Class os:ObjectProperty os:DataProperty os:AnnotationProperty os:NamedIndividual os:Datatype"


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
    """The axiom graph and the OWL of a normal form. `describe` finds terms and labels, if `run` asks other graphs."""

    run: Run
    prefixes: Mapping[str, str]
    describe: Run | None = None

    def ask(self, query: str, bindings: Bindings | None = None) -> QueryResult:
        named = named_queries().get(query)
        sparql = SparqlText(named.text if named else query)
        return replace(self, prefixes=_prefixes_for(sparql, self.prefixes))._answer(named, sparql, bindings or {})

    def _answer(self, named: NamedQuery | None, sparql: SparqlText, bindings: Bindings) -> QueryResult:
        chosen: dict[str, list[Value]] = {}
        for name, value in bindings.items():
            if named and name not in named.parameters:
                offered = f"its parameters are {', '.join(named.parameters)}" if named.parameters else "it has none"
                raise InputError(f"the query {named.name} has no parameter {name!r}; {offered}")
            if name not in sparql.variables():
                raise InputError(f"the query has no variable ?{name}")
            given: Any = value if isinstance(value, list | tuple) else [value]
            chosen[name] = list(map(self._term, given))
            if len(chosen[name]) != 1 and not (named and named.walk and name not in named.walk):
                raise InputError(f"?{name} takes one term, and each name is bound once")
        if named and named.walk:
            result = self._walked(named, sparql, chosen)
        else:
            terms = {name: values[0] for name, values in chosen.items()}
            result = self.run(sparql.text, self.prefixes, terms)
            # Substitution does not reach a variable that BIND computes.
            if result.kind == "rows" and terms:
                checked = {name: term for name, term in terms.items() if name in result.variables}
                rows = [row for row in result if all(row[name] == term for name, term in checked.items())]
                result = QueryResult("rows", result.variables, rows, result.prefixes)
        lists: dict[Value | None, list[Value]] = {}
        if named and named.group:
            result = _grouped(result, named.group, lists)
        result.node_texts = partial(self._texts, result, lists, labels=False)
        result._labels = partial(self._texts, result, lists, labels=True)
        iris = sparql.iris(result.prefixes)
        unknown = [message for _, message in unknown_terms(iris, ("catalog", "fingerprint", "form", "ruleSet"))]
        if not (named or result or result.kind == "boolean"):
            unknown += [f"the ontology has no {iris[iri].text}; is it mistyped?" for iri in self._absent(iris)]
        result.warnings = tuple(Notice("unknown-term", QUERY, message) for message in unknown)
        return result

    def _absent(self, iris: Iterable[str]) -> list[str]:
        own = [iri for iri in iris if is_iri(iri) and not is_reserved(iri)][:_MOST_LOOKED_UP]
        return [iri for iri in own if not self._is_known(pyoxigraph.NamedNode(iri))]

    def _walked(self, named: NamedQuery, sparql: SparqlText, chosen: Mapping[str, list[Value]]) -> QueryResult:
        """Repeat a step, over the links without a property and those with a chosen one."""
        start, properties = named.walk[0], {None, *chosen.get("property", ())}

        def links(text: str) -> list[Sequence[Value]]:
            return [row[:2] for row in self.run(text, self.prefixes, None) if row["property"] in properties]

        def step(terms: Sequence[Value]) -> list[Value]:
            # Inside each branch, since Oxigraph plans a union without regard to what is bound around it.
            text, values = sparql.text, f" VALUES ?{start} {{ {' '.join(map(str, terms))} }}"
            for brace in reversed([brace for brace in sparql.find_all("{") if brace.depth == 1]):
                text = text[: brace.end] + values + text[brace.end :]
            return [link[1] for link in links(text)]

        if start in chosen:
            found = {term: reached(term, step) for term in chosen[start]}
        else:
            found = closure(links(sparql.text), lambda term: not is_node(term))
        pairs = ((first, last) for first, ends in found.items() for last in ends if last != first)
        rows: list[Cells] = [pair for pair in pairs if not is_node(pair[1])]
        return result_of_rows(sparql, named.walk, rows, known_prefixes(self.prefixes))

    def _look_up(self, text: str) -> QueryResult:
        return (self.describe or self.run)(text, self.prefixes, None)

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
        return bool(self._look_up(f"ASK {{ {{ {iri} ?p ?o }} UNION {{ ?s ?p {iri} }} UNION {{ ?s {iri} ?o }} }}"))

    @cached_property
    def _terms(self) -> "Terms":
        """The names and labels of the entities, which are much quicker to fetch than the ontology."""
        from ontostore.sparql.node_texts import LABELLED, terms_of

        entities = f"{{ VALUES ?kind {{ {_KINDS} }} ?entity a ?kind }}"
        rows = self._look_up(f"SELECT DISTINCT ?entity ?label {{ {entities} UNION {LABELLED} }}")
        return terms_of(rows, rows)

    def _texts(self, result: QueryResult, lists: Mapping[Value | None, list[Value]], labels: bool) -> dict[str, str]:
        from ontostore.sparql.node_texts import node_texts

        cells = [member for row in result for cell in row for member in lists.get(cell, [cell])]
        texts = node_texts(self._look_up, result, cells, labels=labels)
        for cell, members in lists.items() if labels else ():
            texts[str(cell)] = _joined(texts.get(_text(member), _text(member)) for member in members)
        return texts


def _prefixes_for(query: SparqlText, own: Mapping[str, str]) -> dict[str, str]:
    """Add the well-known and OBO prefixes that the query uses, and all well-known ones if the graph has none."""
    used = query.undeclared_prefixes
    well_known = {name: iri for name, iri in WELL_KNOWN_PREFIXES.items() if name in used or not own}
    return (
        {name: f"{OBO}{name}_" for name, token in used.items() if _OBO_ID.fullmatch(token.text)} | well_known | {**own}
    )


def _grouped(result: QueryResult, key: str, lists: dict[Value | None, list[Value]]) -> QueryResult:
    """Join the rows that agree on a variable, since servers order GROUP_CONCAT as they like. `lists` gets the parts."""
    groups: dict[Value, list[dict[Value, None]]] = {}
    for row in result:
        for column, cell in zip(groups.setdefault(row[key], [{} for _ in row]), row, strict=True):
            if cell is not None:
                column[cell] = None

    def cell_of(values: list[Value]) -> Value | None:
        if len(values) < 2:
            return values[0] if values else None
        joined = pyoxigraph.Literal(_joined(map(_text, values)))
        lists[joined] = values
        return joined

    rows = [tuple(cell_of(list(column)) for column in columns) for columns in groups.values()]
    return QueryResult("rows", result.variables, rows, result.prefixes)


def _text(value: Value) -> str:
    return str(value) if isinstance(value, pyoxigraph.Triple) else value.value


def _joined(texts: Iterable[str]) -> str:
    return "|".join(sorted(set(texts)))
