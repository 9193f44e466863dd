"""How a run's result becomes numbers, in the same way for every run that is compared."""

from collections.abc import Callable
from dataclasses import dataclass

from moo.algorithms.algorithm import Context
from moo.core.population import Population
from moo.core.problem import Problem
from moo.indicators.catalogue import INDICATORS
from moo.indicators.yardstick import Yardstick

Measure = Callable[[Population], list[float]]


@dataclass(frozen=True)
class Scoring:
    """The catalogue's indicators, as Explore measures them. A paper's conventions are a subclass."""

    indicators: tuple[str, ...]
    normalise: bool | None = None
    reference_point: tuple[float, ...] | None = None
    checkpoints: int = 20  # steps of the curves; 0 scores the result alone

    def measure(self, problem: Problem) -> Measure:
        """A function from a result to its scores, in the order of `indicators`."""
        yardstick = self.yardstick(problem)

        def scores(front: Population) -> list[float]:
            result = yardstick.hold(front)
            return [float(INDICATORS[name].measure(result)) for name in self.indicators]

        return scores

    def yardstick(self, problem: Problem) -> Yardstick:
        # With no true front, the first population of seed 1 sets the scale for all seeds.
        first = Context(problem, 1, 0).sample(100 if problem.true_front() is None else 1).F
        return Yardstick(problem, first, self.normalise, self.reference_point)
