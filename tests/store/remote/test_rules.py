"""The rules are standard enough for a server."""

import pytest

import ontostore
from ontostore.errors import RuleError
from ontostore.rewrite.rules.forms import form_names
from ontostore.store.remote.store import RemoteStore
from tests.support.rule_examples import EXAMPLES, check_example
from tests.support.rules import normalization
from tests.support.servers import leftovers, only_on
from tests.support.shared import ROOT, shared


@pytest.fixture(scope="module")
def virtuoso_scratch(virtuoso_server):
    with pytest.MonkeyPatch.context() as patch:
        for name, value in virtuoso_server.environment.items():
            patch.setenv(name, value)
        store = RemoteStore(ontostore.Endpoint(virtuoso_server.url))
        store.prepare_to_write()
        store.protocol.post("urn:test:login", b"")
    with store.server_scratch("urn:test:source") as scratch:
        yield scratch
    store.close()


@pytest.mark.parametrize(("rule", "example"), EXAMPLES)
def test_a_rule_turns_before_into_after_on_virtuoso(virtuoso_scratch, rule, example):
    check_example(rule, example, virtuoso_scratch)


@pytest.mark.sweep
@pytest.mark.parametrize("name", ["pizza.owl", "wine.rdf", "primer.ofn", "time.ttl"])
@pytest.mark.parametrize("form", form_names())
def test_every_form_runs_on_the_server(store, form, name):
    """`normalize` itself compares the axioms with those of the client."""
    store.add(shared(f"corpus/real/{name}"), "urn:test:source")
    assert store.normalize(form=form, run_on="server", save=False).axioms


@only_on("oxigraph")
def test_a_round_takes_few_requests(server, proxy):
    with ontostore.Store(ontostore.Endpoint(proxy.url)) as store:
        store.add(ROOT / "data/zoo.ttl")
        proxy.exchanges.clear()
        rounds = len(store.normalize(run_on="server", save=False).normalization.rounds)
    assert len([exchange for exchange in proxy.exchanges if "rule:" in exchange.text]) == rounds
    assert (
        len([exchange for exchange in proxy.exchanges if "scratch" in exchange.text + exchange.path]) <= 6 * rounds + 1
    )


def test_users_rules_may_disagree_on_prefixes_and_use_any_operation(server, tmp_path):
    rules = {
        "a": "PREFIX x: <urn:ontostore:> # DELETE { ; \nDELETE WHERE { ?a a x:HasKey } ;",
        "b": "BASE <http://example.org/> PREFIX x: <test#> PREFIX os: <urn:ontostore:>\n"
        "DELETE { ?a os:super x:B } INSERT { ?a os:super <test#C> } WHERE { ?a os:super x:B FILTER ('};' != '') }",
        "c": "PREFIX x: <urn:ontostore:> INSERT DATA { <urn:test:a> a x:Declaration ;"
        " x:kind x:Class ; x:entity <urn:test:K> }",
    }
    for name, text in rules.items():
        (tmp_path / f"{name}.ru").write_text(text)
    text = "SubClassOf(:A :B) HasKey(:A (:p) ())"
    with RemoteStore(ontostore.Endpoint(server.url)).server_scratch("urn:test:source") as scratch:
        remote = normalization(text, scratch=scratch, rules=[tmp_path])
    assert remote.document == normalization(text, rules=[tmp_path]).document
    assert remote.rewritten == 2


@only_on("virtuoso")
def test_a_rule_that_the_server_refuses_is_named(server, store, tmp_path):
    (tmp_path / "divide.ru").write_text("INSERT { ?e <urn:test:p> ?x } WHERE { ?e a ?kind BIND (1 / 0 AS ?x) }")
    store.add(ROOT / "data/zoo.ttl")
    with pytest.raises(RuleError, match=r"the rule divide cannot run on this server: .*Division by 0"):
        store.normalize(rules=tmp_path, run_on="server")
    assert leftovers(server) == []
