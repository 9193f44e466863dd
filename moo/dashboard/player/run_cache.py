"""Runs and their frames, computed once for all visitors and kept within a memory budget."""

import threading
import time
from collections import OrderedDict
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache
from weakref import WeakValueDictionary

import numpy as np

from moo.core.problem import Problem
from moo.dashboard.player.cached_run import CachedRun
from moo.dashboard.player.frames import FrameSpec
from moo.dashboard.player.scheduler import Interrupt, holding
from moo.dashboard.state.setup import Setup
from moo.indicators.catalogue import INDICATORS
from moo.indicators.reference_frame import ReferenceFrame
from moo.runs.fork import Fork
from moo.runs.run import Run

RUN_BYTES = 64 * 2**20
CACHE_BYTES = 512 * 2**20
MAX_RUNS = 1000  # a class leaves thousands of short runs, which take more memory than their arrays
MEASURE_SECONDS = 0.25  # between sums of the runs' sizes

_cached_runs: OrderedDict[tuple[object, Run | None], CachedRun] = OrderedDict()
_starting: WeakValueDictionary[object, threading.Lock] = WeakValueDictionary()
_lock = threading.Lock()
_measured_at = 0.0


def lane_cached_run(setup: Setup, lane: int, interrupt: Interrupt = lambda: None) -> CachedRun:
    # A file can hold anything, so what comes from one is kept under a key that only its visitor has.
    opened = setup.opened_run(lane)
    key = setup.run_key(lane), opened
    with _lock:
        starting = _starting.setdefault(key, threading.Lock())
    # A lock for each run, since a first generation may wait for the compiler or for a slow function.
    with holding(starting, interrupt):
        found = _cached_runs.get(key) or _start(setup, lane, opened)
        _keep(key, found)
    return found


def _keep(key: tuple[object, Run | None], cached_run: CachedRun) -> None:
    global _measured_at
    with _lock:
        _cached_runs[key] = cached_run
        _cached_runs.move_to_end(key)
        if time.monotonic() < _measured_at + MEASURE_SECONDS:
            return
        _measured_at = time.monotonic()
        held = sum(each.nbytes for each in _cached_runs.values())
        # Four lanes must not push each other out.
        while len(_cached_runs) > (4 if held > CACHE_BYTES else MAX_RUNS):
            held -= _cached_runs.popitem(last=False)[1].nbytes


def forget_files(keep: Collection[Run]) -> None:
    """Drops the cached runs that play a run from a file, unless that is one of `keep`."""
    with _lock:
        for key, opened in list(_cached_runs):
            if opened is not None and opened not in keep:
                del _cached_runs[key, opened]


def _start(setup: Setup, lane: int, opened: Run | None) -> CachedRun:
    at, algorithm = setup.fork(lane), setup.lanes[lane]
    fork = None if at is None else Fork(at, algorithm)
    if opened is None:
        first = algorithm if at is None else setup.lanes[0]
        rows = setup.start and setup.start.X
        return CachedRun(Run(setup.problem, first, setup.seed, initial=rows, history_bytes=RUN_BYTES), fork)
    if at is None or (setup.run_key(lane) in setup.opened and opened.generation > at):
        return CachedRun(opened.branch(opened.generation))
    return CachedRun(opened.branch(min(at, opened.generation)), fork)


def whole_runs(setup: Setup, interrupt: Interrupt = lambda: None) -> list[Run]:
    """A copy of each lane's run, as far as the budget allows."""
    lanes = range(len(setup.lanes))
    return [lane_cached_run(setup, lane, interrupt).whole(setup.budget, interrupt) for lane in lanes]


def started_run(setup: Setup, lane: int) -> CachedRun | None:
    """The lane's run if the cache has it. It computes nothing."""
    key = setup.run_key(lane), setup.opened_run(lane)
    with _lock:
        return _cached_runs.get(key)


def stopped_setup(setup: Setup) -> Setup:
    """With the budget that its lanes have spent so far. It computes nothing, and may refuse."""
    found = [started_run(setup, lane) for lane in range(len(setup.lanes))]
    runs = [cached_run.run for cached_run in found if cached_run is not None]
    if len(runs) < len(found):
        raise ValueError("It was stopped before the first population was evaluated.")
    if setup.budget.unit == "generation":
        return replace(setup, cap=min(run.generation for run in runs))
    return replace(setup, cap=min(run.evaluations for run in runs))


def finish(setup: Setup, interrupt: Interrupt = lambda: None) -> None:
    """Computes every lane to the end of the budget, so that the reference frame is the final one."""
    for lane in range(len(setup.lanes)):
        lane_cached_run(setup, lane, interrupt).run_to(setup.budget.amount, setup.budget, interrupt)


def reference_frame(setup: Setup, interrupt: Interrupt = lambda: None) -> ReferenceFrame:
    """The one reference frame for all lanes. With no true front, it comes from their results."""
    conventions = setup.problem, setup.normalise, setup.reference_point
    fixed = _reference_frame(*conventions, ())
    if not fixed.depends_on_fronts or setup.problem.n_obj == 1:
        return fixed
    cached_runs = (lane_cached_run(setup, lane, interrupt) for lane in range(len(setup.lanes)))
    return _reference_frame(*conventions, tuple(each.result(setup.budget).tobytes() for each in cached_runs))


@lru_cache(maxsize=256)
def _reference_frame(
    problem: Problem, normalise: bool, point: tuple[float, ...] | None, fronts: tuple[bytes, ...]
) -> ReferenceFrame:
    arrays = [np.frombuffer(front).reshape(-1, problem.n_obj) for front in fronts]
    return ReferenceFrame(problem, arrays, normalise, point)


def frame_spec(setup: Setup, interrupt: Interrupt = lambda: None) -> FrameSpec:
    indicators, layer = setup.shown_indicators, setup.layer if setup.layer in setup.layers else ""
    # Gaps and a layer at once cannot be read.
    gaps = setup.marks_gaps and not layer and any(INDICATORS[name].marks_gaps for name in indicators)
    return FrameSpec(
        reference_frame(setup, interrupt), indicators, setup.shown_variables, setup.shown_chart, gaps, layer
    )
