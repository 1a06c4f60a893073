"""A finding is one violation of one check, as data."""

from dataclasses import dataclass
from enum import StrEnum

from ontostore.errors import InputError


class Level(StrEnum):
    """The levels of a finding, the gravest first."""

    ERROR = "error"
    WARNING = "warning"
    INFO = "info"


def level_named(word: str, source: str | None = None) -> Level:
    """Return the level with this name, in any case. ROBOT's WARN is a warning."""
    try:
        return Level("warning" if word.lower() == "warn" else word.lower())
    except ValueError:
        raise InputError(f"there is no level {word!r}; the levels are {', '.join(Level)}", source) from None


def rank_of(level: Level) -> int:
    return list(Level).index(level)


@dataclass(frozen=True)
class Finding:
    """`check`, `entity`, `property` and `value` identify a finding. They depend on no label, prefix or line."""

    check: str
    level: Level
    entity: str | None
    """The IRI of the term or ontology at fault, if it has one."""
    message: str
    advice: str
    property: str | None = None
    value: str | None = None
    """This and `property` are each an IRI, or a literal or an axiom in functional syntax."""
    name: str | None = None
    """The entity as people know it: its short name, with its label."""
    line: int | None = None
    """Where the file introduces the entity."""
