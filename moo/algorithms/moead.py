"""MOEA/D: a multi-objective evolutionary algorithm based on decomposition (Zhang and Li, 2007)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from moo.algorithms.algorithm import Context
from moo.algorithms.decomposition import Decomposed, Decomposing
from moo.algorithms.reasons.replacements import Sweep
from moo.algorithms.recording import Record
from moo.algorithms.variation import ONE_A_PAIR, Genetic, distinct_pairs
from moo.core.about import About
from moo.core.arrays import Floats, Ints, kernel
from moo.core.parameter import parameter
from moo.core.population import Population
from moo.core.weights import LEAST_WEIGHT

TIES = (
    "Between equal scores the smaller sum of objectives wins, so that a child never replaces a solution "
    "that dominates it."
)
ABOUT = About(
    "moead",
    "MOEA/D",
    "Splits the problem into N weighted subproblems, which share children with their neighbours.",
    source="Zhang and Li, MOEA/D: A Multiobjective Evolutionary Algorithm Based on Decomposition",
    formula=r"g(x \mid \lambda, z^*) = \max_{j} \lambda_j \lvert f_j(x) - z_j^* \rvert",
    details="Each subproblem holds one solution. In turn, two of its neighbours have a child, which at once "
    "replaces every neighbour that it matches or beats on that neighbour's own weight. Objectives are not "
    "normalised, so one with large values takes most of the population.",
    departures=(
        "The result is the population. The paper's optional external archive is not kept.",
        TIES,
    ),
)

AGGREGATIONS = ("tchebycheff", "tchebycheff-divided", "pbi")
MULTIPLIED, DIVIDED, PBI = range(3)


def shuffle_parameter(default: bool) -> bool:
    return parameter(default, title="Random order", help="Visit the subproblems in a new order each time")


@dataclass(frozen=True, kw_only=True, repr=False)
class Replacing(Decomposing[Decomposed]):
    """The sequential update: a child replaces members before the next child is made."""

    aggregation: str = parameter(
        "tchebycheff", choices=AGGREGATIONS, title="Aggregation", symbol="g",
        help="A subproblem's score: the largest gap times its weight, or over its weight, or the "
        "penalty-based boundary intersection",
    )  # fmt: skip
    penalty: float = parameter(
        5.0, high=20, step=0.5, title="PBI penalty", symbol="θ",
        help="With pbi only: the price of lying away from the weight's line",
    )  # fmt: skip
    shuffle: bool = shuffle_parameter(False)

    def start(self, context: Context) -> Decomposed:
        return Decomposed.first(self.pop_size, context)

    def sweep(
        self,
        state: Decomposed,
        breed: Callable[[Floats, int], tuple[Floats, Ints]],
        most: int,
        context: Context,
    ) -> Decomposed:
        """`breed(X, i)` gives subproblem i's child and the members that it may replace, `most` at most."""
        X, F, violation = state.population.writable()
        ideal = state.ideal.copy()
        scoring = self.weights(context.problem), AGGREGATIONS.index(self.aggregation), self.penalty
        told = context.record and _told(context.record, state.population, *scoring)
        for i in context.rng.permutation(self.pop_size).tolist() if self.shuffle else range(self.pop_size):
            y, pool = breed(X, i)
            child = context.evaluate(y)
            _update(X, F, violation, ideal, child.X, child.F, child.violation[0], pool, most, *scoring)
            if told:
                told.updated(child, pool, X, ideal)
        if told:
            told.ended()
        return Decomposed(Population(X, F, violation), ideal=ideal)


@dataclass(frozen=True, kw_only=True, repr=False)
class MOEAD(Genetic[Decomposed], Replacing):
    about: About = ABOUT

    def step(self, state: Decomposed, context: Context) -> Decomposed:
        pools = self.neighbourhoods(context.problem).copy()
        a, b = distinct_pairs(np.full(self.pop_size, pools.shape[1]), context.rng)

        def breed(X: Floats, i: int) -> tuple[Floats, Ints]:
            first, second = X[pools[i, a[i]]], X[pools[i, b[i]]]
            return self.children(first[None], second[None], ONE_A_PAIR, context), pools[i]

        return self.sweep(state, breed, self.pop_size, context)


@kernel
def _update(
    X: Floats, F: Floats, violation: Floats, ideal: Floats,
    child_X: Floats, child_F: Floats, child_violation: float,
    pool: Ints, most: int, weights: Floats, form: int, penalty: float,
) -> None:  # fmt: skip
    """Lower the ideal point, then let the child replace the members of `pool` that are no better."""
    f = child_F[0].copy()
    if child_violation == 0:
        for j in range(len(f)):
            ideal[j] = min(ideal[j], f[j])
    replaced = 0
    for i in pool:
        if child_violation > 0 or violation[i] > 0:
            # Strictly, or one failed child would overwrite every failed member and end their variety.
            wins = child_violation < violation[i]
        else:
            wins = score(f, ideal, weights[i], form, penalty) <= score(F[i], ideal, weights[i], form, penalty)
        if wins:
            violation[i] = child_violation
            for k in range(X.shape[1]):
                X[i, k] = child_X[0, k]
            for j in range(len(f)):
                F[i, j] = f[j]
            replaced += 1
            if replaced == most:
                return


@kernel
def score(f: Floats, ideal: Floats, weight: Floats, form: int, penalty: float) -> tuple[float, float]:
    """g(x | λ, z), where `form` is a position in AGGREGATIONS, and the sum of f to break a tie.

    Without the sum, the weight (1, 0) would not tell (1, 2) from (1, 5).
    """
    total = 0.0
    for value in f:
        total += value
    if form == PBI:
        dot = length = off = 0.0
        for j in range(len(f)):
            dot += (f[j] - ideal[j]) * weight[j]
            length += weight[j] ** 2
        for j in range(len(f)):
            off += (f[j] - ideal[j] - dot / length * weight[j]) ** 2
        return dot / np.sqrt(length) + penalty * np.sqrt(off), total  # d₁ + θ d₂
    largest = 0.0
    for j in range(len(f)):
        gap, floored = abs(f[j] - ideal[j]), max(weight[j], LEAST_WEIGHT)
        largest = max(largest, gap * floored if form == MULTIPLIED else gap / floored)
    return largest, total


def _told(record: Record, members: Population, weights: Floats, form: int, penalty: float) -> Sweep:
    # Multiplied by its weights, a subproblem has its optimum along their reciprocals.
    directions = 1 / np.maximum(weights, LEAST_WEIGHT) if form == MULTIPLIED else weights
    return Sweep(record, members, directions, lambda f, z, i: score(f, z, weights[i], form, penalty)[0])
