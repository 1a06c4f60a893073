"""`normalize_document` does the main job: it turns a document into its normal form."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ontostore.limits import reserve_stack
from ontostore.notices import Notice
from ontostore.owl.document import Document
from ontostore.owl.model import Axiom, Entity, LogicalAxiom, ObjectProperty
from ontostore.owl.node import Node
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.walk import of_sort
from ontostore.rewrite.engine.rounds import RunContext, not_settling
from ontostore.rewrite.engine.schedule import Schedule
from ontostore.rewrite.provenance.derivations import (
    Derivation,
    Fate,
    Kept,
    Remark,
    derivations_of,
    fates_of,
    kept_of,
    remarks_of,
)
from ontostore.rewrite.provenance.history import Step, Verdict
from ontostore.rewrite.provenance.public_graph import public_graph
from ontostore.rewrite.provenance.trace import Round
from ontostore.rewrite.rules.forms import Form, is_lossy
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.rewrite.rules.slips import slips_in
from ontostore.store.scratch import MemoryScratch, Scratch
from ontostore.syntax.functional import functional_text

_MOST_USER_PASSES = 10
_LONGEST_EXCERPT = 120


@dataclass(frozen=True, eq=False)
class Normalization:
    source: Document
    """This is the input, after the recipe's updates."""
    document: Document
    """This is the normal form as standard OWL."""
    _recipe: Recipe
    rounds: tuple[Round, ...]
    remarks: tuple[Remark, ...]
    """These say what rules warned of, weakened or left out."""
    non_simple: frozenset[ObjectProperty]
    fresh: Mapping[Entity, Node]
    """This gives each fresh name, those of the source too, the class expression or chain that it abbreviates."""
    _history: Sequence[Sequence[Step]]
    _uniform_after: int
    """So much of the history lies before the `output` stages for non-simple properties."""

    @property
    def form(self) -> str:
        return self._recipe.form

    @property
    def recipe(self) -> Form:
        """These are the stages and rules that ran. `recipe_of` gives the whole `Recipe`."""
        return self._recipe.to_form()

    @property
    def rule_set_hash(self) -> str:
        return self.recipe.digest()

    @property
    def is_lossy(self) -> bool:
        """It is true if the form may leave something out."""
        return is_lossy(self.recipe)

    @property
    def rewritten(self) -> int:
        """So many axioms of the source did not stay as they were."""
        consumed = {axiom for steps in self._history for step in steps for axiom in step.inputs}
        return len(consumed.intersection(self.source.axioms).difference(self.document.axioms))

    @cached_property
    def kept(self) -> Kept:
        return kept_of(self.source.axioms, self.document.axioms, self._history, self.remarks)

    @cached_property
    def derivations(self) -> dict[Axiom, Derivation]:
        """This gives the derivation of each axiom of `document`."""
        return derivations_of(self.source.axioms, self._history)

    @cached_property
    def uniform_derivations(self) -> dict[Axiom, Derivation]:
        """This gives the derivations of the axiom graph, where non-simple properties are written like all others."""
        return derivations_of(self.source.axioms, self._history[: self._uniform_after])

    def fates(self, sources: Iterable[Axiom]) -> list[Fate]:
        """Return what became of these axioms of the source."""
        return fates_of(sources, self.source.axioms, self._history)

    def forgetting(self, is_unwanted: Callable[[Axiom], bool]) -> "Normalization":
        """Return a copy without the steps of some axioms, from which no other axiom may have come."""
        history = [
            [s for s in steps if not any(map(is_unwanted, filter(None, (*s.inputs, s.result))))]
            for steps in self._history
        ]
        return replace(self, _history=history)

    def axiom_graph(self) -> Iterator[str]:
        """Yield the axiom graph as lines of N-Triples."""
        return axiom_graph_of(self)


def axiom_graph_of(normalization: Normalization, *, logical_only: bool = False) -> Iterator[str]:
    """Yield the axiom graph as lines of N-Triples. With `logical_only`, it has no annotation axiom or declaration."""
    derivations = normalization.uniform_derivations
    chosen = map(derivations.__getitem__, of_sort(derivations, LogicalAxiom if logical_only else Axiom))
    yield from public_graph(chosen, normalization.non_simple, normalization.source.prefixes)


