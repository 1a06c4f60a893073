"""Through a proxy that spoils exchanges, a run ends with the right result, or fails and leaves the previous one."""

import base64
import io
import time
from email.utils import formatdate
from itertools import count
from random import Random

import pytest

import ontostore
from ontostore.errors import StoreError
from ontostore.store.remote import connection
from tests.support import proxy as faults
from tests.support.cli import run
from tests.support.proxy import FAULTS, Exchange, Reply, proxy_before
from tests.support.servers import leftovers, only_on

SOURCE, INTO = "urn:test:source", "urn:test:normal"
TEXT = """Prefix(:=<urn:test:>) Ontology(<urn:test:o> ObjectPropertyAssertion(:p :a :b)
SubClassOf(:A ObjectSomeValuesFrom(:p ObjectUnionOf(:B :C%d))))"""
SECRET = "s3cr3t-w0rd"


def version(number):
    """As RDF, with the declarations that writing adds."""
    return ontostore.load(io.BytesIO(ontostore.load(io.BytesIO((TEXT % number).encode())).serialize().encode()))


def at(url, **options):
    return ontostore.Store(ontostore.Endpoint(url, **options))


class Trials:
    """Each trial tries to replace what INTO holds with a new version."""

    def __init__(self, server, store, proxy, job):
        self.server, self.store, self.proxy, self.job = server, store, proxy, job
        self.numbers = count()
        self.held = None
        assert self.run(Exchange.forward)

    def run(self, handling):
        """Whether it succeeded."""
        ontology = version(next(self.numbers))
        wanted = ontology if self.job == "load" else ontostore.normalize(ontology)
        if self.job in ("client", "server"):
            self.server.update(f"DROP SILENT GRAPH <{SOURCE}>")
            self.server.add(SOURCE, ontology.serialize())
        allowed, has_succeeded = [wanted], True
        self.proxy.handling = handling
        self.proxy.exchanges.clear()
        try:
            with at(self.proxy.url) as store:
                if self.job == "load":
                    store.add(ontology, INTO)
                elif self.job == "publish":
                    store.publish(ontology, INTO)
                else:
                    store.normalize(SOURCE, into=INTO, run_on=self.job)
        except StoreError as error:
            # No client can know the outcome of a switch whose reply is lost, if the server then stays silent.
            allowed, has_succeeded = [self.held, *[wanted] * ("either the previous" in str(error))], False
        self.held = self.store.ontology(INTO)
        assert self.held in allowed
        assert self.server.sizes()[INTO] == len(self.held.to_oxigraph()), "blank nodes were duplicated"
        return has_succeeded

    def finish(self):
        assert self.run(Exchange.forward)
        assert leftovers(self.server) == []


def at_random(seed, share):
    random = Random(seed)
    return lambda exchange: (random.choice(FAULTS) if random.random() < share else Exchange.forward)(exchange)


def from_exchange(first, fault, later):
    numbers = count()
    return lambda exchange: (Exchange.forward if (n := next(numbers)) < first else fault if n == first else later)(
        exchange
    )


@pytest.mark.parametrize("job", ["load", "client", "server", "publish"])
@pytest.mark.parametrize("seeds", [range(1), pytest.param(range(1, 9), marks=pytest.mark.sweep)], ids=["one", "many"])
def test_scattered_faults_are_survived_and_dense_ones_lose_nothing(server, store, proxy, job, seeds):
    trials = Trials(server, store, proxy, job)
    assert any([trials.run(at_random(seed, 0.12)) for seed in seeds])  # noqa: C419 (every one must run)
    assert not all([trials.run(at_random(seed, 0.75)) for seed in seeds])  # noqa: C419
    trials.finish()


