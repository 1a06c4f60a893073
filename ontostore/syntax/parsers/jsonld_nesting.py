"""Deeply nested JSON-LD.

Oxigraph's parser keeps a copy of an object's whole content until it has seen the object's `@id`, which takes memory
quadratic in the depth. With the keys in order and an `@id` in each node it keeps nothing.
"""

import json
import re
from itertools import accumulate
from typing import Any
from uuid import uuid4

from ontostore.errors import InputError
from ontostore.limits import Limits
from ontostore.syntax.terminals import too_deep

_STRING = re.compile(rb'"[^"\\]*(?:\\.[^"\\]*)*"', re.DOTALL)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
# A level of an expression may take an object, an array of values, a list object and its array.
_BRACKETS_PER_LEVEL = 4
_PLACES = {"@context": -3, "@type": -2, "@id": -1, "@graph": 1}
_NEED_NO_ID = frozenset(["@id", "@value", "@list", "@set", "@graph", "@language"])
# With these, an object that looks like a node may be a map or a literal.
_DISGUISES = frozenset(["@index", "@id", "@type", "@language", "@graph"])


def checked_nesting(data: bytes, source: str, limits: Limits) -> int:
    """Return how many brackets deep the JSON is."""
    brackets = _STRING.sub(b"", data).translate(None, _NOT_BRACKETS)
    depth = max(accumulate(1 if bracket in b"[{" else -1 for bracket in brackets), default=0)
    if depth > _BRACKETS_PER_LEVEL * (limits.depth + 2):
        raise too_deep(limits.depth, source)
    return depth


def json_tree(data: bytes, source: str) -> Any:
    try:
        return json.loads(data)
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON: {error.msg}", source, error.lineno, error.colno) from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"not valid JSON: {error}", source) from None


def streamable(tree: Any) -> Any:
    """Rearrange the JSON in place for a streaming parser, keeping its statements, and return it."""
    definitions = [
        definition for node in _objects(tree) if "@context" in node for definition in _objects(node["@context"])
    ]
    aliases: dict[str, str] = {}
    for definition in definitions:
        for key, value in definition.items():
            meaning = value.get("@id") if isinstance(value, dict) else value
            if isinstance(meaning, str) and meaning.startswith("@") and not key.startswith("@"):
                aliases[key] = meaning
    has_nests = "@nest" in aliases.values() or any("@nest" in node for node in _objects(tree))
    has_disguises = has_nests or any(map(_allows_disguises, definitions))
    places = _PLACES | {alias: _PLACES.get(keyword, 0) for alias, keyword in aliases.items()}
    stem = f"_:{uuid4().hex}"
    nodes = _objects(tree, {"@context", "@value"})
    maps = {id(node[key]) for node in nodes for key in node if aliases.get(key, key) == "@reverse"}
    for number, node in enumerate(nodes):
        keywords = {aliases.get(key, key) for key in node}
        if not has_disguises and id(node) not in maps and keywords.isdisjoint(_NEED_NO_ID):
            node["@id"] = f"{stem}{number}"
        for key in sorted(node, key=lambda key: places.get(key, 0)):
            node[key] = node.pop(key)
    return tree


def _allows_disguises(definition: dict[str, Any]) -> bool:
    container = definition.get("@container")
    containers = container if isinstance(container, list) else [container]
    return definition.get("@type") == "@json" or any(str(kind) in _DISGUISES for kind in containers)


def _objects(tree: Any, skipped_keys: frozenset[str] | set[str] = frozenset()) -> list[dict[str, Any]]:
    objects, pending = [], [tree]
    while pending:
        node = pending.pop()
        if isinstance(node, dict):
            objects.append(node)
            pending += [value for key, value in node.items() if key not in skipped_keys]
        elif isinstance(node, list):
            pending += node
    return objects
