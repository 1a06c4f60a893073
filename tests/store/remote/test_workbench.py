"""`serve --endpoint URL --edit`"""

import pytest

import ontostore
from tests.support.hostile import Page
from tests.support.proxy import Exchange
from tests.support.servers import KINDS, leftovers, only_on
from tests.support.serving import application_of, edit, serving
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


@pytest.mark.sweep
@only_on(*KINDS)
def test_a_save_whose_connection_is_cut_leaves_a_whole_graph_and_can_be_repeated(server, store, proxy):
    """The line goes dead at each write in turn, before the server has it or after."""
    store.add(ROOT / "data/zoo.ttl")
    old = store.ontology()

    def dead_from(number, arrives):
        writes = []

        def handle(exchange):
            if len(writes) > number:
                return None
            writes.extend([exchange] * exchange.writes)
            if len(writes) <= number:
                return exchange.forward()
            if arrives:
                exchange.forward()
            return None

        return handle, writes

    with application_of(ontostore.Endpoint(proxy.url), edit=True) as client:
        client.headers["Authorization"] = "Bearer secret"
        for step in range(100):
            edit(client, HOME, "create", kind="class", name=f"New{step}")
            new = old.create("class", f"New{step}")
            proxy.handling, writes = dead_from(*divmod(step, 2))
            reply = edit(client, HOME, "save")
            proxy.handling = Exchange.forward
            if reply.status_code != 303:
                assert reply.status_code == 422 and "Unsaved changes" in reply.text
                assert store.ontology() in (old, new)
                again = edit(client, HOME, "save")
                assert again.status_code == 303, Page(again.text).text
            assert store.ontology() == new
            old = new
            if len(writes) <= step // 2:
                break
    assert 2 <= step < 99 and leftovers(server) == []
