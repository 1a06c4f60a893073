"""Strings too long for Oxigraph's parsers, which hold no token over 16 MB. A short mark stands in for each."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from hashlib import blake2b

from ontostore.owl.document import Term
from ontostore.owl.model import Literal
from ontostore.syntax.rdf_source import RdfSource

_LONG = 1 << 22


def is_buffer_full(error: MemoryError) -> bool:
    return "buffer" in str(error)


class LongStrings:
    """`marked` is the data without its long strings. `decode` gives the text of one, or None if it is ill-formed."""

    def __init__(self, data: bytes, tokens: Iterable[re.Match[bytes]], decode: Callable[[bytes], str | None]) -> None:
        self.texts: dict[str, str] = {}
        pieces: list[bytes] = []
        at = 0
        for token in tokens:
            start, end = token.span("string")
            if end - start > _LONG and (text := decode(token["string"])) is not None:
                mark = blake2b(token["string"]).hexdigest()
                self.texts[mark] = text
                # Later errors keep their line numbers.
                pieces += data[at:start], b"\n" * data.count(b"\n", start, end), b'"%b"' % mark.encode()
                at = end
        self.marked = b"".join([*pieces, data[at:]])

    def restored(self, parsed: RdfSource) -> RdfSource:
        def whole(value: Term) -> Term:
            if isinstance(value, Literal) and value.text in self.texts:
                return Literal(self.texts[value.text], value.datatype, value.language)
            return value

        return replace(
            parsed, triples=[(subject, predicate, whole(value)) for subject, predicate, value in parsed.triples]
        )

    def is_missed_in(self, restored: RdfSource) -> bool:
        """Return whether a long string was something else than the text of a literal."""
        texts = {value.text for _, _, value in restored.triples if isinstance(value, Literal)}
        return not texts.issuperset(self.texts.values())
