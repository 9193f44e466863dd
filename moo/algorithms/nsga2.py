"""NSGA-II: the nondominated sorting genetic algorithm."""

from dataclasses import dataclass

from moo.algorithms.context import Context
from moo.algorithms.operators.survival import Selecting, crowding_in_fronts
from moo.algorithms.operators.variation import (
    crossover,
    crossover_index_parameter,
    crossover_rate_parameter,
    mutation,
    mutation_index_parameter,
    mutations_parameter,
    tournament_pairs,
)
from moo.core.about import About
from moo.core.arrays import Floats, Ints
from moo.core.population import State

ABOUT = About(
    "nsga2",
    "NSGA-II",
    "Breeds children from tournament winners, then keeps the best fronts of parents and children.",
    source="Deb, Pratap, Agarwal and Meyarivan, A Fast and Elitist Multiobjective Genetic Algorithm: "
    "NSGA-II, IEEE Transactions on Evolutionary Computation, 2002",
    details="Parents win binary tournaments by front, then by crowding distance, whichever scheme thins "
    "the last front. Simulated binary crossover and polynomial mutation make N children, and the best N "
    "of all 2N survive.",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class NSGA2State(State):
    """Each member's front and crowding distance, among the candidates that it was selected from."""

    ranks: Ints
    crowding: Floats


class NSGA2(Selecting[NSGA2State]):
    """Breed from the winners of tournaments, then keep the best fronts of parents and children.

    Deb, Pratap, Agarwal and Meyarivan, A Fast and Elitist Multiobjective Genetic Algorithm: NSGA-II, IEEE
    Transactions on Evolutionary Computation, 2002. The step is the main loop of section III-C.

    Usage: moo.Run("zdt1", moo.get_algorithm("nsga2", pop_size=100)).until(generation=250)
    """

    about: About = ABOUT
    combinatorial = True
    mutations: float = mutations_parameter()
    mutation_index: float = mutation_index_parameter()
    crossover_rate: float = crossover_rate_parameter(0.9)
    crossover_index: float = crossover_index_parameter()

    def start(self, context: Context) -> NSGA2State:
        first = context.sample(self.pop_size)
        ranks = first.ranks()
        return NSGA2State(first, ranks=ranks, crowding=crowding_in_fronts(first, ranks))

    def step(self, state: NSGA2State, context: Context) -> NSGA2State:
        parents = state.population  # Pₜ
        A, B = tournament_pairs(parents, (state.ranks, -state.crowding), context)  # by ≺ₙ, section III-B
        X = crossover(A, B, context, self.crossover_rate, self.crossover_index)[: self.pop_size]
        children = context.evaluate(mutation(X, context, self.mutations, self.mutation_index))  # Qₜ
        candidates = parents + children  # Rₜ
        ranks = candidates.ranks()  # fast-non-dominated-sort, section III-A
        chosen = self.select(candidates, ranks, self.pop_size, context)
        kept = chosen.kept  # Pₜ₊₁
        known = chosen.scores if self.selection == "crowding" and not self.normalise else None
        crowding = crowding_in_fronts(candidates, ranks, ranks[kept[-1]], known)
        return NSGA2State(candidates[kept], ranks=ranks[kept], crowding=crowding[kept])
