"""Indicators that measure how far a result lies from the true front."""

import moocore
import numpy as np
from numpy.typing import ArrayLike

from moo.core.arrays import Floats, Ints, kernel
from moo.indicators.inputs import with_front


def igd(F: ArrayLike, front: ArrayLike) -> float:
    """The mean distance from each point of `front` to the nearest row of `F`.

    >>> igd([[0, 4], [5, 0]], [[0, 1], [1, 0]])
    3.5
    """
    F, front = with_front(F, front)
    return float(nearest_distance(front, F).mean()) if len(F) else np.nan


def igd_plus(F: ArrayLike, front: ArrayLike) -> float:
    """As `igd`, counting only the objectives in which a row is worse than the front's point."""
    F, front = with_front(F, front)
    return float(moocore.igd_plus(F, front)) if len(F) else np.nan


def gd(F: ArrayLike, front: ArrayLike) -> float:
    """The mean distance from each row of `F` to the nearest point of `front`."""
    F, front = with_front(F, front)
    return float(nearest_distance(F, front).mean()) if len(F) else np.nan


def gd_rss(F: ArrayLike, front: ArrayLike) -> float:
    """GD as in the NSLS paper's eq. 11: the root of the summed squares, over the number of rows."""
    F, front = with_front(F, front)
    return float(np.linalg.norm(nearest_distance(F, front)) / len(F)) if len(F) else np.nan


def epsilon(F: ArrayLike, front: ArrayLike) -> float:
    """Additive epsilon: the least shift of `F`, in all objectives at once, that covers `front`."""
    F, front = with_front(F, front)
    return float(moocore.epsilon_additive(F, front)) if len(F) else np.nan


def nearest_distance(points: Floats, others: Floats) -> Floats:
    """For each of `points`, the distance to the nearest of `others`."""
    return _nearest_distance(np.array(points.T, order="C"), np.array(others, order="C"))


def nearest_row(points: Floats, others: Floats) -> Ints:
    """For each of `points`, which of `others` is nearest."""
    return _nearest_row(np.array(points, order="C"), np.array(others, order="C"))


@kernel
def _nearest_distance(columns: Floats, others: Floats) -> Floats:
    # Points lie along the last axis, so that the processor takes several at a time.
    count = columns.shape[1]
    least, squared = np.full(count, np.inf), np.zeros(count)
    for other in others:
        for j in range(len(other)):
            value, column = other[j], columns[j]
            for i in range(count):
                squared[i] += (column[i] - value) ** 2
        for i in range(count):
            least[i] = squared[i] if squared[i] < least[i] else least[i]
            squared[i] = 0.0
    return np.sqrt(least)


@kernel
def _nearest_row(points: Floats, others: Floats) -> Ints:
    nearest = np.zeros(len(points), np.intp)
    for i in range(len(points)):
        least = np.inf
        for other in range(len(others)):
            squared = 0.0
            for j in range(points.shape[1]):
                squared += (points[i, j] - others[other, j]) ** 2
            if squared < least:
                nearest[i], least = other, squared
    return nearest
