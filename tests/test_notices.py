import copy
import pickle

import ontostore


def test_a_warning_is_a_string_with_a_code_a_source_and_a_message(tmp_path):
    file = tmp_path / "a.trig"
    file.write_text("<urn:g1> { <urn:A> a owl:Class } <urn:g2> { <urn:o> a owl:Ontology ; owl:imports <urn:absent> }")
    warnings = ontostore.load(file).warnings
    assert sorted(warning.code for warning in warnings) == ["graphs-merged", "missing-import", "undeclared-prefix"]
    for warning in warnings:
        assert warning == f"{file}: {warning.message}"
        assert warning.source == str(file)
        assert vars(pickle.loads(pickle.dumps(warning))) == vars(copy.deepcopy(warning)) == vars(warning)
