"""The routes put together behind the guards, and the one place where errors become replies."""

from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from importlib.metadata import version
from pathlib import Path

from anyio import to_thread
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, JSONResponse, PlainTextResponse
from starlette.exceptions import HTTPException

from ontostore.api.workbench.queries import is_refused_query
from ontostore.api.workbench.tasks import PendingError
from ontostore.errors import BusyError, LimitError, NotAcceptableError, OntostoreError, StoppedError, StoreError
from ontostore.pages.term_page import STATIC
from ontostore.web import browsing, editing, jobs, json_api, linting, querying, reasoning, sparql
from ontostore.web import comparison as comparing
from ontostore.web import derivation as deriving
from ontostore.web.guards import Guards
from ontostore.web.request_context import RequestContext
from ontostore.web.workspace import Workspace

_ASSETS = {file.name: file for folder in (STATIC, Path(__file__).with_name("static")) for file in folder.iterdir()}
# Some systems' own tables get these wrong, and browsers are told not to guess.
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
# A request that waits for a query holds a thread, and those must not crowd out the pages.
_MOST_THREADS = 200


def application(workspace: Workspace) -> FastAPI:
    app = FastAPI(
        title="ontostore",
        version=version("ontostore"),
        description="Where the server needs its token, send it as `Authorization: Bearer TOKEN`.",
        # FastAPI's own pages of documentation load their scripts from other sites.
        docs_url=None,
        redoc_url=None,
        lifespan=_with_more_threads,
    )
    app.state.workspace = workspace
    for routes in (sparql, json_api, browsing, editing, querying, comparing, deriving, reasoning, linting, jobs):
        app.include_router(routes.router)
    app.add_api_route("/static/{file}", _asset, include_in_schema=False)
    for kind in (OntostoreError, BusyError, HTTPException, RequestValidationError):
        app.add_exception_handler(kind, _failure)
    app.add_exception_handler(PendingError, _progress)
    app.add_middleware(Guards, settings=workspace.settings)
    return app


@asynccontextmanager
async def _with_more_threads(app: FastAPI) -> AsyncIterator[None]:
    to_thread.current_default_thread_limiter().total_tokens = _MOST_THREADS
    yield


async def _asset(file: str) -> Response:
    if file not in _ASSETS:
        raise HTTPException(404, "there is no such file")
    path = _ASSETS[file]
    return FileResponse(path, headers={"Cache-Control": "private, max-age=600"}, media_type=_MEDIA_TYPES[path.suffix])


def _progress(request: Request, pending: Exception) -> Response:
    return RequestContext(request).page("progress.html", 202, pending=pending)


def _failure(request: Request, error: Exception) -> Response:
    headers: Mapping[str, str] = {}
    match error:
        case HTTPException():
            status, cause, headers = error.status_code, error.detail, error.headers or {}
        case RequestValidationError():
            status = 400
            cause = "; ".join(f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors()[:5])
        case BusyError():
            status, cause, headers = 503, str(error), {"Retry-After": "5"}
        case NotAcceptableError():
            status, cause = 406, str(error)
        case LimitError():
            # The SPARQL protocol has 500 for a query that is refused.
            status, cause = 500 if is_refused_query(error) else 413, str(error)
        case _:
            status, cause = 503 if isinstance(error, StoreError | StoppedError) else 400, str(error)
    cause = cause.encode(errors="replace").decode()
    if request.scope["path"].startswith("/api/"):
        return JSONResponse({"error": cause}, status, headers)
    if "text/html" not in request.headers.get("accept", ""):
        return PlainTextResponse(f"{cause}\n", status, headers)
    page = RequestContext(request).page("problem.html", status, error=cause, typed=getattr(request.state, "typed", ()))
    page.headers.update(headers)
    return page
