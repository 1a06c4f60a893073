"""The checksum of a large graph, taken by another process while this one reads the ontology."""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from subprocess import DEVNULL, PIPE, Popen

from ontostore import collector
from ontostore.store.checksums import VERSION, checksum_of_lines
from ontostore.store.spool import blocks_of, whole_lines


def checksum_in_a_process(chunks: Iterable[bytes]) -> str | None:
    """Return the checksum, or None if the process fails in any way."""
    command = [sys.executable, "-P", "-m", __name__]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    with (
        suppress(OSError),
        Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL, env=environment) as process,
    ):
        assert process.stdin is not None
        process.stdin.writelines(chunks)
        printed = process.communicate()[0].decode(errors="replace")
        if process.returncode == 0 and printed.startswith(VERSION):
            return printed
    return None


if __name__ == "__main__":
    collector.keep_everything()
    print(checksum_of_lines(whole_lines(blocks_of(sys.stdin.buffer))), end="")
