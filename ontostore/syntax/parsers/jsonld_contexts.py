"""Putting remote JSON-LD contexts in place, since Oxigraph's parser cannot fetch them."""

from typing import Any

from ontostore.errors import InputError
from ontostore.syntax.decoding import as_utf8
from ontostore.syntax.fetching import fetch
from ontostore.syntax.iri_repair import resolve
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.parsers.jsonld_nesting import checked_nesting, json_tree

_MOST_CONTEXTS = 100


class RemoteContexts:
    def __init__(self, options: ReadOptions, source: str) -> None:
        self._options = options
        self._source = source
        self._texts: dict[str, bytes] = {}
        self._nested_uses = 0

    def put_in_place(self, tree: Any, base: str, within: tuple[str, ...] = ()) -> bool:
        """Replace each reference to a context by the context. Return whether there was any."""
        pending = [tree]
        while pending:
            node = pending.pop()
            if isinstance(node, list):
                pending += node
            elif isinstance(node, dict) and "@value" not in node:
                pending += [value for key, value in node.items() if key != "@context"]
                if "@context" in node:
                    node["@context"] = self._local(node["@context"], base, within)
        return bool(self._texts)

    def _local(self, context: Any, base: str, within: tuple[str, ...]) -> list[Any]:
        local: list[Any] = []
        for entry in context if isinstance(context, list) else [context]:
            if isinstance(entry, str):
                local += self._remote(resolve(entry, base), within)
                continue
            self.put_in_place(entry, base, within)
            if isinstance(entry, dict) and isinstance(entry.get("@import"), str):
                for imported in reversed(self._remote(resolve(entry.pop("@import"), base), within)):
                    entry = imported | entry if isinstance(imported, dict) else entry
            local.append(entry)
        return local

    def _remote(self, url: str, within: tuple[str, ...]) -> list[Any]:
        if not self._options.fetch_imports:
            raise InputError(
                f"its JSON-LD context <{url}> is remote; allow the network with --fetch-imports", self._source
            )
        self._nested_uses = self._nested_uses + 1 if within else 0
        if url in within or self._nested_uses > _MOST_CONTEXTS:
            raise InputError(f"its JSON-LD contexts refer to one another without end, at <{url}>", self._source)
        if url not in self._texts:
            fetched = fetch(url, "application/ld+json, application/json;q=0.9", self._options.limits)
            self._texts[url], _ = as_utf8(fetched, url)
            checked_nesting(self._texts[url], url, self._options.limits)
        document = json_tree(self._texts[url], url)
        if not isinstance(document, dict) or "@context" not in document:
            raise InputError(f"<{url}> is not a JSON-LD context: it has no @context", self._source)
        contexts = self._local(document["@context"], url, (*within, url))
        for context in contexts:
            if isinstance(context, dict):
                context.pop("@base", None)  # A remote context has no say in the base.
        return contexts
