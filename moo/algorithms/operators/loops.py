"""Generations in which each child is evaluated before the next one is made.

Such a generation is a plain function under `@loop`, whose last argument is the context. It runs compiled,
and calls back to Python if the problem is a user's function. For discrete variables, for a log scale and
for an explanation, the same source runs in Python. So it may call only kernels, and Python only under
`if recorder is not None`, which the compiler leaves out.
"""

from functools import wraps
from typing import Any, NamedTuple, cast

import numpy as np

from moo.algorithms.context import Context
from moo.core import progress
from moo.core.arrays import Floats, Ints
from moo.core.dominance import violation_of
from moo.core.jit.callbacks import pointers_to
from moo.core.jit.kernels import COMPILING, Function, in_kernels, inline_kernel, kernel
from moo.core.jit.pointers import call
from moo.core.jit.rng import address_of
from moo.core.problem import CompiledProblem


class CompiledContext(NamedTuple):
    """What a compiled loop gets in place of the context."""

    problem: CompiledProblem
    rng: Any  # the generator's address
    counts: Ints  # the evaluations, and how many of them failed


def loop(function: Function) -> Function:
    compiled = kernel(function)

    @wraps(function)
    def run(*arguments: Any) -> object:
        context: Context = arguments[-1]
        if not COMPILING or context.record or not context.space.is_box:
            return function(*arguments)
        problem, rng, counts = context.problem, address_of(context.rng), np.zeros(2, np.intp)
        direct = problem.compiled() if context.log is None else None
        if direct is None:  # each evaluation passes through the context, which counts it
            with pointers_to(context.probe_one, problem.n_var, problem.n_obj) as pointers:
                in_python = CompiledProblem(problem.lower, problem.upper, problem.n_obj, 1, *pointers)
                return compiled(*arguments[:-1], CompiledContext(in_python, rng, counts))
        result = compiled(*arguments[:-1], CompiledContext(direct, rng, counts))
        evaluations, failed = counts.tolist()
        context.evaluations += evaluations
        context.failed += failed
        progress.report(evaluations)
        return result

    vars(run).update(compiled=compiled)
    return cast(Function, run)


@kernel
def _evaluate_compiled(x: Floats, context: CompiledContext) -> tuple[Floats, float]:
    problem = context.problem
    values = np.empty(problem.n_obj + problem.n_con)
    f, g = values[: problem.n_obj], values[problem.n_obj :]
    call(problem.objectives, x, f)
    if problem.n_con:
        call(problem.inequalities, x, g)
    violation = violation_of(f, g)
    context.counts[0] += 1
    context.counts[1] += violation == np.inf
    return f, violation


@in_kernels(_evaluate_compiled)
def evaluate(x: Floats, context: Context) -> tuple[Floats, float]:
    """The objectives and the violation of one solution. Its discrete variables are rounded in place."""
    if context.record:
        found = context.evaluate(x[None].copy())
        x[:] = found.X[0]
        return found.F[0].copy(), found.violation[0]
    return context.probe_one(x)


@inline_kernel
def store(X: Floats, F: Floats, violation: Floats, i: int, x: Floats, f: Floats, x_violation: float) -> None:
    """Put a solution in row i. Numba takes seconds to compile `X[i] = x`."""
    for k in range(len(x)):
        X[i, k] = x[k]
    for j in range(len(f)):
        F[i, j] = f[j]
    violation[i] = x_violation
