"""A check is a SELECT query whose rows are violations. Its header gives its level, advice and examples."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches
from enum import StrEnum
from functools import cache
from pathlib import Path

from ontostore.errors import InputError
from ontostore.linting.findings import Level, level_named
from ontostore.notices import Notice
from ontostore.packaged import QUERIES
from ontostore.rewrite.rules.forms import form_names
from ontostore.sparql.text import SparqlText
from ontostore.syntax.decoding import as_utf8

SETS = ("general", "obo")
"""Each set has the checks of those before it too, unless it has its own of the same name."""

_ENTRY = re.compile(
    r"^(?:(level|obo-level|form|scope): *(?=[\w-]+$)|(advice|fails|passes):|\*\*(Problem|Solution):\*\*)", re.MULTILINE
)
_QUERY_KINDS = ("SELECT", "ASK", "CONSTRUCT", "DESCRIBE", "INSERT", "DELETE")


class CheckScope(StrEnum):
    """A scope says what a check sees. docs/lint.md describes each."""

    ONTOLOGY = "ontology"
    IMPORTS = "imports"
    TERMS = "terms"
    AXIOMS = "axioms"


@dataclass(frozen=True)
class Check:
    name: str
    path: Path
    text: str
    summary: str
    advice: str
    level: Level
    form: str
    scope: CheckScope
    failing: tuple[str, ...]
    passing: tuple[str, ...]
    """The examples are axioms, or a whole ontology, in functional syntax."""


@cache
def packaged_checks(set_name: str) -> tuple[Check, ...]:
    if set_name not in SETS:
        raise InputError(f"there is no set of checks {set_name!r}; the sets are {', '.join(SETS)}")
    folders = SETS[: SETS.index(set_name) + 1]
    paths = {path.stem: path for folder in folders for path in (QUERIES / "checks" / folder).glob("*.rq")}
    return tuple(_check(name, path, _text_of(path), f"{set_name}-level") for name, path in sorted(paths.items()))


def read_checks(paths: Iterable[Path]) -> tuple[list[Check], list[Notice]]:
    """Read query files, and the `.rq` and `.sparql` files in and below folders. Warn of those that are no SELECT."""
    checks: dict[Path, Check] = {}
    warnings = []
    for given in paths:
        if not given.exists():
            raise InputError("there is no such file or folder of queries", str(given))
        files = [given]
        if given.is_dir():
            files = sorted(x for x in given.rglob("*") if x.suffix.lower() in (".rq", ".sparql") and x.is_file())
        found = {}
        for path in files:
            text = _text_of(path)
            kind = SparqlText(text).find(*_QUERY_KINDS)
            if kind is None or kind.text == "SELECT":
                name = path.relative_to(given if given.is_dir() else given.parent).with_suffix("").as_posix()
                found[path.resolve()] = _check(name, path, text)
                continue
            cause = f"a check is a SELECT query whose rows are violations, and this has {kind.text}"
            if not given.is_dir():
                raise InputError(cause, str(path))
            warnings.append(Notice("query-skipped", str(path), f"skipped: {cause}"))
        if not found:
            raise InputError("the folder holds no SELECT query in a .rq or .sparql file", str(given))
        checks |= found
    names = [check.name for check in checks.values()]
    return [x if names.count(x.name) == 1 else replace(x, name=x.path.as_posix()) for x in checks.values()], warnings


def without_checks(checks: list[Check], skip: Iterable[str]) -> list[Check]:
    names, skipped = [check.name for check in checks], set(skip)
    for word in sorted(skipped.difference(names)):
        near = get_close_matches(word, names, 1)
        hint = f"did you mean {near[0]}?" if near else "`ontostore lint --list` shows the checks"
        raise InputError(f"none of the chosen checks is called {word!r}; {hint}")
    return [check for check in checks if check.name not in skipped]


def _text_of(path: Path) -> str:
    try:
        return as_utf8(path.read_bytes(), str(path))[0].decode()
    except OSError as error:
        raise InputError(error.strerror or "cannot be read", str(path)) from error


def _check(name: str, path: Path, text: str, level_key: str = "level") -> Check:
    start = SparqlText(text).find("SELECT")
    lines = text[: start.start if start else None].splitlines()
    header = "\n".join(line.lstrip("# \t").rstrip() for line in lines if line.lstrip().startswith("#"))
    found = list(_ENTRY.finditer(header))
    ends = [*(entry.start() for entry in found), len(header)]
    entries: dict[str, list[str]] = {}
    for entry, end in zip(found, ends[1:], strict=True):
        value = header[entry.end() : end].strip().partition("\n" if entry[1] else "\n\n")[0]
        entries.setdefault(entry[entry.lastindex or 0], []).append(" ".join(value.split()))

    def first(*keys: str, default: str) -> str:
        return next((entries[key][0] for key in keys if key in entries), default)

    opening = " ".join(header[: ends[0]].strip().partition("\n\n")[0].split())
    form, scope = first("form", default="source"), first("scope", default="")
    if form not in form_names():
        raise InputError(f"there is no form {form!r}; the forms are {', '.join(form_names())}", str(path))
    return Check(
        name,
        path,
        text,
        first("Problem", default=opening or "The query gives a row."),
        first("advice", "Solution", default=""),
        level_named(first(level_key, "level", default="error"), str(path)),
        form,
        CheckScope(scope) if scope in set(CheckScope) else CheckScope.ONTOLOGY,
        tuple(entries.get("fails", ())),
        tuple(entries.get("passes", ())),
    )
