"""`serve --endpoint URL --edit`"""

from tests.support.hostile import Page
from tests.support.servers import leftovers, only_on
from tests.support.serving import edit, serving
from tests.support.shared import ROOT

ZOO, HOME = "http://example.org/zoo", "/ontologies/zoo"
BROKEN = "[] a <http://www.w3.org/2002/07/owl#Restriction> ."


@only_on("oxigraph")
def test_edits_are_saved_to_an_endpoint_and_overwrite_nobody_elses(server, store):
    store.add(ROOT / "data/zoo.ttl")
    server.add(ZOO, BROKEN)
    original = store.ontology()
    assert original.document.passed_through
    with serving("--endpoint", server.url, "--edit") as workbench, workbench.client() as client:
        for name in ("Dog", "Hen"):
            edit(client, HOME, "create", kind="class", name=name)
            assert edit(client, HOME, "save").status_code == 303
        assert store.ontology() == original.create("class", "Dog").create("class", "Hen")

        edit(client, HOME, "axiom", axiom='Dog SubClassOf :age value "04"^^xsd:int')
        assert edit(client, HOME, "save").status_code == 303
        assert 'the server keeps the literal "04"^^xsd:int' in Page(client.get(HOME).text).text

        edit(client, HOME, "create", kind="class", name="Fox")
        server.add(ZOO, f"<{ZOO}#Owl> a <{ZOO}#Bird> .")
        theirs = store.ontology()
        assert "changed by somebody else" in edit(client, HOME, "save").text
    assert store.ontology() == theirs and leftovers(server) == []
