"""What programs can be written against, a line each. `python -m tests.released.surface` prints it."""

import pyoxigraph
import typer.main

from ontostore.cli.main import application
from ontostore.packaged import QUERIES
from ontostore.rewrite.rules.forms import form_names
from ontostore.rewrite.rules.loading import packaged_rules
from ontostore.sparql.named_queries import named_queries
from tests.released.python_surface import python_lines


def command_lines(command, path="ontostore"):
    yield f"command {path}"
    yield from (f"command {path} {flag}" for parameter in command.params for flag in parameter.opts if flag[0] == "-")
    for name, inner in getattr(command, "commands", {}).items():
        yield from command_lines(inner, f"{path} {name}")


def query_lines():
    yield from (f"vocabulary {quad.subject}" for quad in pyoxigraph.parse(path=QUERIES / "vocabulary.ttl"))
    yield from (f"form {name}" for name in form_names())
    yield from (f"rule {name}" for name in packaged_rules())
    yield from (f"check {path.parent.name} {path.stem}" for path in QUERIES.glob("checks/*/*.rq"))
    for name, query in named_queries().items():
        yield from (f"query {name}", *(f"query {name} --bind {parameter}" for parameter in query.parameters))


def surface():
    return {*python_lines(), *command_lines(typer.main.get_command(application())), *query_lines()}


if __name__ == "__main__":
    print("\n".join(sorted(surface())))
