"""The routes that derive a new ontology from open ones, and open it in turn."""

from typing import Annotated

from fastapi import APIRouter, Form, HTTPException, Response

from ontostore.api.workbench.operations import OPERATIONS, OPTIONS, Choices, Job, Operation
from ontostore.errors import InputError, OntostoreError
from ontostore.web.browsing import opened
from ontostore.web.request_context import RequestContext, TheContext

router = APIRouter(include_in_schema=False)


@router.get("/ontologies/{name}/derive/{operation}")
def derive_page(ctx: TheContext, operation: str, terms: str = "") -> Response:
    return _page(ctx, operation, Choices(terms=terms))


@router.post("/ontologies/{name}/derive/{operation}")
def derive(ctx: TheContext, operation: str, choices: Annotated[Choices, Form()]) -> Response:
    chosen, operands, settings = _operation(operation), [ctx.ontology], ctx.workspace.settings
    try:
        if "terms" in chosen.fields and not choices.words:
            raise InputError("pick at least one term")
        if "other" in chosen.fields:
            operands.append(ctx.workspace.named(choices.other))
        job = Job(ctx.revision.ontology, operands[-1].revision().ontology, choices, settings.limits, settings.seconds)
        about = f"{chosen.title} of {' and '.join(operand.title for operand in operands)}"
        stem = ctx.ontology.name if any(map(str.isalpha, ctx.ontology.name)) else ctx.ontology.title
        name = f"{stem}-{choices.form if 'form' in chosen.fields else operation}"
        result = ctx.workspace.add(name, about, lambda: chosen.run(job))
        result.is_derived = True
        return opened(ctx, result)
    except OntostoreError as error:
        return _page(ctx, operation, choices, str(error))


def _operation(key: str) -> Operation:
    if key not in OPERATIONS:
        raise HTTPException(404, f"the operations are {', '.join(OPERATIONS)}")
    return OPERATIONS[key]


def _page(ctx: RequestContext, key: str, choices: Choices, error: str | None = None) -> Response:
    operation = _operation(key)
    shown = OPTIONS | {"operations": OPERATIONS, "operation": operation, "choices": choices, "error": error}
    status = 422 if error else 200
    return ctx.page("derive.html", status, revision=ctx.revision, picking="terms" in operation.fields, **shown)
