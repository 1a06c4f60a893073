"""Makes an update say which nodes it touches, so that no rule has to.

The node is the first variable of the DELETE template, or else of the INSERT template. It gains `os:rule <the rule>`.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ontostore.axiom_graph.vocabulary import RULE, rule_term

from ontostore.sparql.text import QueryText

_KEYWORDS = re.compile(r"(?i)(?<![\w-])(DELETE\s+WHERE|DELETE\s+DATA|INSERT\s+DATA|DELETE|INSERT|WHERE)\s*$")


class _Clause(NamedTuple):
    keywords: str
    start: int
    opening: int
    closing: int


def marked_update(text: str, rule_name: str) -> str:
    edits: list[tuple[int, int, str]] = []
    clauses = list(_clauses(QueryText(text).code))
    for at, clause in enumerate(clauses):
        if clause.keywords not in ("WHERE", "DELETE WHERE"):
            continue
        templates = [clause] if clause.keywords == "DELETE WHERE" else _templates_before(clauses, at)
        variables = [name for template in templates for name in _variables(text, template)]
        if not variables:
            continue
        marker = f"{variables[0]} {RULE} {rule_term(rule_name)} ."
        last = templates[-1]
        if last.keywords == "INSERT":
            edits.append((last.opening + 1, last.opening + 1, f" {marker} "))
        elif last.keywords == "DELETE":
            edits.append((last.closing + 1, last.closing + 1, f" INSERT {{ {marker} }}"))
        else:
            pattern = text[last.opening : last.closing + 1]
            edits.append((last.start, last.opening, f"DELETE {pattern} INSERT {{ {marker} }} WHERE "))
    for start, end, replacement in reversed(edits):
        text = text[:start] + replacement + text[end:]
    return text


def _clauses(code: str) -> Iterator[_Clause]:
    """The outermost braces, each with the keywords before it."""
    depth = opening = previous = 0
    for brace in re.finditer("[{}]", code):
        depth += 1 if brace[0] == "{" else -1
        if brace[0] == "{" and depth == 1:
            opening = brace.start()
        elif depth == 0:
            if keywords := _KEYWORDS.search(code, previous, opening):
                yield _Clause(" ".join(keywords[1].upper().split()), keywords.start(), opening, brace.start())
            previous = brace.end()


def _templates_before(clauses: list[_Clause], where: int) -> list[_Clause]:
    return [clause for clause in clauses[max(where - 2, 0) : where] if clause.keywords in ("DELETE", "INSERT")]


def _variables(text: str, clause: _Clause) -> list[str]:
    template = re.sub(r"<[^<>\s]*>|\"[^\"\n]*\"|'[^'\n]*'|#.*", " ", text[clause.opening : clause.closing])
    return re.findall(r"[?$]\w+", template)
