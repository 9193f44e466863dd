"""A worker process: what happens inside it, and the handle that starts, follows and ends it."""

import gc
import math
import multiprocessing
import pickle
import time
from collections.abc import Callable, Sequence
from concurrent.futures import BrokenExecutor, wait
from dataclasses import dataclass, replace
from typing import Any

import cloudpickle  # type: ignore[import-untyped]

from moo.core.calls.processes import process_pool
from moo.core.errors import cause
from moo.core.progress import listening
from moo.experiments.execution.trial import Failure, ResumableRun, RunResult
from moo.experiments.plan import Cell
from moo.experiments.scoring import Measure
from moo.files import plugins
from moo.files.plugins.script import Script

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
REPORT_SECONDS = 0.5
MEASURES_KEPT = 64


@dataclass(frozen=True)
class SerialisedRun:
    """A run on its way to a worker or back. It is unpacked only once the user's files are loaded."""

    key: str
    seed: int
    scripts: Sequence[Script]
    pickled: bytes
    evaluations: int = 0


def serialise(cell: Cell, seed: int) -> SerialisedRun | Failure:
    key = cell.key
    try:
        return SerialisedRun(key, seed, plugins.scripts(), cloudpickle.dumps(ResumableRun(cell, seed)))
    except Exception as error:
        return Failure(key, seed, f"It cannot be sent to another process. {cause(error)}")


class Worker:
    """One process, which makes one run at a time. So a death is that run's, and a kill harms no other."""

    def __init__(self, niceness: int) -> None:
        self._reports, sender = multiprocessing.Pipe(duplex=False)
        self._executor = process_pool(1, _set_up_worker, (sender,), _ONE_THREAD, niceness)
        self.alive = True

    def resume(
        self,
        serialised: SerialisedRun,
        seconds: float,
        report: Callable[[int], None],
        unwanted: Callable[[], bool],
    ) -> SerialisedRun | RunResult | Failure:
        """As the function `resume`. If the run becomes `unwanted`, it comes back as it was."""
        try:
            future = self._executor.submit(resume, serialised, seconds)
            while True:
                done = wait([future], timeout=0.1).done
                while self._reports.poll():
                    report(self._reports.recv())
                if done:
                    return future.result()
                if unwanted():
                    self.end()
                    return serialised
        except Exception as error:
            self.end()
            died = "Its process died, from a crash or a lack of memory."
            return Failure(
                serialised.key, serialised.seed, died if isinstance(error, BrokenExecutor) else cause(error)
            )

    def end(self) -> None:
        self.alive = False
        self._executor.shutdown(kill_workers=True)


# The rest runs in the worker.

_sender: Any = None
_measures: dict[str, Measure] = {}


def resume(serialised: SerialisedRun, seconds: float = math.inf) -> SerialisedRun | RunResult | Failure:
    """Makes the run, or as much of it as fits in `seconds` and the generation then under way."""
    reported = time.monotonic()

    def report(evaluations: int) -> None:
        nonlocal reported
        if _sender and time.monotonic() - reported > REPORT_SECONDS:
            _sender.send(serialised.evaluations + evaluations)
            reported = time.monotonic()

    try:
        plugins.load_in_worker(serialised.scripts)
        run: ResumableRun = pickle.loads(serialised.pickled)
        with listening(report):
            ended = run.advance(seconds, _measure(run.cell))
        return ended or replace(serialised, pickled=cloudpickle.dumps(run), evaluations=run.evaluations)
    except (Exception, SystemExit) as error:
        return Failure(serialised.key, serialised.seed, cause(error))


def _measure(cell: Cell) -> Measure:
    """Kept from run to run, since it samples the true front."""
    if (measure := _measures.get(cell.key)) is None:
        if len(_measures) >= MEASURES_KEPT:
            _measures.clear()
        measure = _measures[cell.key] = cell.scoring.measure(cell.problem)
    return measure


def _set_up_worker(sender: Any) -> None:
    global _sender
    _sender = sender
    gc.freeze()  # so that collections, of which compiling causes many, skip the libraries
