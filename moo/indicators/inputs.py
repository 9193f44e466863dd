"""Checks on what the indicators are given. Failed rows are left out; a faulty reference is refused."""

import numpy as np
from numpy.typing import ArrayLike

from moo.core.arrays import Floats, as_rows


def finite_rows(F: ArrayLike, columns: int | None = None, name: str = "F") -> Floats:
    F = as_rows(F, name, columns)
    finite = np.isfinite(F)
    return F if np.count_nonzero(finite) == F.size else F[finite.all(axis=1)]


def with_front(F: ArrayLike, front: ArrayLike | None) -> tuple[Floats, Floats]:
    if front is None:
        raise ValueError("front is None: this indicator needs a known true front. Hypervolume does not.")
    front = as_rows(front, "front")
    if not len(front) or np.count_nonzero(np.isfinite(front)) < front.size:
        raise ValueError("front must hold at least one point, and finite numbers only.")
    return finite_rows(F, front.shape[1]), front


def as_reference_point(point: ArrayLike, n_obj: int) -> Floats:
    try:
        values = np.array(point, np.float64)
    except (TypeError, ValueError):
        values = np.empty(0)
    if values.shape != (n_obj,) or not np.isfinite(values).all():
        raise ValueError(f"reference_point must be {n_obj} finite numbers, one for each objective.")
    return values
