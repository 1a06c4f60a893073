"""The SPARQL 1.1 Protocol, for queries only, and the service description."""

from collections.abc import Callable
from functools import partial
from typing import Annotated
from urllib.parse import parse_qsl, quote

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from fastapi.responses import RedirectResponse

from ontostore.api.workbench.queries import DESCRIPTION_MEDIA_TYPES, Query, Snapshot, service_description
from ontostore.errors import InputError
from ontostore.web.negotiation import preferred
from ontostore.web.request_context import RequestContext, TheContext

router = APIRouter(include_in_schema=False)

_METHODS = ["GET", "HEAD", "POST"]
_LONGEST_QUERY = 4 * 1024**2
_NO_UPDATES = "this endpoint is read-only: it takes no updates"


async def _query(request: Request) -> Query | None:
    """Return the request's query, or None if it asks for the service description."""
    pairs = request.query_params.multi_items()
    if request.method == "POST":
        pairs += _posted(request.headers.get("content-type", ""), await request.body())

    def given(name: str) -> tuple[str, ...]:
        return tuple(value for key, value in pairs if key == name)

    if given("update"):
        raise HTTPException(403, _NO_UPDATES)
    if not given("query") and request.method != "POST":
        return None
    if len(given("query")) != 1:
        raise InputError("give exactly one parameter `query`")
    negotiate = partial(preferred, request.headers.get("accept", ""))
    return Query(given("query")[0], negotiate, given("default-graph-uri"), given("named-graph-uri"))


def _posted(content_type: str, body: bytes) -> list[tuple[str, str]]:
    if len(body) > _LONGEST_QUERY:
        raise HTTPException(413, f"a query may have {_LONGEST_QUERY >> 20} MB at most")
    try:
        match content_type.partition(";")[0].strip().lower():
            case "application/x-www-form-urlencoded":
                return parse_qsl(body.decode(), errors="strict")
            case "application/sparql-query":
                return [("query", body.decode())]
            case "application/sparql-update":
                raise HTTPException(403, _NO_UPDATES)
    except UnicodeDecodeError:
        raise InputError("the query is not in UTF-8") from None
    raise HTTPException(415, "send application/sparql-query or application/x-www-form-urlencoded")


_Asked = Annotated[Query | None, Depends(_query)]


@router.api_route("/sparql", methods=_METHODS)
def of_everything(ctx: TheContext, query: _Asked) -> Response:
    served = ctx.workspace.served
    page = f"{served[0].path}/query" if served else "/"
    return _reply(ctx, query, lambda: ctx.workspace.queries.sources(served), page)


@router.api_route("/ontologies/{name}/sparql", methods=_METHODS)
@router.api_route("/ontologies/{name}/sparql/{form}", methods=_METHODS)
def of_one(ctx: TheContext, query: _Asked, form: str = "") -> Response:
    ontology = ctx.ontology
    page = f"{ontology.path}/query?form={quote(form)}"
    return _reply(ctx, query, lambda: ctx.workspace.queries.form(ontology, form), page)


def _reply(ctx: RequestContext, query: Query | None, snapshot: Callable[[], Snapshot], page: str) -> Response:
    negotiate = partial(preferred, ctx.accept)
    if query is not None:
        body = ctx.workspace.queries.pool.ask(snapshot(), query)
    elif negotiate([*DESCRIPTION_MEDIA_TYPES, "text/html"]) == "text/html":
        return RedirectResponse(page, 303, {"Vary": "Accept"})
    else:
        endpoint = str(ctx.request.base_url) + quote(ctx.request.scope["path"][1:])
        body = service_description(endpoint, snapshot(), negotiate)
    return Response(body.content, headers={"Vary": "Accept"}, media_type=body.media_type)
