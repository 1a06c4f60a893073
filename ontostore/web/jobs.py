"""Cancelling long work."""

from typing import Annotated

from fastapi import APIRouter, Form, Response
from fastapi.responses import RedirectResponse

from ontostore.web.request_context import TheContext

router = APIRouter(include_in_schema=False)


@router.post("/jobs/{job}/cancel")
def cancel(ctx: TheContext, job: str, back: Annotated[str, Form()] = "/") -> Response:
    if task := ctx.workspace.jobs.unfinished.get(job):
        task.stop()
    return RedirectResponse(back if back.startswith("/ontologies/") else "/", 303)
