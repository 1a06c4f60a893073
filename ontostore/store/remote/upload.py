"""Upload a graph in batches. A blank node stays within one batch, and a count after each shows that it arrived."""

import re
from collections.abc import Iterable, Iterator

from ontostore.errors import StoreError
from ontostore.store.remote.connection import retrying
from ontostore.store.remote.protocol import Protocol
from ontostore.store.remote.selection import Selection

BATCH = 25_000
_LANGUAGE = re.compile(r'"@[\w-]+ \.\n$')


def upload(protocol: Protocol, graph: str, lines: Iterable[str]) -> None:
    """Put N-Triples lines into an empty graph of our own."""
    size = BATCH if protocol.has_graph_store else protocol.dialect.triples_per_update
    held = 0
    distinct: set[int] = set()
    for batch in _batches(dict.fromkeys(lines), size):
        known = len(distinct)
        distinct.update(map(_merge_key, batch))
        held = _push_batch(protocol, graph, batch, held, len(distinct) - known)


def _push_batch(protocol: Protocol, graph: str, batch: list[str], before: int, least: int) -> int:
    """Add a batch to a graph of `before` triples, check that it gained `least` or more, and return its size."""
    triples = Selection(protocol, (), f"GRAPH <{graph}> {{ ?s ?p ?o }}")
    is_first_try = True

    def send() -> None:
        nonlocal is_first_try
        # Sent twice, its blank nodes would be there twice. A reply can be lost after the work was done, so look first.
        if not is_first_try and triples.count() != before:
            return
        is_first_try = False
        if protocol.has_graph_store:
            protocol.post(graph, "".join(batch).encode())
        else:
            protocol.update(protocol.dialect.insertion(f"{{ GRAPH <{graph}> {{\n{''.join(batch)}}} }}"))

    retrying(send)
    after = triples.count()
    if not least <= after - before <= len(batch):
        cause = f"the server was sent {len(batch):,} triples, and holds {after - before:,} of them"
        raise StoreError(f"{cause}; is another run at work on the same graph?", protocol.name)
    return after


def _merge_key(line: str) -> int:
    """Return a key that is equal for lines that a server may take for one triple, by comparing literals by value."""
    if line.endswith("> .\n") and '"^^<' in line:
        return hash(tuple(line.split(" ", 2)[:2]))
    return hash(_LANGUAGE.sub(lambda tag: tag[0].lower(), line) if '"@' in line else line)


def _batches(lines: Iterable[str], size: int) -> Iterator[list[str]]:
    batch: list[str] = []
    for group in _connected(lines):
        if batch and len(batch) + len(group) > size:
            yield batch
            batch = []
        batch += group
    if batch:
        yield batch


def _connected(lines: Iterable[str]) -> Iterator[list[str]]:
    """Yield the groups of lines that blank nodes tie together."""
    groups: dict[str, tuple[list[str], list[str]]] = {}
    for line in lines:
        subject, _, value = line[:-3].split(" ", 2)
        ends = [groups.setdefault(term, ([term], [])) for term in (subject, value) if term.startswith("_:")]
        if not ends:
            yield [line]
            continue
        ends.sort(key=lambda group: len(group[0]))
        smaller, larger = ends[0], ends[-1]
        if smaller is not larger:
            larger[0].extend(smaller[0])
            larger[1].extend(smaller[1])
            groups.update(dict.fromkeys(smaller[0], larger))
        larger[1].append(line)
    yield from (members for term, (terms, members) in groups.items() if term == terms[0])
