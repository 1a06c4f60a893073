"""Makes the card of a dataset: where it came from, how it was made, and what it holds and lacks."""

from collections import Counter
from collections.abc import Container, Mapping
from hashlib import sha256
from importlib.metadata import version
from pathlib import PurePath
from typing import Any

from ontostore.datasets.inputs import DatasetInputs
from ontostore.datasets.tables import Table
from ontostore.owl.model import LogicalAxiom


def card_of(inputs: DatasetInputs, layout: str, tables: Container[Table], report: Mapping[str, Any]) -> dict[str, Any]:
    """Return a dataset's card. `tables` are those of the layout, and `report` is that of the normalization."""
    normalization, indexes, split = inputs.normalization, inputs.indexes, inputs.split
    source = normalization.source
    parts = {"train": split.train, "valid": split.valid, "test": split.test}
    tabled = {row.axiom for rows in parts.values() for row in rows if row.table in tables}
    others = [
        axiom for axiom in normalization.document.axioms if isinstance(axiom, LogicalAxiom) and axiom not in tabled
    ]
    content = sha256()
    for axiom in source.axioms:
        content.update(axiom.key.encode("utf-8", "surrogatepass"))
    return {
        "generator": "ontostore",
        "version": version("ontostore"),
        "source": {
            "name": PurePath(source.source).name,
            "ontology": source.iri,
            "version": source.version_iri,
            "axioms_sha256": content.hexdigest(),
            "imports_not_included": list(source.imports),
            "triples_not_owl": len(source.passed_through),
        },
        "settings": {
            "layout": layout,
            "split": str(inputs.shares),
            "seed": inputs.seed,
            "language": inputs.wording.language,
            "label_properties": list(inputs.wording.label_properties),
            "rule_set": normalization.rule_set_hash,
        },
        "counts": {
            "classes": len(indexes.classes),
            "object_properties": len(indexes.properties),
            "individuals": len(indexes.individuals),
            "fresh_names": len(normalization.fresh),
            "definitions": sum(row.is_definition for row in split.train),
            **{
                part: {table.value: sum(row.table is table for row in rows) for table in Table if table in tables}
                for part, rows in parts.items()
            },
        },
        "shortfall": split.shortfall,
        "in_no_table": dict(sorted(Counter(type(axiom).__name__ for axiom in others).items())),
        **{key: report[key] for key in ("kept", "left_out", "weakened")},
    }
