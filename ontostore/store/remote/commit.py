"""The commit at an endpoint, where others may write at the same time, replies get lost and updates stop half way.

The update first claims the entry for this run, provided that it is still the one that was read. Every other operation
needs that claim, and the last one gives it up. So the update has its effect once, however often it arrives.
"""

import secrets
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from ontostore.errors import StoreError
from ontostore.notices import Notice
from ontostore.owl.vocabulary import OWL
from ontostore.store.catalog.entries import MAIN_PART, UNKNOWN, Entry, Result, is_internal
from ontostore.store.catalog.reading import Catalog
from ontostore.store.catalog.staging import sweep
from ontostore.store.checksums import is_full, size_checksum, size_in
from ontostore.store.difference import Difference, difference
from ontostore.store.drafts import Draft, Written
from ontostore.store.graph_names import ANY_TRIPLE, copy_update, in_graph, in_words
from ontostore.store.interface import GraphStore
from ontostore.store.remote.dialects.standard import Dialect
from ontostore.store.remote.patterns import deletion_patterns, with_lookalikes

SCHEMA_PART = "schema"
"""A copy of the main graph without the instance data, which the next run compares with."""
_RIVAL = "another run is at work on the same graph, so this one has replaced nothing"


@dataclass
class RemoteCommit:
    store: GraphStore
    dialect: Dialect
    upload: Callable[[str, Iterable[str]], list[Notice]]
    draft: Draft
    _staging: str = ""
    _steps: list[tuple[str, str]] = field(default_factory=list)
    """The template and the pattern of each operation."""
    _staged_sizes: dict[str, int] = field(default_factory=dict)
    _warnings: list[Notice] = field(default_factory=list)

    def run(self, dry_run: bool) -> Written:
        draft, copying = self.draft, self.draft.copying
        old_sizes = {graph: size for graph in draft.contents if (size := self.store.count(graph))}
        new_sizes = {graph: spool.size for graph, spool in draft.contents.items()}
        if changes := self._difference(old_sizes, new_sizes):
            written = draft.account(changes.added.sizes(), changes.removed.sizes())
            if dry_run or not self._switch(lambda: self._stage_difference(changes, old_sizes)):
                return replace(written, warnings=tuple(dict.fromkeys(self._warnings)))
        written = replace(draft.account(new_sizes, old_sizes), copied=copying.size if copying else 0)
        if not dry_run and (wrong := self._switch(self._stage_whole)):
            raise StoreError(f"{in_words(wrong)} did not get all its triples; repeat the command", self.store.name)
        return replace(written, warnings=tuple(dict.fromkeys(self._warnings)))

    def _difference(self, old_sizes: Mapping[str, int], new_sizes: Mapping[str, int]) -> Difference | None:
        """Return the difference, unless the graphs are better replaced whole."""
        entry, previous = self.draft.entry, self.draft.previous
        if not old_sizes or (previous.data if previous else None) != entry.data:
            return None
        stand_ins = {}
        if previous and entry.data:
            is_whole = entry.graph in old_sizes and self.store.checksum(entry.graph) == previous.checksums.get(
                entry.graph
            )
            if not is_whole or not self.store.has_triples(entry.graph_of(SCHEMA_PART)):
                return None
            stand_ins = {entry.graph: entry.graph_of(SCHEMA_PART)}
        old = {graph: self.store.lines(stand_ins.get(graph, graph)) for graph in old_sizes}
        changes = with_lookalikes(difference(old, self.draft.contents))
        # The data may need the declaration of an individual that the schema no longer has.
        declaration = f"<{OWL}NamedIndividual>".encode()
        if stand_ins and any(line.endswith(declaration) for line in changes.removed.ground[entry.graph]):
            return None
        sizes = (
            sum(old_sizes.values()),
            sum(new_sizes.values()) + (self.draft.copying.size if self.draft.copying else 0),
        )
        return changes if changes.is_cheaper_than(*sizes) and self.dialect.can_delete(changes.removed) else None

    def _stage_difference(self, changes: Difference, old_sizes: Mapping[str, int]) -> dict[str, int]:
        """Upload the changes and plan their operations. Return the size that each graph must then have."""
        entry, sizes = self.draft.entry, {}
        added, ground, removed = changes.added.lines(), changes.removed.lines(ground_only=True), changes.removed.sizes()
        for part in self.draft.parts:
            graph = entry.graph_of(part)
            targets = [graph, entry.graph_of(SCHEMA_PART)] if entry.data and part == MAIN_PART else [graph]
            before = self.store.count(targets[-1]) if targets[1:] else old_sizes.get(graph, 0)
            if graph in ground:
                staged = self._stage(f"{part}-removed", ground[graph], warn=False)
                self._steps += [_operation("DELETE", target, staged) for target in targets]
            for template, pattern in deletion_patterns(changes.removed.components, graph):
                self._steps += [(f"DELETE {{ {in_graph(t, template)} }}", in_graph(t, pattern)) for t in targets]
            gain = 0
            if graph in added:
                staged = self._stage(part, added[graph])
                self._steps += [_operation("INSERT", target, staged) for target in targets]
                gain = self._staged_sizes[staged]
            sizes[targets[-1]] = before - removed.get(graph, 0) + gain
        return sizes

    def _stage_whole(self) -> dict[str, int]:
        """Upload every part and plan their moves. Return the size that each graph must then have."""
        draft = self.draft
        if draft.previous is None:  # Nothing refers to the entry's own graphs yet, so they need no move.
            self._staging = draft.entry.iri
        staged = {part: self._stage(part, spool.lines()) for part, spool in draft.parts.items()}
        if draft.copying:
            main, schema = (staged.setdefault(part, f"{self._staging}:{part}") for part in (MAIN_PART, SCHEMA_PART))
            self.store.update(copy_update(main, schema))
            draft.copying.into(main)
            self._staged_sizes |= {graph: self.store.count(graph) for graph in (main, schema)}
        targets = {draft.entry.graph_of(part): graph for part, graph in staged.items()}
        for target, graph in targets.items():
            if target != graph:
                # Not DROP or COPY: some servers garble both graphs when one request drops one and fills it.
                self._steps += [_operation("DELETE", target, target), _operation("INSERT", target, graph)]
        return {target: self._staged_sizes[graph] for target, graph in targets.items()}

    def _stage(self, part: str, lines: Iterable[str], warn: bool = True) -> str:
        graph = f"{self._staging}:{part}"
        warnings = self.upload(graph, lines)
        self._warnings += warnings if warn else ()
        self._staged_sizes[graph] = self.store.count(graph)
        return graph

    def _switch(self, stage: Callable[[], dict[str, int]]) -> str | None:
        """Stage, switch and clean up. Return a graph that ends with a wrong size, and leave the entry unsealed then."""
        store, draft = self.store, self.draft
        token = secrets.token_hex(8)
        self._staging, self._staged_sizes = draft.namespace + token, {}
        obsolete = [
            graph for graph in draft.obsolete if not (draft.copying and graph == draft.entry.graph_of(SCHEMA_PART))
        ]
        self._steps = [_operation("DELETE", graph, graph) for graph in obsolete]
        try:
            sizes = stage()
            self._check_no_rival()
        except (StoreError, KeyboardInterrupt):
            with suppress(StoreError):
                sweep(store, self._staging)
            raise
        claimed, sealed = replace(draft.entry, checksum=None, run=f"{token}-open"), self._sealed(sizes, token)
        steps = [f"{template} WHERE {{ {claimed.claim} {pattern} }}" for template, pattern in self._steps]
        first = claimed.update_from(draft.previous, draft.previous.claim if draft.previous else "")
        # If this fails the staged graphs stay, since the server may still be at work on them.
        self._send(" ;\n".join([first, *steps, sealed.update_from(claimed, claimed.claim)]), sealed)
        wrong = None
        with suppress(StoreError):  # The result is in place, so a server that has gone away since is no failure.
            if not (wrong := next((graph for graph, size in sizes.items() if store.count(graph) != size), None)):
                self._complete_checksums(sealed)
                for graph in obsolete:
                    store.drop(graph)
            sweep(store, self._staging)
        if wrong:
            store.update(claimed.update_from(sealed, sealed.claim))
            self.draft = replace(draft, previous=claimed)
        return wrong

    def _sealed(self, sizes: Mapping[str, int], token: str) -> Entry:
        """Return the entry with those checksums of what was sent that also hold for what the server has."""
        entry = self.draft.entry
        is_foreseeable = not self.dialect.has_blank_node_ids and not self._warnings
        checksums = [
            checksum if sizes.get(graph) == size_in(checksum) and (is_foreseeable or not is_full(checksum)) else UNKNOWN
            for graph, checksum in entry.checksums.items()
        ]
        return replace(entry, checksum=" ".join(checksums), run=token)

    def _complete_checksums(self, sealed: Entry) -> None:
        def taken(graph: str) -> str:
            is_guarded = graph == sealed.graph or not is_internal(graph)
            return self.store.checksum(graph) if is_guarded else size_checksum(self.store.count(graph))

        checksums = [taken(graph) if checksum == UNKNOWN else checksum for graph, checksum in sealed.checksums.items()]
        if (complete := replace(sealed, checksum=" ".join(checksums))) != sealed:
            self.store.update(complete.update_from(sealed, sealed.claim))

    def _check_no_rival(self) -> None:
        catalog, entry = Catalog(self.store), self.draft.entry
        current = (
            catalog.result_of(entry.sources, entry.form) if isinstance(entry, Result) else catalog.entry_of(entry.graph)
        )
        is_swept = any(not size or self.store.count(graph) != size for graph, size in self._staged_sizes.items())
        if is_swept or current != self.draft.previous:
            raise StoreError(_RIVAL, self.store.name)

    def _send(self, update: str, sealed: Entry) -> None:
        """Send the update, and see in the catalog whether it had its effect. A reply may be all that got lost."""
        failure = None
        try:
            self.store.update(update)
        except StoreError as error:
            failure = error
        try:
            has_arrived = sealed in Catalog(self.store).entries
        except StoreError as error:
            cause = (
                f"{(failure or error).cause}; it holds either the previous result or the new one; repeat the command"
            )
            raise StoreError(cause, error.source) from None
        if not has_arrived:
            raise failure or StoreError(_RIVAL, self.store.name)


def _operation(keyword: str, target: str, staged: str) -> tuple[str, str]:
    return f"{keyword} {{ {in_graph(target, ANY_TRIPLE)} }}", in_graph(staged, ANY_TRIPLE)
