"""Lays a dataset out for mOWL: its gci tables, their indexes, and three ontologies."""

import re
from dataclasses import replace

from ontostore.datasets.inputs import DatasetInputs, Files
from ontostore.datasets.tables import AxiomRow, Table
from ontostore.owl.document import Document
from ontostore.owl.model import Declaration, LogicalAxiom
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import bare, signature
from ontostore.syntax.listing import listed

# Each file has the rows of one table that do, or do not, have owl:Nothing on the right.
_FILES = {
    "gci0": (Table.SUBCLASS, False),
    "gci1": (Table.INTERSECTION, False),
    "gci2": (Table.SOME_ON_RIGHT, False),
    "gci3": (Table.SOME_ON_LEFT, False),
    "gci0_bot": (Table.SUBCLASS, True),
    "gci1_bot": (Table.INTERSECTION, True),
    "gci3_bot": (Table.SOME_ON_LEFT, True),
    "class_assertion": (Table.INSTANCE, False),
    "object_property_assertion": (Table.LINK, False),
}
# Before it normalizes, mOWL looks for these words in the text of each axiom, which includes its IRIs.
_SKIPPED_BY_MOWL = re.compile("Annotation|UnionOf|ComplementOf|(Min|Max|Exact)Cardinality|DisjointUnion|HasKey")
TABLES = frozenset(table for table, _ in _FILES.values())


def files_of(inputs: DatasetInputs) -> Files:
    import numpy

    indexes, split = inputs.indexes, inputs.split
    files: Files = {}
    lists = {"classes": indexes.classes, "object_properties": indexes.properties, "individuals": indexes.individuals}
    for name, index in lists.items():
        iris = [entity.iri for entity in index]
        files[f"{name}.tsv"] = [(iri,) for iri in iris]
        files[f"{name}.npy"] = numpy.array(iris, dtype=str)
    for part, rows in (("train", split.train), ("valid", split.valid), ("test", split.test)):
        for name, (table, is_empty) in _FILES.items():
            chosen = [row for row in rows if row.table is table and row.is_empty == is_empty]
            files[f"{part}/{name}.tsv"] = [tuple([entity.iri for entity in row.names]) for row in chosen]
            files[f"{part}/{name}.npy"] = indexes.array(table, chosen)
    whole = inputs.normalization.document
    # mOWL drops an annotated axiom, fails on a class axiom that has no table, and would download imports.
    others = [axiom for axiom in whole.axioms if not isinstance(axiom, LogicalAxiom)]
    training = (*others, *[bare(row.axiom) for row in split.train])
    files["ontology.owl"] = replace(whole, axioms=training, imports=(), imported=(), passed_through=(), rdfs_typings=())
    files["valid.owl"] = _ontology_of(split.valid, whole)
    files["test.owl"] = _ontology_of(split.test, whole)
    return files


def warnings_of(inputs: DatasetInputs) -> list[str]:
    """Return a warning for each reason why mOWL will not see all of the `el` form."""
    document, split = inputs.normalization.document, inputs.split
    rows = split.train + split.valid + split.test
    warnings = []
    if lost := sum(isinstance(axiom, LogicalAxiom) for axiom in document.axioms) - len(rows):
        warnings.append(f"axioms that mOWL has no table for are left out ({lost:,}); card.json counts them by kind")
    if names := sorted({name.iri for row in rows for name in row.names if _SKIPPED_BY_MOWL.search(name.iri)}):
        warnings.append(f"mOWL skips the class axioms that mention {listed(names)} unless load_normalized=True")
    return warnings


def _ontology_of(rows: list[AxiomRow], whole: Document) -> Document:
    """Return a part as an ontology without an IRI, since the OWL API refuses to load the same IRI twice."""
    axioms = [bare(row.axiom) for row in rows]
    declarations = [Declaration(entity) for entity in signature(axioms) if not is_reserved(entity.iri)]
    return Document(axioms=(*declarations, *axioms), prefixes=whole.prefixes, source=whole.source)
