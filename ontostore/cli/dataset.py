"""`ontostore dataset`"""

from pathlib import Path
from typing import Annotated, Literal

import ontostore
from ontostore.cli.messages import progress, say, summarize
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.output import ReportFile
from ontostore.cli.options.rules import LabelChoice
from ontostore.cli.options.source import Input


def dataset(
    *,
    source: Input,
    labels: LabelChoice,
    output: Annotated[Path, option("-o --output DIR", "The folder to write, new or empty.", Panel.OUTPUT)],
    layout: Annotated[
        Literal["ont", "mowl"], option("--layout LAYOUT", "ont for OnT's loaders, or mowl for mOWL's. Default: ont.")
    ] = "ont",
    split: Annotated[
        str | None, option("--split A/B/C", "The percentages for training, validation and test. Default: 80/10/10.")
    ] = None,
    seed: Annotated[int, option("--seed N", "The random seed for the split and the negatives. Default: 0.")] = 0,
    report: ReportFile,
) -> None:
    """Write training data for ontology embeddings (OnT, mOWL).

    The data is the EL part of the ontology, in the el form.

    Example:
        ontostore dataset zoo.ttl -o zoo-ont --layout ont
        ontostore dataset zoo.ttl -o zoo-mowl --layout mowl --split 90/5/5 --seed 7
    """
    from ontostore.api.datasets import check_dataset, dataset

    check_dataset(output, split)
    report.check(source.the_file(), output)
    ontology = source.load_quietly()
    with progress("Normalizing") as tell:
        normal = ontostore.normalize(ontology, "el", limits=source.limits(), **labels.keywords())
        tell("Making the dataset")
        data = dataset(normal, layout, split=split, seed=seed, **labels.keywords())
    source.report_warnings(data.warnings)
    with progress(f"Writing {output}"):
        data.save(output)
    report.write(normal.report)
    train, valid, test = (sum(data.card["counts"][part].values()) for part in ("train", "valid", "test"))
    untabled = sum(data.card["in_no_table"].values())
    say(f"{ontology.name}: {normal.normalization.kept}")
    counts = f"{train:,} training, {valid:,} validation and {test:,} test axioms"
    summarize(output, f"{counts}{f', {untabled:,} in no table' if untabled else ''}; see card.json")
