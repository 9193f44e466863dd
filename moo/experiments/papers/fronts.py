"""The samples of true fronts that the papers score against. Unlike ours, they are not even along it."""

from math import comb

import numpy as np

from moo.core.arrays import Floats
from moo.core.problem import Problem
from moo.core.weights import unit_length, weight_vectors

# The NSLS paper's Table I. The MOEA/D-SBS paper names none; the UF sizes are those of CEC 2009.
_POINTS = {
    **dict.fromkeys(("zdt1", "zdt2", "zdt4", "zdt6"), 1001),
    **dict.fromkeys(("lz1", "lz2", "lz3", "lz4", "lz5", "lz7", "lz8", "lz9"), 500),
    "zdt3": 269,
}


def reference_front(problem: Problem, count: int | None = None) -> Floats:
    """By default, of the size that the NSLS paper states.

    Curves have `count` points evenly spaced in f1, shared equally among their segments, except that
    DTLZ2's arc is even in angle. LZ6 and DTLZ2 have a lattice of 990 points, and UF8 to UF10 a grid
    of 100 by 100 in their first two variables.
    """
    name = problem.about.name
    count = count or _POINTS.get(name, 1000)
    if name == "uf5":
        return _line(np.linspace(0, 1, 21))
    if name == "uf6":  # its isolated point weighs as much as each of the two segments
        return _line(np.concatenate((np.zeros(333), np.linspace(0.25, 0.5, 333), np.linspace(0.75, 1, 334))))
    if name == "uf9":
        x1, x2 = _grid(np.concatenate((np.linspace(0, 0.25, 50), np.linspace(0.75, 1, 50))))
        return np.column_stack((x1 * x2, (1 - x1) * x2, 1 - x2))
    if name in ("uf8", "uf10"):
        up, around = (x * np.pi / 2 for x in _grid(np.linspace(0, 1, 100)))
        return np.column_stack((np.cos(up) * np.cos(around), np.cos(up) * np.sin(around), np.sin(up)))
    if name in ("dtlz2", "lz6") and problem.n_obj == 3:
        return unit_length(weight_vectors(990, 3))
    if name == "dtlz2" and problem.n_obj == 2:
        angles = np.linspace(0, np.pi / 2, count)
        return np.column_stack((np.cos(angles), np.sin(angles)))
    dense = problem.pareto_front(50_000) if problem.n_obj == 2 else None
    if dense is None:
        raise ValueError(f"No reference front is defined for {problem}.")
    dense = dense[dense[:, 0].argsort()]
    segments = np.split(dense, np.flatnonzero(np.diff(dense[:, 0]) > 0.01) + 1)
    f1 = np.concatenate([np.linspace(s[0, 0], s[-1, 0], count // len(segments)) for s in segments])
    return np.column_stack((f1, np.interp(f1, *dense.T)))


def dense_front(problem: Problem) -> Floats:
    """Over 100,000 points, so that GD measures closeness and hardly the sample's own spacing."""
    name, m = problem.about.name, problem.n_obj
    if name in ("dtlz1", "dtlz2"):
        size = next(size for steps in range(10**6) if (size := comb(steps + m - 1, m - 1)) > 100_000)
        lattice = weight_vectors(size, m)
        return lattice / 2 if name == "dtlz1" else unit_length(lattice)
    front = problem.pareto_front(100_001)
    if front is None:
        raise ValueError(f"No reference front is defined for {problem}.")
    return front


def _line(f1: Floats) -> Floats:
    return np.column_stack((f1, 1 - f1))


def _grid(first: Floats) -> tuple[Floats, Floats]:
    x1, x2 = np.meshgrid(first, np.linspace(0, 1, 100))
    return x1.ravel(), x2.ravel()
