"""Differential evolution's operators, and the repair of the steps that they take out of the box."""

from dataclasses import dataclass

import numpy as np

from moo.algorithms.algorithm import Algorithm, Context, S
from moo.core.arrays import Bools, Floats, Ints
from moo.core.parameter import parameter

DIFFERED = "is its parent moved by the difference of two members"
MIXED = "mixes its parent with a mutant of three other members"


def difference_weight_parameter(default: float) -> float:
    help = "How much of the difference between two members is added to the base"
    return parameter(default, high=2, step=0.05, title="Difference weight", symbol="F", help=help)


def crossover_share_parameter(default: float) -> float:
    help = "The chance that a variable comes from the mutant; one always does"
    return parameter(default, title="Crossover share", symbol="CR", help=help)


@dataclass(frozen=True, kw_only=True, repr=False)
class Repairing(Algorithm[S]):
    """An algorithm whose steps can leave the box."""

    repair: str = parameter(
        "clip", choices=("clip", "redraw", "reflect"), title="Out of bounds",
        help="A variable past a bound is put on it, drawn again anywhere in its range, or mirrored at it",
    )  # fmt: skip

    def repaired(self, X: Floats, context: Context) -> Floats:
        lower, upper = context.problem.lower, context.problem.upper
        clipped = np.minimum(np.maximum(X, lower), upper)
        if self.repair == "clip":
            return clipped
        if self.repair == "redraw":
            return np.where(clipped == X, X, context.rng.uniform(lower, upper, X.shape))
        return np.clip(2 * clipped - X, lower, upper)


@dataclass(frozen=True, kw_only=True, repr=False)
class Differential(Repairing[S]):
    """An algorithm that makes its trials by differential mutation and binomial crossover."""

    difference_weight: float = difference_weight_parameter(0.5)
    crossover_share: float = crossover_share_parameter(1.0)

    def trials(
        self, target: Floats, base: Floats, difference: Floats, crossed: Bools, context: Context
    ) -> Floats:
        """base + F · difference where `crossed`, and `target` elsewhere. For one row or for many."""
        return self.repaired(np.where(crossed, base + self.difference_weight * difference, target), context)


def binomial_crossover(count: int, share: float, context: Context) -> Bools:
    """Which variables of `count` trials come from their mutants: each by chance, and one for certain."""
    crossed = context.rng.random((count, context.problem.n_var)) < share
    crossed[np.arange(count), context.rng.integers(context.problem.n_var, size=count)] = True
    return crossed


def three_others(size: int, rng: np.random.Generator) -> Ints:
    """Three rows that give each of `size` members three others, all different."""
    drawn = np.arange(size)[None]
    for _ in range(3):
        other = rng.integers(size - len(drawn), size=size)
        for taken in np.sort(drawn, axis=0):  # count on past those drawn already
            other += other >= taken
        drawn = np.vstack((drawn, other))
    return drawn[1:]
