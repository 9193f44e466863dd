"""Adds the problems, algorithms and schemes of a user's Python file to the catalogues.

Only whoever starts the program names such a file. No page calls `load_file`.
"""

import threading
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from moo.algorithms import ALGORITHMS
from moo.files.plugins.entries import PluginEntry, findings
from moo.files.plugins.script import Script
from moo.problems import PROBLEMS
from moo.selection import SELECTIONS

_CATALOGUES: dict[str, dict[str, Any]] = {
    "problem": PROBLEMS,
    "algorithm": ALGORITHMS,
    "selection": SELECTIONS,
}
_loaded: dict[Script, list[PluginEntry]] = {}
_fingerprints: dict[Script, str] = {}
_lock = threading.RLock()  # a cluster's worker may have several threads


def load_file(path: str | PathLike[str]) -> list[tuple[str, str]]:
    """Run a Python file and add what it defines: all of it, or after a ValueError none.

    Returns the kind and the name of each addition. Loading a file again replaces what it added before.
    """
    return [(each.kind, each.name) for each in _load(Script.read(Path(path)))]


def scripts() -> tuple[Script, ...]:
    """The files as they were when they were loaded, for a worker to load again."""
    return tuple(_loaded)


def load_in_worker(wanted: Sequence[Script]) -> None:
    """Load these in a worker. On a cluster it may still hold those of an earlier experiment."""
    with _lock:
        if all(script in _loaded for script in wanted):
            return
        for script in [each for each in _loaded if each not in wanted]:
            _unload(script)
        for script in wanted:
            _load(script)


def fingerprint(kind: str, name: str) -> str | None:
    """For a loaded entry, a hash of the code behind it. None for any other."""
    script = _origin(kind, name)
    return _fingerprints[script] if script else None


def _load(script: Script) -> list[PluginEntry]:
    with _lock:
        if script in _loaded:
            return _loaded[script]
        for earlier in [each for each in _loaded if each.path == script.path]:
            _unload(earlier)
        found = findings(script, script.run())
        _check_names(script, found)
        for each in found:
            _CATALOGUES[each.kind][each.name] = each.entry
        _loaded[script], _fingerprints[script] = found, script.fingerprint()
        return found


def _unload(script: Script) -> None:
    del _fingerprints[script]
    for each in _loaded.pop(script):
        del _CATALOGUES[each.kind][each.name]


def _origin(kind: str, name: str) -> Script | None:
    owners = (s for s, found in _loaded.items() if any((f.kind, f.name) == (kind, name) for f in found))
    return next(owners, None)


def _check_names(script: Script, found: list[PluginEntry]) -> None:
    seen: dict[tuple[str, str], PluginEntry] = {}
    for each in found:
        if (first := seen.setdefault((each.kind, each.name), each)) is not each:
            owner = script.place(first.variable)
        elif each.name in _CATALOGUES[each.kind]:
            other = _origin(each.kind, each.name)
            owner = other.path.name if other else f"a built-in {each.kind}"
        else:
            continue
        raise ValueError(
            f"{script.place(each.variable)}: the name {each.name!r} is taken by {owner}. Choose another."
        )
