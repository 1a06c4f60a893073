"""Both layouts, read from the disk as their consumers read them, give the axioms back."""

import json

import numpy
import pytest

import ontostore
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.walk import bare, signature, substitution
from ontostore.reasoning.el_saturation import ElSaturation
from tests.support.cli import run
from tests.support.referee import assert_all_hold, listing
from tests.support.shared import ROOT, shared
from tests.support.strategies import Generator, Language

# The kinds of the columns, and the axiom that a row stands for.
NF1 = "cc", m.SubClassOf
NF2 = "ccc", lambda a, b, c: m.SubClassOf(m.ObjectIntersectionOf([a, b]), c)
NF3 = "crc", lambda a, r, b: m.SubClassOf(a, m.ObjectSomeValuesFrom(r, b))
NF4 = "rcc", lambda r, a, b: m.SubClassOf(m.ObjectSomeValuesFrom(r, a), b)
FORMS = {"nf1": NF1, "nf2": NF2, "nf3": NF3, "nf4": NF4}
ONT_TRAINING = {
    "disjoint": NF2,
    "role_inclusion": ("rr", m.SubObjectPropertyOf),
    "role_chain": ("rrr", lambda r, s, t: m.SubObjectPropertyOf(m.ObjectPropertyChain([r, s]), t)),
}
MOWL = {
    "gci0": NF1,
    "gci1": NF2,
    "gci2": NF3,
    "gci3": NF4,
    "gci0_bot": NF1,
    "gci1_bot": NF2,
    "gci3_bot": NF4,
    "class_assertion": ("ic", lambda x, a: m.ClassAssertion(a, x)),
    "object_property_assertion": ("iri", lambda x, r, y: m.ObjectPropertyAssertion(r, x, y)),
}
KINDS = {"c": m.Class, "r": m.ObjectProperty, "i": m.NamedIndividual}


def read(path):
    text = path.read_text(encoding="ascii")
    return [json.loads(line) for line in text.splitlines()] if path.suffix == ".jsonl" else json.loads(text)


def dense(path):
    by_id = read(path)
    return [by_id[str(number)] for number in range(len(by_id))]


def rebuilt(path, form, indexes):
    columns, make = form
    array = numpy.load(path)
    assert (array.dtype, array.shape[1:]) == (numpy.int64, (len(columns),)), path
    assert (array >= 0).all()
    return [make(*[KINDS[kind](indexes[kind][at]) for kind, at in zip(columns, row, strict=True)]) for row in array]


@pytest.fixture(
    scope="module", params=["pizza.owl", "primer.ofn", pytest.param("uberon-module.owl", marks=pytest.mark.sweep)]
)
def made(request, tmp_path_factory):
    source, folder = shared(f"corpus/real/{request.param}"), tmp_path_factory.mktemp("datasets")
    for layout in ("ont", "mowl"):
        run("dataset", source, "-o", folder / layout, "--layout", layout)
    return ontostore.normalize(ontostore.load(source), "el"), folder


def of_kinds(normal, *kinds):
    """Those that mention no nominal, Self or data restriction."""
    atoms = m.ObjectOneOf | m.ObjectHasSelf | m.DataSomeValuesFrom
    axioms = [bare(axiom) for axiom in normal.axioms if isinstance(axiom, kinds)]
    return sorted(axiom for axiom in axioms if not any(isinstance(value, atoms) for value in axiom.values()))


def ont_parts(folder):
    ids = folder / "ont/prediction"
    indexes = {"c": dense(ids / "classes.json"), "r": dense(ids / "relations.json")}
    tables = {"train": FORMS | ONT_TRAINING, "val": FORMS, "test": FORMS}
    parts = {
        part: [axiom for name, form in forms.items() for axiom in rebuilt(ids / part / f"{name}.npy", form, indexes)]
        for part, forms in tables.items()
    }
    return indexes, parts


