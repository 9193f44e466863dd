"""A loop gives the same run compiled, with a user's function, and in Python while it is explained."""

import gc
import weakref

import numpy as np
import pytest

import moo
from moo.algorithms import has_built_in_step, moead_de, sms_emoa
from moo.core import progress

SEQUENTIAL = [name for name, each in moo.ALGORITHMS.items() if each.sequential and has_built_in_step(each)]
VARIANTS = [
    *((name, {}) for name in SEQUENTIAL),
    *((name, {"repair": "redraw"}) for name in ("moead-de", "modea", "mosass")),
]
# Half of the solutions fail, and some others are infeasible.
AWKWARD = moo.from_formulas(
    {"x[1..3]": (-1, 1)}, ["sqrt(x1) + x2^2", "1 - x1 + x3^2"], constraints=["x2 + x3 >= -0.2"]
)


def as_function(problem):
    return moo.from_function(
        problem.evaluate, problem.lower, problem.upper, vectorized=True, n_obj=problem.n_obj,
        constraints=problem.constraints if problem.n_con else None,
    )  # fmt: skip


def assert_same(a, b):
    for ours, theirs in zip(a, b, strict=True):
        np.testing.assert_array_equal(ours.X, theirs.X)
        np.testing.assert_array_equal(ours.violation, theirs.violation)
        assert (ours.evaluations, ours.failed) == (theirs.evaluations, theirs.failed)


@pytest.mark.parametrize("problem", [moo.get_problem("zdt3", n_var=4), AWKWARD], ids=["built-in", "typed"])
@pytest.mark.parametrize(("name", "values"), VARIANTS)
def test_a_users_function_gives_the_run_of_the_compiled_problem(name, values, problem):
    algorithm = moo.get_algorithm(name, pop_size=12, **values)
    assert_same(*(moo.Run(each, algorithm).until(10) for each in (problem, as_function(problem))))


@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt])
@pytest.mark.parametrize("name", ["moead-de", "mosass"])
def test_an_exception_in_a_loop_ends_the_calls_and_the_run_resumes(name, kind):
    calls = []

    def f(x):
        calls.append(x)
        if len(calls) == 12:
            raise kind
        return x[0], 1 - x[0] + x[1]

    problem, algorithm = moo.from_function(f, [0, 0], [1, 1], n_obj=2), moo.get_algorithm(name, pop_size=8)
    run = moo.Run(problem, algorithm)
    with pytest.raises(kind):
        run.step()
    assert len(calls) == 12
    assert run.until(3).evaluations == len(calls) - 1
    assert_same(run, moo.Run(problem, algorithm).until(3))


def test_an_exception_in_a_loop_leaks_no_array():
    class Failing(moo.PROBLEMS["zdt1"]):
        def objectives(self, X):
            return super().objectives(X) if len(X) > 1 else 1 / 0

    run = moo.Run(Failing(), moo.get_algorithm("moead-de", pop_size=8))
    with pytest.raises(ZeroDivisionError):
        run.step()
    bounds = weakref.ref(run.problem.lower)
    del run
    gc.collect()
    assert bounds() is None


@pytest.mark.parametrize("problem", ["zdt3", "schaffer", "tnk", AWKWARD], ids=str)
def test_sms_emoa_on_a_staircase_keeps_what_the_hypervolume_scheme_keeps(problem, monkeypatch):
    algorithm = moo.get_algorithm("sms-emoa", pop_size=15, crossover_rate=0.7, mutations=0.5)  # makes copies
    monkeypatch.setattr(sms_emoa, "TURNS_AT_ONCE", 4)
    fast = moo.Run(problem, algorithm).until(25)
    assert algorithm.is_staircase(fast[15].state.population)
    monkeypatch.setattr(sms_emoa.SMSEMOA, "is_staircase", lambda *_: False)
    assert_same(fast, moo.Run(problem, algorithm).until(25))


def test_a_loop_is_compiled_once_for_all_problems():
    for problem in ("zdt1", "osy", "wfg4", AWKWARD):
        moo.Run(problem, moo.get_algorithm("moead-de", pop_size=8)).step()
    assert len(moead_de._generation.compiled.signatures) == 1


def test_a_compiled_loop_reports_its_evaluations():
    counts = []
    with progress.listening(counts.append):
        run = moo.Run("zdt1", moo.get_algorithm("moead", pop_size=8)).until(3)
    assert counts[-1] == run.evaluations == 32


def test_a_subclass_that_changes_the_formulas_is_not_given_its_parents_kernel():
    class Shifted(moo.PROBLEMS["zdt1"]):
        def objectives(self, X):
            return super().objectives(X) + 1

    assert Shifted().compiled() is None
    assert moo.get_problem("zdt1").compiled() is not None
