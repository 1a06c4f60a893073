"""The command tunes Python's memory management here, since it owns its process. The library never does."""

import atexit
import gc

keeps_everything = False
"""Whether nodes live until the process ends."""

# Nodes form no cycles, and scanning millions of them again and again would double the time of building them.
_OBJECTS_BETWEEN_SCANS = 100_000


def keep_everything() -> None:
    """Stop freeing memory, since a command ends too soon for that to pay. The system frees it all at exit."""
    global keeps_everything
    keeps_everything = True
    gc.disable()
    atexit.register(gc.freeze)


def free_as_usual() -> None:
    """Undo `keep_everything`, for a command that runs for long."""
    global keeps_everything
    if keeps_everything:
        keeps_everything = False
        gc.set_threshold(_OBJECTS_BETWEEN_SCANS)
        gc.enable()
