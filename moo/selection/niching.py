"""Niching along reference directions, as in NSGA-III (Deb and Jain, 2014)."""

from contextlib import suppress
from functools import lru_cache, partial

import numpy as np

from moo.core.about import About
from moo.core.arrays import Floats, Ints, as_writable
from moo.core.jit.kernels import kernel
from moo.core.messages import plural
from moo.core.record import Mark
from moo.core.weights import LEAST_WEIGHT, largest_projections, places_in_groups, unit_length, weight_vectors
from moo.selection.marks import Reason, pairs, rays
from moo.selection.scheme import MAX_TABLE_POINTS, Cut, Scheme, Selection


def thin(cut: Cut) -> Selection:
    """Scores are each point's distance from the line of its direction, in normalised objectives."""
    points = scale_by_intercepts(np.concatenate((cut.taken, cut.F)))  # Algorithm 2
    weights, lines = _directions(len(cut.taken) + cut.keep, points.shape[1])
    attached = largest_projections(points, lines)  # Algorithm 3
    niches = attached[len(cut.taken) :]
    distance = _distances(points[len(cut.taken) :], lines, niches)
    filled = np.bincount(attached[: len(cut.taken)], minlength=len(weights))[niches]  # ρ

    # Algorithm 4. Each niche queues its points: the nearest first if the niche is empty, the others by lot.
    lots = cut.rng.random(len(niches))
    _put_nearest_first(lots, niches, filled, distance, len(weights))
    queue = lots.argsort()
    # Always serving the emptiest niche takes points in order of how full theirs is when their turn comes.
    fullness = filled[queue] + places_in_groups(niches[queue])
    kept = queue[(fullness + cut.rng.random(len(queue))).argsort()[: cut.keep]]  # a tie goes by lot
    return Selection(kept, distance, why=partial(_why, cut, weights, niches, filled))


@lru_cache(maxsize=16)
def _directions(count: int, n_obj: int) -> tuple[Floats, Floats]:
    """The weight vectors, and the same with unit length."""
    weights = weight_vectors(count, n_obj)
    return weights, unit_length(weights)


@kernel
def _distances(points: Floats, lines: Floats, niches: Ints) -> Floats:
    """d⊥: how far each point is from the line of its niche."""
    distance = np.empty(len(points))
    for i in range(len(points)):
        along = squared = 0.0
        for j in range(points.shape[1]):
            along += points[i, j] * lines[niches[i], j]
        for j in range(points.shape[1]):
            off = points[i, j] - along * lines[niches[i], j]
            squared += off * off
        distance[i] = np.sqrt(squared)
    return distance


@kernel
def _put_nearest_first(lots: Floats, niches: Ints, filled: Ints, distance: Floats, count: int) -> None:
    nearest = np.empty(count, np.intp)
    for i in range(len(niches) - 1, -1, -1):
        nearest[niches[i]] = i
    for i in range(len(niches)):
        if distance[i] < distance[nearest[niches[i]]]:
            nearest[niches[i]] = i
    for i in range(len(niches)):
        if filled[i] == 0 and nearest[niches[i]] == i:
            lots[i] = -1


def scale_by_intercepts(F: Floats) -> Floats:
    """Move the ideal point to the origin, and the plane through the extreme points to Σ f = 1."""
    shifted, worst, extremes = _translated(as_writable(F))
    return shifted / _intercepts(worst, extremes)


@kernel
def _translated(F: Floats) -> tuple[Floats, Floats, Floats]:
    """F minus the ideal point, its worst values, and the extreme point of each axis."""
    size, m = F.shape
    shifted, worst, extremes = np.empty((size, m)), np.empty(m), np.empty((m, m))
    for j in range(m):
        ideal, worst[j] = np.inf, 0.0
        for i in range(size):
            ideal = min(ideal, F[i, j])
        for i in range(size):
            shifted[i, j] = F[i, j] - ideal
            worst[j] = max(worst[j], shifted[i, j])
    for axis in range(m):
        extreme, least = 0, np.inf
        for i in range(size):
            score = 0.0  # the achievement scalarising function
            for j in range(m):
                score = max(score, shifted[i, j] if j == axis else shifted[i, j] / LEAST_WEIGHT)
            if score < least:
                extreme, least = i, score
        for j in range(m):
            extremes[axis, j] = shifted[extreme, j]
    return shifted, worst, extremes


def _intercepts(worst: Floats, extremes: Floats) -> list[float]:
    intercepts = worst.tolist()
    with suppress(np.linalg.LinAlgError):
        inverses = np.linalg.solve(extremes, [1.0] * len(worst)).tolist()
        if all(inverse > 0 for inverse in inverses):
            intercepts = [min(each, 1 / inverse) for each, inverse in zip(intercepts, inverses, strict=True)]
    return [each if each > 0 else 1.0 for each in intercepts]


def _why(cut: Cut, weights: Floats, niches: Ints, filled: Ints, chosen: Selection, i: int) -> Reason:
    turn, distance = np.flatnonzero(chosen.kept == i), chosen.scores[i]
    before = chosen.kept[: turn[0]] if len(turn) else chosen.kept
    held = int(filled[i] + np.count_nonzero(niches[before] == niches[i]))
    if len(turn) and held:
        caption = (
            f"This point is drawn by lot for a least filled direction, which has {plural(held, 'point')}."
        )
    elif len(turn):
        caption = f"This point's direction is empty, and it is the nearest to the line, at {distance:.3g}."
    elif held:
        caption = f"This point is left out: its direction already has {plural(held, 'point')}."
    else:
        caption = "This point is left out: its direction is empty, but other empty ones won the lot."
    points = np.concatenate((cut.taken, cut.F))
    ideal = points.min(axis=0)
    scale, line = _intercepts(*_translated(points)[1:]), unit_length(weights)[niches[i]]
    foot = ideal + ((cut.F[i] - ideal) / scale @ line) * line * scale
    directions = rays(ideal, weights * scale, points)
    return caption, (
        Mark("links", "Reference directions", "plain", directions),
        Mark("links", "Its direction", "reason", directions[[niches[i]]]),
        Mark("links", "Its distance from the line", "reason", pairs(cut.F[i], foot)),
    )


NICHING = Scheme(
    About(
        "niching",
        "Reference niching",
        "Attaches each point to its nearest reference direction, and serves the emptiest direction first.",
        source="Deb and Jain, An Evolutionary Many-Objective Optimization Algorithm Using "
        "Reference-Point-Based Nondominated Sorting Approach, Part I",
        formula=r"d^{\perp}(s, w) = \left\lVert s - \frac{w^{\top} s}{\lVert w \rVert^2}\, w \right\rVert",
        details="There is one direction for each survivor, and points of the better fronts count towards "
        "theirs. An empty direction takes its nearest point, any other a random one. Even on fronts "
        "shaped like a simplex; directions that miss the front are wasted.",
        departures=(
            "A scheme has no memory, so the ideal and extreme points come from the candidates alone, "
            "not from the whole run.",
            "An intercept is never beyond the worst value in its objective. The worst values also stand "
            "in when the extreme points give no plane with positive intercepts.",
        ),
    ),
    thin,
    max_points=MAX_TABLE_POINTS,
)
