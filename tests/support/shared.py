"""Where the tests' inputs lie: `cases/` and `referee/` in this repository, and the public `corpus/` outside it."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
REFEREE = ROOT / "tests/referee/referee"
SHARED = Path(os.environ.get("ONTOSTORE_SHARED", ROOT.parent / "shared")).resolve()
HAS_CORPUS = (SHARED / "corpus").is_dir()
_NO_CORPUS = "the public corpus is absent; ONTOSTORE_SHARED names the folder that holds corpus/"


def shared(relative):
    """The path of a case, or of a file of the corpus. A test that asks for the corpus is skipped without it."""
    if not _in_corpus(relative):
        return ROOT / "tests" / relative
    if not HAS_CORPUS:
        pytest.skip(_NO_CORPUS)
    return SHARED / relative


def shared_files(*patterns):
    """Parameters for one test for each file that matches, and for one skipped test if the corpus is absent."""
    present = [pattern for pattern in patterns if HAS_CORPUS or not _in_corpus(pattern)]
    paths = sorted(path for each in present for path in (SHARED if _in_corpus(each) else ROOT / "tests").glob(each))
    assert paths or not present, f"nothing matches {patterns}"
    absent = [pytest.param(None, marks=pytest.mark.skip(reason=_NO_CORPUS))] * (len(present) < len(patterns))
    return [*(pytest.param(path, id=f"{path.parent.name}/{path.name}") for path in paths), *absent]


def _in_corpus(relative):
    return str(relative).startswith("corpus")
