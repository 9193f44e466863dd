"""Indicators that measure how evenly a result is spread."""

import numpy as np
from numpy.typing import ArrayLike

from moo.core.arrays import Floats, Ints, kernel
from moo.indicators.distance import nearest_distance, nearest_row
from moo.indicators.inputs import finite_rows, with_front

# For more rows than this, in no more objectives than this, a tree beats comparing all pairs.
_TREE_ROWS, _TREE_OBJECTIVES = 5000, 6


def spread(F: ArrayLike, front: ArrayLike) -> float:
    """Δ of the NSLS paper's eq. 12: 0 for equal distances between neighbours, with the extremes found.

    The extremes are the points of `front` that are greatest in each objective. With no more rows
    than objectives it is undefined: NaN.
    """
    F, front = with_front(F, front)
    if len(F) <= F.shape[1]:
        return np.nan
    ends = nearest_distance(extremes(front), F).sum()  # Σ d(Eᵢ, Ψ)
    gaps = _neighbour_distances(F, city_block=False)  # eq. 13
    scale = ends + (len(F) - F.shape[1]) * gaps.mean()
    return float((ends + np.abs(gaps - gaps.mean()).sum()) / scale) if scale > 0 else np.nan


def extremes(front: Floats) -> Floats:
    return front[front.argmax(axis=0)]


def spacing(F: ArrayLike) -> float:
    """Schott's spacing: the sample deviation of the city-block distances to the nearest neighbour.

    >>> spacing([[0, 2], [1, 1], [2, 0]])
    0.0
    """
    F = finite_rows(F)
    return float(_neighbour_distances(F, city_block=True).std(ddof=1)) if len(F) > 1 else np.nan


def largest_gaps(F: Floats, front: Floats, count: int) -> tuple[Floats, Floats]:
    """The centres and radii of the `count` largest empty balls on `front`, largest first.

    Each row of `F` first moves to its nearest point of the front, so that lying behind the front is
    not counted as a gap. Nor is a break in the front itself.
    """
    if not len(F):
        return front[:0], np.empty(0)
    room = nearest_distance(front, front[nearest_row(F, front)])
    centres, radii = [], []
    for _ in range(count):
        widest = int(room.argmax())
        if room[widest] <= 0:
            break
        centres.append(widest)
        radii.append(room[widest])
        room[nearest_distance(front, front[[widest]]) <= room[widest] + room / 2] = 0  # the same gap
    return front[centres], np.array(radii)


def _neighbour_distances(F: Floats, *, city_block: bool) -> Floats:
    if len(F) <= _TREE_ROWS or F.shape[1] > _TREE_OBJECTIVES:
        return nearest_neighbours(F.copy(), city_block)[1]
    from scipy.spatial import KDTree  # slow to import, and a run's fronts do not need it

    return KDTree(F).query(F, [2], p=1 if city_block else 2)[0][:, 0]


@kernel
def nearest_neighbours(F: Floats, city_block: bool) -> tuple[Ints, Floats]:
    """For each row, the nearest other row and the distance to it."""
    nearest, least = np.zeros(len(F), np.intp), np.full(len(F), np.inf)
    for a in range(len(F)):
        for b in range(a):
            total = 0.0
            for j in range(F.shape[1]):
                difference = F[a, j] - F[b, j]
                total += abs(difference) if city_block else difference**2
            if total < least[a]:
                nearest[a], least[a] = b, total
            if total < least[b]:
                nearest[b], least[b] = a, total
    return nearest, least if city_block else np.sqrt(least)
