import gc
import io

import moocore
import numpy as np
import pandas as pd
import pytest

import moo
from moo.dashboard.exports import history_file, saved_file, tables
from moo.dashboard.exports.python import luck_script, python
from moo.dashboard.player import run_cache
from moo.dashboard.state import history_setups, url
from moo.dashboard.state.workspace import Workspace
from moo.files.histories.from_table import ColumnAnswers
from moo.files.points import ReadOptions, read_table
from moo.runs.recorded.stand_ins import RecordedProblem
from tests.dashboard.exports.cases import linked

LINK = "/?problem=zdt1&algorithm=nsga2"


def log(problem="zdt1", names=("f1", "f2"), n_var=30, variables=True):
    """Five generations of ten random solutions, each generation 50 evaluations after the last."""
    X = np.random.default_rng(1).random((50, n_var))
    frame = pd.DataFrame(moo.get_problem(problem, n_var=n_var).evaluate(X), columns=names)
    if variables:
        frame = frame.join(pd.DataFrame(X, columns=[f"x{k + 1}" for k in range(n_var)]))
    generation = np.arange(50) // 10
    return frame.assign(generation=generation, evaluations=50 * generation + 50)


def opened(frame, **answers):
    table = read_table(frame.to_csv(index=False).encode())
    return history_file.histories_in(table, "log.csv", ReadOptions(), ColumnAnswers(**answers))


def test_a_history_plays_beside_the_live_run_on_one_budget_of_evaluations():
    histories = opened(log())
    setup = history_setups.beside(linked(LINK)[0], histories)
    curves = pd.read_csv(io.BytesIO(tables.curves(setup)), comment="#")
    live, theirs = (rows for _, rows in curves.groupby("lane"))
    assert theirs["evaluations"].tolist() == [50, 100, 150, 200, 250] and live["evaluations"].max() == 240
    front = setup.problem.pareto_front(1000)
    fronts = [
        moocore.filter_dominated(rows[["f1", "f2"]].to_numpy()) for _, rows in log().groupby("generation")
    ]
    np.testing.assert_allclose(theirs["igd"], [moocore.igd(F, front) for F in fronts], rtol=1e-3)
    assert setup.labels()[1] == "log.csv" and not run_cache.lane_cached_run(setup, 1).failure


@pytest.mark.parametrize(
    ("frame", "problem"),
    [
        (log(variables=False), "zdt1(n_obj=2, n_var=30)"),
        (log(n_var=5), "zdt1(n_obj=2, n_var=5)"),
        (log().round(4), "zdt1(n_obj=2, n_var=30)"),
        (log("zdt2"), None),
        (log(variables=False).assign(f2=-0.5), None),  # as on ZDT3, and better than ZDT1 allows
        (log(variables=False).assign(f2=-0.001), "zdt1(n_obj=2, n_var=30)"),
        (log(variables=False).assign(f2=-0.5, cv=1.0), "zdt1(n_obj=2, n_var=30)"),
        (log(names=("cost", "mass"), variables=False), None),
        (log(variables=False).assign(f3=1.5), None),
    ],
)
def test_a_history_that_cannot_be_of_the_pages_problem_plays_alone(frame, problem):
    histories = opened(frame)
    setup = history_setups.beside(linked(LINK)[0], histories)
    assert (None if isinstance(setup.problem, RecordedProblem) else repr(setup.problem)) == problem
    assert len(setup.lanes) == (2 if problem else 1)


@pytest.mark.parametrize("names", [("f1", "f2"), ("cost", "mass")])
def test_a_link_a_saved_file_and_the_python_give_the_same_lanes_again(names, tmp_path, monkeypatch):
    frame = log(names=names)
    histories = opened(frame, objectives=names)
    setup = history_setups.beside(linked(LINK + "&seed=3")[0], histories)
    position, compare = history_setups.at_the_end(setup), len(setup.lanes) > 1
    assert url.read(url.write(setup, position), compare=compare) == (setup, position, [])

    again = saved_file.read("saved.moo", io.BytesIO(saved_file.save(setup, position)))
    assert tables.history(again.setup) == tables.history(setup) and again.position == position

    monkeypatch.chdir(tmp_path)
    frame.to_csv("log.csv", index=False)
    code, made = python(setup, [4] * len(setup.lanes)), {}
    exec(code, made)
    assert made["b" if compare else "run"][4].F.tolist() == frame[[*names]].to_numpy()[40:].tolist()


