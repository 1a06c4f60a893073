"""What a server allows."""

import ipaddress
import secrets
from dataclasses import dataclass, field

from ontostore.limits import DEFAULT_LIMITS, Limits


@dataclass(frozen=True)
class Settings:
    host: str = "127.0.0.1"
    other_names: tuple[str, ...] = ()
    """Further host names of the server, as behind a proxy."""
    edit: bool = False
    upload_bytes: int = 100 * 1024**2
    """The largest request, and the largest uploaded document once it is decompressed."""
    rows: int = 1_000_000
    seconds: float = 30
    """The time limit for one query, or one question to the reasoner."""
    limits: Limits = DEFAULT_LIMITS
    job_seconds: float = 600
    """The time limit for other long work, such as normalizing."""
    origins: tuple[str, ...] = ()
    """The origins whose pages may send SPARQL queries."""
    token: str = field(default_factory=lambda: secrets.token_urlsafe(24), repr=False)

    @property
    def is_private(self) -> bool:
        """Whether only this machine can reach it."""
        return all(map(is_loopback, (self.host, *self.other_names)))


def ip_address(name: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(name.strip("[]"))
    except ValueError:
        return None


def is_loopback(name: str) -> bool:
    address = ip_address(name)
    return name == "localhost" if address is None else address.is_loopback
