import json
import subprocess
import sys

import pytest

import ontostore
from ontostore.errors import InputError, RuleError
from ontostore.limits import Limits
from ontostore.rewrite.normalization import normalize_document, recipe_of
from ontostore.rewrite.rules.recipe import Recipe

DROP = "DELETE WHERE { ?axiom a <urn:ontostore:SubClassOf> }"


def test_a_recipe_is_replayed_from_json_without_its_files(tmp_path):
    (tmp_path / "drop.ru").write_text(DROP)
    zoo = ontostore.load("data/zoo.ttl")
    first = ontostore.normalize(zoo, rules=tmp_path, skip="some-to-min", limits=Limits(width=5)).normalization
    (tmp_path / "drop.ru").unlink()
    recipe = Recipe.from_json(recipe_of(first).to_json())
    assert (recipe, recipe.version) == (recipe_of(first), recipe_of(first).version)
    assert normalize_document(first.source, recipe).document == first.document
    assert recipe.version != Recipe().version


def test_a_rule_from_json_is_checked():
    data = json.loads(Recipe().to_json()) | {"user_rules": [{"name": "wipe", "text": "CLEAR ALL"}]}
    with pytest.raises(RuleError, match=r"wipe\.ru.*CLEAR has no place"):
        Recipe.from_json(json.dumps(data))


@pytest.mark.parametrize("change", [{"skip": "a"}, {"limits": {"width": "1"}}, {"user_rules": [1]}, {"other": 1}])
def test_a_damaged_recipe_is_refused(change):
    with pytest.raises(InputError, match="the recipe cannot be read"):
        Recipe.from_json(json.dumps(json.loads(Recipe().to_json()) | change))


def test_importing_recipes_loads_no_model():
    code = "import sys, ontostore.rewrite.rules.recipe; sys.exit('ontostore.owl.model' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
