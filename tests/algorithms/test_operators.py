"""The shared operators, against pymoo's or against their distributions."""

from collections import Counter

import numpy as np
import pytest
from scipy.stats import chisquare, ks_2samp, kstest

import moo
from moo.algorithms.context import Context
from moo.algorithms.operators import differential, variation

DRAWS = 20_000
UNLIKELY = 1e-3


@pytest.fixture
def context():
    return Context(moo.from_function(lambda X: X[:, :2], [-1] * 4, [3] * 4, vectorized=True), 1, 1)


def test_crossover_draws_children_as_pymoo_does(context):
    sbx = pytest.importorskip("pymoo.operators.crossover.sbx")
    A, B = np.tile([-0.9, 0, 2, 1], (DRAWS, 1)), np.tile([0.5, 2.9, 2.1, -1], (DRAWS, 1))
    box, column = (context.problem.lower, context.problem.upper), np.ones((DRAWS, 1))
    ours = variation.simulated_binary_crossover(A, B, 2, 1.0, 2.0, *box, context.rng)
    theirs = sbx.cross_sbx(
        np.array([A, B]), *box, 2 * column, column / 2, column / 2, random_state=np.random.default_rng(2)
    )
    for k in range(4):
        assert ks_2samp(ours[::2, k], theirs[0, :, k]).pvalue > UNLIKELY
        assert ks_2samp(ours[1::2, k], theirs[1, :, k]).pvalue > UNLIKELY


def test_mutation_draws_as_pymoo_does(context):
    pm = pytest.importorskip("pymoo.operators.mutation.pm")
    X, box = np.tile([-0.9, 1, 2.9, 3], (DRAWS, 1)), (context.problem.lower, context.problem.upper)
    ours = variation.polynomial_mutation(X, 2.0, 5.0, *box, context.rng)
    theirs = pm.mut_pm(
        X, *box, np.full(DRAWS, 5.0), np.full(DRAWS, 0.5), False, random_state=np.random.default_rng(2)
    )
    for k in range(4):
        assert ks_2samp(ours[:, k], theirs[:, k]).pvalue > UNLIKELY


def test_simple_mutation_follows_its_polynomial(context):
    steps = moo.get_algorithm("moead-de").mutation_steps(DRAWS, context)
    assert np.mean(steps != 0) == pytest.approx(1 / 4, abs=0.01)
    test = kstest(steps[steps != 0], lambda d: np.where(d < 0, (1 + d) ** 21 / 2, 1 - (1 - d) ** 21 / 2))
    assert test.pvalue > UNLIKELY


def test_operators_leave_their_inputs_unchanged(context):
    A, B = context.rng.uniform(-1, 3, (2, 50, 4))
    before = A.copy(), B.copy()
    variation.crossover(A, B, context)
    variation.uniform_crossover(A, B, context)
    variation.mutation(A, context)
    differential.binomial_crossover(A, B, context)
    np.testing.assert_equal((A, B), before)


def test_uniform_crossover_mixes_evenly_at_its_rate(context):
    X = variation.uniform_crossover(np.zeros((DRAWS, 20)), np.ones((DRAWS, 20)), context, 0.8)
    assert X.any(axis=1).mean() == pytest.approx(0.8, abs=0.01)
    assert X[X.any(axis=1)].mean() == pytest.approx(0.5, abs=0.01)


@pytest.mark.parametrize("share", [0, 0.3, 1])
def test_binomial_crossover_takes_one_variable_and_a_share_of_the_rest(context, share):
    crossed = differential.binomial_crossover(np.zeros((DRAWS, 4)), np.ones((DRAWS, 4)), context, share)
    assert crossed.any(axis=1).all()
    np.testing.assert_allclose(crossed.mean(axis=0), (1 + 3 * share) / 4, atol=0.015)


def test_three_others_are_distinct_and_uniform(context):
    draws = [differential.three_others(5, context.rng) for _ in range(1500)]
    counts = Counter((i, *others) for drawn in draws for i, others in enumerate(drawn.T.tolist()))
    assert all(len(set(members)) == 4 for members in counts)
    assert len(counts) == 5 * 4 * 3 * 2
    assert chisquare(list(counts.values())).pvalue > UNLIKELY


def test_pairs_are_distinct_and_uniform(context):
    counts = Counter(zip(*variation.distinct_pairs(np.full(DRAWS, 3), context.rng), strict=True))
    assert set(counts) == {(a, b) for a in range(3) for b in range(3) if a != b}
    assert chisquare(list(counts.values())).pvalue > UNLIKELY


def test_tournaments_go_by_the_first_key_then_the_second(context):
    winners = variation.tournaments((np.array([1, 0, 0, 1]), np.array([0.0, 9, 5, 1])), DRAWS, context.rng)
    np.testing.assert_allclose(
        np.bincount(winners, minlength=4) / DRAWS, [1 / 6, 1 / 3, 1 / 2, 0], atol=0.015
    )


@pytest.mark.parametrize(("repair", "right"), [("clip", [-1, 0, 3, 3]), ("reflect", [-0.5, 0, 2, -1])])
def test_repair_moves_only_what_is_outside(context, repair, right):
    repaired = differential.repair(np.array([[-1.5, 0, 4, 99]]), context, repair)
    assert repaired.tolist() == [right]


def test_redrawing_is_uniform_over_the_range(context):
    X = differential.repair(np.tile([9.0, 0, 3, -1], (DRAWS, 1)), context, "redraw")
    assert (X[:, 1:] == [0, 3, -1]).all()
    assert kstest(X[:, 0], "uniform", (-1, 4)).pvalue > UNLIKELY
