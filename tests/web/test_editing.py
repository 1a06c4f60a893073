import gc
import re
import shutil
import time
from contextlib import contextmanager, nullcontext
from threading import Event

import pytest

import ontostore
from ontostore.api.workbench import revisions
from ontostore.api.workbench.tasks import Jobs, Task
from ontostore.api.workbench.typed_parts import axiom_of
from ontostore.owl.terms import Terms
from tests.support.hostile import Page
from tests.support.serving import application_of, edit, revision_on, rows
from tests.support.shared import ROOT, shared

ZOO = ROOT / "data/zoo.ttl"
HOME = "/ontologies/zoo"
AWKWARD = """
@prefix : <http://example.org/zoo#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
<http://example.org/zoo> a owl:Ontology . :legs a owl:DatatypeProperty . :Cat a owl:Class .
:Tom a :Cat ; :legs "04"^^xsd:int, "4"^^xsd:integer, 4.50 .
[] a owl:Restriction ; owl:onProperty :legs .
"""


@contextmanager
def editor_of(source):
    with application_of(source, edit=True) as client:
        client.headers["Authorization"] = "Bearer secret"
        yield client


@pytest.fixture(scope="module")
def zoo():
    with editor_of(ZOO) as client:
        yield client


def downloaded(client, tmp_path, home=HOME):
    (tmp_path / "now.ttl").write_bytes(client.get(f"{home}/download").content)
    return ontostore.load(tmp_path / "now.ttl")


@pytest.mark.parametrize(
    ("term", "action", "fields", "lands_on", "expected"),
    [
        ("", "create", {"kind": "data property", "name": "mass"}, "mass", lambda z: z.create("data property", "mass")),
        (
            *("Bird", "create", {"kind": "class", "name": "Emu", "label": "emu"}, "Emu"),
            lambda z: z.create("class", "Emu", label="emu").add("emu SubClassOf bird"),
        ),
        (
            *("Bird", "create", {"kind": "individual", "name": "Tweety"}, "Tweety"),
            lambda z: z.create("individual", "Tweety").add("Tweety Type bird"),
        ),
        (
            *("eats", "create", {"kind": "object property", "name": "gulps"}, "gulps"),
            lambda z: z.create("object property", "gulps").add("gulps SubPropertyOf eats"),
        ),
        ("Bird", "rename", {"name": "Fowl"}, "Fowl", lambda z: z.rename("bird", "Fowl")),
        ("livesIn", "delete", {}, "", lambda z: z.delete("lives in")),
        (
            *("eats", "relate", {"keyword": "DisjointWith", "target": "part of"}, "eats"),
            lambda z: z.add("eats DisjointWith 'part of'"),
        ),
        (
            *("pip", "restrict", {"property": "age in years", "target": "77"}, "pip"),
            lambda z: z.add("Pip 'age in years' 77"),
        ),
        (
            *("pip", "annotate", {"property": "rdfs:seeAlso", "text": 'a "b"', "language": "en"}, "pip"),
            lambda z: z.add('AnnotationAssertion(rdfs:seeAlso :pip "a \\"b\\""@en)'),
        ),
    ],
)
def test_an_edit_its_undoing_and_its_redoing(zoo, tmp_path, term, action, fields, lands_on, expected):
    original = ontostore.load(ZOO)
    reply = edit(zoo, f"{HOME}/terms/{term}" if term else HOME, action, **fields)
    assert reply.headers.get("location") == (f"{HOME}/terms/{lands_on}" if lands_on else HOME), Page(reply.text).text
    for step, wanted in [("undo", expected(original)), ("redo", original), ("undo", expected(original))]:
        assert downloaded(zoo, tmp_path) == wanted
        assert edit(zoo, HOME, step).status_code == 303
    assert "All saved" in zoo.get(HOME).text


@pytest.mark.parametrize(
    ("action", "fields", "words"),
    [
        ("axiom", {"axiom": "penguin SubClassOf eats some fysh"}, "eats some <mark>fysh</mark>"),
        ("axiom", {"axiom": "penguin SubClassOf bird"}, "would change nothing"),
        ("create", {"kind": "class", "name": "Bird"}, "already in the ontology"),
        ("create", {"kind": "datatype", "name": "Odd"}, "another kind"),
        ("rename", {"name": "two words"}, "does not make an IRI"),
        ("annotate", {"property": "eats", "text": "x"}, "not an annotation property"),
        ("annotate", {"property": "rdfs:label", "text": "x", "language": "e n"}, "no language tag"),
        ("annotate", {"property": "rdfs:lable", "text": "x"}, "not an annotation property"),
        ("annotate", {"property": "owl:deprecated", "text": "yes"}, "is no xsd:boolean"),
        ("remove", {"digest": "0"}, "no such axiom"),
    ],
)
def test_an_error_is_shown_on_the_page_and_changes_nothing(zoo, action, fields, words):
    reply = edit(zoo, f"{HOME}/terms/Penguin", action, **fields)
    assert reply.status_code == 422 and words in reply.text and "All saved" in reply.text


