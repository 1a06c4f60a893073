"""Holds the policy of `normalize --verify`: a result is written unless a reasoner refutes it."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Unpack

from ontostore.api.normalizing import NormalizedOntology
from ontostore.api.ontology import Ontology
from ontostore.api.options import ReasonerKeywords
from ontostore.api.rendering import Renderer

if TYPE_CHECKING:
    from ontostore.reasoning.verification import Verification

_MOST_SHOWN = 10
_DOUBTS = (("no", "refuted", "does not entail"), ("undecided", "undecided", "may not entail"))


class Verifier:
    """Verifies the result of one normalization, once. Its `accepts` serves as the `save` of `Store.normalize`."""

    def __init__(self, on_start: Callable[[], None], **reasoning: Unpack[ReasonerKeywords]) -> None:
        self._on_start, self._reasoning = on_start, reasoning
        self._verification: Verification | None = None

    def verification(self, normal: NormalizedOntology) -> "Verification":
        if self._verification is None:
            self._on_start()
            self._verification = normal.verify(**self._reasoning)
        return self._verification

    def accepts(self, normal: NormalizedOntology) -> bool:
        """Say whether the result may be written, which an undecided one may."""
        return self.verification(normal).answer.verdict != "no"

    def doubts(self, normal: NormalizedOntology) -> Iterator[str]:
        """Yield a sentence for each of the first few axioms that are refuted or undecided."""
        found, renderer = self.verification(normal), Renderer(normal, Ontology(normal.normalization.source))
        # If nothing was decided, the cause is the reasoner, and examples would only hide that.
        for verdict, word, relation in _DOUBTS if found.count("yes") or found.count("no") else ():
            for answers, side in ((found.added, "input"), (found.removed, "output")):
                for axiom in [axiom for axiom, answer in answers.items() if answer.verdict == verdict][:_MOST_SHOWN]:
                    yield f"{word}: the {side} {relation} {renderer.manchester(axiom)}"
