"""Makes training data for ontology embeddings."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from ontostore.api.normalizing import NormalizedOntology, normalize
from ontostore.api.ontology import Ontology
from ontostore.datasets import mowl, ont
from ontostore.datasets.card import card_of
from ontostore.datasets.folder import check_folder, write_folder
from ontostore.datasets.inputs import Files, inputs_of
from ontostore.datasets.splitting import Shares
from ontostore.errors import InputError
from ontostore.extras import require
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.notices import Notice
from ontostore.owl.document import Document
from ontostore.owl.english import Wording
from ontostore.reasoning.el_saturation import ElSaturation

_LAYOUTS = {"ont": ont, "mowl": mowl}


class Dataset(Mapping[str, Any]):
    """Maps the path of each file to its content: an array, a dictionary, a list of rows, or an `Ontology`.

    >>> import ontostore
    >>> data = ontostore.dataset(ontostore.load("data/keepers.ofn"), "mowl")
    >>> data["train/gci2.npy"].shape[1], data.card["settings"]["split"]
    (3, '80/10/10')
    """

    def __init__(self, files: Files, card: dict[str, Any], warnings: tuple[Notice, ...]) -> None:
        self._files = files
        self.card = card
        """The source, the settings, the counts, and what was left out."""
        self.warnings = warnings

    def save(self, folder: str | PathLike[str]) -> None:
        """Write the files and `card.json`. The folder must be new, be empty, or hold only an earlier dataset."""
        write_folder(Path(folder), self._files, self.card)

    def __getitem__(self, path: str) -> Any:
        content = self._files[path]
        return Ontology(content) if isinstance(content, Document) else content

    def __iter__(self) -> Iterator[str]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)

    def __repr__(self) -> str:
        return f"<Dataset {self.card['source']['name']}: {len(self)} files, {self.card['settings']['layout']} layout>"


def dataset(
    ontology: Ontology,
    layout: str = "ont",
    *,
    split: str | Sequence[float] | None = None,
    seed: int = 0,
    language: str = "en",
    label_properties: str | Iterable[str] = (),
    limits: Limits = DEFAULT_LIMITS,
) -> Dataset:
    """Make training data from the EL part of an ontology, in the layout `ont` or `mowl`.

    `split` gives the shares of training, validation and test, and is an error if it cannot be met. Without it they are
    80/10/10, as far as the ontology allows.

    >>> import ontostore
    >>> data = dataset(ontostore.load("data/keepers.ofn"), split=(100, 0, 0))
    >>> data["OnT/train_conj.jsonl"][-1]["Concept"]
    'person and feeds some (animal and lives in some cage)'
    """
    require("numpy", extra="datasets")
    if layout not in _LAYOUTS:
        raise InputError(f"there is no layout {layout!r}; the layouts are {', '.join(_LAYOUTS)}")
    shares, wording = None if split is None else Shares.of(split), Wording.of(language, label_properties)
    if not isinstance(ontology, NormalizedOntology) or ontology.form != "el":
        ontology = normalize(
            ontology, "el", language=language, label_properties=wording.label_properties, limits=limits
        )
    inputs = inputs_of(ontology.normalization, shares, seed, wording, ElSaturation)
    warnings = [Notice("small-split", ontology.name, inputs.split.shortfall)] if inputs.split.shortfall else []
    if ontology.imports:
        message = "the axioms of its imports are not in the dataset; --merge-imports adds them"
        warnings.append(Notice("imports-left-out", ontology.name, message))
    if layout == "mowl":
        warnings += [Notice("unreadable-by-peer", ontology.name, warning) for warning in mowl.warnings_of(inputs)]
    card = card_of(inputs, layout, _LAYOUTS[layout].TABLES, ontology.report())
    return Dataset(_LAYOUTS[layout].files_of(inputs), card, (*ontology.warnings, *warnings))


def check_dataset(folder: Path, split: str | None) -> None:
    """Raise now the errors of `dataset` and `Dataset.save` that do not depend on the ontology."""
    require("numpy", extra="datasets")
    check_folder(folder)
    if split is not None:
        Shares.of(split)
