"""Lists the methods of module extraction."""

from enum import StrEnum

from ontostore.errors import InputError


class Method(StrEnum):
    BOT = "BOT"
    TOP = "TOP"
    STAR = "STAR"
    FORWARD = "forward"
    BACKWARD = "backward"
    FRONTIER = "frontier"

    @classmethod
    def named(cls, word: str) -> "Method":
        """Return the method with this name, in any letter case."""
        for method in cls:
            if method.casefold() == word.casefold():
                return method
        raise InputError(f"there is no method {word!r}; the methods are {', '.join(cls)}")

    @property
    def directions(self) -> tuple["Method", ...]:
        """Return the traversals that the method takes in turn."""
        if self is Method.STAR:
            return Method.BOT, Method.TOP
        return (Method.FORWARD, Method.BACKWARD) if self is Method.FRONTIER else (self,)

    @property
    def is_locality(self) -> bool:
        """Say whether it traverses the ontology's own axioms, and not its `sroiq` form."""
        return self in (Method.BOT, Method.TOP, Method.STAR)