def test_a_history_that_nobody_holds_is_freed_and_its_link_says_so():
    histories = opened(log())
    setup = history_setups.beside(linked(LINK)[0], histories)
    tables.front(setup)
    query, run = url.write(setup, url.PlayerPosition()), setup.opened_run(1)
    saved_file.forget_closed_files()
    assert any(opened is run for _, opened in run_cache._cached_runs)
    del histories
    gc.collect()
    saved_file.forget_closed_files()
    assert not any(opened is run for _, opened in run_cache._cached_runs)
    setup, _, notices = url.read(query, compare=True)
    assert not setup.history_lanes and "no longer open" in notices[0]


def test_one_objective_without_variables_is_refused_since_no_chart_shows_it():
    with pytest.raises(ValueError, match="no points to draw"):
        history_setups.alone(opened(log(variables=False).drop(columns="f2")))


def test_compare_sets_a_live_lane_of_a_usable_size_beside_a_history():
    histories, workspace = opened(log()), Workspace()
    setup = history_setups.alone(histories)
    workspace.show(setup, url.PlayerPosition())
    compared = workspace.comparison()
    assert compared.lacks_problem and compared.lanes[1] == moo.get_algorithm("nsga2", pop_size=20)
    assert (compared.budget.unit, compared.budget.amount) == ("evaluations", 250)


@pytest.mark.parametrize(("own", "shown"), [("nsls", "nsga2"), ("spea2", "spea2")])
def test_the_lane_beside_a_short_history_gets_past_its_first_population(own, shown):
    histories = opened(log())
    setup = history_setups.beside(linked(f"/?problem=zdt1&algorithm={own}")[0], histories)
    assert setup.lanes[0].about.name == shown
    assert moo.Run(setup.problem, setup.lanes[0]).until(evaluations=setup.budget.amount).generation >= 1


@pytest.mark.parametrize("names", [("f1", "f2"), ("cost", "mass")])
def test_the_script_for_is_it_luck_tests_pymoo_on_the_historys_budget(names, tmp_path, monkeypatch):
    histories, made = opened(log(names=names), objectives=names), {}
    setup = history_setups.beside(linked(LINK)[0], histories)
    setup = history_setups.with_histories(setup, (*setup.lanes, histories[0].lane))
    monkeypatch.chdir(tmp_path)
    exec(luck_script(setup, seeds=2), made)
    table = (tmp_path / "table.tex").read_text(encoding="utf-8")
    assert "Mine" in table and "NSGA-II" in table and "250 evaluations" in table


def saved_from_python(folder, frame, **options):
    moo.from_history(frame, **options).save(folder / "run.moo")
    return saved_file.read("run.moo", io.BytesIO((folder / "run.moo").read_bytes()))


def test_a_history_saved_from_python_joins_the_lanes_if_it_is_of_their_problem(tmp_path):
    page = linked(LINK)[0]
    first = saved_from_python(tmp_path, log(), name="First")
    second = saved_from_python(tmp_path, log(), name="Second", problem="zdt1")
    both = saved_file.beside(saved_file.beside(page, first), second)
    assert both.labels()[1:] == ["First", "Second"] and both.problem is page.problem

    other, another = (saved_from_python(tmp_path, log("zdt2"), name=name) for name in "AB")
    assert saved_file.beside(page, other) is None
    assert saved_file.beside(other.setup, another).labels() == ["A", "B"]
    assert saved_file.beside(page, saved_from_python(tmp_path, log("zdt2"), problem="zdt2")) is None
    from_a_page = saved_file.read("page.moo", io.BytesIO(saved_file.save(first.setup, first.position)))
    assert saved_file.beside(page, from_a_page) is None
