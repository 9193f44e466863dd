"""The catalogue of problems."""

from moo.core.about import look_up
from moo.core.problem import Problem
from moo.problems import zdt

PROBLEMS: dict[str, type[Problem]] = {problem.about.name: problem for problem in (zdt.ZDT1,)}


def get_problem(name: str, **sizes: int | None) -> Problem:
    """A built-in problem by name, with `n_var`, `n_obj` and, for WFG, `k`.

    >>> get_problem("zdt1", n_var=12).n_var
    12
    """
    return look_up("problem", name, PROBLEMS)(**sizes)
