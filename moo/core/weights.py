"""Weight vectors: evenly spread directions in objective space, and what is measured along them."""

from functools import lru_cache
from itertools import combinations
from math import comb

import numpy as np

from moo.core.arrays import Floats, Ints, as_writable
from moo.core.jit.kernels import kernel

# A zero weight counts as this in a Tchebycheff score, so that the other objectives still break ties.
LEAST_WEIGHT = 1e-6


@lru_cache(maxsize=64)
def weight_vectors(count: int, n_obj: int) -> Floats:
    """`count` read-only rows that sum to 1, with the corners among them (as many as fit).

    They are Das and Dennis's lattice where it has that size. Otherwise the largest lattice that fits
    is filled up from the next finer one, widest gap first.

    >>> weight_vectors(3, 2).tolist()
    [[0.0, 1.0], [0.5, 0.5], [1.0, 0.0]]
    """
    if n_obj == 1 or count <= n_obj:
        weights = np.eye(n_obj)[::-1][np.arange(count) % n_obj]
    else:
        divisions = 1
        while comb(divisions + n_obj, n_obj - 1) <= count:
            divisions += 1
        weights, finer = _lattice(divisions, n_obj), _lattice(divisions + 1, n_obj)
        if divisions < n_obj:  # no weight lies inside the simplex: add Deb and Jain's inner layer
            finer = (finer + 1 / n_obj) / 2
        if len(weights) < count:
            weights = _filled(weights, finer, count)
    weights.setflags(write=False)
    return weights


def _lattice(divisions: int, n_obj: int) -> Floats:
    """All rows of multiples of 1 / `divisions` that sum to 1: the gaps between n_obj − 1 bars."""
    places = divisions + n_obj - 1
    bars = np.array(list(combinations(range(places), n_obj - 1)))
    return (np.diff(bars, prepend=-1, append=places) - 1) / divisions


def _filled(weights: Floats, candidates: Floats, count: int) -> Floats:
    rows, gap = list(weights), np.full(len(candidates), np.inf)
    for turn in range(count):
        if turn >= len(weights):
            rows.append(candidates[gap.argmax()])
        # Rounded, so that the lattice's many ties fall the same way on every machine.
        gap = np.minimum(gap, np.square(candidates - rows[turn]).sum(axis=1).round(12))
    return np.array(rows)


def unit_length(rows: Floats) -> Floats:
    """Each row divided by its length. A row of zeros stays as it is."""
    length = lengths(rows)
    return rows / np.where(length > 0, length, 1.0)[:, None]


def lengths(rows: Floats) -> Floats:
    """`np.linalg.norm(rows, axis=1)`, without its checks."""
    return np.sqrt(np.add.reduce(rows * rows, axis=1))


def nearest_directions(points: Floats, weights: Floats) -> Ints:
    """For each point, the weight at the smallest angle from the origin. The first wins a tie."""
    return largest_projections(points, unit_length(weights))


def largest_projections(points: Floats, lines: Floats) -> Ints:
    """`nearest_directions`, for weights that have unit length already."""
    return _largest_projections(np.array(points.T, order="C"), as_writable(lines))


@kernel
def _largest_projections(columns: Floats, lines: Floats) -> Ints:
    """The inner loops go over the points, so that the processor takes several at a time."""
    size = columns.shape[1]
    nearest, largest, projection = np.empty(size, np.intp), np.empty(size), np.empty(size)
    for i in range(size):
        nearest[i], largest[i], projection[i] = 0, -np.inf, 0.0
    for w in range(len(lines)):
        for j in range(len(columns)):
            value = lines[w, j]
            for i in range(size):
                projection[i] += columns[j, i] * value
        for i in range(size):
            nearest[i] = w if projection[i] > largest[i] else nearest[i]
            largest[i], projection[i] = max(largest[i], projection[i]), 0.0
    return nearest


def tchebycheff_table(gaps: Floats, weights: Floats) -> Floats:
    """max over j of gapⱼ / wⱼ, with a row a weight and a column a point. `gaps` holds |f − z|."""
    return _largest_ratios(np.array(gaps.T, order="C"), np.maximum(weights, LEAST_WEIGHT))


@kernel
def _largest_ratios(columns: Floats, weights: Floats) -> Floats:
    table = np.zeros((len(weights), columns.shape[1]))
    for w in range(len(weights)):
        for j in range(len(columns)):
            row, column, weight = table[w], columns[j], weights[w, j]
            for i in range(len(row)):
                row[i] = max(row[i], column[i] / weight)
    return table


@kernel
def places_in_groups(groups: Ints) -> Ints:
    """For each entry, how many earlier ones belong to the same group. Groups are numbered from 0.

    >>> places_in_groups(np.array([7, 2, 7, 7, 2])).tolist()
    [0, 0, 1, 2, 1]
    """
    count = 0
    for group in groups:
        count = max(count, group + 1)
    places, sizes = np.empty(len(groups), np.intp), np.zeros(count, np.intp)
    for i in range(len(groups)):
        places[i] = sizes[groups[i]]
        sizes[groups[i]] += 1
    return places
