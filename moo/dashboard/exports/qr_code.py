"""The QR code of a link, and what may keep a phone from using it."""

import ipaddress
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import urlsplit

import segno

MAX_LINK_BYTES = 2953  # what the largest QR code holds
DENSE_LINK_BYTES = 850  # beyond this a code has about a hundred squares a side, or more


@dataclass(frozen=True)
class QrCode:
    link: str
    picture: str | None  # a data address
    warnings: list[str]


@lru_cache(maxsize=16)
def qr_code(link: str) -> QrCode:
    """Black on white in every theme, since not every phone reads the reverse."""
    size, warnings = len(link.encode()), []
    if host := _local_host(link):
        warnings.append(
            f"Phones cannot open this link, because {host} means this computer only. "
            "Start with “moo --host 0.0.0.0”, and present from the address that it prints for others."
        )
    remedy = "Send the link itself instead."
    if size > MAX_LINK_BYTES:
        too_long = f"This link is too long for a QR code: {size:,} characters, and {MAX_LINK_BYTES:,} fit."
        return QrCode(link, None, [f"{too_long} {remedy}", *warnings])
    if size > DENSE_LINK_BYTES:
        warnings.append(f"This link is long, so its code may be too fine for the back rows. {remedy}")
    code = segno.make_qr(link, error="L", encoding="utf-8")  # the least correction gives the largest squares
    return QrCode(link, code.png_data_uri(dark="black", light="white"), warnings)


def _local_host(link: str) -> str | None:
    """The link's host, if each device takes that to mean itself."""
    try:
        host = urlsplit(link).hostname or ""
        if host == "localhost" or host.endswith(".localhost"):
            return host
        address = ipaddress.ip_address(host)
    except ValueError:
        return None
    return host if address.is_loopback or address.is_unspecified else None
