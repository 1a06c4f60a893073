"""HTTP with an endpoint: time-outs, logins, redirects, and which failures are worth another try."""

import re
import ssl
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from functools import cached_property
from typing import TypeVar

import httpx

from ontostore.errors import StoreError
from ontostore.store.remote.endpoint import shown
from ontostore.store.remote.login import Login

T = TypeVar("T")

PAUSES = (0.25, 0.5, 1.0, 2.0, 4.0)
"""The seconds before each further try."""
_LONGEST_PAUSE = 120
_CONNECTING_SECONDS = 15
_MOST_REDIRECTS = 5
_LONGEST_QUOTE = 300
_BUSY = (408, 429, 502, 503, 504)
_TRANSIENT = re.compile(rb"^Virtuoso 40001|ThrottlingException|ConcurrentModificationException")
_TIMED_OUT = re.compile(rb"(?i)query[ a-z]{0,30}(timed? ?out|took too long|cancell?ed|interrupted)")
_LOOPBACK = ("localhost", "127.0.0.1", "::1")


class TransientError(StoreError):
    """A failure that may be gone at the next try. The request may have been carried out all the same."""

    pause = 0.0
    """The seconds that the server asked to wait."""


class RefusalError(StoreError):
    """The server has answered that it will not, or cannot, do this."""

    status = 0


@dataclass(frozen=True)
class Reply:
    headers: httpx.Headers
    body: bytes


def retrying(attempt: Callable[[], T]) -> T:
    """Call `attempt` again after each `TransientError`. It must be safe to repeat, however far it came."""
    for pause in (*PAUSES, None):
        try:
            return attempt()
        except TransientError as error:
            if error.pause > _LONGEST_PAUSE:
                raise StoreError(f"{error.cause}, and asks to wait {error.pause:.0f} seconds", error.source) from None
            if pause is None:
                raise StoreError(f"{error.cause} (tried {len(PAUSES) + 1} times)", error.source) from None
            time.sleep(max(pause, error.pause))
    raise AssertionError


def client_for(url: str, timeout: float, login: Login | None = None) -> httpx.Client:
    """Return a client that uses the environment's proxy, except for this machine's loopback."""
    parts = httpx.URL(url)
    is_local = parts.host in _LOOPBACK and parts.scheme == "http"
    return httpx.Client(
        auth=login,
        headers={"User-Agent": "ontostore"},
        timeout=httpx.Timeout(timeout, connect=min(timeout, _CONNECTING_SECONDS)),
        trust_env=not is_local,
        # Loading the certificates takes longer than a local query.
        verify=ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT) if is_local else True,
    )


