"""Logins from the environment or netrc. A password is sent only once the server has asked, in the way that it asks."""

import base64
import netrc
import os
import re
from collections.abc import Generator
from pathlib import Path

import httpx

from ontostore.errors import StoreError

USER, PASSWORD, TOKEN = "ONTOSTORE_USER", "ONTOSTORE_PASSWORD", "ONTOSTORE_TOKEN"


class Login(httpx.Auth):
    """For one host."""

    def __init__(self, host: str) -> None:
        self._token = os.environ.get(TOKEN, "").strip()
        if not re.fullmatch(r"[!-~]*", self._token):
            raise StoreError(f"{TOKEN} holds a character that no token can have")
        self._pair = None if self._token else _from_environment() or _from_netrc(host)
        self._scheme: httpx.Auth = httpx.Auth()

    @property
    def advice(self) -> str:
        """What to say when the server refuses."""
        if self._token:
            return f"the token in {TOKEN} was refused"
        if self._pair:
            return f"the login was refused; check {USER} and {PASSWORD}, or netrc"
        return f"it needs a login; set {USER} and {PASSWORD}, or {TOKEN}, or use netrc"

    def auth_flow(self, request: httpx.Request) -> Generator[httpx.Request, httpx.Response, None]:
        if self._token:
            request.headers["Authorization"] = f"Bearer {self._token}"
        if self._pair is None or type(self._scheme) is not httpx.Auth:
            yield from self._scheme.auth_flow(request)
            return
        refusal = yield request
        if refusal.status_code != httpx.codes.UNAUTHORIZED:
            return
        challenges = refusal.headers.get_list("WWW-Authenticate")
        if not any(challenge.lower().startswith("digest ") for challenge in challenges):
            self._scheme = httpx.BasicAuth(*self._pair)
            yield from self._scheme.auth_flow(request)
            return
        self._scheme = httpx.DigestAuth(*self._pair)
        flow = self._scheme.auth_flow(request)
        next(flow)  # That request has been made.
        yield flow.send(refusal)

    def without_secrets(self, text: str) -> str:
        """Mask the login in a text, since a server may quote what it was sent."""
        secrets = [self._token]
        if self._pair:
            secrets += [base64.b64encode(":".join(self._pair).encode()).decode(), self._pair[1]]
        for secret in filter(None, secrets):
            text = text.replace(secret, "***")
        return text


def _from_environment() -> tuple[str, str] | None:
    return (os.environ[USER], os.environ.get(PASSWORD, "")) if os.environ.get(USER) else None


def _from_netrc(host: str) -> tuple[str, str] | None:
    path = Path(os.environ.get("NETRC") or "~/.netrc").expanduser()
    try:
        entry = netrc.netrc(path).authenticators(host)
    except FileNotFoundError:
        return None
    except (netrc.NetrcParseError, OSError, UnicodeError):
        # The parser's own message quotes the word that it stopped at, which may be a password.
        raise StoreError("this cannot be read as a netrc file", str(path)) from None
    return entry and (entry[0], entry[2])
