"""Variation operators, shared by the algorithms. Each returns new rows inside the bounds."""

import numpy as np

from moo.core.arrays import Floats, kernel
from moo.core.parameter import parameter


def crossover_rate_parameter(default: float) -> float:
    return parameter(default, title="Crossover rate", help="The chance that a pair of parents is crossed")


def crossover_index_parameter(default: float) -> float:
    help = "The larger it is, the closer children stay to their parents"
    return parameter(default, high=100, step=1, title="Crossover index", symbol="ηc", help=help)


def mutations_parameter() -> float:
    help = "How many of a child's n variables mutate on average: the mutation rate is this divided by n"
    return parameter(1.0, high=10, step=0.1, title="Mutations per child", help=help)


def mutation_index_parameter() -> float:
    help = "The larger it is, the smaller a mutation"
    return parameter(20.0, high=100, step=1, title="Mutation index", symbol="ηm", help=help)


@kernel
def simulated_binary_crossover(
    A: Floats, B: Floats, rate: float, index: float, lower: Floats, upper: Floats, rng: np.random.Generator
) -> Floats:
    """Two children for each pair of rows of A and B, in the bounded form of Deb and Agrawal's SBX."""
    children = np.empty((2 * len(A), A.shape[1]))
    for i in range(len(A)):
        crossed = rng.random() < rate
        for k in range(A.shape[1]):
            first, second = A[i, k], B[i, k]
            if crossed and rng.random() < 0.5 and abs(first - second) > 1e-14:
                small, large = min(first, second), max(first, second)
                middle, half, u = (small + large) / 2, (large - small) / 2, rng.random()
                first = max(middle - half * _spread(u, (middle - lower[k]) / half, index), lower[k])
                second = min(middle + half * _spread(u, (upper[k] - middle) / half, index), upper[k])
                if rng.random() < 0.5:
                    first, second = second, first
            children[2 * i, k], children[2 * i + 1, k] = first, second
    return children


@kernel
def _spread(u: float, room: float, index: float) -> float:
    """The spread factor β at quantile u, from a distribution that ends at `room`, the bound."""
    u *= 2 - room ** -(index + 1)
    return (u if u <= 1 else 1 / (2 - u)) ** (1 / (index + 1))


@kernel
def polynomial_mutation(
    X: Floats, mutations: float, index: float, lower: Floats, upper: Floats, rng: np.random.Generator
) -> Floats:
    """Deb and Goyal's mutation in its bounded form, at the rate `mutations` / n."""
    mutated = X.copy()
    for i in range(len(X)):
        for k in range(X.shape[1]):
            span = upper[k] - lower[k]
            if rng.random() < mutations / X.shape[1] and span > 0:
                u = rng.random()
                sign, u, room = (-1, u, X[i, k] - lower[k]) if u < 0.5 else (1, 1 - u, upper[k] - X[i, k])
                size = 1 - (2 * u + (1 - 2 * u) * (1 - room / span) ** (index + 1)) ** (1 / (index + 1))
                mutated[i, k] = min(max(X[i, k] + sign * size * span, lower[k]), upper[k])
    return mutated
