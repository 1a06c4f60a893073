"""The operations that derive a new ontology from open ones: modules, the lightweight algebra and more."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from pydantic import BaseModel

from ontostore.api.lite import LiteOntology
from ontostore.api.modules import ModuleIndex
from ontostore.api.normalizing import normalize
from ontostore.api.ontology import Ontology
from ontostore.api.reasoning import Reasoner
from ontostore.limits import Limits
from ontostore.lite.term_matching import Match
from ontostore.modules.methods import Method
from ontostore.notices import Notice

OPTIONS = {"methods": list(Method), "matches": list(Match)}
"""The values that the fields `method` and `match` can take."""


class Choices(BaseModel):
    terms: str = ""
    method: str = Method.STAR
    other: str = ""
    match: str = Match.IRI
    closure: bool = False
    form: str = "owl"

    @property
    def words(self) -> list[str]:
        return [line.strip() for line in self.terms.splitlines() if line.strip()]


class Job(NamedTuple):
    ontology: Ontology
    other: Ontology
    choices: Choices
    limits: Limits
    seconds: float

    @property
    def lite(self) -> LiteOntology:
        return LiteOntology(self.ontology, limits=self.limits)


class Operation(NamedTuple):
    title: str
    about: str
    fields: tuple[str, ...]
    run: Callable[[Job], Ontology]


def _inferred_hierarchy(job: Job) -> Ontology:
    found = Reasoner(job.ontology, timeout=job.seconds, limits=job.limits).classify()
    if found.complete.is_decided:
        return found
    message = f"it has only what could be proved: {found.complete.cause}"
    return Ontology(
        replace(
            found.document,
            warnings=(Notice("undecided", None, message),),
        )
    )


OPERATIONS = {
    "module": Operation(
        "Module",
        "The axioms that matter to some terms, as they stand in the ontology.",
        ("terms", "method"),
        lambda job: ModuleIndex(job.ontology, limits=job.limits).extract(job.choices.words, job.choices.method),
    ),
    "projection": Operation(
        "Projection",
        "All that the lightweight part implies about some classes and properties, said in those terms alone.",
        ("terms", "closure"),
        lambda job: job.lite.project(job.choices.words, closure=job.choices.closure),
    ),
    "union": Operation(
        "Union",
        "The lightweight constraints of both ontologies.",
        ("other", "match", "closure"),
        lambda job: job.lite.union(job.other, match=job.choices.match, closure=job.choices.closure),
    ),
    "intersection": Operation(
        "Intersection",
        "The lightweight consequences that both ontologies share.",
        ("other", "match", "closure"),
        lambda job: job.lite.intersect(job.other, match=job.choices.match, closure=job.choices.closure),
    ),
    "difference": Operation(
        "Difference",
        "The lightweight consequences of this ontology that the other lacks.",
        ("other", "match"),
        lambda job: job.lite.difference(job.other, match=job.choices.match),
    ),
    "minimum": Operation(
        "Minimum",
        "The lightweight part, without the constraints that follow from the others.",
        ("closure",),
        lambda job: job.lite.minimize(closure=job.choices.closure),
    ),
    "normal-form": Operation(
        "Normal form",
        "The whole ontology, rewritten.",
        ("form",),
        lambda job: normalize(job.ontology, job.choices.form, limits=job.limits),
    ),
    "hierarchy": Operation("Inferred hierarchy", "Each class under its direct superclasses.", (), _inferred_hierarchy),
}
