"""Compute the fronts that have no closed form, and store their solutions in moo/problems/fronts.

    python scripts/compute_fronts.py [NAME ...]

A seeded random search keeps the best solution in each small cell of objective space. An even selection
of those is refined with SLSQP, and then joined into curves or triangles.
"""

import sys

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import Delaunay, KDTree

from moo.core.arrays import Bools, Floats, Ints, unit_scaled
from moo.core.dominance import nondominated, violations
from moo.core.problem import Problem
from moo.problems import get_problem
from moo.problems.loci.stored import FOLDER
from moo.problems.loci.thinning import spread_out

CURVES = ("kursawe", "poloni", "vlmop3", "welded_beam")
SURFACES = ("re34", "re37")
CURVE_POINTS, SURFACE_POINTS, VERTICES = 800, 4000, 1950


def best_of(problem: Problem, X: Floats) -> Floats:
    F = problem.objectives(X)
    return X[nondominated(F, violations(F, problem.inequalities(X))[0], repeats=False)]


def search(problem: Problem, cells: int, rounds: int, brood: int) -> Floats:
    """Nondominated solutions, at most one in each of `cells` cells an objective, and the extremes."""
    rng = np.random.default_rng(1)
    span, shape = problem.upper - problem.lower, (brood, problem.n_var)
    X = np.empty((0, problem.n_var))
    for _ in range(rounds):
        tried = problem.lower + span * rng.uniform(-0.2, 1.2, shape)  # past the box, to reach its faces
        if len(X):
            steps = span * rng.normal(size=shape) * 10 ** rng.uniform(-5, -0.5, (brood, 1))
            moved = X[rng.integers(len(X), size=brood)] + steps * (rng.random(shape) < 0.6)
            moved[rng.random(shape) < 0.01] = 0  # Kursawe's cusps, which no random step would hit
            tried = np.concatenate((tried[: brood // 10], moved))
        X = best_of(problem, np.concatenate((X, tried.clip(problem.lower, problem.upper))))
        F = unit_scaled(problem.objectives(X))
        order = np.argsort(F.sum(axis=1))
        cell = np.ravel_multi_index((F[order] * cells).astype(int).T, (cells + 1,) * problem.n_obj)
        X = X[np.union1d(order[np.unique(cell, return_index=True)[1]], F.argmin(axis=0))]
    return X


def refine(problem: Problem, x: Floats, unit: Floats, alone: int | None = None) -> Floats:
    """A local optimum that dominates x, or that is better in the objective `alone`. Failing that, x."""
    m, start = problem.n_obj, problem.objectives(x[None])[0]
    weights = np.ones(m) if alone is None else np.eye(m)[alone] + 1e-7
    held = slice(0 if alone is None else m, None)

    def gains(X: Floats) -> Floats:
        """How much better each objective is than at x, and how far inside each constraint."""
        return np.hstack(((start - problem.objectives(X)) / unit, -problem.inequalities(X) - 1e-10))

    def slopes(z: Floats) -> Floats:
        ahead, behind = np.split(gains(z + 1e-6 * np.vstack((np.eye(len(z)), -np.eye(len(z))))), 2)
        return (ahead - behind).T / 2e-6

    on_cusp = (x == 0) & (problem.lower < 0)
    found = minimize(
        lambda z: -gains(z[None])[0, :m] @ weights,
        x,
        jac=lambda z: -weights @ slopes(z)[:m],
        bounds=np.column_stack((problem.lower, problem.upper)) * ~on_cusp[:, None],
        constraints={
            "type": "ineq",
            "fun": lambda z: gains(z[None])[0, held],
            "jac": lambda z: slopes(z)[held],
        },
        method="SLSQP",
        options={"ftol": 1e-12, "maxiter": 100 if problem.n_con else 15},
    ).x.clip(problem.lower, problem.upper)
    gain = gains(found[None])[0]
    allowed = (problem.inequalities(found[None]) <= 0).all() and (alone is not None or gain[:m].min() > -1e-7)
    return found if allowed and gain[:m] @ weights > 0 else x


def refined_selection(problem: Problem, X: Floats, count: int) -> Floats:
    """About `count` evenly spread rows of X, and the best in each objective, all refined.

    They stay in the order taken, so any leading part is even too.
    """
    F = problem.objectives(X)
    unit = np.ptp(F, axis=0)
    ends = [refine(problem, X[row], unit, alone) for alone, row in enumerate(F.argmin(axis=0))]
    chosen = X[spread_out(F, count, problem.badly_scaled)]
    return best_of(problem, np.array(ends + [refine(problem, x, unit) for x in chosen]))


def curve(problem: Problem) -> dict[str, Floats | Ints]:
    X = refined_selection(problem, search(problem, cells=4000, rounds=300, brood=10_000), CURVE_POINTS)
    if problem.about.name == "kursawe":  # of each two mirror images, always the same one
        X = np.where(X[:, :1] <= X[:, -1:], X, X[:, ::-1])
    # VLMOP3's f₁ and f₃ depend on |x| alone, so that orders its front.
    X = X[np.argsort(problem.objectives(X)[:, 0] if problem.n_obj == 2 else np.linalg.norm(X, axis=1))]
    gap = np.linalg.norm(np.diff(unit_scaled(problem.objectives(X)), axis=0), axis=1) > 0.01
    jump = np.linalg.norm(np.diff(X, axis=0) / (problem.upper - problem.lower), axis=1) > 0.03
    return {
        "X": X,
        "front_starts": np.flatnonzero(np.r_[True, gap]),
        "set_starts": np.flatnonzero(np.r_[True, gap | jump]),
    }


def surface(problem: Problem) -> dict[str, Floats | Ints]:
    X = search(problem, cells=400, rounds=120, brood=60_000)
    sample = refined_selection(problem, X, SURFACE_POINTS)
    return {"X": sample, **triangulate(problem, best_of(problem, np.concatenate((X, sample))))}


def triangulate(problem: Problem, X: Floats) -> dict[str, Floats | Ints]:
    """Vertices among the dense solutions X, and triangles, sorted by the connected piece they lie in."""
    F = unit_scaled(problem.objectives(X))
    # Seen along (1, 1, 1), no point of a front hides another, so the plane's triangles are the front's.
    plane = F @ (np.array([[1, -1, 0], [1, 1, -2]]) / np.sqrt([[2], [6]])).T
    dense = KDTree(F)
    rim = np.flatnonzero(on_rim(plane, dense.query(F, 40)[1][:, 1:]))
    rim = rim[spread_out(F[rim], min(int(len(rim) / 1.3), VERTICES // 3))]
    inner = np.flatnonzero(KDTree(F[rim]).query(F)[0] > 0.008)
    rows = np.r_[rim, inner[spread_out(F[inner], VERTICES - len(rim))]]
    triangles = Delaunay(plane[rows]).simplices
    corners = F[rows][triangles]
    probes = np.concatenate(
        ((corners + np.roll(corners, 1, axis=1)) / 2, corners.mean(axis=1)[:, None]), axis=1
    )
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
    triangles = triangles[(dense.query(probes)[0].max(axis=1) < 0.005) & (longest < 0.08)]  # none over a hole
    links = coo_array(
        (np.ones(triangles.size), (triangles.ravel(), np.roll(triangles, 1, axis=1).ravel())),
        (len(rows),) * 2,
    )
    piece = connected_components(links, directed=False)[1][triangles[:, 0]]
    order = np.argsort(piece, kind="stable")
    return {
        "vertices": X[rows],
        "triangles": triangles[order].astype(np.int16),
        "front_starts": np.unique(piece[order], return_index=True)[1],
    }


def on_rim(plane: Floats, neighbours: Ints) -> Bools:
    """Which points have all their neighbours to one side."""
    offsets = plane[neighbours] - plane[:, None]
    angles = np.sort(np.arctan2(offsets[..., 1], offsets[..., 0]), axis=1)
    return np.diff(angles, axis=1, append=angles[:, :1] + 2 * np.pi).max(axis=1) > 0.85 * np.pi


def main(names: list[str]) -> None:
    for name in names:
        if name not in CURVES + SURFACES:
            raise SystemExit(f"Unknown front {name!r}. Choose from: {', '.join(CURVES + SURFACES)}.")
    for name in names or CURVES + SURFACES:
        stored = (curve if name in CURVES else surface)(get_problem(name))
        np.savez_compressed(FOLDER / f"{name}.npz", **stored)
        print(f"{name}: {len(stored['X'])} solutions in {len(stored['front_starts'])} pieces")


if __name__ == "__main__":
    main(sys.argv[1:])
