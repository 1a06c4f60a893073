"""Gathers what both layouts are made from."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

from ontostore.datasets.splitting import Shares, Split, split_rows
from ontostore.datasets.tables import INCLUSIONS, Indexes, rows_of
from ontostore.errors import InputError
from ontostore.owl.english import Wording
from ontostore.owl.model import Axiom
from ontostore.owl.node import Node
from ontostore.rewrite.normalization import Normalization

Files: TypeAlias = dict[str, Any]
"""By path within the folder, the content of each file. Its extension says how it is written."""

DEFAULT_SHARES = Shares.of("80/10/10")


class Subsumers(Protocol):
    """Negative examples are checked against what a reasoner for the `el` form finds."""

    def of(self, *classes: Node) -> set[Node]: ...
    def of_some(self, property: Node, filler: Node) -> set[Node]: ...
    def of_values(self, name: Node, property: Node) -> list[set[Node]]: ...


Saturate: TypeAlias = Callable[[Iterable[Axiom]], Subsumers]


@dataclass(frozen=True)
class DatasetInputs:
    normalization: Normalization
    indexes: Indexes
    split: Split
    shares: Shares
    seed: int
    wording: Wording
    saturate: Saturate


def inputs_of(
    normalization: Normalization, shares: Shares | None, seed: int, wording: Wording, saturate: Saturate
) -> DatasetInputs:
    """Index and split the axioms. Shares that were asked for must be met, the default ones as far as possible."""
    document = normalization.document
    rows = rows_of(document.axioms, normalization.fresh)
    if not any(row.table in INCLUSIONS and not row.is_definition for row in rows):
        lost = normalization.kept.not_at_all
        why = f"; {lost:,} left out as not EL, which `ontostore normalize --form el --report FILE.json` explains"
        hint = "; to include those of its imports, use --merge-imports" if document.imports else ""
        raise InputError(f"there are no EL class axioms to train on{why if lost else ''}{hint}", document.source)
    split = split_rows(rows, shares or DEFAULT_SHARES, seed)
    if split.shortfall and shares:
        raise InputError(f"{split.shortfall}; change the split, or use 100/0/0", document.source)
    return DatasetInputs(
        normalization, Indexes(document.axioms), split, shares or DEFAULT_SHARES, seed, wording, saturate
    )
