"""A run: one algorithm on one problem from one seed, a generation at a time."""

import copy
import math
import warnings
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from functools import partial
from numbers import Integral
from os import PathLike
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike

from moo.algorithms import get_algorithm
from moo.algorithms.algorithm import Algorithm
from moo.algorithms.context import BudgetSpent
from moo.core.arrays import Floats
from moo.core.calls.evaluation_log import EvaluationLog
from moo.core.messages import quote
from moo.core.parameter import SEED, Parameter
from moo.core.population import Population
from moo.core.problem import Problem
from moo.core.progress import report
from moo.core.record import Scene
from moo.indicators.catalogue import choose_indicators
from moo.indicators.inputs import as_reference_point
from moo.indicators.reference_frame import ReferenceFrame
from moo.problems import get_problem, is_users_code
from moo.runs import saved
from moo.runs.explanation import Explanation
from moo.runs.explanation.ancestry import ancestry
from moo.runs.history import Generation, History
from moo.runs.initial import initial_rows
from moo.runs.journal import Journal
from moo.runs.notebook_display import run_html
from moo.runs.progress_bar import Stop, progress_bar
from moo.runs.replay import Algorithms, LostGeneration, Replayer, algorithm_of
from moo.runs.stepper import Stepper
from moo.runs.tables import front_columns

if TYPE_CHECKING:
    import pandas as pd

_GENERATION = Parameter("generation", 0, "Generation", "The generation to reach", high=10**9)
_EVALUATIONS = Parameter("evaluations", 0, "Evaluations", "The evaluations to spend", high=10**12)
_DEPTH = Parameter("depth", 8, "Depth", "How many ancestors to trace", low=1, high=100)
_HISTORY_BYTES = Parameter("history_bytes", 0, "History", "Memory for past generations", high=2**50)
SECONDS = Parameter("seconds", 0.0, "Seconds", "The time to go on for", high=1e9)


