"""Differential evolution's operators, and the repair of the steps that they take out of the box."""

import numpy as np

from moo.algorithms.context import Context
from moo.core.arrays import Bools, Floats, Ints
from moo.core.jit.kernels import inline_kernel
from moo.core.jit.rng import drawing_kernel, integer_below, uniform
from moo.core.lookup import unknown
from moo.core.parameter import parameter

MOVED_BY_DIFFERENCE = "is its parent moved by the difference of two members"
MIXED_WITH_MUTANT = "mixes its parent with a mutant of three other members"
REPAIRS = ("clip", "redraw", "reflect")
CLIP, REDRAW, REFLECT = range(3)


def difference_weight_parameter(default: float) -> float:
    help = "How far a step goes, as a share of the gap between two members. Small refines; large explores"
    return parameter(default, high=2, step=0.05, title="Difference weight", symbol="F", help=help)


def crossover_share_parameter(default: float) -> float:
    help = "The share of variables that a step changes. Low suits variables that can be improved one by one"
    return parameter(default, title="Crossover share", symbol="CR", help=help)


def repair_parameter() -> str:
    help = "A variable past a bound is put on it, drawn again anywhere in its range, or mirrored at it"
    return parameter("clip", choices=REPAIRS, title="Out of bounds", help=help)


def repair(X: Floats, context: Context, rule: str = "clip") -> Floats:
    """A copy of X within the bounds. The `rule` is "clip", "redraw" or "reflect"."""
    if rule not in REPAIRS:
        raise unknown("repair", rule, REPAIRS)
    Y = np.array(X, np.float64, order="C")
    _repair_rows(Y, context.problem.lower, context.problem.upper, REPAIRS.index(rule), context.rng)
    return Y


@inline_kernel
def repair_variable(x: float, lower: float, upper: float, rule: int, redrawn: float) -> float:
    """One variable, repaired. `rule` is a position in REPAIRS."""
    clipped = min(max(x, lower), upper)
    if rule == CLIP or clipped == x:
        return clipped
    return redrawn if rule == REDRAW else min(max(2 * clipped - x, lower), upper)


@drawing_kernel
def repair_row(x: Floats, lower: Floats, upper: Floats, rule: int, rng: np.random.Generator) -> None:
    """One solution, repaired in place."""
    if rule == CLIP:  # a loop that draws nothing takes several variables at a time
        for k in range(len(x)):
            x[k] = min(max(x[k], lower[k]), upper[k])
        return
    for k in range(len(x)):
        redrawn = lower[k] + (upper[k] - lower[k]) * uniform(rng) if rule == REDRAW else 0.0
        x[k] = repair_variable(x[k], lower[k], upper[k], rule, redrawn)


@drawing_kernel
def _repair_rows(X: Floats, lower: Floats, upper: Floats, rule: int, rng: np.random.Generator) -> None:
    for i in range(len(X)):
        repair_row(X[i], lower, upper, rule, rng)


def binomial_crossover(X: Floats, mutants: Floats, context: Context, share: float = 0.5) -> Floats:
    """Each variable comes from the row's mutant with the chance `share`, and one does for certain."""
    return np.where(binomial_mask(len(X), X.shape[1], share, context.rng), mutants, X)


@inline_kernel
def mix(u: Floats, x: Floats, base: Floats, a: Floats, b: Floats, weight: float, crossed: Bools) -> None:
    """Make u the trial of x: the mutant base + F (a − b) where it is crossed, and x elsewhere."""
    for k in range(len(u)):
        mutant, own = base[k] + weight * (a[k] - b[k]), x[k]
        u[k] = mutant if crossed[k] else own


@drawing_kernel
def binomial_mask(count: int, n_var: int, share: float, rng: np.random.Generator) -> Bools:
    """Which variables of `count` trials come from their mutants: each by chance, and one for certain."""
    crossed = np.empty((count, n_var), np.bool_)
    for i in range(count):
        for k in range(n_var):
            crossed[i, k] = uniform(rng) < share
    for i in range(count):
        crossed[i, integer_below(n_var, rng)] = True
    return crossed


@drawing_kernel
def three_others(size: int, rng: np.random.Generator) -> Ints:
    """Three rows that give each of `size` members three others, all different."""
    others = np.empty((3, size), np.intp)
    for row in range(3):
        for i in range(size):
            others[row, i] = integer_below(size - 1 - row, rng)
    for i in range(size):  # each draw counts among those left, so put the taken back, the latest first
        a, b, c = others[0, i], others[1, i], others[2, i]
        c += c >= b
        b, c = b + (b >= a), c + (c >= a)
        others[0, i], others[1, i], others[2, i] = a + (a >= i), b + (b >= i), c + (c >= i)
    return others
