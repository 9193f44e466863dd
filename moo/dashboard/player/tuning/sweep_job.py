"""A sweep's runs, made in the background in the order in which the visitor needs them."""

import threading
import time
from collections.abc import Hashable, Iterator
from contextlib import closing, suppress
from itertools import islice

import numpy as np

from moo.core.errors import cause
from moo.dashboard.player.baseline import is_users_function
from moo.dashboard.player.scheduler import GIVING_WAY_SECONDS, SCHEDULER, TURN_SECONDS
from moo.dashboard.player.tuning.sweep import COARSE_VALUES, FRESH_SEEDS, SEEDS, Sweep
from moo.dashboard.state.setup import Budget
from moo.experiments.analysis.sweep import Response
from moo.experiments.duration import processor_seconds, runs_users_code
from moo.experiments.execution.pool import WorkerPool
from moo.experiments.execution.trial import Failure, Progress, ResumableRun, RunResult, Trial
from moo.experiments.plan import Plan
from moo.experiments.results import Results

MAX_UNASKED_SECONDS = 60
UNWATCHED_SECONDS = 10  # after which the work stops. So it ends when its tab is closed or its page is left


class SweepJob:
    """First a coarse curve, then the fronts for dragging, the other seeds, and the best value's check."""

    def __init__(self, sweep: Sweep, pool: WorkerPool, owner: Hashable) -> None:
        self.sweep, self._pool, self._owner = sweep, pool, owner
        self.approved = False  # whether the visitor has agreed to wait
        self.error = ""
        self._arrived: dict[tuple[str, int], RunResult | Failure] = {}
        self._check: Plan | None = None
        self._best: float | None = None
        self._threads: list[threading.Thread] = []
        self._watched_until = 0.0
        self._move_to(sweep.setup.budget)

    @property
    def calls_users_code(self) -> bool:
        return is_users_function(self.sweep.setup.problem) or any(
            map(runs_users_code, self.sweep.plan.cells[:1])
        )

    @property
    def is_finished(self) -> bool:
        return bool(self.error) or not self._missing()

    @property
    def runs_arrived(self) -> int:
        return len(self._arrived)

    def results(self, plan: Plan) -> Results:
        """Those of `plan` so far."""
        found = {(cell.key, seed): self._arrived.get((cell.key, seed)) for cell, seed in plan}
        return Results(plan, {run: result for run, result in found.items() if result})

    def response(self) -> Response:
        sweep = self.sweep
        return Response(self.results(sweep.plan), {sweep.name: list(sweep.curve)}, sweep.indicator)

    def best(self) -> float | None:
        """The value with the best median, once the curve is whole. A tie goes to the default."""
        response, sweep = self.response(), self.sweep
        if len(response.results.arrived) < len(sweep.plan) or not sweep.curve:
            return None
        sign = 1 if response.cells[0].better(sweep.indicator) == "lower" else -1
        losses = dict(
            zip(sweep.curve, np.nan_to_num(sign * response.quartiles()[:, 1], nan=np.inf), strict=True)
        )
        return min(losses, key=lambda value: (losses[value], value != sweep.slider.default))

    def check(self) -> Results | None:
        """Of the best value against the default; None while there is no other value to check."""
        default = self.sweep.slider.default
        if self._best is None and default in self.sweep.curve:
            best = self.best()
            self._check = None if best in (None, default) else self.sweep.check(best or 0)
            self._best = best
        return None if self._check is None else self.results(self._check)

    def seconds_left(self, seconds_a_run: float | None = None) -> float:
        """A rough guess. It uses the time of the runs so far, unless that of one run is given."""
        results = self.results(self.sweep.plan)
        left = len(results.plan) - len(results.arrived)
        timed = [run.seconds for run in results.arrived.values() if isinstance(run, RunResult)]
        if seconds_a_run is None and len(timed) >= COARSE_VALUES:
            seconds_a_run = float(np.median(timed))  # not the mean, since a first run may compile
        total = processor_seconds(results) if seconds_a_run is None else seconds_a_run * left
        return total * (1 + 2 * FRESH_SEEDS / max(len(results.plan), 1)) / self._pool.each

    def show(self, moment: Budget) -> None:
        """Takes the point of the run at which the player is paused."""
        if moment != self._moment:
            self._move_to(moment)
        for cell, seed in self._missing():
            if known := self._pool.memory and self._pool.memory.get(cell, seed):
                self._arrived[cell.key, seed] = known

    def keep_going(self) -> None:
        """Starts or continues the work, for the next few seconds."""
        self._watched_until = time.monotonic() + UNWATCHED_SECONDS
        if self.is_finished or any(thread.is_alive() for thread in self._threads):
            return
        # A worker takes seconds to start, so a server with nothing else to do makes the coarse curve itself.
        idle = not (self._pool.experiments or SCHEDULER.is_crowded or self.calls_users_code)
        own = [
            (cell, seed) for cell, seed in self._coarse() if idle and (cell.key, seed) not in self._arrived
        ]
        self._threads = [
            threading.Thread(target=work, args=(own,), daemon=True)
            for work in (self._work_here, self._work_in_pool)
        ]
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        self._watched_until = 0

    def _stopped(self) -> bool:
        return time.monotonic() > self._watched_until

    def _coarse(self) -> Iterator[Trial]:
        return islice(self.sweep.trials(self.sweep.curve), COARSE_VALUES)

    def _missing(self) -> list[Trial]:
        missing = [trial for run, trial in self._wanted.items() if run not in self._arrived]
        if missing or (check := self.check()) is None:
            return missing
        return [(cell, seed) for cell, seed in check.plan if (cell.key, seed) not in self._arrived]

    def _move_to(self, moment: Budget) -> None:
        sweep = self.sweep
        # The runs up to the moment that the player shows.
        self.previews = sweep.curve if moment == sweep.budget else sweep.cells(moment)
        trials = *self._coarse(), *sweep.trials(self.previews), *sweep.trials(sweep.curve, SEEDS)
        self._wanted = {(cell.key, seed): (cell, seed) for cell, seed in trials}
        self._moment = moment

    def _work_in_pool(self, left_out: list[Trial]) -> None:
        others = {(cell.key, seed) for cell, seed in left_out}
        try:
            while not self._stopped():
                trials = [(cell, seed) for cell, seed in self._missing() if (cell.key, seed) not in others]
                if not trials:
                    return
                self._execute(trials)
        except Exception as error:  # a thread has nobody else to tell
            self.error = cause(error)

    def _execute(self, trials: list[Trial]) -> None:
        """Ends early if the player moves, since the fronts for its new position come first."""
        moment = self._moment
        events = self._pool.execute(
            iter(trials), lambda: self._stopped() or moment != self._moment, self._owner
        )
        with closing(events):
            for event in events:
                if not isinstance(event, Progress):
                    self._arrived[event.key, event.seed] = event

    def _work_here(self, trials: list[Trial]) -> None:
        def interrupt() -> None:
            if self._stopped():
                raise InterruptedError

        with suppress(InterruptedError):
            for cell, seed in trials:
                run, result = ResumableRun(cell, seed), None
                try:
                    measure = cell.scoring.measure(cell.problem)
                    while result is None:
                        interrupt()
                        with SCHEDULER.turn(GIVING_WAY_SECONDS, interrupt):
                            result = run.advance(TURN_SECONDS, measure)
                except InterruptedError:
                    raise
                except (Exception, SystemExit) as error:  # a user's algorithm can raise anything
                    self._arrived[cell.key, seed] = Failure(cell.key, seed, cause(error))
                    continue
                self._arrived[cell.key, seed] = result
                if self._pool.memory:
                    self._pool.memory.put(result)
