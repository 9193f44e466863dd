"""The genetic operators, shared by the algorithms: tournaments, crossover and polynomial mutation."""

from typing import NamedTuple

import numpy as np

from moo.algorithms.context import Context
from moo.algorithms.operators.discrete import mixed_crossover, mixed_mutation
from moo.core.arrays import Floats, Ints
from moo.core.jit.kernels import in_kernels, inline_kernel, kernel
from moo.core.jit.rng import drawing_kernel, integer_below, shuffle, uniform
from moo.core.parameter import parameter
from moo.core.population import Population

CROSSED = "comes from two parents by crossover and mutation"


def crossover_rate_parameter(default: float = 1.0) -> float:
    return parameter(default, title="Crossover rate", help="How often parents are mixed, and not only copied")


def crossover_index_parameter(default: float = 20.0) -> float:
    help = "The larger it is, the closer children stay to their parents"
    return parameter(default, high=100, step=1, title="Crossover index", symbol="ηc", help=help)


def mutations_parameter() -> float:
    help = "How many of a child's variables mutate on average. More explore, but spoil good solutions"
    return parameter(1.0, high=10, step=0.1, title="Mutations per child", help=help)


def mutation_index_parameter() -> float:
    help = "The larger it is, the smaller a mutation"
    return parameter(20.0, high=100, step=1, title="Mutation index", symbol="ηm", help=help)


def tournament_pairs(
    members: Population, keys: tuple[Floats | Ints, ...], context: Context, pairs: int | None = None
) -> tuple[Floats, Floats]:
    """The variables of both parents of each pair, chosen by binary tournaments.

    The member with the smaller first key wins, and later keys break a tie. By default there are enough
    pairs for as many children as `members`.
    """
    pairs = (len(members) + 1) // 2 if pairs is None else pairs
    winners = members.X.take(tournaments(keys, 2 * pairs, context.rng), axis=0)
    return winners[:pairs], winners[pairs:]


def crossover(
    A: Floats, B: Floats, context: Context, rate: float = 1.0, index: float = 20.0, *, both: bool = True
) -> Floats:
    """Two children of each pair of rows of A and B, one after the other. Without `both`, only the first.

    `rate` is the chance that a pair is crossed, and `index` is ηc of simulated binary crossover.
    Discrete variables have operators of their own.
    """
    problem, rng = context.problem, context.rng
    if len(context.space.whole):

        def real(A: Floats, B: Floats, lower: Floats, upper: Floats) -> Floats:
            return simulated_binary_crossover(A, B, 2, 1.0, index, lower, upper, rng)

        X = np.ascontiguousarray(mixed_crossover(A, B, rate, real, context)[:: 1 if both else 2])
    else:
        X = simulated_binary_crossover(A, B, 2 if both else 1, rate, index, problem.lower, problem.upper, rng)
    if context.record:  # a child's main parent is the one whose uncrossed variables it has
        main, other = (
            np.stack(pair, axis=1).reshape(X.shape) if both else pair[0] for pair in ((A, B), (B, A))
        )
        context.record.breeding(CROSSED, main, other)
    return X


def uniform_crossover(A: Floats, B: Floats, context: Context, rate: float = 1.0) -> Floats:
    """One child a pair: each variable from either parent, or, if they are not crossed, a copy of A."""
    if context.record:
        context.record.breeding(CROSSED, A, B)
    crossed = context.rng.random((len(A), 1)) < rate
    return np.where(crossed & (context.rng.random(A.shape) < 0.5), B, A)


def mutation(X: Floats, context: Context, mutations: float = 1.0, index: float = 20.0) -> Floats:
    """A copy of X in which `mutations` variables a row change, on average. `index` is ηm.

    With discrete variables, a row that equals a parent or an earlier child is mutated again.
    """
    problem, rng = context.problem, context.rng
    if len(context.space.whole):

        def real(X: Floats, lower: Floats, upper: Floats) -> Floats:
            return polynomial_mutation(X, float(X.size), index, lower, upper, rng)

        return mixed_mutation(X, mutations, real, context)
    return polynomial_mutation(X, mutations, index, problem.lower, problem.upper, rng)


def tournaments(keys: tuple[Floats | Ints, ...], count: int, rng: np.random.Generator) -> Ints:
    """The winners of `count` binary tournaments: by the smaller first key, then the next, then by chance."""
    return _winners(np.array(keys, np.float64), count, rng)