@pytest.mark.parametrize("job", ["client", *(pytest.param(j, marks=pytest.mark.sweep) for j in ("load", "publish"))])
@pytest.mark.parametrize("fault", [faults.reply_lost, pytest.param(faults.dropped, marks=pytest.mark.sweep)])
def test_the_network_can_end_at_any_write(server, store, proxy, job, fault):
    trials = Trials(server, store, proxy, job)
    outcomes = []
    for last in count(1):
        writes = 0

        def handling(exchange, last=last):
            nonlocal writes
            if writes == last:
                return None
            writes += exchange.writes and ("Authorization" in exchange.headers or not server.login)
            return fault(exchange) if writes == last else exchange.forward()

        outcomes.append(trials.run(handling))
        if writes < last:
            break
        for graph in leftovers(server)[1:]:
            server.update(f"DROP SILENT GRAPH <{graph}>")
    assert outcomes.count(False) > 2
    assert leftovers(server) == []


@pytest.mark.parametrize("fault", [faults.reply_lost, faults.unavailable_after_the_work])
def test_no_write_whose_reply_is_lost_has_its_effect_twice(server, store, proxy, fault):
    spoiled = set()

    def once(exchange):
        if not exchange.writes or (exchange.path, exchange.body) in spoiled:
            return exchange.forward()
        if "Authorization" in exchange.headers or not server.login:
            spoiled.add((exchange.path, exchange.body))
        return fault(exchange) if (exchange.path, exchange.body) in spoiled else exchange.forward()

    trials = Trials(server, store, proxy, "client")
    assert trials.run(once)
    assert len(spoiled) > 4


@only_on("virtuoso")
def test_a_switch_that_stops_half_way_is_noticed_and_mended(server, store, proxy):
    def first_half(exchange):
        if ";\nINSERT { GRAPH" not in exchange.text:
            return exchange.forward()
        server.update(exchange.text.removeprefix("update=").partition(";\nINSERT { GRAPH")[0])
        return Reply(500)

    store.add(version(1), SOURCE)
    store.normalize(into=INTO)
    store.add(version(2), SOURCE)
    proxy.handling = first_half
    with at(proxy.url) as faulty, pytest.raises(StoreError):
        faulty.normalize(into=INTO)
    with pytest.raises(StoreError, match="cut short"):
        store.ontology(SOURCE, "owl")
    store.normalize(SOURCE, into=INTO)
    assert store.ontology(SOURCE, "owl") == ontostore.normalize(version(2))


@only_on("oxigraph")
@pytest.mark.parametrize(("rival_graph", "both_succeed"), [("urn:test:other", True), (INTO, False)])
def test_a_rival_run_spoils_nothing(server, store, proxy, rival_graph, both_succeed):
    def with_rival(exchange):
        reply = exchange.forward()
        if exchange.path.endswith("about"):
            store.publish(version(2), rival_graph)
        return reply

    proxy.handling = with_rival
    result = run(
        "publish", "-", "--endpoint", proxy.url, "--into", INTO, input=(TEXT % 1).encode(), code=2 * (not both_succeed)
    )
    assert both_succeed or "another run" in result.stderr
    assert store.ontology(INTO) == ontostore.normalize(version(1 if both_succeed else 2))
    assert store.ontology(rival_graph) == ontostore.normalize(version(2))


@only_on("oxigraph")
@pytest.mark.parametrize(
    ("header", "least"), [(lambda: "7", 7), (lambda: formatdate(time.time() + 60, usegmt=True), 30)]
)
def test_retry_after_is_honoured(server, proxy, monkeypatch, header, least):
    pauses = []
    monkeypatch.setattr(connection.time, "sleep", pauses.append)
    proxy.handling = from_exchange(0, lambda _: Reply(429, headers={"Retry-After": header()}), Exchange.forward)
    assert at(proxy.url).graphs() == []
    assert len(pauses) == 1
    assert least <= pauses[0] <= 60


