"""Bulk loads in the background, a batch at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from itertools import chain
from threading import Event, Lock

from ontostore.store.blank_lines import joined, labels_in, lines_with, tied_to
from ontostore.store.interface import AddLines

# Oxigraph's bulk loader takes a kilobyte for each triple, and only one core of two.
_BATCH, _LOADERS = 30_000, 2


@contextmanager
def adding_in_batches(add: AddLines) -> Iterator[AddLines]:
    """Give a function that only starts to add graphs. The block ends once they are in, or at the first error."""
    has_failed = Event()
    loads: list[Future[None]] = []

    def load(next_batch: Callable[[], Mapping[str, list[bytes]] | None]) -> None:
        try:
            while not has_failed.is_set() and (batch := next_batch()):
                add(batch)
        except BaseException:
            has_failed.set()
            raise

    def start(contents: Mapping[str, Iterable[bytes]]) -> None:
        batches, lock = _batches(contents), Lock()

        def next_batch() -> Mapping[str, list[bytes]] | None:
            with lock:
                return next(batches, None)

        loads.extend(pool.submit(load, next_batch) for _ in range(_LOADERS))

    with ThreadPoolExecutor(_LOADERS) as pool:
        try:
            yield start
            for future in loads:
                future.result()
        except BaseException:
            has_failed.set()
            raise


def _batches(contents: Mapping[str, Iterable[bytes]]) -> Iterator[dict[str, list[bytes]]]:
    """Yield the lines in batches that share no blank node. The last has the components that span several chunks."""
    spanning = tied_to(_in_several(chain(*contents.values())), chain(*contents.values()))
    batch, last = defaultdict[str, list[bytes]](list), defaultdict[str, list[bytes]](list)
    size = 0
    for graph, chunks in contents.items():
        for chunk in chunks:
            if size >= _BATCH:
                yield batch
                batch, size = defaultdict(list), 0
            if late := set(lines_with(spanning, chunk)):
                last[graph].append(joined(late))
            batch[graph].append(joined(x for x in chunk.split(b" .\n")[:-1] if x not in late) if late else chunk)
            size += chunk.count(b"\n")
    if batch:
        yield {graph: batch[graph] + last[graph] for graph in contents}


def _in_several(chunks: Iterable[bytes]) -> set[bytes]:
    seen: set[bytes] = set()
    again: set[bytes] = set()
    for labels in map(labels_in, chunks):
        again |= labels & seen
        seen |= labels
    return again