@drawing_kernel
def _winners(keys: Floats, count: int, rng: np.random.Generator) -> Ints:
    size = keys.shape[1]
    # Shuffles, not independent draws, so that every member competes equally often.
    entrants, winners = np.empty(2 * count + size, np.intp), np.empty(count, np.intp)
    for first in range(0, 2 * count, size):
        for i in range(size):
            entrants[first + i] = i
        shuffle(entrants[first : first + size], rng)
    for pair in range(count):
        a, b = entrants[2 * pair], entrants[2 * pair + 1]
        key = 0
        while key < len(keys) - 1 and keys[key, a] == keys[key, b]:
            key += 1
        winners[pair] = a if keys[key, a] <= keys[key, b] else b
    return winners


@drawing_kernel
def distinct_pairs(sizes: Ints, rng: np.random.Generator) -> tuple[Ints, Ints]:
    """For each size, two different random positions below it."""
    first, second = np.empty(len(sizes), np.intp), np.empty(len(sizes), np.intp)
    for i in range(len(sizes)):
        first[i] = integer_below(sizes[i], rng)
    for i in range(len(sizes)):
        second[i] = (first[i] + 1 + integer_below(sizes[i] - 1, rng)) % sizes[i]
    return first, second


@drawing_kernel
def simulated_binary_crossover(
    A: Floats, B: Floats, count: int, rate: float, index: float, lower: Floats, upper: Floats,
    rng: np.random.Generator,
) -> Floats:  # fmt: skip
    """One or two children for each pair of rows of A and B, in the bounded form of Deb and Agrawal's SBX."""
    children = np.empty((count * len(A), A.shape[1]))
    far = 2 ** (56 / (index + 1))  # a bound with this much room changes no digit, which saves most powers
    for i in range(len(A)):
        crossed = uniform(rng) < rate
        for k in range(A.shape[1]):
            first, second = A[i, k], B[i, k]
            if crossed and uniform(rng) < 0.5 and abs(first - second) > 1e-14:
                middle, half = (first + second) / 2, abs(first - second) / 2
                u, upwards = uniform(rng), uniform(rng) < 0.5  # the first child's side of the middle
                side, near, other = (half, upper[k], lower[k]) if upwards else (-half, lower[k], upper[k])
                room, other_room = (near - middle) / side, (middle - other) / side
                spread = _spread(u, room, index, far)
                first = min(max(middle + side * spread, lower[k]), upper[k])
                if count == 2:
                    spread = spread if room > far and other_room > far else _spread(u, other_room, index, far)
                    second = min(max(middle - side * spread, lower[k]), upper[k])
            children[count * i + count - 1, k], children[count * i, k] = second, first
    return children


@inline_kernel
def _spread(u: float, room: float, index: float, far: float) -> float:
    """The spread factor β at quantile u, from a distribution that ends at `room`, the bound."""
    u *= 2 if room > far else 2 - room ** -(index + 1)
    base = min(u, 1.0) / (2 - max(u, 1.0))  # u up to 1, and 1 / (2 − u) beyond, with no branch to mispredict
    return base ** (1 / (index + 1))


@drawing_kernel
def polynomial_mutation(
    X: Floats, mutations: float, index: float, lower: Floats, upper: Floats, rng: np.random.Generator
) -> Floats:
    """Deb and Goyal's mutation in its bounded form, at the rate `mutations` / n."""
    mutated = X.copy()
    for i in range(len(X)):
        for k in range(X.shape[1]):
            span = upper[k] - lower[k]
            if uniform(rng) < mutations / X.shape[1] and span > 0:
                u = uniform(rng)
                sign, u, room = (-1, u, X[i, k] - lower[k]) if u < 0.5 else (1, 1 - u, upper[k] - X[i, k])
                size = 1 - (2 * u + (1 - 2 * u) * (1 - room / span) ** (index + 1)) ** (1 / (index + 1))
                mutated[i, k] = min(max(X[i, k] + sign * size * span, lower[k]), upper[k])
    return mutated


class Variation(NamedTuple):
    """The settings of `crossover` and `mutation`, for a loop."""

    crossover_rate: float
    crossover_index: float
    mutations: float
    mutation_index: float


@kernel
def _child_of_reals(X: Floats, a: int, b: int, variation: Variation, context: Context) -> Floats:
    crossover_rate, crossover_index, mutations, mutation_index = variation
    lower, upper, rng = context.problem.lower, context.problem.upper, context.rng
    Y = simulated_binary_crossover(
        X[a : a + 1], X[b : b + 1], 1, crossover_rate, crossover_index, lower, upper, rng
    )
    return polynomial_mutation(Y, mutations, mutation_index, lower, upper, rng)[0]


@in_kernels(_child_of_reals)
def child_of(X: Floats, a: int, b: int, variation: Variation, context: Context) -> Floats:
    """One child of the rows a and b, by crossover and mutation."""
    crossover_rate, crossover_index, mutations, mutation_index = variation
    Y = crossover(X[a : a + 1], X[b : b + 1], context, crossover_rate, crossover_index, both=False)
    return mutation(Y, context, mutations, mutation_index)[0]
