"""Makes one generation with pymoo's own code, and has our context evaluate for it."""

import copy
from typing import Any

from pymoo.core.callback import Callback
from pymoo.core.duplicate import NoDuplicateElimination
from pymoo.core.evaluator import Evaluator
from pymoo.core.mating import Mating
from pymoo.core.mixed import MixedVariableMating
from pymoo.core.population import Population as Individuals
from pymoo.operators.crossover.sbx import SimulatedBinaryCrossover
from pymoo.operators.mutation.pm import PolynomialMutation
from pymoo.termination.max_eval import MaximumFunctionCallTermination
from pymoo.termination.max_gen import MaximumGenerationTermination
from pymoo.util.misc import termination_from_tuple

from moo.algorithms.context import Context
from moo.algorithms.pymoo_adapter import snapshot
from moo.algorithms.pymoo_adapter.adapter import PLANNED_GENERATIONS, PymooAlgorithm, PymooState
from moo.algorithms.pymoo_adapter.fallback_rng import drawing_from
from moo.algorithms.pymoo_adapter.their_problem import TheirProblem
from moo.core.decision_space import DecisionSpace
from moo.core.population import Population
from moo.core.variables import Binary


def silent_copy(algorithm: Any) -> Any:
    """A copy without what only reports on a run or evaluates for it, since our run does both."""
    bare = copy.copy(algorithm)
    bare.callback, bare.evaluator, bare.display, bare.output = Callback(), Evaluator(), None, None
    bare.save_history, bare.history, bare.problem, bare.seed = False, [], None, None
    return copy.deepcopy(bare)


def generation(ours: PymooAlgorithm, before: PymooState | None, context: Context) -> PymooState:
    first = context.sample(ours.pop_size) if before is None else None
    algorithm = ours.build(context.problem)
    problem = TheirProblem(context, algorithm)
    try:
        settings = snapshot.digest(algorithm)
        fresh = snapshot.FreshAlgorithm(_set_up(algorithm, problem, first), settings)
        if before is not None:
            fresh.restore(before.snapshot)
        number = algorithm.n_iter or 1
        with drawing_from(context.rng):
            while (algorithm.n_iter or 1) == number:  # MOEA/D makes one child at each call
                algorithm.next()
        if before is not None and not problem.evaluations:
            raise ValueError("it finds no new solution, and so it ends here")
        algorithm.start_time, archive = 0, algorithm.archive  # so that equal runs have equal states
        return PymooState(
            problem.population(algorithm.pop) if first is None else first,  # in the order of our sample
            None if archive is None else problem.population(archive),
            snapshot=fresh.changes(),
        )
    except Exception as error:  # pymoo raises plain exceptions and assertions
        if problem.evaluating:  # the user's own function has failed, and is reported as such
            raise
        raise ValueError(
            f"{ours.about.title} cannot make generation {context.generation} of "
            f"{context.problem.about.title}: {error or type(error).__name__}"
        ) from error


def _set_up(algorithm: Any, problem: TheirProblem, first: Population | None) -> Any:
    context = problem.context
    termination = termination_from_tuple(algorithm.termination) if algorithm.termination else None
    if not isinstance(termination, MaximumGenerationTermination | MaximumFunctionCallTermination):
        termination = MaximumGenerationTermination(PLANNED_GENERATIONS)

    def sampling(*_: Any, **__: Any) -> Any:
        return Individuals.empty() if first is None else problem.individuals(first)

    sampling.do = sampling  # type: ignore[attr-defined]  # pymoo calls it in both ways
    owner = getattr(algorithm, "initialization", algorithm)
    if not hasattr(owner, "sampling"):
        raise ValueError("it has no `sampling` through which to take our first population")
    owner.sampling = sampling
    # Equal first solutions stay. C-TAEA and the Omni-optimizer would loop forever with too few.
    if owner is not algorithm:
        owner.eliminate_duplicates = NoDuplicateElimination()
    algorithm.setup(problem, termination=termination, seed=context.seed)
    problem.n_ieq_constr = 1  # from here on also without constraints, so that failed evaluations rank last
    return algorithm


def suits(algorithm: Any, space: DecisionSpace) -> bool:
    """Whether its operators may be meant for a problem's array of bits or its permutation."""
    mating = getattr(algorithm, "mating", None)
    if isinstance(mating, MixedVariableMating):
        return not space.permutations
    crossover, mutation = (getattr(mating, name, None) for name in ("crossover", "mutation"))
    for_numbers = isinstance(crossover, SimulatedBinaryCrossover) or isinstance(mutation, PolynomialMutation)
    alike = len(space.variables) == 1 or all(isinstance(each, Binary) for each in space.kinds)
    return alike and isinstance(mating, Mating) and not for_numbers
