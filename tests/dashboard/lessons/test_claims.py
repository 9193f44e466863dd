"""What each lesson says, held against the set-up that its file links to. If one fails, correct the lesson."""

import os
from functools import cache

import numpy as np
import pytest

import moo
from moo.dashboard.app_files import ASSETS
from moo.dashboard.designs import message, table
from moo.dashboard.lessons.course import read_course
from moo.dashboard.player import run_cache
from moo.dashboard.slides.pools import POOLS
from moo.experiments.analysis.atlas import Atlas
from moo.experiments.analysis.statistics import compare_all
from moo.experiments.atlas import DETAILS, atlas_spec
from moo.indicators.catalogue import INDICATORS
from moo.indicators.pool import pool_scores

SEEDS = range(1, 1 + int(os.environ.get("MOO_LESSON_SEEDS", 3)))
COURSE = read_course(ASSETS / "lessons")


def set_up(lesson, **moved):
    """Only with values that the lesson's controls offer."""
    controls = COURSE[lesson].controls
    values = {key: controls[key].parse(str(value)) for key, value in moved.items()}
    setup, _, notices = COURSE[lesson].link_with(values).read()
    assert not notices
    return setup


def lane_runs(setup, seeds=None):
    """For each lane, a run for each seed."""
    seeds = seeds or SEEDS
    return [[_run(setup.problem, lane, seed, setup.budget) for seed in seeds] for lane in setup.lanes]


@cache
def _run(problem, algorithm, seed, budget):
    return moo.Run(problem, algorithm, seed).until(**{budget.unit: budget.amount})


def scores(setup, indicator, generation=-1, seeds=None):
    """A row for each lane, as the scoreboard has them."""
    assert indicator in setup.shown_indicators
    measure, normalise = INDICATORS[indicator].measure, run_cache.reference_frame(setup).normalised
    return np.array(
        [[measure(normalise(run[generation].front())) for run in runs] for runs in lane_runs(setup, seeds)]
    )


def kept(lab, F):
    stretched = F * [lab.stretch, 1]
    return [np.sort(moo.select(stretched, lab.keep, s, normalise=lab.normalise).kept) for s in lab.schemes]


def jittered(lab):
    """The lab draws nothing at random, so the seeds move its points a little instead."""
    F = POOLS[lab.points].F
    return [F, *(F * np.random.default_rng(seed).uniform(0.995, 1.005, F.shape) for seed in SEEDS)]


def largest_gap(F, rows):
    return pool_scores(F[rows], F)["largest-gap"]


def test_the_first_front_fits_at_first_and_overflows_later():
    setup = set_up("dominance")
    (runs,) = lane_runs(setup, {setup.seed, *SEEDS})
    early, late = ([run.explain(g) for run in runs] for g in (1, 40))
    assert [(len(each.candidates), len(each.stages)) for each in early] == [(24, 5)] * len(runs)
    assert max(np.sum(each.candidates.ranks() == 0) for each in early) < 12
    assert min(np.sum(each.candidates.ranks() == 0) for each in late) > 12


def test_crowding_keeps_none_of_the_cluster_and_farthest_three():
    lab = set_up("crowding")
    for F in jittered(lab):
        farthest, crowding = kept(lab, F)
        assert [np.isin(rows, range(4, 12)).sum() for rows in (crowding, farthest)] == [0, 3]
        assert largest_gap(F, farthest) / largest_gap(F, crowding) == pytest.approx(2 / 3, abs=0.03)
        assert len({largest_gap(F, rows) for rows in kept(set_up("crowding", keep=14), F)}) == 1


def test_recomputed_crowding_wins_on_the_curve_and_farthest_on_the_surface():
    farthest, crowding = scores(set_up("no-winner"), "igd")
    assert (crowding < farthest).all()
    assert np.median(1 - crowding / farthest) == pytest.approx(0.05, abs=0.025)
    surface = set_up("no-winner", n_obj=3)
    farthest, crowding = scores(surface, "igd")
    assert (farthest < crowding).all()
    assert np.median(1 - farthest / crowding) == pytest.approx(0.1, abs=0.04)
    assert np.less(*scores(surface, "gap")).all()


def test_a_stretch_moves_only_farthest_and_not_once_normalised():
    for F in jittered(set_up("units"))[1:]:  # in the even pool itself, rounding breaks exact ties
        before, after = (kept(set_up("units", stretch=by), F) for by in (1, 1000))
        assert np.array_equal(before[1], after[1])
        assert largest_gap(F, after[0]) > 1.5 * largest_gap(F, before[0])
        assert np.diff(after[0]).argmax() == 0  # the steep end
        assert np.array_equal(*(kept(set_up("units", stretch=by, normalise=True), F) for by in (1, 1000)))


