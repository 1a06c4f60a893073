"""The referee compares each file of the corpus with what `convert` and `normalize` make of it."""

import re

import pytest

import ontostore
from tests.support import piecewise
from tests.support.corpus import sampled_forms
from tests.support.referee import FAIL, PASS, judge, listing
from tests.support.shared import shared

FORMS = {
    "owl": "equivalent",
    "canonical": "equivalent",
    "nnf": "equivalent",
    "dnf": "equivalent",
    "relaxed": "equivalent",
}
"""Each form, with the referee's command that must hold between input and output."""

GROUPS = [
    pytest.param(["real/pizza.owl"], id="pizza"),
    pytest.param(["real/wine.rdf"], id="wine", marks=pytest.mark.sweep),
    pytest.param(["constructs/*.owl", "constructs/*.ofn"], id="constructs"),
    pytest.param(["w3c/*.rdf", "w3c/*.ofn"], id="w3c"),
]

PARTLY_READ = {
    "nested-annotation-on-annotation.owl": "the OWL API cannot read nested annotations in RDF; the .ofn has them",
    "New-Feature-AnnotationAnnotations-001.premise.rdf": "likewise",
    "WebOnt-I5.5-005.conclusion.rdf": "it is one class expression that no axiom uses",
}
"""Inputs that the referee judges only with `--lenient`."""

TOO_HARD_AS_A_WHOLE = {"WebOnt-description-logic-208.premise.rdf", "WebOnt-description-logic-661.premise.rdf"}
"""Proved in pieces. HermiT searches in another order each time, and on these some orders take minutes."""

EXCEPTIONS = {
    "swrl_individual.ofn": (
        {"same", "equivalent", "profile"},
        "the OWL API cannot parse the input, which has an anonymous individual in a rule; its .owl sibling is judged",
    ),
    "WebOnt-miscellaneous-202.premise.rdf": (
        {"same"},
        "its two XML literals are one in canonical XML, as RDF/XML prescribes; the OWL API keeps both spellings",
    ),
}
"""The commands that do not hold of a file, and why. None is a changed meaning, and one that holds is an error."""

ONLY_ADDED = re.compile(r"does not hold: 0 only in A")


def files(patterns):
    found = [path for pattern in patterns for path in sorted(shared("corpus").glob(pattern))]
    assert found
    return found


def saved(ontology, source, folder):
    """In the source's own syntax, so that what the OWL API misreads in one syntax it misreads on both sides."""
    output = folder / source.name
    ontology.save(output)
    return output


def assert_only_listed_faults(outcomes):
    """Takes (source, command, whether it holds, what the referee said)."""
    surprises = [
        f"{source.name}: {command} is listed as an exception, but holds" if held else str(verdict)
        for source, command, held, verdict in outcomes
        if held == (source.name in EXCEPTIONS and command in EXCEPTIONS[source.name][0])
    ]
    assert not surprises, "\n".join(surprises)


def leniency(source):
    return ["--lenient"] if source.name in PARTLY_READ else []


def only_declarations_added(source, output):
    before, after = (set(listing("axioms", path)) for path in (source, output))
    return before <= after and all(axiom.startswith("Declaration(") for axiom in after - before)


@pytest.mark.parametrize("patterns", GROUPS)
def test_convert_keeps_the_axioms(patterns, tmp_path):
    pairs = [(source, saved(ontostore.load(source), source, tmp_path)) for source in files(patterns)]
    outcomes = []
    verdicts = judge([("same", source, output, *leniency(source)) for source, output in pairs])
    for pair, verdict in zip(pairs, verdicts, strict=True):
        held = verdict or (ONLY_ADDED.match(verdict.explanation) and only_declarations_added(*pair))
        outcomes.append((pair[0], "same", bool(held), verdict))
    assert_only_listed_faults(outcomes)


@pytest.mark.parametrize("form", sampled_forms(FORMS))
@pytest.mark.parametrize("patterns", GROUPS)
def test_normalize_keeps_meaning_and_profile(patterns, form, tmp_path):
    questions = []
    for source in files(patterns):
        ontology = ontostore.load(source)
        output = saved(ontostore.normalize(ontology, form=form), source, tmp_path)
        if source.name in TOO_HARD_AS_A_WHOLE:
            commands = piecewise.proof(source, ontology, form, output)
        else:
            commands = [(FORMS[form], source, output, *leniency(source))]
        questions += [(source, command) for command in [*commands, ("profile", output, "--like", source)]]
    verdicts = judge([command for _, command in questions])
    assert_only_listed_faults(
        (source, command[0], bool(verdict), verdict)
        for (source, command), verdict in zip(questions, verdicts, strict=True)
    )


@pytest.mark.parametrize("form", FORMS)
def test_xml_literals_keep_the_verdicts_of_the_w3c(form, tmp_path):
    """One functional property with two spellings of one value, and with two values."""
    outputs = [tmp_path / "202.ttl", tmp_path / "204.ttl"]
    for output in outputs:
        source = shared(f"corpus/w3c/WebOnt-miscellaneous-{output.stem}.premise.rdf")
        ontostore.normalize(ontostore.load(source), form=form).save(output)
    assert [verdict.outcome for verdict in judge([("consistent", output) for output in outputs])] == [PASS, FAIL]
