"""A trace records which rules ran, on how much, and for how long."""

from typing import NamedTuple


class RuleRun(NamedTuple):
    rule: str
    axioms: int
    """The rule touched so many axioms."""
    seconds: float


class Round(NamedTuple):
    stage: str
    number: int
    runs: tuple[RuleRun, ...]
    seconds: float
    """This includes the time of filling the scratch store and reading it back."""

    def fired(self) -> list[RuleRun]:
        return [run for run in self.runs if run.axioms]
