import gzip
import io
import json
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.hostile import HOSTILE, SCRIPT, Page
from tests.support.serving import application_of, edit, revision_on, rows, serving
from tests.support.shared import ROOT

ZOO = ROOT / "data/zoo.ttl"
TOKEN = {"Authorization": "Bearer secret"}
PENGUIN = "/ontologies/zoo/terms/Penguin"
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p }"


@pytest.fixture(scope="module")
def zoo():
    with application_of(ZOO, rows=100, upload_bytes=20_000) as client:
        yield client


@pytest.fixture
def bait():
    """An address of our own, which nothing may connect to."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/bait"
        with pytest.raises(BlockingIOError):
            listener.accept()


@pytest.fixture
def secret(tmp_path):
    file = tmp_path / "secret.ttl"
    file.write_text("<urn:Confidential> a <http://www.w3.org/2002/07/owl#Class> .")
    return file.as_uri()


@pytest.mark.parametrize("action", ["delete", "undo", "redo", "save"])
def test_without_edit_not_even_the_token_changes_anything(zoo, action):
    reply = zoo.post(PENGUIN, data={"action": action}, headers=TOKEN)
    assert reply.status_code == 403 and "read-only" in reply.text
    assert 'name="revision"' not in zoo.get(PENGUIN, headers=TOKEN).text


def test_an_edit_needs_the_token_and_reading_on_loopback_does_not():
    with application_of(ZOO, edit=True) as client:
        assert "secret" not in client.get(PENGUIN).text
        form = {"action": "delete", "revision": revision_on(client.get(PENGUIN, headers=TOKEN).text)}
        for headers in ({}, {"Authorization": "Bearer wrong"}, {"Cookie": "ontostore-8630=wrong"}):
            assert client.post(PENGUIN, data=form, headers=headers).status_code == 401
        assert client.get(PENGUIN).status_code == 200
        assert client.post(PENGUIN, data=form, headers=TOKEN).status_code == 200
        assert client.get(PENGUIN).status_code == 404


@pytest.mark.parametrize("settings", [{"host": "0.0.0.0"}, {"other_names": ("onto.example",)}])
def test_beyond_loopback_everything_needs_the_token(settings):
    with application_of(ZOO, **settings) as client:
        for path in ("/", PENGUIN, "/sparql", "/openapi.json", "/api/ontologies", "/static/pages.css"):
            assert client.get(path).status_code == client.get(f"{path}?token=wrong").status_code == 401
            assert client.get(path, headers=TOKEN).status_code == 200
        assert client.post("/sparql?token=secret", data={"query": "ASK {}"}).status_code == 200
        printed = "http://127.0.0.1:8630//onto.example/?token=secret"
        exchange = client.get(printed, headers={"Accept": "text/html"}, follow_redirects=False)
        assert exchange.headers["location"] == "/onto.example/" and "HttpOnly" in exchange.headers["set-cookie"]
        assert client.get(PENGUIN).status_code == 200


@pytest.mark.parametrize(
    ("host", "status"),
    [
        *[(host, 200) for host in ("localhost:8630", "127.0.0.1", "[::1]:8630")],
        *[(host, 421) for host in ("onto.example", "localhost.onto.example", "onto.example@localhost", "")],
    ],
)
def test_the_host_is_checked(zoo, host, status):
    assert zoo.get("/", headers={"Host": host}).status_code == status


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": "http://127.0.0.1:8630", "Sec-Fetch-Site": "same-origin"}, 200),
        ({"Origin": "http://onto.example"}, 403),
        ({"Origin": "http://127.0.0.1:8631"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "image"}, 403),
    ],
)
def test_the_origin_is_checked(zoo, headers, status):
    assert zoo.post("/sparql", data={"query": "ASK {}"}, headers=headers).status_code == status
    assert zoo.get(PENGUIN, headers=headers).status_code == status


def test_another_site_may_link_here_but_not_frame_us_or_lend_us_scripts(zoo):
    reply = zoo.get(PENGUIN, headers={"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"})
    assert reply.status_code == 200 and reply.headers["x-content-type-options"] == "nosniff"
    policy = set(reply.headers["content-security-policy"].split("; "))
    assert {"default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"} <= policy
    assert zoo.get("/docs").status_code == zoo.get("/static/..%2Fapp.py").status_code == 404


@pytest.mark.parametrize("template", ["SELECT * {{ SERVICE <{}> {{ ?s ?p ?o }} }}", "ASK {{ service silent<{}>{{}} }}"])
def test_a_query_cannot_reach_the_network(zoo, bait, template):
    query = template.format(bait)
    assert "SERVICE is refused" in zoo.post("/sparql", data={"query": query}).text
    assert "SERVICE is refused" in zoo.get("/ontologies/zoo/query", params={"query": query}).text


def test_a_query_cannot_load_or_change_anything(zoo, bait, secret):
    for update in (f"LOAD <{secret}>", f"LOAD <{bait}>", "DROP ALL"):
        assert zoo.post("/sparql", data={"query": update}).status_code == 400
        assert zoo.post("/sparql", data={"update": update}).status_code == 403
        headers = {"Content-Type": "application/sparql-update"}
        assert zoo.post("/sparql", content=update, headers=headers).status_code == 403
    assert rows(zoo, f"SELECT * FROM <{secret}> FROM <{bait}> {{ ?s ?p ?o }}") == []
    assert rows(zoo, "SELECT * { <urn:Confidential> ?p ?o }") == []
    assert rows(zoo, "SELECT * { :Penguin ?p ?o }")


def test_an_upload_cannot_reach_the_disk_or_the_network(zoo, bait, secret, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    importer = f"<urn:up> a owl:Ontology ; owl:imports <{secret}>, <secret.ttl>, <{bait}> ."
    text = f"@prefix owl: <http://www.w3.org/2002/07/owl#> . {importer}"
    reply = zoo.post("/", files={"file": (str(tmp_path / "up.ttl"), text)})
    assert reply.status_code == 200 and "3 imports were not found" in reply.text and "Confidential" not in reply.text
    assert zoo.post("/api/normalize", json={"ontology": {"text": text}}).json()["report"]["imports"] == []
    for address in (bait, secret):
        context = json.dumps({"@context": address, "@id": "urn:up"})
        entity = (
            f'<!DOCTYPE r [<!ENTITY e SYSTEM "{address}">]><r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
            '<r:Description r:about="urn:up"><r:value>&e;</r:value></r:Description></r:RDF>'
        )
        for document in (context, entity):
            assert zoo.post("/api/normalize", json={"ontology": {"text": document}}).status_code == 400


def test_uploads_are_limited_however_they_come(zoo):
    padded = b"<urn:a> <urn:b> <urn:c> .\n" + b"#" * 30_000
    assert zoo.post("/", files={"file": ("large.ttl", padded)}).status_code == 413
    of_unknown_length = iter([json.dumps({"ontology": {"text": "#" * 15_000}}).encode(), b" " * 15_000])
    headers = {"Content-Type": "application/json"}
    assert zoo.post("/api/normalize", content=of_unknown_length, headers=headers).status_code == 413
    packed = zoo.post("/", files={"file": ("packed.ttl.gz", io.BytesIO(gzip.compress(padded)))})
    assert packed.status_code == 422 and "20,000" in packed.text


def test_the_number_of_uploads_is_limited():
    with application_of() as client:
        files = {"file": ("tiny.ofn", "Ontology()")}
        statuses = [client.post("/", files=files, follow_redirects=False).status_code for _ in range(33)]
        assert statuses == [303] * 32 + [422]
        client.post("/ontologies/tiny/close")
        assert client.post("/", files=files).status_code == 200


@pytest.mark.parametrize("query", ["SELECT * { ?s ?p ?o }", "CONSTRUCT WHERE { ?s ?p ?o }"])
def test_a_long_answer_is_refused_and_never_cut_short(zoo, query):
    reply = zoo.post("/sparql", data={"query": f"{query} LIMIT 101"})
    assert reply.status_code == 500 and "more than 100 rows" in reply.text
    assert zoo.post("/sparql", data={"query": f"{query} LIMIT 100"}).status_code == 200


def test_a_runaway_query_is_killed_while_others_are_served():
    with application_of(ZOO, seconds=2) as client, ThreadPoolExecutor() as threads:
        list(threads.map(lambda _: rows(client, "SELECT * { :Penguin ?p ?o }"), range(2)))
        pool = client.app.state.workspace.queries.pool
        runaway = threads.submit(client.post, "/sparql", data={"query": RUNAWAY})
        served, children = 0, set()
        while not runaway.done():
            children |= {process._child for process in set(pool._all)}
            served += bool(rows(client, "SELECT * { :Penguin ?p ?o }") and client.get(PENGUIN).is_success)
        assert runaway.result().status_code == 500 and "stopped after 2 seconds" in runaway.result().text
        assert served > 1 and [child.poll() for child in children].count(-9) == 1
        assert rows(client, "SELECT * { :Penguin ?p ?o }")


def test_two_editors_cannot_overwrite_each_other_unnoticed():
    with application_of(ZOO, edit=True) as client:
        client.headers.update(TOKEN)
        stale = revision_on(client.get(PENGUIN).text)
        assert edit(client, PENGUIN, "axiom", axiom="penguin SubClassOf eats some leaf").status_code == 303
        for action in ("axiom", "delete", "undo", "save"):
            reply = client.post(PENGUIN, data={"action": action, "revision": stale, "axiom": "penguin SubClassOf tree"})
            assert reply.status_code == 409 and "add penguin SubClassOf eats some leaf" in reply.text
            assert (action == "axiom") == ('value="penguin SubClassOf tree"' in reply.text)
        assert "penguin SubClassOf eats some leaf" in Page(client.get(PENGUIN).text).text


def test_labels_and_iris_stay_text_in_every_view():
    with application_of(ZOO, edit=True) as client:
        client.headers.update(TOKEN)
        base = client.post("/", files={"file": (f"{SCRIPT}.ttl", HOSTILE)}).url.path
        views = ["", "/search?q=script", "/tree?kind=class", "/diff?other=zoo", "/derive/union", "/empty"]
        views += ["/query?query=SELECT * { ?s ?p ?o }", f"/query?query={SCRIPT}", f"/derive/module?terms={SCRIPT}"]
        views += [f"/search?q={SCRIPT}", "/terms?iri=javascript:alert(4)", "/terms?iri=http://example.org/h%23Cat"]
        pages = [client.get(path) for path in ("/", *(base + view for view in views))]
        assert [page.status_code for page in pages].count(200) == len(pages) - 1
        assert SCRIPT in Page(pages[-1].text).text
        pages.append(edit(client, pages[-1].url.path, "axiom", axiom=SCRIPT))
        pages.append(client.get("/terms", params={"iri": SCRIPT}, headers={"Accept": "text/html"}))
        for page in pages:
            Page(page.text).assert_inert()
        download = client.get(f"{base}/download").headers["content-disposition"]
        assert download.count('"') == 2 and "<" not in download


def test_the_command_binds_to_loopback_and_is_read_only():
    with serving(ZOO) as server, server.client() as client:
        assert server.address.startswith("http://127.0.0.1:") and "token" not in server.address
        # This would fail if the server had taken the port on every interface.
        socket.create_server(("127.0.0.2", client.base_url.port)).close()
        assert client.post(PENGUIN, data={"action": "delete"}).status_code == 403
    assert server.process.returncode == 0
