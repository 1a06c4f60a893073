"""Runs the rules of one stage to their fixpoint.

Each round starts from a freshly encoded graph. So equal nodes are one node again, what no axiom uses is gone, and an
IRI that a rule derives from another is always unused.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count
from time import perf_counter

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import SOURCE
from ontostore.errors import RuleError
from ontostore.limits import Limits
from ontostore.owl.model import Axiom, ObjectProperty
from ontostore.rewrite.analyses.table import ANALYSES, LEXICAL_FORMS, NON_SIMPLE
from ontostore.rewrite.engine.outcome import Outcome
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


@dataclass
class RunContext:
    """Each normalization has a context of its own, which holds its limits, its scratch store and its rounds so far."""

    limits: Limits
    scratch: Scratch
    on_round: Callable[[Round], None] | None = None
    non_simple: frozenset[ObjectProperty] = field(default=frozenset(), init=False)
    rounds: list[Round] = field(default_factory=list, init=False)

    def run_to_fixpoint(
        self, stage: Stage, axioms: Iterable[Axiom], weights: Counter[Axiom] | None = None
    ) -> list[list[Step]]:
        """Return the steps of each round. `weights` says how many axioms each represents, and is kept up to date."""
        weights = Counter() if weights is None else weights
        active = dict.fromkeys(axioms)
        history: list[list[Step]] = []
        first_size = 0
        for number in count(1):
            if not active or not stage.rules:
                break
            started = perf_counter()
            shapes = self._shapes(stage, active)
            shown = [shape[0][0] for shape in shapes]
            graph = self._encode(stage, shown)
            first_size = first_size or len(graph.lines)
            if self._is_runaway(stage, number, len(graph.lines), first_size):
                raise not_settling(self.rounds[-1:], f"after {number - 1} rounds")
            seconds = self._run_rules(stage, graph)
            outcome = Outcome(shown, graph, self.scratch.dump(), stage.rules)
            steps = outcome.steps if len(shown) == len(active) else _for_whole_shapes(outcome.steps, shapes)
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
            if active.keys() == before.keys() and stage.scope is not Scope.AXIOM:
                self._refuse_stalemate(stage)
                break
            _pass_on(weights, steps)
        return history

    def sorter_for(self, stages: Sequence[Stage]) -> ShapeSorter:
        """Return a sorter that separates axioms by every feature that these stages' rules can match."""
        needs = {need for stage in stages for need in stage.needs}
        return ShapeSorter(self.non_simple if NON_SIMPLE in needs else (), literals_matter=LEXICAL_FORMS in needs)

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

    def _run_rules(self, stage: Stage, graph: Encoder) -> dict[str, float]:
        self.scratch.fill("".join(graph.lines))
        seconds = {}
        for rule in stage.rules:
            started = perf_counter()
            try:
                self.scratch.update(rule.update)
            except (SyntaxError, RuntimeError) as error:
                raise RuleError(f"the rule cannot run: {error}", str(rule.path)) from error
            seconds[rule.name] = perf_counter() - started
        return seconds

    def _is_runaway(self, stage: Stage, number: int, size: int, first_size: int) -> bool:
        if stage.scope is Scope.EVERYTHING:
            return number > _MOST_ROUNDS or size > _MOST_GROWTH * max(first_size, _SMALL_GRAPH)
        return number > _MOST_ROUNDS + _ROUNDS_PER_LEVEL * self.limits.depth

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