@pytest.mark.parametrize(
    ("reply", "cause", "tries"),
    [
        (Reply(503), "503 Service Unavailable (tried 6 times)", 6),
        (Reply(429, headers={"Retry-After": "3600"}), "asks to wait 3600 seconds", 1),
        (Reply(404, b"<html>"), "no SPARQL service at this URL", 1),
        (Reply(401), "it needs a login", 1),
        (Reply(200, b"<!DOCTYPE html><p>Welcome"), "an HTML page", 1),
        (Reply(200, b"a,b", {"Content-Type": "text/csv"}), "(text/csv) is no SPARQL 1.1 result", 1),
        (Reply(200, b'{"results": 1}'), "is no SPARQL 1.1 result", 1),
        (Reply(200, b'{"results": {"bindings": []}}', {"X-SQL-State": "S1TAT"}), "partial reply", 1),
        (Reply(307, headers={"Location": "/query"}), "in a circle", 5),
    ],
)
def test_a_bad_reply_is_named(reply, cause, tries):
    with proxy_before(None) as mock:
        mock.handling = lambda _: reply
        assert cause in run("graphs", "--endpoint", f"{mock.root}/query", code=2).stderr
        assert len(mock.exchanges) == tries


def test_a_silent_server_is_not_waited_for():
    with proxy_before(None) as mock:
        mock.handling = lambda _: time.sleep(1)
        result = run("graphs", "--endpoint", mock.root, "--endpoint-timeout", "0.1", code=2)
    assert "no reply within 0.1 seconds" in result.stderr


LOGINS = {
    "basic": (
        {"ONTOSTORE_USER": "ann", "ONTOSTORE_PASSWORD": SECRET},
        f"Basic {base64.b64encode(f'ann:{SECRET}'.encode()).decode()}",
    ),
    "netrc": ({}, f"Basic {base64.b64encode(f'bob:{SECRET}'.encode()).decode()}"),
    "bearer": ({"ONTOSTORE_TOKEN": SECRET}, f"Bearer {SECRET}"),
}


@pytest.fixture(params=LOGINS)
def authorization(request, monkeypatch, tmp_path):
    (tmp_path / "netrc").write_text(f"machine 127.0.0.1 login bob password {SECRET}\n")
    environment, header = LOGINS[request.param]
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    return header


def guarded(authorization, handling):
    challenge = Reply(401, headers={"WWW-Authenticate": 'Basic realm="test"'})
    return lambda exchange: handling(exchange) if exchange.headers.get("Authorization") == authorization else challenge


@only_on("oxigraph")
def test_a_login_is_sent_and_never_shown_or_stored(server, proxy, authorization, caplog):
    caplog.set_level("DEBUG")
    proxy.handling = guarded(authorization, Exchange.forward)
    server.add(SOURCE, version(1).serialize())
    done = run("publish", "--endpoint", proxy.url, "--into", INTO)
    proxy.handling = guarded(authorization, lambda exchange: Reply(400, f"{SECRET} {authorization}".encode()))
    failed = run("graphs", "--endpoint", f"{proxy.url}?key=k3y", "--debug", code=2)
    assert "400 Bad Request" in failed.stderr
    assert "k3y" not in failed.stderr
    seen = [done.stderr, failed.stderr, caplog.text, server.select("SELECT * { GRAPH ?g { ?s ?p ?o } }")]
    assert SECRET not in str(seen)
    assert authorization.split()[1] not in str(seen)


@only_on("oxigraph")
def test_a_redirect_is_followed_on_the_same_server_alone(server, proxy, authorization):
    with proxy_before(server.root) as other:
        proxy.handling = guarded(authorization, lambda _: Reply(307, headers={"Location": f"{other.root}/query"}))
        assert "redirects to another server" in run("graphs", "--endpoint", proxy.url, code=2).stderr
        assert other.exchanges == []
    moved = Reply(301, headers={"Location": "/query"})
    proxy.handling = guarded(authorization, lambda exchange: moved if exchange.path == "/old" else exchange.forward())
    assert at(f"{proxy.root}/old").graphs() == []


def test_a_broken_netrc_is_not_quoted(tmp_path):
    (tmp_path / "netrc").write_text(f"machine 127.0.0.1 login bob password a {SECRET}\n")
    with proxy_before(None) as mock:
        message = run("graphs", "--endpoint", mock.root, code=2).stderr
    assert "cannot be read as a netrc file" in message
    assert SECRET not in message
