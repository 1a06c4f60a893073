"""Keeps the IRIs of a file relative when it is saved. Reading has resolved them against the default base."""

import re
from io import BytesIO

from ontostore.errors import OntostoreError, OutputError
from ontostore.syntax.default_base import DEFAULT_BASE, DEFAULT_FOLDER
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.reading import read_document

MARK = DEFAULT_FOLDER.encode()
_RESOLVED = re.compile(rb'(?:(?<=<)|(?<==")|(?<=IRI>)|(?<=<Import>))' + re.escape(MARK) + rb'[^<>"\s]*')


def with_relative_iris(content: bytes, name: str) -> bytes:
    """Return a document with relative references again, after checking that it reads as the same ontology."""
    relative = _RESOLVED.sub(lambda found: _reference(found[0].decode()).encode(), content)
    try:
        before, after = (read_document(BytesIO(each), ReadOptions(), name=name) for each in (content, relative))
    except OntostoreError:
        pass
    else:
        if before == after and MARK not in relative:
            return relative
    raise OutputError(
        "its relative IRIs cannot be kept in this syntax, so nothing was saved; download it instead", name
    )


def _reference(iri: str) -> str:
    if iri.partition("#")[0] == DEFAULT_BASE:
        return iri.removeprefix(DEFAULT_BASE)
    path = re.sub(r"^(%2E%2E/)+", lambda ups: ups[0].replace("%2E", "."), iri.removeprefix(DEFAULT_FOLDER))
    return "./" + path if re.match(r"$|[#?]|[^/#?]*:", path) else path
