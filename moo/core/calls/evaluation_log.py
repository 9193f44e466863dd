"""What the user's function gave in one generation, so that a replay need not call it again."""

from collections.abc import Callable, Iterable
from functools import cache

import numpy as np
from numpy.typing import NDArray

from moo.core import progress
from moo.core.arrays import Floats, Ints, as_writable
from moo.core.jit.kernels import inline_kernel
from moo.core.problem import Evaluated

Keys = NDArray[np.uint32]
Source = Callable[[Floats, Ints], Iterable[Evaluated]]  # evaluates rows of X, which have these places
Outcome = tuple[Floats | list[float], str]  # of one solution: the `values` and the `error` of `Evaluated`
_LEAST_GROWTH = 64  # rows


class EvaluationLog:
    """A row for each evaluation, at its place in the order in which the algorithm asked for them.

    Results are found by place and not by X, because a noisy function gives one X several results.
    """

    def __init__(self, keys: Keys, values: Floats) -> None:
        self.keys = keys  # a hash of the variables, or 0 where nothing has arrived
        self.values = values  # the objectives, and then the constraints
        self.first_error: tuple[int, str] | None = None  # the place and the cause

    @classmethod
    def empty(cls, columns: int) -> "EvaluationLog":
        return cls(np.zeros(0, np.uint32), np.empty((0, columns)))

    @property
    def nbytes(self) -> int:
        return self.keys.nbytes + self.values.nbytes

    def copy(self, rows: int | None = None) -> "EvaluationLog":
        copy = EvaluationLog(self.keys[:rows].copy(), self.values[:rows].copy())
        copy.first_error = self.first_error
        return copy

    def results(self, first: int, X: Floats, source: Source) -> Floats:
        """The values of a batch that starts at the place `first`. Only what is missing is evaluated."""
        end, keys = first + len(X), keys_of(X)
        if end > len(self.keys):
            self._grow(end)
        logged_keys, logged = self.keys[first:end], self.values[first:end]
        missing = (logged_keys != keys).nonzero()[0]
        if known := len(X) - len(missing):
            progress.report(known)
            X = X[missing]
        for part, values, error in source(X, first + missing) if len(X) else ():
            rows = missing[part] if known else part
            logged[rows] = values
            logged_keys[rows] = keys[rows]
            if error:
                self._note_error(first + int(np.min(missing[part])), error)
        return logged

    def result(self, place: int, x: Floats, evaluate: Callable[[Floats], Outcome]) -> Floats:
        """The values of one solution, which is evaluated only if they are missing."""
        key = _key(x, _multipliers(len(x)))
        if place >= len(self.keys):
            self._grow(place + 1)
        if self.keys.item(place) != key:
            self.values[place], error = evaluate(x)
            self.keys[place] = key
            if error:
                self._note_error(place, error)
        progress.report(1)
        return self.values[place]

    def _grow(self, rows: int) -> None:
        more = max(rows - len(self.keys), len(self.keys), _LEAST_GROWTH)
        self.keys = np.concatenate((self.keys, np.zeros(more, np.uint32)))
        self.values = np.concatenate((self.values, np.empty((more, self.values.shape[1]))))

    def _note_error(self, place: int, error: str) -> None:
        """Keeps the first by its place, since workers finish in any order."""
        self.first_error = min(self.first_error or (place, error), (place, error))


def keys_of(X: Floats) -> Keys:
    """A hash of each row's first eight digits, since processors differ in the last. Saved runs hold these."""
    keys = np.empty(len(X), np.uint32)
    _fill_keys(keys, as_writable(X), _multipliers(X.shape[1]))
    return keys


@inline_kernel
def _fill_keys(keys: Keys, X: Floats, multipliers: NDArray[np.uint64]) -> None:
    for i in range(len(X)):
        keys[i] = _key(X[i], multipliers)


@inline_kernel
def _key(x: Floats, multipliers: NDArray[np.uint64]) -> np.uint64:
    total = np.uint64(0)
    for k in range(len(x)):
        bits = np.float64(x[k] + 0.0).view(np.uint64)  # adding 0 turns -0 into 0
        total += ((bits + np.uint64(2**23)) >> np.uint64(24)) * multipliers[k]
    return (total >> np.uint64(32)) | np.uint64(1)


@cache
def _multipliers(count: int) -> NDArray[np.uint64]:
    """Odd numbers that look random: the successive powers of one, modulo 2⁶⁴."""
    return np.cumprod(np.full(count, 0xD1342543DE82EF95, np.uint64), dtype=np.uint64)
