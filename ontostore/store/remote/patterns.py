"""Patterns that delete components of blank nodes at an endpoint, where a blank node cannot be named."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ontostore.store.blank_components import Component
from ontostore.store.difference import Difference


def with_lookalikes(changes: Difference) -> Difference:
    """Also remove, and add again, each component that stays and in which the pattern of a removed one could match."""
    removed = {_signature(component) for component in changes.removed.components}
    edges = frozenset[bytes]().union(*removed)
    holders: defaultdict[bytes, set[int]] = defaultdict(set)
    for at, component in enumerate(changes.kept):
        for edge in _signature(component) & edges:
            holders[edge].add(at)
    found = [set.intersection(*sorted((holders[edge] for edge in signature), key=len)) for signature in removed]
    lookalikes = [changes.kept[at] for at in sorted(set[int]().union(*found))]
    changes.removed.components += lookalikes
    changes.added.components += lookalikes
    return changes


def deletion_patterns(components: Iterable[Component], graph: str) -> Iterator[tuple[str, str]]:
    """Yield the template and the pattern of each operation.

    A pattern can match a part of a component with more kinds of triples, so those go first. Components with the same
    kinds go in one operation, which finds them all before it deletes any.
    """
    groups: defaultdict[frozenset[bytes], list[Component]] = defaultdict(list)
    for component in components:
        if component[0][3] == graph:
            groups[_signature(component)].append(component)
    for signature in sorted(groups, key=len, reverse=True):
        variables: dict[bytes, str] = {}
        templates, patterns = [], []
        for component in groups[signature]:
            nodes = dict.fromkeys(node for triple in component for node in (triple[0], triple[2]) if node)
            names = {node: variables.setdefault(node, f"?b{len(variables)}") for node in nodes} | {b"": ""}
            lines = [
                f"{names[s]}{line[len(s) : len(line) - len(o)].decode()}{names[o]} ." for s, _, o, _, line in component
            ]
            templates.append(" ".join(lines))
            patterns.append(
                f"{{ {templates[-1]} FILTER ({' && '.join(f'isBlank({names[node]})' for node in nodes)}) }}"
            )
        yield " ".join(templates), " UNION ".join(patterns)


def _signature(component: Component) -> frozenset[bytes]:
    return frozenset([triple[1] for triple in component])
