"""The views of what follows from an ontology."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from ontostore.api.lite import LiteOntology
from ontostore.errors import InputError
from ontostore.pages.kinds import CLASS
from ontostore.web.inferring import Inferences, inferences
from ontostore.web.request_context import TheVisit, Visit
from ontostore.web.tree import Tree

router = APIRouter(include_in_schema=False)


@router.get("/ontologies/{name}/empty")
def empty_page(visit: TheVisit) -> Response:
    ontology, limits = visit.revision.ontology, visit.revision.limits
    task = visit.revision.tasks.once(
        "empty", "Looking for empty classes", lambda tell: LiteOntology(ontology, limits=limits).empty()
    )
    try:
        return visit.page("empty.html", empty=visit.result(task))
    except InputError as inconsistency:
        return visit.page("empty.html", empty=None, error=inconsistency.cause)


@router.get("/ontologies/{name}/inferred")
def inferred_page(visit: TheVisit) -> Response:
    found = visit.result(inferences(visit.revision, visit.workspace.settings.seconds))
    return visit.page("inferred.html", found=found, inferred=_tree(visit, found))


@router.get("/ontologies/{name}/inferred/tree")
def inferred_branch(visit: TheVisit, parent: str = "", start: Annotated[int, Query(ge=0)] = 0) -> Response:
    found = visit.result(inferences(visit.revision, visit.workspace.settings.seconds))
    if found.hierarchy is None:
        raise InputError("the ontology is inconsistent")
    return visit.page("branch.html", branch=_tree(visit, found).branch(CLASS, parent, start))


def _tree(visit: Visit, found: Inferences) -> Tree:
    return Tree(visit.revision.glossary, f"{visit.ontology.path}/inferred/tree", found.hierarchy)
