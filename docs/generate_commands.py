"""Prints docs/commands.md from the commands' own help. `make docs` runs it."""

import re
from collections import Counter

import typer.main

from ontostore.cli.main import application

# An option that this many commands have, with the same help, is described once.
SHARED_BY = 8

HEADER = """\
# Commands

`make docs` writes this page from the commands' `--help`. [Shared options](#shared-options) are described at the end.
[What all commands share](conventions.md) explains inputs, outputs and exit codes."""


def descendants(group, path=()):
    """Yield each command and group below `group` with its name, such as `reason infer`."""
    for name, command in getattr(group, "commands", {}).items():
        yield " ".join((*path, name)), command
        yield from descendants(command, (*path, name))


def is_argument(parameter):
    return parameter.param_type_name == "argument"


def row(parameter):
    flags = "" if is_argument(parameter) else ", ".join(parameter.opts + parameter.secondary_opts)
    usage = " ".join(filter(None, [flags, parameter.metavar]))
    return f"`{usage}`", parameter.help


def table(heading, rows):
    lines = (heading, ("---", "---"), *rows)
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


def section(name, command, shared):
    """Yield the paragraphs that describe one command."""
    yield f"{'###' if ' ' in name else '##'} {name}"
    yield command.help.strip()
    if examples := re.findall("Example: `(.*)`", command.epilog or ""):
        yield "\n".join(["```sh", *examples, "```"])
    parameters = sorted(command.params, key=lambda parameter: not is_argument(parameter))
    if own := [row(parameter) for parameter in parameters if row(parameter) not in shared]:
        yield table(("argument or option", "meaning"), own)
    if flags := [f"`{parameter.opts[-1]}`" for parameter in parameters if row(parameter) in shared]:
        yield f"[Shared options](#shared-options): {', '.join(flags)}."


def page():
    commands = dict(descendants(typer.main.get_command(application())))
    uses = Counter(row(p) for command in commands.values() for p in command.params if not is_argument(p))
    # Of the meanings of one flag only the commonest is shared, so that the flag's name is enough to find it.
    by_flag = {usage.split()[0]: (usage, text) for (usage, text), n in reversed(uses.most_common()) if n >= SHARED_BY}
    shared = set(by_flag.values())
    overview = [(f"[`{name}`](#{name})", c.help.splitlines()[0]) for name, c in commands.items() if " " not in name]
    paragraphs = [HEADER, table(("command", "does"), overview)]
    for name, command in commands.items():
        paragraphs += section(name, command, shared)
    paragraphs += ["## Shared options", table(("option", "meaning"), sorted(shared))]
    return "\n\n".join(paragraphs)


if __name__ == "__main__":
    print(page())
