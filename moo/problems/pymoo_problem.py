"""A problem made from one of pymoo's. pymoo itself is not imported."""

from collections.abc import Iterator
from concurrent.futures import Executor
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from moo.core.about import About
from moo.core.arrays import Floats, as_rows
from moo.core.calls.workers import Function, Workers
from moo.core.decision_space import DecisionSpace, Variables
from moo.core.messages import quote
from moo.core.parameter import Parameter
from moo.core.problem import objectives
from moo.core.problem import variables as variable_count
from moo.core.shape import Shape
from moo.core.variables import Binary, Choice, Integer, Permutation, Real, Variable
from moo.problems.black_box import BlackBox
from moo.problems.shapes.listed import Listed

TOLERANCE = 1e-4  # of an equality, as in pymoo
_PERMUTATION_PROBLEMS = {"TravelingSalesman", "FlowshopScheduling"}  # pymoo declares them as integers


class PymooProblem(BlackBox):
    front_status = "approximate"

    def __init__(
        self,
        problem: Any,
        front: ArrayLike | None,
        variables: Variables | None,
        workers: int | Executor | None,
        catch: bool,
    ) -> None:
        if hasattr(problem, "history") and hasattr(problem, "algorithm"):
            raise ValueError("This is a result of pymoo's. Write moo.from_history(result).")
        needed = ("evaluate", "n_var", "n_obj", "n_ieq_constr", "n_eq_constr", "xl", "xu")
        if not all(hasattr(problem, name) for name in needed):
            raise ValueError(
                "problem must be an instance of a problem of pymoo 0.6 or newer, such as "
                f'pymoo.problems.get_problem("zdt1"), not {quote(problem)}.'
            )
        name = type(problem).__name__
        self.about = About(name.lower(), name, "a problem from pymoo")
        self.source, self.catch = problem, catch
        self._by_name = bool(getattr(problem, "vars", None))  # it then takes a dict for each solution
        self._declared = _variables_of(problem) if variables is None else DecisionSpace(variables).variables
        if self._by_name and set(self._declared or ()) != set(problem.vars):
            raise ValueError(f"variables must have the names of {name}'s: {', '.join(problem.vars)}.")
        self._latest: tuple[Floats, Floats] | None = None
        self.n_con = problem.n_ieq_constr + problem.n_eq_constr
        super().__init__()
        self._front = None if front is None else Listed(as_rows(front, "front", self.n_obj).copy())
        if self._front and not (self._front.points.size and np.isfinite(self._front.points).all()):
            raise ValueError("front must hold one or more points, and only finite numbers.")
        # Row by row where pymoo would loop anyway, so that a slow problem can be watched and stopped.
        runner = type(getattr(problem, "elementwise_runner", None)).__name__
        self.vectorized = not (
            getattr(problem, "elementwise", False) and runner == "LoopedElementwiseEvaluation"
        )
        wanted = "F" + "G" * bool(problem.n_ieq_constr) + "H" * bool(problem.n_eq_constr)
        call = partial(problem.evaluate, return_as_dictionary=True)
        self.workers = Workers([Function(call, partial(_read, wanted))], workers)

    def declare_sizes(self) -> Iterator[Parameter]:
        yield objectives(int(self.source.n_obj))
        named = self._declared if self._by_name else None
        yield variable_count(len(DecisionSpace(named).lower) if named else int(self.source.n_var))

    def bounds(self) -> tuple[ArrayLike, ArrayLike]:
        return self.source.xl, self.source.xu

    def declare_variables(self) -> Variables | None:
        return self._declared

    def arguments(self, X: Floats) -> list[Any]:
        space = self.decision_space
        if self._by_name:
            table = np.array(space.keywords(X), object)
        else:
            table = X if space.is_box else np.column_stack(space.typed_columns(X))
        return [table] if self.vectorized else list(table[:, None])

    def objectives(self, X: Floats) -> Floats:
        values = self.gathered(X, (0,), self.n_obj + self.n_con)
        self._latest = (X.copy(), values[:, self.n_obj :]) if self.n_con else None
        return values[:, : self.n_obj].copy()

    def inequalities(self, X: Floats) -> Floats:
        """pymoo gives them along with the objectives, so those of the latest batch cost nothing more."""
        latest = self._latest
        if not self.n_con:
            return super().inequalities(X)
        if latest and np.array_equal(latest[0], X):
            return latest[1].copy()
        return self.gathered(X, (0,), self.n_obj + self.n_con, counted=False)[:, self.n_obj :]

    def true_front(self) -> Shape | None:
        return self._front


def _read(wanted: str, returned: dict[str, Any], rows: int | None = None) -> Floats:
    """The objectives, the inequalities, and the equalities as inequalities."""
    found = {key: np.array(returned[key], np.float64).reshape(rows or 1, -1) for key in wanted}
    table = np.hstack([np.abs(each) - TOLERANCE if key == "H" else each for key, each in found.items()])
    return table if rows else table[0]


def _variables_of(problem: Any) -> dict[str, Variable] | None:
    """None for real numbers between `xl` and `xu`."""
    name = type(problem).__name__
    if getattr(problem, "vars", None):
        return {key: _variable(name, key, each) for key, each in problem.vars.items()}
    count, kind = int(problem.n_var), np.dtype(getattr(problem, "vtype", None) or float).kind
    if _PERMUTATION_PROBLEMS & _class_names(problem):
        return {"x": Permutation(count)}
    if kind == "b":
        return {"x": Binary(count)}
    if count < 1 or any(np.shape(side) != (count,) for side in (problem.xl, problem.xu)):
        raise ValueError(f"{name} must set n_var, and the bounds xl and xu for each of its variables.")
    if kind == "f":
        return None
    if kind not in "iu":
        raise ValueError(f"{name}'s vtype must be float, int or bool. Otherwise give variables={{...}}.")
    bounds = zip(np.ceil(problem.xl).tolist(), np.floor(problem.xu).tolist(), strict=True)
    return {f"x{k}": Integer(*pair) for k, pair in enumerate(bounds, start=1)}


def _variable(problem: str, name: str, theirs: Any) -> Variable:
    kinds = _class_names(theirs)
    try:
        if "Choice" in kinds:
            return Choice(theirs.options)
        if "Binary" in kinds:
            return Binary()
        if "Integer" in kinds:
            return Integer(*theirs.bounds)
        if "Real" in kinds:
            return Real(*theirs.bounds)
        raise ValueError("It must be one of pymoo's Real, Integer, Binary and Choice.")
    except ValueError as error:
        raise ValueError(f"{problem}'s variable {quote(name)}: {error}") from None


def _class_names(instance: object) -> set[str]:
    return {each.__name__ for each in type(instance).__mro__}