def test_the_ids_of_ont(made):
    normal, folder = made
    indexes, parts = ont_parts(folder)
    train, held = parts["train"], parts["val"] + parts["test"]
    assert sorted(train + held) == of_kinds(normal, m.SubClassOf, m.SubObjectPropertyOf)
    assert parts["val"] and parts["test"]
    assert set(signature(held)) <= set(signature(train))
    assert numpy.load(folder / "ont/prediction/train/class_ids.npy").tolist() == list(range(len(indexes["c"])))
    assert [indexes["c"][at] for at in numpy.load(folder / "ont/prediction/train/top.npy")] == [m.THING.iri]


def test_the_text_of_ont(made):
    normal, folder = made
    indexes, parts = ont_parts(folder)
    text = folder / "ont/OnT"
    concepts, roles = dense(text / "concept_names.json"), dense(text / "role_names.json")
    assert (concepts, roles) == (dense(folder / "ont/concept_names.json"), dense(folder / "ont/role_names.json"))
    c = dict(zip(concepts, map(m.Class, indexes["c"]), strict=True))
    r = dict(zip(roles, map(m.ObjectProperty, indexes["r"]), strict=True))
    assert len(c) == len(concepts)
    lines = {form: read(text / f"train_{form}.jsonl") for form in FORMS}
    trained = [
        *[NF1[1](c[line["child"]], c[line["parent"]]) for line in lines["nf1"]],
        *[NF2[1](c[line["con1"]], c[line["con2"]], c[line["parent"]]) for line in lines["nf2"]],
        *[NF3[1](c[line["atomic"]], r[line["role"]], c[line["con"]]) for line in lines["nf3"]],
        *[NF4[1](r[line["role"]], c[line["con"]], c[line["atomic"]]) for line in lines["nf4"]],
    ]
    definitions = {axiom for axiom in parts["train"] if is_definition(axiom, normal.normalization.fresh)}
    assert definitions
    assert set(trained) == {axiom for axiom in parts["train"] if type(axiom) is m.SubClassOf} - definitions

    compounds = {
        x["Concept"]: m.ObjectIntersectionOf([c[x["con1"]], c[x["con2"]]]) for x in read(text / "train_conj.jsonl")
    }
    compounds |= {
        x["Concept"]: m.ObjectSomeValuesFrom(r[x["role"]], c[x["con"]]) for x in read(text / "train_exist.jsonl")
    }
    for pair, axiom in zip(read(text / "train.jsonl"), trained, strict=True):
        for words, side in ((pair["child"], axiom.sub), (pair["parent"], axiom.super)):
            assert (c if type(side) is m.Class else compounds)[words] is side
        assert len(pair["negative"]) == 10
        assert pair["parent"] not in pair["negative"]
    assert all(x.startswith(f"{line['role']} some ") for line in lines["nf3"] for x in line["negative"])

    for part in ("val", "test"):
        queries = read(text / f"{part}.json")
        asked = {
            form: [(q, m.Class(indexes["c"][at])) for q, at in zip(sentences, queries["answer_ids"][form], strict=True)]
            for form, sentences in queries["query_sentences"].items()
        }
        assert parts[part] == [
            *[NF1[1](c[q["name"]], answer) for q, answer in asked["nf1"]],
            *[NF2[1](c[q["con1"]], c[q["con2"]], answer) for q, answer in asked["nf2"]],
            *[NF3[1](answer, r[q["role"]], c[q["con"]]) for q, answer in asked["nf3"]],
            *[NF4[1](r[q["role"]], c[q["con"]], answer) for q, answer in asked["nf4"]],
        ]
        assert not any(is_definition(axiom, normal.normalization.fresh) for axiom in parts[part])
    assert read(text / "role_inverse.json").keys() <= r.keys()


def is_definition(axiom, fresh):
    if type(axiom) is not m.SubClassOf or not fresh.keys() & {axiom.sub, axiom.super}:
        return False
    spell_out = substitution(dict(fresh))
    left, right = spell_out(axiom.sub), spell_out(axiom.super)
    return left is right or (type(axiom.sub) is m.Class and right in getattr(left, "operands", ()))


