import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import ontostore
from ontostore.errors import OutputError
from ontostore.syntax.atomic_folder import drafting
from tests.support.shared import ROOT

KILLED_WHILE_MOVING = """
import os, sys
from pathlib import Path
from ontostore.syntax.atomic_folder import drafting

def replace_once(self, target, replace=Path.replace):
    replace(self, target)
    os._exit(9)

with drafting(Path(sys.argv[1])) as draft:
    for name in "ab":
        draft.path(name).write_text("new")
    Path.replace = replace_once
    draft.commit(["a", "sub/c"])
"""


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def write(folder, files, earlier=()):
    with drafting(folder) as draft:
        for name, text in files.items():
            draft.path(name).write_text(text)
        draft.commit(earlier)


def test_a_draft_without_a_commit_leaves_no_trace(tmp_path):
    with pytest.raises(KeyboardInterrupt), drafting(tmp_path / "a/b") as draft:
        draft.path("sub/c").write_text("new")
        raise KeyboardInterrupt
    assert list(tmp_path.iterdir()) == []


def test_only_changed_files_are_touched(tmp_path):
    write(tmp_path, {"same": "1", "changed": "1", "sub/gone": "1", "foreign": "1"})
    before = (tmp_path / "same").stat().st_ino
    write(tmp_path, {"same": "1", "changed": "2"}, ["same", "changed", "sub/gone"])
    assert contents(tmp_path) == {"same": b"1", "changed": b"2", "foreign": b"1"}
    assert (tmp_path / "same").stat().st_ino == before
    assert len(list(tmp_path.iterdir())) == 3


def test_the_next_writer_completes_a_move_that_was_killed(tmp_path):
    write(tmp_path, {"a": "old", "sub/c": "old"})
    assert subprocess.run([sys.executable, "-c", KILLED_WHILE_MOVING, tmp_path], check=False).returncode == 9
    with drafting(tmp_path):
        pass
    assert contents(tmp_path) == {"a": b"new", "b": b"new"}


def test_a_file_in_the_way_is_named(tmp_path):
    (tmp_path / "a").touch()
    with pytest.raises(OutputError, match="a: is a file"):
        write(tmp_path / "a/b", {})


@pytest.mark.parametrize(
    "writer", [ontostore.publish_site, lambda ontology, folder: ontostore.dataset(ontology).save(folder)]
)
def test_runs_at_the_same_time_leave_the_whole_result_of_one(writer, tmp_path):
    ontologies = [ontostore.load(ROOT / "data" / name) for name in ("zoo.ttl", "keepers.ofn")]
    for number, ontology in enumerate(ontologies):
        writer(ontology, tmp_path / str(number))
    for _ in range(3):
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(writer, ontologies * 2, [tmp_path / "both"] * 4))
        assert contents(tmp_path / "both") in [contents(tmp_path / name) for name in "01"]