def test_a_query_sees_an_edit_at_once(zoo):
    query = "SELECT ?c { ?c rdfs:subClassOf :Penguin }"
    assert rows(zoo, query) == []
    edit(zoo, f"{HOME}/terms/Penguin", "create", kind="class", name="Gentoo")
    assert rows(zoo, query) == [{"c": "http://example.org/zoo#Gentoo"}]
    assert ":Gentoo SubClassOf penguin" in zoo.get(f"{HOME}/diff?other=-").text
    edit(zoo, HOME, "undo")
    assert rows(zoo, query) == []
    gc.collect()
    assert len(list(zoo.app.state.workspace.queries.folder.iterdir())) == 1, (
        "the snapshots of earlier revisions are removed"
    )


def test_removing_an_axiom_leaves_its_annotated_twin(tmp_path):
    file = tmp_path / "zoo.ofn"
    file.write_text('Prefix(:=<urn:z#>) Ontology(SubClassOf(:A :B) SubClassOf(Annotation(rdfs:comment "why") :A :B))')
    plain, annotated = sorted(ontostore.load(file).axioms, key=lambda axiom: len(axiom.annotations))
    with editor_of(file) as client:
        assert plain.digest() in client.get(f"{HOME}/terms/A").text
        edit(client, f"{HOME}/terms/A", "remove", digest=plain.digest())
        edit(client, HOME, "save")
    assert ontostore.load(file).axioms == (annotated,)


@pytest.fixture(params=["file", "store"])
def place(request, tmp_path):
    """Somewhere with the awkward ontology in it, how to read that, and how somebody else would overwrite it."""
    file = tmp_path / "zoo.ttl"
    file.write_text(AWKWARD)
    if request.param == "file":
        return file, lambda: ontostore.load(file), lambda: shutil.copyfile(ZOO, file)

    def using(action):
        with ontostore.Store(tmp_path / "db") as store:
            return action(store)

    using(lambda store: store.add(file))
    return tmp_path / "db", lambda: using(ontostore.Store.ontology), lambda: using(lambda store: store.add(ZOO))


def test_saving_loses_nothing_and_can_be_repeated(place):
    source, read, _ = place
    original = read()
    assert original.document.passed_through and '"04"' in original.serialize()
    with editor_of(source) as client:
        for name in ("Dog", "Hen"):
            edit(client, HOME, "create", kind="class", name=name)
            assert edit(client, HOME, "save").status_code == 303
    assert read() == original.create("class", "Dog").create("class", "Hen")


def test_saving_does_not_overwrite_what_somebody_else_wrote(place):
    source, read, overwrite = place
    with editor_of(source) as client:
        edit(client, HOME, "create", kind="class", name="Dog")
        overwrite()
        reply = edit(client, HOME, "save")
    assert "changed by somebody else" in reply.text and "Unsaved changes" in reply.text
    assert read() == ontostore.load(ZOO)


def test_a_file_keeps_its_syntax_whatever_its_name(tmp_path):
    file = tmp_path / "zoo.owl"
    ontostore.load(ZOO).save(file, "functional")
    with editor_of(file) as client:
        edit(client, HOME, "create", kind="class", name="Dog")
        edit(client, HOME, "save")
    assert "Declaration(Class(:Dog))" in file.read_text()


@pytest.mark.parametrize("name", ["zoo.obo", "zoo.omn", "zoo.obojson"])
def test_obo_and_manchester_files_are_saved(tmp_path, name):
    ontostore.load(ROOT / "data/zoo.obo").save(file := tmp_path / name)
    before = ontostore.load(file)
    with editor_of(file) as client:
        edit(client, HOME, "create", kind="class", name="ZOO:9", label="dog")
        assert edit(client, HOME, "save").status_code == 303
    assert [(x.event, x.label) for x in ontostore.diff(before, ontostore.load(file)).terms] == [("created", "dog")]


