"""NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002)."""

from dataclasses import dataclass

import numpy as np

from moo.algorithms import variation
from moo.algorithms.algorithm import Context
from moo.algorithms.survival import Selecting
from moo.core.about import About
from moo.core.arrays import Ints
from moo.core.population import Population, State
from moo.selection.crowding import CROWDING, crowding_distance

ABOUT = About(
    "nsga2",
    "NSGA-II",
    "Breeds children from tournament winners, then keeps the best fronts of parents and children.",
    source=CROWDING.about.source,
    details="Parents win binary tournaments by front, then by crowding distance. Simulated binary crossover "
    "and polynomial mutation make N children, and the best N of all 2N survive.",
    departures=(
        "Tournaments use crowding distance among the survivors, whichever scheme chose them. "
        "The paper reuses the distances from before the last front was cut.",
    ),
)


@dataclass(frozen=True, kw_only=True, repr=False)
class NSGA2(Selecting[State]):
    about: About = ABOUT
    crossover_rate: float = variation.crossover_rate_parameter(0.9)
    crossover_index: float = variation.crossover_index_parameter(20.0)
    mutations: float = variation.mutations_parameter()
    mutation_index: float = variation.mutation_index_parameter()

    def step(self, state: State, context: Context) -> State:
        parents, rng = state.population, context.rng
        box = context.problem.lower, context.problem.upper
        pairs = (self.pop_size + 1) // 2
        A, B = parents.X[crowded_tournaments(parents, 2 * pairs, rng).reshape(2, pairs)]
        X = variation.simulated_binary_crossover(A, B, self.crossover_rate, self.crossover_index, *box, rng)
        X = variation.polynomial_mutation(X[: self.pop_size], self.mutations, self.mutation_index, *box, rng)
        return State(self.survive(parents + context.evaluate(X), self.pop_size, context))


def crowded_tournaments(population: Population, count: int, rng: np.random.Generator) -> Ints:
    """The winners of `count` duels: the better front, then the larger crowding distance (≺ₙ)."""
    ranks, crowding = population.ranks(), np.zeros(len(population))
    for front in np.unique(ranks[population.feasible]):
        crowding[ranks == front] = crowding_distance(population.F[ranks == front])
    # Shuffles, not independent draws, so that every member fights equally often.
    shuffles = [rng.permutation(len(population)) for _ in range(-(-2 * count // len(population)))]
    a, b = np.concatenate(shuffles)[: 2 * count].reshape(count, 2).T
    a_wins = (ranks[a] < ranks[b]) | ((ranks[a] == ranks[b]) & (crowding[a] >= crowding[b]))
    return np.where(a_wins, a, b)
