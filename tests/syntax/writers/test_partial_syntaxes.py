"""OBO, Manchester syntax and OBO Graphs give back what they were given, or say what they did not."""

import difflib
import gzip
import json
import re
from dataclasses import replace
from io import BytesIO

import fastobo
import obographs
import pytest
from hypothesis import given

import ontostore
from ontostore.errors import OutputError
from ontostore.owl import model as m
from ontostore.owl.blank_nodes import relabelled
from ontostore.owl.document import Document
from ontostore.owl.metadata import OBO_ID, OBO_IN_OWL
from ontostore.owl.rule_names import without_rule_names
from ontostore.owl.vocabulary import OBO
from ontostore.owl.walk import signature
from ontostore.syntax.obo.identifiers import TAGS_BY_IRI
from tests.support import strategies
from tests.support.cli import run
from tests.support.corpus import INVALID
from tests.support.referee import judge
from tests.support.shared import ROOT, shared
from tests.support.syntaxes import RARE_AXIOMS, axioms

NATIVE = m.Annotation(m.AnnotationProperty(OBO_IN_OWL + "hasOBOFormatVersion"), m.Literal("1.2"))
TEXTS = [
    "",
    " a",
    "a ",
    "a\nb",
    'a "b"',
    "a\\",
    "a {b=c}",
    "a ! b",
    "a, b: [c]",
    "A:b c",
    "\u00a0",
    "true",
    "猫\ta",
    "\\n",
]
PROPERTIES = [*TAGS_BY_IRI, *(OBO_IN_OWL + x for x in ("created_by", "is_a", "name", "is_transitive", "id")), "urn:p"]

# Why some files of the corpus do not fit Manchester syntax.
NOT_MANCHESTER = {
    "an annotation of an IRI that is no entity": [
        "annotation_assertion.o[fw].",
        "annotation_assertion.ttl",
        "schema.ttl",
        "ssn.ttl",
    ],
    "an expression as the subject": [
        "anon-subobjectproperty.*",
        "inverse-transitive.*",
        "gci_and.*",
        "primer.(ofn|owx|rdf)",
    ],
    "an annotated declaration or rule": ["declaration-with-.*", "swrl_annotated.*", "family-swrl.owl"],
    "all three": ["ro.owl", "ro-edit.owl"],
}
# Why the referee, with the OWL API 4.5.22, does not find the same axioms.
NOT_BY_THE_REFEREE = {
    "it reads no literal in a data range atom": [r"swrl_data_range\..*\.omn"],
    "it reads no anonymous individual in a rule": [r"swrl_individual\..*"],
    "it ignores idspace": ["pato.obo.obo"],
}


def ontology(axioms, *annotations):
    return ontostore.Ontology(Document(iri=OBO + "zoo.owl", axioms=tuple(axioms), annotations=annotations))


def back_from(source, format, **options):
    return ontostore.load(BytesIO(source.serialize(format, **options).encode()))


def is_boilerplate(axiom):
    """What every reader of OBO adds."""
    if type(axiom) is not m.AnnotationAssertion:
        return type(axiom) is m.Declaration
    is_about_tag = axiom.property is m.RDFS_LABEL and getattr(axiom.subject, "iri", "") in TAGS_BY_IRI
    is_description = axiom.value is m.Literal("")
    is_of_alt_id = axiom.property.iri.endswith(("IAO_0000231", "IAO_0100001", "#deprecated"))
    return axiom.property is OBO_ID or is_about_tag or is_description or is_of_alt_id


def assert_comes_back(source, back):
    """The labels of blank nodes depend on all that is said, so both sides get theirs without the additions."""
    said = relabelled(without_rule_names(replace(source.document, passed_through=()))[0])
    added = {x for x in back.axioms if is_boilerplate(x) and not x.may_contain(m.AnonymousIndividual)} - set(
        said.axioms
    )
    notes = [x for x in back.annotations if x.property is not NATIVE.property or x in said.annotations]
    read = relabelled(replace(back.document, axioms=tuple(set(back.axioms) - added), annotations=notes))
    assert sorted(set(said.axioms) ^ set(read.axioms)) == []
    assert (read.iri, read.version_iri, read.annotations) == (said.iri, said.version_iri, said.annotations)


def stanzas(text):
    return text[text.index("[Term]") :].splitlines()


def changed_lines(old, new):
    return [
        line for line in difflib.unified_diff(old, new, n=0, lineterm="") if not line.startswith(("@@", "---", "+++"))
    ]


def published(name):
    return gzip.decompress(shared(f"corpus/release/{name}.gz").read_bytes()).decode()


@pytest.fixture(scope="module")
def pato_base():
    return ontostore.load(shared("corpus/release/pato-base.owl.gz"))