@pytest.mark.parametrize("name", ["zoo.omn", "zoo.obojson"])
def test_an_axiom_that_the_file_cannot_hold_stops_the_save(tmp_path, name):
    ontostore.load(ROOT / "data/zoo.obo").save(file := tmp_path / name)
    before = file.read_bytes()
    with editor_of(file) as client:
        edit(client, HOME, "axiom", axiom="not ZOO:1 SubClassOf not ZOO:3")
        assert "cannot hold" in edit(client, HOME, "save").text
    assert file.read_bytes() == before


@pytest.mark.parametrize("name", ["zoo.trig", "zoo.ttl"])
def test_a_file_that_saving_would_harm_is_not_saved(tmp_path, name):
    file = tmp_path / name
    graphs = "<urn:one> { <urn:a> <urn:b> <urn:c> } <urn:two> { <urn:a> <urn:b> <urn:d> }"
    file.write_text(graphs)
    before = file.read_bytes()
    with editor_of(file) as client:
        edit(client, HOME, "create", kind="class", name="<urn:Dog>")
        assert "download it instead" in edit(client, HOME, "save").text
    assert file.read_bytes() == before


def test_a_result_is_saved_as_a_new_graph_and_over_no_other(tmp_path):
    with ontostore.Store(tmp_path / "db") as store:
        taken = store.add(ZOO).graph
    with editor_of(tmp_path / "db") as client:
        module = client.post(f"{HOME}/derive/module", data={"terms": "tree", "method": "BOT"}).url.path
        assert "is taken" in edit(client, module, "save", graph=taken).text
        assert edit(client, module, "save", graph="urn:trees").status_code == 303
    with ontostore.Store(tmp_path / "db") as store:
        assert store.ontology(taken) == ontostore.load(ZOO) and "plant" in store.ontology("urn:trees")


@pytest.mark.parametrize(
    ("operation", "fields", "expected"),
    [
        (
            "module",
            {"terms": "Call\nPhone", "method": "TOP"},
            lambda a, b: ontostore.extract(a, ["Call", "Phone"], "TOP"),
        ),
        (
            "projection",
            {"terms": "Call\nplacedBy"},
            lambda a, b: ontostore.LiteOntology(a).project(["Call", "placedBy"]),
        ),
        ("union", {"other": "phones"}, lambda a, b: ontostore.LiteOntology(a) | b),
        ("intersection", {"other": "phones"}, lambda a, b: ontostore.LiteOntology(a) & b),
        ("difference", {"other": "phones"}, lambda a, b: ontostore.LiteOntology(a) - b),
        ("minimum", {"closure": "on"}, lambda a, b: ontostore.LiteOntology(a).minimize(closure=True)),
        ("hierarchy", {"form": "owl"}, lambda a, b: ontostore.Reasoner(a).classify()),
        ("normal-form", {"form": "el"}, lambda a, b: ontostore.normalize(a, "el")),
    ],
)
def test_each_operation_gives_what_the_library_does_and_can_be_used_again(operation, fields, expected):
    calls, phones = ROOT / "data/calls.ofn", ROOT / "data/phones.ofn"
    with application_of(calls) as client:
        client.post("/", files={"file": (phones.name, phones.read_bytes())})
        assert client.get(f"/ontologies/calls/derive/{operation}").status_code == 200
        result = client.post(f"/ontologies/calls/derive/{operation}", data=fields).url.path
        assert client.get(f"{result}/download").text == expected(*map(ontostore.load, (calls, phones))).serialize()
        assert client.post(f"{result}/derive/minimum", data={"closure": "on"}).url.path == f"{result}-minimum"


def test_an_unknown_term_is_an_error_in_place(zoo):
    reply = zoo.post(f"{HOME}/derive/projection", data={"terms": "pengiun"})
    assert reply.status_code == 422 and "did you mean" in reply.text and ">pengiun</textarea>" in reply.text
    assert [each["name"] for each in zoo.get("/api/ontologies").json()] == ["zoo"]


def test_a_browser_is_shown_progress_and_the_sources_meanwhile(monkeypatch):
    released, normalize = Event(), revisions.normalize
    monkeypatch.setattr(revisions, "normalize", lambda *a, **k: released.wait(60) and normalize(*a, **k))
    with application_of(ZOO) as client:
        client.get(HOME)
        page = client.get(f"{HOME}/terms/Penguin", headers={"Accept": "text/html"}).text
        assert "data-pending" in page and "penguin SubClassOf eats some fish" in Page(page).text
        waiting = client.get(f"{HOME}/query?example=counts", headers={"Accept": "text/html"})
        assert waiting.status_code == 202 and "Normalizing to owl form" in waiting.text
        released.set()
        assert "some-to-min" in client.get(f"{HOME}/terms/Penguin").text


