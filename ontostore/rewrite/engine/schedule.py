"""Takes an ontology's axioms through stages, showing each stage only what its scope allows."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, groupby

from ontostore.limits import Limits
from ontostore.owl.declarations import undeclared_entities
from ontostore.owl.document import Document
from ontostore.owl.english import Wording
from ontostore.owl.model import (
    Axiom,
    Declaration,
    DisjointObjectProperties,
    DLSafeRule,
    LogicalAxiom,
    ObjectProperty,
    ObjectPropertyRange,
    SubObjectPropertyOf,
)
from ontostore.owl.provisional import ImportedEntity, UndeclaredEntity
from ontostore.owl.simple_properties import non_simple_properties
from ontostore.owl.walk import annotated, bare, mentioning
from ontostore.rewrite.analyses.absorption import absorptions
from ontostore.rewrite.analyses.cycles import unfinished_cycles
from ontostore.rewrite.analyses.facts import has_too_many_annotations, unfinished_components
from ontostore.rewrite.engine.fresh_names import FreshNames
from ontostore.rewrite.engine.rounds import Runner
from ontostore.rewrite.engine.shapes import copied, with_spelled_literals
from ontostore.rewrite.provenance.history import Lineage, Note, Step, Verdict, apply_steps
from ontostore.rewrite.rules.forms import Scope, Stage

_BATCH = 10_000
_PROPERTY_AXIOMS = SubObjectPropertyOf, DisjointObjectProperties, ObjectPropertyRange
_CYCLE_LEFT_OPEN = Note(
    Verdict.WARNING, "too many different annotations on its cycle to join the links (raise --limit annotations)"
)

# For the scopes whose rules run on the axioms themselves, not on one of each shape: which axioms those are.
_SHOWN: dict[Scope, Callable[[Iterable[Axiom], Limits], Iterable[Axiom]]] = {
    Scope.COMPONENTS: lambda axioms, limits: chain.from_iterable(unfinished_components(axioms, limits)),
    Scope.ABSORBED: lambda axioms, limits: chain.from_iterable(absorptions(axioms, limits)),
    Scope.PROPERTIES: lambda axioms, _: [axiom for axiom in axioms if type(axiom) in _PROPERTY_AXIOMS],
    Scope.SWRL: lambda axioms, _: [axiom for axiom in axioms if type(axiom) is DLSafeRule],
    Scope.EVERYTHING: lambda axioms, _: axioms,
}


class Schedule:
    """`axioms` is the state, and `history` says how it came from the document's own."""

    def __init__(self, document: Document, runner: Runner) -> None:
        self.axioms = dict.fromkeys(document.axioms)
        self.history: list[list[Step]] = []
        self.fresh = FreshNames(document)
        self._document = document
        self._runner = runner
        self.find_non_simple_properties()

    def find_non_simple_properties(self) -> None:
        imported = [axiom for document in self._document.imported for axiom in document.axioms]
        self._runner.non_simple = non_simple_properties([*self.axioms, *imported])

    def run(self, stages: Sequence[Stage]) -> None:
        for scope, run_of_stages in groupby([stage for stage in stages if stage.rules], lambda stage: stage.scope):
            if scope is Scope.AXIOM:
                for one_pass in _passes(run_of_stages):
                    self._run_by_shape(one_pass, self._logical_axioms())
            elif scope is Scope.LITERALS:
                self._respell_literals(list(run_of_stages))
            elif scope in (Scope.CYCLES, Scope.CLAUSE_CYCLES):
                for stage in run_of_stages:
                    self._close_cycles(stage)
            elif scope is Scope.UNDECLARED:
                for stage in run_of_stages:
                    self._declare(stage)
            else:
                for stage in run_of_stages:
                    self._run_directly(stage)

    def respell_non_simple(self, stages: Sequence[Stage]) -> None:
        """Run stages of scope `axiom` on the axioms that have a non-simple property."""
        if stages:
            # A form may have left out what made a property non-simple.
            self.find_non_simple_properties()
            axioms = [axiom for axiom in self._logical_axioms() if axiom.may_contain(ObjectProperty)]
            self._run_by_shape(stages, axioms, only_non_simple=True)

    def describe_fresh_names(self, wording: Wording | None) -> None:
        self._take([Step((), axiom, ()) for axiom in self.fresh.descriptions(self.axioms, wording)])

    def merge_annotated(self) -> None:
        """Axioms that differ only in their annotations become one, which has them all."""
        alike: dict[Axiom, list[Axiom]] = {}
        for axiom in self.axioms:
            if axiom.annotations:
                plain = bare(axiom)
                alike.setdefault(plain, [plain] if plain in self.axioms else []).append(axiom)
        steps = []
        for plain, group in alike.items():
            if len(group) > 1:
                merged = annotated(plain, [annotation for axiom in group for annotation in axiom.annotations])
                steps += [Step((axiom,), merged, ()) for axiom in group]
        self._take(steps)

    def _logical_axioms(self) -> list[Axiom]:
        return [axiom for axiom in self.axioms if isinstance(axiom, LogicalAxiom) and type(axiom) is not DLSafeRule]

    def _take(self, steps: list[Step]) -> None:
        if steps:
            apply_steps(self.axioms, steps)
            self.history.append(steps)

    def _run_directly(self, stage: Stage) -> None:
        seen: list[set[Axiom]] = []
        while True:
            steps_before = len(self.history)
            self._settle(stage, _SHOWN[stage.scope](self.axioms, self._runner.limits))
            if not stage.then or len(self.history) == steps_before or self.axioms.keys() in seen:
                return
            seen.append(set(self.axioms))
            self.run(stage.then)

    def _settle(self, stage: Stage, shown: Iterable[Axiom]) -> None:
        for steps in self._runner.settle(stage, shown):
            self._take(steps)

    def _declare(self, stage: Stage) -> None:
        imported = {a.entity for document in self._document.imported for a in document.axioms if type(a) is Declaration}
        entities = undeclared_entities(self.axioms, self._document.annotations)
        lacking: list[Axiom] = [(ImportedEntity if e in imported else UndeclaredEntity)(e) for e in entities]
        self._take([Step((), axiom, ()) for axiom in lacking])
        self._run_by_shape([stage], lacking)
        self._take([Step((axiom,), None, ()) for axiom in lacking if axiom in self.axioms])

    def _respell_literals(self, stages: Sequence[Stage]) -> None:
        """Each literal makes a shape of its own, so instance data goes through the store in batches."""
        axioms = with_spelled_literals(self._logical_axioms())
        for start in range(0, len(axioms), _BATCH):
            self._run_by_shape(stages, axioms[start : start + _BATCH])

    def _close_cycles(self, stage: Stage) -> None:
        seen: set[Axiom] = set()
        while True:
            found = []
            for cycle in unfinished_cycles(self.axioms, self._runner.limits, stage.scope is Scope.CLAUSE_CYCLES):
                if has_too_many_annotations(cycle.sources, self._runner.limits):
                    self._take([Step(cycle.sources[:1], cycle.sources[0], (), _CYCLE_LEFT_OPEN)])
                else:
                    found.append(cycle)
            requests: dict[Axiom, tuple[Axiom, ...]] = {c.request: c.sources for c in found if c.request not in seen}
            if not requests:
                return
            seen.update(requests)
            before = set(self.axioms)
            kept = [Step((axiom,), axiom, ()) for sources in requests.values() for axiom in sources]
            self._take(kept + [Step(sources, request, ()) for request, sources in requests.items()])
            self._settle(stage, [*requests, *(axiom for cycle in found for axiom in cycle.request.inclusions)])
            if not stage.then:
                return
            self._run_by_shape(stage.then, [axiom for axiom in self.axioms if axiom not in before])
            if self.axioms.keys() == before:
                return

    def _run_by_shape(self, stages: Sequence[Stage], axioms: list[Axiom], only_non_simple: bool = False) -> None:
        shapes = self._runner.sorter_for(stages).sort(axioms)
        if only_non_simple:
            shapes = [shape for shape in shapes if mentioning([shape[0][0]], self._runner.non_simple)]
        weights: Counter[Axiom] = Counter()
        for shape in shapes:
            weights[bare(shape[0][0])] += len(shape)
        lineage = Lineage(weights)
        for stage in stages:
            for steps in self._runner.settle(stage, lineage.origins, weights):
                lineage.follow(steps)
        fates = lineage.steps_by_source()
        self._take([step for shape in shapes for step in copied(fates[bare(shape[0][0])], shape, self.fresh.name)])


def _passes(stages: Iterable[Stage]) -> list[list[Stage]]:
    """All axioms of a shape have their operands in one order only as a pass begins, so asking for it begins one."""
    passes: list[list[Stage]] = []
    for stage in stages:
        if not passes or stage.mentions("ranked"):
            passes.append([])
        passes[-1].append(stage)
    return passes
