"""The ZDT problems: x₁ places a solution along the front, and g says how far behind it lies."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from moo.core.about import About
from moo.core.arrays import Floats, kernel
from moo.core.parameter import Parameter
from moo.core.problem import Problem, objectives, variables
from moo.problems.loci import Curve

SOURCE = "Zitzler, Deb and Thiele, Comparison of Multiobjective Evolutionary Algorithms: Empirical Results"


class ZDT1(Problem):
    about = About("zdt1", "ZDT1", "convex front, the easy start", SOURCE)
    family = "ZDT"

    def declare_sizes(self) -> Iterator[Parameter]:
        yield objectives(2)
        yield variables(30, low=2)

    def bounds(self) -> tuple[ArrayLike, ArrayLike]:
        return 0, 1

    def objectives(self, X: Floats) -> Floats:
        return _zdt1(X)

    def true_front(self) -> Curve:
        return Curve(lambda t: np.column_stack((t, 1 - np.sqrt(t))))


@kernel
def _zdt1(X: Floats) -> Floats:
    F = np.empty((len(X), 2))
    for i in range(len(X)):
        g = 1 + 9 * X[i, 1:].mean()
        F[i, 0] = X[i, 0]
        F[i, 1] = g * (1 - np.sqrt(X[i, 0] / g))
    return F
