"""A problem made from the user's own Python function."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from moo.core import problem
from moo.core.about import About
from moo.core.arrays import Floats
from moo.core.calls.returned import Outputs
from moo.core.calls.workers import Function, Workers
from moo.core.decision_space import DecisionSpace, Variables
from moo.core.errors import cause
from moo.core.lookup import unknown
from moo.core.messages import quote
from moo.core.parameter import Parameter
from moo.core.problem import Problem
from moo.core.variables import MAX_VARIABLES
from moo.problems.black_box import BlackBox, as_switch

_MORE_PROBES = 10
_N_OBJ = replace(problem.objectives(2, low=1), high=1000)
_N_CON = Parameter("n_con", 1, "Constraints", "How many values `constraints` returns", low=1, high=10**6)


def from_function(
    f: Callable[..., Any],
    lower: ArrayLike | None = None,
    upper: ArrayLike | None = None,
    *,
    variables: Variables | None = None,
    objectives: Sequence[str] | None = None,
    maximize: Sequence[str] = (),
    maximise: Sequence[str] = (),
    constraints: Callable[..., Any] | None = None,
    vectorized: bool = False,
    vectorised: bool = False,
    n_obj: int | None = None,
    n_con: int | None = None,
    workers: int | Executor | None = None,
    catch: bool = False,
) -> Problem:
    """The problem of minimising what `f` returns, where all that `constraints` returns is at most 0.

    With `lower` and `upper`, both functions get an array of real numbers:

    >>> problem = from_function(lambda x: (x[0], 1 - x[0] + x[1]), lower=[0, 0], upper=[1, 1])
    >>> problem.evaluate([[0.25, 0.5]]).tolist()
    [[0.25, 1.25]]

    With `variables`, they get a keyword for each, in its own type:

    >>> from moo import Integer
    >>> problem = from_function(lambda width, plies: (width * plies, plies**3),
    ...                         variables={"width": (1.0, 5.0), "plies": Integer(2, 12)},
    ...                         objectives=["mass", "stiffness"], maximize=["stiffness"])
    >>> problem.evaluate([[1.5, 2]]).tolist()
    [[3.0, -8.0]]

    NaN or None counts as a failed evaluation, and with `catch` so does an exception. With `vectorized`,
    one call gets many solutions and returns a table with a row for each. `workers` is a number of
    processes, or an executor. To count its results, `f` is called once at the middle of the bounds
    unless `objectives` or `n_obj` is given, and so is `constraints` unless `n_con` is.

    To see it on the dashboard, assign it to a variable in a file, and start `moo --load FILE.py`.
    """
    if not callable(f):
        raise ValueError(f"f must be a function that returns the objectives, not {quote(f)}.")
    if constraints is not None and not callable(constraints):
        raise ValueError(f"constraints must be one function that returns them all, not {quote(constraints)}.")
    if constraints is None and n_con:
        raise ValueError("n_con counts the results of a function `constraints`. Give that function too.")
    if (variables is None) == (lower is None and upper is None) or isinstance(lower, Mapping):
        raise ValueError('Give either lower and upper, or named variables: variables={"width": (1.0, 5.0)}.')
    names = () if objectives is None else _names("objectives", objectives)
    if n_obj is not None and names and n_obj != len(names):
        raise ValueError(f"objectives has {len(names)} names, but n_obj is {quote(n_obj)}. Leave n_obj out.")
    count = len(names) if objectives is not None else n_obj
    outputs = [(f, Outputs("f", None if count is None else int(_N_OBJ.check(count)), names))]
    if constraints is not None:
        outputs += [
            (constraints, Outputs("constraints", None if n_con is None else int(_N_CON.check(n_con))))
        ]
    return FunctionProblem(
        outputs,
        _read_bounds(lower, upper) if variables is None else DecisionSpace(variables),
        _names("maximize", maximize) + _names("maximise", maximise),
        bool(vectorized or vectorised),
        workers,
        as_switch("catch", catch),
    )


class FunctionProblem(BlackBox):
    def __init__(
        self,
        functions: list[tuple[Callable[..., Any], Outputs]],
        variables: DecisionSpace | tuple[Floats, Floats],
        maximized: tuple[str, ...],
        vectorized: bool,
        workers: int | Executor | None,
        catch: bool,
    ) -> None:
        name = getattr(functions[0][0], "__name__", "")
        name = name if name.isidentifier() else "function"
        self.about = About(name, name, "your own function")
        self.functions = tuple(function for function, _ in functions)
        self.vectorized, self.catch = vectorized, catch
        self._box = None if isinstance(variables, DecisionSpace) else variables
        self._named = variables if isinstance(variables, DecisionSpace) else None
        super().__init__()  # checks the bounds before the user's code sees them
        if self._named:
            for function, each in functions:
                _check_keywords(function, each.function, self._named)
        outputs = [each if each.count else self._probed(function, each) for function, each in functions]
        self.n_obj, self.n_con = (each.count or 0 for each in [*outputs, Outputs("constraints", 0)][:2])
        if self.n_obj > _N_OBJ.high:
            raise ValueError(f"f must return from 1 to {_N_OBJ.high:.0f} objectives, not {self.n_obj}.")
        self.sizes["n_obj"] = problem.objectives(self.n_obj)
        self._outputs = outputs
        if taken := set(self.objective_names) & set(self.variable_names):
            raise ValueError(f"{quote(min(taken))} names an objective and a variable. Rename one of them.")
        for objective in maximized:
            if objective not in self.objective_names:
                raise unknown("objective to maximize", objective, self.objective_names)
        self._signs = np.array([-1.0 if each in maximized else 1.0 for each in self.objective_names])
        self._signs.setflags(write=False)
        self.column_signs = np.r_[self._signs, np.ones(self.n_con)] if maximized else None
        readers = [each.table if vectorized else each.row for each in outputs]
        self.workers = Workers(list(map(Function, self.functions, readers)), workers)

    def declare_sizes(self) -> Iterator[Parameter]:
        yield _N_OBJ
        yield problem.variables(len(self._named.lower if self._named else self.bounds()[0]))

    def bounds(self) -> tuple[Floats, Floats]:
        return self._box or (self.lower, self.upper)

    def declare_variables(self) -> Variables | None:
        return self._named.variables if self._named else None

    @property
    def objective_names(self) -> tuple[str, ...]:
        return self._outputs[0].names or super().objective_names

    @property
    def constraint_names(self) -> tuple[str, ...]:
        names = self._outputs[1].names if self.n_con else ()
        return names or super().constraint_names

    @property
    def signs(self) -> Floats:
        return self._signs

    def arguments(self, X: Floats) -> list[Any]:
        if self._named:
            return [self._named.arrays(X)] if self.vectorized else self._named.keywords(X)
        return [X] if self.vectorized else list(X)

    def argument(self, x: Floats) -> Any:
        if self._named:
            return super().argument(x)
        return x[None] if self.vectorized else x

    def objectives(self, X: Floats) -> Floats:
        return self.gathered(X, (0,), self.n_obj) * self._signs

    def inequalities(self, X: Floats) -> Floats:
        return self.gathered(X, (1,), self.n_con, counted=False) if self.n_con else super().inequalities(X)

    def _probed(self, function: Callable[..., Any], outputs: Outputs) -> Outputs:
        """`outputs` with the count and the names that one call at the middle of the bounds shows.

        A failed evaluation shows neither, so then a few random solutions are tried.
        """
        remedy = "Give n_obj." if outputs.function == "f" else "Give n_con."
        space, failures = self.decision_space, list[str]()
        for x in (space.middle(), *space.sample(_MORE_PROBES, np.random.default_rng(0))):
            argument = self.argument(x)
            try:
                returned = function(**argument) if isinstance(argument, dict) else function(argument)
            except Exception as error:
                if not self.catch:
                    where = "at a random solution" if failures else "at the middle of the bounds"
                    called = f"{outputs.function} was called {where} to count its results"
                    error.add_note(f"{called}. {remedy[:-1]} to spare that call.")
                    raise
                failures.append(f"failed with {cause(error)}")
                continue
            row = outputs.table(returned, 1)[0] if self.vectorized else outputs.row(returned)
            if not (len(row) == 1 and np.isnan(row[0]) and (outputs.function == "f" or returned is None)):
                break
            failures.append(f"gives {quote(returned)}")
        else:
            raise ValueError(
                f"{outputs.function} {failures[0]} at the middle of the bounds, and fails at {_MORE_PROBES} "
                f"other solutions too, which hides how many results it has. {remedy}"
            )
        keys = tuple(returned) if isinstance(returned, Mapping) else ()
        named = len(keys) == len(row) and all(isinstance(key, str) for key in keys)
        return replace(outputs, count=len(row), names=keys if named else ())


def _names(argument: str, given: object) -> tuple[str, ...]:
    listed = given.tolist() if hasattr(given, "tolist") else given
    names = (listed,) if isinstance(listed, str) else listed
    if not isinstance(names, list | tuple | set) or not all(isinstance(n, str) and n.strip() for n in names):
        raise ValueError(f'{argument} must be a list of names, such as ["mass"], not {quote(given)}.')
    if isinstance(names, set) and argument == "objectives":
        raise ValueError("objectives must be a list, in the order in which f returns them. A set has none.")
    if len(set(names)) < len(names):
        raise ValueError(f"{argument} has a name twice: {quote(given)}. Rename one.")
    return tuple(names)


def _check_keywords(function: Callable[..., Any], name: str, space: DecisionSpace) -> None:
    """Otherwise `catch` would turn this mistake into a run in which every evaluation fails."""
    try:
        inspect.signature(function, follow_wrapped=False).bind(**dict.fromkeys(space.variables))
    except ValueError:  # a built-in function may have no signature
        pass
    except TypeError as error:
        raise ValueError(
            f"{name} is called with a keyword for each variable, but it does not take them: {error}. "
            "Give its arguments the names of the variables."
        ) from None


def _read_bounds(lower: object, upper: object) -> tuple[Floats, Floats]:
    low, high = _numbers(lower, "lower"), _numbers(upper, "upper")
    shapes = {side.shape for side in (low, high) if side.ndim}
    shape = shapes.pop() if len(shapes) == 1 else ()
    if len(shape) != 1 or not 1 <= shape[0] <= MAX_VARIABLES:
        raise ValueError(
            f"lower and upper must each list one number a variable, for 1 to {MAX_VARIABLES:,} variables, "
            f"not the shapes {low.shape} and {high.shape}."
        )
    return np.full(shape, low), np.full(shape, high)


def _numbers(values: object, name: str) -> Floats:
    with suppress(TypeError, ValueError, OverflowError):
        if values is not None and np.asarray(values).dtype.kind not in "bc":  # NumPy would convert all three
            return np.array(values, np.float64)
    raise ValueError(f"{name} must be real numbers, not {quote(values)}.")
