"""Crowding distance, computed once as in NSGA-II or again after every removal."""

from functools import partial

import numpy as np

from moo.core.about import About
from moo.core.arrays import Floats, Ints
from moo.core.jit.kernels import inline_kernel, kernel
from moo.core.record import Mark
from moo.selection.marks import Reason, pairs
from moo.selection.scheme import Cut, Scheme, Selection

FORMULA = (
    r"d_i = \sum_{j=1}^{m} \frac{f_j(\text{next}_j(i)) - f_j(\text{previous}_j(i))}{f_j^{\max} - f_j^{\min}}"
)


def crowding_distance(F: Floats) -> Floats:
    """Infinite at each objective's two ends. A flat objective adds nothing and has no ends.

    >>> crowding_distance(np.array([[0.0, 4, 5], [1, 2, 5], [3, 1, 5], [4, 0, 5]])).tolist()
    [inf, 1.5, 1.25, inf]
    """
    distance = np.zeros(len(F))
    _add_distances(distance, F, _orders(F))
    return distance


def thin_once(cut: Cut) -> Selection:
    distance = crowding_distance(cut.F)
    return Selection((-distance).argsort(kind="stable")[: cut.keep], distance, why=partial(_why_once, cut))


def thin_iteratively(cut: Cut) -> Selection:
    """A removed point's score is its distance at the moment it went."""
    orders, distance = _orders(cut.F), np.zeros(len(cut.F))
    _add_distances(distance, cut.F, orders)
    removed = _prune(cut.F, orders, distance, len(cut.F) - cut.keep)
    return Selection.after_removing(removed, distance, partial(_why_iteratively, cut))


def _orders(F: Floats) -> Ints:
    """For each objective, the points in its order. NumPy sorts, since Numba takes seconds to compile one."""
    return F.T.argsort(kind="stable")


@kernel
def _add_distances(distance: Floats, F: Floats, orders: Ints) -> None:
    for j in range(F.shape[1] if len(F) else 0):
        order = orders[j]
        span = F[order[-1], j] - F[order[0], j]
        if span > 0:
            distance[order[0]] = distance[order[-1]] = np.inf
            for place in range(1, len(F) - 1):
                if distance[order[place]] != np.inf:
                    distance[order[place]] += (F[order[place + 1], j] - F[order[place - 1], j]) / span


@kernel
def _neighbours(F: Floats, orders: Ints) -> tuple[Ints, Ints, Floats]:
    """For each point and objective the points before and after it (-1 at an end), and the ranges."""
    before, after, span = np.empty(F.shape, np.intp), np.empty(F.shape, np.intp), np.empty(F.shape[1])
    last = len(F) - 1
    for j in range(F.shape[1]):
        for place in range(len(F)):
            i = orders[j, place]
            before[i, j] = orders[j, place - 1] if place > 0 else -1
            after[i, j] = orders[j, place + 1] if place < last else -1
            span[j] = F[i, j] - F[orders[j, 0], j]
    return before, after, span


@inline_kernel
def _box(F: Floats, i: int, before: Ints, after: Ints, span: Floats) -> float:
    sides = 0.0
    for j in range(F.shape[1]):
        if span[j] > 0:
            if before[i, j] < 0 or after[i, j] < 0:
                return np.inf
            sides += (F[after[i, j], j] - F[before[i, j], j]) / span[j]
    return sides


@kernel
def _prune(F: Floats, orders: Ints, distance: Floats, count: int) -> Ints:
    """The points in the order of their removal. `distance` is updated in place."""
    before, after, span = _neighbours(F, orders)
    removed = np.empty(count, np.intp)
    gone = np.zeros(len(F), np.bool_)
    for turn in range(count):
        loser, least = -1, np.inf
        for i in range(len(F)):
            if (distance[i] < least or loser < 0) and not gone[i]:
                loser, least = i, distance[i]
        removed[turn] = loser
        gone[loser] = True
        for j in range(F.shape[1]):
            left, right = before[loser, j], after[loser, j]
            if left >= 0:
                after[left, j] = right
                distance[left] = _box(F, left, before, after, span)
            if right >= 0:
                before[right, j] = left
                distance[right] = _box(F, right, before, after, span)
    return removed


def _why_once(cut: Cut, chosen: Selection, i: int) -> Reason:
    boxes, distance = _boxes(cut.F), chosen.scores[i]
    every = Mark("boxes", "Every point's box", "plain", boxes[np.isfinite(chosen.scores)])
    if np.isinf(distance):
        fate = "so it is taken" if i in chosen.kept else "but other extremes took every place"
        return f"This point is {cut.describe_extreme(i)}. Its crowding distance is infinite, {fate}.", (
            every,
        )
    last = chosen.scores[chosen.kept[-1]]
    if i in chosen.kept:
        caption = f"This point has the largest box left: its crowding distance is {distance:.3g}."
    else:
        reason = "extremes took every place" if np.isinf(last) else f"the last taken has {last:.3g}"
        caption = f"This point is left out: its crowding distance is {distance:.3g}, and {reason}."
    return caption, (every, Mark("boxes", "Box between its neighbours", "reason", boxes[[i]]))


def _why_iteratively(cut: Cut, chosen: Selection, i: int) -> Reason:
    if np.isinf(chosen.scores[i]):
        return chosen.extreme_caption(i, cut), ()
    # Distances are updated after the last removal too, so those that stay are boxed by each other.
    left = np.union1d(chosen.kept if i in chosen.kept else chosen.others_present(i), [i])
    box = Mark("boxes", "Box between its neighbours", "reason", _boxes(cut.F[left])[left == i])
    return chosen.removal_caption(i, "crowding distance"), (box,)


def _boxes(F: Floats) -> Floats:
    """Each point's box, from its neighbours in each objective. It means nothing for an end."""
    before, after, _ = _neighbours(F, _orders(F))
    return pairs(np.take_along_axis(F, before, axis=0), np.take_along_axis(F, after, axis=0))


CROWDING = Scheme(
    About(
        "crowding",
        "Crowding distance",
        "Keeps the points whose neighbours are farthest apart, judging all of them at once.",
        source="Deb, Pratap, Agarwal and Meyarivan, "
        "A Fast and Elitist Multiobjective Genetic Algorithm: NSGA-II",
        formula=FORMULA,
        details="Every point of a cluster looks crowded, so a whole cluster can go at once and leave a gap.",
    ),
    thin_once,
)
CROWDING_ITERATIVE = Scheme(
    About(
        "crowding-iterative",
        "Crowding, recomputed",
        "Removes the most crowded point, updates its neighbours' distances, and repeats.",
        source="Kukkonen and Deb, Improved Pruning of Non-Dominated Solutions Based on Crowding Distance "
        "for Bi-Objective Optimization Problems",
        formula=FORMULA,
        details="Very even with two objectives. With more, the neighbours in one objective may be far away.",
    ),
    thin_iteratively,
    quick_up_to=50_000,
)
