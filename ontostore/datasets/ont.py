"""Lays a dataset out for OnT: ids in `prediction/`, and English in `OnT/`."""

from collections.abc import Iterable, Sequence
from random import Random
from typing import Any

from ontostore.datasets.inputs import DatasetInputs, Files
from ontostore.datasets.tables import INCLUSIONS, AxiomRow, Table
from ontostore.owl.english import English
from ontostore.owl.model import (
    NOTHING,
    THING,
    Entity,
    InverseObjectProperties,
    ObjectIntersectionOf,
    ObjectProperty,
)
from ontostore.owl.node import Node

TABLES = frozenset([*INCLUSIONS, Table.SUBPROPERTY, Table.CHAIN])

_FORMS = dict(zip(INCLUSIONS, ("nf1", "nf2", "nf3", "nf4"), strict=True))
_NEGATIVES = 10
_MOST_DRAWS = 100


def files_of(inputs: DatasetInputs) -> Files:
    texts = _Texts(inputs)
    names = {
        "concept_names.json": _by_id([texts.name(name) for name in inputs.indexes.classes]),
        "role_names.json": _by_id([texts.name(name) for name in inputs.indexes.properties]),
    }
    text = {
        **names,
        **_training_files(inputs, texts),
        "val.json": _queries(inputs.split.valid, inputs, texts),
        "test.json": _queries(inputs.split.test, inputs, texts),
        "role_inverse.json": _inverses(inputs, texts),
    }
    return names | _inside("prediction", _id_files(inputs)) | _inside("OnT", text)


def _inside(folder: str, files: Files) -> Files:
    return {f"{folder}/{name}": content for name, content in files.items()}


def _by_id(values: Iterable[str]) -> dict[str, str]:
    return {str(number): value for number, value in enumerate(values)}


def _id_files(inputs: DatasetInputs) -> Files:
    import numpy

    indexes, split = inputs.indexes, inputs.split
    disjoint = {row: None for row in split.train if row.table is Table.INTERSECTION and row.is_empty}
    files: Files = {
        "classes.json": _by_id([name.iri for name in indexes.classes]),
        "relations.json": _by_id([name.iri for name in indexes.properties]),
        "train/role_inclusion.npy": indexes.array(Table.SUBPROPERTY, split.train),
        "train/role_chain.npy": indexes.array(Table.CHAIN, split.train),
        "train/class_ids.npy": numpy.arange(len(indexes.classes), dtype=numpy.int64),
        "train/top.npy": numpy.array([indexes.ids[THING]], dtype=numpy.int64),
        "train/disjoint.npy": indexes.array(Table.INTERSECTION, disjoint),
    }
    train = [row for row in split.train if row not in disjoint]
    for part, rows in (("train", train), ("val", split.valid), ("test", split.test)):
        files |= {f"{part}/{form}.npy": indexes.array(table, rows) for table, form in _FORMS.items()}
    return files


class _Texts:
    """Puts the names of the tables into English. A fresh name reads as its expression."""

    def __init__(self, inputs: DatasetInputs) -> None:
        self._english = English(inputs.normalization.document, inputs.wording)
        self._fresh: Any = inputs.normalization.fresh

    def name(self, name: Entity) -> str:
        return self._english.text(self._fresh.get(name, name))

    def conjunction(self, first: Entity, second: Entity) -> dict[str, str]:
        whole = ObjectIntersectionOf((self._fresh.get(first, first), self._fresh.get(second, second)))
        return {"Concept": self._english.text(whole), "con1": self.name(first), "con2": self.name(second)}

    def existential(self, role: Entity, filler: Entity) -> dict[str, str]:
        return {"Concept": self.some(role, filler), "role": self.name(role), "con": self.name(filler)}

    def some(self, role: Entity, filler: Entity) -> str:
        return self._english.some(self._fresh.get(role, role), self._fresh.get(filler, filler))

    def compound(self, row: AxiomRow) -> dict[str, str]:
        """Return the side of an inclusion that is not a name, with its parts."""
        if row.table is Table.INTERSECTION:
            return self.conjunction(*row.names[:2])
        return self.existential(*(row.names[1:] if row.table is Table.SOME_ON_RIGHT else row.names[:2]))


