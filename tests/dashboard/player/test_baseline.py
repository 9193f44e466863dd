"""The sentence on the last change, against runs that are made without the dashboard."""

from dataclasses import replace

import moocore
import numpy as np
import pytest

import moo
from moo.dashboard.player import stream
from moo.dashboard.player.baseline import luck_setup
from moo.dashboard.player.client_state import ClientState
from moo.dashboard.player.tuning.luck import luck_plan
from moo.dashboard.state import baseline_url, url
from moo.dashboard.state.changes import Changes, with_defaults, with_value
from moo.dashboard.state.setup import Setup
from moo.dashboard.state.url import PlayerPosition


def linked(compare=False, **query):
    return url.read({"pop_size": "12", "generations": "8", **query}, compare=compare)[0]


def shown(changes, setup):
    """The last message of those that a player asks for."""
    changes.record(setup)
    client, done = ClientState(), False
    while not done:
        message = stream.next_message(setup, PlayerPosition(), client, changes=changes)
        chunks = list(message.chunks())
        held = {chunk.key: chunk.frames[-1].generation if chunk.frames else chunk.after for chunk in chunks}
        client = ClientState(message.charts_key, held, frozenset(chunk.key for chunk in chunks if chunk.done))
        done = all(chunk.done for chunk in chunks)
    return message


def after(*setups):
    changes = Changes()
    return [shown(changes, setup) for setup in setups][-1].comparison


def igd(until, **values):
    run = moo.Run("zdt1", moo.get_algorithm("nsls", **{"pop_size": 12, **values})).until(**until)
    return moocore.igd(run.front().F, run.problem.pareto_front(1000))


@pytest.mark.parametrize(("old", "new"), [(0.5, 0.13), (0.13, 0.5)])
def test_the_sentence_names_the_change_and_both_final_scores(old, new):
    comparison = after(linked(mu=str(old)), linked(mu=str(new)))
    before, now = (igd({"generation": 8}, mu=mu) for mu in (old, new))
    assert comparison.change == f"μ {old} → {new}"
    assert comparison.effects[0].text == f"IGD {before:.3g} → {now:.3g}"
    assert comparison.effects[0].finding == ("better" if now < before else "worse")


