"""Takes an ontology's axioms through stages, showing each stage only what its scope allows."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence

from ontostore.owl.declarations import undeclared_entities
from ontostore.owl.document import Document
from ontostore.owl.english import Wording
from ontostore.owl.model import Axiom, Declaration, DLSafeRule, LogicalAxiom, ObjectProperty
from ontostore.owl.provisional import ImportedEntity, UndeclaredEntity
from ontostore.owl.simple_properties import non_simple_properties
from ontostore.owl.walk import annotated, bare, mentioning, of_sort, signature
from ontostore.rewrite.analyses.components import has_too_many_annotations
from ontostore.rewrite.analyses.cycles import Cycles
from ontostore.rewrite.analyses.table import ANALYSES
from ontostore.rewrite.analyses.widths import Ranks
from ontostore.rewrite.engine.fresh_names import FreshNames
from ontostore.rewrite.engine.rounds import RunContext
from ontostore.rewrite.engine.shapes import copied, with_literal_nodes
from ontostore.rewrite.provenance.history import Lineage, Note, Step, Verdict, apply_steps
from ontostore.rewrite.rules.forms import Scope, Stage

_BATCH = 10_000
_CYCLE_LEFT_OPEN = Note(
    Verdict.WARNING, "too many different annotations on its cycle to join the links (raise --limit annotations)"
)


class Schedule:
    """A schedule holds the current `axioms`, and the `history` of how they came from those of the document."""

    def __init__(self, document: Document, context: RunContext) -> None:
        self.axioms = dict.fromkeys(document.axioms)
        self.history: list[list[Step]] = []
        self.fresh = FreshNames(document)
        self._document = document
        self._context = context
        self.find_non_simple_properties()

    def find_non_simple_properties(self) -> None:
        imported = [axiom for document in self._document.imported for axiom in document.axioms]
        self._context.non_simple = non_simple_properties([*self.axioms, *imported])

    def run(self, stages: Sequence[Stage]) -> None:
        """Run the stages in order, each on the axioms of its scope."""
        for one_pass in _passes([stage for stage in stages if stage.rules]):
            stage = one_pass[0]
            if stage.scope is Scope.AXIOM:
                self._run_by_shape(one_pass, self._logical_axioms())
            elif stage.scope is Scope.LITERALS:
                self._rewrite_literals(stage)
            elif stage.scope is Scope.UNDECLARED:
                self._declare(stage)
            elif isinstance(analysis := ANALYSES[stage.scope], Cycles):
                self._close_cycles(stage, analysis)
            else:
                self._run_on_selection(stage)

    def rewrite_non_simple(self, stages: Sequence[Stage]) -> None:
        """Run stages of scope `axiom` on the axioms that have a non-simple property."""
        if stages:
            # A form may have left out what made a property non-simple.
            self.find_non_simple_properties()
            axioms = [axiom for axiom in self._logical_axioms() if axiom.may_contain(ObjectProperty)]
            self._run_by_shape(stages, axioms, only_non_simple=True)

    def describe_fresh_names(self, wording: Wording | None) -> None:
        self._take([Step((), axiom, ()) for axiom in self.fresh.descriptions(self.axioms, wording)])

    def declare_new_entities(self) -> None:
        """Declare the entities that rules have brought in, and that neither the document nor its imports had."""
        if self.history and (lacking := undeclared_entities(self.axioms)):
            known = set(signature([*self._document.closure_axioms(), *self._document.annotations]))
            known.update(undeclared_entities(self._document.axioms))
            self._take([Step((), Declaration(entity), ()) for entity in lacking if entity not in known])

    def merge_added(self) -> None:
        """Merge the new axioms as `merge_annotated` does, and drop those that the source has with other annotations."""
        written = set(self._document.axioms).intersection(self.axioms)
        stated: dict[Axiom, Axiom] = {
            bare(axiom): axiom for axiom in self.axioms if axiom in written and isinstance(axiom, LogicalAxiom)
        }
        twins = {x: stated[bare(x)] for x in self.axioms if x not in written and bare(x) in stated}
        self._take([Step((x,), twin, ()) for added, twin in twins.items() for x in (added, twin)])
        self.merge_annotated(apart_from=written)

    def merge_annotated(self, apart_from: Container[Axiom] = ()) -> None:
        """Merge the axioms that differ only in their annotations into one that has them all."""
        alike: dict[Axiom, list[Axiom]] = {}
        for axiom in self.axioms:
            if axiom.annotations and axiom not in apart_from:
                plain = bare(axiom)
                alike.setdefault(plain, [plain] if plain in self.axioms else []).append(axiom)
        steps = []
        for plain, group in alike.items():
            if len(group) > 1:
                merged = annotated(plain, [annotation for axiom in group for annotation in axiom.annotations])
                steps += [Step((axiom,), merged, ()) for axiom in group]
        self._take(steps)

    def _logical_axioms(self) -> list[Axiom]:
        return [axiom for axiom in of_sort(self.axioms, LogicalAxiom) if type(axiom) is not DLSafeRule]

    def _take(self, steps: list[Step]) -> None:
        if steps:
            apply_steps(self.axioms, steps)
            self.history.append(steps)

    def _run_on_selection(self, stage: Stage) -> None:
        seen: list[set[Axiom]] = []
        while True:
            steps_before = len(self.history)
            self._run_directly(stage, ANALYSES[stage.scope].select(self.axioms, self._context.limits))
            if not stage.then or len(self.history) == steps_before or self.axioms.keys() in seen:
                return
            seen.append(set(self.axioms))
            self.run(stage.then)

    def _run_directly(self, stage: Stage, shown: Iterable[Axiom]) -> None:
        for steps in self._context.run_to_fixpoint(stage, shown):
            self._take(steps)

    def _declare(self, stage: Stage) -> None:
        imported = {a.entity for document in self._document.imported for a in document.axioms if type(a) is Declaration}
        entities = undeclared_entities(self.axioms, self._document.annotations)
        lacking: list[Axiom] = [(ImportedEntity if e in imported else UndeclaredEntity)(e) for e in entities]
        self._take([Step((), axiom, ()) for axiom in lacking])
        self._run_by_shape([stage], lacking)
        self._take([Step((axiom,), None, ()) for axiom in lacking if axiom in self.axioms])

    def _rewrite_literals(self, stage: Stage) -> None:
        """Run a stage on the axioms with literals, in batches, since each literal makes a shape of its own."""
        axioms = with_literal_nodes(self._logical_axioms())
        for start in range(0, len(axioms), _BATCH):
            self._run_by_shape([stage], axioms[start : start + _BATCH])

    def _close_cycles(self, stage: Stage, analysis: Cycles) -> None:
        seen: set[Axiom] = set()
        while True:
            found = []
            for cycle in analysis.find(self.axioms, self._context.limits):
                if has_too_many_annotations(cycle.sources, self._context.limits):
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
            self._run_directly(stage, [*requests, *(axiom for cycle in found for axiom in cycle.request.inclusions)])
            if not stage.then:
                return
            self._run_by_shape(stage.then, [axiom for axiom in self.axioms if axiom not in before])
            if self.axioms.keys() == before:
                return

    def _run_by_shape(self, stages: Sequence[Stage], axioms: list[Axiom], only_non_simple: bool = False) -> None:
        shapes = self._context.sorter_for(stages).sort(axioms)
        if only_non_simple:
            shapes = [shape for shape in shapes if mentioning([shape[0][0]], self._context.non_simple)]
        weights: Counter[Axiom] = Counter()
        for shape in shapes:
            weights[bare(shape[0][0])] += len(shape)
        lineage = Lineage(weights)
        for stage in stages:
            for steps in self._context.run_to_fixpoint(stage, lineage.origins, weights):
                lineage.follow(steps)
        fates = lineage.steps_by_source()
        self._take([step for shape in shapes for step in copied(fates[bare(shape[0][0])], shape, self.fresh.name)])


def _passes(stages: Iterable[Stage]) -> list[list[Stage]]:
    """Group consecutive stages of scope `axiom` into passes. Any other stage is a pass by itself.

    The axioms of a shape have their operands in one order only as a pass begins, so needing ranks begins one.
    """
    passes: list[list[Stage]] = []
    for stage in stages:
        if not (passes and passes[-1][0].scope is stage.scope is Scope.AXIOM) or Ranks.name in stage.needs:
            passes.append([])
        passes[-1].append(stage)
    return passes
