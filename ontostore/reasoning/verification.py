"""Has a reasoner confirm that a normal form and its source agree."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from ontostore.owl import model as m
from ontostore.owl.built_in import BUILT_IN_PROPERTIES
from ontostore.owl.document import Document
from ontostore.owl.model import Axiom
from ontostore.owl.node import Node
from ontostore.owl.walk import bare, descendants, with_parts
from ontostore.reasoning import structural
from ontostore.reasoning.cascade import decide
from ontostore.reasoning.config import ReasonerConfig
from ontostore.reasoning.gci_reduction import links_of
from ontostore.reasoning.knowledge_base import KnowledgeBase, logical_axioms
from ontostore.reasoning.naming import Renaming, helper
from ontostore.reasoning.questions import Answer, Deadline, Layer, Question, Verdict, all_of
from ontostore.rewrite.normalization import Normalization
from ontostore.rewrite.provenance.history import Verdict as RuleVerdict

Grounds: TypeAlias = dict[Axiom, tuple[Axiom, ...]]
"""Grounds give each claim the axioms of the other side that should be enough to prove it."""


@dataclass(frozen=True)
class Verification:
    """A verification says, for each logical axiom that only one side has, whether the other side entails it."""

    added: dict[Axiom, Answer]
    removed: dict[Axiom, Answer]
    """This omits those that the form reports as left out or weakened."""
    unchanged: int

    @property
    def answer(self) -> Answer:
        return all_of([*self.added.values(), *self.removed.values()])

    def count(self, verdict: str) -> int:
        return sum(answer.verdict == verdict for side in (self.added, self.removed) for answer in side.values())


def verification_of(normalization: Normalization, config: ReasonerConfig) -> Verification:
    # The first layer runs on the very rules that are in question.
    layers = [layer for layer in config.layers if layer.name != structural.NAME]
    deadline = config.deadline()
    source, normal = normalization.source, normalization.document
    before, after = logical_axioms(source.axioms), logical_axioms(normal.axioms)
    shared = set(before).intersection(after)
    excused = {
        bare(axiom)
        for remark in (normalization.remarks if normalization.is_lossy else ())
        if remark.verdict is not RuleVerdict.WARNING
        for axiom in remark.sources
    }
    made_from: Grounds = {axiom: () for axiom in after if axiom not in shared}
    turned_into: Grounds = {axiom: () for axiom in before if axiom not in shared and axiom not in excused}
    for result, derivation in normalization.derivations.items():
        if isinstance(result, m.LogicalAxiom):
            if bare(result) in made_from:
                made_from[bare(result)] = logical_axioms(derivation.origins[0].sources)
            for origin in logical_axioms(derivation.sources):
                if origin in turned_into:
                    turned_into[origin] += (bare(result),)
    known = descendants(source.closure_axioms())
    anonymous = [node for node in known if type(node) is m.AnonymousIndividual]
    named: dict[Node, Node] = {node: helper(m.NamedIndividual, "blank", node) for node in anonymous}
    fresh: dict[Node, Node] = {name: meaning for name, meaning in normalization.fresh.items() if name not in known}
    spelled_out, as_written = _Reading(named | fresh), _Reading(named)
    added = _confirmed(made_from, source, spelled_out, layers, deadline.share(0.5))
    removed = _confirmed(turned_into, normal, as_written, layers, deadline)
    return Verification(added, removed, len(shared))


class _Reading:
    """This reads a fresh name as what it abbreviates, and an anonymous individual as the same one on both sides."""

    def __init__(self, meanings: Mapping[Node, Node]) -> None:
        self._meanings = meanings
        self._done: dict[Node, Node] = {}

    def __call__(self, axiom: Axiom) -> Axiom:
        read = self._node(axiom) if self._meanings else axiom
        if type(read) is m.SubObjectPropertyOf and read.sub is read.super:
            return m.SubClassOf(m.NOTHING, m.THING)
        assert isinstance(read, Axiom)
        return read

    def _node(self, node: Node) -> Node:
        if node not in self._done:
            read = self._node(self._meanings[node]) if node in self._meanings else with_parts(node, self._node)
            if type(read) is m.ObjectPropertyChain:
                read = m.ObjectPropertyChain(tuple([link for member in read.members for link in links_of(member)]))
            self._done[node] = read
        return self._done[node]


def _confirmed(
    grounds: Grounds, other: Document, read: _Reading, layers: Sequence[Layer], deadline: Deadline
) -> dict[Axiom, Answer]:
    """Answer each claim from its own few grounds, and only failing that from the whole of the other side."""
    claims_on: defaultdict[tuple[Axiom, ...], list[Axiom]] = defaultdict(list)
    for claim, premises in grounds.items():
        claims_on[premises].append(claim)
    renamed: dict[Axiom, tuple[Question, Axiom]] = {}
    for premises, claims in claims_on.items():
        # Renamed, the axioms of a large ontology make few different questions.
        rename = Renaming(BUILT_IN_PROPERTIES)
        given, asked = [tuple([rename(read(axiom)) for axiom in axioms]) for axioms in (premises, claims)]
        question = Question(given, asked)
        renamed.update({claim: (question, each) for claim, each in zip(claims, asked, strict=True)})
    questions = list(dict.fromkeys(question for question, _ in renamed.values()))
    found = dict(zip(questions, decide(questions, layers, deadline.share(0.7)), strict=True))
    answers = {claim: found[renamed[claim][0]].answers[renamed[claim][1]] for claim in grounds}
    if still_open := [claim for claim, answer in answers.items() if answer.verdict is not Verdict.YES]:
        # Triples that make no axiom are the same on both sides, and no reason for doubt.
        axioms = tuple([read(axiom) for axiom in logical_axioms(other.closure_axioms())])
        whole = KnowledgeBase(replace(other, axioms=axioms, imported=(), passed_through=()), layers)
        found_in_whole = whole.findings([read(claim) for claim in still_open], deadline).answers
        answers.update({claim: found_in_whole[read(claim)] for claim in still_open})
    return answers