def test_the_tree_reaches_every_class_in_cycles_and_long_lists_too(tmp_path):
    file = tmp_path / "zoo.ofn"
    links = "".join(f"SubClassOf(:C{number} :A)" for number in range(250))
    file.write_text(f"Prefix(:=<urn:z#>) Ontology(SubClassOf(:A :B) SubClassOf(:B :A) {links})")
    with application_of(file) as client:
        pending, seen = [f"{HOME}/tree?kind=class"], set()
        for address in pending:
            for _, attributes in Page(client.get(address).text).elements:
                seen.add(attributes.get("data-iri"))
                pending += {attributes.get("data-below"), attributes.get("data-more")} - {None, *pending}
        assert len(seen - {None}) == 252
        assert re.search(r'title="C99" aria-current=page', client.get(f"{HOME}/terms/C99").text)


def test_empty_classes_come_with_their_causes():
    with application_of(shared("corpus/real/pizza.owl")) as client:
        text = Page(client.get("/ontologies/pizza/empty").text).text
    assert "hasTopping Domain Pizza" in text and "CheeseTopping DisjointWith VegetableTopping" in text


def test_the_inferred_tree_compliance_and_an_inconsistency(tmp_path):
    def text_of(client, view):
        return " ".join(Page(client.get(f"{HOME}/{view}").text).text.split())

    file = tmp_path / "zoo.ofn"
    file.write_text(
        "Prefix(:=<urn:z#>) Ontology(SubClassOf(:Cat ObjectSomeValuesFrom(:eats :Fish)) ClassAssertion(:Cat :tom)"
        " ObjectPropertyDomain(:eats :Animal))"
    )
    with editor_of(file) as client:
        assert "Consistent, says" in text_of(client, "inferred")
        assert "Beyond the stated tree 1 Cat SubClassOf Animal" in text_of(client, "inferred")
        assert text_of(client, "inferred/tree?parent=urn:z%23Animal") == "Cat why?"
        edit(client, HOME, "axiom", axiom="Cat SubClassOf Animal")
        assert "Compliant:" in text_of(client, "compare?other=-")
        client.post("/", files={"file": ("rival.ofn", "Ontology(DisjointClasses(<urn:z#Cat> <urn:z#Animal>))")})
        clash = text_of(client, "compare?other=rival")
        assert "Contradictory:" in clash and "Animal DisjointWith Cat rival" in clash
        edit(client, HOME, "axiom", axiom="Cat DisjointWith Animal")
        assert "Inconsistent, says" in text_of(client, "inferred")
        assert "is inconsistent" in text_of(client, "empty")


@pytest.mark.parametrize(
    ("term", "fields", "expected"),
    [
        ("Zebra", {"keyword": ["SubClassOf"], "target": "lion or bird"}, "zebra SubClassOf lion or bird"),
        ("eats", {"keyword": ["Domain"], "target": "lion or bird"}, "eats Domain lion or bird"),
        ("age", {"keyword": ["Range"], "target": "xsd:integer[> 0]"}, ":age Range xsd:integer[> 0]"),
        ("eats", {"keyword": ["SubPropertyOf"], "target": "inverse part of"}, "eats SubPropertyOf inverse 'part of'"),
        ("pip", {"keyword": ["Type"], "target": "not lion"}, "Pip Type not lion"),
        ("pip", {"property": "eats", "target": "Leo"}, "Pip eats Leo"),
    ],
)
def test_a_relationship_is_built_from_its_parts(zoo, tmp_path, term, fields, expected):
    assert edit(zoo, f"{HOME}/terms/{term}", "relate", **fields).status_code == 303
    assert downloaded(zoo, tmp_path) == ontostore.load(ZOO).add(expected)
    edit(zoo, HOME, "undo")


