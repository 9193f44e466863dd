"""Where runs are made: in this process, on this machine's cores, or on a Dask cluster.

Each takes runs from an iterator a few at a time, so memory does not grow with their number.
"""

import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from itertools import islice

from moo.experiments.plan import Cell
from moo.experiments.trial import Failure, Outcome, perform

Trial = tuple[Cell, int]
Stopped = Callable[[], bool]
Arrivals = Generator[Outcome | Failure, None, None]

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_CONNECT_SECONDS = 10


def cores() -> int:
    """Those that this process may use, which in a container can be fewer than the machine has."""
    from joblib import cpu_count

    return int(cpu_count())


def in_this_process(trials: Iterator[Trial], stopped: Stopped) -> Arrivals:
    for trial in trials:
        if stopped():
            return
        yield perform(*trial)


def in_processes(trials: Iterator[Trial], stopped: Stopped, workers: int) -> Arrivals:
    """When a worker dies, each run that was under way is tried alone, to find the one to blame."""
    while suspects := (yield from _in_pool(trials, stopped, workers)):
        for cell, seed in suspects:
            if (yield from _in_pool(iter([(cell, seed)]), stopped, 1)):
                yield Failure(cell.key, seed, "Its process died, from a crash or a lack of memory.")


def on_cluster(trials: Iterator[Trial], stopped: Stopped, address: str) -> Arrivals:
    """The scheduler gives the runs of a lost worker to the others."""
    try:
        from distributed import Client
    except ImportError:
        raise ValueError(
            'A scheduler needs Dask. In a clone, install it with: pip install ".[dask]"'
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(
            f"No Dask scheduler answers at {address} ({error}). Start one, or check the address, "
            "which looks like tcp://127.0.0.1:8786."
        ) from None
    with client:
        threads, seen = 0, time.monotonic()

        def window() -> int:
            """Follows the cluster as workers come and go, and gives up on one that stays empty."""
            nonlocal threads, seen
            if not threads or time.monotonic() - seen > 1:
                if client.status != "running":
                    raise ValueError(f"The scheduler at {address} is gone. Start it, and run this again.")
                if threads := sum(client.nthreads().values()):
                    seen = time.monotonic()
                elif time.monotonic() - seen > 6 * _CONNECT_SECONDS:
                    raise ValueError(f"The scheduler has no workers. Start some: dask worker {address}")
            return 2 * max(threads, 1)

        yield from _drain(client.get_executor(pure=False), trials, stopped, window)


def _in_pool(
    trials: Iterator[Trial], stopped: Stopped, workers: int
) -> Generator[Outcome | Failure, None, list[Trial]]:
    # A pool of our own and not `joblib.Parallel`'s shared one, so that a cancel ends nobody else's work.
    from joblib.externals.loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(workers, initializer=_end_with, initargs=(os.getpid(),), env=_ONE_THREAD)
    try:
        return (yield from _drain(pool, trials, stopped, lambda: workers + 1))
    finally:
        pool.shutdown(kill_workers=True)


def _drain(
    executor: Executor, trials: Iterator[Trial], stopped: Stopped, window: Callable[[], int]
) -> Generator[Outcome | Failure, None, list[Trial]]:
    """Keeps `window()` runs under way. Returns those that were lost because the executor broke."""
    under_way: dict[Future[Outcome | Failure], Trial] = {}
    lost: list[Trial] = []
    while not stopped():
        for trial in islice(trials, 0 if lost else max(window() - len(under_way), 0)):
            try:
                under_way[executor.submit(perform, *trial)] = trial
            except BrokenExecutor:
                lost.append(trial)
        if not under_way:
            return lost
        for future in wait(under_way, timeout=0.1, return_when=FIRST_COMPLETED).done:
            cell, seed = under_way.pop(future)
            try:
                arrived = future.result()
            except BrokenExecutor:
                lost.append((cell, seed))
                continue
            except Exception as error:  # as when a function cannot be sent, or kills every Dask worker
                arrived = Failure(cell.key, seed, f"{type(error).__name__}: {error}")
            yield arrived
    return []


def _end_with(parent: int) -> None:
    """A worker must not outlive an experiment that was killed. Ctrl+C is for the experiment to answer."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":  # on Windows a launcher may stand between the two
        threading.Thread(target=watch, daemon=True).start()