class Run:
    """Each generation is a pure function of the one before, the parameters, the seed and its number.

    >>> run = Run("zdt1", "nsga2", seed=1).until(generation=10)
    >>> run.evaluations, run[4].F.shape
    (1100, (100, 2))

    `initial` gives the first solutions, and the missing ones are drawn at random. `journal` names a file
    that gets each evaluation as it arrives, and from which the same run resumes after a crash. Past
    `history_bytes`, some generations are dropped, and replayed when they are asked for.
    """

    _journal: Journal | None
    _pending: EvaluationLog | None  # of the next generation, if it was begun and abandoned

    def __init__(
        self,
        problem: Problem | str,
        algorithm: Algorithm[Any] | str,
        seed: int = 1,
        *,
        initial: Any = None,
        journal: str | PathLike[str] | None = None,
        history_bytes: int = 2**30,
    ) -> None:
        problem, seed = as_problem(problem), int(SEED.check(seed))
        algorithm = algorithm if isinstance(algorithm, Algorithm) else get_algorithm(algorithm)
        algorithm.check(problem)
        budget = int(_HISTORY_BYTES.check(history_bytes))
        if note := algorithm.workers_note(problem):
            warnings.warn(note, stacklevel=2)
        rows = None if initial is None else initial_rows(initial, problem, algorithm.pop_size)
        self._begin(Stepper(problem, seed, rows), {0: algorithm}, "")
        if journal is not None:
            self._journal, self._records = Journal(journal, problem, algorithm, seed, rows), True
        self._adopt(History(self._make(None), budget, self._pending))
        self._report_first_error()

    def _begin(self, stepper: Stepper, algorithms: Algorithms, read_only_reason: str) -> None:
        self.problem, self.seed, self._stepper = stepper.problem, stepper.seed, stepper
        self._algorithms = algorithms
        self._read_only_reason = read_only_reason  # why a run from a file cannot step
        self._records = is_users_code(self.problem)  # whether evaluations are logged
        self._journal, self._pending = None, None

    def _adopt(self, history: History) -> None:
        self._history, self._pending = history, None
        self._replayer = Replayer(history, self._stepper, self._algorithms, self._read_only_reason)

    @property
    def algorithm(self) -> Algorithm[Any]:
        """The algorithm that makes the next generation."""
        return self._algorithms[max(self._algorithms)]

    @property
    def algorithms(self) -> dict[int, Algorithm[Any]]:
        """The first algorithm and each branch's, by the first generation that it makes."""
        return dict(self._algorithms)

    @property
    def generation(self) -> int:
        return self._history.latest.number

    @property
    def evaluations(self) -> int:
        return self._history.latest.evaluations

    @property
    def nbytes(self) -> int:
        """The memory that the history's arrays take."""
        return self._history.nbytes

    @property
    def first_error(self) -> str | None:
        """The cause of the first exception that was counted as a failed evaluation, if there was one."""
        return self._history.first_error[1] if self._history.first_error else None

    def step(self) -> Self:
        """Make one more generation."""
        self._append(self._make(self._history.latest))
        return self

    def until(
        self,
        generation: int | None = None,
        evaluations: int | None = None,
        *,
        seconds: float | None = None,
        progress: bool = False,
    ) -> Self:
        """Step up to `generation`, as far as `evaluations` allow, or for `seconds`, whichever comes first.

        A run that is already there or beyond stays as it is. When the time is up, the generation under way
        is finished. `progress` shows a bar on standard error.
        """
        given = (_GENERATION, generation), (_EVALUATIONS, evaluations), (SECONDS, seconds)
        if all(value is None for _, value in given):
            raise ValueError(
                "Say when to stop: until(generation=250), until(evaluations=25_000) or until(seconds=60)."
            )
        stop = Stop(*(math.inf if value is None else float(limit.check(value)) for limit, value in given))
        if stop.evaluations < (first := self._history.evaluations[0]):
            raise ValueError(
                f"evaluations must be at least {first:,}, the first population, not {evaluations}."
            )
        cost = self.algorithm.cost(self.problem)
        with progress_bar(stop, lambda: (self.generation, self.evaluations)) if progress else nullcontext():
            while self.generation < stop.generation and self.evaluations + cost <= stop.evaluations:
                resuming = self._journal and self._journal.goes_beyond(self.generation + 1)
                if stop.elapsed >= stop.seconds and not resuming:
                    break
                try:
                    following = self._make(self._history.latest, stop.evaluations)
                except BudgetSpent:
                    break
                if following.evaluations > stop.evaluations:
                    break
                self._append(following)
                report(rows=0)
        return self

    def __getitem__(self, generation: int) -> Generation:
        """Generation 0 is the first population, and -1 the latest."""
        if not isinstance(generation, Integral) or not -len(self) <= generation < len(self):
            raise NoSuchGeneration(
                f"generation must be a whole number from 0 to {self.generation}, not {quote(generation)}. "
                "Use until() to go further."
            )
        return self._replayer.generation(generation % len(self))

    def first_readable(self, generation: int) -> int:
        """`generation`, or the next one that is held if it was dropped and no replay brings it back."""
        try:
            return generation if generation > self.generation else self[generation].number
        except LostGeneration:
            return self._history.at_or_after(generation).number

    def generation_at(self, evaluations: int) -> int:
        """The last generation so far that had spent at most `evaluations`; 0 if none had."""
        return max(bisect_right(self._history.evaluations, int(_EVALUATIONS.check(evaluations))) - 1, 0)

    def __len__(self) -> int:
        return self.generation + 1

    def __iter__(self) -> Iterator[Generation]:
        wanted, warned = 0, False
        for number in range(len(self)):
            if number < wanted:
                continue
            try:
                yield self[number]
            except LostGeneration as error:
                wanted = self._history.at_or_after(number).number
                if not warned:
                    warnings.warn(f"Some generations are left out: {error}", stacklevel=2)
                    warned = True

    def front(self) -> Population:
        """The result: feasible and nondominated, from the archive where there is one."""
        return self[-1].front()

    def table(self) -> "pd.DataFrame":
        """The front's objectives, variables and constraints, in their author's names, signs and types.

        Row for row it is `front()`, so `moo.choose(run.front().F)` is one of its rows.

        >>> list(Run("srn", "nsga2").until(generation=5).table())
        ['f1', 'f2', 'x1', 'x2', 'g1', 'g2']
        """
        import pandas as pd

        front = self.front()
        columns = dict(front_columns(self.problem, front, self.constraints(front)))
        # Among texts, pandas would turn the option None into NaN.
        with_none = {
            name: pd.Series(values, dtype=object)
            for name, values in columns.items()
            if values.dtype == object and any(each is None for each in values)
        }
        return pd.DataFrame(columns | with_none)

    def constraints(self, solutions: Population) -> Floats:
        """The constraints of some of this run's solutions, feasible where all are at most 0.

        A user's function is not called: the values are the recorded ones, and NaN where none is kept.
        """
        problem = self.problem
        if not problem.n_con:
            return np.empty((len(solutions), 0))
        if not self._records and not np.isnan(solutions.X).any():  # a history may lack the variables
            return problem.constraints(solutions.X)
        return self._history.recorded(solutions, problem.n_obj + problem.n_con)[:, problem.n_obj :]

    def indicators(
        self,
        names: Sequence[str] | None = None,
        *,
        normalise: bool | None = None,
        reference_point: ArrayLike | None = None,
    ) -> "pd.DataFrame":
        """A row a generation: `generation`, `evaluations`, and each indicator that the problem allows.

        `normalise` defaults to the problem's choice. `reference_point` is in raw objectives, and it and
        the scores have the signs that the problem was given in. With no true front it defaults to just
        beyond this run's final front, so give one to compare runs. The table's `attrs` name it.
        """
        import pandas as pd  # a third of a second that most uses of the engine do not need

        if reference_point is not None:
            reference_point = as_reference_point(reference_point, self.problem.n_obj) * self.problem.signs
        final = [self.front().F]
        reference_frame = ReferenceFrame(self.problem, final, normalise, reference_point)
        chosen = choose_indicators(self.problem, names)
        rows = []
        for each in self:
            result = reference_frame.normalised(each.front())
            rows.append((each.number, each.evaluations, *(indicator.score(result) for indicator in chosen)))
        table = pd.DataFrame(rows, columns=["generation", "evaluations", *(i.about.name for i in chosen)])
        notes = (reference_frame.description(), reference_frame.cut_warning(final)) if "hv" in table else ()
        table.attrs = {**reference_frame.conventions, "notes": list(filter(None, notes))}
        return table

    def branch(self, generation: int, **parameters: object) -> "Run":
        """A new run that shares generations 0 to `generation`, and goes on with other parameters."""
        fork = self[generation]
        before = algorithm_of(self._algorithms, fork.number + 1)
        after = before.changed(**parameters)
        for name, declared in before.parameters.items():
            if not declared.live and before.values[name] != after.values[name]:
                raise ValueError(f"{name} cannot change in the middle of a run. Start a new run instead.")
        after.check(self.problem)
        branch = copy.copy(self)
        branch._algorithms = {first: each for first, each in self._algorithms.items() if first <= fork.number}
        if after != branch.algorithm:
            branch._algorithms[fork.number + 1] = after
        branch._journal = None
        branch._adopt(self._history.up_to(fork))
        return branch

    def explain(self, generation: int) -> Explanation:
        """How a generation was made: its one step, replayed with recording on.

        >>> Run("zdt1", "nsls").until(generation=3).explain(3)
        Explanation of generation 3: Parents, Offspring, Fronts, The cut, Survivors
        """
        made = self[generation]
        self._check_writable()
        return self._replayer.explanation(made)

    def ancestry(self, generation: int, row: int, depth: int = 8) -> Scene:
        """Arrows through up to `depth` ancestors of a row of `explain(generation).candidates`."""
        return ancestry(self.explain, self.__getitem__, generation, row, int(_DEPTH.check(depth)))

    def phase(self, generation: int) -> str | None:
        """The `Algorithm.phase` of a generation, under the parameters in force there. It replays nothing."""
        number = int(_GENERATION.check(generation))
        return algorithm_of(self._algorithms, number).phase(number)

    def save(self, path: str | PathLike[str], *others: "Run") -> None:
        """Write a file for `moo.load` or the dashboard. With `others` on this problem, it is a comparison."""
        for other in others:
            if not isinstance(other, Run):
                raise ValueError(f"Only runs can be saved together, not {quote(other)}.")
        saved.save(path, saved.Contents([run.as_saved() for run in (self, *others)]))

    def as_saved(self) -> saved.SavedRun:
        stepper = self._stepper
        return saved.SavedRun(
            self.problem, self.seed, self._algorithms, self._history, self._read_only_reason, stepper.initial
        )

    @classmethod
    def from_saved(cls, parts: saved.SavedRun) -> Self:
        run = cls.__new__(cls)
        run._begin(
            Stepper(parts.problem, parts.seed, parts.initial), parts.algorithms, parts.read_only_reason
        )
        run._adopt(parts.history)
        return run

    def __repr__(self) -> str:
        return f"Run({self.problem!r}, {self.algorithm!r}, seed={self.seed}) at generation {self.generation}"

    def _repr_html_(self) -> str:
        return run_html(self.problem, self.algorithm, self.seed, self[-1], bool(self._read_only_reason))

    def _make(self, previous: Generation | None, budget: float = math.inf) -> Generation:
        """The generation after the latest. If this is abandoned, the next try finds its results pending."""
        self._check_writable()
        number = previous.number + 1 if previous else 0
        self._pending = self._pending or self._empty_log()
        source = partial(self._journal.evaluate, number) if self._journal else None
        return self._stepper.make(self.algorithm, previous, self._pending, source, budget)

    def _append(self, generation: Generation) -> None:
        self._history.append(generation, self._pending)
        self._pending = None
        self._report_first_error()

    def _report_first_error(self) -> None:
        if self._history.first_error and self._history.first_error[0] == self.generation:
            warnings.warn(
                f"An evaluation raised {self.first_error}. This and any later exception count as failed "
                "evaluations, which rank last.",
                stacklevel=4 if self.generation else 3,
            )

    def _check_writable(self) -> None:
        if self._read_only_reason:
            raise ValueError(
                f"This run can be read, but not continued or explained. {self._read_only_reason}"
            )

    def _empty_log(self) -> EvaluationLog | None:
        return EvaluationLog.empty(self.problem.n_obj + self.problem.n_con) if self._records else None


class NoSuchGeneration(IndexError, ValueError):
    """A generation that the run has not reached."""


def as_problem(problem: Problem | str) -> Problem:
    if isinstance(problem, Problem):
        return problem
    if isinstance(problem, type) and issubclass(problem, Problem):
        raise ValueError(f"problem must be an instance, not a class. Write {problem.__name__}().")
    if callable(problem):
        raise ValueError(
            "A function needs bounds to be a problem. Write moo.from_function(f, lower=[0, 0], upper=[1, 1])."
        )
    if hasattr(problem, "xl"):
        raise ValueError("This looks like a problem of pymoo's. Write moo.from_pymoo(problem).")
    return get_problem(problem)
