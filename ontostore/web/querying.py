"""The query page."""

import re
from functools import partial
from typing import Any

from fastapi import APIRouter, Response

from ontostore.api.querying import named_queries
from ontostore.api.workbench.queries import Query, query_warnings
from ontostore.api.workbench.typed_parts import LineError
from ontostore.errors import InputError, OntostoreError
from ontostore.web.negotiation import preferred
from ontostore.web.request_context import TheContext

router = APIRouter(include_in_schema=False)

_FIRST_QUERY = """SELECT ?class ?parent {
  ?class rdfs:subClassOf ?parent
  FILTER isIRI(?parent)
}
LIMIT 100"""
_DOWNLOADS = {
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
    "json": "application/sparql-results+json",
    "ttl": "text/turtle",
}


@router.get("/ontologies/{name}/query")
def query_page(
    ctx: TheContext, query: str = "", example: str = "", form: str | None = None, save: str = "", imports: bool = False
) -> Response:
    """Show or download the answer to `query`. The named query `example` is run as long as its text is unchanged."""
    queries = ctx.workspace.queries
    named = named_queries().get(example)
    shown = re.sub(r"^(#.*\n)+", "", named.text) if named else ""
    text, warnings = query or shown, list[str]()
    if named and text.split() != shown.split():
        if named.walk or named.group:
            step = "repeats its text step by step" if named.walk else "joins the rows of each term"
            warnings.append(f"the named query {named.name} {step}; a query of your own runs just as it is written")
        named = None
    imports = named.with_imports if named else imports
    if form is None:
        form = named.form if named else ""
    given = ctx.request.query_params
    bindings = {name: given.get(f"bind.{name}", "").strip() for name in (named.parameters if named else ())}
    context: dict[str, Any] = {"text": text or _FIRST_QUERY, "form": form, "named": named, "bindings": bindings}
    context |= {"table": None, "examples": named_queries().values(), "revision": ctx.revision}
    context |= {"imports": imports, "warnings": warnings, "place": None}
    try:
        if save and save not in _DOWNLOADS:
            raise InputError(f"an answer is saved as {', '.join(_DOWNLOADS)}")
        if text:
            snapshot = queries.form(ctx.ontology, form, None if save else ctx.patience, imports)
            negotiate = partial(preferred, _DOWNLOADS[save]) if save else None
            bound = {name: word for name, word in bindings.items() if word}
            asked = named.name if named else text
            answer = queries.pool.ask(snapshot, Query(asked, negotiate, bindings=bound, labels=save == "csv"))
            if save:
                disposition = {"Content-Disposition": f'attachment; filename="answer.{save}"'}
                return Response(answer.content, headers=disposition, media_type=answer.media_type)
            context["table"] = answer
            warnings += [
                each.message for each in (*query_warnings(ctx.revision, asked, form, imports), *answer.warnings)
            ]
    except OntostoreError as error:
        if error.line and error.column:
            line = [*text.split("\n"), ""][min(error.line, text.count("\n") + 2) - 1].rstrip("\r")
            context |= {
                "place": (error.line, error.column),
                "faulty": LineError(InputError("", column=error.column), line),
            }
        return ctx.page("query.html", 422, error=error.cause, **context)
    return ctx.page("query.html", 200, **context)
