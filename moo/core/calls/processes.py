"""Worker processes that take lambdas and notebook functions, and that end with their parent.

A new Python process looks for modules in the working folder first. A `random.py` there would be run in
place of the standard library's, so the processes start with that search turned off.
"""

import os
import pickle
import signal
import threading
import time
from collections.abc import Callable, Mapping
from typing import Any

_IDLE_SECONDS = 120  # after which a process ends, and gives its memory back
_SAFE_PATH = "PYTHONSAFEPATH"
_environment_lock = threading.Lock()


def process_pool(
    size: int,
    initializer: Callable[..., None],
    arguments: tuple[object, ...],
    environment: Mapping[str, str] | None = None,
    niceness: int = 0,
) -> Any:
    """An executor whose processes each call `initializer(*arguments)` first.

    Its `shutdown(kill_workers=True)` ends them at once.
    """
    from joblib.externals.loky import ProcessPoolExecutor

    with _environment_lock:
        before = os.environ.get(_SAFE_PATH)
        os.environ[_SAFE_PATH] = "1"  # for the processes that track resources, which take no `env`
        try:
            if os.name == "posix":
                from multiprocessing import resource_tracker

                resource_tracker.ensure_running()
            return ProcessPoolExecutor(
                size, timeout=_IDLE_SECONDS, env={**(environment or {}), _SAFE_PATH: "1"},
                initializer=_start,
                initargs=(os.getpid(), before, niceness, pickle.dumps(initializer), arguments),
            )  # fmt: skip
        finally:
            _set_safe_path(before)


def _start(
    parent: int, safe_path: str | None, niceness: int, initializer: bytes, arguments: tuple[object, ...]
) -> None:
    """A worker must not outlive a parent that was killed. Ctrl+C is for the parent to answer."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _set_safe_path(safe_path)  # a user's function may start a script that imports from beside itself

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":  # on Windows a launcher may stand between the two, and there is no niceness
        os.nice(niceness)
        threading.Thread(target=watch, daemon=True).start()
    pickle.loads(initializer)(*arguments)  # only now, since importing its module takes a second of work


def _set_safe_path(value: str | None) -> None:
    if value is None:
        os.environ.pop(_SAFE_PATH, None)
    else:
        os.environ[_SAFE_PATH] = value
