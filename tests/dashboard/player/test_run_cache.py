import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

import moo
from moo.dashboard.player import run_cache
from moo.dashboard.state import url
from moo.dashboard.state.setup import Setup


def test_a_failing_function_keeps_the_generations_before_it_and_names_its_line():
    calls = iter(range(30))

    def f(x):
        return x[0], 1 - x[0] + 0 / (29 - next(calls))

    problem = moo.from_function(f, [0], [1], n_obj=2)
    setup = Setup(problem, (moo.get_algorithm("nsga2", pop_size=8),))
    (run,) = run_cache.whole_runs(setup)
    assert (run.generation, run.evaluations) == (2, 24)
    assert run_cache.lane_cached_run(setup, 0).failure == (
        "Generation 3 could not be made. ZeroDivisionError: division by zero "
        f"(test_run_cache.py, line {f.__code__.co_firstlineno + 1})."
    )


def test_a_visitor_who_comes_during_the_first_generation_waits_for_it_and_may_leave():
    evaluated, begun, finish = [], threading.Event(), threading.Event()

    def f(X):
        evaluated.append(len(X))
        if len(evaluated) == 1:
            begun.set()
            finish.wait(30)
        return np.hstack((X, 1 - X))

    def leave():
        raise InterruptedError

    problem = moo.from_function(f, [0], [1], n_obj=2, vectorized=True)
    setup = Setup(problem, (moo.get_algorithm("nsga2", pop_size=8),))
    with ThreadPoolExecutor() as pool:
        first = pool.submit(run_cache.lane_cached_run, setup, 0)
        begun.wait(30)
        with pytest.raises(InterruptedError):
            run_cache.lane_cached_run(setup, 0, leave)
        assert run_cache.lane_cached_run(setup, 0, finish.set) is first.result()
    assert evaluated == [8]


def test_stopping_keeps_what_every_lane_has_reached():
    setup, _, _ = url.read({"seed": "31", "pop_size": "8"}, compare=True)
    with pytest.raises(ValueError, match="stopped before the first population"):
        run_cache.stopped_setup(setup)
    for lane, generation in enumerate((5, 3)):
        run_cache.lane_cached_run(setup, lane).run.until(generation)
    assert [run.generation for run in run_cache.whole_runs(run_cache.stopped_setup(setup))] == [3, 3]


def test_a_run_from_a_file_is_continued_for_its_visitor_and_shown_to_no_other():
    setup, _, _ = url.read({"seed": "32", "pop_size": "8", "generations": "6"}, compare=False)
    foreign = moo.Run("zdt1", setup.lanes[0], seed=999).until(3)  # a file can hold anything
    (mine,) = run_cache.whole_runs(replace(setup, opened={setup.run_key(0): foreign}))
    (theirs,) = run_cache.whole_runs(setup)
    assert mine.generation == 6
    assert np.array_equal(mine[3].F, foreign[3].F)
    assert np.array_equal(theirs[6].F, moo.Run("zdt1", setup.lanes[0], seed=32).until(6)[6].F)


def test_a_variant_keeps_its_name_only_while_it_is_that_variant():
    query = {"a.algorithm": "nsls-c", "b.algorithm": "nsls-c", "b.selection": "farthest"}
    labels = url.read(query, compare=True)[0].labels()
    assert [label.split(" · ")[0] for label in labels] == ["NSLS-C", "NSLS"]


def test_a_label_leaves_out_what_the_lanes_share_and_what_the_names_say():
    query = {"a.algorithm": "mosass", "b.algorithm": "mosass-p", "b.pop_size": "30"}
    assert url.read(query, compare=True)[0].labels() == ["MOSASS · N = 100", "MOSASS/P · N = 30"]


def test_a_function_that_exits_is_a_failure_like_any_other():
    calls = iter(range(99))
    problem = moo.from_function(
        lambda x: (x[0], -x[0]) if next(calls) < 8 else sys.exit("no mesh"), [0], [1], n_obj=2
    )
    setup = Setup(problem, (moo.get_algorithm("nsga2", pop_size=8),))
    assert run_cache.whole_runs(setup)[0].generation == 0
    assert "SystemExit: no mesh" in run_cache.lane_cached_run(setup, 0).failure


def test_the_runs_used_longest_ago_are_forgotten_when_there_are_too_many_short_ones(monkeypatch):
    monkeypatch.setattr(run_cache, "MAX_RUNS", 5)
    monkeypatch.setattr(run_cache, "MEASURE_SECONDS", 0)
    setups = [url.read({"seed": str(seed), "pop_size": "4"}, compare=False)[0] for seed in range(7)]
    for setup in (*setups[:5], setups[0], *setups[5:]):
        run_cache.lane_cached_run(setup, 0)
    assert [setup.seed for setup in setups if run_cache.started_run(setup, 0)] == [0, 3, 4, 5, 6]
