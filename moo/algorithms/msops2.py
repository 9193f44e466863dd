"""MSOPS-II: multiple single objective Pareto sampling."""

from dataclasses import dataclass

import numpy as np

from moo.algorithms.context import Context
from moo.algorithms.explain.rankings import record_fitness
from moo.algorithms.explain.recording import Record
from moo.algorithms.operators.decomposition import check_subproblems
from moo.algorithms.operators.survival import Selecting, best_of, least_violating
from moo.algorithms.operators.variation import (
    crossover,
    crossover_index_parameter,
    crossover_rate_parameter,
    mutation,
    mutation_index_parameter,
    mutations_parameter,
)
from moo.core.about import About
from moo.core.arrays import Floats, Ints, column_ranges
from moo.core.jit.kernels import inline_kernel, kernel
from moo.core.parameter import parameter
from moo.core.population import Population, State
from moo.core.problem import Problem
from moo.core.weights import LEAST_WEIGHT, lengths, tchebycheff_table, unit_length
from moo.selection import truncation
from moo.selection.scheme import Cut

ABOUT = About(
    "msops2",
    "MSOPS-II",
    "Scores every solution along many target directions, which it draws from its own results.",
    source="Hughes, MSOPS-II: A General-Purpose Many-Objective Optimiser, IEEE Congress on Evolutionary "
    "Computation, 2007",
    formula=r"s = \max_j \frac{g_j}{v_j}, \qquad s' = \frac{\lVert g \rVert}{\cos^{q} \angle(g, v)}",
    details="Each target v scores the scaled objectives g twice: by weighted min-max, and by length and "
    "angle. A solution's fitness is its best score relative to the leader of any column. Children join the "
    "targets, and the most crowded directions go. Mates come from a store of nondominated solutions, which "
    "is what `selection` thins; the result is the population.",
    departures=(
        "This follows public implementations, and was not checked against the paper's own text.",
        "The store of mates is halved when it passes `store_size`. The paper's has no limit.",
        "The store holds the nondominated solutions, and the angle score is measured against the target. "
        "PlatEMO's implementation filters by weighted min-max, and measures against the target's reciprocal.",
        "Children come from simulated binary crossover and polynomial mutation.",
        "Infeasible solutions rank by their summed violation, as in every algorithm here.",
    ),
)


@dataclass(frozen=True, eq=False, kw_only=True)
class MSOPS2State(State):
    store: Population  # the paper's archive; here it only supplies mates
    targets: Floats  # objective vectors of feasible solutions


