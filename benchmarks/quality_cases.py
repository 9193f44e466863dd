"""One row of the quality tables, and the reference fronts that its IGD is measured against."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

import moo
from moo.core.arrays import Floats
from moo.core.dominance import nondominated
from moo.core.parameter import Value
from moo.core.problem import Problem
from moo.experiments.papers.fronts import reference_front


@dataclass(frozen=True, kw_only=True)
class Case:
    algorithm: str
    settings: dict[str, Value] = field(default_factory=dict)
    problem_name: str
    sizes: dict[str, int] = field(default_factory=dict)
    generations: int | None = None
    evaluations: int | None = None
    front_points: int | None = 1000  # None for the size that the NSLS paper states
    target: float | Callable[["Case", int], Floats]  # an IGD, or a peer that gives its result for a seed
    origin: str
    allowed: float  # the largest ratio of our mean to the target

    @cached_property
    def problem(self) -> Problem:
        return moo.get_problem(self.problem_name, **self.sizes)

    @cached_property
    def front(self) -> Floats:
        return reference_front(self.problem, self.front_points)

    @property
    def label(self) -> str:
        return " ".join([self.algorithm, *(f"{name}={value}" for name, value in self.settings.items())])

    @property
    def problem_label(self) -> str:
        return f"{self.problem_name} ({self.problem.n_var}, {self.problem.n_obj})"

    def ours(self, seed: int) -> tuple[float, int]:
        """Our IGD, and the evaluations that it took."""
        algorithm = moo.get_algorithm(self.algorithm, **self.settings)
        run = moo.Run(self.problem, algorithm, seed, history_bytes=2**24)
        run.until(self.generations, self.evaluations)
        return moo.indicators.igd(run.front().F, self.front), run.evaluations

    def theirs(self, seed: int) -> float:
        if callable(self.target):
            F = self.target(self, seed)
            return moo.indicators.igd(F[nondominated(F, np.zeros(len(F)))], self.front)
        return self.target
