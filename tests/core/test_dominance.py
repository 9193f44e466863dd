import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from moo.core.dominance import compare, nondominated, rank, violations

VALUES = st.sampled_from([0.0, 1.0, 2.0, 3.0, -1.0, np.nan, np.inf, -np.inf])


@st.composite
def evaluated(draw):
    rows = draw(st.integers(0, 12))
    F = draw(arrays(float, (rows, draw(st.integers(1, 4))), elements=VALUES))
    G = draw(arrays(float, (rows, draw(st.integers(0, 1))), elements=VALUES))
    return F, violations(F, G)[0]


def dominates(F, violation, a, b):
    if violation[a] or violation[b]:
        return violation[a] < violation[b]
    return all(F[a] <= F[b]) and any(F[a] < F[b])


@given(evaluated())
def test_ranks_are_the_fronts_peeled_one_by_one(case):
    F, violation = case
    expected, left, front = np.zeros(len(F), int), set(range(len(F))), 0
    while left:
        peeled = {b for b in left if not any(dominates(F, violation, a, b) for a in left)}
        expected[list(peeled)], left, front = front, left - peeled, front + 1
    assert rank(F, violation).tolist() == expected.tolist()
    best = (expected == 0) & (violation == 0)
    assert nondominated(F, violation).tolist() == best.tolist()
    assert sorted(map(tuple, F[nondominated(F, violation, repeats=False)])) == sorted(
        set(map(tuple, F[best]))
    )
    for a, b in zip(range(len(F)), range(1, len(F)), strict=False):
        outcome = int(dominates(F, violation, a, b)) - int(dominates(F, violation, b, a))
        assert compare(F[a], violation[a], F[b], violation[b]) == outcome


def test_a_failed_evaluation_ranks_last_and_is_counted():
    F = np.array([[np.nan, 0], [1, 1], [2, 2]])
    violation, failed = violations(F, np.empty((3, 0)))
    assert (rank(F, violation).tolist(), failed) == ([2, 0, 1], 1)


def test_with_nothing_feasible_the_least_violation_ranks_first():
    F = np.array([[0.0, 0], [5, 5], [1, 1]])
    violation, _ = violations(F, np.array([[3.0, -9], [1, 0], [1, 1]]))
    assert rank(F, violation).tolist() == [2, 0, 1]
    assert not nondominated(F, violation).any()