def test_where_the_final_scores_are_close_the_early_ones_show_which_run_is_faster():
    common = {"pop_size": "30", "generations": "150"}
    [effect] = after(linked(**common), linked(**common, mu="0.25")).effects
    early = [igd({"evaluations": (30 + 150 * 1800) // 10}, pop_size=30, mu=mu) for mu in (0.5, 0.25)]
    assert effect.note == f"at the end; {early[0]:.3g} → {early[1]:.3g} after a tenth of the run"


def test_runs_of_unequal_cost_are_compared_where_the_cheaper_one_ends():
    [effect] = after(linked(), linked(pop_size="30")).effects
    cost = 12 + 8 * 2 * 30 * 12
    assert effect.text == f"IGD {igd({'generation': 8}):.3g} → {igd({'evaluations': cost}, pop_size=30):.3g}"
    assert effect.note == f"both after {cost:,} evaluations"
    assert luck_setup(linked(), linked(pop_size="30")).budget.amount == cost


def test_without_a_true_front_both_results_set_the_point_for_hypervolume():
    problem = moo.from_function(lambda x: (x[0], 1 - x[0] ** 0.5 + x[1:].sum()), [0] * 4, [1] * 4)
    lanes = [moo.get_algorithm(name, pop_size=12) for name in ("random", "nsga2")]
    [effect] = after(*(Setup(problem, (lane,), generations=20) for lane in lanes)).effects
    fronts = [moo.Run(problem, lane).until(20).front().F for lane in lanes]
    best = moocore.filter_dominated(np.vstack(fronts))
    point = best.max(axis=0) + np.ptp(best, axis=0) / 10
    before, now = (moocore.hypervolume(front, ref=point) for front in fronts)
    assert (effect.text, effect.finding) == (f"hypervolume {before:.3g} → {now:.3g}", "better")
    assert f"reference point ({point[0]:.6g}, {point[1]:.6g})" in effect.note


def test_a_parameter_without_effect_is_said_to_make_no_difference():
    moead = {"algorithm": "moead", "aggregation": "tchebycheff"}
    assert after(linked(**moead), linked(**moead, penalty="9")).effects[0].finding == "no difference"


def test_a_pinned_baseline_outlasts_changes_and_undo_goes_back_one_at_a_time():
    changes, setups = Changes(), [linked(mu=mu) for mu in ("0.5", "0.4", "0.3")]
    assert shown(changes, setups[0]).comparison is None
    shown(changes, setups[1])
    changes.pin(True)
    assert shown(changes, setups[2]).comparison.change == "μ 0.5 → 0.3"
    changes.pin(False)
    assert shown(changes, setups[2]).comparison.change == "μ 0.4 → 0.3"
    assert [changes.undo(setups[2]) for _ in range(3)] == [setups[1], setups[0], setups[2]]


def test_a_view_or_a_budget_is_no_change_and_a_new_problem_has_no_baseline():
    assert after(linked(), linked(view="both"), linked(generations="9")) is None
    assert after(linked(), linked(mu="0.2"), linked(problem="zdt2")) is None


def test_only_the_changed_lane_has_a_baseline_and_is_named():
    changes, first = Changes(), linked(compare=True)
    shown(changes, first)
    second = with_value(first, [1], "sigma", 0.3)
    message = shown(changes, second)
    assert message.comparison.change == "σ 0.1 → 0.3 in B"
    assert [lane.baseline is not None for lane in message.lanes] == [False, True]
    assert [lane.values["selection"] for lane in with_defaults(second).lanes] == ["farthest", "crowding"]
    assert with_defaults(second).lanes[1].values["sigma"] == 0.1


def test_a_users_function_is_not_called_to_finish_a_run_that_was_left():
    calls = []
    problem = moo.from_function(lambda x: calls.append(1) or (x[0], 1 - x[0] + x[1]), [0] * 2, [1] * 2)
    changes, left = Changes(), Setup(problem, (moo.get_algorithm("nsga2", pop_size=10),), generations=60)
    changes.record(left)
    stream.next_message(left, PlayerPosition(), ClientState(), changes=changes)
    spent = len(calls)
    shown(changes, replace(left, seed=2))
    assert len(calls) == spent + 610


@pytest.mark.parametrize(
    ("compare", "before", "now"),
    [
        (False, {}, {"mu": "0.2"}),
        (False, {"mu": "0.2", "n_var": "5"}, {"n_var": "5"}),
        (False, {"mu": "0.2"}, {"algorithm": "nsga2", "mutation_index": "10"}),
        (False, {"seed": "0"}, {"seed": "4"}),
        (True, {"lanes": "3", "b.fork": "3"}, {"lanes": "3", "c.mu": "0.2"}),
    ],
)
def test_a_link_brings_back_the_baseline_and_undo_returns_to_it(compare, before, now):
    changes, old, new = Changes(), linked(compare, **before), linked(compare, **now)
    changes.record(old)
    assert baseline_url.write(changes, old) == {}
    changes.record(new)
    query = url.write(new, PlayerPosition()) | baseline_url.write(changes, new)

    opened, _, notices = url.read(query, compare=compare)
    theirs, more = baseline_url.read(query, opened)
    assert (opened, notices, more) == (new, [], [])
    assert shown(theirs, opened).comparison == shown(changes, new).comparison
    assert theirs.undo(opened) == old
    assert baseline_url.write(changes, linked(compare, problem="zdt2")) == {}


@pytest.mark.parametrize("key", ["baseline.mu", "baseline.algorithm", "baseline.nonsense"])
def test_a_baseline_with_a_bad_value_is_left_out_with_a_notice(key):
    changes, [notice] = baseline_url.read({key: "7"}, linked())
    assert changes.baseline(linked()) is None
    assert notice.startswith("The link's baseline is not shown.")


def test_the_test_of_a_change_says_which_runs_came_before_it():
    plan = luck_plan(luck_setup(linked(), linked(mu="0.2")), of_change=True)
    named = {cell.algorithm_label.split()[0]: cell.algorithm.mu for cell in plan.cells}
    assert named == {"Before": 0.5, "After": 0.2}