def test_pato_base_has_the_published_stanzas(pato_base, tmp_path):
    file = tmp_path / "pato-base.obo"
    codes = [warning.code for warning in pato_base.save(file)]
    assert stanzas(file.read_text()) == stanzas(published("pato-base.obo"))
    assert codes == ["kept-as-owl-axioms", "ids-unprefixed"]
    assert len(fastobo.load(str(file))) == 2807


def test_pato_base_has_the_published_graph(pato_base, tmp_path):
    pato_base.save(file := tmp_path / "pato-base.obojson")
    ours, theirs = (json.loads(text)["graphs"][0] for text in (file.read_text(), published("pato-base.json")))
    for part in "nodes", "edges", "logicalDefinitionAxioms", "domainRangeAxioms":
        assert as_set(ours[part]) == as_set(theirs[part])
    assert len(obographs.read(file).nodes) == 2950
    assert ontostore.load(file).axioms == ontostore.load(shared("corpus/release/pato-base.json.gz")).axioms


def as_set(members):
    return sorted(json.dumps(member, sort_keys=True) for member in members)


def test_the_edit_file_of_pato_comes_back_but_for_the_names_of_imported_relations():
    text = published("pato-edit.obo")
    written = ontostore.load(BytesIO(text.encode())).serialize("obo")
    assert [re.sub(r"(: RO:\d+ \S+) ! .*", r"\1", line) for line in written.splitlines()] == [
        re.sub(r"(: RO:\d+ \S+) ! .*", r"\1", line) for line in text.splitlines()
    ]


@pytest.mark.sweep
def test_pato_comes_back_but_for_the_relation_with_two_names():
    path = shared("corpus/real/pato.obo")
    changed = changed_lines(path.read_text().splitlines(), ontostore.load(path).serialize("obo").splitlines())
    assert {line.partition(" ! ")[2] for line in changed} == {"has_part", "has part"}
    assert len(changed) == 4


def test_qualifiers_stand_in_the_order_of_the_owl_api():
    line = 'comment: c {comment="GOC:cjm52", source="FMA90", seeAlso="GOC:cjm73"}'
    source = ontostore.load(BytesIO(f"[Term]\nid: A:1\n{line}\nis_a: A:2 {line[11:]}\n".encode()))
    assert stanzas(source.serialize("obo"))[2:4] == [
        'comment: c {seeAlso="GOC:cjm73", source="FMA90", comment="GOC:cjm52"}',
        'is_a: A:2 {seeAlso="GOC:cjm73", source="FMA90", comment="GOC:cjm52"}',
    ]


def test_every_tag_comes_back():
    source = ontostore.load(ROOT / "tests/syntax/obo/every-tag.obo")
    back = back_from(source, "obo")
    assert_comes_back(source, back)
    assert back.serialize("obo") == source.serialize("obo")


@pytest.mark.parametrize("header", [(), (NATIVE,)], ids=["any", "from OBO"])
@pytest.mark.parametrize("kind", [m.Class, m.ObjectProperty])
def test_awkward_texts_come_back_from_obo_under_every_tag(kind, header):
    said = []
    for at, (iri, text) in enumerate((iri, text) for iri in PROPERTIES for text in TEXTS):
        property_, value, subjects = m.AnnotationProperty(iri), m.Literal(text), [f"{OBO}A_{at}", f"{OBO}B_{at}"]
        said += [m.Declaration(kind(subject)) for subject in subjects]
        said.append(m.AnnotationAssertion(property_, m.IRI(subjects[0]), value))
        for bearer in "IAO_0000115", "hasDbXref", "hasExactSynonym":
            tag = m.AnnotationProperty(next(x for x in TAGS_BY_IRI if x.endswith(bearer)))
            said.append(
                m.AnnotationAssertion(tag, m.IRI(subjects[1]), m.Literal("x"), (m.Annotation(property_, value),))
            )
    source = ontology(
        said,
        *header,
        *(m.Annotation(m.AnnotationProperty(x), m.Literal("a ! b")) for x in PROPERTIES if x != NATIVE.property.iri),
    )
    assert_comes_back(source, back_from(source, "obo"))


@strategies.seeded(60)
@given(strategies.ontologies(size=12))
def test_random_ontologies_come_back(drawn):
    source = ontology([*drawn, *map(m.Declaration, (x for x in signature(drawn) if "example" in x.iri))])
    assert_comes_back(source, back_from(source, "obo"))
    for format in "manchester", "obographs":
        warnings = source.save(text := BytesIO(), format, allow_loss=True)
        back = ontostore.load(BytesIO(text.getvalue()))
        left_out = sum(int(re.search(r"left out (\d+)", x)[1]) for x in warnings if x.code == "axioms-left-out")
        assert len(source.axioms) - len(back.axioms) == left_out
        assert all(x in source.axioms for x in back.axioms if not x.may_contain(m.AnonymousIndividual))


