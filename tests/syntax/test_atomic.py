import os
import subprocess
import sys

import pytest

from ontostore.errors import OutputError
from ontostore.syntax.atomic_file import replacing


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "zoo.ttl"
    path.write_bytes(b"old")
    return path


def replace_with(path, content=b"new"):
    with replacing(path) as file:
        file.write(content)


def child(body, *arguments, **options):
    program = f"import sys\nfrom ontostore.syntax.atomic_file import replacing\n{body}"
    return subprocess.Popen([sys.executable, "-c", program, *map(str, arguments)], **options)


def test_the_old_file_can_be_read_until_the_new_one_is_whole(old):
    with replacing(old) as file:
        file.write(b"new")
        file.flush()
        assert old.read_bytes() == b"old"
    assert old.read_bytes() == b"new"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize("fault", [KeyboardInterrupt, ValueError])
def test_an_interruption_leaves_the_old_file_and_nothing_else(old, fault):
    with pytest.raises(fault), replacing(old) as file:
        file.write(b"half")
        raise fault
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


def test_running_out_of_room_leaves_the_old_file(old):
    body = (
        "import resource\nresource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))\n"
        "with replacing(sys.argv[1]) as file: file.write(b'x' * 1000)"
    )
    _, errors = child(body, old, stderr=subprocess.PIPE).communicate()
    assert f"OutputError: {old}: cannot write: file too large" in errors.decode()
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


def test_a_draft_is_removed_once_its_writer_is_dead_and_not_before(old):
    body = "with replacing(sys.argv[1]) as file:\n    print(flush=True)\n    input()"
    with child(body, old, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        writer.stdout.readline()
        replace_with(old, b"second")
        assert len(list(old.parent.iterdir())) == 2
        writer.kill()
    assert old.read_bytes() == b"second"
    replace_with(old)
    assert list(old.parent.iterdir()) == [old]


def test_permissions_are_kept_and_a_new_file_gets_the_usual_ones(old):
    usual = old.stat().st_mode
    old.chmod(0o640)
    replace_with(old)
    replace_with(old.with_name("new.ttl"))
    assert old.stat().st_mode & 0o777 == 0o640
    assert old.with_name("new.ttl").stat().st_mode == usual


@pytest.mark.parametrize("name", ["zoo.ttl", "not-yet.ttl"])
def test_a_link_stays_a_link(old, name):
    link = old.with_name("link.ttl")
    link.symlink_to(name)
    replace_with(link)
    assert link.is_symlink()
    assert old.with_name(name).read_bytes() == b"new"


def test_the_longest_file_name(tmp_path):
    replace_with(tmp_path / ("n" * 255))
    assert (tmp_path / ("n" * 255)).read_bytes() == b"new"


def test_a_pipe_is_written_directly(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    replace_with(pipe)
    assert os.read(reader, 10) == b"new"
    os.close(reader)
    assert pipe.is_fifo()


def test_standard_output_that_is_appended_to_a_file(old):
    with old.open("ab") as output:
        assert child("with replacing('/dev/stdout') as file: file.write(b'new')", stdout=output).wait() == 0
    assert old.read_bytes() == b"oldnew"


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("missing/zoo.ttl", "there is no folder .*missing$"),
        ("zoo.ttl/x.ttl", "there is no folder"),
        (".", "is a folder"),
    ],
)
def test_places_that_cannot_be_written(old, name, cause):
    with pytest.raises(OutputError, match=cause):
        replace_with(old.parent / name)
    assert list(old.parent.iterdir()) == [old]
