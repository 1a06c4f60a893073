"""Refuses or counts what a syntax cannot hold."""

from collections import Counter
from collections.abc import Collection

from ontostore.errors import OutputError
from ontostore.notices import Notice
from ontostore.owl.node import Node, by_key
from ontostore.owl.prefixes import PrefixedNames
from ontostore.syntax.formats import Syntax
from ontostore.syntax.listing import listed

_SHOWN = 200


class Losses:
    """Collects the warnings of one writer. Unless loss is allowed, leaving something out is an error."""

    def __init__(self, syntax: Syntax, target: str, is_allowed: bool) -> None:
        self.is_allowed = is_allowed
        self.warnings: list[Notice] = []
        self._label = syntax.label
        self._target = target

    def warn(self, code: str, message: str) -> None:
        self.warnings.append(Notice(code, self._target, message))

    def leave_out(self, statements: Collection[Node], names: PrefixedNames) -> None:
        """Count axioms and annotations of the header that are not written."""
        if not statements:
            return
        if self.is_allowed:
            self.warn("axioms-left-out", f"left out {by_kind(statements)}, which {self._label} cannot hold")
            return
        from ontostore.syntax.functional import functional_text

        example = functional_text(min(statements, key=by_key), names)
        example = example[:_SHOWN] + "…" * (len(example) > _SHOWN)
        raise OutputError(
            f"{self._label} cannot hold {by_kind(statements)}, such as {example}; "
            "write functional syntax (.ofn), or give --allow-loss to write the rest",
            self._target,
        )

    def simplify(self, statements: Collection[Node]) -> None:
        """Count those that are written without some detail. Call it only if loss is allowed."""
        if statements:
            details = f"language tags, datatypes or annotations that {self._label} cannot hold"
            self.warn("axioms-simplified", f"wrote {by_kind(statements)} without {details}")


def by_kind(statements: Collection[Node]) -> str:
    """Return a count such as `3 axioms (2 SubClassOf, 1 HasKey)`."""
    counts = sorted(Counter(type(node).__name__ for node in statements).items(), key=lambda x: (-x[1], x[0]))
    kinds = listed([f"{count:,} {kind}" for kind, count in counts])
    return f"{len(statements):,} axiom{'s' * (len(statements) > 1)} ({kinds})"
