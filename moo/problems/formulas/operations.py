"""All that a formula can do. A number is a column with a row a solution, and a vector is several columns."""

from collections.abc import Callable

import numpy as np

from moo.core.arrays import Floats, Ints

Operation = Callable[..., Floats]

CONSTANTS = {"pi": np.pi, "π": np.pi, "Pi": np.pi, "PI": np.pi, "e": np.e}
ARITHMETIC: dict[str, Operation] = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}
TESTS = {
    **{"<=": np.less_equal, ">=": np.greater_equal, "<": np.less, ">": np.greater},
    **{"=": np.equal, "!=": np.not_equal},
}


def _choose(condition: Floats, then: Floats, otherwise: Floats) -> Floats:
    return np.where(np.isnan(condition), np.nan, np.where(condition, then, otherwise))


def _log(value: Floats, base: Floats) -> Floats:
    return np.log(value) / np.log(base)


_OF_ONE = (
    *("sqrt", "cbrt", "abs", "exp", "log10", "log2", "sin", "cos", "tan", "sinh", "cosh", "tanh"),
    *("arcsin", "arccos", "arctan", "floor", "ceil", "sign"),
)
_OTHERS: tuple[tuple[str, int, Operation], ...] = (
    ("ln", 1, np.log),
    ("log", 1, np.log),
    ("log", 2, _log),
    ("round", 1, np.rint),
    ("atan2", 2, np.arctan2),
    ("hypot", 2, np.hypot),
    ("mod", 2, np.mod),
    ("pow", 2, np.power),
    ("if", 3, _choose),
)
# By name, then by the number of arguments.
FUNCTIONS: dict[str, dict[int, Operation]] = {name: {1: getattr(np, name)} for name in _OF_ONE}
for _name, _count, _operation in _OTHERS:
    FUNCTIONS.setdefault(_name, {})[_count] = _operation
# Each makes one number of a vector, or combines several arguments element by element.
REDUCTIONS: dict[str, Operation] = {
    "sum": np.add.reduce,
    "prod": np.multiply.reduce,
    "mean": np.mean,
    "min": np.minimum.reduce,
    "max": np.maximum.reduce,
    "norm": np.linalg.norm,
}
OF_NOTHING = {"sum": 0.0, "prod": 1.0}
NAMES = sorted((*FUNCTIONS, *REDUCTIONS, "len"))
ALIASES = {
    **{"asin": "arcsin", "acos": "arccos", "atan": "arctan", "arctan2": "atan2", "sgn": "sign"},
    **{"∑": "sum", "σ": "sum", "∏": "prod", "product": "prod", "average": "mean", "length": "len"},
    **{"minimum": "min", "maximum": "max", "power": "pow", "where": "if"},
}


def function_named(name: str) -> str | None:
    """Its name in the tables above, in whichever case and spelling it was typed."""
    name = ALIASES.get(name.lower(), name.lower()) if name != "σ" else name  # Σ is a sum, and σ is not
    return name if name in NAMES else None


def reduced(name: str, vector: Floats) -> Floats:
    return REDUCTIONS[name](vector, axis=-1, keepdims=True)


def combined(name: str, *values: Floats) -> Floats:
    return REDUCTIONS[name](np.array(np.broadcast_arrays(*values)), axis=0)


def holds(symbol: str, left: Floats, right: Floats) -> Floats:
    """1 or 0; NaN where a side is, so that a failure does not pass for a no."""
    return np.where(np.isnan(left) | np.isnan(right), np.nan, TESTS[symbol](left, right))


def picked(columns: Ints, vector: Floats) -> Floats:
    return vector.take(columns, axis=-1)


def joined(*numbers: Floats) -> Floats:
    return np.concatenate(np.broadcast_arrays(*map(np.atleast_1d, numbers)), axis=-1)