def test_the_pool_on_show_is_cut_alike_at_every_stretch_on_offer():
    F = POOLS[set_up("units").points].F
    raw, normalised = (
        np.array([kept(set_up("units", stretch=by, normalise=on), F) for by in (1, 10, 1000)])
        for on in (False, True)
    )
    assert (raw[:, 1] == raw[0, 1]).all()
    assert (raw[2, 0] != raw[0, 0]).any()
    assert (normalised == normalised[0]).all()


def test_nsls_leads_by_generations_and_trails_by_evaluations():
    by_generation, by_evaluations = set_up("cost"), set_up("cost", align="evaluations")
    nsls, nsga2 = scores(by_generation, "igd")
    assert (10 * nsls < nsga2).all()
    assert [runs[0].evaluations for runs in lane_runs(by_generation)] == [50 + 120_000, 50 + 2_000]
    nsls, nsga2 = scores(by_evaluations, "igd")
    assert (nsga2 < 0.02).all() and (10 * nsga2 < nsls).all()
    assert lane_runs(by_evaluations)[0][0].generation == 3


def test_two_indicators_prefer_the_few_and_two_the_many():
    setup = set_up("indicators")
    for name, few_score_lower in {"gd": True, "spread": True, "igd": False, "hv": True}.items():
        few, many = scores(setup, name)
        assert (np.median(few - many) < 0) == few_score_lower, name
    assert (np.median(scores(setup, "hv", 2), axis=1) == 0).all()
    assert (np.median(scores(setup, "igd", 2) - scores(setup, "igd", 0), axis=1) < 0).all()


def test_each_indicator_is_blind_where_the_lesson_says():
    def line(count):
        return np.linspace([0, 1], [1, 0], count)

    front, stray = line(101), [[-0.1, 5]]
    assert moo.indicators.igd(np.vstack((line(11), stray)), front) == moo.indicators.igd(line(11), front)
    assert moo.indicators.gd(front[:1], front) == 0
    assert moo.indicators.hv(np.vstack((line(11), stray)), [2, 2]) == moo.indicators.hv(line(11), [2, 2])
    assert moo.indicators.spread(line(5), front) == pytest.approx(moo.indicators.spread(line(50), front))
    assert moo.indicators.spread(front[[0, 1, 99, 100]], front) == pytest.approx(0, abs=1e-9)


def test_moead_fills_with_copies_and_sorting_does_not():
    def different(runs):
        return np.array([len(np.unique(run[1].F, axis=0)) for run in runs])

    greedy, sorting = map(different, lane_runs(set_up("decomposition")))
    assert (sorting == 40).all()
    assert (greedy < 20).all()
    modest = set_up("decomposition", **{"a.replacements": 1})
    assert (different(moo.Run(modest.problem, modest.lanes[0], seed).step() for seed in SEEDS) == 40).all()
    greedy, sorting = scores(set_up("decomposition"), "igd")
    assert np.median(greedy / sorting) > 2
    greedy, sorting = scores(set_up("decomposition", problem="zdt2"), "igd")
    assert np.median(sorting / greedy) > 2


def test_one_variable_at_a_time_leads_and_ends_on_a_local_front():
    every, one = scores(set_up("one-variable"), "gd")
    assert np.median(one) < 0.02 and np.median(every) > 0.1
    trap = set_up("one-variable", problem="zdt4")
    every, one = scores(trap, "igd")
    assert (one < every).all() and np.median(one) > 0.2
    for run in lane_runs(trap)[1]:  # ZDT4's valleys lie half a unit apart, and the best is at 0
        valleys = 2 * np.median(run.front().X[:, 1:], axis=0)
        assert np.abs(valleys - valleys.round()).max() < 0.1
    assert np.median([np.abs(run.front().X[:, 1:]).max(axis=1).min() for run in lane_runs(trap)[1]]) > 0.4


def test_monfo_covers_the_wave_and_fails_on_zdt4():
    def widest_hole(run):
        return np.diff(np.sort([0, 1, *run.front().X[:, 0]])).max()

    wave = set_up("neighbours")
    monfo, nsga2 = ([widest_hole(run) for run in runs] for runs in lane_runs(wave))
    assert 1.5 * np.median(monfo) < np.median(nsga2)
    assert np.median(np.divide(*scores(wave, "gap"))) < 0.5
    monfo, nsga2 = scores(set_up("neighbours", problem="zdt4"), "igd")
    assert np.median(monfo) > 1 and np.median(nsga2) < 0.05


