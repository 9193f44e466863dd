"""The runs that a visitor has seen on a page: the baseline to compare with, and the way back."""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from moo.algorithms import ALGORITHMS
from moo.algorithms.algorithm import Algorithm
from moo.core.parameter import Value
from moo.dashboard.state.histories import HistoryLane
from moo.dashboard.state.setup import BUDGETS, Setup, as_branch

MAX_UNDOS = 100


class _Runs(NamedTuple):
    """The fields of a set-up that make other runs of the same problem."""

    lanes: tuple[Algorithm[Any], ...]
    forks: tuple[tuple[int, int], ...]
    seed: int


@dataclass
class Changes:
    """The baseline is the pinned runs, or else those before the last change."""

    _subject: object = None  # the problem, the number of lanes and the histories. No baseline outlasts these
    _seen: deque[_Runs] = field(default_factory=lambda: deque(maxlen=MAX_UNDOS + 1))  # the last is on show
    _pinned: _Runs | None = None

    @property
    def pinned(self) -> bool:
        return self._pinned is not None

    @property
    def can_undo(self) -> bool:
        return len(self._seen) > 1

    def record(self, setup: Setup) -> None:
        """Takes the set-up that is about to be shown."""
        subject, runs = _subject(setup), _runs(setup)
        if subject != self._subject:
            self._subject, self._pinned = subject, None
            self._seen.clear()
        if not self._seen or runs != self._seen[-1]:
            self._seen.append(runs)

    def is_latest(self, setup: Setup) -> bool:
        """Whether its runs are the last that were recorded."""
        return _subject(setup) == self._subject and _runs(setup) == self._seen[-1]

    def baseline(self, setup: Setup) -> Setup | None:
        """With the budget and the views of `setup`."""
        runs = self._pinned or (self._seen[-2] if self.can_undo else None)
        if runs is None:
            return None
        unit = setup.budget.unit
        budget: dict[str, Any] = {"align": unit, BUDGETS[unit].name: setup.budget.amount}
        return replace(setup, **runs._asdict(), **budget)

    def pin(self, pinned: bool) -> None:
        self._pinned = self._seen[-2] if pinned and self.can_undo else None

    def undo(self, setup: Setup) -> Setup:
        if not self.can_undo:
            return setup
        self._seen.pop()
        return replace(setup, **self._seen[-1]._asdict())


def _subject(setup: Setup) -> object:
    return setup.problem, len(setup.lanes), [setup.lanes[n] for n in sorted(setup.history_lanes)]


def _runs(setup: Setup) -> _Runs:
    return _Runs(setup.lanes, setup.forks, setup.seed)


def with_lanes(setup: Setup, lanes: Iterable[Algorithm[Any]]) -> Setup:
    """A branch takes only as much of its new algorithm as can change in the middle of a run."""
    wanted = list(lanes)
    possible = (
        lane if setup.fork(n) is None else as_branch(wanted[0], lane) for n, lane in enumerate(wanted)
    )
    return replace(setup, lanes=tuple(possible))


def with_value(setup: Setup, lanes: Iterable[int], name: str, value: Value) -> Setup:
    """With a parameter changed in those of `lanes` that have it. A ValueError says why it cannot be."""
    algorithms = list(setup.lanes)
    for lane in lanes:
        if name in algorithms[lane].parameters:
            algorithms[lane] = algorithms[lane].changed(**{name: value})
            algorithms[lane].check(setup.problem)
    return with_lanes(setup, algorithms)


def default_values(algorithm: Algorithm[Any]) -> dict[str, Value]:
    """Those of the catalogue's entry, which for a variant differ from the declared ones."""
    return ALGORITHMS.get(algorithm.about.name, algorithm).values


def with_defaults(setup: Setup) -> Setup:
    """Several lanes keep their schemes, since those are usually what is being compared."""

    def reset(lane: Algorithm[Any]) -> Algorithm[Any]:
        if isinstance(lane, HistoryLane):
            return lane
        values = default_values(lane)
        if len(setup.lanes) > 1:
            values.pop("selection", None)
        try:
            lane.changed(**values).check(setup.problem)
        except ValueError:  # the defaults do not suit this problem
            return lane
        return lane.changed(**values)

    return with_lanes(setup, map(reset, setup.lanes))
