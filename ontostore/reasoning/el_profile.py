"""With the profile `el`, questions are about the EL part of the ontology, and only the EL reasoner is asked."""

from collections.abc import Sequence
from dataclasses import replace

from ontostore.limits import Limits
from ontostore.owl.document import Document
from ontostore.owl.model import Axiom
from ontostore.reasoning.el import El
from ontostore.reasoning.el_index import ElIndex
from ontostore.reasoning.el_saturation import ElSaturation
from ontostore.reasoning.questions import Deadline, Findings, Question

# These stages of the `el` form look at one axiom at a time, and make no fresh names.
_EXTRACTING = ("axioms", "expressions", "el-expressions", "el-splitting", "el-spelling", "el-weakening", "el-judging")


class ElProfile(El):
    """The EL part is what saturation can use of the axioms as they stand, and what the `el` form makes of the rest."""

    name = "EL part"

    def __init__(self, axioms: Sequence[Axiom], limits: Limits) -> None:
        self._parts: dict[Axiom, tuple[Axiom, ...]] = {}
        self.left_out: list[Axiom] = []
        """Of these axioms, some or all is not in the EL part."""
        if beyond := ElIndex(axioms).left_out:
            self._extract(axioms, beyond, limits)

    def ask(self, work: Sequence[tuple[Question, Findings]], deadline: Deadline, is_last: bool) -> None:
        for question, findings in work:
            parts = [part for axiom in self._parts.keys() & question.premises for part in self._parts[axiom]]
            super().ask([(replace(question, premises=(*question.premises, *parts)), findings)], deadline, is_last)

    def _is_conclusive(self, saturation: ElSaturation) -> bool:
        return True

    def _extract(self, axioms: Sequence[Axiom], beyond: set[Axiom], limits: Limits) -> None:
        from ontostore.rewrite.normalization import normalize_document
        from ontostore.rewrite.rules.forms import form_named
        from ontostore.rewrite.rules.recipe import Recipe

        others = tuple(stage.name for stage in form_named("el").stages if stage.name not in _EXTRACTING)
        normal = normalize_document(Document(axioms=tuple(beyond)), Recipe("el", limits=limits, skip_stages=others))
        fates = normal.fates(normal.source.axioms)
        self._parts = {fate.source: tuple(fate.results) for fate in fates}
        unused = ElIndex([*[axiom for axiom in axioms if axiom not in beyond], *normal.document.axioms]).left_out
        self.left_out = [fate.source for fate in fates if fate.notes or not unused.isdisjoint(fate.results)]
        self.left_out += sorted(unused.intersection(axioms) - beyond)
