"""Ways to describe a true front or a Pareto set."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from moo.core.arrays import Floats
from moo.core.locus import Locus, Piece


@dataclass(frozen=True)
class Curve(Locus):
    """The points `at(t)` for t in some intervals. An interval of no length is a lone point."""

    at: Callable[[Floats], Floats]
    intervals: Sequence[tuple[float, float]] = ((0, 1),)

    def sample(self, count: int) -> Floats:
        return np.concatenate(self._walk(count))

    def pieces(self) -> list[Piece]:
        return [Piece("curve" if len(points) > 1 else "dots", points) for points in self._walk(400)]

    def _walk(self, count: int) -> list[Floats]:
        """Each interval's points, at equal steps of length along the curve."""
        # Denser at the ends, where fronts such as 1 - √t are steepest.
        fine = (1 - np.cos(np.linspace(0, np.pi, 4001))) / 2
        grids = [start + fine * (end - start) for start, end in self.intervals]
        walked = [np.r_[0, np.linalg.norm(np.diff(self.at(t), axis=0), axis=1).cumsum()] for t in grids]
        total = sum(length[-1] for length in walked)
        parts = []
        for t, length in zip(grids, walked, strict=True):
            share = max(2, round(count * length[-1] / total)) if length[-1] > 0 else 1
            parts.append(self.at(np.interp(np.linspace(0, length[-1], share), length, t)))
        return parts
