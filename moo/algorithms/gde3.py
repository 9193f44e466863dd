"""GDE3: generalized differential evolution."""

import numpy as np

from moo.algorithms.context import Context
from moo.algorithms.explain.one_to_one import record_one_to_one
from moo.algorithms.operators.differential import (
    MIXED_WITH_MUTANT,
    binomial_mask,
    crossover_share_parameter,
    difference_weight_parameter,
    mix,
    repair,
    repair_parameter,
    three_others,
)
from moo.algorithms.operators.survival import Selecting, no_worse
from moo.core.about import About
from moo.core.arrays import Bools, Floats, Ints
from moo.core.jit.kernels import kernel
from moo.core.population import State

ABOUT = About(
    "gde3",
    "GDE3",
    "Each member competes with its own trial. If neither wins, both go on to a selection by fronts.",
    source="Kukkonen and Lampinen, GDE3: The Third Evolution Step of Generalized Differential Evolution, "
    "IEEE Congress on Evolutionary Computation, 2005",
    formula=r"v_i = x_{r_0} + F\,(x_{r_1} - x_{r_2})",
    details="A trial mixes a member with a mutant made from three others, and replaces it if it is no worse "
    "in any objective. A small CR changes few variables at a time, which suits problems whose variables "
    "act separately. F = 0.9 and CR = 0.1 are the settings of Wu and Chow's comparison with MONFO.",
    departures=(
        "Two infeasible solutions are compared by their summed violation, as in every algorithm here. "
        "The paper compares them constraint by constraint.",
        "A variable past a bound is clipped. Set `repair` to reflect or redraw for the usual alternatives.",
    ),
)


class GDE3(Selecting[State]):
    """Compare each member with its own trial. If neither dominates, both go on to the selection.

    Kukkonen and Lampinen, GDE3: The Third Evolution Step of Generalized Differential Evolution, IEEE Congress
    on Evolutionary Computation, 2005.

    Usage: moo.Run("zdt1", moo.get_algorithm("gde3", difference_weight=0.5)).until(generation=250)
    """

    about: About = ABOUT
    selection: str = "crowding-iterative"
    repair: str = repair_parameter()
    difference_weight: float = difference_weight_parameter(0.9)
    crossover_share: float = crossover_share_parameter(0.1)

    def step(self, state: State, context: Context) -> State:
        parents = state.population
        others = three_others(self.pop_size, context.rng)
        crossed = binomial_mask(self.pop_size, context.problem.n_var, self.crossover_share, context.rng)
        U = _trials(parents.X, others, self.difference_weight, crossed)
        if context.record:
            context.record.breeding(MIXED_WITH_MUTANT, parents, *parents.X[others])
        trials = context.evaluate(repair(U, context, self.repair))
        replaces = no_worse(trials, parents)  # the trial weakly dominates its parent
        if context.record:
            rule = "A trial that is no worse replaces its parent; if neither dominates, both go on."
            record_one_to_one(context.record, parents, trials, replaces, rule)
        candidates = (parents + trials)[np.concatenate((~replaces, replaces | ~no_worse(parents, trials)))]
        return State(self.survive(candidates, self.pop_size, context))  # back to N


@kernel
def _trials(X: Floats, others: Ints, weight: float, crossed: Bools) -> Floats:
    """DE/rand/1/bin."""
    U = np.empty(X.shape)
    for i in range(len(X)):
        mix(U[i], X[i], X[others[0, i]], X[others[1, i]], X[others[2, i]], weight, crossed[i])
    return U
