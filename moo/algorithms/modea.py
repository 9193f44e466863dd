"""MODEA: multi-objective differential evolution (Ali, Siarry and Pant, 2012)."""

from dataclasses import dataclass

import numpy as np

from moo.algorithms.algorithm import Context
from moo.algorithms.differential import (
    MIXED,
    Differential,
    binomial_crossover,
    crossover_share_parameter,
    three_others,
)
from moo.algorithms.survival import Selecting
from moo.core.about import About
from moo.core.dominance import compare
from moo.core.population import Population, State

ABOUT = About(
    "modea",
    "MODEA",
    "Differential evolution that starts from opposite points and builds on the best of three members.",
    source="Ali, Siarry and Pant, An Efficient Differential Evolution Based Algorithm for Solving "
    "Multi-objective Optimization Problems",
    formula=r"v_i = x_{\text{best of three}} + F\,(x_a - x_b)",
    details="The first population is the better half of N random points and their opposites, so it costs "
    "2N evaluations. Each member in turn gets a trial, which takes its place at once if it dominates it. "
    "The losers wait aside, and the best N of all survive.",
    departures=(
        "This follows published summaries of the paper. Two rules are ours: among incomparable members "
        "the first drawn is the base, and a variable past a bound is clipped.",
    ),
)


@dataclass(frozen=True, kw_only=True, repr=False)
class MODEA(Differential[State], Selecting[State]):
    about: About = ABOUT
    crossover_share: float = crossover_share_parameter(0.3)

    def start(self, context: Context) -> State:
        lower, upper = context.problem.lower, context.problem.upper
        first = context.sample(self.pop_size)
        if context.record:
            context.record.breeding("is the opposite of a random point", first)
        opposites = context.evaluate(np.clip(lower + upper - first.X, lower, upper))  # clips rounding only
        return State(self.survive(first + opposites, self.pop_size, context))

    def step(self, state: State, context: Context) -> State:
        size = self.pop_size
        X, F, violation = (state.population + state.population).writable()  # members, then the side

        def dominates(a: int, b: int) -> bool:
            return compare(F[a], violation[a], F[b], violation[b]) > 0

        crossed = binomial_crossover(size, self.crossover_share, context)
        for i, (base, a, b) in enumerate(three_others(size, context.rng).T.tolist()):
            if dominates(a, base):
                base, a = a, base
            if dominates(b, base):
                base, b = b, base
            if context.record:
                context.record.breeding(MIXED, *X[[i, base, a, b], None])
            trial = context.evaluate(self.trials(X[i], X[base], X[a] - X[b], crossed[i], context)[None])
            wins = compare(trial.F[0], trial.violation[0], F[i], violation[i]) > 0
            row = i if wins else size + i  # the side already holds a copy of member i
            X[row], F[row], violation[row] = trial.X[0], trial.F[0], trial.violation[0]
        return State(self.survive(Population(X, F, violation), size, context))
