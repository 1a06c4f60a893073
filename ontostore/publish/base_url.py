"""The address at which a site is served."""

import re

from ontostore.errors import InputError

_URL = re.compile(r"https?://[A-Za-z0-9.-]+(:\d+)?(/([A-Za-z0-9._~@+/-]|%[0-9A-Fa-f]{2})*)?")


def checked_base_url(url: str) -> str:
    """Return it with a final slash. It goes into server configuration, so it may have only plain characters."""
    if not _URL.fullmatch(url):
        cause = "give an http or https URL without a query or fragment, and with unusual characters percent-encoded"
        raise InputError(f"{url!r} cannot be the base URL of a site; {cause}")
    return url.rstrip("/") + "/"
