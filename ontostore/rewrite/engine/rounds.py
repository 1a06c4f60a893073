"""Runs the rules of one stage to their fixpoint.

Each round starts from a freshly encoded graph. So equal nodes are one node again, what no axiom uses is gone, and an
IRI that a rule derives from another is always unused.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import count
from time import perf_counter
from typing import TypeAlias

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import SOURCE
from ontostore.errors import RuleError
from ontostore.limits import Limits
from ontostore.owl.model import Axiom, ObjectProperty
from ontostore.owl.walk import signature
from ontostore.rewrite.analyses.table import ANALYSES, LEXICAL_FORMS, NON_SIMPLE
from ontostore.rewrite.engine.outcome import Outcome
from ontostore.rewrite.engine.selection import Selector, sharing
from ontostore.rewrite.engine.shapes import Shape, ShapeSorter, copied
from ontostore.rewrite.provenance.history import Step, apply_steps
from ontostore.rewrite.provenance.trace import Round, RuleRun
from ontostore.rewrite.rules.forms import Scope, Stage
from ontostore.sparql.text import SparqlText
from ontostore.store.scratch import Scratch

# A packaged rule may need a round for each level of nesting. A user's rules get less, since they see every axiom.
_MOST_ROUNDS = 50
_ROUNDS_PER_LEVEL = 4
_MOST_GROWTH = 10
_SMALL_GRAPH = 5_000
_MOST_ATTEMPTS = 4

_Run: TypeAlias = tuple[list[Shape], Outcome, dict[str, float]]


@dataclass
class RunContext:
    """Each normalization has a context of its own, which holds its limits, its scratch store and its rounds so far."""

    limits: Limits
    scratch: Scratch
    on_round: Callable[[Round], None] | None = None
    non_simple: frozenset[ObjectProperty] = field(default=frozenset(), init=False)
    rounds: list[Round] = field(default_factory=list, init=False)
    _selectors: dict[Stage, Selector] = field(default_factory=dict, init=False)

    def run_to_fixpoint(
        self, stage: Stage, axioms: Iterable[Axiom], weights: Counter[Axiom] | None = None
    ) -> list[list[Step]]:
        """Return the steps of each round. `weights` says how many axioms each represents, and is kept up to date."""
        weights = Counter() if weights is None else weights
        active = dict.fromkeys(axioms)
        history: list[list[Step]] = []
        first = list(active) if stage.scope is Scope.EVERYTHING else []
        first_size = cache(lambda: len(self._encode(stage, first).lines))
        for number in count(1):
            if not active or not stage.rules:
                break
            started = perf_counter()
            check_size = partial(self._refuse_runaway, stage, number, len(first), first_size)
            run = self._run_on_selection if stage.scope is Scope.EVERYTHING else self._run_on_shapes
            shapes, outcome, seconds = run(stage, active, check_size)
            is_copied = stage.scope is Scope.AXIOM and len(shapes) < len(active)
            steps = _for_whole_shapes(outcome.steps, shapes) if is_copied else outcome.steps
            weight = {shape[0][0]: sum([weights[axiom] or 1 for axiom, _ in shape]) for shape in shapes}
            runs = [
                RuleRun(name, sum(weight.get(axiom, 1) for axiom in touched), seconds[name])
                for name, touched in outcome.touched.items()
            ]
            self._record(Round(stage.name, number, tuple(runs), perf_counter() - started))
            history.append(steps)
            before = dict(active)
            if stage.scope is Scope.AXIOM:
                active.clear()
            apply_steps(active, steps)
            if stage.scope is Scope.AXIOM:  # An axiom that stays as it was would only give the same again.
                for step in steps:
                    if step.note is None and step.inputs == (step.result,):
                        active.pop(step.inputs[0], None)
            if active.keys() == before.keys() and stage.scope is not Scope.AXIOM:
                self._refuse_stalemate(stage)
                break
            _pass_on(weights, steps)
        return history

    def sorter_for(self, stages: Sequence[Stage]) -> ShapeSorter:
        """Return a sorter that separates axioms by every feature that these stages' rules can match."""
        needs = {need for stage in stages for need in stage.needs}
        return ShapeSorter(self.non_simple if NON_SIMPLE in needs else (), literals_matter=LEXICAL_FORMS in needs)

    def _run_on_shapes(self, stage: Stage, active: Collection[Axiom], check_size: Callable[[int], None]) -> _Run:
        shapes = self._shapes(stage, active)
        shown = [shape[0][0] for shape in shapes]
        graph = self._encode(stage, shown)
        check_size(len(graph.lines))
        seconds = self._run_rules(stage, graph)
        return shapes, Outcome(shown, graph, self.scratch.dump(), stage.rules), seconds

    def _run_on_selection(self, stage: Stage, active: Collection[Axiom], check_size: Callable[[int], None]) -> _Run:
        """Run a round on the axioms that the rules may match, and again with any others that it would have changed."""
        selector = self._selectors.get(stage) or self._selectors.setdefault(stage, Selector(stage))
        chosen = selector.candidates(active)
        for attempt in count(1):
            shown = [axiom for axiom in active if axiom in chosen]
            others = [axiom for axiom in active if axiom not in chosen]
            graph = self._encode(stage, shown)
            for entity in signature(others) if selector.reads_entity_types else ():
                graph.encode(entity)
            check_size(len(graph.lines))
            changed: set[str] = set()
            seconds = self._run_rules(stage, graph, changed if others else None)
            if not (affected := sharing(changed, graph, others)):
                break
            chosen.update(affected if attempt < _MOST_ATTEMPTS else others)
        outcome = Outcome(shown, graph, self.scratch.dump(), stage.rules, active)
        if not outcome.has_sourceless_axioms:
            selector.note_quiet(chosen.difference(*outcome.touched.values(), *[step.inputs for step in outcome.steps]))
        return self._shapes(stage, shown), outcome, seconds

    def _shapes(self, stage: Stage, axioms: Collection[Axiom]) -> list[Shape]:
        """Sort the axioms by shape again in each round, since splitting gives many that are alike."""
        if stage.scope is Scope.AXIOM:
            return self.sorter_for([stage]).sort(axioms)
        return [[(axiom, ())] for axiom in axioms]

    def _encode(self, stage: Stage, axioms: Sequence[Axiom]) -> Encoder:
        graph = Encoder(self.non_simple)
        for axiom in axioms:
            term = graph.encode(axiom)
            graph.add(term, SOURCE, term)
        for analysis in ANALYSES.values():
            if analysis.is_always_stated or analysis.name in stage.needs:
                analysis.add_facts(graph, axioms, self.limits)
        return graph

    def _run_rules(self, stage: Stage, graph: Encoder, changed: set[str] | None = None) -> dict[str, float]:
        """Return the seconds of each rule. `changed` gains every triple that came or went, even if only for a time."""
        self.scratch.fill("".join(graph.lines))
        filled = set() if changed is None else set(graph.lines)
        seconds = {}
        for rule in stage.rules:
            started = perf_counter()
            try:
                for update in [rule.update] if changed is None else SparqlText(rule.update).operations():
                    self.scratch.update(update)
                    if changed is not None:
                        changed |= filled ^ {f"{line}\n" for line in self.scratch.dump().split("\n")[:-1]}
            except (SyntaxError, RuntimeError) as error:
                raise RuleError(f"the rule cannot run: {error}", str(rule.path)) from error
            seconds[rule.name] = perf_counter() - started
        return seconds

    def _refuse_runaway(self, stage: Stage, number: int, axioms: int, first_size: Callable[[], int], size: int) -> None:
        """Raise an error after too many rounds or too much growth. `first_size` is slow, and at least `axioms`."""
        if stage.scope is Scope.EVERYTHING:
            is_large = size > _MOST_GROWTH * max(axioms, _SMALL_GRAPH) and number > 1
            is_runaway = number > _MOST_ROUNDS or (is_large and size > _MOST_GROWTH * first_size())
        else:
            is_runaway = number > _MOST_ROUNDS + _ROUNDS_PER_LEVEL * self.limits.depth
        if is_runaway:
            raise not_settling(self.rounds[-1:], f"after {number - 1} rounds")

    def _refuse_stalemate(self, stage: Stage) -> None:
        """Raise an error if several rules deleted something in a round that changed nothing: they undo each other."""
        fired = {run.rule for run in self.rounds[-1].fired()}
        if sum(rule.name in fired and SparqlText(rule.text).uses("DELETE") for rule in stage.rules) > 1:
            raise not_settling(self.rounds[-1:], "and undoing each other")

    def _record(self, finished: Round) -> None:
        self.rounds.append(finished)
        if self.on_round is not None:
            self.on_round(finished)


def not_settling(rounds: Iterable[Round], how: str) -> RuleError:
    names = dict.fromkeys(run.rule for finished in rounds for run in finished.fired())
    return RuleError(f"the rules do not settle: {', '.join(names) or 'some'} still firing {how}")


def _for_whole_shapes(steps: Sequence[Step], shapes: Sequence[Shape]) -> list[Step]:
    fates: dict[Axiom, list[Step]] = {shape[0][0]: [] for shape in shapes}
    for step in steps:
        fates[step.inputs[0]].append(step)
    return [step for shape in shapes for step in copied(fates[shape[0][0]], shape)]


def _pass_on(weights: Counter[Axiom], steps: Sequence[Step]) -> None:
    gained: Counter[Axiom] = Counter()
    for inputs, result, _, note in steps:
        if result is not None and note is None and inputs != (result,):
            gained[result] += max([weights[axiom] for axiom in inputs], default=0)
    weights.update(gained)
