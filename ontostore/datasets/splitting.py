"""Holds axioms out for validation and testing."""

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from hashlib import blake2b
from typing import NamedTuple

from ontostore.datasets.tables import INCLUSIONS, AxiomRow
from ontostore.errors import InputError
from ontostore.owl.walk import bare

_SHARE = re.compile(r"(\d{1,9}(\.\d{0,30})?|\.\d{1,30})%?")


class Shares(NamedTuple):
    """Holds the shares of training, validation and test, which add up to 1."""

    train: Fraction
    valid: Fraction
    test: Fraction

    @classmethod
    def of(cls, split: str | Sequence[float]) -> "Shares":
        words = re.split(r"\s*[/,:\s]\s*", split.strip()) if isinstance(split, str) else [f"{x:.9f}" for x in split]
        numbers = [Fraction(word.removesuffix("%")) for word in words if _SHARE.fullmatch(word)]
        total = sum(numbers, Fraction())
        if len(words) != 3 or len(numbers) != 3 or min(abs(total - 1), abs(total / 100 - 1)) > 1e-6:
            raise InputError(f"the split {split!r} is not three shares that add up to 100, such as 80/10/10")
        if not numbers[0]:
            raise InputError(f"the split {split!r} leaves nothing for training")
        return cls(*[number / total for number in numbers])

    def __str__(self) -> str:
        return "/".join(f"{float(100 * share):g}" for share in self)


class Split(NamedTuple):
    train: list[AxiomRow]
    valid: list[AxiomRow]
    test: list[AxiomRow]
    shortfall: str | None
    """Why less was held out than the shares ask for."""


def split_rows(rows: Sequence[AxiomRow], shares: Shares, seed: int) -> Split:
    """Split the rows, holding out only stated inclusions, and never one that is a name's last use in training.

    Each is drawn by a hash of itself and the seed, so the split is the same on every platform.
    """
    inclusions = [row for row in rows if row.table in INCLUSIONS]
    candidates = [row for row in inclusions if not row.is_definition and not row.is_empty]
    candidates.sort(key=lambda row: blake2b(f"{seed} {bare(row.axiom).digest()}".encode(), digest_size=16).digest())
    valid_size, test_size = (round(share * len(candidates)) for share in shares[1:])
    uses = Counter(name for row in inclusions for name in set(row.names))
    held: list[AxiomRow] = []
    for row in candidates:
        if len(held) < valid_size + test_size and all(uses[name] > 1 for name in row.names):
            uses.subtract(set(row.names))
            held.append(row)
    shortfall = None
    if len(held) < valid_size + test_size:
        shortfall = (
            f"a {shares} split holds out {valid_size + test_size:,} of {len(candidates):,} inclusions, "
            f"but after {len(held):,} every other would take a name out of training"
        )
        valid_size = len(held) * valid_size // (valid_size + test_size)
    elif (shares.valid and not valid_size) or (shares.test and not test_size):
        shortfall = (
            f"a {shares} split needs more inclusions that can be held out than the {len(candidates):,} there are"
        )
    valid, test = set(held[:valid_size]), set(held[valid_size:])
    return Split(
        [row for row in rows if row not in valid and row not in test],
        [row for row in rows if row in valid],
        [row for row in rows if row in test],
        shortfall,
    )
