"""`ontostore dataset`"""

from enum import StrEnum
from pathlib import Path
from time import perf_counter
from typing import Annotated

from ontostore.cli.messages import progress, say, summarize
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.output import ReportFile
from ontostore.cli.options.rules import LabelChoice
from ontostore.cli.options.source import Input
from ontostore.extras import require


class Layout(StrEnum):
    ONT = "ont"
    MOWL = "mowl"


def dataset(
    *,
    source: Input,
    labels: LabelChoice,
    output: Annotated[
        Path, option("-o", "--output", metavar="DIR", help="The folder to write, new or empty.", panel=Panel.OUTPUT)
    ],
    layout: Annotated[
        Layout, option("--layout", metavar="LAYOUT", help="ont for OnT's loaders, or mowl for mOWL's. Default: ont.")
    ] = Layout.ONT,
    split: Annotated[
        str | None,
        option(
            "--split", metavar="A/B/C", help="The percentages for training, validation and test. Default: 80/10/10."
        ),
    ] = None,
    seed: Annotated[
        int, option("--seed", metavar="N", help="The random seed for the split and the negatives. Default: 0.")
    ] = 0,
    report: ReportFile,
) -> None:
    """Write training data for ontology embeddings (OnT, mOWL).

    The data is the EL part of the ontology, in the el form.

    Example:
        ontostore dataset zoo.ttl -o zoo-ont --layout ont
        ontostore dataset zoo.ttl -o zoo-mowl --layout mowl --split 90/5/5 --seed 7
    """
    from ontostore.api.datasets import dataset
    from ontostore.api.normalizing import normalize
    from ontostore.datasets.folder import CARD, check_folder
    from ontostore.datasets.splitting import Shares

    started = perf_counter()
    require("numpy", extra="datasets")
    check_folder(output)
    report.check(source.the_file(), output)
    if split is not None:
        Shares.of(split)
    ontology = source.load()
    with progress("Normalizing") as tell:
        normal = normalize(ontology, "el", limits=source.limits(), **labels.keywords())
        tell("Making the dataset")
        data = dataset(normal, layout.value, split=split, seed=seed, **labels.keywords())
    source.heed(data.warnings)
    with progress(f"Writing {output}"):
        data.save(output)
    if report:
        report.write(normal.report())
    train, valid, test = (sum(data.card["counts"][part].values()) for part in ("train", "valid", "test"))
    untabled = sum(data.card["in_no_table"].values())
    say(f"{ontology.document.source}: {normal.normalization.kept}")
    counts = f"{train:,} training, {valid:,} validation and {test:,} test axioms"
    summarize(output, f"{counts}{f', {untabled:,} in no table' if untabled else ''}; see {CARD}", started)
