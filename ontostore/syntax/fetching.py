"""Downloading a document, over HTTP only and within bounds of time and size."""

import time
from collections.abc import Iterator
from typing import Any
from urllib.parse import quote, urldefrag

from ontostore.errors import InputError
from ontostore.limits import Limits
from ontostore.syntax.source_bytes import collected, unpacked

SILENCE_SECONDS = 30.0
TOTAL_SECONDS = 600.0
_CHUNK = 1 << 20


def is_web_address(iri: str) -> bool:
    return iri.lower().startswith(("http://", "https://"))


def fetch(url: str, accept: str, limits: Limits) -> bytes:
    """Return the document's bytes, decompressed."""
    import http.client
    from urllib import request

    if not is_web_address(url):
        raise InputError("only http and https addresses are fetched", url)
    # The default opener would follow a redirect to ftp.
    opener = request.OpenerDirector()
    for handler in (
        request.ProxyHandler(),
        request.HTTPHandler(),
        request.HTTPSHandler(),
        request.HTTPRedirectHandler(),
        request.HTTPDefaultErrorHandler(),
        request.HTTPErrorProcessor(),
        request.UnknownHandler(),
    ):
        opener.add_handler(handler)
    headers = {"Accept": accept, "Accept-Encoding": "gzip", "User-Agent": "ontostore"}
    try:
        address = quote(urldefrag(url).url, safe="%/:?@!$&'()*+,;=[]")
        with opener.open(request.Request(address, headers=headers), timeout=SILENCE_SECONDS) as response:
            data = collected(_received(response, url), url, limits)
    except request.HTTPError as error:
        error.close()
        raise InputError(f"cannot be fetched: HTTP {error.code} {error.reason}", url) from None
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise InputError(f"cannot be fetched: {getattr(error, 'reason', error)}", url) from None
    return unpacked(data, url, limits)


def _received(response: Any, url: str) -> Iterator[bytes]:
    deadline = time.monotonic() + TOTAL_SECONDS
    while piece := response.read1(_CHUNK):
        if time.monotonic() > deadline:
            raise InputError(f"cannot be fetched: it took more than {TOTAL_SECONDS:g} seconds", url)
        yield piece
    if response.length:
        raise InputError("cannot be fetched: the connection closed before the end", url)
