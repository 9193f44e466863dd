"""What a selection says about its decisions, against brute force."""

import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import moo
from moo.core.about import About
from moo.core.arrays import unit_scaled
from moo.selection.scheme import Scheme, Selection

briefly = settings(max_examples=30, deadline=None)
tables = arrays(
    np.float64,
    st.tuples(st.integers(1, 12), st.integers(1, 5)),
    elements=st.sampled_from([0, 1, 2, 3, -1, 0.5, 1e-9, 1e9, np.nan, np.inf]),
    fill=st.nothing(),
)


@st.composite
def fronts(draw, objectives=(2, 3, 4)):
    """One front in uneven units, how many to keep, whether to normalise, and the unit the scheme sees."""
    m, count = draw(st.sampled_from(objectives)), draw(st.integers(6, 12))
    F = (
        np.random.default_rng(draw(st.integers(0, 999))).dirichlet(np.ones(m), count) * 3.0 ** np.arange(m)
        - 2
    )
    normalise = draw(st.booleans())
    return F, draw(st.integers(m + 1, count - 1)), normalise, np.ptp(F, axis=0) if normalise else np.ones(m)


def moves(front, scheme):
    """Each decision's row, score and reasons, with the rows decided before it."""
    F, keep, normalise, _ = front
    chosen, before = moo.select(F, keep, scheme, normalise=normalise), []
    for decision in chosen.decisions():
        (row,) = decision.rows
        yield row, chosen.scores[row], [m.at for m in decision.marks if m.tone == "reason"], list(before)
        before.append(row)


@pytest.mark.parametrize("scheme", moo.SELECTIONS)
@briefly
@given(st.one_of(tables, fronts().map(lambda front: front[0])), st.floats(0, 1), st.booleans())
def test_the_decisions_replay_to_the_rows_kept(scheme, F, share, normalise):
    chosen = moo.select(F, round(share * len(F)), scheme, normalise=normalise)
    decisions = chosen.decisions()
    taken, removed = ([r for d in decisions if d.kept == kept for r in d.rows] for kept in (True, False))
    assert len(set(taken + removed)) == len(taken + removed)
    if removed:
        assert set(range(len(F))) - set(removed) == set(chosen.kept)
    else:
        assert taken == chosen.kept.tolist()
    for row in range(len(F)):
        verdict = decisions.about(row)
        assert verdict.kept == (row in chosen.kept)
        assert len(verdict.caption) <= 160
        assert "nan" not in verdict.caption
        for mark in verdict.marks:
            assert mark.at.shape[1:] == (2, F.shape[1])
            assert np.isfinite(mark.at).all()


@briefly
@given(fronts())
def test_the_farthest_points_ball_is_empty_and_touches_the_end_of_its_link(front):
    F = front[0]
    for row, score, reasons, taken in moves(front, "farthest"):
        assert bool(reasons) == np.isfinite(score)
        if reasons:
            ((centre, radius),), ((start, end),) = reasons
            np.testing.assert_allclose([centre, start, radius], [F[row], F[row], score * front[3]])
            reach = np.linalg.norm((F[taken] - centre) / radius, axis=1)
            assert reach.min() == pytest.approx(1)
            np.testing.assert_allclose(end, F[taken][reach.argmin()])


@pytest.mark.parametrize("scheme", ["crowding", "crowding-iterative"])
@briefly
@given(fronts())
def test_a_boxs_sides_sum_to_the_crowding_distance(scheme, front):
    F = front[0]
    for row, score, reasons, _ in moves(front, scheme):
        assert bool(reasons) == np.isfinite(score)
        for ((low, high),) in reasons:
            assert ((low < F[row]) & (F[row] < high)).all()
            assert ((high - low) / np.ptp(F, axis=0)).sum() == pytest.approx(score)


@briefly
@given(fronts())
def test_vicinitys_links_multiply_to_its_score(front):
    for _, score, reasons, _ in moves(front, "vicinity"):
        assert bool(reasons) == np.isfinite(score)
        for links in reasons:
            lengths = np.linalg.norm((links[:, 1] - links[:, 0]) / np.ptp(front[0], axis=0), axis=1)
            assert lengths.prod() == pytest.approx(score)


@briefly
@given(fronts())
def test_truncations_link_joins_the_closest_pair_left(front):
    F, _, _, unit = front
    for _, _, (((start, end),),), gone in moves(front, "truncation"):
        left = np.delete(F, gone, axis=0) / unit
        closest = min(np.linalg.norm(a - b) for i, a in enumerate(left) for b in left[:i])
        assert np.linalg.norm((end - start) / unit) == pytest.approx(closest)


@briefly
@given(fronts())
def test_the_boxes_of_a_least_contributor_hold_its_contribution(front):
    for _, score, (boxes,), _ in moves(front, "hypervolume"):
        volume = ((boxes[:, 1] - boxes[:, 0]) / front[3]).prod(axis=1).sum()
        assert volume == pytest.approx(score) or (boxes.shape[2] > 3 and volume > score)


@pytest.mark.parametrize("scheme", ["niching", "sbs"])
@briefly
@given(fronts(objectives=[2]))
def test_a_point_is_attached_to_the_direction_at_the_smallest_angle(scheme, front):
    F, keep, _, _ = front
    for decision in moo.select(F, keep, scheme, normalise=True).decisions():
        every, (own,), (link,) = ((mark.at - F.min(axis=0)) / np.ptp(F, axis=0) for mark in decision.marks)
        lines, point = (
            every[:, 1] / np.linalg.norm(every[:, 1], axis=1)[:, None],
            unit_scaled(F)[decision.rows[0]],
        )
        best = (lines @ point).argmax()
        assert len(lines) == keep
        np.testing.assert_allclose(own, every[best], atol=1e-9)
        np.testing.assert_allclose(link, [point, lines[best] @ point * lines[best]], atol=1e-9)


def test_whole_fronts_are_one_decision_each_or_one_in_all_if_many():
    F = np.arange(9.0)[:, None] + [0, 0]
    assert [d.rows.tolist() for d in moo.select(F, 3).decisions()] == [[0], [1], [2]]
    (only,) = moo.select(F, 7).decisions()
    assert only.caption == "Fronts 1 to 7 fit whole: 7 points taken, 0 to go."


def test_a_scheme_without_reasons_is_explained_by_its_scores(monkeypatch):
    first = Scheme(About("first", "First", ""), lambda cut: Selection(np.arange(cut.keep), cut.F[:, 1]))
    monkeypatch.setitem(moo.SELECTIONS, "first", first)
    (only,) = moo.select([[0, 2], [1, 1]], 1, "first").decisions()
    assert only.caption == "The scheme keeps this point, with a score of 2."


@pytest.mark.parametrize("scheme", moo.SELECTIONS)
def test_decisions_survive_pickling_and_a_change_to_the_callers_table(scheme):
    F = np.random.default_rng(0).dirichlet([1, 1], 9)
    chosen = moo.select(F, 5, scheme, normalise=True)
    before = [(d.caption, [m.at.tolist() for m in d.marks]) for d in chosen.decisions()]
    F += 1
    after = pickle.loads(pickle.dumps(chosen)).decisions()
    assert [(d.caption, [m.at.tolist() for m in d.marks]) for d in after[:]] == before
