"""Runs the rules for shapes on the canonical form of an ontology, and gathers what they construct."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import pyoxigraph

from ontostore.axiom_graph.encoder import Encoder
from ontostore.limits import Limits
from ontostore.notices import Notice
from ontostore.owl import model
from ontostore.owl.document import Document, Term, Triple
from ontostore.owl.prefixes import PrefixedNames, local_name
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import OS, STANDARD_PREFIXES, is_reserved
from ontostore.owl.walk import bare
from ontostore.packaged import QUERIES
from ontostore.rewrite.normalization import Normalization, normalize_document, recipe_of
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.shacl.facts import HELPERS, SHAPES, add_shape_facts, shape_iri
from ontostore.shacl.open_world import holds_in_an_open_world
from ontostore.sparql.evaluation import load_lines
from ontostore.syntax.functional import functional_text
from ontostore.syntax.oxigraph_terms import from_oxigraph

RULES = QUERIES / "shapes"
_SH = "http://www.w3.org/ns/shacl#"
_MOST_PARTS = 100_000


class BuiltShapes(NamedTuple):
    document: Document
    """The shapes graph, as triples that are not OWL."""
    shapes: int
    without_shape: tuple[model.Axiom, ...]
    closed_world: tuple[model.Axiom, ...]
    """Those whose shapes were left out because only missing data could violate them."""


class _NoShapeError(Exception):
    """A part of the axiom has no shape."""


def build_shapes(source: Document, *, open_world: bool, limits: Limits) -> BuiltShapes:
    normal = normalize_document(source, Recipe("canonical", limits=limits))
    logical = sorted({bare(axiom) for axiom in normal.uniform_derivations if isinstance(axiom, model.LogicalAxiom)})
    imported = [
        bare(axiom) for each in source.imported for axiom in each.axioms if type(axiom) is model.DatatypeDefinition
    ]
    graph, terms, names = Encoder(), Terms(source), PrefixedNames({})
    for axiom in (*logical, *imported):
        graph.encode(axiom)
    add_shape_facts(graph, lambda iri: names[iri] if is_reserved(iri) else terms.label(iri) or local_name(iri))
    descriptions = _Descriptions(graph)
    triples: list[Triple] = []
    made, lacking, closed = 0, [], []
    for axiom in (axiom for axiom in logical if type(axiom) is not model.DatatypeDefinition):
        try:
            shape = descriptions.of(shape_iri(axiom))
        except _NoShapeError:
            lacking.append(axiom)
            continue
        if open_world and not holds_in_an_open_world(axiom):
            closed.append(axiom)
        else:
            made += 1
            triples += [*shape, (shape_iri(axiom), OS + "sourceText", model.Literal(functional_text(axiom, names)))]
    prefixes = {**source.prefixes, **STANDARD_PREFIXES, "sh": _SH, "os": OS, "shape": SHAPES}
    warnings = (*normal.document.warnings, *_gaps(source, made, lacking))
    document = Document(passed_through=tuple(triples), prefixes=prefixes, source=source.source, warnings=warnings)
    return BuiltShapes(document, made, tuple(lacking), tuple(closed))


def shapes_beside(normal: Normalization) -> Document:
    """Return the shapes that are published with a normal form. They have only the warnings that it has not."""
    shapes = build_shapes(normal.source, open_world=False, limits=recipe_of(normal).limits).document
    return replace(shapes, warnings=tuple(each for each in shapes.warnings if each not in normal.document.warnings))


def _gaps(source: Document, made: int, lacking: list[model.LogicalAxiom]) -> Iterator[Notice]:
    if lacking:
        kinds = Counter(type(axiom).__name__ for axiom in lacking)
        counts = ", ".join(f"{number:,} {kind}" for kind, number in kinds.most_common())
        message = f"some axioms of the canonical form have no shape ({counts}); `shapes --report FILE` lists them"
        yield Notice("axioms-left-out", source.source, message)
    if source.imported:
        yield Notice("imports-left-out", source.source, "its imports get no shapes; --merge-imports adds them")
    if not made:
        yield Notice("no-shapes", source.source, "it gives no shape, so any data conforms")


class _Descriptions:
    """What the rules construct. Those for values run first, and those for axioms see their results."""

    def __init__(self, graph: Encoder) -> None:
        store = pyoxigraph.Store()
        load_lines(store, graph.lines)
        store.update((RULES / "prepare.ru").read_text(encoding="utf-8"))
        self._said: defaultdict[str, set[tuple[str, Term]]] = defaultdict(set)
        for table in ("values", "axioms"):
            for rule in sorted((RULES / table).glob("*.rq")):
                answer = store.query(rule.read_text(encoding="utf-8"))
                assert isinstance(answer, pyoxigraph.QueryTriples)
                constructed = list(answer)
                store.extend(pyoxigraph.Quad(*triple) for triple in constructed if table == "values")
                for subject, predicate, value in from_oxigraph(constructed):
                    self._said[subject].add((predicate, value))
        # A store would respell a typed literal, so the rules pass it on as its node.
        self._literals = {term[1:-1]: node for node, term in graph.terms.items() if type(node) is model.Literal}
        self._labels = count()

    def of(self, shape: str) -> list[Triple]:
        """Return the triples of a shape, with a blank node of its own for each use of a part."""
        triples: list[Triple] = []
        pending = [(shape, shape)]
        for iri, subject in pending:
            # Definitions of datatypes that refer to each other would never end.
            if iri not in self._said or len(pending) > _MOST_PARTS:
                raise _NoShapeError
            for predicate, value in sorted(self._said[iri], key=str):
                if isinstance(value, str) and value.startswith(HELPERS):
                    pending.append((value, f"_:part{next(self._labels)}"))
                    value = pending[-1][1]
                triples.append(
                    (subject, predicate, self._literals.get(value, value) if isinstance(value, str) else value)
                )
        return triples
