"""Reads from the scratch graph what one round did to each axiom."""

import re
from collections.abc import Container, Sequence
from typing import TypeAlias

from ontostore.axiom_graph.decoder import Decoder, MalformedNodeError
from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import NAMED_KINDS, RULE, SOURCE, os_term, rule_term, text_of
from ontostore.errors import RuleError
from ontostore.owl.model import Axiom
from ontostore.owl.node import Node
from ontostore.owl.walk import annotated
from ontostore.rewrite.provenance.history import Note, Step, Verdict
from ontostore.rewrite.rules.loading import Rule

Marks: TypeAlias = frozenset[str | Note]
"""Marks are the names of rules, and what those noted."""

_LINK = re.compile(r"(<.*)/\d+>")
_NO_MARKS: Marks = frozenset()
_VERDICTS = {os_term(verdict): verdict for verdict in Verdict}


def _untouched(before: Encoder, lines: list[str]) -> dict[str, Node]:
    """Return, by term, the compound nodes in which no triple came or went, at any depth."""
    differing = {line[:-1] for line in before.lines}.symmetric_difference(lines)
    # A link of a list has the IRI of its node, and a number.
    subjects = {line.partition(" ")[0] for line in differing}
    subjects.update([f"{link[1]}>" for subject in subjects if (link := _LINK.fullmatch(subject))])
    is_touched: dict[Node, bool] = {}

    def touched(node: Node) -> bool:
        if node not in is_touched:
            is_touched[node] = before.terms.get(node) in subjects or True in [touched(part) for part in node.parts()]
        return is_touched[node]

    compound = {term: node for node, term in before.terms.items() if type(node) not in NAMED_KINDS}
    return {term: node for term, node in compound.items() if not touched(node)} if subjects else compound


class Outcome:
    """`before` is the graph as the round began, and `dump` as it ended. Only what differs is decoded.

    The `unseen` axioms exist, but were not encoded.
    """

    def __init__(
        self, axioms: Sequence[Axiom], before: Encoder, dump: str, rules: Sequence[Rule], unseen: Container[Axiom] = ()
    ) -> None:
        terms = before.terms
        lines = dump.split("\n")[:-1]
        self._untouched = _untouched(before, lines)
        self._graph = Decoder(lines, self._untouched)
        self._rules = rules
        self._terms = terms
        self._unseen = unseen
        self.has_sourceless_axioms = False
        self._inputs = {terms[axiom]: axiom for axiom in axioms}
        self._own_marks = self._read_marks()
        self._marks_within: dict[Node, Marks] = {}
        self._marks_around: dict[str, Marks] = {}
        self.steps: list[Step] = []
        self.touched: dict[str, list[Axiom]] = {rule.name: [] for rule in rules}
        """This gives each rule the axioms that it marked, even to no effect."""
        try:
            self._read_steps()
        except MalformedNodeError as error:
            raise self._blamed(error) from None

    def _read_marks(self) -> dict[str, Marks]:
        names = {rule_term(rule.name): rule.name for rule in self._rules}
        own = {}
        for term, description in self._graph.graph.items():
            marks: list[str | Note] = [names[rule] for rule in description.get(RULE, ()) if rule in names]
            for predicate in _VERDICTS.keys() & description.keys():
                for reason in description[predicate]:
                    marks.append(Note(_VERDICTS[predicate], text_of(reason)[0] if reason[0] == '"' else reason))
            if marks:
                own[term] = frozenset(marks)
        return own

    def _read_steps(self) -> None:
        steps_from: dict[Axiom, list[Step]] = {axiom: [] for axiom in self._inputs.values()}
        changes = []
        for term in sorted(self._graph.axiom_terms()):
            step = self._step_to(term)
            for axiom in step.inputs:
                steps_from[axiom].append(step)
            self.has_sourceless_axioms |= not step.inputs
            is_old = step.result in steps_from or step.result in self._unseen
            if step.inputs == (step.result,) or (not step.inputs and is_old):
                continue
            changes.append(step)
            if not step.inputs and step.result is not None:
                self._count(step.result, step.rules)
        for axiom, steps in steps_from.items():
            if self._terms[axiom] in self._untouched:
                if not steps:
                    continue
                steps.append(Step((axiom,), axiom, ()))
            rules = self._rule_names(self._marks_in(axiom).union(*[step.rules for step in steps]))
            self._count(axiom, rules)
            is_kept = [step.inputs == (step.result,) for step in steps]
            if not steps:
                changes.append(Step((axiom,), None, rules))
            elif any(is_kept) and not all(is_kept):
                changes.append(Step((axiom,), axiom, ()))
        self.steps += changes

    def _step_to(self, term: str) -> Step:
        made: Axiom = self._graph.decode(term, "Axiom")
        inputs, marks = self._inputs_of(term)
        rules = self._rule_names(marks.union(self._marks_at(term), *[self._marks_in(axiom) for axiom in inputs]))
        others = [axiom for axiom in inputs if axiom is not self._inputs.get(term)]
        if inherited := [annotation for axiom in others for annotation in axiom.annotations]:
            made = annotated(made, [*made.annotations, *inherited])
        notes = sorted(mark for mark in self._marks_at(term) if isinstance(mark, Note))
        for note in notes:
            # A weakening is about the axiom as it was, and the other notes about the axiom as it is.
            about = inputs[0] if note.verdict is Verdict.WEAKENED and inputs else made
            self.steps.append(Step(inputs, about, rules, note))
        return Step(inputs, None if any(note.verdict is Verdict.LEFT_OUT for note in notes) else made, rules)

    def _count(self, axiom: Axiom, rules: tuple[str, ...]) -> None:
        for name in rules:
            self.touched[name].append(axiom)

    def _inputs_of(self, term: str) -> tuple[tuple[Axiom, ...], Marks]:
        """Follow `os:source` through the nodes that came and went within the round."""
        chain = {term: None}
        pending = [term]
        while pending:
            fresh = [source for source in self._graph.objects(pending.pop(), SOURCE) if source not in chain]
            chain.update(dict.fromkeys(fresh))
            pending += fresh
        inputs = tuple(sorted([self._inputs[link] for link in chain if link in self._inputs]))
        return inputs, _NO_MARKS.union(*[self._own_marks.get(link, ()) for link in chain])

    def _marks_in(self, node: Node) -> Marks:
        """Return the marks on the node and on what was inside it when the round began."""
        if self._terms.get(node) in self._untouched:
            return _NO_MARKS
        if node not in self._marks_within:
            own = self._own_marks.get(self._terms.get(node, ""), _NO_MARKS)
            self._marks_within[node] = own.union(*[self._marks_in(part) for part in node.parts()])
        return self._marks_within[node]

    def _marks_at(self, term: str) -> Marks:
        """Return the marks on the node and on what is inside it now."""
        if term not in self._marks_around:
            own = self._own_marks.get(term, _NO_MARKS)
            self._marks_around[term] = own.union(*[self._marks_at(part) for part in self._graph.parts.get(term, ())])
        return self._marks_around[term]

    def _rule_names(self, marks: Marks) -> tuple[str, ...]:
        return tuple([rule.name for rule in self._rules if rule.name in marks]) if marks else ()

    def _blamed(self, error: MalformedNodeError) -> RuleError:
        nearest = next((self._own_marks[term] for term in error.terms if term in self._own_marks), None)
        marks = nearest or _NO_MARKS.union(*self._own_marks.values())
        suspects = [rule for rule in self._rules if rule.name in marks] or self._rules
        cause = f"the rule leaves something that is not OWL: {error.cause}"
        return RuleError(cause, " or ".join(str(rule.path) for rule in suspects))
