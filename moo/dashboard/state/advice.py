"""An algorithm's advice on its settings, in the words of the sidebar."""

from functools import lru_cache
from typing import Any

import numpy as np

from moo.algorithms.algorithm import Algorithm
from moo.algorithms.context import Context
from moo.core.population import Population
from moo.core.problem import Problem
from moo.problems import is_users_code


def advice(problem: Problem, algorithm: Algorithm[Any], *, folded: bool = False) -> list[str]:
    """`folded` says that the sidebar keeps the switches under *More settings*."""
    notes = algorithm.advice(problem, _sample(problem))
    for name, declared in algorithm.parameters.items() if notes else ():
        place = " (under More settings)" if folded and isinstance(declared.default, bool) else ""
        notes = [note.replace(f"`{name}`", f"“{declared.title}”{place}") for note in notes]
    return notes


@lru_cache(maxsize=16)
def _sample(problem: Problem) -> Population:
    """Stands for the first population, which may not be made yet. Only a run may call a user's function."""
    if is_users_code(problem):
        return Population(np.empty((0, problem.n_var)), np.empty((0, problem.n_obj)), np.empty(0))
    with np.errstate(all="ignore"):
        return Context(problem, seed=1, generation=0).sample(100)
