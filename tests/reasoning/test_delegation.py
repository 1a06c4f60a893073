import json
import re
import socket

import pytest

import ontostore
from ontostore.errors import InputError
from ontostore.reasoning.wire import answer_request, findings_in
from tests.support.cli import run
from tests.support.reasoning import ontology, question
from tests.support.serving import serving

HUNTERS = """SubClassOf(:Cat ObjectSomeValuesFrom(:eats :Mouse)) SubClassOf(:Mouse :Animal)
    EquivalentClasses(:Hunter ObjectSomeValuesFrom(:eats :Animal))"""


def test_one_process_hands_on_to_another_and_says_when_it_is_down(tmp_path, monkeypatch):
    ontology(HUNTERS).save(tmp_path / "in.ofn")
    asking = "reason", "subsumes", tmp_path / "in.ofn", "Hunter", "Cat", "--layers", "structural"
    run(*asking, code=3)
    with serving() as server, socket.socket() as dead_proxy:
        url = server.url
        dead_proxy.bind(("127.0.0.1", 0))
        monkeypatch.setenv("http_proxy", f"http://127.0.0.1:{dead_proxy.getsockname()[1]}")
        monkeypatch.setenv("no_proxy", "")
        assert run(*asking, "--reasoner", url).stdout == f"yes (el at {url})\n"
        far = ontostore.Reasoner(ontology(HUNTERS), layers=[], url=url)
        assert not far.subsumes("Cat", "Hunter")
        assert far.classify() == ontostore.Reasoner(ontology(HUNTERS)).classify()
        assert far.infer(relations="eats") == ontostore.Reasoner(ontology(HUNTERS)).infer(relations="eats")
        assert far.unsatisfiable().complete.is_decided
        assert len(far.why("Cat SubClassOf Hunter").justifications[0].axioms) == 3
        assert "HTTP 40" in run(*asking, "--reasoner", f"{url}/elsewhere", code=3).stdout
    answer = json.loads(run(*asking, "--reasoner", url, "--format", "json", code=3).stdout)
    assert answer["verdict"] == "undecided"
    assert re.fullmatch(f"{url}: it cannot be reached: .*refused", answer["cause"])


@pytest.mark.parametrize(
    "request_",
    [
        [],
        {"version": 2, "questions": []},
        {"version": 1, "timeout": -1, "questions": []},
        {"version": 1, "questions": [{"claims": []}]},
        {"version": 1, "questions": [{"ontology": "Ontology(Import(<urn:example:other>))"}]},
        {"version": 1, "questions": [{"ontology": "Ontology()", "claims": [3]}]},
        {"version": 1, "questions": [{"ontology": "Ontology()", "claims": ["Declaration(Class(owl:Thing))"]}]},
    ],
)
def test_a_malformed_request_is_refused(request_):
    with pytest.raises(InputError):
        answer_request(request_)


@pytest.mark.parametrize("answers", [[], [{"verdict": "maybe"}], [{"verdict": "yes"}]])
def test_a_malformed_reply_is_no_answer(answers):
    with pytest.raises(InputError):
        findings_in({"version": 1, "results": [{"answers": answers}]}, [question("", "SubClassOf(:A :B)")])
