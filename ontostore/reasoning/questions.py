"""A layer is one reasoner of the cascade. Every task is put to it as claims, or as classes to classify."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from time import monotonic
from typing import Protocol, TypeAlias

from ontostore.owl.model import NOTHING, THING, Axiom, Class, SubClassOf

INCONSISTENCY = SubClassOf(THING, NOTHING)
OUT_OF_TIME = "the time ran out"
DEFAULT_TIMEOUT = 300.0

Inclusion: TypeAlias = tuple[Class, Class]


class Verdict(StrEnum):
    YES = "yes"
    NO = "no"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Answer:
    """An answer is a `verdict` (`"yes"`, `"no"` or `"undecided"`) with its `layer`, or the `cause` why it has none.

    An undecided answer refuses to be a truth value, so that `if` cannot mistake it for a no.

    >>> answer = Answer(Verdict.YES, "rustdl")
    >>> bool(answer), str(answer)
    (True, 'yes (rustdl)')
    """

    verdict: Verdict
    layer: str | None = None
    cause: str | None = None

    @property
    def is_decided(self) -> bool:
        return self.verdict is not Verdict.UNDECIDED

    def negated(self) -> "Answer":
        if not self.is_decided:
            return self
        return Answer(Verdict.NO if self.verdict is Verdict.YES else Verdict.YES, self.layer)

    def __bool__(self) -> bool:
        if not self.is_decided:
            raise ValueError(f"the answer is {self}; test its verdict")
        return self.verdict is Verdict.YES

    def __str__(self) -> str:
        return f"{self.verdict} ({self.layer if self.is_decided else self.cause})"


def undecided(cause: str) -> Answer:
    return Answer(Verdict.UNDECIDED, cause=cause)


def all_of(answers: Sequence[Answer]) -> Answer:
    """Return the answer to whether all hold."""
    for verdict in (Verdict.NO, Verdict.UNDECIDED):
        for answer in answers:
            if answer.verdict is verdict:
                return answer
    return Answer(Verdict.YES, _layers_of(answers))


def settled(answers: Sequence[Answer]) -> Answer:
    """Return the answer to whether all were decided, one way or the other."""
    return next((answer for answer in answers if not answer.is_decided), Answer(Verdict.YES, _layers_of(answers)))


def _layers_of(answers: Sequence[Answer]) -> str:
    layers = {layer for answer in answers if answer.layer for layer in answer.layer.split(", ")}
    return ", ".join(sorted(layers, reverse=True)) or "structural"


@dataclass(frozen=True)
class Question:
    """Do the `premises` entail each of the `claims`, and how do they order the `classes`?

    Both are logical axioms without annotations. Claims that share an anonymous individual stand or fall together.
    """

    premises: tuple[Axiom, ...]
    claims: tuple[Axiom, ...] = ()
    classes: tuple[Class, ...] = ()


@dataclass
class Findings:
    """Findings hold what is known about one `Question`."""

    answers: dict[Axiom, Answer] = field(default_factory=dict)
    inclusions: set[Inclusion] = field(default_factory=set)
    """These inclusions were proved between the question's classes, `THING`, `NOTHING` and helper classes."""
    hierarchy: Answer | None = None
    """It is yes if every inclusion between the classes follows from `inclusions` by transitivity."""


@dataclass(frozen=True)
class Deadline:
    moment: float

    @classmethod
    def after(cls, seconds: float) -> "Deadline":
        return cls(monotonic() + seconds)

    @property
    def seconds(self) -> float:
        return max(0.0, self.moment - monotonic())

    def share(self, fraction: float, least_seconds: float = 0) -> "Deadline":
        return Deadline(min(self.moment, monotonic() + max(least_seconds, self.seconds * fraction)))

    def check(self) -> None:
        if not self.seconds:
            raise GaveUpError(OUT_OF_TIME)


class GaveUpError(Exception):
    """A layer can go no further. What it has found so far stands."""


class Layer(Protocol):
    @property
    def name(self) -> str: ...

    def require(self) -> None:
        """Raise an `OntostoreError` that says what to install, if it cannot run on this machine."""

    def ask(self, work: Sequence[tuple[Question, Findings]], deadline: Deadline, is_last: bool) -> None:
        """Fill in the findings, as far as it can. One that is not the last should leave hard cases to the next."""