def test_rare_axioms_come_back_from_obo_and_carriage_returns_are_reported():
    source = ontology(axioms(RARE_AXIOMS))
    assert "line-ends-changed" in [warning.code for warning in source.save(BytesIO(), "obo")]
    assert_comes_back(ontology(axioms(RARE_AXIOMS.replace("\r", ""))), back_from(source, "obo"))


def test_with_loss_a_label_loses_its_language_and_the_rest_is_counted():
    source = ontology(
        axioms("""Declaration(Class(obo:A_1)) HasKey(obo:A_1 (:p) ())
            AnnotationAssertion(rdfs:label obo:A_1 "Katze"@de) AnnotationAssertion(rdfs:label obo:A_1 "cat"@en)""")
    )
    warnings = source.save(text := BytesIO(), "obo", allow_loss=True)
    assert b"name: cat\n" in text.getvalue() and b"owl-axioms" not in text.getvalue()
    assert [warning.message.partition(")")[0] for warning in warnings] == [
        "left out 1 axiom (1 HasKey",
        "wrote 2 axioms (2 AnnotationAssertion",
    ]


def test_an_xref_or_an_alt_id_changes_no_other_term():
    source = ontology(
        axioms("""Declaration(ObjectProperty(zoo:near)) AnnotationAssertion(oio:hasDbXref zoo:near "RO:1")
            Declaration(Class(obo:A_1)) Declaration(Class(obo:A_2)) SubClassOf(obo:A_2 obo:A_1)
            AnnotationAssertion(oio:hasAlternativeId obo:A_1 "A:2")""")
    )
    back = back_from(source, "obo")
    assert_comes_back(source, back)
    assert "deprecated" not in back.serialize()


@pytest.mark.parametrize(
    "axiom",
    [
        "SubClassOf(ObjectComplementOf(:A) ObjectComplementOf(:B))",
        'AnnotationAssertion(rdfs:label :nobody "x")',
        'Declaration(Annotation(rdfs:label "x") Class(:A))',
        "ObjectPropertyDomain(:p :A) DataPropertyDomain(:p :A)",
    ],
)
def test_manchester_syntax_refuses_or_counts(axiom, tmp_path):
    source = ontology(axioms(axiom))
    with pytest.raises(OutputError, match=r"cannot hold 1 axiom .* --allow-loss"):
        source.save(tmp_path / "zoo.omn")
    assert not list(tmp_path.iterdir())
    assert "1 axiom" in source.save(tmp_path / "zoo.omn", allow_loss=True)[0]


def test_json_is_json_ld_with_a_warning_for_obo_users(tmp_path):
    file = tmp_path / "zoo.json"
    assert "--format obographs" in run("convert", ROOT / "data/zoo.obo", "-o", file).stderr
    assert "@context" in file.read_text()
    assert run("convert", ROOT / "data/zoo.obo", "-o", file, "--format", "jsonld").stderr == ""
    assert run("convert", ROOT / "data/clover.ofn", "-o", file).stderr == ""


def is_listed(name, reasons):
    return any(re.fullmatch(pattern, name) for patterns in reasons.values() for pattern in patterns)


@pytest.mark.parametrize(
    "pattern", ["real/koala.owl", *(pytest.param(x, marks=pytest.mark.sweep) for x in ("real/*", "constructs/*.*"))]
)
def test_the_corpus_comes_back_by_our_reader_and_by_the_referee(pattern, tmp_path):
    commands = []
    for path in sorted(path for path in shared("corpus").glob(pattern) if path.name not in INVALID):
        source = ontostore.Ontology(replace(ontostore.load(path).document, passed_through=(), imports=()))
        source.save(graph := tmp_path / "graph.obojson")
        obographs.read(graph)
        for extension in ".obo", ".omn":
            file = tmp_path / (path.name + extension)
            if extension == ".omn" and is_listed(path.name, NOT_MANCHESTER):
                with pytest.raises(OutputError, match="cannot hold"):
                    source.save(file)
                source.save(file, allow_loss=True)
            else:
                source.save(file)
                assert_comes_back(source, ontostore.load(file))
            # Our reader has the source's axioms and the additions, so the referee must find just what it does.
            ontostore.load(file).save(read := file.with_name(file.name + ".ofn"))
            commands.append(("same", file, read))
        fastobo.load(str(tmp_path / (path.name + ".obo")))
    verdicts = zip(commands, judge(commands), strict=True)
    faults = [
        f"{x[1].name}: {y.outcome} {y.explanation[:500]}"
        for x, y in verdicts
        if bool(y) == is_listed(x[1].name, NOT_BY_THE_REFEREE)
    ]
    assert not faults, "\n".join(faults)