class MSOPS2(Selecting[MSOPS2State]):
    """Score every solution along many target directions, which are drawn from the results so far.

    Hughes, MSOPS-II: A General-Purpose Many-Objective Optimiser, IEEE Congress on Evolutionary Computation,
    2007.

    Usage: moo.Run("dtlz2", moo.get_algorithm("msops2", pop_size=100)).until(generation=250)
    """

    about: About = ABOUT
    combinatorial = True
    selection: str = "random"
    mutations: float = mutations_parameter()
    mutation_index: float = mutation_index_parameter()
    crossover_rate: float = crossover_rate_parameter()
    crossover_index: float = crossover_index_parameter()
    store_size: int = parameter(
        1000, low=4, high=1_000_000, slider_high=2000, title="Store of mates",
        help="When more nondominated solutions are stored than this, the scheme keeps half as many",
    )  # fmt: skip
    angle_power: float = parameter(
        100.0, low=1, high=500, step=1, title="Angle power", symbol="q",
        help="The larger it is, the more the second score punishes an angle to the target",
    )  # fmt: skip

    def start(self, context: Context) -> MSOPS2State:
        first = context.sample(self.pop_size)
        return MSOPS2State(first, store=best_of(first), targets=first.F[first.feasible])

    def step(self, state: MSOPS2State, context: Context) -> MSOPS2State:
        parents = state.population
        mates = state.store.X.take(nearer_of_two(parents, state.store, context.rng), axis=0)
        X = crossover(parents.X.copy(), mates, context, self.crossover_rate, self.crossover_index, both=False)
        children = context.evaluate(mutation(X, context, self.mutations, self.mutation_index))
        store = best_of(state.store + children)
        if len(store) > self.store_size:
            store = self.thin(store, self.store_size // 2, context)
        targets = np.concatenate((state.targets, children.F[children.feasible]))
        if len(targets) > self.pop_size:
            # Between unit vectors, the nearest is the one at the smallest angle.
            directions = unit_length(targets - column_ranges(targets)[0])
            targets = targets[truncation.thin(Cut(directions, self.pop_size, targets[:0], context.rng)).kept]
        return MSOPS2State(
            self.fittest(parents + children, targets, context.record), store=store, targets=targets
        )

    def fittest(self, candidates: Population, targets: Floats, record: Record | None) -> Population:
        """The best in each objective, then the others by fitness."""
        feasible = candidates[candidates.feasible]
        if len(feasible) <= self.pop_size:
            return least_violating(candidates, self.pop_size, record)
        fitness = log_fitness(feasible.F, targets, self.angle_power)
        fitness[feasible.F.argmin(axis=0)] = -np.inf
        kept = np.argsort(fitness, kind="stable")[: self.pop_size]
        if record:
            record_fitness(record, feasible, fitness, kept)
        return feasible[kept]

    def check(self, problem: Problem) -> None:
        super().check(problem)
        check_subproblems(self)

    @property
    def most_candidates(self) -> int:
        return max(self.store_size, self.pop_size) + self.pop_size


def nearer_of_two(members: Population, store: Population, rng: np.random.Generator) -> Ints:
    """For each member the nearer of two stored solutions, in objective or in decision space by a coin."""
    drawn = rng.integers(len(store), size=(2, len(members)))
    by_objectives = (rng.random(len(members)) < 0.5) & ~members.failed
    return np.where(by_objectives, _nearer(members.F, store.F, drawn), _nearer(members.X, store.X, drawn))


@kernel
def _nearer(points: Floats, stored: Floats, drawn: Ints) -> Ints:
    nearer = np.empty(len(points), np.intp)
    for i in range(len(points)):
        a, b, to_a, to_b = drawn[0, i], drawn[1, i], 0.0, 0.0
        for k in range(points.shape[1]):
            to_a += (stored[a, k] - points[i, k]) ** 2
            to_b += (stored[b, k] - points[i, k]) ** 2
        nearer[i] = a if to_a <= to_b else b
    return nearer


def log_fitness(F: Floats, targets: Floats, power: float) -> Floats:
    """The logarithm of each row's least ratio to a column's best score; for the best, to the second."""
    least, greatest = column_ranges(F)
    span = greatest - least
    span[span == 0] = 1.0
    g, v = (np.maximum((rows - least) / span, LEAST_WEIGHT) for rows in (F, targets))
    v = unit_length(v)
    cosines = np.einsum("tj,ji->ti", v, unit_length(g).T.copy())
    by_angle, by_min_max = np.log(cosines, out=cosines), tchebycheff_table(g, v)
    by_angle *= -power  # in place, since the tables are large
    by_angle += np.log(lengths(g))
    fitness = np.full(len(F), np.inf)
    for scores in (np.log(by_min_max, out=by_min_max), by_angle):
        _lower_to_margins(fitness, scores)
    return fitness


@inline_kernel
def _lower_to_margins(fitness: Floats, scores: Floats) -> None:
    """`scores` has a row for each target. A margin is a score minus the best of the others."""
    for t in range(len(scores)):
        row, best, second = scores[t], np.inf, np.inf
        for score in row:
            if score < second:
                best, second = min(best, score), max(best, score)
        for i in range(len(row)):
            fitness[i] = min(fitness[i], row[i] - (second if row[i] == best else best))
