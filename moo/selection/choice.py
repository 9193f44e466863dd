"""One design from a front: its knee, or the best compromise for given weights.

Both are found with each objective scaled from its best value on the front (0) to its worst (1), so
neither depends on units.
"""

import warnings
from collections.abc import Sized
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from moo.core.arrays import Bools, Floats, Ints, as_rows
from moo.core.dominance import nondominated
from moo.core.messages import quote

MIN_BULGE = 0.05  # a front that bulges less has no real knee
_TIE = 1e-9  # scaled values this close are equal, so that rounding in other units changes no answer
_FLAT = 1e-14  # an objective whose range is this share of its size differs only by rounding


def choose(F: ArrayLike, weights: ArrayLike | None = None) -> int:
    """The row of the knee of minimised `F`, or with `weights` the row of the best compromise.

    >>> F = [[0, 100], [1, 40], [2, 20], [6, 10], [10, 0]]
    >>> choose(F), choose(F, weights=[5, 1])
    (2, 1)

    A larger weight means that the objective matters more. Dominated rows, rows with NaN or infinity,
    and flat objectives are ignored. Of equal rows the first is chosen. A front with no real knee
    gives a warning, and the best compromise for equal weights.
    """
    front = ScaledFront.of(F)
    if weights is not None:
        return front.compromise(weights)[0]
    row, bulge = front.knee()
    if bulge >= MIN_BULGE:
        return row
    if front.varies.any():
        warnings.warn(
            "This front has no real knee: it does not bulge towards the ideal point. "
            "The row is the best compromise for equal weights. Give weights to choose another.",
            stacklevel=2,
        )
    return front.compromise(np.ones(len(front.ideal)))[0]


@dataclass(frozen=True, eq=False)
class ScaledFront:
    """The nondominated rows of a table. Every row that a method returns is a row of that table."""

    rows: Ints
    Z: Floats  # their objectives from 0 to 1; a flat objective is 0
    ideal: Floats
    span: Floats  # 0 for a flat objective

    @classmethod
    def of(cls, F: ArrayLike) -> "ScaledFront":
        if hasattr(F, "front"):
            raise ValueError("F must be an array of objectives, such as run.front().F.")
        F = np.empty((0, 1)) if isinstance(F, Sized) and not len(F) else as_rows(F, "F")
        finite = np.flatnonzero(np.isfinite(F).all(axis=1))
        if not len(finite):
            why = "every row of F holds NaN or infinity" if len(F) else "the front is empty"
            raise ValueError(f"There is no design to choose: {why}. Run longer, or loosen the constraints.")
        values = F[finite] * (_span(F[finite]) > 0)
        return cls.of_rows(F, finite[nondominated(values, np.zeros(len(values)))])

    @classmethod
    def of_rows(cls, F: Floats, rows: Ints) -> "ScaledFront":
        """Where the nondominated rows are already known."""
        ideal, span = F[rows].min(axis=0), _span(F[rows])
        return cls(rows, np.where(span > 0, F[rows] - ideal, 0) / np.where(span > 0, span, 1), ideal, span)

    @property
    def varies(self) -> Bools:
        return self.span > 0

    def knee(self) -> tuple[int, float]:
        """The row with the least sum of scaled objectives, and how far the front bulges there.

        With two objectives it is the point farthest from the line between the ends (Das, 1999). The sum
        carries that over to any number (Chiu, Yen and Juan, 2016). The bulge is the share of the way from
        the ends to the ideal point: 0 for a straight or concave front, and near 1 for a sharp corner.
        """
        total = self.Z.sum(axis=1)
        best = _first_least(total, self.Z.max(axis=1))
        ends = total[(self.Z > 1 - _TIE).any(axis=1)]
        return int(self.rows[best]), float(1 - total[best] / ends.min()) if len(ends) else 0.0

    def compromise(self, weights: ArrayLike) -> tuple[int, Floats]:
        """The row whose largest weighted objective is least, and the far corner of the box that finds it.

        This is the achievement scalarising function (Wierzbicki, 1980). A box grows from the ideal point,
        more slowly along the objectives that matter more, until it touches a design.
        """
        weights = as_weights(weights, len(self.ideal))
        weighted = self.Z * weights
        largest = weighted.max(axis=1)
        best = _first_least(largest, weighted.sum(axis=1), self.Z.sum(axis=1))
        with np.errstate(over="ignore"):
            reach = np.divide(largest[best], weights, out=np.ones(len(weights)), where=weights > 0)
        return int(self.rows[best]), self.ideal + np.minimum(reach, 1) * self.span

    def extreme(self, objective: int) -> int:
        """The row that is best in one objective. The other objectives break a tie."""
        return int(self.rows[_first_least(self.Z[:, objective], self.Z.sum(axis=1))])


def as_weights(weights: ArrayLike, count: int) -> Floats:
    """Scaled so that the largest is 1."""
    try:
        values = np.asarray(weights, np.float64)
    except (TypeError, ValueError):
        values = np.empty(0)
    if values.shape != (count,) or not np.isfinite(values).all() or values.min() < 0 or not values.any():
        raise ValueError(
            f"weights must be {count} numbers, one for each objective. None may be negative, and one at "
            f"least must be above 0. These are {quote(weights)}."
        )
    return values / values.max()


def _span(F: Floats) -> Floats:
    with np.errstate(over="ignore"):
        span = np.ptp(F, axis=0)
    if np.isinf(span).any():
        raise ValueError("An objective's range is too large to compute. Give its values in larger units.")
    return np.where(span > _FLAT * np.abs(F).max(axis=0), span, 0.0)


def _first_least(*criteria: Floats) -> int:
    """The place of the least value of the first criterion. Each further one breaks the ties that are left."""
    tied = np.arange(len(criteria[0]))
    for values in criteria:
        tied = tied[values[tied] <= values[tied].min() + _TIE]
    return int(tied[0])