def test_mowl(made):
    normal, root = made
    folder = root / "mowl"
    files = {"c": "classes", "r": "object_properties", "i": "individuals"}
    indexes = {kind: (folder / f"{name}.tsv").read_text().splitlines() for kind, name in files.items()}
    for kind, name in files.items():
        assert indexes[kind] == sorted(set(indexes[kind])) == numpy.load(folder / f"{name}.npy").tolist()
    assert {m.THING.iri, m.NOTHING.iri} <= set(indexes["c"])
    everything = []
    for part, owl in (("train", "ontology.owl"), ("valid", "valid.owl"), ("test", "test.owl")):
        axioms = []
        for name, (columns, make) in MOWL.items():
            from_ids = rebuilt(folder / part / f"{name}.npy", (columns, make), indexes)
            rows = [line.split("\t") for line in (folder / part / f"{name}.tsv").read_text().splitlines()]
            assert from_ids == [make(*[KINDS[kind](x) for kind, x in zip(columns, row, strict=True)]) for row in rows]
            assert all((row[-1] == m.NOTHING.iri) == name.endswith("_bot") for row in rows if name.startswith("gci"))
            axioms += from_ids
        kinds = m.SubClassOf, m.ClassAssertion, m.ObjectPropertyAssertion
        assert sorted(axioms) == of_kinds(ontostore.load(folder / owl), *kinds)
        everything += axioms
    assert sorted(everything) == of_kinds(normal, *kinds)
    assert_all_hold([("profile", folder / name, "EL") for name in ("ontology.owl", "valid.owl", "test.owl")])


def test_an_inferred_superclass_is_no_negative():
    data = ontostore.dataset(ontostore.load(ROOT / "data/keepers.ofn"), split="100/0/0")
    drawn = {name for line in data["OnT/train.jsonl"] if line["child"] == "lion tamer" for name in line["negative"]}
    assert {"parrot", "feeds some parrot"} <= drawn
    assert not drawn & {"lion tamer", "person", "keeper", "thing", "feeds some animal", "feeds some lion"}


def test_classes_that_share_a_label_stay_apart():
    data = ontostore.dataset(ontostore.load(shared("cases/el-same-label.ofn")))
    assert list(data["concept_names.json"].values()).count("seal") == 2
    assert len(set(data["prediction/train/nf1.npy"][:, 0])) == 2
    assert all("seal" not in line["negative"] for line in data["OnT/train.jsonl"])


@pytest.mark.parametrize("count", [40, pytest.param(600, marks=pytest.mark.sweep)])
def test_superclasses_are_those_that_elk_finds(count, tmp_path):
    """Many small ontologies, each with names of its own, are classified as one."""
    axioms = []
    for seed in range(count):
        drawn = Generator(seed, Language(el=True, depth=2)).ontology(9)
        names = [name for name in signature(drawn) if name not in (m.THING, m.NOTHING)]
        rename = substitution({name: type(name)(f"{name.iri}{seed}") for name in names})
        kinds = m.SubClassOf | m.EquivalentClasses | m.SubObjectPropertyOf | m.TransitiveObjectProperty
        usable = [a for a in drawn if isinstance(a, kinds) and not {m.THING, m.NOTHING} & set(signature([a]))]
        axioms += map(rename, usable)
    normal = ontostore.normalize(ontostore.Ontology(Document(axioms=tuple(axioms))), "el")
    normal.save(tmp_path / "el.ofn")
    superclasses = ElSaturation(normal.axioms)
    classes = [name for name in signature(normal.axioms) if type(name) is m.Class]
    found = {
        f"SubClassOf(<{a.iri}> <{b.iri}>)" for a in classes for b in superclasses.of(a) & {*classes} - {a, m.THING}
    }
    assert len(found) > 5 * count
    assert found == {line for line in listing("classify", tmp_path / "el.ofn", "--elk") if m.THING.iri not in line}