class Connection:
    """Requests to one URL of an endpoint, with its login."""

    def __init__(self, url: str, timeout: float) -> None:
        self.url = url
        self.name = shown(url)
        self._timeout = timeout
        self._has_answered = False

    def send(
        self, method: str, body: bytes, headers: Mapping[str, str], parameters: Mapping[str, Sequence[str]] = {}
    ) -> Reply:
        """Send a request once, following redirects."""
        try:
            url = httpx.URL(self.url)
            for _ in range(_MOST_REDIRECTS):
                # A redirect that forgot the graph's name would send the triples to another graph.
                url = url.copy_merge_params(parameters) if parameters else url
                response, content = self._exchange(method, url, body, headers)
                if not response.has_redirect_location:
                    self._check(response, content)
                    return Reply(response.headers, content)
                url = self._redirected(url, response)
        except (httpx.RequestError, httpx.InvalidURL, UnicodeError) as error:
            raise self._failure(error) from None
        raise StoreError("the server redirects in a circle", self.name)

    def log_in(self, parameters: Mapping[str, str] = {}) -> None:
        """Log in by a request that does nothing, since a server may hang up on a large one that has no login."""
        try:
            self.send("GET", b"", {}, parameters)
        except RefusalError as error:
            if error.status == httpx.codes.UNAUTHORIZED:
                raise

    def close(self) -> None:
        if client := vars(self).pop("_client", None):
            client.close()

    @cached_property
    def _login(self) -> Login:
        return Login(httpx.URL(self.url).host)

    @cached_property
    def _client(self) -> httpx.Client:
        return client_for(self.url, self._timeout, self._login)

    def _exchange(
        self, method: str, url: httpx.URL, body: bytes, headers: Mapping[str, str]
    ) -> tuple[httpx.Response, bytes]:
        deadline = time.monotonic() + self._timeout
        with self._client.stream(method, url, content=body, headers=headers) as response:
            self._has_answered = True
            if method == "GET":
                return response, b""  # Only the status matters, and the body may be the whole database.
            pieces = []
            for piece in response.iter_bytes():
                if time.monotonic() > deadline:
                    raise httpx.ReadTimeout("")
                pieces.append(piece)
        return response, b"".join(pieces)

    def _redirected(self, url: httpx.URL, response: httpx.Response) -> httpx.URL:
        """Neither a login nor an ontology goes to a server that the user has not named."""
        target = url.join(response.headers["Location"])
        is_same = (target.scheme, target.port) == (url.scheme, url.port)
        is_safer = (target.scheme, target.port, url.port) == ("https", None, None)
        if target.host != url.host or not (is_same or is_safer) or target.userinfo:
            place = self._login.without_secrets(shown(str(target)))
            raise StoreError(f"it redirects to another server; if you trust that, name it: {place}", self.name)
        return target

    def _failure(self, error: Exception) -> StoreError:
        detail = self._login.without_secrets(re.sub(r"^\[Errno -?\d+\] ", "", str(error)))[:_LONGEST_QUOTE]
        if isinstance(error, httpx.InvalidURL | httpx.UnsupportedProtocol | UnicodeError):
            return StoreError("this is no URL that can be asked", self.name)
        if isinstance(error, httpx.ConnectError | httpx.ConnectTimeout | httpx.ProxyError):
            return (TransientError if self._has_answered else StoreError)(f"cannot connect: {detail}", self.name)
        if isinstance(error, httpx.TimeoutException):
            # The server may still be at work, and a second request would run beside the first.
            return StoreError(f"no reply within {self._timeout:g} seconds; --endpoint-timeout allows more", self.name)
        return TransientError(f"the connection broke: {detail}", self.name)

    def _check(self, response: httpx.Response, content: bytes) -> None:
        status = response.status_code
        if response.is_success:
            return
        cause = f"the server answers {status} {httpx.codes.get_reason_phrase(status)}".rstrip()
        text = (
            "" if is_html(response.headers, content) else self._login.without_secrets(content.decode(errors="replace"))
        )
        quote = " ".join(text.strip().partition("\n\n")[0].split())[:_LONGEST_QUOTE]
        if status == httpx.codes.UNAUTHORIZED:
            cause += f": {self._login.advice}"
        elif status == httpx.codes.NOT_FOUND:
            cause += ": there is no SPARQL service at this URL"
        elif quote:
            cause += f": {quote}"
        if status == httpx.codes.SERVICE_UNAVAILABLE and (timed_out := _TIMED_OUT.search(content)):
            # Another try would take as long, and end in the same way.
            raise StoreError(
                f"{cause if quote else f'{cause}: {timed_out[0].decode()}'}; raise its time limit", self.name
            )
        if status in _BUSY or (status == httpx.codes.INTERNAL_SERVER_ERROR and _TRANSIENT.search(content)):
            busy = TransientError(cause, self.name)
            busy.pause = _pause(response.headers.get("Retry-After", ""))
            raise busy
        refusal = RefusalError(cause, self.name)
        refusal.status = status
        raise refusal


def is_html(headers: httpx.Headers, body: bytes) -> bool:
    if not body.strip():
        return False
    return "html" in headers.get("Content-Type", "") or body[:200].lstrip().lower().startswith(
        (b"<!doctype h", b"<html")
    )


def _pause(retry_after: str) -> float:
    """Return the seconds to wait, from a header that gives seconds or a date."""
    with suppress(ValueError, OverflowError):
        return float(
            int(retry_after) if retry_after.isdigit() else parsedate_to_datetime(retry_after).timestamp() - time.time()
        )
    return 0.0
