"""The knee against fronts worked on paper, and the compromise against pymoo."""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pymoo.decomposition.asf import ASF

import moo
from moo.selection.choice import ScaledFront

T = np.linspace(0, 1, 401)


def sphere(count, n_obj, seed):
    points = np.abs(np.random.default_rng(seed).normal(size=(count, n_obj)))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


@pytest.mark.parametrize(
    ("F", "knee", "bulge"),
    [
        (np.c_[T, 1 - np.sqrt(T)], [0.25, 0.5], 0.25),  # the slope is that of the chord at f1 = 1/4
        (np.c_[T, (1 - T) ** 2], [0.5, 0.25], 0.25),
        (np.c_[1 + 8 * T, 1 / (1 + 8 * T)], [3, 1 / 3], 0.5),  # -1/x² = -1/9 at x = 3
        (np.c_[T, np.interp(T, [0, 0.1, 1], [1, 0.3, 0])], [0.1, 0.3], 0.6),
        (np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [0.5, 0.4, 0], [0.2, 0.2, 0.2]]), [0.2, 0.2, 0.2], 0.4),
    ],
)
def test_the_knee_is_where_calculus_puts_it(F, knee, bulge):
    assert F[moo.choose(F)] == pytest.approx(knee)
    assert ScaledFront.of(F).knee()[1] == pytest.approx(bulge)


@pytest.mark.parametrize(
    ("F", "middle"), [(np.c_[T, 1 - T], 0.5), (np.c_[T, 1 - T**2], (5**0.5 - 1) / 2)], ids=["line", "concave"]
)
def test_a_front_with_no_knee_says_so_and_gives_the_balanced_design(F, middle):
    with pytest.warns(UserWarning, match="no real knee"):
        assert F[moo.choose(F), 0] == pytest.approx(middle, abs=0.002)


@pytest.mark.parametrize("n_obj", [3, 5])
def test_a_sphere_has_a_knee_only_when_it_bulges_towards_the_ideal_point(n_obj):
    F = sphere(2000, n_obj, 1)
    assert ScaledFront.of(F).knee()[1] < 0.05
    assert ScaledFront.of(F**4).knee()[1] > 0.4


@pytest.mark.parametrize("n_obj", [2, 3, 10])
def test_the_compromise_is_that_of_pymoos_guide(n_obj):
    rng = np.random.default_rng(n_obj)
    F = sphere(300, n_obj, 2) * 10.0 ** rng.integers(-4, 6, n_obj) - 5
    scaled = (F - F.min(axis=0)) / np.ptp(F, axis=0)
    for weights in rng.uniform(0.1, 5, (20, n_obj)):
        assert moo.choose(F, weights) == ASF().do(scaled, 1 / weights).argmin()


def test_the_box_of_the_compromise_touches_its_design_and_holds_no_other():
    F = np.c_[10 * T, 200 - 100 * T]
    row, corner = ScaledFront.of(F).compromise([3, 1])
    assert F[row] == pytest.approx([2.5, 175])
    assert corner == pytest.approx([2.5, 175])


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(*[st.integers(0, 6)] * 3), min_size=1, max_size=12),
    st.tuples(*[st.sampled_from([1e-9, 0.3, 7.0, 1e12])] * 3),
    st.integers(-1000, 1000),
    st.sampled_from([None, (1, 1, 1), (3, 1, 0)]),
)
def test_the_choice_is_nondominated_and_the_same_in_any_units(rows, units, shift, weights):
    F = np.array(rows, float)
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        row = moo.choose(F, weights)
        assert moo.choose((F + shift) * units, weights) == row
    assert not ((F[row] >= F).all(axis=1) & (F[row] > F).any(axis=1)).any()
    assert F.tolist() == [list(each) for each in rows]


@pytest.mark.parametrize(
    ("F", "weights", "row"),
    [
        ([[3, 4]], None, 0),
        ([[3, 4], [3, 4]], None, 0),
        ([[5], [2], [7]], None, 1),
        ([[0, 7, 9], [1, 7, 1], [9, 7, 0]], None, 1),
        ([[0, 0.3, 9], [1, 0.1 + 0.2, 1], [9, 0.3, 0]], None, 1),
        ([[np.nan, 0], [0, 9], [1, 1], [1, 1], [9, 0], [500, 2], [-np.inf, 0]], None, 2),
        ([[0, 5], [0, 1], [1, 0]], [1, 0], 1),
        ([[0, 1], [1, 0]], [1, 2], 1),
    ],
)
def test_odd_fronts_get_a_sensible_row(F, weights, row):
    with warnings.catch_warnings(action="error"):
        assert moo.choose(F, weights) == row


@pytest.mark.parametrize(
    ("F", "weights", "words"),
    [
        ([], None, "the front is empty"),
        (np.empty((0, 2)), [1, 1], "the front is empty"),
        ([[np.nan, 1]], None, "NaN or infinity"),
        ([1, 2], None, "shape"),
        ([[-1e308, 1], [1e308, 0]], None, "larger units"),
        *(([[0, 1], [1, 0]], w, "weights must be 2") for w in ([1], [0, 0], [-1, 2], [np.nan, 1], "ab", 3)),
    ],
)
def test_bad_input_is_refused_with_its_cause(F, weights, words):
    with pytest.raises(ValueError, match=words):
        moo.choose(F, weights)
