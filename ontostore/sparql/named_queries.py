"""The queries in `queries/reports`. A header gives a sentence, the form that it reads, and what may be bound."""

from dataclasses import dataclass
from functools import cache

from ontostore.packaged import QUERIES


@dataclass(frozen=True)
class NamedQuery:
    name: str
    summary: str
    form: str
    parameters: tuple[str, ...]
    text: str
    with_imports: bool
    walk: tuple[str, ...]
    """The variables at the two ends of a step, if the query is one step that is to be repeated."""
    group: str | None
    """The variable whose rows are to be joined into one."""


@cache
def named_queries() -> dict[str, NamedQuery]:
    queries = {}
    for path in sorted((QUERIES / "reports").glob("*.rq")):
        text = path.read_text(encoding="utf-8")
        summary, *entries = [line[1:].strip() for line in text.partition("\nPREFIX")[0].splitlines()]
        header = dict(entry.split(": ") for entry in entries)
        parameters, walk = (tuple(header.get(key, "").split()) for key in ("bind", "walk"))
        with_imports, group = header.get("imports") != "no", header.get("group")
        queries[path.stem] = NamedQuery(path.stem, summary, header["form"], parameters, text, with_imports, walk, group)
    return queries


def form_for(query: str, form: str | None) -> str:
    """Return the form that was asked for, or else the one that a named query needs, or else the default."""
    named = named_queries().get(query)
    return form or (named.form if named else "owl")
