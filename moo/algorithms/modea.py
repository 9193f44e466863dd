"""MODEA: multi-objective differential evolution."""

import numpy as np

from moo.algorithms.context import Context
from moo.algorithms.explain.recording import Record
from moo.algorithms.operators.differential import (
    MIXED_WITH_MUTANT,
    REPAIRS,
    binomial_mask,
    crossover_share_parameter,
    difference_weight_parameter,
    mix,
    repair_parameter,
    repair_row,
    three_others,
)
from moo.algorithms.operators.loops import evaluate, loop, store
from moo.algorithms.operators.survival import Selecting
from moo.core.about import About
from moo.core.arrays import Bools, Floats, Ints
from moo.core.dominance import compare
from moo.core.jit.kernels import inline_kernel
from moo.core.population import Population, State

ABOUT = About(
    "modea",
    "MODEA",
    "Differential evolution that starts from opposite points and builds on the best of three members.",
    source="Ali, Siarry and Pant, An Efficient Differential Evolution Based Algorithm for Solving "
    "Multi-objective Optimization Problems, European Journal of Operational Research, 2012",
    formula=r"v_i = x_{\text{best of three}} + F\,(x_a - x_b)",
    details="The first population is the better half of N random points and their opposites, so it costs "
    "2N evaluations. Each member in turn gets a trial, which takes its place at once if it dominates it. "
    "The losers wait aside, and the best N of all survive.",
    departures=(
        "This follows published summaries of the paper. Two rules are ours: among incomparable members "
        "the first drawn is the base, and a variable past a bound is clipped.",
    ),
)


class MODEA(Selecting[State]):
    """Differential evolution that starts from opposite points, and builds on the best of three members.

    Ali, Siarry and Pant, An Efficient Differential Evolution Based Algorithm for Solving Multi-objective
    Optimization Problems, European Journal of Operational Research, 2012.

    Usage: moo.Run("zdt1", moo.get_algorithm("modea", crossover_share=0.3)).until(generation=250)
    """

    about: About = ABOUT
    sequential = True
    repair: str = repair_parameter()
    difference_weight: float = difference_weight_parameter(0.5)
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
        crossed = binomial_mask(size, context.problem.n_var, self.crossover_share, context.rng)
        others, rule = three_others(size, context.rng), REPAIRS.index(self.repair)
        _generation(X, F, violation, others, crossed, self.difference_weight, rule, context.record, context)
        return State(self.survive(Population(X, F, violation), size, context))


@loop
def _generation(
    X: Floats, F: Floats, violation: Floats, others: Ints, crossed: Bools, weight: float, repair: int,
    record: Record | None, context: Context,
) -> None:  # fmt: skip
    """A trial that dominates its member takes its place. The side already holds a copy of that member."""
    size, u = len(crossed), np.empty(X.shape[1])
    for i in range(size):
        base, a, b = _best_first(F, violation, others[0, i], others[1, i], others[2, i])
        mix(u, X[i], X[base], X[a], X[b], weight, crossed[i])
        repair_row(u, context.problem.lower, context.problem.upper, repair, context.rng)
        if record is not None:
            record.breeding(MIXED_WITH_MUTANT, X[[i]], X[[base]], X[[a]], X[[b]])
        f, u_violation = evaluate(u, context)
        dominates = compare(f, u_violation, F[i], violation[i]) > 0
        store(X, F, violation, i if dominates else size + i, u, f, u_violation)


@inline_kernel
def _best_first(F: Floats, violation: Floats, base: int, a: int, b: int) -> tuple[int, int, int]:
    if compare(F[a], violation[a], F[base], violation[base]) > 0:
        base, a = a, base
    if compare(F[b], violation[b], F[base], violation[base]) > 0:
        base, b = b, base
    return base, a, b
