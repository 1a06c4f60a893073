"""A rule file is a SPARQL update, with a header that documents it, tests it and declares its needs."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import takewhile
from pathlib import Path

from ontostore.errors import InputError, OntostoreError, RuleError
from ontostore.owl.vocabulary import OS
from ontostore.packaged import QUERIES
from ontostore.rewrite.analyses.table import NEEDS
from ontostore.rewrite.rules.marking import marked_update
from ontostore.rewrite.rules.recipe import UserRule
from ontostore.sparql.guards import check_update
from ontostore.sparql.text import SparqlText

USER_TABLE = "user"

_NOT_IN_RULES = ("LOAD", "SERVICE", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH", "USING", "GRAPH")
_HEADER_ENTRY = re.compile(r"^(before|after|limit|imported):", re.MULTILINE)
# Only a list of single words counts, so that a sentence in a comment stays a comment.
_NEEDS_LINE = re.compile(r"^# *needs: *([\w-]+(?: *, *[\w-]+)*) *\r?\n", re.MULTILINE)


@dataclass(frozen=True)
class Example:
    """The rule turns `before` into `after`, both in functional syntax, under a `limit` given as `name=value`."""

    before: str
    after: str
    limit: str | None = None
    imported: str | None = None
    """These axioms belong to an ontology that `before` imports."""


@dataclass(frozen=True)
class Rule:
    table: str
    name: str
    path: Path
    text: str

    @cached_property
    def _header(self) -> list[str]:
        lines = takewhile(lambda line: line.startswith("#"), without_needs(self.text).lstrip().splitlines())
        return [" ".join(part.split()) for part in _HEADER_ENTRY.split("\n".join(line[1:].strip() for line in lines))]

    @property
    def summary(self) -> str:
        return self._header[0]

    @property
    def examples(self) -> list[Example]:
        examples, entries = [], {}
        for label, text in zip(self._header[1::2], self._header[2::2], strict=True):
            entries[label] = text
            if label == "after" and "before" in entries:
                examples.append(Example(**entries))
                entries = {}
        return examples

    @cached_property
    def update(self) -> str:
        """This is the update as it is run, which also marks the nodes that it touches."""
        return marked_update(self.text, self.name)

    def mentions(self, term: str) -> bool:
        """Return whether the rule uses this term of the `os:` vocabulary, under any prefix."""
        return OS + term in self._iris

    @cached_property
    def needs(self) -> frozenset[str]:
        """These are the needs that the header declares. A user's rule also needs each analysis whose facts it uses."""
        declared = frozenset(need.strip() for line in _NEEDS_LINE.findall(self.text) for need in line.split(","))
        return declared | needs_used_by(self) if self.table == USER_TABLE else declared

    @cached_property
    def _iris(self) -> frozenset[str]:
        return frozenset(SparqlText(self.text).iris())


def needs_used_by(rule: Rule) -> set[str]:
    """Return the needs whose terms the update of a rule uses."""
    return {need for need, terms in NEEDS.items() if any(map(rule.mentions, terms))}


def has_unpaired_example(rule: Rule) -> bool:
    return any(rule._header[1::2].count(label) != len(rule.examples) for label in ("before", "after"))


def without_needs(text: str) -> str:
    return _NEEDS_LINE.sub("", text)


@cache
def packaged_rules() -> dict[str, Rule]:
    """Return the packaged rules by name, which is unique across the tables."""
    paths = sorted((QUERIES / "rules").glob("*/*.ru"))
    return {path.stem: Rule(path.parent.name, path.stem, path, path.read_text(encoding="utf-8")) for path in paths}


def read_user_rules(path: Path) -> list[UserRule]:
    """Read a file, or the `.ru` files in and below a folder, in the order of their paths."""
    if not path.exists():
        raise RuleError("there is no such file or folder", str(path))
    if not path.is_dir():
        return [_user_rule(path, path.parent)]
    rules = [_user_rule(file, path) for file in sorted(path.rglob("*.ru"))]
    if not rules:
        raise RuleError("the folder holds no .ru files", str(path))
    return rules


def _user_rule(path: Path, folder: Path) -> UserRule:
    try:
        raw = path.read_bytes()
        text = raw.decode("utf-16" if raw.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except OSError as error:
        raise RuleError(error.strerror or "cannot be read", str(path)) from error
    except UnicodeError as error:
        raise RuleError("the rule is not UTF-8 text", str(path)) from error
    name = path.relative_to(folder).with_suffix("").as_posix()
    return UserRule(f"{USER_TABLE}/{name}" if name in packaged_rules() else name, text, path)


def checked_rule(own: UserRule) -> Rule:
    """Return a user's rule ready to run, or refuse it if it is not an update of the axiom graph."""
    rule = Rule(USER_TABLE, own.name, own.path or Path(f"{own.name}.ru"), own.text)
    if fault := _fault_in(SparqlText(rule.text)):
        raise RuleError(fault.cause, str(rule.path), fault.line, fault.column)
    if unknown := rule.needs - NEEDS.keys():
        raise RuleError(f"there is no need {min(unknown)!r}; the needs are {', '.join(sorted(NEEDS))}", str(rule.path))
    return rule


def checked_update(own: UserRule) -> Rule:
    """Return a user's update of the OWL triples, or refuse it if it would reach anything but those."""
    update = Rule(USER_TABLE, own.name, own.path or Path(f"{own.name}.ru"), own.text)
    if fault := _fault_in(SparqlText(update.text), "an update", "the ontology's triples"):
        raise RuleError(fault.cause, str(update.path), fault.line, fault.column)
    return update


def _fault_in(sparql: SparqlText, what: str = "a rule", graph: str = "the axiom graph") -> OntostoreError | None:
    if keyword := sparql.find(*_NOT_IN_RULES):
        cause = f"{keyword.text} has no place in {what}, which only deletes from and inserts into {graph}"
        return sparql.error_at(cause, keyword)
    try:
        check_update(sparql, ("LOAD", "SERVICE"))
    except OntostoreError as error:
        return error
    return None if sparql.uses("DELETE", "INSERT") else InputError("it has no DELETE and no INSERT")
