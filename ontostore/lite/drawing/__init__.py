"""Draws the constraint graph."""

from collections.abc import Callable

from ontostore.lite.drawing.picture import Picture, picture_of
from ontostore.lite.drawing.svg import svg_text
from ontostore.lite.drawing.text_formats import dot_text, mermaid_text

FORMATS: dict[str, Callable[[Picture], str]] = {"svg": svg_text, "dot": dot_text, "mermaid": mermaid_text}

__all__ = ["FORMATS", "picture_of"]
