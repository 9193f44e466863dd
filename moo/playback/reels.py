"""Runs and their frames, computed once for all visitors and kept within a memory budget."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from moo.algorithms.algorithm import Algorithm, Context
from moo.core.problem import Problem
from moo.core.record import Scene
from moo.explanation import Explanation
from moo.history import Generation
from moo.indicators.yardstick import Yardstick
from moo.playback.frames import Frame, Recipe, make_frame, next_shown
from moo.playback.setup import Budget, Setup
from moo.run import Run

RUN_BYTES = 64 * 2**20
CACHE_BYTES = 512 * 2**20
RECIPES_A_RUN = 3


@dataclass
class Reel:
    """A run, with the frames made from it so far."""

    run: Run
    fork: tuple[int, Algorithm[Any]] | None = None  # still to come: after that generation, this algorithm
    lock: threading.Lock = field(default_factory=threading.Lock)
    frames: dict[Recipe, dict[int, Frame]] = field(default_factory=dict)
    frame_bytes: int = 0
    explained: Explanation | None = None

    def explain(self, number: int, budget: Budget, interrupt: Callable[[], object]) -> Explanation:
        """How a generation was made, or the last one that the budget allows."""
        while True:
            interrupt()
            with self.lock:
                reached = self._reach(number, budget)
                if reached is not None:
                    if self.explained is None or self.explained.generation != reached:
                        self.explained = self.run.explain(reached)
                    return self.explained

    def ancestry(self, number: int, row: int) -> Scene:
        with self.lock:
            return self.run.ancestry(number, row)

    def generation(self, number: int) -> Generation | None:
        with self.lock:
            return self.run[number] if 0 <= number <= self.run.generation else None

    def advance(self, after: int, budget: Budget, recipe: Recipe) -> tuple[Frame | None, bool]:
        """Work towards the frame that follows generation `after`, by at most one new generation.

        Returns the frame once there is one, and whether the budget allows no more.
        """
        wanted = next_shown(after)
        with self.lock:
            reached = self._reach(wanted, budget)
            if reached is None:
                return None, False
            done = reached < wanted or budget == Budget("generation", reached)
            return (self._frame(reached, recipe) if reached > after else None), done

    def _reach(self, wanted: int, budget: Budget) -> int | None:
        """`wanted`, or as near as the budget allows. None if one more generation did not settle that."""
        if self.fork and self.fork[0] == self.run.generation:
            self.run, self.fork = self.run.branch(self.fork[0], **self.fork[1].values), None
        run, before = self.run, self.run.generation
        if budget.unit == "generation":
            wanted, evaluations = min(wanted, budget.amount), None
        else:
            evaluations = max(budget.amount, run[0].evaluations)
        if before < run.until(min(wanted, before + 1), evaluations).generation < wanted:
            return None
        return min(wanted, run.generation if evaluations is None else run.generation_at(evaluations))

    def _frame(self, number: int, recipe: Recipe) -> Frame:
        if recipe not in self.frames and len(self.frames) == RECIPES_A_RUN:
            oldest = self.frames.pop(next(iter(self.frames)))
            self.frame_bytes -= sum(frame.rows.nbytes for frame in oldest.values())
        frames = self.frames.setdefault(recipe, {})
        if number not in frames:
            frames[number] = make_frame(self.run[number], recipe, self.run.phase(number))
            self.frame_bytes += frames[number].rows.nbytes
        return frames[number]


_reels: OrderedDict[object, Reel] = OrderedDict()
_lock = threading.Lock()


def lane_reel(setup: Setup, lane: int) -> Reel:
    at = setup.fork(lane)
    first, fork = (setup.lanes[lane], None) if at is None else (setup.lanes[0], (at, setup.lanes[lane]))
    key = (setup.problem, first, setup.seed, fork)
    with _lock:
        found = _reels.get(key)
    # Started outside the lock, since a first generation may have to wait for the compiler.
    found = found or Reel(Run(setup.problem, first, setup.seed, history_bytes=RUN_BYTES), fork)
    with _lock:
        found = _reels.setdefault(key, found)
        _reels.move_to_end(key)
        held = sum(each.run.nbytes + each.frame_bytes for each in _reels.values())
        while held > CACHE_BYTES and len(_reels) > 4:  # four lanes must not push each other out
            _, dropped = _reels.popitem(last=False)
            held -= dropped.run.nbytes + dropped.frame_bytes
    return found


def yardstick(setup: Setup) -> Yardstick:
    """The one yardstick for all of a set-up's lanes."""
    seed = setup.seed if setup.problem.true_front() is None else 0
    return _yardstick(setup.problem, seed, setup.normalise, setup.reference)


def recipe(setup: Setup) -> Recipe:
    layer = setup.layer if setup.layer in setup.layers else ""
    rings = setup.marks_gaps and not layer  # both at once cannot be read
    return Recipe(yardstick(setup), setup.shown_indicators, setup.shown_variables, rings, layer)


@lru_cache(maxsize=64)
def _yardstick(problem: Problem, seed: int, normalise: bool, reference: tuple[float, ...]) -> Yardstick:
    # The population that runs of the default size start from, whatever the lanes' own sizes.
    first = Context(problem, seed, 0).sample(Algorithm.pop_size)
    return Yardstick(problem, first.F, normalise, reference or None)
