"""What every request must pass before a route sees it, and the headers that every reply gets."""

import re
from html import escape
from secrets import compare_digest
from urllib.parse import quote, urlencode

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ontostore.web.settings import Settings, ip_address, is_loopback

_HOST = re.compile(r"(\[[0-9a-f:.]+\]|[\w.-]+)(?::\d{1,5})?", re.ASCII)
_ENDPOINT = re.compile(r"/sparql|/ontologies/[^/]+/sparql(/[^/]+)?")
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, POST",
    "Access-Control-Allow-Headers": "Accept, Authorization, Content-Type",
}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def token_refusal() -> HTTPException:
    cause = "this needs the token: open the address that `ontostore serve` printed, or send it as a bearer token"
    return HTTPException(401, cause, {"WWW-Authenticate": 'Bearer realm="ontostore"'})


def _refusal(request: Request, refusal: HTTPException) -> Response:
    if "text/html" not in request.headers.get("accept", ""):
        return PlainTextResponse(f"{refusal.detail}\n", refusal.status_code, refusal.headers)
    page = f'<!doctype html><title>ontostore</title><p role="alert">{escape(refusal.detail)}</p>'
    return HTMLResponse(f'{page}<p><a href="/">Back to the ontologies</a></p>', refusal.status_code, refusal.headers)


class Guards:
    """Routes learn from `request.state.has_token` whether the token was shown."""

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app = app
        self._settings = settings
        self._names = {name.lower() for name in (settings.host, *settings.other_names)}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        received, guest = 0, self._guest(Request(scope))

        async def receive_within_limit() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            self._check_size(received)
            return message

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                headers.setdefault("Cache-Control", "no-cache")
                if self._settings.origins:
                    headers.add_vary_header("Origin")
                if guest:
                    headers["Access-Control-Allow-Origin"] = guest
            await send(message)

        try:
            answer = self._admit(Request(scope))
        except HTTPException as refusal:
            answer = _refusal(Request(scope), refusal)
        await (answer or self._app)(scope, receive_within_limit, send_with_headers)

    def _admit(self, request: Request) -> Response | None:
        self._check_host(request.headers.get("host", "").lower())
        if not self._guest(request):
            self._check_origin(request)
        elif request.method == "OPTIONS":
            return Response(status_code=204, headers=_PREFLIGHT)
        # Servers on one machine share their cookies, whatever their ports.
        cookie = f"ontostore-{(request.scope.get('server') or ('', 0))[1]}"
        in_address = request.query_params.get("token")
        if request.method == "GET" and "text/html" in request.headers.get("accept", "") and self._is_token(in_address):
            return self._exchanged_for_cookie(request, cookie)
        scheme, _, bearer = request.headers.get("authorization", "").partition(" ")
        shown = (in_address, request.cookies.get(cookie), bearer.strip() if scheme.lower() == "bearer" else None)
        request.state.has_token = any(map(self._is_token, shown))
        if not (request.state.has_token or self._settings.is_private):
            raise token_refusal()
        if (length := request.headers.get("content-length", "")).isdecimal():
            self._check_size(int(length))
        return None

    def _guest(self, request: Request) -> str | None:
        """Return the request's origin if that is allowed, and asks a SPARQL endpoint."""
        origin = request.headers.get("origin", "").lower()
        return origin if origin in self._settings.origins and _ENDPOINT.fullmatch(request.scope["path"]) else None

    def _check_host(self, host: str) -> None:
        """Refuse unknown host names, against DNS rebinding. An IP address is safe, as no other site has it."""
        found = _HOST.fullmatch(host)
        name = found[1] if found else ""
        is_number = ip_address(name) is not None
        if not (name in self._names or is_loopback(name) or (is_number and not self._settings.is_private)):
            raise HTTPException(421, "this server does not go by that name; --allow-host adds one")

    def _check_origin(self, request: Request) -> None:
        """Refuse requests from the pages of other sites, except for plain links."""
        headers = request.headers
        own = [f"{scheme}://{headers['host'].lower()}" for scheme in ("http", "https")]
        is_link = request.method == "GET" and headers.get("sec-fetch-dest") == "document"
        is_foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site") and not is_link
        if is_foreign or headers.get("origin", own[0]).lower() not in own:
            raise HTTPException(403, "requests from the pages of other sites are refused")

    def _check_size(self, size: int) -> None:
        if size > self._settings.upload_bytes:
            most = self._settings.upload_bytes / 1024**2
            raise HTTPException(413, f"the request is larger than {most:g} MB, which is the server's --max-upload")

    def _is_token(self, text: str | None) -> bool:
        return text is not None and compare_digest(text.encode(errors="replace"), self._settings.token.encode())

    def _exchanged_for_cookie(self, request: Request, cookie: str) -> Response:
        """Move the token from the address into a cookie, which keeps it out of the links that people pass on."""
        rest = urlencode([pair for pair in request.query_params.multi_items() if pair[0] != "token"])
        path = "/" + quote(request.scope["path"].lstrip("/"))
        answer = RedirectResponse(f"{path}?{rest}" if rest else path, 303)
        answer.set_cookie(cookie, self._settings.token, httponly=True, samesite="lax")
        return answer
