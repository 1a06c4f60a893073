"""Where an endpoint is."""

import re
from dataclasses import KW_ONLY, dataclass
from urllib.parse import urlsplit

from ontostore.errors import InputError


@dataclass(frozen=True)
class Endpoint:
    """A SPARQL endpoint, for `Store`. The other URLs are derived for known servers. `timeout` is for each reply.

    The login comes from the environment or from netrc.

    >>> import ontostore
    >>> ontostore.Store(Endpoint("http://localhost:7878/query"))
    <Store http://localhost:7878/query>
    """

    url: str
    _: KW_ONLY
    update_url: str | None = None
    graph_store_url: str | None = None
    timeout: float = 600

    def __post_init__(self) -> None:
        for url in (self.url, self.update_url, self.graph_store_url):
            if url is not None:
                _check(url)
        if not 0 < self.timeout < 1e8:
            raise InputError("an endpoint's time-out is a positive number of seconds")

    def __repr__(self) -> str:
        return f"<Endpoint {shown(self.url)}>"


def shown(url: str) -> str:
    """Return a URL for messages: without its parameters, which may hold a key, and without a login."""
    return re.sub(r"(?s)^([^/]*//)?.*@", r"\1", re.split("[?#]", url)[0])


def _check(url: str) -> None:
    if re.match(r"[^/]*(//)?[^/]*@", url) or re.match(r"\w+://[^/:\[]*:(?!\d*([/?#]|$)).*@", url):
        advice = "set ONTOSTORE_USER and ONTOSTORE_PASSWORD, or use netrc"
        raise InputError(f"an endpoint's URL may not hold a login, where other users could see it; {advice}")
    try:
        parts = urlsplit(url)
        is_valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and url.isprintable()
    except ValueError:
        is_valid = False
    if not is_valid or " " in url:
        raise InputError("this is no URL of an endpoint, such as http://localhost:7878/query", shown(url) or None)
