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


@cache
def named_queries() -> dict[str, NamedQuery]:
    queries = {}
    for path in sorted((QUERIES / "reports").glob("*.rq")):
        text = path.read_text(encoding="utf-8")
        summary, *entries = [line[1:].strip() for line in text.partition("\nPREFIX")[0].splitlines()]
        header = dict(entry.split(": ") for entry in entries)
        queries[path.stem] = NamedQuery(path.stem, summary, header["form"], (*header.get("bind", "").split(),), text)
    return queries


def form_for(query: str, form: str | None) -> str:
    """Return the form that was asked for, or else the one that a named query needs, or else the default."""
    named = named_queries().get(query)
    return form or (named.form if named else "owl")
