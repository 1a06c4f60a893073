"""What a site and a store that keep every version have in common."""

import re
from hashlib import blake2b

from ontostore.errors import InputError
from ontostore.notices import Notice
from ontostore.owl.blank_nodes import relabelled
from ontostore.owl.document import Document, triple_order
from ontostore.syntax.to_rdf import triples_of

LATEST = "latest"

_FILLER = {"", "release", "releases", "version", "versions"}
_PLAIN = re.compile(r"[A-Za-z0-9]([A-Za-z0-9._-]{0,78}[A-Za-z0-9])?")
_TAKEN = re.compile(
    rf"{LATEST}|terms|(con|prn|aux|nul|com\d|lpt\d)(\..*)?|.*\.(html|json|jsonld|ttl|rdf|xml|conf)", re.I
)


def version_iri_of(document: Document) -> str:
    if document.version_iri is None:
        raise InputError("versions are kept by their IRI, and it has none; give it an owl:versionIRI", document.source)
    return document.version_iri


def version_folder(document: Document) -> str:
    """Return the name of a version's folder: what the path of its IRI adds to that of the ontology's.

    >>> obo = "http://purl.obolibrary.org/obo/"
    >>> version_folder(Document(iri=obo + "pato.owl", version_iri=obo + "pato/releases/2024-03-28/pato.owl"))
    '2024-03-28'
    """
    version = version_iri_of(document)

    def steps(iri: str) -> list[str]:
        path = re.sub(r"^\w+://[^/]*|\.(owl|ttl|rdf|obo|ofn|jsonld)$", "", iri)
        return [step for step in re.split("[/:#]", path) if step not in _FILLER]

    added = steps(version)
    for step in steps(document.iri or ""):
        if step in added:
            added.remove(step)
    while len(added) > 1 and added[-1] in steps(document.iri or "") and added[-1][0].isalpha():
        added.pop()
    name = "-".join(added)
    if _PLAIN.fullmatch(name) and not _TAKEN.fullmatch(name):
        return name
    stem = "-".join(re.findall("[A-Za-z0-9]+", name))[:60] or "version"
    return f"{stem}--{blake2b(version.encode(errors='surrogatepass'), digest_size=6).hexdigest()}"


def content_digest(document: Document) -> str:
    """Return a hash of all that a document says, whatever its order, its prefixes and its labels of blank nodes."""
    digest = blake2b(digest_size=16)
    for triple in sorted(set(map(triple_order, triples_of(relabelled(document))))):
        digest.update(ascii(triple).encode())
    return digest.hexdigest()


def changed_version(document: Document, place: str) -> InputError:
    cause = f"version <{document.version_iri}> is published in {place} with other content, and is never changed"
    return InputError(f"{cause}; give the ontology a new owl:versionIRI", document.source)


def kept_version(iri: str, place: str, is_latest: bool) -> Notice:
    """Return the warning for a version that is published again, if it is an old one or its normal form now differs."""
    why = (
        "with another normal form, which stays; only the latest gets this one" if is_latest else "and is not the latest"
    )
    return Notice("version-kept", place, f"version <{iri}> is published already, {why}")
