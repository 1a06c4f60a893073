"""What must be removed from some graphs, and added to them, so that they hold something else."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain

from ontostore.store.blank_components import Component, blank_components
from ontostore.store.blank_lines import joined
from ontostore.store.checksums import LineReader

# A changed triple is staged, copied and swept away.
_WRITES_PER_CHANGE = 3


@dataclass
class Delta:
    """Triples of several graphs. Lines lack their final ` .`."""

    ground: dict[str, list[bytes]] = field(default_factory=dict)
    components: list[Component] = field(default_factory=list)

    def lines(self, *, ground_only: bool = False) -> dict[str, list[str]]:
        """Return whole lines of N-Triples for each graph that has any."""
        found = defaultdict(list, {graph: list(lines) for graph, lines in self.ground.items() if lines})
        for component in () if ground_only else self.components:
            for _, _, _, graph, line in component:
                found[graph].append(line)
        return {graph: [f"{line.decode()} .\n" for line in lines] for graph, lines in found.items()}

    def sizes(self) -> dict[str, int]:
        sizes = defaultdict(int, {graph: len(lines) for graph, lines in self.ground.items()})
        for component in self.components:
            for triple in component:
                sizes[triple[3]] += 1
        return {graph: size for graph, size in sizes.items() if size}


@dataclass
class Difference:
    removed: Delta
    added: Delta
    kept: list[Component]
    """The components that stay, with their old labels."""

    def is_cheaper_than(self, old_size: int, new_size: int) -> bool:
        """Tell whether applying it takes fewer writes than replacing graphs of these sizes whole."""
        changes = sum(self.removed.sizes().values()) + sum(self.added.sizes().values())
        return _WRITES_PER_CHANGE * changes <= old_size + _WRITES_PER_CHANGE * new_size


def difference(old: Mapping[str, Iterable[bytes]], new: Mapping[str, Iterable[bytes]]) -> Difference:
    """Compare graphs, given as chunks of N-Triples. The new ones are read twice. Graphs may share blank nodes."""
    reader, result = LineReader(), Difference(Delta(), Delta(), [])

    def ground_lines(chunks: Iterable[bytes], graph: str) -> Iterator[list[bytes]]:
        for chunk in chunks:
            lines = chunk.split(b" .\n")[:-1]
            if b"_:" in chunk:
                others = reader.ground(joined([line for line in lines if b"_:" in line]), graph)
                lines = [*[line for line in lines if b"_:" not in line], *others.values()]
            yield lines

    lacking = {graph: set(map(hash, chain.from_iterable(ground_lines(new[graph], graph)))) for graph in new}
    wanted: defaultdict[bytes, list[Component]] = defaultdict(list)
    for digest, component in blank_components(reader.blank):
        wanted[digest].append(component)
    reader.blank = []
    for graph in {**old, **new}:
        hashes, extra, missing = lacking.pop(graph, set()), [], []
        for lines in ground_lines(old.get(graph, ()), graph):
            extra += [line for line in lines if hash(line) not in hashes]
            hashes.difference_update(map(hash, lines))
        for chunk in new[graph] if hashes else ():
            missing += [line for line in chunk.split(b" .\n") if hash(line) in hashes]
        # A store may write the same triple in another way.
        removed, added = (LineReader().ground(joined(lines)) for lines in (extra, missing))
        result.removed.ground[graph] = [line for key, line in removed.items() if key not in added]
        result.added.ground[graph] = [line for key, line in added.items() if key not in removed]
    for digest, component in blank_components(reader.blank):
        if wanted.get(digest):
            wanted[digest].pop()
            result.kept.append(component)
        else:
            result.removed.components.append(component)
    result.added.components = [component for components in wanted.values() for component in components]
    return result
