"""An experiment under way: it can be watched and cancelled from another thread."""

import time
from collections.abc import Callable, Iterator
from contextlib import closing
from itertools import chain
from typing import Protocol

from moo.experiments.executors import Arrivals, Stopped, Trial
from moo.experiments.plan import Cell, Plan
from moo.experiments.results import Results
from moo.experiments.trial import Failure, Outcome

Execute = Callable[[Iterator[Trial], Stopped], Arrivals]


class Store(Protocol):
    def get(self, cell: Cell, seed: int) -> Outcome | None: ...

    def put(self, outcome: Outcome) -> None: ...


class Job:
    """Starts with the runs that `store` has already, and gives it each new one as that arrives."""

    def __init__(self, plan: Plan, store: Store | None = None) -> None:
        self.plan, self._store = plan, store
        self._arrived: dict[tuple[str, int], Outcome | Failure] = {}
        self._cost_left, self._cost_done = plan.cost, 0
        self._first: float | None = None
        self._pace: float | None = None  # seconds an evaluation
        for cell, seed in plan if store else ():
            if store and (outcome := store.get(cell, seed)):
                self._arrived[cell.key, seed] = outcome
                self._cost_left -= cell.cost
        self.resumed = len(self._arrived)

    @property
    def done(self) -> int:
        return len(self._arrived)

    @property
    def left(self) -> int:
        return len(self.plan) - self.done

    @property
    def seconds_left(self) -> float | None:
        return None if self._pace is None else self._pace * self._cost_left

    def results(self) -> Results:
        """Those so far."""
        return Results(self.plan, self._arrived.copy())

    def run(self, execute: Execute, stopped: Stopped = lambda: False) -> Arrivals:
        """Makes the missing runs, and yields each once it is stored."""
        missing = ((cell, seed) for cell, seed in self.plan if (cell.key, seed) not in self._arrived)
        if (first := next(missing, None)) is None:
            return
        with closing(execute(chain([first], missing), stopped)) as arrivals:
            for arrived in arrivals:
                if self._store and isinstance(arrived, Outcome):
                    self._store.put(arrived)
                self._arrived[arrived.key, arrived.seed] = arrived
                self._time(self.plan.distinct[arrived.key].cost)
                yield arrived

    def _time(self, cost: int) -> None:
        self._cost_left -= cost
        if self._first is None:  # the first run also paid for starting and compiling
            self._first = time.monotonic()
        else:
            self._cost_done += cost
            self._pace = (time.monotonic() - self._first) / self._cost_done


def time_left(seconds: float | None) -> str:
    """
    >>> time_left(4.2), time_left(200), time_left(9000)
    ('about 5 s left', 'about 3 min left', 'about 2.5 h left')
    """
    if seconds is None:
        return "starting"
    if seconds < 90:
        return f"about {seconds // 1 + 1:.0f} s left"
    return f"about {seconds / 60:.0f} min left" if seconds < 5400 else f"about {seconds / 3600:.1f} h left"
