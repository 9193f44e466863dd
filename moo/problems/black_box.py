"""A problem that is somebody's Python function, which may be slow, noisy or fail."""

from abc import abstractmethod
from collections.abc import Iterator
from contextlib import closing
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from moo.core import progress
from moo.core.arrays import Floats, as_rows
from moo.core.calls.evaluation_log import Outcome
from moo.core.calls.workers import Job, Raised, Workers
from moo.core.messages import quote
from moo.core.problem import Evaluated, Problem

_PARTS = 16  # of a batch that a vectorized function evaluates in parallel, however many workers there are
CATCH_ADVICE = "To count an exception as a failed evaluation and go on, make the problem with catch=True."


class BlackBox(Problem):
    """Evaluates a batch in jobs, so that each result can be recorded as it arrives."""

    workers: Workers
    vectorized: bool  # whether one call takes many solutions
    catch: bool  # whether an exception counts as a failed evaluation
    column_signs: Floats | None = None  # of the objectives and the constraints, if any is maximised

    @property
    def has_workers(self) -> bool:  # type: ignore[override]
        return self.workers.parallel

    @abstractmethod
    def arguments(self, X: Floats) -> list[Any]:
        """What the functions are called with: one argument a row, or one in all if they are vectorized."""

    def argument(self, x: Floats) -> Any:
        """What they are called with for one solution."""
        return self.arguments(x[None])[0]

    def evaluate(self, X: ArrayLike) -> Floats:
        return self.objectives(as_rows(X, "X", self.n_var))  # which reports its progress row by row

    def evaluate_in_parts(self, X: Floats) -> Iterator[Evaluated]:
        parts = self.parts(X, self.workers.every_function, self.n_obj + self.n_con, counted=True)
        if (signs := self.column_signs) is None:
            return parts
        return (Evaluated(rows, values * signs, error) for rows, values, error in parts)

    def evaluate_one(self, x: Floats) -> Outcome:
        """As `evaluate_in_parts` for one solution, in this process. It reports no progress."""
        workers = self.workers
        result = workers.result_here(self.argument(x), workers.every_function, 1 if self.vectorized else None)
        if isinstance(result, Raised):
            return self._failure(result, self.n_obj + self.n_con)
        values = result[0] if len(result) == 1 else _joined(result)
        return values if self.column_signs is None else values * self.column_signs, ""

    def gathered(self, X: Floats, which: tuple[int, ...], columns: int, counted: bool = True) -> Floats:
        """The results of some of the functions, side by side."""
        values = np.empty((len(X), columns))
        for part in self.parts(X, which, columns, counted):
            values[part.rows] = part.values
        return values

    def parts(self, X: Floats, which: tuple[int, ...], columns: int, counted: bool) -> Iterator[Evaluated]:
        if not len(X):
            return iter(())
        if not self.workers.parallel:
            return self._here(X, which, columns, counted)
        if self.vectorized:
            return self._tables(X, which, columns, counted)
        return self._jobs(X, None, which, columns, counted, [])

    def _here(self, X: Floats, which: tuple[int, ...], columns: int, counted: bool) -> Iterator[Evaluated]:
        size, result_here = len(X) if self.vectorized else 1, self.workers.result_here
        for place, argument in enumerate(self.arguments(X)):
            rows = slice(None) if self.vectorized else place
            result = result_here(argument, which, size if self.vectorized else None)
            if not isinstance(result, Raised):
                yield Evaluated(rows, result[0] if len(result) == 1 else _joined(result))
            else:
                failure = self._failure(result, columns)
                if size > 1:  # one exception would fail all rows, so they are tried again one by one
                    for i in range(size):
                        for part in self._here(X[i : i + 1], which, columns, counted):
                            yield part._replace(rows=slice(i, i + 1))
                    return
                yield Evaluated(rows, *failure)
            progress.report(size if counted else 0)

    def _failure(self, raised: Raised, columns: int) -> Outcome:
        """Raises the exception, unless it counts as a failed evaluation."""
        if not (self.catch and raised.in_function):
            raise _with_advice(raised)
        return [np.nan] * columns, raised.cause

    def _tables(self, X: Floats, which: tuple[int, ...], columns: int, counted: bool) -> Iterator[Evaluated]:
        size = -(-len(X) // _PARTS)
        pieces = [slice(start, min(start + size, len(X))) for start in range(0, len(X), size)]
        alone: list[int] = []
        yield from self._jobs(X, pieces, which, columns, counted, alone)
        if alone:  # one exception would fail all the rows of its call, so these are tried again one by one
            yield from self._jobs(X, [slice(i, i + 1) for i in sorted(alone)], which, columns, counted, [])

    def _jobs(
        self,
        X: Floats,
        pieces: list[slice] | None,
        which: tuple[int, ...],
        columns: int,
        counted: bool,
        alone: list[int],
    ) -> Iterator[Evaluated]:
        if pieces is None:
            jobs = [Job(argument, which) for argument in self.arguments(X)]
        else:
            jobs = [Job(self.arguments(X[rows])[0], which, rows.stop - rows.start) for rows in pieces]
        errors: dict[int, Raised] = {}
        with closing(self.workers.results(jobs, stopped=errors.__len__)) as results:  # type: ignore[arg-type]
            for place, result in results:
                rows, count = (place, 1) if pieces is None else (pieces[place], jobs[place].rows or 1)
                if not isinstance(result, Raised):
                    yield Evaluated(rows, result[0] if len(result) == 1 else _joined(result))
                elif not (self.catch and result.in_function):
                    errors[place], count = result, 0
                elif isinstance(rows, slice) and count > 1:
                    alone += range(rows.start, rows.stop)
                    count = 0
                else:
                    yield Evaluated(rows, [np.nan] * columns, result.cause)
                progress.report(count if counted else 0)
        if errors:
            raise _with_advice(errors[min(errors)])


def as_switch(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be True or False, not {quote(value)}.")
    return bool(value)


def _with_advice(raised: Raised) -> BaseException:
    if raised.in_function:
        raised.error.add_note(CATCH_ADVICE)
    return raised.error


def _joined(results: list[Any]) -> Floats | list[float]:
    return [*results[0], *results[1]] if isinstance(results[0], list) else np.hstack(results)
