"""Array types, and checks on arrays that come from users."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


def as_rows(values: ArrayLike, name: str, columns: int | None = None) -> Floats:
    """Read `values` as a table of floats with a row a point, or say why it is not one."""
    if hasattr(values, "F"):
        raise ValueError(f"{name} must be an array. Add .F for the objectives, or .X for the variables.")
    try:
        table = np.ascontiguousarray(values, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be a table of numbers with rows of equal length: {error}") from None
    if table.shape == (0,) and columns is not None:
        return table.reshape(0, columns)
    if table.ndim != 2 or table.shape[1] == 0 or columns not in (None, table.shape[1]):
        raise ValueError(
            f"{name} must have the shape (rows, {columns or 'columns'}), not {table.shape}. "
            "Write a single point as [[...]]."
        )
    return table


def as_writable(table: Floats) -> Floats:
    """The table, or a copy if it is read-only or strided. A kernel would be compiled again for those."""
    return (
        table if table.flags.carray and table.dtype == np.float64 else np.array(table, np.float64, order="C")
    )


def column_ranges(F: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest value in each column. NumPy is slow down the columns of a narrow table."""
    columns = F.T.copy()
    return np.minimum.reduce(columns, 1), np.maximum.reduce(columns, 1)


def unit_scaled(F: Floats) -> Floats:
    """Scale each column to [0, 1]. A flat column becomes 0."""
    least, greatest = column_ranges(F)
    span = greatest - least
    return (F - least) / np.where(span > 0, span, 1.0)
