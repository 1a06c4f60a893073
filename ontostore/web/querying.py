"""The query page."""

import re
from functools import partial
from typing import Any

from fastapi import APIRouter, Response

from ontostore.api.querying import named_queries
from ontostore.api.workbench.queries import Query
from ontostore.errors import InputError, OntostoreError
from ontostore.web.negotiation import preferred
from ontostore.web.request_context import TheContext

router = APIRouter(include_in_schema=False)

_FIRST_QUERY = """SELECT ?class ?parent {
  ?class rdfs:subClassOf ?parent
  FILTER isIRI(?parent)
}
LIMIT 100"""
_DOWNLOADS = {"csv": "text/csv", "json": "application/sparql-results+json", "ttl": "text/turtle"}


@router.get("/ontologies/{name}/query")
def query_page(
    ctx: TheContext, query: str = "", example: str = "", form: str | None = None, save: str = ""
) -> Response:
    """Run `query`, or without it the named query `example`, and show or download the answer."""
    queries = ctx.workspace.queries
    named = named_queries().get(example)
    text = query or (re.sub(r"^(#.*\n)+", "", named.text) if named else "")
    if form is None:
        form = named.form if named else ""
    given = ctx.request.query_params
    bindings = {name: given.get(f"bind.{name}", "").strip() for name in (named.parameters if named else ())}
    context: dict[str, Any] = {"text": text or _FIRST_QUERY, "form": form, "named": named, "bindings": bindings}
    context |= {"table": None, "examples": named_queries().values(), "revision": ctx.revision}
    try:
        if save and save not in _DOWNLOADS:
            raise InputError(f"an answer is saved as {', '.join(_DOWNLOADS)}")
        if text:
            snapshot = queries.form(ctx.ontology, form, None if save else ctx.patience)
            negotiate = partial(preferred, _DOWNLOADS[save]) if save else None
            bound = {name: word for name, word in bindings.items() if word}
            answer = queries.pool.ask(snapshot, Query(text, negotiate, bindings=bound))
            if save:
                disposition = {"Content-Disposition": f'attachment; filename="answer.{save}"'}
                return Response(answer.content, headers=disposition, media_type=answer.media_type)
            context["table"] = answer
    except OntostoreError as error:
        return ctx.page("query.html", 422, error=str(error), **context)
    return ctx.page("query.html", 200, **context)
