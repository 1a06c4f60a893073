"""rustdl runs in this child process, which prints a line of JSON for each job of the file that it is given.

It is run as a script and imports nothing of ontostore, so that it starts quickly.
"""

import json
import sys
import warnings
from pathlib import Path
from typing import Any

import rustdl

_PAIR_MILLISECONDS = 100


def _classified(path: str, milliseconds: int) -> dict[str, Any]:
    found = rustdl.classify(
        path,
        saturation_only=False,
        per_pair_timeout_ms=_PAIR_MILLISECONDS,
        global_timeout_ms=milliseconds,
    )
    empty = set(found.unsatisfiable)
    names = [] if found.inconsistent else [name for name in found.classes if name not in empty]
    above: dict[str, list[str]] = {}
    for name in names:
        if name not in above:
            # A ring says that the classes are equivalent, and one of them has the superclasses for all.
            ring = list(dict.fromkeys([name, *found.equivalent_classes(name)]))
            above.update({each: [ring[at - 1]] for at, each in enumerate(ring)})
            above[name] += found.direct_subsumers(name)
    return {
        "inconsistent": found.inconsistent,
        "empty": sorted(empty),
        "above": above,
    }


def _done(job: dict[str, Any]) -> dict[str, Any]:
    try:
        if job["task"] == "probe":
            return {"empty": not rustdl.is_class_satisfiable(job["file"], job["class"])}
        return _classified(job["file"], job["milliseconds"])
    except rustdl.RustdlError as error:
        return {"error": str(error)}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for each in json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")):
        print(json.dumps(_done(each)), flush=True)
