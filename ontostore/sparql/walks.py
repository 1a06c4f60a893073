"""Paths of any length, followed one step a query, where SPARQL or a server cannot follow them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from ontostore.sparql.answer import Value

Step: TypeAlias = Callable[[Sequence[Value]], Iterable[Value]]
"""Gives what lies one step from any of some terms."""

_BATCH = 200


def reached(start: Value, step: Step) -> list[Value]:
    """Return what lies one or more steps from the start."""
    found: dict[Value, None] = {}
    pending = [start]
    while pending:
        batch, pending = pending[:_BATCH], pending[_BATCH:]
        new = [term for term in dict.fromkeys(step(batch)) if term not in found]
        found.update(dict.fromkeys(new))
        pending += new
    return list(found)


def closure(links: Iterable[Sequence[Value]], is_start: Callable[[Value], bool]) -> dict[Value, list[Value]]:
    """Return what lies one or more of these links from each start that has one."""
    targets: defaultdict[Value, list[Value]] = defaultdict(list)
    for source, target in links:
        targets[source].append(target)

    def step(terms: Sequence[Value]) -> list[Value]:
        return [target for term in terms for target in targets.get(term, ())]

    return {start: reached(start, step) for start in targets if is_start(start)}
