"""Rules for Apache and nginx that answer an ontology's IRIs with 303 and the file that `Accept` asks for.

Both servers take the same steps: the path gives a folder of the site and perhaps a term's page, `Accept` gives a media
type, and these give the address. What comes from the ontology is written as escaped bytes of a regular expression.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from hashlib import blake2b
from typing import NamedTuple
from urllib.parse import unquote_to_bytes

from ontostore.publish.site.downloads import SOURCE

APACHE, NGINX = ".htaccess", "nginx.conf"

_HTML, _TURTLE, _JSONLD, _RDFXML = "text/html", "text/turtle", "application/ld+json", "application/rdf+xml"
_EXTENSIONS = {_TURTLE: "ttl", _JSONLD: "jsonld", _RDFXML: "rdf"}
_WEB_IRI = re.compile(r"(https?://[^/?#]*)([^?#]*)(#.*)?", re.IGNORECASE | re.DOTALL)
# nginx takes 4,096 bytes in a word, and Apache 8,190 in a line.
_LONGEST_PATTERN, _LONGEST_PATH = 3000, 900


class Route(NamedTuple):
    pattern: str
    """It matches the decoded path of a request."""
    folder: str
    page: str | None
    """Empty for the whole ontology, and None for the page whose name the pattern captures."""


class Resolution:
    def __init__(self, base_url: str, is_file: Callable[[str], bool]) -> None:
        """`is_file` tells whether the site has a file of some name. Such a file is served, and not redirected."""
        self._base_url, self._is_file = base_url, is_file
        self._routes: dict[bytes, Route] = {}
        self._plain: dict[tuple[bytes, str], list[str]] = {}
        self.unresolved: list[str] = []
        """The IRIs that no server can be asked for."""
        self.shadowed: list[str] = []
        """Those that are the address of a file of the site."""

    def add(self, iri: str, folder: str, page: str = "") -> None:
        """Lead an IRI to a term's page in a folder. Without a page, or with a fragment, it leads to the whole."""
        parts = _WEB_IRI.fullmatch(iri)
        path = unquote_to_bytes(parts[2].encode(errors="replace") or b"/") if parts else b""
        if not parts or len(path) > _LONGEST_PATH or re.search(rb"[\0-\x1f]|/\.\.?(/|$)", path):
            self.unresolved.append(iri)
            return
        address, base = (re.sub("^https?", "", url) for url in (parts[1] + parts[2], self._base_url))
        if address.startswith(base) and self._is_file(address.removeprefix(base)):
            self.shadowed.append(iri)
            return
        if not page or parts[3] is not None:
            self._routes.setdefault(path.rstrip(b"/"), Route(f"^{_escaped(path.rstrip(b'/'))}/?$", folder, ""))
        elif path.endswith(page.encode()):
            self._plain.setdefault((path.removesuffix(page.encode()), folder), []).append(page)
        else:
            self._routes.setdefault(path, Route(f"^{_escaped(path)}$", folder, page))

    def files(self, has_rdf_xml: bool) -> Mapping[str, str]:
        types = [_HTML, _TURTLE, _JSONLD, *([_RDFXML] if has_rdf_xml else [])]
        return {APACHE: "\n".join([*self._apache(types), ""]), NGINX: "\n".join([*self._nginx(types), ""])}

    def _all_routes(self) -> Iterator[Route]:
        """Yield the routes so that a later one wins. Terms that are named as their pages share patterns."""
        for (start, folder), pages in sorted(self._plain.items()):
            prefix, names = _escaped(start), ""
            for page in sorted(pages):
                if names and len(prefix) + len(names) + len(page) > _LONGEST_PATTERN:
                    yield Route(f"^{prefix}({names[1:]})$", folder, None)
                    names = ""
                names += "|" + page
            yield Route(f"^{prefix}({names[1:]})$", folder, None)
        yield from (route for _, route in sorted(self._routes.items()))

    def _apache(self, types: list[str]) -> Iterator[str]:
        yield "# Written by ontostore. It needs mod_rewrite, in any folder that the ontology's IRIs lie under."
        yield from (f"AddType {media_type} .{extension}" for media_type, extension in _EXTENSIONS.items())
        yield "<IfModule mod_headers.c>\n  Header always merge Vary Accept env=ONTOSTORE_FOLDER\n</IfModule>"
        yield "RewriteEngine On\n\n# What is asked for"
        for pattern, folder, page in self._all_routes():
            yield f"RewriteCond %{{REQUEST_URI}} {pattern}"
            yield f"RewriteRule ^ - [E=ONTOSTORE_FOLDER:/{folder},E=ONTOSTORE_PAGE:{'%1' if page is None else page}]"
        yield "RewriteCond %{ENV:ONTOSTORE_FOLDER} ^$"
        accepted, targets = _accepted(types), _targets(types, "%{ENV:ONTOSTORE_PAGE}")
        yield f"RewriteRule ^ - [S={len(accepted) + len(targets)}]\n\n# In which media type, by rising preference"
        for pattern in accepted:
            yield f"RewriteCond %{{HTTP_ACCEPT}} {pattern} [NC]\nRewriteRule ^ - [E=ONTOSTORE_TYPE:%1]"
        yield "\n# Where that is"
        site = self._base_url.rstrip("/").replace("%", "\\%") + "%{ENV:ONTOSTORE_FOLDER}"
        for pattern, target in targets:
            yield f"RewriteCond %{{ENV:ONTOSTORE_TYPE}},%{{ENV:ONTOSTORE_PAGE}} {pattern} [NC]"
            yield f"RewriteRule ^ {site}{target}? [R=303,NE,L]"

    def _nginx(self, types: list[str]) -> Iterator[str]:
        place = "/.ontostore-" + blake2b(self._base_url.encode(), digest_size=6).hexdigest()
        yield "# Written by ontostore. Include it in the `server` block that answers for the ontology's IRIs."
        yield "include mime.types;"
        yield (
            "types { " + " ".join(f"{media_type} {extension};" for media_type, extension in _EXTENSIONS.items()) + " }"
        )
        yield '\n# What is asked for\nset $ontostore_folder "";'
        for pattern, folder, page in self._all_routes():
            settings = f'set $ontostore_folder "/{folder}"; set $ontostore_page "{"$1" if page is None else page}";'
            yield f'if ($uri ~ "{pattern}") {{ {settings} }}'
        yield f"if ($ontostore_folder) {{ rewrite ^ {place} last; }}"
        yield f"\nlocation = {place} {{\n  internal;\n  add_header Vary Accept always;"
        yield '  # In which media type, by rising preference\n  set $ontostore_type "";'
        # nginx percent-encodes the `+` in a numbered capture if the path has an escape, but not in a named one.
        yield from (f'  if ($http_accept ~* "(?<ontostore_type>{x[1:]}") {{ }}' for x in _accepted(types))
        yield '  # Where that is\n  set $ontostore_wanted "$ontostore_type,$ontostore_page";'
        site = self._base_url.rstrip("/") + "${ontostore_folder}"
        for pattern, target in _targets(types, "${ontostore_page}"):
            yield f'  if ($ontostore_wanted ~* "{pattern}") {{ return 303 "{site}{target}"; }}'
        yield "}"


def _accepted(types: list[str]) -> list[str]:
    """Return patterns for `Accept` that capture a media type, one for each weight from 0.1 to 1."""
    named = "(" + "|".join(map(re.escape, types)) + ")"
    return [*(rf"{named}[^,]*;\s*q=0\.{tenths}" for tenths in range(1, 10)), rf"{named}\s*(?![^,]*;\s*q=0)(?:[;,]|$)"]


def _targets(types: list[str], page: str) -> list[tuple[str, str]]:
    """Return patterns for `TYPE,PAGE`, each with its file. The first match wins, and HTML is the default."""
    targets = []
    for media_type in types[1:]:
        pattern, extension = f"^{re.escape(media_type)},", _EXTENSIONS[media_type]
        if media_type != _RDFXML:
            targets.append((pattern + ".", f"terms/{page}.{extension}"))
        targets.append((pattern, f"{SOURCE}.{extension}"))
    return [*targets, (",.", f"terms/{page}.html"), (",", "index.html")]


def _escaped(path: bytes) -> str:
    escapes = {b".": b"\\."}
    return re.sub(rb"[^A-Za-z0-9/_-]", lambda x: escapes.get(x[0], b"\\x%02x" % x[0][0]), path).decode()