class _Negatives:
    """Draws classes that do not read like any true superclass, by all that the ontology says, held out or not."""

    def __init__(self, inputs: DatasetInputs, texts: _Texts) -> None:
        self._random = Random(inputs.seed)
        self._superclasses = inputs.saturate(inputs.normalization.document.axioms)
        self._pool = [name for name in inputs.indexes.classes if name not in (THING, NOTHING)]
        by_text: dict[str, list[Node]] = {}
        for name in inputs.indexes.classes:
            by_text.setdefault(texts.name(name), []).append(name)
        self._alike = {name: names for names in by_text.values() for name in names}

    def of(self, row: AxiomRow) -> list[Entity]:
        """Draw ten different negative examples. Where there are fewer, they are repeated."""
        true = self._true_of(row)

        def is_false(name: Entity) -> bool:
            return all(classes.isdisjoint(self._alike[name]) for classes in true)

        drawn: dict[Entity, None] = {}
        for _ in range(_MOST_DRAWS if self._pool else 0):
            # Only `random` is promised to give the same numbers in every version of Python.
            if is_false(name := self._pool[int(self._random.random() * len(self._pool))]):
                drawn[name] = None
                if len(drawn) == _NEGATIVES:
                    return list(drawn)
        drawn.update(dict.fromkeys(filter(is_false, self._pool)))
        return (list(drawn) * _NEGATIVES)[:_NEGATIVES]

    def _true_of(self, row: AxiomRow) -> Sequence[set[Node]]:
        if row.table is Table.SOME_ON_RIGHT:
            return self._superclasses.of_values(*row.names[:2])
        if row.table is Table.SOME_ON_LEFT:
            return [self._superclasses.of_some(*row.names[:2])]
        return [self._superclasses.of(*row.names[:-1])]


def _training_files(inputs: DatasetInputs, texts: _Texts) -> Files:
    negatives = _Negatives(inputs, texts)
    files: Files = {f"train{part}.jsonl": [] for part in ("", *[f"_{form}" for form in _FORMS.values()])}
    compounds: dict[str, dict[tuple[str, ...], dict[str, str]]] = {"conj": {}, "exist": {}}
    for table, form in _FORMS.items():
        for row in [row for row in inputs.split.train if row.table is table and not row.is_definition]:
            pair, line = _lines(row, negatives.of(row), texts)
            files["train.jsonl"].append(pair)
            files[f"train_{form}.jsonl"].append(line)
            if table is not Table.SUBCLASS:
                compound = texts.compound(row)
                compounds["conj" if table is Table.INTERSECTION else "exist"][tuple(compound.values())] = compound
    return files | {f"train_{kind}.jsonl": list(lines.values()) for kind, lines in compounds.items()}


def _lines(row: AxiomRow, negatives: list[Entity], texts: _Texts) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return the training lines for `train.jsonl`, and for the file of the row's own form."""
    first, last = texts.name(row.names[0]), texts.name(row.names[-1])
    if row.table is Table.SOME_ON_RIGHT:
        negative = {"negative": [texts.some(row.names[1], name) for name in negatives]}
    else:
        negative = {"negative": [texts.name(name) for name in negatives]}
    if row.table is Table.SUBCLASS:
        pair = {"child": first, "parent": last, **negative}
        return pair, pair
    parts = texts.compound(row)
    whole = parts.pop("Concept")
    if row.table is Table.SOME_ON_RIGHT:
        return {"child": first, "parent": whole, **negative}, {"atomic": first, **parts, **negative}
    other = "parent" if row.table is Table.INTERSECTION else "atomic"
    return {"child": whole, "parent": last, **negative}, {**parts, other: last, **negative}


def _queries(rows: list[AxiomRow], inputs: DatasetInputs, texts: _Texts) -> dict[str, dict[str, list[Any]]]:
    sentences: dict[str, list[Any]] = {form: [] for form in _FORMS.values()}
    answers: dict[str, list[Any]] = {form: [] for form in _FORMS.values()}
    for row in rows:
        parts = {"Concept": texts.name(row.names[0])} if row.table is Table.SUBCLASS else texts.compound(row)
        sentences[_FORMS[row.table]].append({"name": parts.pop("Concept"), **parts})
        answers[_FORMS[row.table]].append(inputs.indexes.ids[row.names[0 if row.table is Table.SOME_ON_RIGHT else -1]])
    return {"query_sentences": sentences, "answer_ids": answers}


def _inverses(inputs: DatasetInputs, texts: _Texts) -> dict[str, str]:
    """Return the inverse properties, which come from the source, since EL has none."""
    inverses: dict[str, str] = {}
    for axiom in inputs.normalization.source.axioms:
        match axiom:
            case InverseObjectProperties([ObjectProperty() as one, ObjectProperty() as other]):
                inverses.setdefault(texts.name(one), texts.name(other))
                inverses.setdefault(texts.name(other), texts.name(one))
    return inverses
