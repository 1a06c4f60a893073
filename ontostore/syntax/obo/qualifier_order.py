"""The order in which the OWL API 4.5.29, and so ROBOT and Protégé, write the qualifiers of an annotation.

It is the order of a Java hash set. Any other would change lines that nobody has edited.
"""

import re
from array import array
from collections.abc import Iterable
from functools import reduce

from ontostore.owl.model import Annotation

_BASE = 3_243_540_157
_LOCAL_NAME = re.compile(r"[^\W\d][\w.-]*\Z")


def in_hash_order(qualifiers: Iterable[Annotation], among: int) -> list[Annotation]:
    """Sort annotations with plain texts. `among` counts all the axiom's annotations, which sets the table's size."""
    size = max(16, 1 << int(among / 0.75).bit_length())
    return sorted(qualifiers, key=lambda annotation: _spread_hash(annotation) % size)


def _spread_hash(annotation: Annotation) -> int:
    iri = annotation.property.iri
    split = found.start() if (found := _LOCAL_NAME.search(iri)) else len(iri)
    of_property = _java_hash(iri[:split]) + _java_hash(iri[split:])
    code = (_BASE + 31 * of_property + (_java_hash(annotation.value.values()[0]) << 16)) % (1 << 32)
    return code ^ (code >> 16)


def _java_hash(text: str) -> int:
    units = array("H", text.encode("utf-16", "surrogatepass"))[1:]
    return reduce(lambda code, unit: (31 * code + unit) % (1 << 32), units, 0)
