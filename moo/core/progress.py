"""Word of evaluations as they are made, so that a slow function can be watched and stopped."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass
class _Tally:
    hear: Callable[[int], object]
    in_batches: int = 0
    in_rows: int = 0  # of the batch under way


_tally: ContextVar[_Tally | None] = ContextVar("tally", default=None)


@contextmanager
def listening(hear: Callable[[int], object]) -> Iterator[None]:
    """Within the block, `hear` is told the evaluations made so far. It may raise to abandon the work."""
    token = _tally.set(_Tally(hear))
    try:
        yield
    finally:
        _tally.reset(token)


def row_done(counts: bool = True) -> None:
    """For a problem that works through a batch one row at a time. A constraint's row does not count."""
    if tally := _tally.get():
        tally.in_rows += counts
        tally.hear(tally.in_batches + tally.in_rows)


def batch_done(rows: int) -> None:
    if tally := _tally.get():
        tally.in_batches, tally.in_rows = tally.in_batches + rows, 0
        tally.hear(tally.in_batches)
