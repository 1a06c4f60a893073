"""No built-in of a SWRL rule is written before the atom that binds its input."""

import re

import pytest

import ontostore
from ontostore.owl.atom_order import in_binding_order
from ontostore.owl.model import IRI, BuiltInAtom, DataProperty, DataPropertyAtom, DataRangeAtom, Datatype, Variable
from ontostore.owl.vocabulary import SWRLB, XSD
from ontostore.syntax.formats import Syntax
from tests.support.shared import shared


@pytest.mark.parametrize("format", [syntax.value for syntax in Syntax if syntax is not Syntax.OBOGRAPHS])
def test_each_syntax(format):
    text = ontostore.load(shared("cases/reading/swrl-order.ofn")).serialize(format)
    assert re.findall(r"\b(?:multiply|add)\b", text) == ["multiply", "add"]


def atom(text):
    name, *arguments = text.split()
    variables = [Variable(f"urn:{argument}") for argument in arguments]
    if name == "value":
        return DataPropertyAtom(DataProperty("urn:d"), Variable("urn:it"), *variables)
    if name == "range":
        return DataRangeAtom(Datatype(XSD + "int"), *variables)
    return BuiltInAtom(IRI(name if ":" in name else SWRLB + name), variables)


@pytest.mark.parametrize(
    "body",
    [
        "value x, subtract y x x, multiply z y y, add w z z, greaterThan w x",
        "value x, multiply y x x, greaterThan y x",
        "value x, multiply y x x, range y",
        "range x, multiply y x x, add z y y",
        "value x, date x y m d, add x y y",
        "value x, equal x y, abs z y",
        "value x, urn:own x y, abs z y",
    ],
)
def test_the_only_order_that_binds_each_input(body):
    atoms = [atom(text) for text in body.split(",")]
    assert in_binding_order(atoms[::-1]) == in_binding_order(sorted(atoms)) == atoms
