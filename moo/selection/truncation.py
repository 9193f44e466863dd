"""The archive truncation of SPEA2 (Zitzler, Laumanns and Thiele, 2001)."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from moo.core.about import About
from moo.core.arrays import Bools, Floats, Ints
from moo.core.jit.kernels import inline_kernel
from moo.core.record import Mark
from moo.selection.marks import Reason, pairs
from moo.selection.scheme import MAX_TABLE_POINTS, Cut, Scheme, Selection

Order = NDArray[np.int32]  # for each point, the others by distance; half the memory of Ints


def thin(cut: Cut) -> Selection:
    """Scores are each point's distance to its nearest neighbour, when it went or at the last removal."""
    size = len(cut.F)
    neighbours = _Neighbours(
        np.array(cut.F.T, order="C"), np.ones(size, np.bool_), np.empty((size, size), np.int32),
        np.zeros(size, np.intp), np.empty(size),
    )  # fmt: skip
    removed, nearest, squared = np.empty(size - cut.keep, np.intp), np.zeros(size, np.intp), np.empty(size)
    _truncate(neighbours, removed, nearest, squared)
    return Selection.after_removing(removed, np.sqrt(squared), partial(_why, cut))


class _Neighbours(NamedTuple):
    """Each point's list of neighbours is only made as far as it is read, which is seldom far."""

    columns: Floats  # the points, with a row an objective
    present: Bools
    order: Order
    lengths: Ints  # of the lists so far
    distances: Floats  # room for one point's squared distances to all


@inline_kernel
def _truncate(neighbours: _Neighbours, removed: Ints, nearest: Ints, squared: Floats) -> None:
    """`nearest` is the place of each point's nearest neighbour in its list, and `squared` how far it is."""
    columns, present, order, _, _ = neighbours
    for turn in range(len(removed)):
        least = np.inf
        for i in range(len(present)):
            if present[i]:
                if turn == 0 or not present[order[i, nearest[i]]]:
                    nearest[i] = _next_neighbour(neighbours, i, nearest[i])
                    squared[i] = _squared(columns, i, order[i, nearest[i]])
                least = min(least, squared[i])
        loser = -1
        for i in range(len(present)):
            if (
                squared[i] == least
                and present[i]
                and (loser < 0 or _more_crowded(neighbours, nearest, i, loser))
            ):
                loser = i
        removed[turn] = loser
        present[loser] = False


@inline_kernel
def _more_crowded(neighbours: _Neighbours, nearest: Ints, a: int, b: int) -> bool:
    """Whether a's distances to its first, second, … neighbour come before b's, as in a dictionary."""
    columns, _, order, lengths, _ = neighbours
    if _squared(columns, a, b) == 0:
        return False
    place_a, place_b = nearest[a], nearest[b]
    while place_a < lengths[a]:
        from_a, from_b = _squared(columns, a, order[a, place_a]), _squared(columns, b, order[b, place_b])
        if from_a != from_b:
            return from_a < from_b
        place_a = _next_neighbour(neighbours, a, place_a + 1)
        place_b = _next_neighbour(neighbours, b, place_b + 1)
    return False


@inline_kernel
def _next_neighbour(neighbours: _Neighbours, i: int, place: int) -> int:
    """The first place in i's list, from `place` on, with a present point. With none, it is the end."""
    columns, present, order, lengths, distances = neighbours
    while place < lengths[i] and not present[order[i, place]]:
        place += 1
    if place == lengths[i]:
        last = order[i, place - 1] if place else -1
        reached = _squared(columns, i, last) if place else -1.0
        squared_distances(distances, columns, i)
        found, least = -1, np.inf
        for other in range(len(present)):
            distance = distances[other]
            nearer = distance < least or found < 0
            if nearer and present[other] and other != i and (distance, other) > (reached, last):
                found, least = other, distance
        order[i, place] = found
        lengths[i] += found >= 0
    return place


@inline_kernel
def _squared(columns: Floats, a: int, b: int) -> float:
    total = 0.0
    for j in range(len(columns)):
        total += (columns[j, a] - columns[j, b]) ** 2
    return total


@inline_kernel
def squared_distances(distances: Floats, columns: Floats, i: int) -> None:
    """Fill `distances` with those from point i to every point."""
    for j in range(len(columns)):
        column, own = columns[j], columns[j, i]
        for other in range(len(column)):
            distances[other] = (distances[other] if j else 0.0) + (own - column[other]) ** 2


def _why(cut: Cut, chosen: Selection, i: int) -> Reason:
    others = chosen.others_present(i)
    distance = np.linalg.norm(cut.F[others] - cut.F[i], axis=1)
    order = np.argsort(distance, kind="stable")[:2]
    links = pairs(cut.F[i], cut.F[others[order]])
    nearest = Mark("links", "Nearest neighbour", "reason", links[:1])
    if i in chosen.kept:
        return chosen.removal_caption(i, "nearest distance"), (nearest,)
    caption = f"This point goes: it is one of the closest pair, {chosen.scores[i]:.3g} apart"
    if len(order) > 1:
        caption += f", and its next neighbour, at {distance[order[1]]:.3g}, is no farther than the other's"
    return f"{caption}.", (nearest, Mark("links", "Next neighbour", "plain", links[1:]))


TRUNCATION = Scheme(
    About(
        "truncation",
        "Truncation",
        "Of the two closest points, removes the one whose next neighbours are closer, and repeats.",
        source="Zitzler, Laumanns and Thiele, SPEA2: Improving the Strength Pareto Evolutionary Algorithm",
        formula=r"\text{remove} = \operatorname{lex\,min}_i\ (\sigma_i^1, \sigma_i^2, \dots), \qquad "
        r"\sigma_i^k = \text{distance to the } k\text{-th nearest point}",
        details="Even with any number of objectives. Distances depend on units unless you normalise.",
    ),
    thin,
    max_points=MAX_TABLE_POINTS,
)
