"""Choosing among media types by an Accept header."""

import re
from collections.abc import Iterable


def preferred(accept: str, offers: Iterable[str]) -> str | None:
    """Return the offer with the highest weight. Among equals a named one beats a wildcard, and then the first wins.

    >>> preferred("text/*;q=0.5, application/ld+json", ["text/turtle", "application/ld+json"])
    'application/ld+json'
    >>> preferred("*/*, text/turtle;q=0", ["text/turtle"]) is None
    True
    """
    weights: dict[str, float] = {}
    for entry in (accept.strip() or "*/*").lower().split(","):
        weight = re.search(r";\s*q\s*=\s*(\d(?:\.\d*)?|\.\d+)", entry)
        weights.setdefault(entry.partition(";")[0].strip(), float(weight[1]) if weight else 1)

    def merit(offer: str) -> tuple[float, int]:
        patterns = (offer, offer.partition("/")[0] + "/*", "*/*")
        return next(((weights[each], -at) for at, each in enumerate(patterns) if each in weights), (0, 0))

    best = max(offers, key=merit)
    return best if merit(best)[0] > 0 else None
