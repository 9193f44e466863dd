"""Calls a user's functions for many solutions: here, in other processes, or on any executor."""

import pickle
import secrets
import threading
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import cloudpickle  # type: ignore[import-untyped]
import numpy as np

from moo.core import progress
from moo.core.calls.processes import process_pool
from moo.core.errors import cause
from moo.core.messages import quote
from moo.core.parameter import Parameter

_COUNT = Parameter("workers", 1, "Workers", "How many processes evaluate at once", low=1, high=1024)
_WAIT_SECONDS = 0.2  # between two reports of progress, at each of which the work may be abandoned


@dataclass(frozen=True)
class Function:
    """A user's function, and what turns its result into numbers before the function can change it."""

    call: Callable[..., Any]
    read: Callable[..., Any]


@dataclass(frozen=True)
class Job:
    """One solution, or for vectorized functions a table of them."""

    argument: Any  # an array, or a dict of keywords
    which: tuple[int, ...]  # the functions to call
    rows: int | None = None  # of the table


@dataclass(frozen=True)
class Raised:
    """The exception that ended a job."""

    error: BaseException
    cause: str
    in_function: bool = True  # otherwise the result could not be read, or the worker was lost

    def __reduce__(self) -> tuple[Any, ...]:
        """An exception that would not survive the way between two processes is sent as its text."""
        try:
            error = pickle.loads(cloudpickle.dumps(self.error))
            error.add_note(f"A worker raised it: {self.cause}")
        except Exception:
            error = RuntimeError(self.cause)
        return Raised, (error, self.cause, self.in_function)


Results = Generator[tuple[int, list[Any] | Raised], None, None]


class Workers:
    """`workers` is None for this process, a number of other processes, or an executor."""

    def __init__(self, functions: Sequence[Function], workers: int | Executor | None) -> None:
        if workers is not None and not hasattr(workers, "submit"):
            if isinstance(workers, str) or not np.isscalar(workers):
                raise ValueError(
                    f"workers must be a number of processes or an executor, not {quote(workers)}."
                )
            workers = None if _COUNT.check(workers) == 1 else int(workers)  # type: ignore[arg-type]
        elif hasattr(workers, "get_executor"):  # Dask's client, whose own futures are of another kind
            workers = workers.get_executor()  # type: ignore[union-attr]
        self._functions, self._workers = tuple(functions), workers
        self.every_function = tuple(range(len(functions)))  # as `Job.which` names them
        self._pool: Any = None
        self._lock = threading.Lock()

    @property
    def parallel(self) -> bool:
        return self._workers is not None

    def result_here(self, argument: Any, which: tuple[int, ...], rows: int | None) -> list[Any] | Raised:
        """The result of one job, in this process."""
        return _run(self._functions, argument, which, rows)

    def results(self, jobs: Sequence[Job], stopped: Callable[[], bool]) -> Results:
        """Each job's position, with a result for each of its functions, as soon as a worker ends it.

        Once `stopped` says so, no more jobs start. Those that are under way still arrive.
        """
        executor, shipped = self._executor(), _Shipped(self._functions)
        positions: dict[Future[Any], int] = {}
        try:
            for position, job in enumerate(jobs):
                if isinstance(self._workers, int):
                    positions[executor.submit(_run_in_own_process, job)] = position
                else:  # the token keeps Dask from answering a job with the result of an equal one
                    positions[executor.submit(_run_shipped, shipped, job, secrets.token_hex(8))] = position
        except BrokenExecutor as error:
            yield len(positions), self._lost(executor, error)
        waiting = set(positions)
        try:
            while waiting:
                done, waiting = wait(waiting, _WAIT_SECONDS, FIRST_COMPLETED)
                for future in sorted(done, key=positions.__getitem__):
                    try:
                        result = future.result()
                    except Exception as error:
                        result = self._lost(executor, error)
                    yield positions[future], result
                if stopped():
                    waiting = {each for each in waiting if not each.cancel()}
                progress.report(rows=0)
        finally:
            if [each for each in waiting if not each.cancel() and not each.done()]:
                self._discard(executor)  # the batch was abandoned, and nobody waits for these

    def _executor(self) -> Any:
        if not isinstance(self._workers, int):
            return self._workers
        with self._lock:
            if self._pool is None:
                self._pool = process_pool(self._workers, _receive, (_Shipped(self._functions).pickled,))
            return self._pool

    def _discard(self, executor: Any) -> None:
        """Ends our own pool. The next batch starts a new one."""
        with self._lock:
            if executor is self._pool:
                self._pool = None
                executor.shutdown(wait=False, kill_workers=True)

    def _lost(self, executor: Any, error: Exception) -> Raised:
        self._discard(executor)
        if isinstance(error, BrokenExecutor) or type(error).__name__ == "KilledWorker":
            words = (
                "A worker died while it evaluated your function, from a crash or a lack of memory. Finished "
                "evaluations are kept. To find the cause, run without workers."
            )
        else:
            words = f"The workers could not call your function. {cause(error)}. Try it without workers."
        lost = RuntimeError(words)
        lost.__cause__ = error
        return Raised(lost, words, in_function=False)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy in another process, as in an experiment, evaluates in that process."""
        return Workers, (self._functions, None)


class _Shipped:
    """The functions on their way to a worker. They are pickled only if the executor is not of threads."""

    def __init__(self, functions: Sequence[Function]) -> None:
        self.functions = functions

    @cached_property
    def pickled(self) -> bytes:
        try:
            return cloudpickle.dumps(self.functions)
        except Exception as error:
            raise ValueError(
                f"Your function cannot be sent to another process. {cause(error)}. Open files and "
                "connections inside the function, or give workers=ThreadPoolExecutor(4)."
            ) from error

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self.pickled,)


# The rest runs in the worker.

_received = b""


def _receive(pickled: bytes) -> None:
    global _received
    _received = pickled


@lru_cache(maxsize=1)
def _unpickled(pickled: bytes) -> _Shipped:
    return _Shipped(pickle.loads(pickled))


def _run_in_own_process(job: Job) -> list[Any] | Raised:
    return _run_shipped(_unpickled(_received), job, "")


def _run_shipped(shipped: _Shipped, job: Job, token: str) -> list[Any] | Raised:
    with np.errstate(all="ignore"):  # as in the run's own thread
        return _run(shipped.functions, job.argument, job.which, job.rows)


def _run(
    functions: Sequence[Function], argument: Any, which: tuple[int, ...], rows: int | None
) -> list[Any] | Raised:
    """Each function gets its own copy of the arrays, since it may change them."""
    results = []
    for index in which:
        function = functions[index]
        try:
            if isinstance(argument, dict):
                copies = {k: v.copy() if isinstance(v, np.ndarray) else v for k, v in argument.items()}
                returned = function.call(**copies)
            else:
                returned = function.call(argument.copy())
        except (Exception, SystemExit) as error:
            return Raised(error, cause(error))
        try:
            results.append(function.read(returned) if rows is None else function.read(returned, rows))
        except ValueError as error:
            return Raised(error, str(error), in_function=False)
    return results
