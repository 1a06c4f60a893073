"""Chooses the axioms that a round of users' rules must encode, so that its result is the same as with all of them.

Triples of the axiom graph lead from a node down to its parts. So patterns that hang from one subject match within one
axiom, and that axiom contains every name and kind that they ask for. If each such tree of patterns has all its
matches, the rule has all its solutions. A rule may also change a node that other axioms share: `sharing` finds those.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import TypeAlias

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import NAMED_KINDS, NODE_NAMESPACE, predicate_of
from ontostore.digraph import reachable
from ontostore.owl.model import Axiom
from ontostore.owl.node import CONSTRUCTS, Node
from ontostore.owl.vocabulary import OS, RDF
from ontostore.owl.walk import mentioning
from ontostore.rewrite.analyses.table import ANALYSES
from ontostore.rewrite.rules.forms import Stage
from ontostore.sparql.patterns import Group, Pattern, Term, UnsupportedPatternError, clauses_of
from ontostore.sparql.text import SparqlText

Requirement: TypeAlias = tuple[str, ...]
"""An axiom meets it if one of these texts is in its key: a name, a literal's text, or a kind of construct."""

_TYPE = RDF + "type"
_COMPOUND_KINDS = {OS + name: name for name, kind in CONSTRUCTS.items() if kind not in NAMED_KINDS}


class Selector:
    def __init__(self, stage: Stage) -> None:
        self._trees: list[list[Requirement]] = []
        self._quiet: set[Axiom] = set()
        self._is_local = True
        self.reads_entity_types = False
        """If so, the kinds of all entities must be in the graph, since any axiom may be the one that states one."""
        # An analysis may compare axioms, and a rule may name a node by its IRI.
        if not any(need in ANALYSES and not ANALYSES[need].is_always_stated for need in stage.needs):
            with suppress(UnsupportedPatternError):
                for rule in stage.rules:
                    self._read(SparqlText(rule.text))
                return
        self._trees, self._is_local, self.reads_entity_types = [[]], False, False

    def candidates(self, axioms: Collection[Axiom]) -> set[Axiom]:
        """Return the axioms that a rule may match."""
        found: set[Axiom] = set()
        for requirements in self._trees:
            remaining = axioms
            for texts in requirements:
                remaining = {axiom for text in texts for axiom in _containing(remaining, text)}
            found.update(remaining)
        return found - self._quiet

    def note_quiet(self, axioms: Iterable[Axiom]) -> None:
        """Remember axioms on which a round had no effect. If each rule reads one axiom at a time, none ever will."""
        if self._is_local and not self.reads_entity_types:
            self._quiet.update(axioms)

    def _read(self, sparql: SparqlText) -> None:
        if "node:" in sparql.text or any(iri.startswith(NODE_NAMESPACE) for iri in sparql.iris()):
            raise UnsupportedPatternError
        for where in clauses_of(sparql, "WHERE"):
            roots = self._add_trees(where, [])
            is_flat = not any(group.inner for _, group in where.inner) and not sparql.uses("SELECT")
            # Without a preceding pattern, an inner group may match in another axiom.
            self._is_local &= len(roots) == 1 and is_flat and all(preceding for preceding, _ in where.inner)

    def _add_trees(self, group: Group, outer: list[Pattern]) -> set[Term]:
        """Add the trees of a group, whose solutions matter only if they agree with `outer`. Return their roots."""
        patterns = [*outer, *group.patterns]
        below: dict[Term, list[Term]] = {}
        for pattern in patterns:
            below.setdefault(pattern.subject, []).extend([pattern.object] * (pattern.object.kind == "variable"))
        compound = {x.subject for x in patterns if not x.is_path and x.predicates and x.predicates[0] in _owners()}
        for pattern in group.patterns:
            self.reads_entity_types |= _may_match_entity(pattern, compound)
            self._is_local &= all(iri == _TYPE or iri.startswith(OS) for iri in pattern.predicates)
        roots: set[Term] = set()
        covered: set[Term] = set()
        for root in sorted(below, key=lambda subject: -len(reachable([subject], below))):
            if root not in covered:
                roots.add(root)
                covered.update(tree := reachable([root], below))
                required = [x for pattern in patterns if pattern.subject in tree for x in _required(pattern, group)]
                self._trees.append(sorted(set(required), key=lambda texts: (len(texts), ":" not in "".join(texts))))
        for preceding, inner in group.inner:
            roots |= self._add_trees(inner, group.patterns[:preceding])
        return roots


def sharing(changed: Iterable[str], graph: Encoder, others: Sequence[Axiom]) -> list[Axiom]:
    """Return those of the other axioms that contain the subject of a triple which came or went."""
    subjects = {line.partition(" ")[0] for line in changed}
    # A link of a list has the IRI of its node, and a number.
    subjects.update([f"{term.partition('/')[0]}>" for term in subjects if term.startswith(f"<{NODE_NAMESPACE}")])
    nodes = [node for node, term in graph.terms.items() if term in subjects and not isinstance(node, Axiom)]
    names = [term[1:-1] for term in subjects if not term.startswith(("_:", f"<{NODE_NAMESPACE}"))]
    nodes += [kind(iri) for iri in names for kind in NAMED_KINDS]  # type: ignore[call-arg]
    return mentioning(others, nodes) if nodes else []


@cache
def _owners() -> dict[str, Requirement]:
    """Map each property of a field to the kinds of node that have it."""
    owners: dict[str, Requirement] = {}
    for name in _COMPOUND_KINDS.values():
        for field in CONSTRUCTS[name].fields:
            iri = predicate_of(field)[1:-1]
            owners[iri] = (*owners.get(iri, ()), name)
    # The links of any list have a value too.
    return owners | {OS + "annotation": ("Annotation(",), OS + "value": ("",)}


def _may_match_entity(pattern: Pattern, compound: set[Term]) -> bool:
    if pattern.predicates and _TYPE not in pattern.predicates:
        return False
    if pattern.subject in compound and not pattern.is_path:
        # Whether a property is simple depends on other axioms.
        return pattern.object.text == OS + "NonSimpleProperty"
    kind, text = pattern.object
    return kind == "variable" or (kind == "iri" and text.startswith(OS) and text not in _COMPOUND_KINDS)


def _required(pattern: Pattern, group: Group) -> Iterator[Requirement]:
    values = group.values if pattern in group.patterns else {}
    iris = [pattern.object.text] if pattern.object.kind == "iri" else values.get(pattern.object)
    if pattern.predicates == (_TYPE,) and not pattern.is_path:
        if iris and all(iri in _COMPOUND_KINDS for iri in iris):
            yield tuple(_COMPOUND_KINDS[iri] for iri in iris)
    elif all(iri in _owners() for iri in pattern.predicates):
        if pattern.predicates and not pattern.is_path:
            yield _owners()[pattern.predicates[0]]
        if iris and not any(iri.startswith(OS) for iri in iris):
            yield tuple(iris)
        elif pattern.object.kind == "string" and "\0" not in pattern.object.text:
            yield (pattern.object.text,)


def _containing(axioms: Iterable[Axiom], text: str) -> list[Axiom]:
    known: dict[Node, bool] = {}

    def contains(node: Node) -> bool:
        if text in node.key or not node.may_mention(text):
            return text in node.key
        if node not in known:  # Its key is cut short.
            own = [type(node).__name__, *[value for value in node.values() if type(value) is str]]
            known[node] = any(text in value for value in own) or any(map(contains, node.parts()))
        return known[node]

    return [axiom for axiom in axioms if axiom.may_mention(text) and contains(axiom)]