def test_either_algorithm_is_far_ahead_on_some_seed_and_twenty_show_no_difference():
    setup, offered = set_up("luck"), tuple(COURSE["luck"].controls["seed"].titles)
    ratios = np.divide(*scores(setup, "igd", seeds=offered))
    assert abs(np.log(ratios[offered.index(setup.seed)])) > np.log(1.3)
    assert ratios.min() < 1 / 1.3 and ratios.max() > 1.3
    nsga2, spea2 = (dict(enumerate(lane)) for lane in scores(setup, "igd", seeds=range(1, 21)))
    assert compare_all([(nsga2, spea2)], "signed-rank")[0].adjusted > 0.05


def atlas_row(shape, schemes, **moved):
    lab = set_up("atlas", **moved)
    spec = atlas_spec(lab.algorithm, DETAILS[lab.detail], normalise=lab.normalise)
    spec["problems"] = [each for each in spec["problems"] if each["label"] == shape]
    spec["algorithms"] = [each for each in spec["algorithms"] if each["label"] in schemes]
    return moo.experiment(spec | {"indicators": ["igd", "igd_plus"]}, workers=1)


def test_energy_wins_a_surface_by_igd_and_hypervolume_wins_it_by_igd_plus():
    results = atlas_row("3 objectives", ("energy", "hypervolume", "truncation"))
    leaders = [Atlas(results, name).shapes["3 objectives"].leaders for name in ("igd", "igd_plus")]
    assert leaders == [["energy"], ["hypervolume"]]


@pytest.mark.parametrize("normalise", [False, True])
def test_energy_loses_a_badly_scaled_front_unless_it_normalises(normalise):
    results = atlas_row("Badly scaled", ("energy", "crowding-iterative"), normalise=normalise)
    assert ("energy" in Atlas(results, "igd").shapes["Badly scaled"].leaders) == normalise


def test_the_crossover_share_that_wins_on_zdt1_loses_on_lz1():
    few, every = scores(set_up("tuning"), "igd")
    assert (few < 0.02).all() and (every > 30 * few).all()
    few, every = scores(set_up("tuning", problem="lz1"), "igd")
    assert (every < few).all()
    assert np.median(every / few) == pytest.approx(0.5, abs=0.12)
    few, half = scores(set_up("tuning", problem="lz1", **{"b.crossover_share": 0.5}), "igd")
    assert np.median(half / few) > 1


def test_ten_times_the_importance_halves_or_doubles_the_cost_and_stops_short_of_the_cheapest():
    def suggested(designs, weights):
        lesson = COURSE["choosing"]
        choices = lesson.link_with({"weights": lesson.controls["weights"].parse(weights)}).choices
        found = message.answer(designs, choices, lambda _: "")["suggestions"]
        return {each["name"]: designs.F[each["rows"][0]] for each in found}

    (runs,) = lane_runs(set_up("choosing"))
    for run in runs:
        designs = table.of_solutions(run, run.front())
        cheap, equal, stiff = (suggested(designs, w)["Best compromise"] for w in ("10,1", "1,1", "1,10"))
        knee, costs = suggested(designs, "1,1")["Knee"], designs.F[:, 0]
        assert cheap[0] > 1.1 * costs.min()
        assert cheap[0] / equal[0] == pytest.approx(0.5, abs=0.1) and cheap[1] > 2 * equal[1]
        assert stiff[0] / equal[0] == pytest.approx(2, abs=0.4)
        assert equal[0] == pytest.approx(knee[0], rel=0.15)
        assert knee[0] / costs.max() == pytest.approx(0.25, abs=0.08)


@pytest.mark.parametrize(
    ("items", "points", "found"), [(100, 85, range(5)), (50, 19, range(1, 19)), (20, 3, [3])]
)
def test_a_run_comes_near_the_exact_knapsacks_and_finds_all_only_among_few_items(items, points, found):
    setup = set_up("knapsack", n_var=items)
    exact = setup.problem.pareto_front(1000)
    assert len(exact) == points
    for run in lane_runs(setup)[0]:
        F = run.front().F
        assert run.evaluations == 10_100
        assert len({*map(tuple, F)} & {*map(tuple, exact)}) in found
        assert np.abs(F[:, None] / exact - 1).max(axis=2).min(axis=1).max() < 0.03
