"""Lets a store keep an inferred ontology, and make it again from the options that it recorded."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypedDict

from ontostore.api.options import ReadKeywords
from ontostore.limits import Limits
from ontostore.notices import Notice

if TYPE_CHECKING:
    from ontostore.api.reasoning import Inference
    from ontostore.owl.document import Document

_OF_INFER = ("axioms", "relations", "annotate_inferred", "equivalences")
_OF_REASONER = ("profile", "layers", "timeout")


class InferKeywords(TypedDict, total=False):
    """These keywords of `Reasoner` and of `Reasoner.infer` can be recorded. A `url` cannot."""

    axioms: str | Iterable[str]
    relations: Any
    annotate_inferred: bool
    equivalences: str
    profile: str | None
    layers: str | Iterable[str] | None
    timeout: float


class StoreInferKeywords(InferKeywords, ReadKeywords, total=False):
    """The keywords that `Store.infer` passes on."""


def recorded(options: Mapping[str, Any]) -> dict[str, Any]:
    """Return the options of inference among the keywords, as JSON data."""
    from ontostore.api.arguments import term_texts

    def as_data(name: str, value: Any) -> Any:
        if name == "relations":
            return term_texts(value)
        return sorted(map(str, value)) if isinstance(value, Iterable) and not isinstance(value, str) else value

    return {name: as_data(name, options[name]) for name in sorted((*_OF_INFER, *_OF_REASONER)) if options.get(name)}


def inference_of(document: "Document", options: Mapping[str, Any], limits: Limits) -> "Inference":
    """Return the inference that recorded options ask for, with warnings of what it may lack."""
    from ontostore.api.ontology import Ontology
    from ontostore.api.reasoning import Inference, Reasoner

    of_reasoner, of_infer = (
        {name: options[name] for name in names if name in options} for names in (_OF_REASONER, _OF_INFER)
    )
    reasoner = Reasoner(Ontology(document), limits=limits, **of_reasoner)
    inference, warnings = reasoner.infer(**of_infer), list(reasoner.warnings)
    if reasoner.left_out:
        message = f"the EL part leaves out {len(reasoner.left_out):,} of the axioms, whole or in part"
        warnings.append(Notice("axioms-left-out", document.source, message))
    if not inference.complete.is_decided:
        warnings.append(
            Notice("undecided", document.source, f"more may follow than was inferred: {inference.complete}")
        )
    return Inference(replace(inference.document, warnings=tuple(warnings)), inference.added, inference.complete)