def recipe_of(normalization: Normalization) -> Recipe:
    """Return the recipe with which a normalization was made."""
    return normalization._recipe


def normalize_document(
    document: Document,
    recipe: Recipe,
    *,
    scratch: Scratch | None = None,
    on_round: Callable[[Round], None] | None = None,
) -> Normalization:
    """Rewrite a document as the recipe says. The rules run in `scratch`, by default a new store in memory."""
    form = recipe.to_form()
    reserve_stack(recipe.limits)
    if form.updates:
        from ontostore.rewrite.updates import updated

        document = updated(document, form.updates, recipe.limits)
    return normalize_updated(document, recipe, scratch=scratch, on_round=on_round)


def normalize_updated(
    document: Document,
    recipe: Recipe,
    *,
    scratch: Scratch | None = None,
    on_round: Callable[[Round], None] | None = None,
) -> Normalization:
    """Run the recipe's rules on a document that its updates have changed already, such as a normalization's source."""
    form, limits = recipe.to_form(), recipe.limits
    if form.width is not None:
        limits = replace(limits, width=min(limits.width, form.width))
    context = RunContext(limits, scratch or MemoryScratch(), on_round)
    schedule = Schedule(document, context)
    _run_stages(schedule, form, context)
    if schedule.fresh.has_reused:
        # A name and its expression may have stood side by side, and only now are they seen to be one.
        schedule.run(form.stages)
    schedule.describe_fresh_names(form.wording)
    if form.is_as_written:
        if form.user_stage.rules:
            schedule.declare_new_entities()
        if form.stages:
            schedule.merge_added()
    else:
        schedule.merge_annotated()
    uniform_after = len(schedule.history)
    schedule.rewrite_non_simple(form.output)
    remarks = remarks_of(document.axioms, schedule.history)
    warnings = (*document.warnings, *slips_in(form.user_stage.rules), *_warnings(remarks, document, form.name))
    spellings = document.source_spellings if form.is_as_written else ()
    normal = replace(document, axioms=tuple(schedule.axioms), source_spellings=spellings, warnings=warnings)
    rounds, fresh = tuple(context.rounds), schedule.fresh.expressions
    return Normalization(
        document, normal, recipe, rounds, remarks, context.non_simple, fresh, schedule.history, uniform_after
    )


def _run_stages(schedule: Schedule, form: Form, context: RunContext) -> None:
    """Run a user's rules on the input, and then in turn with the form's stages until they change nothing."""
    if not form.user_stage.rules:
        schedule.run(form.stages)
        return
    schedule.run([form.user_stage])
    for _ in range(_MOST_USER_PASSES):
        first_round = len(context.rounds)
        schedule.find_non_simple_properties()
        schedule.run(form.stages)
        normal = set(schedule.axioms)
        schedule.run([form.user_stage])
        if schedule.axioms.keys() == normal:
            return
    raise not_settling(context.rounds[first_round:], f"after {_MOST_USER_PASSES} passes through the {form.name} form")


def _warnings(remarks: Sequence[Remark], document: Document, form: str) -> Iterator[Notice]:
    by_reason: dict[str, list[Axiom]] = {}
    for remark in remarks:
        if remark.verdict is Verdict.WARNING:
            by_reason.setdefault(remark.reason, []).append(remark.axiom)
    for reason, axioms in by_reason.items():
        text = functional_text(axioms[0], PrefixedNames(document.prefixes))
        excerpt = text if len(text) <= _LONGEST_EXCERPT else f"{text[:_LONGEST_EXCERPT]}…"
        others = f" and {len(axioms) - 1:,} more" if len(axioms) > 1 else ""
        yield Notice("rule-warning", document.source, f"{excerpt}{others}: {reason}")
    counts = Counter(remark.verdict for remark in remarks)
    if counts[Verdict.LEFT_OUT] or counts[Verdict.WEAKENED]:
        losses = f"{counts[Verdict.LEFT_OUT]:,} left out, {counts[Verdict.WEAKENED]:,} weakened"
        message = f"the {form} form cannot hold some axioms or parts of axioms ({losses}); --report FILE lists them"
        yield Notice("axioms-left-out", document.source, message)