@pytest.mark.parametrize(
    ("property_", "quantifier", "filler", "expected"),
    [
        ("eats", "max 1", "grass and not leaf", "eats max 1 (grass and not leaf)"),
        ("age in years", "some", "xsd:int or xsd:byte", ":age some (xsd:int or xsd:byte)"),
        ("age in years", "value", "7", ":age value 7"),
        ("age in years", "value", "7} or {8", None),
        ("eats", "value", "Leo or bird", None),
        ("grass or eats", "some", "leaf", None),
        ("eats", "some", "grass) or (leaf", None),
    ],
)
def test_nothing_typed_regroups_a_restriction(property_, quantifier, filler, expected):
    zoo = ontostore.load(ZOO)
    terms = Terms(zoo.document)
    fields = [("keyword", "SubClassOf"), ("property", property_), ("keyword", quantifier), ("target", filler)]
    with nullcontext() if expected else pytest.raises(ontostore.OntostoreError):
        built = axiom_of(terms.resolve("zebra")[0], fields, terms)
    assert not expected or zoo.add(built) == zoo.add(f"zebra SubClassOf {expected}")


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"property": "owl:deprecated", "text": "true"}, 'owl:deprecated :Lion "true"^^xsd:boolean'),
        ({"property": "rdfs:seeAlso", "text": "<http://x.example/a>"}, ":Lion <http://x.example/a>"),
        ({"property": "rdfs:seeAlso", "text": "zebra", "datatype": "IRI"}, "rdfs:seeAlso :Lion :Zebra"),
        ({"property": "rdfs:comment", "text": "http://x.example/a", "datatype": "text"}, ':Lion "http://x.example/a"'),
        ({"property": "skos:definition", "text": "A cat", "language": "en"}, 'definition> :Lion "A cat"@en'),
        ({"property": "dcterms:created", "text": "2024-02-03", "datatype": "xsd:date"}, '"2024-02-03"^^xsd:date'),
    ],
)
def test_an_annotation_has_the_kind_of_value_that_was_meant(zoo, fields, expected):
    assert edit(zoo, f"{HOME}/terms/Lion", "annotate", **fields).status_code == 303
    assert expected in zoo.get(f"{HOME}/download?syntax=functional").text
    edit(zoo, HOME, "undo")


def test_a_form_that_is_sent_twice_is_carried_out_once(zoo):
    for fields in ({"action": "create", "kind": "class", "name": "Twin"}, {"action": "undo"}):
        data = {"revision": revision_on(zoo.get(HOME).text), **fields}
        assert [zoo.post(HOME, data=data, follow_redirects=False).status_code for _ in range(2)] == [303, 303]
    assert "All saved" in zoo.get(HOME).text


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("zoo.ttl", "<> a <{owl}Ontology> . <#A> <{sub}> <../up#B>, </root>, <near/C> ."),
        ("zoo.ttl", "@prefix : <#> . <> a <{owl}Ontology> . :A <{sub}> <../up#B> ."),
        (
            "zoo.owl",
            '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="{owl}">'
            '<owl:Ontology rdf:about=""/><owl:Class rdf:ID="A"/><owl:Class rdf:about="../up#B"/></rdf:RDF>',
        ),
    ],
)
def test_relative_iris_stay_relative(tmp_path, name, text):
    owl, sub = "http://www.w3.org/2002/07/owl#", "http://www.w3.org/2000/01/rdf-schema#subClassOf"
    (file := tmp_path / name).write_text(text.format(owl=owl, sub=sub))
    before = ontostore.load(file)
    with editor_of(file) as client:
        edit(client, HOME, "create", kind="class", name="Dog")
        assert edit(client, HOME, "save").status_code == 303
    assert "relative.invalid" not in file.read_text() and "../up#" in file.read_text()
    before.create("class", "Dog").save(absolute := tmp_path / f"absolute-{name}")
    assert ontostore.load(file) == ontostore.load(absolute)


def test_named_queries_are_run_by_name_and_see_the_imports():
    paws = ontostore.normalize(ontostore.load(ROOT / "data/imports/paws.ttl"))
    with application_of(ROOT / "data/imports/paws.ttl") as client:
        for name in ("ancestors", "terms"):
            answer = client.get("/ontologies/paws/query", params={"example": name, "save": "csv"})
            assert answer.text == paws.query(name).serialize("csv", labels=True)
        assert "tick “With imports”" in client.get("/ontologies/paws/query?query=ASK{}").text


def test_stuck_jobs_are_stopped_and_make_room():
    unwound = []

    def stuck(tell):
        try:
            while True:
                time.sleep(0.01)
        finally:
            unwound.append(True)

    jobs = Jobs(0.2)
    tasks = [Task(jobs, "Spinning", stuck) for _ in range(5)]
    assert Task(jobs, "Adding", lambda tell: 1 + 1, can_stop=False).result() == 2
    for task in tasks:
        with pytest.raises(ontostore.OntostoreError, match=r"limit of 0\.2 seconds"):
            task.result()
        task._thread.join(60)
    assert len(unwound) == 5 and not jobs.unfinished
