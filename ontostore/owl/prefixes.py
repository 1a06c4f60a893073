"""Short names for IRIs."""

import re
from collections.abc import Mapping
from functools import cache

from ontostore.owl.vocabulary import STANDARD_PREFIXES

# The part of SPARQL's grammar for prefixed names that Turtle, functional and Manchester syntax all read alike.
_WIDE_LETTERS = (
    "\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u2070-\u218f\u2c00-\u2fef"
    "\u3001-\ud7ff\uf900-\ufdcf"
)


@cache
def _word(also_first: str, is_ascii: bool) -> re.Pattern[str]:
    """Compile the pattern of a name. Its wide ranges take milliseconds, so only text that needs them pays."""
    letters = "A-Za-z" if is_ascii else "A-Za-z" + _WIDE_LETTERS
    return re.compile(f"[{letters}{also_first}][{letters}0-9_\\-\u00b7\u0300-\u036f.]*(?<!\\.)")


def _is_prefix(text: str) -> bool:
    return not text or _word("", text.isascii()).fullmatch(text) is not None


class PrefixedNames(dict[str, str]):
    """Maps an IRI to `prefix:local`, or to `<iri>` where no prefix fits. The standard prefixes are always known.

    >>> names = PrefixedNames({"": "http://example.org/zoo#"})
    >>> names["http://example.org/zoo#Cat"], names["http://example.org/other"]
    (':Cat', '<http://example.org/other>')
    """

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        super().__init__()
        usable = {name: space for name, space in prefixes.items() if space and _is_prefix(name)}
        self.prefixes = dict(sorted((usable | STANDARD_PREFIXES).items()))
        self._by_preference = sorted(
            self.prefixes.items(), key=lambda item: (-len(item[1]), item[0] not in STANDARD_PREFIXES, item[0])
        )

    def __missing__(self, iri: str) -> str:
        name = f"<{iri}>"
        for prefix, namespace in self._by_preference:
            if iri.startswith(namespace) and _word("0-9_", iri.isascii()).fullmatch(iri, len(namespace)):
                name = f"{prefix}:{iri[len(namespace) :]}"
                break
        self[iri] = name
        return name


def local_name(iri: str) -> str:
    """Return the end of an IRI, after its last `#`, `/` or `:`."""
    return re.split("[#/]" if "/" in iri else "[#:]", iri.rstrip("#/"))[-1] or iri
