"""What every source of a history is turned into."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import NamedTuple

import numpy as np

from moo.core.arrays import Floats, Ints
from moo.core.dominance import nondominated
from moo.core.population import Population, State
from moo.core.variables import MAX_VARIABLES, Choice, Integer, Real, Variable

MAX_HISTORY_ROWS = 5_000_000
MAX_HISTORY_NUMBERS = 100_000_000
MAX_GENERATIONS = 100_000
_BATCHES = 100


@dataclass(frozen=True)
class Recording:
    title: str
    objective_names: tuple[str, ...]
    signs: Floats  # the states are minimised, and `F * signs` are the source's own values
    variables: Mapping[str, Variable]  # a column of X each, which is NaN where a solution has no value
    states: Sequence[State]
    evaluations: Sequence[int] | None  # spent by each generation; None if the source does not say
    notes: Sequence[str] = ()  # what was guessed or left out
    seed: int = 1  # the optimiser's, where the source says it


class VariableColumn(NamedTuple):
    kind: Variable
    values: Floats


def too_large(what: str) -> ValueError:
    return ValueError(
        f"The history is too large: the limit is {what}. Keep fewer generations, or leave out the variables."
    )


def check_size(rows: int, columns: int, max_numbers: int = MAX_HISTORY_NUMBERS) -> None:
    if rows > MAX_HISTORY_ROWS:
        raise too_large(f"{MAX_HISTORY_ROWS:,} rows")
    if rows * columns > max_numbers:
        raise too_large(f"{max_numbers:,} numbers")


def number_column(values: Floats) -> VariableColumn:
    """Its bounds are the least and the greatest value that occurs."""
    known = np.abs(values) <= 1e150
    if not known.all():
        values = np.where(known, values, np.nan)
    low, high = (np.fmin.reduce(values), np.fmax.reduce(values)) if known.any() else (0.0, 0.0)
    whole = low < high and max(-low, high) < 2**52 and (values == np.rint(values)).all()
    return VariableColumn(Integer(int(low), int(high)) if whole else Real(low, high), values)


def any_column(values: Sequence[object]) -> VariableColumn:
    """Numbers, or else a choice among the values that occur. None stands for a missing value."""
    plain = [each.item() if isinstance(each, np.generic) else each for each in values]
    if all(each is None or type(each) in (int, float) for each in plain):
        return number_column(np.array(plain, np.float64))
    options: dict[Hashable, int] = {}
    keys = (each if isinstance(each, str | int | float | None) else str(each) for each in plain)
    codes = np.array([options.setdefault(key, len(options)) for key in keys], np.float64)
    return VariableColumn(Choice(options), codes)


def solutions(F: Floats, variables: Mapping[str, VariableColumn], violation: Floats | None) -> Population:
    """A row without finite objectives is a failed evaluation."""
    if len(variables) > MAX_VARIABLES:
        raise too_large(f"{MAX_VARIABLES:,} variables")
    X = np.empty((len(F), len(variables)))
    for start in range(0, len(F), 2**13):  # in pieces that stay in the processor's cache
        for k, column in enumerate(variables.values()):
            X[start : start + 2**13, k] = column.values[start : start + 2**13]
    violation = np.zeros(len(F)) if violation is None else np.maximum(violation, 0)
    violation[~(np.isfinite(F).all(axis=1) & np.isfinite(violation))] = np.inf
    return Population(X, F, violation)


def split(every: Population, ends: Ints | Sequence[int]) -> list[Population]:
    """Views of the rows up to each end."""
    if len(ends) > MAX_GENERATIONS:
        raise too_large(f"{MAX_GENERATIONS:,} generations")
    return [every[start:end] for start, end in pairwise([0, *ends])]


def in_batches(trials: Population, check: Callable[[int], None]) -> tuple[list[State], list[int]]:
    """Solutions that were evaluated one by one, as up to 100 generations, and the rows up to each.

    A generation's population is a batch, and its archive is the front so far. `check` gets the rows held.
    """
    size = ceil(len(trials) / _BATCHES)
    ends = [*range(size, len(trials), size), len(trials)]
    states, front, held = [], trials[:0], len(trials)
    for batch in split(trials, ends):
        front += batch
        front = front[nondominated(front.F, front.violation, repeats=False)]
        check(held := held + len(front))
        states.append(State(batch, front))
    return states, ends
