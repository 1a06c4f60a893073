"""The base of a document that states none. Its file's place would make the result differ from machine to machine.

That base has no folders above it, so `../x`, `/x` and `x` would all resolve to one IRI. To keep them apart, references
are resolved against a stand-in base many folders deep (`deep`). `from_deep` then writes each folder that a reference
went up as `%2E%2E/`.

>>> [from_deep(deep(DEFAULT_FOLDER + path)) for path in ("x", "%2E%2E/x", "/x")]
['http://relative.invalid/x', 'http://relative.invalid/%2E%2E/x', 'http://relative.invalid//x']
"""

DEFAULT_FOLDER = "http://relative.invalid/"
DEFAULT_BASE = DEFAULT_FOLDER + "ontology"
DEEP_HOST = "http://deep.relative.invalid/"

_DOWN, _UP = "%2E/", "%2E%2E/"
_LEVELS = 16


def deep(base: str) -> str:
    """Return what to resolve references against. Any base but the default one is returned unchanged."""
    if not base.startswith(DEFAULT_FOLDER):
        return base
    climbed, path = _without_leading(_UP, base.removeprefix(DEFAULT_FOLDER))
    return DEEP_HOST + (path[1:] if path.startswith("/") else _DOWN * (_LEVELS - climbed) + path)


def from_deep(iri: str) -> str:
    if not iri.startswith(DEEP_HOST):
        return iri
    levels, path = _without_leading(_DOWN, iri.removeprefix(DEEP_HOST))
    return DEFAULT_FOLDER + (_UP * (_LEVELS - levels) if levels else "/") + path


def _without_leading(step: str, path: str) -> tuple[int, str]:
    steps = 0
    while path.startswith(step):
        steps, path = steps + 1, path.removeprefix(step)
    return steps, path
