"""The configuration says which reasoners are asked, and for how long."""

from collections.abc import Iterable
from dataclasses import dataclass

from ontostore.errors import InputError
from ontostore.reasoning.cascade import local_layers
from ontostore.reasoning.questions import DEFAULT_TIMEOUT, Deadline, Layer
from ontostore.reasoning.remote import Remote

# Longer waits overflow the timers of the system.
_FOR_EVER = 1_000_000.0


@dataclass(frozen=True)
class ReasonerConfig:
    layers: tuple[Layer, ...]
    timeout: float

    @classmethod
    def of(
        cls, layers: str | Iterable[str] | None = None, url: str | None = None, timeout: float = DEFAULT_TIMEOUT
    ) -> "ReasonerConfig":
        if not timeout > 0:
            raise InputError("the timeout must be a number of seconds above 0")
        names = [name.strip() for name in layers.split(",") if name.strip()] if isinstance(layers, str) else layers
        return cls((*local_layers(names), *([] if url is None else [Remote(url)])), min(timeout, _FOR_EVER))

    def deadline(self) -> Deadline:
        return Deadline.after(self.timeout)
