"""Indicators that measure how far a result lies from the true front."""

import moocore
import numpy as np
from numpy.typing import ArrayLike

from moo.indicators.inputs import with_front
from moo.indicators.nearest import nearest_distance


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
