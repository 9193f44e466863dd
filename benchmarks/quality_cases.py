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
from moo.core.weights import unit_length, weight_vectors


@dataclass(frozen=True, kw_only=True)
class Case:
    algorithm: str
    settings: dict[str, Value] = field(default_factory=dict)
    problem_name: str
    sizes: dict[str, int] = field(default_factory=dict)
    generations: int | None = None
    evaluations: int | None = None
    front_points: int = 1000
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


def reference_front(problem: Problem, count: int) -> Floats:
    """The kind of sample that the papers score against, which is not even along the front.

    Curves have `count` points evenly spaced in f1, shared equally among their segments, except that
    DTLZ2's arc is even in angle. Spheres have a lattice of 990 points, and UF9 a grid of 100 by 100.
    """
    name = problem.about.name
    if name == "uf9":
        ends = np.concatenate((np.linspace(0, 0.25, 50), np.linspace(0.75, 1, 50)))
        x1, x2 = (grid.ravel() for grid in np.meshgrid(ends, np.linspace(0, 1, 100)))
        return np.column_stack((x1 * x2, (1 - x1) * x2, 1 - x2))
    if name in ("dtlz2", "lz6") and problem.n_obj == 3:
        return unit_length(weight_vectors(990, 3))
    if name == "dtlz2":
        angles = np.linspace(0, np.pi / 2, count)
        return np.column_stack((np.cos(angles), np.sin(angles)))
    dense = problem.pareto_front(50_000)
    if dense is None or problem.n_obj != 2:
        raise ValueError(f"No reference front is defined for {problem}.")
    dense = dense[dense[:, 0].argsort()]
    segments = np.split(dense, np.flatnonzero(np.diff(dense[:, 0]) > 0.01) + 1)
    f1 = np.concatenate([np.linspace(s[0, 0], s[-1, 0], count // len(segments)) for s in segments])
    return np.column_stack((f1, np.interp(f1, *dense.T)))
