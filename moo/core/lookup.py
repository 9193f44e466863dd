"""Finding a name in a catalogue, and the error that suggests the nearest one."""

from collections.abc import Collection, Mapping
from difflib import get_close_matches
from typing import TypeVar

from moo.core import pymoo_extra
from moo.core.messages import quote

T = TypeVar("T")


def suggestion(name: object, known: Collection[str]) -> str:
    """The nearest of the names, or of the titles where `known` is a catalogue: NSGA-II is nsga2.

    For a name of pymoo's when that is missing, it says what to install.
    """
    if hint := pymoo_extra.install_hint(name):
        return f" {hint}"
    entries = known.items() if isinstance(known, Mapping) else ()
    spellings = {entry.about.title.lower(): key for key, entry in entries if hasattr(entry, "about")}
    spellings |= {key.removeprefix(pymoo_extra.PREFIX): key for key in known} | {key: key for key in known}
    nearest = get_close_matches(str(name).lower()[:80], spellings, n=1)
    return f" Did you mean {spellings[nearest[0]]!r}?" if nearest else ""


def unknown(kind: str, name: object, known: Collection[str]) -> ValueError:
    """The error for a name that is not among `known`, with the nearest one as a suggestion."""
    remedy = f"Choose from: {', '.join(known)}." if known else "There are none here, so leave it out."
    return ValueError(f"Unknown {kind} {quote(name)}.{suggestion(name, known)} {remedy}")


def look_up(kind: str, name: object, catalogue: Mapping[str, T]) -> T:
    if not isinstance(name, str) or name not in catalogue:
        raise unknown(kind, name, catalogue)
    return catalogue[name]
