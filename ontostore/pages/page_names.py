"""Names for the pages of terms that are safe in any file system and any URL, whatever the IRIs are."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from hashlib import blake2b

from ontostore.owl.prefixes import local_name

_LONGEST = 80
_PLAIN = re.compile(rf"[A-Za-z0-9_][A-Za-z0-9_-]{{0,{_LONGEST - 1}}}")
# Windows keeps the names of its devices, web hosts show `index` for the folder, and Jekyll hides what starts with `_`.
_TAKEN = re.compile(r"con|prn|aux|nul|com\d|lpt\d|index|_.*|.*--.*", re.IGNORECASE | re.DOTALL)


def page_names(iris: Iterable[str]) -> dict[str, str]:
    """Map each IRI to its local name, with a digest added unless that is plain and, ignoring case, unique.

    >>> names = page_names(["urn:zoo#Cat", "urn:zoo#Keeper", "urn:zoo#keeper", "urn:zoo/.."])
    >>> list(names.values())  # doctest: +ELLIPSIS
    ['Cat', 'Keeper--...', 'keeper--...', 'term--...']
    """
    locals_ = {iri: local_name(iri) for iri in iris}
    counts = Counter(local.lower() for local in locals_.values())
    return {
        iri: local if counts[local.lower()] == 1 and _is_usable(local) else _with_digest(local, iri)
        for iri, local in locals_.items()
    }


def _is_usable(local: str) -> bool:
    return _PLAIN.fullmatch(local) is not None and not _TAKEN.fullmatch(local)


def _with_digest(local: str, iri: str) -> str:
    letters = unicodedata.normalize("NFKD", local).encode("ascii", "ignore").decode()
    stem = "-".join(re.findall("[A-Za-z0-9]+", letters))[:_LONGEST] or "term"
    return f"{stem}--{blake2b(iri.encode(errors='surrogatepass'), digest_size=6).hexdigest()}"
