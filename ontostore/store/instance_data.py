"""Tell a graph's plain instance data from its schema inside the store, so that the data need not be read.

A triple is plain when it gives a named class, or the value of an ordinary property, to a subject that the schema does
not speak of. Each kind of such triples has a stand-in, which is read and normalized with the schema. It shows what
the data does to declarations and to the kinds of properties, and what the rules would do to the data.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import blake2b

from ontostore.errors import StoreError
from ontostore.notices import Notice
from ontostore.owl import model
from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.declarations import undeclared_entities
from ontostore.owl.document import Document, Term, Triple
from ontostore.owl.model import Axiom, Literal
from ontostore.owl.vocabulary import (
    BUILT_IN_ANNOTATION_PROPERTIES,
    OS,
    OWL,
    RDF,
    RDF_LANG_STRING,
    STANDARD_PREFIXES,
    SWRL,
    XSD_STRING,
    is_reserved,
)
from ontostore.store.graph_names import ANY_TRIPLE, in_graph, in_words
from ontostore.store.interface import AS_WRITTEN, GraphStore

_STAND_IN = OS + "instance-data"
_SUBJECT, _VALUE = _STAND_IN, _STAND_IN + "-value"
_TYPE = RDF + "type"
_INDIVIDUAL = OWL + "NamedIndividual"
_PLAIN_TYPES = (_INDIVIDUAL, OWL + "Thing")
# Rules join these, so they are always read. They do not make the rest of an individual's triples schema.
_IDENTITIES = frozenset([OWL + "sameAs", OWL + "differentFrom"])
_KINDS = f"""SELECT ?p ?class ?datatype ?blank (COUNT(*) AS ?n) {{ %s
    BIND (IF(?p = <{_TYPE}> && isIRI(?o), STR(?o), "") AS ?class)
    BIND (IF(isLiteral(?o), IF(LANG(?o) = "", COALESCE(STR(DATATYPE(?o)), "{XSD_STRING}"), "@"), "") AS ?datatype)
    BIND (IF(isBlank(?s) || isBlank(?o), "yes", "") AS ?blank)
}} GROUP BY ?p ?class ?datatype ?blank"""


@dataclass(frozen=True)
class InstanceData:
    """One way to divide a graph into plain data and schema."""

    store: GraphStore
    graph: str
    described: str
    """A pattern for the subjects that the schema speaks of."""
    read_predicates: frozenset[str] = _IDENTITIES
    """Their triples are never plain."""
    has_blank_nodes: bool = True
    """Whether a triple with a blank node may be plain."""

    @classmethod
    def of(cls, store: GraphStore, graph: str) -> "InstanceData":
        def schema_terms(pattern: str, plain: Collection[str]) -> set[str]:
            rows = store.query(f"SELECT DISTINCT ?x {{ {pattern} }}", [graph], {})
            return {x.value for (x,) in rows if x and (is_reserved(x.value) or x.value.startswith(SWRL))} - {*plain}  # type: ignore[union-attr]

        predicates = schema_terms("?s ?x ?o", [_TYPE, *_IDENTITIES, *BUILT_IN_ANNOTATION_PROPERTIES])
        types = schema_terms("?s a ?x FILTER (isIRI(?x))", _PLAIN_TYPES)
        ways = ["?x a ?s", *(f"?s a <{iri}>" for iri in sorted(types))]
        if predicates:
            telling = f"VALUES ?q {{ {_listed(predicates, ' ')} }}"
            ways += [f"{telling} ?s ?q ?x", f"{telling} ?x ?q ?s"]
        return cls(store, graph, " UNION ".join(f"{{ {way} }}" for way in ways))

    @cached_property
    def divided(self) -> tuple["InstanceData", list[Triple]]:
        """This division, or one without blank nodes if one is on both sides; and its schema with the stand-ins."""
        schema = self.store.triples(self.graph, pattern=self._pattern(plain=False))
        if any(kind[3] for kind in self._kinds):
            read = len({term for triple in schema for term in triple if is_blank(term)})
            if read + self._blank_nodes(self._pattern(plain=True)) != self._blank_nodes(ANY_TRIPLE):
                return replace(self, has_blank_nodes=False).divided
        if len(schema) + self.size != self.store.count(self.graph):
            raise StoreError(f"{in_words(self.graph)} changed while it was being read", self.store.name)
        return self, [*schema, *self._stand_ins()]

    @property
    def size(self) -> int:
        return sum(int(kind[4]) for kind in self._kinds)

    def rewritten_predicates(self, source: Document, normal: Document, literals_matter: bool) -> set[str]:
        """Return the predicates whose stand-ins the normal form changed. Their triples have to be read after all."""
        kept = {axiom for axiom in normal.axioms if is_stand_in(axiom)}
        changed = {predicate for subject, predicate, _ in source.passed_through if subject == _SUBJECT} & {_TYPE}
        for axiom in filter(is_stand_in, source.axioms):
            # A class with a skolem IRI is an expression, whose IRI the normal form does not have.
            is_expression = type(axiom) is model.ClassAssertion and type(axiom.class_) is not model.Class
            if is_expression or axiom not in kept or (literals_matter and type(axiom) is model.DataPropertyAssertion):
                changed.add(getattr(getattr(axiom, "property", None), "iri", _TYPE))
        return changed

    def checksum(self, normal: Document) -> str:
        """Return a value that changes whenever `copy_to` would add something else."""
        uses = _uses_of_individuals([axiom for axiom in normal.axioms if is_stand_in(axiom)])
        data = self.store.checksum(self.graph, self._pattern(plain=True))
        return f"{data}-{blake2b(uses.encode(), digest_size=8).hexdigest()}"

    def copy_to(self, graph: str, normal: Document) -> None:
        """Add the data to a graph with the rest of the normal form, and declare its individuals if the form does."""
        before = self.store.count(graph)
        source = in_graph(self.graph, self._pattern(plain=True))
        self.store.update(f"INSERT {{ GRAPH <{graph}> {{ {ANY_TRIPLE} }} }} WHERE {{ {source} }}")
        copied = self.store.count(graph) - before
        repeated = sum(type(a) is model.Declaration and type(a.entity) is model.NamedIndividual for a in normal.axioms)
        if not self.size - repeated <= copied <= self.size:
            cause = f"the server was to copy {self.size:,} instance triples, and has copied {copied:,}"
            raise StoreError(cause, self.store.name)
        if uses := _uses_of_individuals([axiom for axiom in normal.axioms if is_stand_in(axiom)]):
            named = f"SELECT DISTINCT ?s {{ {in_graph(self.graph, uses)} }}"
            declaration = f"GRAPH <{graph}> {{ ?s a <{_INDIVIDUAL}> }}"
            self.store.update(f"INSERT {{ {declaration} }} WHERE {{ {{ {named} }} FILTER ({_is_own('?s')}) }}")

    def _pattern(self, plain: bool) -> str:
        tests = ["?told = 1", f"?p IN ({_listed(self.read_predicates, ', ')})", f"(?p = <{_TYPE}> && !isIRI(?o))"]
        if not self.has_blank_nodes:
            tests += ["isBlank(?s)", "isBlank(?o)"]
        subjects = f"""SELECT ?s (MAX(?mark) AS ?told) {{
            {{ SELECT DISTINCT ?s (1 AS ?mark) {{ {self.described} FILTER (!isLiteral(?s)) }} }}
            UNION {{ SELECT DISTINCT ?s (0 AS ?mark) {{ ?s ?q ?x }} }} }} GROUP BY ?s"""
        return f"{AS_WRITTEN}{{ {subjects} }} {ANY_TRIPLE} FILTER ({'!' * plain}({' || '.join(tests)}))"

    @cached_property
    def _kinds(self) -> list[list[str]]:
        rows = self.store.query(_KINDS % self._pattern(plain=True), [self.graph], {})
        return [[row[at].value for at in range(5)] for row in rows]

    def _stand_ins(self) -> Iterable[Triple]:
        for predicate, class_, datatype, *_ in self._kinds:
            value: Term = class_ or _VALUE
            if datatype:
                value = Literal("0", RDF_LANG_STRING, "en") if datatype == "@" else Literal("0", datatype)
            # A declaration is never rewritten, and this one would hide whether the form declares.
            if class_ != _INDIVIDUAL:
                yield _SUBJECT, predicate, value

    def _blank_nodes(self, pattern: str) -> int:
        query = f"""SELECT (COUNT(DISTINCT ?b) AS ?n) {{ {{ {pattern} FILTER (isBlank(?s) || isBlank(?o)) }}
            VALUES ?end {{ 0 1 }} BIND (IF(?end = 0, ?s, ?o) AS ?b) FILTER (isBlank(?b)) }}"""
        return int(self.store.query(query, [self.graph], {})[0]["n"].value)


def is_stand_in(axiom: Axiom) -> bool:
    return _STAND_IN in axiom.key


def declarations_for_data(document: Document) -> list[Axiom]:
    """Return the missing declarations of the classes and properties that the data uses, which writing RDF would add."""
    declarations = [axiom for axiom in document.closure_axioms() if type(axiom) is model.Declaration]
    lacking = undeclared_entities([*declarations, *filter(is_stand_in, document.axioms)])
    return [
        model.Declaration(entity) for entity in lacking if type(entity) not in (model.NamedIndividual, model.Datatype)
    ]


def without_stand_ins(document: Document) -> Document:
    return replace(
        document,
        axioms=tuple(axiom for axiom in document.axioms if not is_stand_in(axiom)),
        passed_through=tuple(triple for triple in document.passed_through if triple[0] != _SUBJECT),
        warnings=tuple(
            Notice(each.code, each.source, each.message.replace(f"<{_SUBJECT}>", "instances (counted by kind)"))
            for each in document.warnings
        ),
        triple_counts=None,
    )


def _uses_of_individuals(stand_ins: list[Axiom]) -> str:
    """Return a pattern for the individuals that the form would have declared."""
    if model.Declaration(model.NamedIndividual(_SUBJECT)) not in stand_ins:
        return ""
    ways = [f"?s a ?o FILTER (?o = <{model.THING.iri}> || ({_is_own('?o')} && {_is_outside('?o', SWRL)}))"]
    links = [axiom.property for axiom in stand_ins if type(axiom) is model.ObjectPropertyAssertion]
    if linking := {link.iri for link in links if type(link) is model.ObjectProperty}:
        values = f"VALUES ?p {{ {_listed(linking, ' ')} }}"
        ways += [f"{values} ?s ?p ?o FILTER (!isLiteral(?o))", f"{values} ?o ?p ?s"]
    if valued := {a.property.iri for a in stand_ins if type(a) is model.DataPropertyAssertion}:
        ways.append(f"VALUES ?p {{ {_listed(valued, ' ')} }} ?s ?p ?o FILTER (isLiteral(?o))")
    return " UNION ".join(f"{{ {way} }}" for way in ways)


def _is_own(variable: str) -> str:
    tests = [_is_outside(variable, namespace) for namespace in STANDARD_PREFIXES.values()]
    return " && ".join([f"isIRI({variable})", *tests])


def _is_outside(variable: str, namespace: str) -> str:
    """Return a test without STRSTARTS, with which Virtuoso can lose rows."""
    return f"SUBSTR(STR({variable}), 1, {len(namespace)}) != '{namespace}'"


def _listed(iris: Iterable[str], separator: str) -> str:
    return separator.join(f"<{iri}>" for iri in sorted(iris))
