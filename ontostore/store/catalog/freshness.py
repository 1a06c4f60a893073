"""Whether a result or a publication is still what its sources would give, and what to tell the user if not."""

import shlex
from collections.abc import Iterable, Iterator, Mapping, Sequence
from hashlib import blake2b
from typing import Any

from ontostore.errors import StoreError
from ontostore.notices import Notice
from ontostore.packaged import rules_digest
from ontostore.store.catalog.entries import INFERRED, Derived, Entry, Publication, is_internal
from ontostore.store.catalog.sources import Sources
from ontostore.store.catalog.staging import check_switched
from ontostore.store.checksums import VERSION
from ontostore.store.graph_names import in_words

# Before a query, a source with more triples than this is checked by its size only, since reading it takes too long.
_QUICKLY_READ = 20_000
_FLAGS = {"label_properties": "label-property", "limits": "limit", "user_rules": "rules", "updates": "update"}
_CHANGES_THE_FORM = ("skip", "user_rules", "updates")


def provenance(sources: Sources, graphs: Sequence[str]) -> dict[str, Any]:
    """Return the fields of an entry that say what it is made from. `sources` has just read the graphs."""
    imports = list(sources.requested_imports)
    used = sources.graphs_behind(graphs, imports)
    return {
        "source": graphs[0],
        "other_sources": list(graphs[1:]) or None,
        "imports": imports,
        "source_state": _state(sources, {graph: sources.store.count(graph) for graph in used}),
        "source_checksum": _digest(map(sources.checksum, used)),
        "source_dump": _dump_digest(sources, used),
    }


def is_stale(sources: Sources, entry: Derived, *, thorough: bool) -> bool:
    """Tell whether a source or an import has changed. Unless `thorough`, large graphs are compared by size alone."""
    if not entry.sources:
        return False
    store = sources.store
    counts = {graph: store.count(graph) for graph in sources.graphs_behind(entry.sources, entry.imports)}
    if _state(sources, counts) != entry.source_state:
        return True
    if not thorough and sum(counts.values()) > _QUICKLY_READ:
        return False
    known = store.known_dump_digests()
    store.read_ahead(graph for graph in counts if graph not in known)
    if entry.source_dump and entry.source_dump == _dump_digest(sources, counts, known):
        return False
    checksum = store.first_release_checksum if entry.recipe is None else sources.checksum
    return _digest(map(checksum, counts)) != entry.source_checksum


def has_other_rules(entry: Derived) -> bool:
    """Tell whether the entry was made by a release whose packaged rules were not those of this one."""
    return not (entry.rule_version or "").startswith(rules_digest())


def current_result(sources: Sources, graphs: Sequence[str], form: str, *, thorough: bool) -> Derived:
    """Return the result, or the publication in these graphs, provided that its source has not changed."""
    store, own = sources.store, sources.catalog.entry_of(graphs[0])
    is_published = isinstance(own, Publication) and own.form == form and not graphs[1:]
    entry = sources.catalog.result_of(graphs, form) or (own if isinstance(own, Publication) and is_published else None)
    check_switched(store, entry)
    if entry is None:
        cause = f"there is no {form} form of {in_words(*graphs)} yet"
    elif isinstance(entry, Publication):
        return entry
    elif is_stale(sources, entry, thorough=thorough):
        cause = f"the {form} form of {in_words(*graphs)} is out of date, since the graph or an import has changed"
    elif not all(map(store.has_triples, entry.homes.values())):
        cause = f"a graph with the {form} form of {in_words(*graphs)} has been dropped"
    else:
        return entry
    raise StoreError(f"{cause}; run: {_command(store.arguments, graphs, form, entry)}", store.name)


def reservations(sources: Sources, entry: Derived) -> Iterator[Notice]:
    """Yield a warning for each way in which a result that can be read is not simply today's form of its source."""
    store = sources.store
    subject = (
        in_words(entry.graph)
        if isinstance(entry, Publication)
        else f"the {entry.form} form of {in_words(*entry.sources)}"
    )
    if own := changes_the_form(entry):
        yield Notice("other-recipe", store.name, f"{subject} was made with {recipe_flags(own)}")
    if entry.sources and has_other_rules(entry):
        message = f"{subject} was made by another version of ontostore; run: ontostore sync {store.arguments}"
        yield Notice("other-version", store.name, message)
    if isinstance(entry, Publication) and is_stale(sources, entry, thorough=False):
        message = f"{subject} was published before its source last changed; run: ontostore sync {store.arguments}"
        yield Notice("stale-publication", store.name, message)


def changes_the_form(entry: Derived) -> dict[str, Any]:
    """Return the options of an entry's recipe with which it is not the plain form."""
    return {key: value for key, value in (entry.recipe or {}).items() if key in _CHANGES_THE_FORM}


def recipe_flags(recipe: Mapping[str, Any]) -> str:
    """Return a recipe as the options of `normalize`. A user's rule is shown by its name."""
    words = []
    for key, value in {**recipe.get("infer", {}), **recipe, "infer": []}.items():
        values = [f"{name}={limit}" for name, limit in value.items()] if isinstance(value, dict) else value
        for each in values if isinstance(values, list) else [values]:
            argument = [] if each is True else [str(each["name"] if isinstance(each, dict) else each)]
            words += [f"--{_FLAGS.get(key, key.replace('_', '-'))}", *argument]
    return shlex.join(words)


def _command(store: str, graphs: Sequence[str], form: str, result: Derived | None) -> str:
    """Return the command that makes or refreshes a result. Only `sync` can repeat rules whose files are unknown."""
    chosen = " ".join(f"--graph {shlex.quote(graph)}" for graph in graphs)
    if form == INFERRED and not result:
        return f"ontostore reason infer {store} {chosen} --into IRI"
    if result and (result.recipe is None or {"user_rules", "updates", "infer"} & result.recipe.keys()):
        return f"ontostore sync {store} {chosen}"
    words = [f"ontostore normalize {store} {chosen} --form {shlex.quote(form)}"]
    if result and not is_internal(result.graph):
        words.append(f"--into {shlex.quote(result.graph)}")
    return " ".join([*words, recipe_flags(result.recipe or {}) if result else ""]).strip()


def _dump_digest(sources: Sources, graphs: Iterable[str], known: Mapping[str, str] = {}) -> str | None:
    digests = []
    for graph in graphs:
        if graph in known:
            digests.append(f"{graph} {known[graph]}")
        elif of_dump := sources.digests(graph).of_dump:
            digests.append(f"{graph} {of_dump()}")
    return _digest(digests) if digests else None


def _state(sources: Sources, counts: Mapping[str, int]) -> str:
    loads = {entry.graph: _load(entry) for entry in sources.catalog.entries}
    return _digest(f"{graph} {loads.get(graph)} {count}" for graph, count in counts.items())


def _load(entry: Entry) -> str:
    """Return what tells one load of a graph from another. Release 0.1 gave each a new entry."""
    return entry.digest if (entry.checksum or VERSION).startswith((VERSION, "?")) else entry.iri


def _digest(lines: Iterable[str]) -> str:
    return blake2b("\n".join(lines).encode(), digest_size=16).hexdigest()
