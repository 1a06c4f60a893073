"""Steps record what became of each axiom while rules run. They are followed only when somebody asks."""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple, TypeVar

from ontostore.owl.model import Axiom

T = TypeVar("T")


class Verdict(StrEnum):
    """A rule can say these things of an axiom, by the property of the same name in the axiom graph."""

    WARNING = "warning"
    WEAKENED = "weakened"
    LEFT_OUT = "leftOut"


class Note(NamedTuple):
    verdict: Verdict
    reason: str


class Step(NamedTuple):
    """`inputs` gave way to `result`, or to nothing.

    With a note, the step replaces nothing: it says something about `result`, which came from `inputs`.
    """

    inputs: tuple[Axiom, ...]
    result: Axiom | None
    rules: tuple[str, ...]
    note: Note | None = None


class Origin(NamedTuple):
    """An origin is one way in which an axiom came about."""

    sources: tuple[Axiom, ...]
    rules: tuple[str, ...]


def apply_steps(axioms: dict[Axiom, None], steps: Sequence[Step]) -> None:
    """Bring an ordered set of axioms up to date. An input that survives is also the result of a step."""
    _remove_inputs(axioms, steps)
    axioms.update([(step.result, None) for step in steps if step.result is not None and step.note is None])


def trace_back(tags: dict[Axiom, frozenset[T]], steps: Sequence[Step]) -> None:
    """Move the tags of axioms to those that they came from. Far lighter than a `Lineage`, which follows all axioms."""
    if not tags:
        return
    moved = [(step.inputs, tags[step.result]) for step in steps if step.result in tags and step.note is None]
    _remove_inputs(tags, steps)
    for inputs, these in moved:
        for axiom in inputs:
            if not these <= (others := tags.setdefault(axiom, these)):
                tags[axiom] = others | these


def _remove_inputs(axioms: dict[Axiom, T], steps: Sequence[Step]) -> None:
    for step in steps:
        if step.note is None:
            for axiom in step.inputs:
                axioms.pop(axiom, None)


class Lineage:
    """A lineage follows lists of steps, one after the other, back to the axioms that they started from."""

    def __init__(self, axioms: Iterable[Axiom], history: Iterable[Sequence[Step]] = ()) -> None:
        self.origins = {axiom: {Origin((axiom,), ()): None} for axiom in axioms}
        """This gives the origins of the axioms as they stand now."""
        self.endings: list[Step] = []
        """These are the notes and the removals, each with first sources as its inputs."""
        for steps in history:
            self.follow(steps)

    def follow(self, steps: Sequence[Step]) -> None:
        made: dict[Axiom, dict[Origin, None]] = {}
        consumed: set[Axiom] = set()
        for inputs, result, rules, note in steps:
            origins = self._continued(inputs, rules)
            if note is None:
                consumed.update(inputs)
            if note is None and result is not None:
                made.setdefault(result, {}).update(dict.fromkeys(origins))
            else:
                self.endings += [Step(sources, result, rules, note) for sources, rules in origins]
        for axiom in consumed:
            del self.origins[axiom]
        for axiom, ways in made.items():
            self.origins.setdefault(axiom, {}).update(ways)

    def steps_by_source(self) -> dict[Axiom, list[Step]]:
        """Return everything followed so far, as single steps from each first axiom."""
        steps = [Step(sources, axiom, rules) for axiom, origins in self.origins.items() for sources, rules in origins]
        by_source: dict[Axiom, list[Step]] = {}
        for step in dict.fromkeys(self.endings + steps):
            for source in step.inputs:
                by_source.setdefault(source, []).append(step)
        return by_source

    def _continued(self, inputs: tuple[Axiom, ...], rules: tuple[str, ...]) -> list[Origin]:
        earlier = [origin for axiom in inputs for origin in self.origins[axiom]]
        if len(inputs) != 1:
            sources = dict.fromkeys(source for origin in earlier for source in origin.sources)
            earlier = [Origin(tuple(sources), tuple(rule for origin in earlier for rule in origin.rules))]
        return [Origin(origin.sources, tuple(dict.fromkeys(origin.rules + rules))) for origin in earlier]
