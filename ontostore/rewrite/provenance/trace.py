"""The record of which rules ran, on how much, and for how long."""

from typing import NamedTuple


class RuleRun(NamedTuple):
    rule: str
    axioms: int
    """How many it touched."""
    seconds: float


class Round(NamedTuple):
    stage: str
    number: int
    runs: tuple[RuleRun, ...]
    seconds: float
    """With the time of filling the scratch store and reading it back."""

    def fired(self) -> list[RuleRun]:
        return [run for run in self.runs if run.axioms]
