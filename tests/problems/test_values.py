"""Objectives and constraints against other libraries, and against cases worked on paper."""

from math import cos, exp, pi, sin, sqrt

import numpy as np
import pytest

import moo


def scattered(problem):
    X = np.random.default_rng(1).uniform(problem.lower, problem.upper, (30, problem.n_var))
    return np.vstack((X, problem.upper, problem.upper - (problem.upper - X) / 50))


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        *((f"zdt{i}", {"n_var": n}) for i in (1, 2, 3, 4, 6) for n in (2, 30)),
        *((f"dtlz{i}", {"n_obj": m, "n_var": m + 4}) for i in range(1, 8) for m in (2, 3, 15)),
        *(
            (f"wfg{i}", {"n_obj": m, "k": k, "n_var": k + 6})
            for i in range(1, 10)
            for m, k in ((2, 5), (5, 8))
        ),
        *((name, {}) for name in ("kursawe", "bnh", "srn", "tnk", "osy", "welded_beam")),
    ],
    ids=str,
)
def test_agrees_with_pymoo(name, sizes):
    peer = pytest.importorskip("pymoo.problems").get_problem(name, **sizes)
    problem = moo.get_problem(name, **sizes)
    X = scattered(problem)
    F, G = peer.evaluate(X, return_values_of=["F", "G"])
    assert np.allclose(problem.evaluate(X), F, rtol=1e-9, atol=1e-9)
    assert np.allclose((problem.lower, problem.upper), (peer.xl, peer.xu))
    if problem.n_con:  # each constraint may differ by a positive factor
        ours = problem.constraints(X)
        assert np.allclose(ours / np.abs(ours).max(axis=0), G / np.abs(G).max(axis=0))


@pytest.mark.parametrize("n_var", [5, 30])
@pytest.mark.parametrize(
    ("name", "number"),
    [*((f"uf{i}", i) for i in range(1, 11)), ("lz2", 1), ("lz5", 2), ("lz6", 8), ("lz8", 3)],
)
def test_agrees_with_pygmo(name, number, n_var):
    pygmo = pytest.importorskip("pygmo")
    peer = pygmo.problem(pygmo.cec2009(number, dim=n_var))
    problem = moo.get_problem(name, n_var=n_var)
    X = scattered(problem)
    assert np.allclose(problem.evaluate(X), [peer.fitness(x) for x in X], rtol=1e-9)
    assert np.allclose((problem.lower, problem.upper), peer.get_bounds())


@pytest.mark.parametrize(
    ("name", "x", "expected"),
    [
        ("zdt1", [0.25] + [0.5] * 9, (0.25, 4.327396)),
        ("zdt6", [0.25] + [0.5] * 9, (0.632121, 8.521432)),
        # With three variables, x₃ alone adds to f₁ and x₂ alone to f₂.
        ("lz1", [0.25, 0, 0], (0.25 + 2 / 16**2, 0.5 + 2 / 4)),
        ("lz3", [1, 0, 0], (1 + 2 * 0.8**2, 2 * 0.8**2 * 3 / 4)),
        ("lz4", [1, 0, 0], (1 + 2 * 0.4**2, 2 * 0.8**2 * 3 / 4)),
        ("lz7", [1, 7 / 8, 3 / 4], (1 + 2 / 4, 2 * (1 / 16 + 2))),
        ("lz9", [0.5, 0, 1], (0.5 + 2, 0.75 + 2 * 3 / 4)),
        ("schaffer", [3], (9, 1)),
        ("poloni", [1, 2], (1, 25)),
        ("kno1", [0, 0], (20 - (9 - 5 * sin(2)) / sqrt(2),) * 2),
        ("oka1", [7 * sin(pi / 12), 7 * cos(pi / 12)], (0, sqrt(2 * pi) + 2)),
        ("oka2", [0, -3, 1], (0, 0.75 + 2 + 1)),
        ("vlmop2", [0, 0], (1 - exp(-1),) * 2),
        ("vlmop3", [0, 1], (0.5 + sin(1), 15.5, 0.5 - 1.1 / exp(1))),
        ("dmm", [0.5, 0.6], (0.5, 2.4)),
        ("comet", [2, 1, 0.5], (-24, -12, 18)),
        ("sph", [1, 2, 0, 3], (13, 11, 15)),
        ("constr", [0.5, 2], (0.5, 6)),
        ("re21", [1, 2, 2.25, 2], (1100 + 400 * sqrt(2), 0.03 + sqrt(2) / 900)),
        ("re34", [1] * 5, (1661.7078225, 8.3046, 0.0708)),
        ("re37", [1] * 4, (0.20514, 0.8774, 0.2838)),
    ],
)
def test_agrees_with_a_case_worked_on_paper(name, x, expected):
    assert moo.get_problem(name, n_var=len(x)).evaluate([x])[0] == pytest.approx(expected, abs=1e-6)


def test_rastrigin_agrees_with_pygmo():
    pygmo = pytest.importorskip("pygmo")
    peer, problem = pygmo.problem(pygmo.rastrigin(5)), moo.get_problem("rastrigin", n_var=5)
    X = scattered(problem)
    assert np.allclose(problem.evaluate(X), [peer.fitness(x) for x in X], rtol=1e-9)
    assert np.allclose((problem.lower, problem.upper), peer.get_bounds())


def test_constr_is_feasible_only_right_of_both_lines():
    G = moo.get_problem("constr").constraints([[0.5, 2], [0.5, 1], [0.5, 4]])
    assert G.tolist() == [[-0.5, -1.5], [0.5, -2.5], [-2.5, 0.5]]


def test_tnk_is_defined_at_the_origin():
    assert moo.get_problem("tnk").constraints([[0, 0]]).tolist() == [[1.1, 0]]
